//! Values as text. The collections are walked here; each notation says how its parts look.

pub mod json;
mod latex;
pub mod macaulay2;
pub mod singular;
mod text;

pub use text::Plain;

use crate::algebra::names::{Names, Run, Spelling};
use crate::algebra::{Field, Monomial, Poly, Ring, RingKind, UniPoly, invalid, too_large};
use crate::diagnostic::{Outcome, Problem};
use crate::render::latex::Latex;
use crate::runtime::Format;
use crate::runtime::sequence::Demand;
use crate::runtime::{Machine, Value};

/// The length from which the REPL, and a message, leave out the rest of a value.
const PREVIEW: usize = 2000;
const BRIEF: usize = 160;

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
    fn atom(&mut self, value: &Value, out: &mut String, m: &mut Machine) -> Outcome<()>;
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
    pub text: String,
    flow: Flow,
    was_cut: bool,
}

impl Printer {
    pub fn new(flow: Flow) -> Printer {
        Printer { text: String::new(), flow, was_cut: false }
    }

    pub fn value(
        &mut self,
        value: &Value,
        notation: &mut dyn Notation,
        m: &mut Machine,
    ) -> Outcome<()> {
        match value {
            Value::Some(inner) => {
                self.slice(Container::Some, std::slice::from_ref(inner), notation, m)
            }
            Value::Tuple(fields) => self.slice(Container::Tuple, fields, notation, m),
            Value::List(items) => self.slice(Container::List, items, notation, m),
            Value::Set(keys) => {
                let mut keys = keys.iter();
                self.items(
                    Container::Set,
                    &mut |_| Ok(keys.next().map(|key| key.0.copy())),
                    notation,
                    m,
                )
            }
            Value::Map(map) => {
                let mut entries = map.iter();
                self.items(
                    Container::Map,
                    &mut |_| {
                        Ok(entries.next().map(|(key, value)| (key.0.copy(), value.copy()).into()))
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
            _ => notation.atom(value, &mut self.text, m),
        }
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
        let [open, mut between, close] = notation.brackets(container);
        let separator = std::mem::take(&mut between);
        self.text += open;
        while let Some(item) = next(m)? {
            m.poll()?;
            self.text += std::mem::replace(&mut between, separator);
            if matches!(self.flow, Flow::Cut(limit) if self.text.len() > limit) {
                self.text.push('…');
                self.was_cut = true;
                break;
            }
            match container {
                Container::Map => self.slice(Container::Entry, item.fields(), notation, m)?,
                _ => self.value(&item, notation, m)?,
            }
            if container == Container::List {
                self.spill(m)?;
            }
        }
        self.text += close;
        Ok(())
    }

    fn spill(&mut self, m: &mut Machine) -> Outcome<()> {
        if self.flow == Flow::Stream {
            m.write(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }

    /// As `print` writes a value: a string is bare.
    pub fn bare(&mut self, value: &Value, m: &mut Machine) -> Outcome<()> {
        match value {
            Value::Str(text) => {
                self.text.push_str(text);
                Ok(())
            }
            _ => self.value(value, &mut Plain::default(), m),
        }
    }

    pub fn end_line(mut self, m: &mut Machine) -> Outcome<Value> {
        self.text.push('\n');
        m.write(&self.text).map(Value::from)
    }
}

pub fn written(value: &Value, notation: &mut dyn Notation, m: &mut Machine) -> Outcome<String> {
    let mut printer = Printer::new(Flow::Keep);
    printer.value(value, notation, m)?;
    Ok(printer.text)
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
    if printer.text.len() > 3 * BRIEF {
        printer.text.truncate(printer.text.floor_char_boundary(2 * BRIEF));
        printer.text.push('…');
    }
    Ok(printer.text)
}

/// Prints the value of a top-level expression.
pub fn top_level(value: &Value, m: &mut Machine) -> Outcome<Value> {
    let (format, abbreviate) = (m.settings.format, m.settings.abbreviate);
    let mut printer = Printer::new(if abbreviate { Flow::Cut(PREVIEW) } else { Flow::Stream });
    match (format, value) {
        (Format::Latex, _) => printer.value(value, &mut Latex, m)?,
        (Format::Macaulay2, _) => printer.text = macaulay2::program(value, m)?,
        (Format::Json, _) => json::document(&mut printer, value, m)?,
        (_, Value::Picture(_)) if abbreviate => {
            printer.text += "<a picture; `save(ans, \"picture.svg\")` writes it>"
        }
        _ => printer.bare(value, m)?,
    }
    if printer.was_cut {
        let size = if let Value::List(_) | Value::Seq(_) = value {
            value.size(m).ok().flatten()
        } else {
            None
        };
        printer.text += &size.map_or("\n(only the beginning is shown".to_string(), |size| {
            format!("\n({} items in all", crate::algebra::brief(size))
        });
        printer.text +=
            "; `print(ans)` shows everything, and `drop(ans, n)` what follows the first n)";
    }
    printer.end_line(m)
}
