//! Walks a value and writes it in a notation. The collections are walked here.

use super::sequence::{Demand, Items};
use super::{Machine, Term, Value, View};
use crate::algebra::{Rat, Result, deeper};
use crate::diagnostic::Outcome;
use crate::notation::{Buffer, Container, Extent, Notation, TermPart, Text, Written};
use std::collections::VecDeque;

/// The length from which a message leaves out the rest of a value.
const BRIEF: usize = 160;
/// Output that is streamed is handed on at this length at the latest.
const SPILL: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// To the output, as it is made.
    Stream,
    Keep,
    /// Kept, and no more items are read once it is this long.
    Cut(usize),
}

/// Lets a value be written twice while its lazy sequences run once.
enum Tape {
    Off,
    /// Each item that a sequence gives, and `None` where one ends.
    Recording(VecDeque<Option<Value>>),
    Playing(VecDeque<Option<Value>>),
}

/// Where the items of a container come from.
enum Supply<'a> {
    Stored(&'a mut dyn Iterator<Item = Value>),
    Lazy(Items),
    Tape,
}

pub struct Printer {
    pub out: Buffer,
    pub was_cut: bool,
    flow: Flow,
    tape: Tape,
}

impl Printer {
    pub fn new(flow: Flow) -> Printer {
        Printer { out: Buffer::default(), was_cut: false, flow, tape: Tape::Off }
    }

    /// A printer that remembers what the lazy sequences gave, for `again`.
    pub fn recording(flow: Flow) -> Printer {
        Printer { tape: Tape::Recording(VecDeque::new()), ..Printer::new(flow) }
    }

    /// A printer for the value that this one has recorded whole.
    pub fn again(&mut self) -> Printer {
        let tape = match std::mem::replace(&mut self.tape, Tape::Off) {
            Tape::Recording(items) => Tape::Playing(items),
            other => other,
        };
        Printer { tape, ..Printer::new(Flow::Keep) }
    }

    pub fn value(
        &mut self,
        value: &Value,
        notation: &mut dyn Notation,
        machine: &mut Machine,
    ) -> Outcome<()> {
        let mut stored = |container, items: &mut dyn Iterator<Item = Value>| {
            self.items(container, Supply::Stored(items), notation, machine)
        };
        match value.view() {
            View::Some(inner) => stored(Container::Some, &mut [inner.copy()].into_iter()),
            View::Tuple(fields) => stored(Container::Tuple, &mut fields.iter().map(Value::copy)),
            View::List(items) => stored(Container::List, &mut items.iter().map(Value::copy)),
            View::Set(set) => stored(Container::Set, &mut set.keys().map(Value::copy)),
            View::Map(map) => {
                let entry = |(key, value): (&Value, &Value)| (key.copy(), value.copy()).into();
                stored(Container::Map, &mut map.iter().map(entry))
            }
            View::Term(term) => self.term(term, notation, machine),
            View::Seq => {
                let supply = match (&self.tape, self.flow) {
                    (Tape::Playing(_), _) => Supply::Tape,
                    (_, Flow::Cut(_)) => Supply::Lazy(value.items(machine, Demand::Some)?),
                    _ => Supply::Lazy(value.items(machine, Demand::All)?),
                };
                self.items(Container::List, supply, notation, machine)
            }
            View::None => Ok(self.out.push(notation.none())?),
            View::Function => Ok(self.out.push(notation.function()?)?),
            View::Number => Ok(self.object(&value.to::<Rat>()?, notation)?),
            View::Object(object) => Ok(self.object(object, notation)?),
        }
    }

    /// The terms that are open are kept in a list, so that depth costs no stack.
    fn term(
        &mut self,
        term: &Term,
        notation: &mut dyn Notation,
        machine: &mut Machine,
    ) -> Outcome<()> {
        notation.term(&term.constructor, TermPart::Start, &mut self.out)?;
        let mut open = vec![(term, 0)];
        let mut is_cut = false;
        while let Some((term, index)) = open.pop() {
            machine.budget.check()?;
            if self.out.text.len() > SPILL {
                self.spill(machine)?;
            }
            let Some(field) = term.fields.get(index).filter(|_| !is_cut) else {
                notation.term(&term.constructor, TermPart::End, &mut self.out)?;
                continue;
            };
            open.push((term, index + 1));
            notation.term(&term.constructor, TermPart::BeforeField(index), &mut self.out)?;
            match field {
                _ if self.is_full() => {
                    self.out.push("…")?;
                    self.was_cut = true;
                    is_cut = true;
                }
                Value::Term(inner) => {
                    notation.term(&inner.constructor, TermPart::Start, &mut self.out)?;
                    open.push((inner, 0));
                }
                _ => deeper(|| self.value(field, notation, machine))?,
            }
        }
        Ok(())
    }

    fn is_full(&self) -> bool {
        matches!(self.flow, Flow::Cut(limit) if self.out.text.len() > limit)
    }

    /// An object that is too long is cut after a term or a generator.
    fn object(&mut self, object: &dyn Written, notation: &mut dyn Notation) -> Result<()> {
        let mut write = |out: &mut Buffer| notation.write(object, out);
        let room = match self.flow {
            Flow::Cut(limit) if !matches!(object.extent(), Extent::Indivisible) => limit / 2,
            _ => return write(&mut self.out),
        };
        let start = self.out.text.len();
        if !self.out.within(room, write)? {
            return Ok(());
        }
        let text = &mut self.out.text;
        let after_last = |mark: &str| Some(text[start..].rfind(mark)? + mark.len());
        if let Some(end) = [", ", " + ", " - "].into_iter().filter_map(after_last).max() {
            text.truncate(start + end);
        }
        self.was_cut = true;
        self.out.push("…")
    }

    fn next(&mut self, supply: &mut Supply, machine: &mut Machine) -> Outcome<Option<Value>> {
        Ok(match (supply, &mut self.tape) {
            (Supply::Stored(items), _) => items.next(),
            (Supply::Lazy(items), Tape::Recording(tape)) => {
                let item = items.next(machine)?;
                tape.push_back(item.clone());
                item
            }
            (Supply::Lazy(items), _) => items.next(machine)?,
            (Supply::Tape, Tape::Playing(tape)) => tape.pop_front().flatten(),
            (Supply::Tape, _) => None,
        })
    }

    fn items(
        &mut self,
        container: Container,
        mut supply: Supply,
        notation: &mut dyn Notation,
        machine: &mut Machine,
    ) -> Outcome<()> {
        let brackets = notation.brackets(container);
        self.out.push(brackets.open)?;
        let mut separator = "";
        while let Some(item) = self.next(&mut supply, machine)? {
            machine.budget.check()?;
            self.out.push(separator)?;
            separator = brackets.separator;
            if self.is_full() {
                self.out.push("…")?;
                self.was_cut = true;
                break;
            }
            deeper(|| match container {
                Container::Map => {
                    let entry = Supply::Stored(&mut item.fields().iter().map(Value::copy));
                    self.items(Container::Entry, entry, notation, machine)
                }
                _ => self.value(&item, notation, machine),
            })?;
            if container == Container::List || self.out.text.len() > SPILL {
                self.spill(machine)?;
            }
        }
        Ok(self.out.push(brackets.close)?)
    }

    fn spill(&mut self, machine: &mut Machine) -> Outcome<()> {
        if self.flow == Flow::Stream {
            machine.write(&self.out.text)?;
            self.out.text.clear();
        }
        Ok(())
    }

    /// As `print` writes a value: a string is bare.
    pub fn bare(&mut self, value: &Value, machine: &mut Machine) -> Outcome<()> {
        let Value::Str(text) = value else {
            return self.value(value, &mut Text::default(), machine);
        };
        Ok(self.out.push(text)?)
    }

    pub fn end_line(mut self, machine: &mut Machine) -> Outcome<()> {
        self.out.push("\n")?;
        machine.write(&self.out.text)
    }
}

impl Machine<'_> {
    pub fn written(&mut self, value: &Value, notation: &mut dyn Notation) -> Outcome<String> {
        let mut printer = Printer::new(Flow::Keep);
        printer.value(value, notation, self)?;
        Ok(printer.out.text)
    }

    /// The beginning of a value, for a message.
    pub fn brief(&mut self, value: &Value) -> Outcome<String> {
        let mut printer = Printer::new(Flow::Cut(BRIEF));
        printer.value(value, &mut Text::default(), self)?;
        let mut text = printer.out.text;
        if text.len() > 3 * BRIEF {
            text.truncate(text.floor_char_boundary(2 * BRIEF));
            text.push('…');
        }
        Ok(text)
    }
}
