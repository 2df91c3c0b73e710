//! A Hilbert series, as a sparse numerator over a power of 1 - t, and what can be read from it.
//!
//! Dimension, multiplicity and the Hilbert polynomial come from the numerator's Taylor
//! coefficients at t = 1, so a numerator of huge degree is never written out.

use super::{binomial_sum, f_vector, from_coefficients, numerator};
use crate::algebra::numbers::{choose, multichoose};
use crate::algebra::poly::write_sum;
use crate::algebra::univariate::check_dense_degree;
use crate::algebra::{Budget, Ideal, Int, Rat, Result, UniPoly, brief, limits, require};
use std::cmp::Ordering;
use std::fmt;

/// The numerator has integer coefficients.
#[derive(Clone, Debug)]
pub struct HilbertSeries {
    numerator: UniPoly,
    poles: usize,
}

impl HilbertSeries {
    pub fn new(numerator: UniPoly, poles: usize) -> Result<HilbertSeries> {
        require!(
            numerator.terms().iter().all(|(_, coefficient)| coefficient.as_int().is_some()),
            "the numerator of a series needs integer coefficients, found {}",
            brief(&numerator)
        );
        Ok(HilbertSeries { numerator, poles: limits::check_variables(poles as u128)? })
    }

    /// The series of the quotient by an ideal. Over an exterior algebra it is a polynomial.
    pub fn of(ideal: &Ideal, budget: &Budget) -> Result<HilbertSeries> {
        let ring = ideal.ring();
        if ring.is_exterior() {
            let numerator = from_coefficients(f_vector(ideal, 1, budget)?);
            return Ok(HilbertSeries { numerator, poles: 0 });
        }
        Ok(HilbertSeries { numerator: numerator(ideal, budget)?, poles: ring.variables() })
    }

    pub fn numerator(&self) -> &UniPoly {
        &self.numerator
    }

    pub fn poles(&self) -> usize {
        self.poles
    }

    /// The numerator over another power of 1 - t, if that is a polynomial.
    pub fn numerator_over(&self, poles: usize, budget: &Budget) -> Result<Option<UniPoly>> {
        if poles >= self.poles {
            let factor = binomial_sum(std::iter::once((poles - self.poles, Int::ONE)), budget)?;
            return self.numerator.mul(&from_coefficients(factor), budget).map(Some);
        }
        let mut coefficients = self.numerator.coefficients()?;
        for _ in poles..self.poles {
            for degree in 1..coefficients.len() {
                budget.check()?;
                coefficients[degree] = &coefficients[degree] + &coefficients[degree - 1];
            }
            if coefficients.pop().is_some_and(|remainder| !remainder.is_zero()) {
                return Ok(None);
            }
        }
        Ok(Some((0..).zip(coefficients).collect()))
    }

    /// self + factor·other, with the larger number of poles.
    pub fn add_multiple(
        &self,
        other: &HilbertSeries,
        factor: i64,
        budget: &Budget,
    ) -> Result<HilbertSeries> {
        let poles = self.poles.max(other.poles);
        let raised = |series: &HilbertSeries| {
            series.numerator_over(poles, budget).map(Option::unwrap_or_default)
        };
        Ok(HilbertSeries {
            numerator: raised(self)?.add(&raised(other)?.scaled(&factor.into())),
            poles,
        })
    }

    /// As rational functions: by the first coefficient in which they differ.
    pub fn compare(&self, other: &HilbertSeries) -> Result<Ordering> {
        // A comparison is kept short, since a sort makes many.
        check_dense_degree(self.poles.abs_diff(other.poles) as u64)?;
        let difference = self.add_multiple(other, -1, &Budget::current())?;
        let lowest = difference.numerator.terms().first();
        Ok(lowest.map_or(Ordering::Equal, |(_, coefficient)| coefficient.cmp(&Rat::ZERO)))
    }

    fn weighted_sum(&self, weight: impl Fn(u64) -> Result<Int>, budget: &Budget) -> Result<Int> {
        let mut sum = Int::ZERO;
        for (degree, coefficient) in self.numerator.terms() {
            budget.check()?;
            sum += &(coefficient.numerator() * &weight(*degree)?);
        }
        Ok(sum)
    }

    pub fn coefficient(&self, degree: &Int, budget: &Budget) -> Result<Int> {
        self.weighted_sum(|own| multichoose(self.poles, degree - &own.into(), budget), budget)
    }

    /// The coefficient of (1 - t)^order in the numerator.
    fn taylor(&self, order: usize, budget: &Budget) -> Result<Int> {
        let sum = self.weighted_sum(|degree| choose(degree, order, budget), budget)?;
        Ok(sum.alternated(order as u64))
    }

    /// The order of the pole at 1, and the leading coefficient there; -1 and 0 for the zero series.
    fn leading(&self, budget: &Budget) -> Result<(i64, Int)> {
        for order in 0..=self.poles {
            let coefficient = self.taylor(order, budget)?;
            if !coefficient.is_zero() {
                return Ok(((self.poles - order) as i64, coefficient));
            }
        }
        Ok((-1, Int::ZERO))
    }

    pub fn dimension(&self, budget: &Budget) -> Result<i64> {
        let (order, _) = self.leading(budget)?;
        Ok(order)
    }

    pub fn multiplicity(&self, budget: &Budget) -> Result<Int> {
        let (_, coefficient) = self.leading(budget)?;
        Ok(coefficient)
    }

    /// The coefficients of the numerator in lowest terms.
    pub fn h_vector(&self, budget: &Budget) -> Result<Vec<Rat>> {
        let poles = self.dimension(budget)?.max(0) as usize;
        self.numerator_over(poles, budget)?.unwrap_or_default().coefficients()
    }

    /// Each 1/(1 - t)^(k+1) gives C(t + k, k), and these are summed by Horner's rule.
    pub fn polynomial(&self, budget: &Budget) -> Result<UniPoly> {
        let dimension = self.dimension(budget)?.max(0) as usize;
        check_dense_degree(dimension as u64)?;
        let mut sum = UniPoly::default();
        for k in (1..=dimension).rev() {
            let factor = UniPoly::linear(k).scaled(&Rat::from(k).inverse());
            let higher = sum.mul(&factor, budget)?;
            sum = higher.add(&UniPoly::constant(self.taylor(self.poles - k, budget)?));
        }
        Ok(sum)
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (open, close) =
            if self.numerator.terms().len() > 1 && self.poles > 0 { ("(", ")") } else { ("", "") };
        out.write_str(open)?;
        write_sum(self.numerator.shown_terms(), out)?;
        match self.poles {
            0 => Ok(()),
            1 => write!(out, "{close}/(1 - t)"),
            poles => write!(out, "{close}/(1 - t)^{poles}"),
        }
    }
}
