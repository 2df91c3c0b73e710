//! Values as Macaulay2 programs, which declare their rings and bind `result`.

use super::{Buffer, Container, Notation, in_t, unwritable, written};
use crate::algebra::exterior::{FreeModule, Submodule, Vector};
use crate::algebra::{Order, Poly, Quotient, Ring};
use crate::diagnostic::Outcome;
use crate::render::{commas, peers};
use crate::runtime::{Machine, Value};

#[derive(Default)]
struct Macaulay2 {
    declarations: String,
    rings: Vec<Ring>,
    modules: Vec<(Ring, Vec<i64>)>,
}

pub fn program(value: &Value, m: &mut Machine) -> Outcome<String> {
    let mut notation = Macaulay2::default();
    let result = written(value, &mut notation, m)?;
    Ok(format!("{}result = {result};", notation.declarations))
}

/// R, R2, R3 and so on, with whether the item is new.
fn label<T: PartialEq>(letter: &str, known: &mut Vec<T>, item: T) -> (String, bool) {
    let place = known.iter().position(|own| *own == item).unwrap_or(known.len());
    let is_new = place == known.len();
    known.extend(is_new.then_some(item));
    (if place == 0 { letter.into() } else { format!("{letter}{}", place + 1) }, is_new)
}

impl Macaulay2 {
    /// Only the first ring binds its variables, since a second might have the same.
    fn binds(&self, ring: Ring) -> bool {
        self.rings.first() == Some(&ring) && peers::has_free_names(ring)
    }

    fn ring(&mut self, ring: Ring) -> String {
        let (label, is_new) = label("R", &mut self.rings, ring);
        if is_new {
            self.declarations += &peers::m2_ring(ring, &label, self.binds(ring));
        }
        label
    }

    fn poly(&mut self, f: &Poly) -> String {
        let Some(ring) = f.ring() else { return f.to_string() };
        let (label, binds) = (self.ring(ring), self.binds(ring));
        let sum = peers::poly(f, |position| {
            if binds { peers::m2_variable(ring, position) } else { format!("{label}_{position}") }
        });
        if f.degree().unwrap_or(0) == 0 { format!("promote({sum}, {label})") } else { sum }
    }

    fn ideal(&mut self, ring: Ring, gens: &[Poly]) -> String {
        if gens.is_empty() {
            return format!("ideal(0_{})", self.ring(ring));
        }
        format!("ideal({})", commas(gens.iter().map(|f| self.poly(f))))
    }

    fn module(&mut self, module: &FreeModule) -> String {
        let ring = self.ring(module.ring());
        let (label, is_new) =
            label("F", &mut self.modules, (module.ring(), module.degrees().to_vec()));
        if is_new {
            self.declarations += &format!(
                "{label} = {ring}^{{{}}};\n",
                commas(module.degrees().iter().map(|degree| -degree))
            );
        }
        label
    }

    fn vector(&mut self, vector: &Vector) -> String {
        let module = self.module(vector.module());
        let parts: Vec<String> = vector
            .parts()
            .map(|(component, f)| format!("({})*{module}_{component}", self.poly(f)))
            .collect();
        if parts.is_empty() { format!("0_{module}") } else { parts.join(" + ") }
    }

    fn submodule(&mut self, submodule: &Submodule) -> String {
        let (module, gens) = (self.module(submodule.module()), submodule.gens());
        if gens.is_empty() {
            return format!("image map({module}, (ring {module})^0, 0)");
        }
        format!("image map({module}, , matrix {{{}}})", commas(gens.iter().map(|v| self.vector(v))))
    }
}

impl Notation for Macaulay2 {
    fn brackets(&mut self, container: Container) -> [&'static str; 3] {
        match container {
            Container::List => ["{", ", ", "}"],
            Container::Tuple => ["(", ", ", ")"],
            Container::Set => ["set {", ", ", "}"],
            Container::Map => ["hashTable {", ", ", "}"],
            Container::Entry => ["(", ") => (", ")"],
            Container::Some => ["", "", ""],
        }
    }

    fn atom(&mut self, value: &Value, out: &mut Buffer, m: &mut Machine) -> Outcome<()> {
        let text = match value {
            Value::Int(_) | Value::Big(_) | Value::Fraction(_) => super::text::digits(value)?,
            Value::Bool(truth) => truth.to_string(),
            Value::Str(text) => peers::quoted(text).replace('\n', "\\n").replace('\r', "\\r"),
            Value::None => "null".into(),
            Value::Unit => "()".into(),
            Value::Field(field) => peers::m2_field(*field),
            Value::Ring(ring) => self.ring(*ring),
            Value::Monomial(u) => self.poly(&Poly::from(&**u)),
            Value::Poly(f) => self.poly(f),
            Value::Ideal(ideal) => self.ideal(ideal.ring(), &ideal.polys()),
            Value::PolyIdeal(ideal) => self.ideal(ideal.ring(), &ideal.gens()),
            Value::HilbertPoly(p) => self.poly(&in_t(p)?),
            Value::HilbertSeries(series) => {
                let numerator = in_t(series.numerator())?;
                let (numerator, ring) =
                    (self.poly(&numerator), self.ring(Ring::known(numerator.ring())?));
                format!("({numerator})/(1 - {ring}_0)^{}", series.poles())
            }
            Value::Quotient(quotient) => match &**quotient {
                Quotient::Ring(ideal) => format!(
                    "{}/{}",
                    self.ring(ideal.ring()),
                    self.ideal(ideal.ring(), &ideal.gens())
                ),
                Quotient::Module(part) => {
                    format!("{}/({})", self.module(part.module()), self.submodule(part))
                }
            },
            Value::Betti(table) => {
                let entries = table.entries().into_iter().map(
                    |crate::algebra::betti::Entry { column: i, degree: j, value }| {
                        format!("({i}, {{{j}}}, {j}) => {value}")
                    },
                );
                format!("new BettiTally from {{{}}}", commas(entries))
            }
            Value::Order(order) => match &**order {
                Order::Lex => "Lex".into(),
                Order::Deglex => "GLex".into(),
                Order::Grevlex => "GRevLex".into(),
                Order::Weights(weights) => format!("{{Weights => {{{}}}, Lex}}", commas(weights)),
            },
            Value::Points(points) => {
                let ring = self.ring(points.ring());
                let rows = written(&points.coordinates().into(), self, m)?;
                format!("applyTable({rows}, c -> promote(c, coefficientRing {ring}))")
            }
            Value::Rules(rules) => {
                let arrows = rules.instances().iter().map(|own| {
                    format!("{} => {}", self.poly(&own.left_side()), self.poly(&own.right))
                });
                format!("{{{}}}", commas(arrows))
            }
            Value::FreeModule(module) => self.module(module),
            Value::Vector(vector) => self.vector(vector),
            Value::Submodule(submodule) => self.submodule(submodule),
            _ => return Err(unwritable(value, "Macaulay2")),
        };
        out.push(&text)
    }
}
