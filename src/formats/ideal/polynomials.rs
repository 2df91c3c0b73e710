//! A polynomial, and an ideal with any generators, from a listing.

use super::{Wanted, listing};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Poly, Result, Ring, invalid};

pub fn parse_poly_ideal(ring: Option<Ring>, source: &str, budget: &Budget) -> Result<PolyIdeal> {
    let listing = listing(Wanted::Polynomials, ring, source, budget)?;
    let gens: Vec<Poly> = listing.generators.into_iter().map(|own| own.value).collect();
    PolyIdeal::new(listing.ring, &gens)
}

pub fn parse_poly(ring: Ring, source: &str, budget: &Budget) -> Result<Poly> {
    let listing = listing(Wanted::OnePolynomial, Some(ring), source, budget)?;
    match listing.generators.as_slice() {
        [] => Err(invalid!("there is no polynomial here")),
        [only] => only.value.within(ring),
        [_, second, ..] => Err(invalid!("line {}: a second polynomial starts here", second.line)
            .hint("`parse_poly_ideal` reads a list")),
    }
}
