//! A strongly stable ideal with given extremal Betti numbers (Amata, Problem 2.8).
//!
//! The corner (k, l) with value a needs exactly a generators of degree l whose packed last variable
//! is k. Each corner in turn takes the lex-greatest that are still outside the ideal. In the
//! variables up to k the ideal so far is a lex segment, so they follow the end of its shadow.

use super::{Spread, Staircase};
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Int, Monomial, Result, limits, require};

pub struct Corner {
    pub k: Int,
    pub l: Int,
    pub value: Int,
}

/// The monomials for each corner by ascending l, or `None` if no ideal has these corners.
pub fn extremal_monomials(
    spread: Spread,
    mut corners: Vec<Corner>,
    budget: &Budget,
) -> Result<Option<Vec<Monomial>>> {
    corners.sort_by(|a, b| a.l.cmp(&b.l));
    for Corner { k, l, value } in &corners {
        require!(
            !k.is_negative() && !l.is_negative(),
            "a corner has no negative entries, found ({k}, {l})"
        );
        require!(value.is_positive(), "an extremal Betti number is at least 1, found {value}");
    }
    if corners.windows(2).any(|pair| pair[0].l == pair[1].l || pair[0].k <= pair[1].k) {
        return Ok(None);
    }
    let mut chosen = Vec::new();
    // The last one chosen, packed.
    let mut last: Option<Monomial> = None;
    for Corner { k, l, value } in &corners {
        let k = k.saturated_usize();
        let degree = l.saturated();
        if degree == 0 {
            return Ok((k == 0 && *value == Int::ONE).then(|| vec![Monomial::one()]));
        }
        if k >= spread.width(degree) {
            return Ok(None);
        }
        // A candidate is a monomial of one degree less, times the last variable.
        let staircase = Staircase::flat(k + 1, u64::from(limits::check_exponent(degree)?) - 1)?;
        let covered = match &last {
            Some(last) => Spread { n: k + 1, t: 0 }.last_in_shadow(last, degree - 1)?,
            None => None,
        };
        let start = match covered {
            Some(end) => &staircase.rank(&end, budget)? + 1,
            None => Int::ZERO,
        };
        if &(&start + value) - 1 > staircase.rank(&staircase.least(), budget)? {
            return Ok(None);
        }
        reserve_monomials(value.saturated(), "monomials", budget)?;
        let mut beginning = staircase.unrank(&start, budget)?;
        for _ in 0..value.saturated() {
            budget.check()?;
            let packed = beginning.times_variable(k)?;
            chosen.push(spread.unpack(&packed));
            last = Some(packed);
            staircase.step(&mut beginning);
        }
    }
    Ok(Some(chosen))
}
