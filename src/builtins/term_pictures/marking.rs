//! A term on one line, with one part marked. Of a long term, only what is near the mark is written,
//! so the work does not depend on its size.

use crate::algebra::Int;
use crate::diagnostic::Outcome;
use crate::notation::{Buffer, Notation, TermPart, Text};
use crate::runtime::{Machine, Value};

/// In bytes. Each level writes at least two, so this also bounds the recursion.
const WIDTH: usize = 160;
/// How many levels above and below the mark are tried, until the line fits.
const REACHES: [usize; 9] = [WIDTH, 12, 8, 6, 4, 3, 2, 1, 0];

/// `path` is the fields, from 0, that lead to the part to mark.
pub fn marked(machine: &mut Machine, term: &Value, path: Option<Vec<Int>>) -> Outcome<String> {
    let path: Option<Vec<usize>> = path.map(|path| path.iter().map(Int::saturated_usize).collect());
    let mut text = String::new();
    for reach in REACHES {
        let (hidden, shown) = match &path {
            Some(path) => {
                let (hidden, shown) = path.split_at(path.len().saturating_sub(reach));
                (hidden, Some(shown))
            }
            None => (&[][..], None),
        };
        let top = hidden.iter().fold(term, |value, &index| match value {
            Value::Term(term) => term.fields.get(index).unwrap_or(value),
            _ => value,
        });
        let mut line = Line { out: Buffer::default(), reach };
        line.write(top, shown, reach, machine)?;
        let fits = line.out.text.len() <= WIDTH;
        text = if hidden.is_empty() { line.out.text } else { format!("… {} …", line.out.text) };
        if fits {
            break;
        }
    }
    Ok(text)
}

struct Line {
    out: Buffer,
    reach: usize,
}

impl Line {
    /// Away from the path, `levels` more constructors show their fields.
    fn write(
        &mut self,
        value: &Value,
        path: Option<&[usize]>,
        levels: usize,
        machine: &mut Machine,
    ) -> Outcome<()> {
        if let Some([]) = path {
            self.out.push("«")?;
            self.write(value, None, self.reach, machine)?;
            return Ok(self.out.push("»")?);
        }
        let Value::Term(term) = value else {
            let text = machine.brief(value)?;
            let is_left_out = self.reach < WIDTH && text.len() > WIDTH / 4;
            return Ok(self.out.push(if is_left_out { "…" } else { &text })?);
        };
        let mut notation = Text::default();
        notation.term(&term.constructor, TermPart::Start, &mut self.out)?;
        for (index, field) in term.fields.iter().enumerate() {
            notation.term(&term.constructor, TermPart::BeforeField(index), &mut self.out)?;
            if self.out.text.len() > WIDTH || (path.is_none() && levels == 0) {
                self.out.push("…")?;
                break;
            }
            match path {
                Some([next, rest @ ..]) if *next == index => {
                    self.write(field, Some(rest), levels, machine)?;
                }
                _ => self.write(field, None, levels.saturating_sub(1), machine)?,
            }
        }
        Ok(notation.term(&term.constructor, TermPart::End, &mut self.out)?)
    }
}
