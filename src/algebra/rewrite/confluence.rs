//! Confluence. Where the rules end it is decided (Newman's lemma); elsewhere it can only be
//! refuted.
//!
//! In an exterior algebra a product may be rewritten before it is multiplied out. So a left side
//! times one of its own variables, which is 0, also becomes the right side times that variable.

use super::Rules;
use super::termination::{MAX_TRIED_VARIABLES, Termination};
use crate::algebra::{Budget, Poly, Rat, Result, invalid, limits, too_large};

/// The steps that one side of a critical pair is given, under rules that may not end.
const STEPS_OF_A_SIDE: u64 = 20_000;

impl Rules {
    pub fn is_confluent(&self, budget: &Budget) -> Result<bool> {
        let refusal = match self.termination(budget)? {
            Termination::Ordered => return self.critical_pairs_join(budget),
            Termination::Acyclic => return self.all_multiples_vanish(budget),
            Termination::Endless if self.is_exterior() => invalid!(
                "confluence is not decided, since the rules do not end: \
                 a monomial leads back to itself"
            ),
            Termination::Endless => invalid!(
                "confluence is not decided, since the rules do not end: \
                 no order makes every left side the greatest"
            ),
            Termination::Unknown => too_large!(
                "confluence is not decided: no weights show that these exterior rules end, \
                 and then they can have at most {MAX_TRIED_VARIABLES} variables"
            ),
        };
        if self.a_critical_pair_parts(budget)? || self.equates_normal_forms(budget)? {
            return Ok(false);
        }
        Err(refusal.hint("`complete(rules, order)` gives confluent rules with the same equations"))
    }

    fn critical_pairs_join(&self, budget: &Budget) -> Result<bool> {
        self.overlaps(|a, b| Ok(self.normal_form(&a.sub(&b)?, budget)?.is_zero()), budget)
    }

    /// The definition itself. Without an order, a pair that joins says nothing of its multiples.
    fn all_multiples_vanish(&self, budget: &Budget) -> Result<bool> {
        let equations = self.equations()?;
        for cofactor in self.squarefree_monomials() {
            let cofactor = (cofactor, Rat::ONE);
            for equation in &equations {
                budget.check()?;
                if !self.normal_form(&equation.times_term(&cofactor, false)?, budget)?.is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether the two sides of some critical pair soon reach different normal forms.
    fn a_critical_pair_parts(&self, budget: &Budget) -> Result<bool> {
        let mut parted = false;
        let mut work = 0;
        let compare = |a: Poly, b: Poly| {
            let mut reach = |side| self.early_normal_form(side, STEPS_OF_A_SIDE, &mut work, budget);
            if let Some(first) = reach(&a)? {
                parted = reach(&b)?.is_some_and(|second| first != second);
            }
            work += 1;
            Ok(!parted && work < limits::REWRITING)
        };
        self.overlaps(compare, budget)?;
        Ok(parted)
    }
}
