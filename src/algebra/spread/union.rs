//! The Borel set of several monomials: the union of their own (Amata, §3.1).
//!
//! The successor of a member is the greatest of its successors under the staircases that hold
//! its beginning, so nothing is merged and no monomial is met twice.

use super::sizes::borel_at_least;
use super::{MonomialSet, MonomialWalk, Spread, Staircase};
use crate::algebra::monomial::sort_listing;
use crate::algebra::{Budget, Int, Monomial, Result, Ring, limits};
use std::sync::Arc;

/// The formula can take 2^k terms for k generators, so more are counted by the walk.
const MAX_COUNTED: usize = 12;

#[derive(Clone)]
pub struct BorelUnion {
    ring: Ring,
    spread: Spread,
    /// Packed, in listing order, and none in the Borel set of another.
    generators: Arc<[Monomial]>,
}

impl BorelUnion {
    pub fn new(
        ring: Ring,
        t: usize,
        mut monomials: Vec<Monomial>,
        budget: &Budget,
    ) -> Result<BorelUnion> {
        let spread = Spread::new(ring, t);
        sort_listing(&mut monomials);
        let mut generators: Vec<Monomial> = Vec::new();
        for u in monomials.iter().rev() {
            budget.check()?;
            spread.require(ring, u)?;
            limits::check_exponent(u.degree())?;
            let packed = spread.pack(u);
            if !generators.iter().rev().any(|lower| packed.borel_ge(lower)) {
                generators.push(packed);
            }
        }
        generators.reverse();
        Ok(BorelUnion { ring, spread, generators: generators.into() })
    }

    /// The only monomial needed, if one is enough.
    pub fn principal(&self) -> Option<Monomial> {
        (self.generators.len() == 1).then(|| self.spread.unpack(&self.generators[0]))
    }

    fn holds(&self, packed: &Monomial) -> bool {
        self.generators.iter().any(|lower| packed.borel_ge(lower))
    }

    fn first_above(&self, degree: Option<u64>) -> Option<Monomial> {
        let next = self.generators.iter().find(|u| Some(u.degree()) > degree)?;
        Some(Monomial::power(0, next.degree() as u32))
    }

    fn successor(&self, mut u: Monomial) -> Option<Monomial> {
        let degree = u.degree();
        while let Some((variable, exponent)) = u.pop() {
            let mut next = u.clone();
            next.push(variable, exponent - 1);
            next.push(variable + 1, (degree - next.degree()) as u32);
            if self.holds(&next) {
                return Some(next);
            }
        }
        self.first_above(Some(degree))
    }
}

/// Each Borel set, less what it shares with the earlier ones. That is again a union of Borel sets,
/// since two of one degree meet in the set of the smaller indices.
fn count_union(generators: &[Monomial], budget: &Budget) -> Result<Int> {
    let mut total = Int::ZERO;
    for (place, u) in generators.iter().enumerate() {
        let own = Staircase::under(u)?;
        let mut shared: Vec<Monomial> = Vec::new();
        for v in generators[..place].iter().filter(|v| v.degree() == u.degree()) {
            let meet = own.meet(&Staircase::under(v)?).least();
            if !shared.iter().any(|lower| meet.borel_ge(lower)) {
                shared.retain(|higher| !higher.borel_ge(&meet));
                shared.push(meet);
            }
        }
        let size = &own.rank(u, budget)? + 1;
        total += &(&size - &count_union(&shared, budget)?);
    }
    Ok(total)
}

impl MonomialSet for BorelUnion {
    fn ring(&self) -> Ring {
        self.ring
    }

    fn walk(&self) -> Box<dyn MonomialWalk> {
        Box::new(UnionWalk { next: self.first_above(None), union: self.clone() })
    }

    fn at_least(&self, budget: &Budget) -> Result<u64> {
        borel_at_least(self.generators.iter().cloned(), budget)
    }

    fn count(&self, budget: &Budget) -> Result<Option<Int>> {
        if self.generators.len() > MAX_COUNTED {
            return Ok(None);
        }
        Ok(Some(count_union(&self.generators, budget)?))
    }

    fn contains(&self, u: &Monomial) -> bool {
        self.spread.allows(u) && self.holds(&self.spread.pack(u))
    }
}

struct UnionWalk {
    union: BorelUnion,
    next: Option<Monomial>,
}

impl MonomialWalk for UnionWalk {
    fn advance(&mut self, out: &mut Monomial, _: &Budget) -> Result<bool> {
        let Some(packed) = self.next.take() else { return Ok(false) };
        self.union.spread.unpack_into(&packed, out);
        self.next = self.union.successor(packed);
        Ok(true)
    }
}
