//! Moves polynomials between a ring and the auxiliary rings of a computation.

use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Monomial, Order, Poly, Result, Ring, RingKind, limits};

/// A ring of the same kind and field with more variables, which come last.
pub fn extended(ring: Ring, more: usize) -> Result<Ring> {
    let kind = if ring.is_exterior() { RingKind::Exterior } else { RingKind::Polynomial };
    Ring::numbered(ring.field(), kind, ring.variables() + more)
}

/// Puts f in a ring over the same field, and changes each pair of a variable and its exponent. No
/// signs are taken, so in an exterior algebra the variables must keep their order.
pub fn rewritten(
    f: &Poly,
    ring: Ring,
    change: impl Fn(usize, u64) -> (usize, u64),
) -> Result<Poly> {
    let mut terms = Vec::with_capacity(f.terms().len());
    for (u, coefficient) in f.terms() {
        let changed = u.powers().map(|(variable, exponent)| change(variable, exponent.into()));
        let mut powers: Vec<_> = changed.filter(|&(_, exponent)| exponent > 0).collect();
        powers.sort_unstable();
        let mut monomial = Monomial::one();
        for (variable, exponent) in powers {
            monomial.push(variable, limits::check_exponent(exponent)?);
        }
        terms.push((monomial, coefficient.clone()));
    }
    Ok(Poly::from_terms(Some(ring), terms))
}

/// The same polynomial in another ring. The variables that this ring lacks are set to 1.
pub fn moved(f: &Poly, ring: Ring) -> Result<Poly> {
    rewritten(f, ring, |variable, exponent| {
        (variable, if variable < ring.variables() { exponent } else { 0 })
    })
}

/// The ideal of the images of some polynomials.
pub fn ideal_of(
    ring: Ring,
    polys: &[Poly],
    image: impl Fn(&Poly) -> Result<Poly>,
    budget: &Budget,
) -> Result<PolyIdeal> {
    let images = polys.iter().map(|f| budget.check().and_then(|()| image(f)));
    PolyIdeal::new(ring, &images.collect::<Result<Vec<_>>>()?)
}

pub fn grevlex_basis(ideal: &PolyIdeal, budget: &Budget) -> Result<Vec<Poly>> {
    Ok(ideal.basis(&Order::Grevlex, budget)?.polys())
}
