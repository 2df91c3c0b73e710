//! Monomial ideals.

use super::Kind;
use super::ring::declared;
use crate::algebra::{Ideal, Result, Ring};
use crate::notation::json::{self, Object, Reader, Tree};
use crate::notation::{Buffer, Extent, Macaulay2, Singular, Written, latex, singular};
use std::cmp::Ordering;

impl Kind for Ideal {
    const NAME: &'static str = "Ideal";

    fn compare(&self, other: &Ideal) -> Result<Ordering> {
        self.ring().same(other.ring())?;
        Ok(self.gens().cmp(other.gens()))
    }

    fn from_json(reader: &mut Reader) -> Result<Ideal> {
        ideal_of(&mut reader.object(&["ideal"])?)
    }
}

impl Written for Ideal {
    fn ring(&self) -> Option<Ring> {
        Some(self.ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        out.format(|out| self.write(out))
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        // Without a variable, nothing else would say which ring is meant.
        if self.is_zero() {
            write!(out, "ideal({}, [])", declared(self.ring()))
        } else if self.is_unit() {
            write!(out, "ideal({0}, [one({0})])", declared(self.ring()))
        } else {
            self.text(out)
        }
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::ideal(&self.polys()))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(program.ideal(self.ring(), &self.polys()))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok(singular::ideal(&self.polys()))
    }

    fn json(&self) -> Result<Tree> {
        let ring = Some(self.ring());
        json::reserve_exponents(self.gens().len(), ring)?;
        let gens: Tree = self.gens().iter().map(|u| json::exponents(u, ring)).collect();
        Ok(json::object("ideal", "gens", gens))
    }

    fn extent(&self) -> Extent {
        Extent::Listed { count: self.gens().len(), noun: "generators", function: "gens" }
    }
}

pub(super) fn ideal_of(object: &mut Object) -> Result<Ideal> {
    let ring = object.ring()?;
    object.field("gens", |reader| {
        let mut gens = reader.list(|reader| reader.exponents(Some(ring)))?;
        gens.shrink_to_fit();
        Ideal::new(ring, gens, reader.budget)
    })
}
