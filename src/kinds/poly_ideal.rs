//! Ideals with any generators.

use super::Kind;
use super::ring::declared;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Order, Result, Ring};
use crate::notation::json::{self, Object, Reader, Tree};
use crate::notation::{Buffer, Extent, Macaulay2, Singular, Written, latex, singular, text};
use std::cmp::Ordering;
use std::sync::Arc;

impl Kind for PolyIdeal {
    const NAME: &'static str = "PolyIdeal";
    const IS_LAZY: bool = true;

    fn prepare(&self, budget: &Budget) -> Result<()> {
        self.basis(&Order::Grevlex, budget).map(drop)
    }

    /// By the reduced grevlex Gröbner basis.
    fn compare(&self, other: &PolyIdeal) -> Result<Ordering> {
        self.ring().same(other.ring())?;
        let budget = Budget::current();
        let own = self.basis(&Order::Grevlex, &budget)?;
        Ok(own.elements.cmp(&other.basis(&Order::Grevlex, &budget)?.elements))
    }

    /// A monomial ideal converts.
    fn from_json(reader: &mut Reader) -> Result<PolyIdeal> {
        let mut object = reader.object(&["poly_ideal", "ideal"])?;
        if object.type_name == "ideal" {
            return Ok(Arc::new(super::ideal::ideal_of(&mut object)?).into());
        }
        poly_ideal_of(&mut object)
    }
}

impl Written for PolyIdeal {
    fn ring(&self) -> Option<Ring> {
        Some(self.ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "ideal({}, ", declared(self.ring()))?;
        text::list(&self.gens(), out)?;
        write!(out, ")")
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::ideal(&self.gens()))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(program.ideal(self.ring(), &self.gens()))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok(singular::ideal(&self.gens()))
    }

    fn json(&self) -> Result<Tree> {
        let gens = self.gens().iter().map(json::terms).collect::<Result<Tree>>()?;
        Ok(json::object("poly_ideal", "gens", gens))
    }

    fn extent(&self) -> Extent {
        Extent::Listed { count: self.gens().len(), noun: "generators", function: "gens" }
    }
}

pub(super) fn poly_ideal_of(object: &mut Object) -> Result<PolyIdeal> {
    let ring = object.ring()?;
    PolyIdeal::new(ring, &object.list("gens", |reader| reader.terms(Some(ring)))?)
}
