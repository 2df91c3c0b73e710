//! The lex ideal with the Hilbert function of a given ideal (Macaulay).
//!
//! Each degree gets as many generators as the function leaves room for, until Gotzmann's
//! persistence says that no more will come.

use super::{Decomposition, HilbertSeries, f_vector};
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::spread::{LexBuilder, Spread, lex_ideal};
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, brief, limits};

/// After so many degrees past the given generators, it pays to ask how many more there will be.
const LONG_TAIL: u64 = 16;
/// Up to here, a Hilbert polynomial is quick to find.
const FEW_POLES: usize = 300;

/// The lex ideal has a generator in each degree after `top`, the last of the given ideal, up to its
/// own last. That is at least the Gotzmann number, and is past each degree in which the Hilbert
/// function and polynomial differ.
pub fn lex_generators_at_least(series: &HilbertSeries, top: u64, budget: &Budget) -> Result<u64> {
    let mut last = series.numerator().degree().unwrap_or(0).saturating_sub(series.poles() as u64);
    if series.poles() <= FEW_POLES {
        let cap = top + limits::TERMS + 1;
        last = last.max(Decomposition::capped_number(&series.polynomial(budget)?, cap, budget)?);
    }
    Ok(last.saturating_sub(top))
}

fn with_same_f_vector(ideal: &Ideal, t: usize, budget: &Budget) -> Result<Ideal> {
    let f = f_vector(ideal, t, budget)?;
    lex_ideal(ideal.ring(), t, &f, budget).map_err(|error| {
        let entries: Vec<String> = f.iter().map(Int::to_string).collect();
        error.within(format_args!("the ideal has the f-vector [{}]", brief(entries.join(", "))))
    })
}

fn with_same_series(ideal: &Ideal, budget: &Budget) -> Result<Ideal> {
    let series = HilbertSeries::of(ideal, budget)?;
    let bottom = ideal.gens().first().map_or(0, Monomial::degree);
    let top = ideal.gens().last().map_or(0, Monomial::degree);
    let mut lex = LexBuilder::new(ideal.ring(), 0, bottom);
    loop {
        let degree = lex.degree();
        let count = &lex.room(budget)? - &series.coefficient(&degree.into(), budget)?;
        // Past the generators, one degree of maximal growth is for good.
        if count.is_zero() && degree > top {
            return lex.finish(budget);
        }
        if degree == top + LONG_TAIL {
            let at_least = lex_generators_at_least(&series, top, budget)?;
            reserve_monomials(at_least, "generators", budget)?;
        }
        lex.generate(&count, budget)?;
    }
}

impl Ideal {
    /// The lex ideal with the same f-vector or, for t = 0, the same Hilbert function.
    pub fn lex_ideal(&self, t: usize, budget: &Budget) -> Result<Ideal> {
        let spread = Spread::of(self, t)?;
        if spread.is_lex(self.gens(), budget)? {
            Ok(self.clone())
        } else if spread.t > 0 {
            with_same_f_vector(self, t, budget)
        } else {
            with_same_series(self, budget)
        }
    }
}
