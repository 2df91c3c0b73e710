//! Critical pairs and completion: Buchberger's algorithm in the words of Knuth and Bendix.

use super::{Instance, Rules};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Monomial, Order, Poly, Rat, Result, Ring, limits};

impl Rules {
    /// Each polynomial rewrites its leading monomial to the rest. The rules are r1, r2, …
    pub fn oriented(polys: &[Poly], order: &Order) -> Result<Rules> {
        let ring = Poly::common_ring(None, polys)?;
        let mut instances = Vec::new();
        for f in polys.iter().filter(|f| !f.is_zero()) {
            let f = f.within(Ring::known(ring)?)?;
            if let Some((lead, c)) = f.lead_term(order)? {
                let right = Poly::term(ring, lead.clone(), Rat::ONE).sub(&f.divide(c)?)?;
                instances.push(Instance {
                    name: format!("r{}", instances.len() + 1).into(),
                    left: lead.clone(),
                    right,
                });
            }
        }
        Rules::new(ring, instances)
    }

    pub fn equations(&self) -> Result<Vec<Poly>> {
        self.instances.iter().map(|instance| instance.left_side().sub(&instance.right)).collect()
    }

    /// Shows `visit` the two results of each overlap, until it says to stop.
    /// Left sides without a common variable are no overlap, unless the ring is exterior.
    pub(super) fn overlaps(
        &self,
        mut visit: impl FnMut(Poly, Poly) -> Result<bool>,
        budget: &Budget,
    ) -> Result<bool> {
        let sharing = self.by_every_variable();
        for (index, first) in self.instances.iter().enumerate() {
            budget.check()?;
            let mut partners: Vec<usize> = if self.is_exterior() {
                (index + 1..self.instances.len()).collect()
            } else {
                let shared = first.left.support().flat_map(|variable| &sharing[&variable]);
                shared.copied().filter(|&other| other > index).collect()
            };
            partners.sort_unstable();
            partners.dedup();
            for second in partners.into_iter().map(|other| &self.instances[other]) {
                budget.check()?;
                let overlap = first.left.lcm(&second.left);
                if !visit(first.apply(&overlap, &Rat::ONE)?, second.apply(&overlap, &Rat::ONE)?)? {
                    return Ok(false);
                }
            }
            // In an exterior algebra, a variable of the left side makes it 0 as well.
            for variable in first.left.support().filter(|_| self.is_exterior()) {
                let factor = (Monomial::power(variable, 1), Rat::ONE);
                if !visit(first.right.times_term(&factor, false)?, Poly::zero(self.ring))? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    pub fn critical_pairs(&self, budget: &Budget) -> Result<Vec<(Poly, Poly)>> {
        let mut pairs = Vec::new();
        let collect = |a, b| {
            pairs.push((a, b));
            limits::check_terms(pairs.len() as u64, "pairs")?;
            Ok(true)
        };
        self.overlaps(collect, budget)?;
        Ok(pairs)
    }

    /// The rules of the reduced Gröbner basis. A rule is multiplied from the right and the
    /// generator of an ideal from the left, so the basis is taken in the mirror.
    pub fn completed(&self, order: &Order, budget: &Budget) -> Result<Rules> {
        let Some(ring) = self.ring else { return Rules::new(None, Vec::new()) };
        let mirrored = |polys: Vec<Poly>| polys.iter().map(Poly::mirrored).collect::<Vec<_>>();
        let ideal = PolyIdeal::new(ring, &mirrored(self.equations()?))?;
        Rules::oriented(&mirrored(ideal.basis(order, budget)?.polys()), order)
    }
}
