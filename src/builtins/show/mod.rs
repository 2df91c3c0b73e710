//! Values as text. The collections are walked here; each notation says how its parts look.

mod buffer;
pub mod json;
mod latex;
pub mod macaulay2;
pub mod singular;
mod text;

pub use buffer::Buffer;
pub use text::Plain;

use crate::algebra::names::{Names, Run, Spelling};
use crate::algebra::{Field, Monomial, Poly, Ring, RingKind, UniPoly, deeper, invalid, too_large};
use crate::diagnostic::{Outcome, Problem};
use crate::render::latex::Latex;
use crate::runtime::Format;
use crate::runtime::sequence::Demand;
use crate::runtime::{Machine, Value};
use std::fmt::Write;

/// The length from which the REPL, and a message, leave out the rest of a value.
const PREVIEW: usize = 2000;
const BRIEF: usize = 160;
/// Output that is streamed is handed on at this length at the latest.
const SPILL: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    List,
    Tuple,
    Set,
    Map,
    /// A key with its value.
    Entry,
    Some,
}

pub trait Notation {
    /// What stands before, between and after the items.
    fn brackets(&mut self, container: Container) -> [&'static str; 3];

    /// Writes a value that has no other values in it.
    fn atom(&mut self, value: &Value, out: &mut Buffer, m: &mut Machine) -> Outcome<()>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// To the output, as it is made.
    Stream,
    Keep,
    /// Kept, and no more items are read once it is this long.
    Cut(usize),
}

pub struct Printer {
    pub out: Buffer,
    flow: Flow,
    was_cut: bool,
}

impl Printer {
    pub fn new(flow: Flow) -> Printer {
        Printer { out: Buffer::default(), flow, was_cut: false }
    }

    pub fn value(
        &mut self,
        value: &Value,
        notation: &mut dyn Notation,
        m: &mut Machine,
    ) -> Outcome<()> {
        match value {
            Value::Some(inner) => {
                self.slice(Container::Some, std::slice::from_ref(&inner.0), notation, m)
            }
            Value::Tuple(fields) => self.slice(Container::Tuple, fields, notation, m),
            Value::List(items) => self.slice(Container::List, items, notation, m),
            Value::Set(keys) => {
                let mut keys = keys.keys();
                self.items(Container::Set, &mut |_| Ok(keys.next().map(Value::copy)), notation, m)
            }
            Value::Map(map) => {
                let mut entries = map.iter();
                self.items(
                    Container::Map,
                    &mut |_| {
                        Ok(entries.next().map(|(key, value)| (key.copy(), value.copy()).into()))
                    },
                    notation,
                    m,
                )
            }
            Value::Seq(_) => {
                let mut items = value.items(
                    m,
                    if matches!(self.flow, Flow::Cut(_)) { Demand::Some } else { Demand::All },
                )?;
                self.items(Container::List, &mut |m| items.next(m), notation, m)
            }
            _ => self.atom(value, |out| notation.atom(value, out, m)),
        }
    }

    /// Writes a value that has no items. If it is too long, it is cut after a term or generator.
    fn atom(
        &mut self,
        value: &Value,
        write: impl FnOnce(&mut Buffer) -> Outcome<()>,
    ) -> Outcome<()> {
        let Flow::Cut(limit) = self.flow else { return write(&mut self.out) };
        let start = self.out.text.len();
        let is_indivisible = matches!(
            value,
            Value::Int(_) | Value::Big(_) | Value::Fraction(_) | Value::Str(_) | Value::Betti(_)
        );
        // Half of a number, a string or a table is of no use.
        self.out.limit = if is_indivisible { usize::MAX } else { start + limit / 2 };
        let before = self.out.overflows;
        write(&mut self.out)?;
        if self.out.overflows > before {
            let text = &mut self.out.text;
            let boundaries = [", ", " + ", " - "].into_iter();
            let ends = boundaries.filter_map(|mark| Some(text[start..].rfind(mark)? + mark.len()));
            if let Some(end) = ends.max() {
                text.truncate(start + end);
            }
            text.push('…');
            self.was_cut = true;
        }
        Ok(())
    }

    fn slice(
        &mut self,
        container: Container,
        items: &[Value],
        notation: &mut dyn Notation,
        m: &mut Machine,
    ) -> Outcome<()> {
        let mut items = items.iter();
        self.items(container, &mut |_| Ok(items.next().map(Value::copy)), notation, m)
    }

    fn items(
        &mut self,
        container: Container,
        next: &mut dyn FnMut(&mut Machine) -> Outcome<Option<Value>>,
        notation: &mut dyn Notation,
        m: &mut Machine,
    ) -> Outcome<()> {
        let [open, separator, close] = notation.brackets(container);
        self.out.push(open)?;
        let mut between = "";
        while let Some(item) = next(m)? {
            m.budget.check()?;
            self.out.push(std::mem::replace(&mut between, separator))?;
            if matches!(self.flow, Flow::Cut(limit) if self.out.text.len() > limit) {
                self.out.push("…")?;
                self.was_cut = true;
                break;
            }
            deeper(|| match container {
                Container::Map => self.slice(Container::Entry, item.fields(), notation, m),
                _ => self.value(&item, notation, m),
            })?;
            if container == Container::List || self.out.text.len() > SPILL {
                self.spill(m)?;
            }
        }
        self.out.push(close)
    }

    fn spill(&mut self, m: &mut Machine) -> Outcome<()> {
        if self.flow == Flow::Stream {
            m.write(&self.out.text)?;
            self.out.text.clear();
        }
        Ok(())
    }

    /// As `print` writes a value: a string is bare.
    pub fn bare(&mut self, value: &Value, m: &mut Machine) -> Outcome<()> {
        match value {
            Value::Str(text) => self.atom(value, |out| {
                let outcome = out.write_str(text);
                out.settle(outcome)
            }),
            _ => self.value(value, &mut Plain::default(), m),
        }
    }

    pub fn end_line(mut self, m: &mut Machine) -> Outcome<Value> {
        self.out.push("\n")?;
        m.write(&self.out.text).map(Value::from)
    }
}

pub fn written(value: &Value, notation: &mut dyn Notation, m: &mut Machine) -> Outcome<String> {
    let mut printer = Printer::new(Flow::Keep);
    printer.value(value, notation, m)?;
    Ok(printer.out.text)
}

fn unwritable(value: &Value, notation: &str) -> Box<Problem> {
    let kind = if let Value::Picture(_) = value { "picture" } else { "function" };
    invalid!("a {kind} cannot be written as {notation}").into()
}

/// As an element of QQ[t], for the systems that have no other polynomials.
fn in_t(p: &UniPoly) -> Outcome<Poly> {
    let t = Run { stem: "t".into(), spelling: Spelling::Plain, first: 0, last: 0 };
    let ring = Ring::new(Field::Rationals, RingKind::Polynomial, Names::new(vec![t])?)?;
    let terms = p.terms().iter().map(|(degree, c)| {
        let degree = u32::try_from(*degree)
            .map_err(|_| too_large!("the degree {degree} is too large to export"))?;
        Ok((Monomial::from_exponents(&[degree]), c.clone()))
    });
    Ok(Poly::from_terms(Some(ring), terms.collect::<Outcome<_>>()?))
}

/// The beginning of a value, for a message.
pub fn brief(value: &Value, m: &mut Machine) -> Outcome<String> {
    let mut printer = Printer::new(Flow::Cut(BRIEF));
    printer.value(value, &mut Plain::default(), m)?;
    if printer.out.text.len() > 3 * BRIEF {
        printer.out.text.truncate(printer.out.text.floor_char_boundary(2 * BRIEF));
        printer.out.text.push('…');
    }
    Ok(printer.out.text)
}

/// Prints the value of a top-level expression.
pub fn top_level(value: &Value, m: &mut Machine) -> Outcome<Value> {
    let (format, abbreviate) = (m.settings.format, m.settings.abbreviate);
    let mut printer = Printer::new(if abbreviate { Flow::Cut(PREVIEW) } else { Flow::Stream });
    match (format, value) {
        (Format::Latex, _) => printer.value(value, &mut Latex, m)?,
        (Format::Macaulay2, _) => printer.out.text = macaulay2::program(value, m)?,
        (Format::Json, _) => json::document(&mut printer, value, m)?,
        (_, Value::Picture(_)) if abbreviate => {
            printer.out.text += "<a picture; `save(ans, \"picture.svg\")` writes it>"
        }
        _ => printer.bare(value, m)?,
    }
    if printer.was_cut {
        let note = way_to_the_rest(value, m);
        printer.out.push(&note)?;
    }
    printer.end_line(m)
}

/// What the REPL says under a value that it has cut.
fn way_to_the_rest(value: &Value, m: &mut Machine) -> String {
    let (size, noun, items) = match value {
        Value::List(_) | Value::Seq(_) => (value.size(m).ok().flatten(), "items", Some("ans")),
        Value::Set(set) => (Some(set.len().into()), "items", Some("ans")),
        Value::Map(map) => (Some(map.len().into()), "entries", Some("list(ans)")),
        Value::Ideal(ideal) => (Some(ideal.gens().len().into()), "generators", Some("gens(ans)")),
        Value::PolyIdeal(ideal) => {
            (Some(ideal.gens().len().into()), "generators", Some("gens(ans)"))
        }
        Value::Poly(f) => (Some(f.terms().len().into()), "terms", Some("terms(ans)")),
        _ => (None, "", None),
    };
    let extent = match size {
        Some(size) => format!("{} {noun} in all", crate::algebra::brief(size)),
        None => "only the beginning is shown".into(),
    };
    let further = items.map(|items| format!(", and `drop({items}, n)` what follows the first n"));
    format!("\n({extent}; `print(ans)` shows everything{})", further.unwrap_or_default())
}
