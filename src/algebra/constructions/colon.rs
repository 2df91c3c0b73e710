//! Colons and saturations by an ideal: the intersection of those by its generators.

use super::intersection::{left_colon, meet};
use super::revlex::{self, Times};
use super::variables::grevlex_basis;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{Budget, Ideal, Order, Poly, Result, UniPoly, brief, invalid};
use std::sync::Arc;

/// Generators of an exterior ideal that are even or odd. Without them it is a left ideal only, and
/// a colon depends on the side.
fn gens_of_one_parity(ideal: &PolyIdeal, budget: &Budget) -> Result<Vec<Poly>> {
    let gens = ideal.gens();
    let Some(mixed) = gens.iter().find(|f| !f.has_one_parity()) else { return Ok(gens) };
    let basis = grevlex_basis(ideal, budget)?;
    if basis.iter().all(Poly::has_one_parity) {
        return Ok(basis);
    }
    Err(invalid!(
        "a colon of exterior ideals needs generators that are even or odd, and {} is neither",
        brief(mixed)
    ))
}

impl PolyIdeal {
    pub fn colon(&self, by: &PolyIdeal, budget: &Budget) -> Result<PolyIdeal> {
        if !self.ring().same(by.ring())?.is_exterior() {
            let part = |g: &Poly| revlex::by_poly(self, g, Times::Once, budget);
            return self.over_generators(&by.gens(), part, budget);
        }
        gens_of_one_parity(self, budget)?;
        let part = |g: &Poly| left_colon(self, g, budget);
        self.over_generators(&gens_of_one_parity(by, budget)?, part, budget)
    }

    pub fn saturation(&self, by: &PolyIdeal, budget: &Budget) -> Result<PolyIdeal> {
        self.ring().same(by.ring())?.require_polynomial("saturation")?;
        let part = |g: &Poly| revlex::by_poly(self, g, Times::Always, budget);
        self.over_generators(&by.gens(), part, budget)
    }

    /// The saturation by the maximal ideal.
    pub fn saturated(&self, budget: &Budget) -> Result<PolyIdeal> {
        let ring = self.ring().require_polynomial("saturation")?;
        if let Some(ideal) = self.monomial(budget)? {
            return PolyIdeal::from(Arc::new(ideal.saturated(budget)?)).canonical(budget);
        }
        if !self.is_homogeneous(budget)? {
            return self.saturation(&Arc::new(Ideal::maximal(ring)).into(), budget);
        }
        // Each intersection holds the saturation, and is it once the Hilbert polynomials agree.
        let wanted = self.hilbert_polynomial(budget)?;
        let mut common = Arc::new(PolyIdeal::from(Arc::new(Ideal::unit(ring))));
        for g in Ideal::maximal(ring).polys().iter().rev() {
            if common.hilbert_polynomial(budget)? == wanted {
                break;
            }
            let part = revlex::by_poly(self, g, Times::Always, budget)?;
            common = meet(Arc::new(part), common, budget)?;
        }
        common.canonical(budget)
    }

    fn hilbert_polynomial(&self, budget: &Budget) -> Result<UniPoly> {
        HilbertSeries::of(&*self.initial(&Order::Grevlex, budget)?, budget)?.polynomial(budget)
    }

    /// The intersection of what `part` gives for each generator.
    fn over_generators(
        &self,
        gens: &[Poly],
        part: impl Fn(&Poly) -> Result<PolyIdeal>,
        budget: &Budget,
    ) -> Result<PolyIdeal> {
        let mut common = Arc::new(PolyIdeal::from(Arc::new(Ideal::unit(self.ring()))));
        for g in gens.iter().rev() {
            if !self.holds_multiples(&common, g, budget)? {
                common = meet(Arc::new(part(g)?), common, budget)?;
            }
        }
        common.canonical(budget)
    }

    /// Whether `other`·g lies in the ideal, so that the part of g would change nothing.
    fn holds_multiples(&self, other: &PolyIdeal, g: &Poly, budget: &Budget) -> Result<bool> {
        for f in other.gens() {
            if !self.contains(&f.mul(g, budget)?, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
