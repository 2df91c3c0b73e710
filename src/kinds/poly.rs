//! Elements of a ring.

use super::Kind;
use crate::algebra::{Poly, Result, Ring};
use crate::notation::json::{self, Reader, Tree};
use crate::notation::{Buffer, Extent, Macaulay2, Singular, Written, latex};
use std::cmp::Ordering;

impl Kind for Poly {
    const NAME: &'static str = "Poly";

    fn compare(&self, other: &Poly) -> Result<Ordering> {
        Poly::compare(self, other)
    }

    /// A number and a monomial convert.
    fn from_json(reader: &mut Reader) -> Result<Poly> {
        if reader.is_at_number() {
            return Ok(Poly::constant(None, reader.rational()?));
        }
        let mut object = reader.object(&["poly", "monomial"])?;
        if object.type_name == "monomial" {
            return Ok(Poly::from(&super::monomial::monomial_of(&mut object)?));
        }
        let ring = object.optional_ring()?;
        object.field("terms", |reader| reader.terms(ring))
    }
}

impl Written for Poly {
    fn ring(&self) -> Option<Ring> {
        self.ring()
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::poly(self))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(program.poly(self))
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        program.poly(self)
    }

    fn json(&self) -> Result<Tree> {
        Ok(json::object("poly", "terms", json::terms(self)?))
    }

    fn extent(&self) -> Extent {
        Extent::Listed { count: self.terms().len(), noun: "terms", function: "terms" }
    }
}
