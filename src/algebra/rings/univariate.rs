//! Sparse polynomials in one variable t over QQ: Hilbert polynomials and series' numerators.

use crate::algebra::numbers::factorial;
use crate::algebra::poly::write_sum;
use crate::algebra::{Budget, Int, Rat, Result, limits, require, too_large};
use std::cmp::Ordering;
use std::fmt;

/// The terms ascend by degree, and none is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UniPoly {
    terms: Vec<(u64, Rat)>,
}

/// The sum of terms in any order.
impl FromIterator<(u64, Rat)> for UniPoly {
    fn from_iter<I: IntoIterator<Item = (u64, Rat)>>(terms: I) -> UniPoly {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|(degree, _)| *degree);
        terms.dedup_by(|(degree, c), (kept_degree, sum)| {
            let same = degree == kept_degree;
            if same {
                *sum = &*sum + &*c;
            }
            same
        });
        terms.retain(|(_, c)| !c.is_zero());
        UniPoly { terms }
    }
}

fn check_degree(degree: u64) -> Result<u64> {
    if degree > 1 << 62 {
        return Err(too_large!("the degree of a polynomial in t can be at most 2^62"));
    }
    Ok(degree)
}

impl UniPoly {
    pub fn term(degree: u64, coefficient: impl Into<Rat>) -> UniPoly {
        UniPoly::from_iter([(degree, coefficient.into())])
    }

    pub fn constant(value: impl Into<Rat>) -> UniPoly {
        UniPoly::term(0, value)
    }

    /// t + shift
    pub fn linear(shift: impl Into<Rat>) -> UniPoly {
        UniPoly::from_iter([(0, shift.into()), (1, Rat::ONE)])
    }

    pub fn terms(&self) -> &[(u64, Rat)] {
        &self.terms
    }

    pub fn degree(&self) -> Option<u64> {
        self.terms.last().map(|(degree, _)| *degree)
    }

    pub fn coefficient(&self, degree: u64) -> Rat {
        let found = self.terms.binary_search_by_key(&degree, |(degree, _)| *degree);
        found.map_or(Rat::ZERO, |index| self.terms[index].1.clone())
    }

    /// Every coefficient up to the degree, ascending.
    pub fn coefficients(&self) -> Result<Vec<Rat>> {
        let count = self.degree().map_or(0, |degree| degree + 1);
        limits::check_terms(count, "coefficients")?;
        Ok((0..count).map(|degree| self.coefficient(degree)).collect())
    }

    pub fn add(&self, other: &UniPoly) -> UniPoly {
        self.terms.iter().chain(&other.terms).cloned().collect()
    }

    pub fn sub(&self, other: &UniPoly) -> UniPoly {
        self.add(&other.scaled(&(-1).into()))
    }

    pub fn scaled(&self, factor: &Rat) -> UniPoly {
        self.terms.iter().map(|(degree, c)| (*degree, c * factor)).collect()
    }

    pub fn mul(&self, other: &UniPoly, budget: &Budget) -> Result<UniPoly> {
        check_degree(self.degree().unwrap_or(0) + other.degree().unwrap_or(0))?;
        limits::check_bits((self.coefficient_bits() + other.coefficient_bits()) as f64)?;
        let mut product = Vec::new();
        let mut tidy_at = 1 << 16;
        let (short, long) =
            if self.terms.len() < other.terms.len() { (self, other) } else { (other, self) };
        for (i, a) in &short.terms {
            for (j, b) in &long.terms {
                budget.check()?;
                product.push((i + j, a * b));
            }
            if product.len() > tidy_at {
                product = UniPoly::from_iter(product).terms;
                limits::check_terms(product.len() as u64, "terms")?;
                tidy_at = tidy_at.max(2 * product.len());
            }
        }
        Ok(product.into_iter().collect())
    }

    fn coefficient_bits(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.bits()).max().unwrap_or(0)
    }

    pub fn pow(&self, exponent: &Int, budget: &Budget) -> Result<UniPoly> {
        require!(!exponent.is_negative(), "a polynomial has no negative powers");
        let power = exponent.saturated();
        let degree = check_degree(self.degree().unwrap_or(0).saturating_mul(power))?;
        if self.terms.len() <= 1 {
            let coefficient = self.coefficient(self.degree().unwrap_or(0));
            return Ok(UniPoly::term(degree, coefficient.pow(exponent, budget)?));
        }
        check_dense_degree(power)?;
        (0..power).try_fold(UniPoly::constant(1), |product, _| product.mul(self, budget))
    }

    pub fn evaluate(&self, point: &Rat, budget: &Budget) -> Result<Rat> {
        self.terms.iter().try_fold(Rat::ZERO, |sum, (degree, c)| {
            budget.check()?;
            Ok(&sum + &(c * &point.pow(&(*degree).into(), budget)?))
        })
    }

    /// self(inner), by Horner's rule over the gaps between degrees.
    pub fn compose(&self, inner: &UniPoly, budget: &Budget) -> Result<UniPoly> {
        let mut value = UniPoly::default();
        for (index, (degree, c)) in self.terms.iter().enumerate().rev() {
            let gap = degree - index.checked_sub(1).map_or(0, |below| self.terms[below].0);
            value = value
                .add(&UniPoly::constant(c.clone()))
                .mul(&inner.pow(&gap.into(), budget)?, budget)?;
        }
        Ok(value)
    }

    /// p(t) - p(t - 1)
    pub fn difference(&self, budget: &Budget) -> Result<UniPoly> {
        Ok(self.sub(&self.compose(&UniPoly::linear(-1), budget)?))
    }

    /// p(p - 1)⋯(p - k + 1)/k!
    pub fn binomial(&self, k: u64, budget: &Budget) -> Result<UniPoly> {
        check_dense_degree(k)?;
        let falling = (0..k).try_fold(UniPoly::constant(1), |product, i| {
            product.mul(&self.sub(&UniPoly::constant(i)), budget)
        })?;
        Ok(falling.scaled(&Rat::from(factorial(k, budget)?).inverse()))
    }

    /// The terms, ascending, each as its coefficient and its power of t.
    pub fn shown_terms(&self) -> impl DoubleEndedIterator<Item = (&Rat, Option<String>)> {
        self.terms.iter().map(|(degree, c)| match degree {
            0 => (c, None),
            1 => (c, Some("t".to_string())),
            _ => (c, Some(format!("t^{degree}"))),
        })
    }
}

/// Guards the work that makes every coefficient up to a degree, each of about that many digits.
pub fn check_dense_degree(degree: u64) -> Result<()> {
    if degree > 10_000 {
        return Err(too_large!("a polynomial in t is expanded in full only up to degree 10000"));
    }
    Ok(())
}

/// By the values at large t.
impl Ord for UniPoly {
    fn cmp(&self, other: &UniPoly) -> Ordering {
        self.sub(other).terms.last().map_or(Ordering::Equal, |(_, lead)| lead.cmp(&Rat::ZERO))
    }
}

impl PartialOrd for UniPoly {
    fn partial_cmp(&self, other: &UniPoly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for UniPoly {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write_sum(self.shown_terms().rev(), out)
    }
}
