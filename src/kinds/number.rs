//! Integers and fractions. An `Int` is the `Rat` that has no denominator.

use super::Kind;
use crate::algebra::{Rat, Result, Ring};
use crate::notation::json::{self, Reader, Tree};
use crate::notation::{Buffer, Extent, Latex, Macaulay2, Singular, Style, Written};
use std::cmp::Ordering;

impl Kind for Rat {
    const NAME: &'static str = "Rat";

    fn compare(&self, other: &Rat) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<Rat> {
        reader.rational()
    }
}

impl Written for Rat {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        match self.as_int().and_then(|n| n.to::<i64>()) {
            Some(word) => out.push(itoa::Buffer::new().format(word)),
            None => write!(out, "{self}"),
        }
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    fn latex(&self) -> Result<String> {
        Ok(Latex::number(self))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Ok(self.to_string())
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        let Some(integer) = self.as_int() else {
            program.need_fractions();
            return Ok(format!("number({self})"));
        };
        let is_small = integer.to::<i32>().is_some_and(|n| n != i32::MIN);
        Ok(if is_small { self.to_string() } else { format!("bigint({self})") })
    }

    fn json(&self) -> Result<Tree> {
        Ok(json::number(self.clone()))
    }

    fn extent(&self) -> Extent {
        Extent::Indivisible
    }
}
