//! Values as JSON, in the shape that `docs/in-and-out.md` describes. Any change needs a new version.

use super::{Buffer, Container, Notation, Printer, unwritable};
use crate::algebra::exterior::{FreeModule, Submodule, Vector};
use crate::algebra::names::Names;
use crate::algebra::{Monomial, Order, Poly, Quotient, Rat, Ring, UniPoly};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use serde_json::{Value as Tree, json};

struct Json;

pub fn document(printer: &mut Printer, value: &Value, m: &mut Machine) -> Outcome<()> {
    printer.out.push("{\"version\":1,\"value\":")?;
    printer.value(value, &mut Json, m)?;
    printer.out.push("}")
}

/// A number only where a reader that uses doubles keeps it exactly (RFC 7493).
fn number(number: impl Into<Rat>) -> Tree {
    let number: Rat = number.into();
    match number.as_int().and_then(|n| n.to::<i64>()).filter(|n| n.unsigned_abs() < 1 << 53) {
        Some(n) => n.into(),
        None => number.to_string().into(),
    }
}

fn names(names: &Names) -> Tree {
    (0..names.len()).map(|position| names.get(position).to_string()).collect()
}

fn exponents(u: &Monomial, ring: Option<Ring>) -> Tree {
    u.exponents(ring.map_or(0, Ring::variables)).into()
}

fn terms(f: &Poly) -> Tree {
    f.terms().iter().map(|(u, c)| json!([number(c.clone()), exponents(u, f.ring())])).collect()
}

fn terms_in_t(p: &UniPoly) -> Tree {
    p.terms().iter().map(|(degree, c)| json!([number(c.clone()), number(*degree)])).collect()
}

fn degrees(module: &FreeModule) -> Tree {
    module.degrees().iter().map(|degree| number(*degree)).collect()
}

fn components(vector: &Vector) -> Tree {
    let mut components = vec![json!([]); vector.module().rank()];
    vector.parts().for_each(|(component, f)| components[component] = terms(f));
    components.into()
}

fn module_fields(kind: &str, part: &Submodule) -> Tree {
    json!({"type": kind, "degrees": degrees(part.module()), "gens": part.gens().iter().map(components).collect::<Tree>()})
}

fn ideal_fields(kind: &str, gens: &[Poly]) -> Tree {
    json!({"type": kind, "gens": gens.iter().map(terms).collect::<Tree>()})
}

fn object(value: &Value) -> Outcome<Tree> {
    Ok(match value {
        Value::Field(field) => {
            json!({"type": "field", "characteristic": field.characteristic()})
        }
        Value::Ring(ring) => json!({
            "type": "ring",
            "characteristic": ring.field().characteristic(),
            "exterior": ring.is_exterior(),
            "variables": names(ring.names()),
        }),
        Value::Monomial(u) => {
            json!({"type": "monomial", "sign": u.sign_in_field(), "exponents": exponents(&u.monomial, u.ring)})
        }
        Value::Poly(f) => json!({"type": "poly", "terms": terms(f)}),
        Value::Ideal(ideal) => {
            json!({"type": "ideal", "gens": ideal.gens().iter().map(|u| exponents(u, Some(ideal.ring()))).collect::<Tree>()})
        }
        Value::PolyIdeal(ideal) => ideal_fields("poly_ideal", &ideal.gens()),
        Value::HilbertPoly(p) => json!({"type": "hilbert_poly", "terms": terms_in_t(p)}),
        Value::HilbertSeries(series) => {
            json!({"type": "hilbert_series", "numerator": terms_in_t(series.numerator()), "poles": series.poles()})
        }
        Value::Quotient(quotient) => match &**quotient {
            Quotient::Ring(ideal) => ideal_fields("quotient_ring", &ideal.gens()),
            Quotient::Module(part) => module_fields("quotient_module", part),
        },
        Value::Betti(table) => {
            let entries = table.entries().into_iter().map(
                |crate::algebra::betti::Entry { column: i, degree: j, value }| {
                    json!([i, number(*j), number(value.clone())])
                },
            );
            json!({"type": "betti", "entries": entries.collect::<Tree>()})
        }
        Value::Order(order) => match &**order {
            Order::Weights(weights) => {
                json!({"type": "order", "name": "weights", "weights": weights.iter().map(|weight| number(*weight)).collect::<Tree>()})
            }
            named => json!({"type": "order", "name": named.to_string()}),
        },
        Value::Points(points) => {
            let rows = points
                .coordinates()
                .into_iter()
                .map(|row| row.into_iter().map(number).collect::<Tree>());
            json!({"type": "points", "coordinates": rows.collect::<Tree>()})
        }
        Value::Rules(rules) => {
            let instances = rules.instances().iter().map(|own| {
                json!([&*own.name, exponents(&own.left, rules.ring()), terms(&own.right)])
            });
            json!({"type": "rules", "instances": instances.collect::<Tree>()})
        }
        Value::FreeModule(module) => {
            json!({"type": "free_module", "degrees": degrees(module), "basis": names(module.names())})
        }
        Value::Vector(vector) => {
            json!({"type": "vector", "degrees": degrees(vector.module()), "components": components(vector)})
        }
        Value::Submodule(part) => module_fields("submodule", part),
        Value::Picture(picture) => json!({"type": "picture", "svg": picture.0}),
        _ => return Err(unwritable(value, "JSON")),
    })
}

impl Notation for Json {
    fn brackets(&mut self, container: Container) -> [&'static str; 3] {
        match container {
            Container::List | Container::Tuple | Container::Entry => ["[", ",", "]"],
            Container::Set => ["{\"type\":\"set\",\"items\":[", ",", "]}"],
            Container::Map => ["{\"type\":\"map\",\"entries\":[", ",", "]}"],
            Container::Some => ["{\"type\":\"some\",\"value\":", "", "}"],
        }
    }

    fn atom(&mut self, value: &Value, out: &mut Buffer, m: &mut Machine) -> Outcome<()> {
        let tree = match value {
            Value::Int(n) => number(*n),
            Value::Big(_) | Value::Fraction(_) => super::text::digits(value)?.into(),
            Value::Bool(truth) => (*truth).into(),
            Value::Str(text) => text.as_str().into(),
            Value::None => Tree::Null,
            Value::Unit => json!([]),
            _ => {
                // Exponent vectors are dense, so they can be far larger than the value.
                let vectors = match value {
                    Value::Poly(f) => f.terms().len(),
                    Value::Ideal(ideal) => ideal.gens().len(),
                    Value::PolyIdeal(ideal) => ideal.gens().len(),
                    Value::Rules(rules) => rules.instances().len(),
                    _ => 1,
                };
                m.budget.reserve(
                    (vectors * value.ring().map_or(0, Ring::variables)) as u64,
                    2 * size_of::<Tree>(),
                )?;
                let mut tree = object(value)?;
                if let Some(ring) = value.ring() {
                    tree["ring"] = ring.to_string().into();
                }
                if !matches!(value, Value::Picture(_)) {
                    tree["text"] = super::written(value, &mut super::Plain::default(), m)?.into();
                }
                tree
            }
        };
        out.push(&tree.to_string())
    }
}
