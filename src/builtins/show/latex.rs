//! Values as LaTeX.

use super::{Buffer, Container, Notation, unwritable};
use crate::algebra::{Order, Poly, Quotient};
use crate::diagnostic::Outcome;
use crate::render::latex::{self, Latex};
use crate::render::{Style, commas};
use crate::runtime::{Machine, Value};

impl Notation for Latex {
    fn brackets(&mut self, container: Container) -> [&'static str; 3] {
        match container {
            Container::List => ["[", ", ", "]"],
            Container::Tuple => ["(", ", ", ")"],
            Container::Set | Container::Map => ["\\{", ", ", "\\}"],
            Container::Entry => ["", " \\mapsto ", ""],
            Container::Some => ["\\operatorname{Some}(", "", ")"],
        }
    }

    fn atom(&mut self, value: &Value, out: &mut Buffer, _: &mut Machine) -> Outcome<()> {
        let text = match value {
            Value::Int(_) | Value::Big(_) => super::text::digits(value)?,
            Value::Fraction(_) => Latex::number(&value.to()?),
            Value::Bool(truth) => latex::text(&truth.to_string()),
            Value::Str(text) => latex::text(text),
            Value::None => latex::text("None"),
            Value::Unit => "()".into(),
            Value::Field(field) => latex::field(*field),
            Value::Ring(ring) => latex::ring(*ring),
            Value::Monomial(u) => latex::poly(&Poly::from(&**u)),
            Value::Poly(f) => latex::poly(f),
            Value::Ideal(ideal) => latex::ideal(&ideal.polys()),
            Value::PolyIdeal(ideal) => latex::ideal(&ideal.gens()),
            Value::HilbertPoly(p) => latex::in_t(p.terms().iter().rev()),
            Value::HilbertSeries(series) => latex::series(series),
            Value::Quotient(quotient) => match &**quotient {
                Quotient::Ring(ideal) => {
                    format!("{}/{}", latex::ring(ideal.ring()), latex::ideal(&ideal.gens()))
                }
                Quotient::Module(part) => {
                    format!("({})/({})", latex::module(part.module()), latex::submodule(part))
                }
            },
            Value::Betti(table) => latex::betti(table),
            Value::Order(order) => match &**order {
                Order::Weights(weights) => format!("<_{{({})}}", commas(weights)),
                named => format!("<_{{{}}}", latex::text(&named.to_string())),
            },
            Value::Points(points) => {
                let rows = points
                    .coordinates()
                    .into_iter()
                    .map(|row| format!("({})", commas(row.iter().map(Latex::number))));
                format!("\\{{{}\\}}", commas(rows))
            }
            Value::Rules(rules) => {
                let arrows = rules.instances().iter().map(|own| {
                    format!("{} \\to {}", latex::poly(&own.left_side()), latex::poly(&own.right))
                });
                format!("\\{{{}\\}}", commas(arrows))
            }
            Value::FreeModule(module) => latex::module(module),
            Value::Vector(vector) => latex::vector(vector),
            Value::Submodule(submodule) => latex::submodule(submodule),
            _ => return Err(unwritable(value, "LaTeX")),
        };
        out.push(&text)
    }
}
