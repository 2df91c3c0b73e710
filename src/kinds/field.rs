//! Coefficient fields.

use super::Kind;
use crate::algebra::{Field, Result, Ring};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex, macaulay2};
use std::cmp::Ordering;

impl Kind for Field {
    const NAME: &'static str = "Field";

    fn compare(&self, other: &Field) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<Field> {
        reader.object(&["field"])?.field("characteristic", Reader::characteristic)
    }
}

impl Written for Field {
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
        Ok(latex::field(*self))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Ok(macaulay2::field(*self))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok(self.characteristic().to_string())
    }

    fn json(&self) -> Result<Tree> {
        Ok(json!({"type": "field", "characteristic": self.characteristic()}))
    }
}
