//! Reads a variable with its exponent: `x^2`, `x2`, `x_1^2`, `x(1)^2`, `x[1]^2` or `x^{2}_{1}`.

use super::cursor::Cursor;
use crate::algebra::names::{Name, Names, Run, Spelling};
use crate::algebra::{Result, Ring, brief, invalid, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Stem {
    text: &'static str,
    takes_subscript: bool,
}

pub struct Variables {
    /// The ring of the result.
    pub ring: Ring,
    /// The ring whose names the text uses.
    written: Ring,
    /// For each written variable, the one of `ring` that it stands for.
    positions: Vec<Option<usize>>,
    /// The longest first.
    stems: Vec<Stem>,
}

fn position_in(ring: Ring, name: Name) -> Option<usize> {
    ring.names().position(name.stem, (name.spelling != Spelling::Plain).then_some(name.subscript))
}

impl Variables {
    /// Each written variable stands for the variable of the same name.
    pub fn new(ring: Ring, written: Ring) -> Variables {
        let stem = |run: &'static Run| Stem {
            text: &run.stem,
            takes_subscript: run.spelling != Spelling::Plain,
        };
        let mut stems: Vec<Stem> = written.names().runs().iter().map(stem).collect();
        stems.sort_by_key(|stem| (std::cmp::Reverse(stem.text.len()), stem.text));
        stems.dedup();
        let position = |own| {
            if ring == written { Some(own) } else { position_in(ring, written.names().get(own)) }
        };
        let positions = (0..written.variables()).map(position).collect();
        Variables { ring, written, positions, stems }
    }

    /// Lets the written variables stand for these, in order, if the ring has any of them.
    pub fn rename(&mut self, names: &Names) {
        let positions: Vec<_> =
            (0..self.positions.len()).map(|own| position_in(self.ring, names.get(own))).collect();
        if positions.iter().any(Option::is_some) {
            self.positions = positions;
        }
    }

    /// Whether the whole word is a product of variables.
    pub fn spell(&self, word: &str) -> bool {
        let mut cursor = Cursor::new(word);
        while self.power(&mut cursor).is_ok() {
            if cursor.is_at_end() {
                return true;
            }
        }
        false
    }

    fn stem(&self, cursor: &mut Cursor) -> Result<Stem> {
        let text = cursor.rest();
        let can_follow = |rest: &str| {
            !rest.starts_with(char::is_alphabetic)
                || self.stems.iter().any(|stem| rest.starts_with(stem.text))
        };
        let mut readings =
            self.stems.iter().filter(|stem| text.strip_prefix(stem.text).is_some_and(can_follow));
        let longest = readings
            .next()
            .ok_or_else(|| cursor.unexpected(&format!("a variable of {}", brief(self.written))))?;
        cursor.take(longest.text.len());
        if cursor.rest().starts_with(char::is_alphabetic)
            && let Some(other) = readings.next()
        {
            return Err(invalid!(
                "a product could start with `{}` or with `{}`",
                longest.text,
                other.text
            )
            .hint("write `*` between the variables"));
        }
        Ok(*longest)
    }

    /// A variable of the ring, and its exponent.
    pub fn power(&self, cursor: &mut Cursor) -> Result<(usize, u32)> {
        let stem = self.stem(cursor)?;
        let mut raised = None;
        let mut subscript = None;
        if stem.takes_subscript {
            // LaTeX may put the exponent first, and PDFs then copy it so.
            raised = exponent(cursor)?;
            cursor.eat("_");
            subscript = Some(cursor.small_number("a subscript")?);
        } else if cursor.rest().starts_with(|c: char| c.is_ascii_digit()) {
            // Singular writes the square of a plain x as x2.
            raised = Some(bare_exponent(cursor)?);
        }
        let variable = self.position(stem.text, subscript)?;
        if raised.is_none() {
            raised = exponent(cursor)?;
        }
        Ok((variable, raised.unwrap_or(1)))
    }

    fn position(&self, stem: &str, subscript: Option<i64>) -> Result<usize> {
        let written = self.written.names().position(stem, subscript).ok_or_else(|| {
            invalid!("{} has no variable {stem}{}", brief(self.written), subscript.unwrap_or(0))
                .hint("an exponent after a subscript needs `^`")
        })?;
        self.positions[written].ok_or_else(|| {
            invalid!("{} has no variable {}", brief(self.ring), self.written.names().get(written))
        })
    }
}

/// The exponent after `^` or `**`, if one of them is next.
pub fn exponent(cursor: &mut Cursor) -> Result<Option<u32>> {
    let mut ahead = *cursor;
    ahead.skip_spaces();
    if !(ahead.eat("^") || ahead.eat("**")) {
        return Ok(None);
    }
    *cursor = ahead;
    bare_exponent(cursor).map(Some)
}

fn bare_exponent(cursor: &mut Cursor) -> Result<u32> {
    let exponent = u64::try_from(cursor.small_number("an exponent")?);
    limits::check_exponent(exponent.map_err(|_| invalid!("an exponent cannot be negative"))?)
}
