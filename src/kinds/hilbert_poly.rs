//! Polynomials in t.

use super::Kind;
use crate::algebra::{Result, Ring, UniPoly};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex, macaulay2, singular};
use std::cmp::Ordering;

impl Kind for UniPoly {
    const NAME: &'static str = "HilbertPoly";

    fn compare(&self, other: &UniPoly) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    /// A number converts.
    fn from_json(reader: &mut Reader) -> Result<UniPoly> {
        if reader.is_at_number() {
            return reader.rational().map(UniPoly::constant);
        }
        reader.object(&["hilbert_poly"])?.field("terms", Reader::terms_in_t)
    }
}

impl Written for UniPoly {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "hilbert(t => {self})")
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::in_t(self.terms().iter().rev()))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(program.poly(&macaulay2::in_t(self)?))
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        program.poly(&singular::in_t(self)?)
    }

    fn json(&self) -> Result<Tree> {
        Ok(json!({"type": "hilbert_poly", "terms": json::terms_in_t(self)}))
    }
}
