//! Truth values.

use super::Kind;
use crate::algebra::{Result, Ring};
use crate::notation::json::{Reader, Tree};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex};
use std::cmp::Ordering;

impl Kind for bool {
    const NAME: &'static str = "Bool";

    fn compare(&self, other: &bool) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<bool> {
        reader.boolean()
    }
}

impl Written for bool {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::text(&self.to_string()))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Ok(self.to_string())
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok(u8::from(*self).to_string())
    }

    fn json(&self) -> Result<Tree> {
        Ok((*self).into())
    }
}
