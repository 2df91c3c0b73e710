//! tsi's own notation: as values print, or as source text that gives them back.

use super::{Buffer, Container, Notation, written};
use crate::algebra::Quotient;
use crate::algebra::exterior::{FreeModule, Vector};
use crate::algebra::rewrite::{Instance, Rules};
use crate::algebra::{Rat, Ring};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::fmt::Write;

#[derive(Default)]
pub struct Plain {
    /// Whether the text must evaluate to an equal value.
    source: bool,
    /// Whether the value stands inside a collection.
    nested: bool,
}

impl Plain {
    pub fn source() -> Plain {
        Plain { source: true, nested: false }
    }
}

pub fn digits(value: &Value) -> Outcome<String> {
    Ok(value.to::<Rat>()?.to_string())
}

fn quote(text: &str, doubled_braces: bool, out: &mut Buffer) -> std::fmt::Result {
    out.write_char('"')?;
    for c in text.chars() {
        match c {
            '\n' => out.write_str("\\n"),
            '\t' => out.write_str("\\t"),
            '"' | '\\' => write!(out, "\\{c}"),
            '{' | '}' if doubled_braces => write!(out, "{c}{c}"),
            _ => out.write_char(c),
        }?;
    }
    out.write_char('"')
}

/// A ring has no literal, but a block can declare one and give it as its value.
fn ring_source(ring: Ring) -> String {
    format!("{{ ring _Ring = {ring}; _Ring }}")
}

fn module_source(module: &FreeModule) -> String {
    format!("free_module({}, {:?})", ring_source(module.ring()), module.degrees())
}

/// With the basis in a list, since the module need not have been declared.
fn vector_source(vector: &Vector) -> String {
    std::fmt::from_fn(|out| vector.write(|component| format!("_g[{component}]"), out)).to_string()
}

fn arrow(instance: &Instance) -> String {
    format!("{} -> {}", instance.left_side(), instance.right)
}

/// Each instance is declared in a block of its own, so that it keeps its name.
fn rules_source(rules: &Rules) -> String {
    let blocks = rules.instances().iter().map(|instance| {
        match instance.right.ring().filter(|_| instance.left.is_one()) {
            Some(ring) => format!(
                "{{ rule {0} = one({1}) -> {2}; {0} }}",
                instance.name,
                ring_source(ring),
                instance.right
            ),
            None => format!("{{ rule {0} = {1}; {0} }}", instance.name, arrow(instance)),
        }
    });
    format!(
        "({})",
        ["rules([], lex)".to_string()].into_iter().chain(blocks).collect::<Vec<_>>().join(" + ")
    )
}

impl Notation for Plain {
    fn brackets(&mut self, container: Container) -> [&'static str; 3] {
        self.nested = true;
        match container {
            Container::List => ["[", ", ", "]"],
            Container::Tuple | Container::Entry => ["(", ", ", ")"],
            Container::Set => ["set([", ", ", "])"],
            Container::Map => ["dict([", ", ", "])"],
            Container::Some => ["Some(", "", ")"],
        }
    }

    fn atom(&mut self, value: &Value, out: &mut Buffer, m: &mut Machine) -> Outcome<()> {
        let outcome = match value {
            Value::Int(n) => out.write_str(itoa::Buffer::new().format(*n)),
            Value::Big(_) | Value::Fraction(_) => out.write_str(&digits(value)?),
            Value::Bool(truth) => write!(out, "{truth}"),
            Value::Str(text) => quote(text, self.source, out),
            Value::None => out.write_str("None"),
            Value::Function(_) | Value::Picture(_) if self.source => {
                return Err(super::unwritable(value, "source text"));
            }
            Value::Picture(_) if self.nested => out.write_str("<picture>"),
            Value::Picture(picture) => out.write_str(&picture.0),
            Value::Function(_) => out.write_str("<function>"),
            Value::Field(field) => write!(out, "{field}"),
            Value::Ring(ring) if self.source => out.write_str(&ring_source(*ring)),
            Value::Ring(ring) => write!(out, "{ring}"),
            Value::Monomial(u) => u.write(out),
            Value::Poly(f) => write!(out, "{f}"),
            // Without a variable, nothing else would say which ring is meant.
            Value::Ideal(ideal) if self.source && (ideal.is_zero() || ideal.is_unit()) => {
                let ring = ring_source(ideal.ring());
                write!(
                    out,
                    "ideal({ring}, [{}])",
                    if ideal.is_zero() { String::new() } else { format!("one({ring})") }
                )
            }
            Value::Ideal(ideal) => ideal.write(out),
            Value::HilbertPoly(p) if self.source => write!(out, "hilbert(t => {p})"),
            Value::HilbertPoly(p) => write!(out, "{p}"),
            Value::HilbertSeries(series) if self.source => {
                write!(out, "series(t => {}, poles: {})", series.numerator(), series.poles())
            }
            Value::HilbertSeries(series) => write!(out, "{series}"),
            Value::PolyIdeal(ideal) if self.source => write!(
                out,
                "ideal({}, {})",
                ring_source(ideal.ring()),
                written(&ideal.gens().into(), self, m)?
            ),
            Value::PolyIdeal(ideal) => write!(out, "{ideal}"),
            Value::Quotient(quotient) => match &**quotient {
                Quotient::Ring(ideal) => write!(
                    out,
                    "{}/{}",
                    written(&ideal.ring().into(), self, m)?,
                    written(&ideal.clone().into(), self, m)?
                ),
                Quotient::Module(part) => write!(
                    out,
                    "({})/({})",
                    written(&part.module().clone().into(), self, m)?,
                    written(&part.clone().into(), self, m)?
                ),
            },
            Value::Rules(rules) if self.source => out.write_str(&rules_source(rules)),
            Value::Rules(rules) => {
                let arrows = rules
                    .instances()
                    .iter()
                    .map(|instance| format!("{}: {}", instance.name, arrow(instance)));
                write!(out, "rules({})", arrows.collect::<Vec<_>>().join(", "))
            }
            Value::Order(order) => write!(out, "{order}"),
            Value::Points(points) => write!(
                out,
                "points({}, {})",
                written(&points.ring().into(), self, m)?,
                written(&points.coordinates().into(), self, m)?
            ),
            Value::FreeModule(module) if self.source => out.write_str(&module_source(module)),
            Value::FreeModule(module) => write!(out, "{module}"),
            Value::Vector(vector) if self.source => write!(
                out,
                "{{ let _g = basis({}); {} }}",
                module_source(vector.module()),
                vector_source(vector)
            ),
            Value::Vector(vector) => write!(out, "{vector}"),
            Value::Submodule(submodule) if self.source => {
                let gens: Vec<String> = submodule
                    .gens()
                    .iter()
                    .map(vector_source)
                    .chain(["0*_g[0]".to_string()])
                    .collect();
                write!(
                    out,
                    "{{ let _g = basis({}); submodule([{}]) }}",
                    module_source(submodule.module()),
                    gens.join(", ")
                )
            }
            Value::Submodule(submodule) => write!(out, "{submodule}"),
            Value::Betti(table) if self.source => {
                let entries: Vec<String> = table
                    .entries()
                    .iter()
                    .map(|entry| format!("({}, {}, {})", entry.column, entry.degree, entry.value))
                    .collect();
                write!(out, "betti_table([{}])", entries.join(", "))
            }
            // Inside a collection, a table starts on a line of its own.
            Value::Betti(table) => write!(
                out,
                "{}{}",
                if self.nested { "\n" } else { "" },
                crate::render::betti::text(table)
            ),
            _ => out.write_str("()"),
        };
        out.settle(outcome)
    }
}
