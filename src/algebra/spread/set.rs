//! What every set of monomials can do without being listed.

use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Int, Monomial, Result, Ring, limits};

/// A set with fewer members is walked to its end sooner than it is counted.
const WORTH_COUNTING: u32 = 1000;

/// A walk through monomials that needs no memory of those it has passed.
pub trait MonomialWalk: Send {
    /// Writes the next monomial to `out`, or returns false at the end.
    fn advance(&mut self, out: &mut Monomial, budget: &Budget) -> Result<bool>;
}

/// A set of monomials in listing order, with whatever shortcuts it has.
pub trait MonomialSet: Send + Sync {
    fn ring(&self) -> Ring;

    fn walk(&self) -> Box<dyn MonomialWalk>;

    fn contains(&self, u: &Monomial) -> bool;

    /// The number of members, where a formula gives it.
    fn size(&self, _: &Budget) -> Result<Option<Int>> {
        Ok(None)
    }

    /// The number of members, by any means quicker than a walk.
    fn count(&self, budget: &Budget) -> Result<Option<Int>> {
        self.size(budget)
    }

    /// A proved lower bound on the number of members, which is quick to find.
    fn at_least(&self, budget: &Budget) -> Result<u64> {
        Ok(self.size(budget)?.map_or(0, |size| size.saturated()))
    }

    /// Refuses to be read to the end, if there is none.
    fn require_finite(&self) -> Result<()> {
        Ok(())
    }

    fn list(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        reserve_monomials(self.at_least(budget)?, "monomials", budget)?;
        let mut walk = self.walk();
        let mut u = Monomial::one();
        let mut all = Vec::new();
        while walk.advance(&mut u, budget)? {
            budget.check()?;
            all.push(u.clone());
            limits::check_terms(all.len() as u64, "monomials")?;
        }
        Ok(all)
    }

    /// A walk that leaves out the first `skipped`, if it can jump there.
    fn walk_from(&self, _skipped: &Int, _: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        Ok(None)
    }

    /// A walk that starts at the last member, if the set is large and can jump there.
    fn walk_from_last(&self, budget: &Budget) -> Result<Option<Box<dyn MonomialWalk>>> {
        self.require_finite()?;
        let mut walk = self.walk();
        let mut u = Monomial::one();
        for _ in 0..WORTH_COUNTING {
            budget.check()?;
            if !walk.advance(&mut u, budget)? {
                return Ok(None);
            }
        }
        let Some(count) = self.count(budget)? else { return Ok(None) };
        self.walk_from(&(&count - 1), budget)
    }
}
