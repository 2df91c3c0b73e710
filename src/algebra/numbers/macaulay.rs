//! Macaulay's expansion of a number in binomials, and the bounds that shift it
//! (Herzog and Hibi, Monomial Ideals, §6.3 and §6.4).

use super::{Int, binomial};
use crate::algebra::{Budget, Result, limits};

type Terms = Vec<(Int, Int)>;

/// a = C(top, d) + C(top', d - 1) + … as (top, bottom) pairs, apart from the last terms, which
/// are all 1: of those there are only their number and the first one's bottom.
fn leading_terms(a: &Int, degree: &Int, budget: &Budget) -> Result<(Terms, Int, Int)> {
    let mut terms = Vec::new();
    let mut rest = a.clone();
    let mut bottom = degree.clone();
    while rest > bottom && bottom.is_positive() {
        let fits = |excess: &Int| {
            binomial(&(&bottom + excess), &bottom, budget).map(|value| value <= rest)
        };
        // The largest excess that fits is found by doubling a step, and then halving it.
        let mut excess = if bottom == Int::ONE { &rest - 1 } else { Int::ONE };
        let mut step = Int::ONE;
        while fits(&(&excess + &step))? {
            step = &step * 2;
        }
        while step > Int::ONE {
            step = step.over(&2.into());
            if fits(&(&excess + &step))? {
                excess += &step;
            }
        }
        let top = &bottom + &excess;
        rest -= &binomial(&top, &bottom, budget)?;
        terms.push((top, bottom.clone()));
        bottom -= &Int::ONE;
        budget.check()?;
    }
    Ok((terms, rest, bottom))
}

pub fn expansion(a: &Int, degree: &Int, budget: &Budget) -> Result<Terms> {
    let (mut terms, ones, bottom) = leading_terms(a, degree, budget)?;
    limits::check_terms(ones.saturated(), "terms")?;
    budget.reserve(ones.saturated(), size_of::<(Int, Int)>())?;
    terms.extend((0..ones.saturated() as i64).map(|k| (&bottom - k, &bottom - k)));
    Ok(terms)
}

/// Raises each bottom by 1, and each top by `raise`: 1 for Macaulay, 0 for Kruskal–Katona.
pub fn shifted(a: &Int, degree: &Int, raise: i64, budget: &Budget) -> Result<Int> {
    let (terms, ones, _) = leading_terms(a, degree, budget)?;
    terms
        .iter()
        .map(|(top, bottom)| binomial(&(top + raise), &(bottom + 1), budget))
        .chain([Ok(&ones * raise)])
        .sum()
}
