//! Determinants and minors of matrices of polynomials.
//!
//! Laplace's expansion, with each smaller minor computed once, never divides and suits entries in
//! many variables (Gentleman and Johnson, 1976). Where it would hold too many minors, Bareiss's
//! fraction-free elimination (1968) takes over, with a cubic number of products.

use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Monomial, Poly, Rat, Result, Ring, limits, require};
use std::collections::BTreeMap;

/// The expansion holds at most so many minors, which is enough for every matrix of 12 rows.
const MOST_MINORS: usize = 1000;

/// Rows of one length, with entries in one commutative ring or in none.
pub struct Matrix {
    ring: Option<Ring>,
    rows: Vec<Vec<Poly>>,
}

impl Matrix {
    pub fn new(mut rows: Vec<Vec<Poly>>) -> Result<Matrix> {
        let ring = Poly::common_ring(None, rows.iter().flatten())?;
        if let Some(ring) = ring {
            ring.require_polynomial("a determinant")?;
        }
        let width = rows.first().map_or(0, Vec::len);
        for row in &mut rows {
            require!(
                row.len() == width,
                "the rows of a matrix must have one length, found {width} and {}",
                row.len()
            );
            for entry in row {
                *entry = entry.placed(ring)?.into_owned();
            }
        }
        Ok(Matrix { ring, rows })
    }

    fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub fn determinant(self, budget: &Budget) -> Result<Poly> {
        require!(
            self.rows.len() == self.width(),
            "a determinant needs a square matrix, found one of {} by {}",
            self.rows.len(),
            self.width()
        );
        self.by_laplace(budget)?.map_or_else(|| self.by_bareiss(budget), Ok)
    }

    fn by_laplace(&self, budget: &Budget) -> Result<Option<Poly>> {
        // The minors of the rows so far that are not 0, by their columns.
        let mut minors = BTreeMap::from([(Vec::new(), Poly::constant(self.ring, Rat::ONE))]);
        for row in &self.rows {
            let mut larger: BTreeMap<Vec<usize>, Poly> = BTreeMap::new();
            for (columns, minor) in &minors {
                for (column, entry) in row.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
                    let Err(place) = columns.binary_search(&column) else { continue };
                    let product = minor.mul(entry, budget)?;
                    let is_even = (columns.len() - place).is_multiple_of(2);
                    let mut columns = columns.clone();
                    columns.insert(place, column);
                    let sum = larger.entry(columns).or_insert_with(|| Poly::zero(self.ring));
                    *sum = if is_even { sum.add(&product)? } else { sum.sub(&product)? };
                }
                if larger.len() > MOST_MINORS {
                    return Ok(None);
                }
            }
            larger.retain(|_, minor| !minor.is_zero());
            minors = larger;
        }
        Ok(Some(minors.into_values().next().unwrap_or_else(|| Poly::zero(self.ring))))
    }

    fn by_bareiss(self, budget: &Budget) -> Result<Poly> {
        let Matrix { ring, mut rows } = self;
        let mut previous = Poly::constant(ring, Rat::ONE);
        let mut is_negated = false;
        for column in 0..rows.len() {
            let usable = (0..rows.len()).filter(|&index| !rows[index][column].is_zero());
            let Some(index) = usable.min_by_key(|&index| rows[index][column].terms().len()) else {
                return Ok(Poly::zero(ring));
            };
            is_negated ^= index % 2 == 1;
            let pivot = rows.remove(index);
            for row in &mut rows {
                for later in column + 1..pivot.len() {
                    let kept = row[later].mul(&pivot[column], budget)?;
                    let minor = kept.sub(&row[column].mul(&pivot[later], budget)?)?;
                    row[later] = exact_quotient(&minor, &previous, budget)?;
                }
            }
            previous = pivot[column].clone();
        }
        Ok(if is_negated { previous.neg() } else { previous })
    }

    /// The ideal of the minors of one size.
    pub fn minors(&self, size: usize, budget: &Budget) -> Result<PolyIdeal> {
        let ring = Ring::known(self.ring)?;
        if size > self.rows.len().min(self.width()) {
            return PolyIdeal::new(ring, &[]);
        }
        let choices = |count: usize| limits::capped_binomial(count as u64, size as u64);
        let count = choices(self.rows.len()).saturating_mul(choices(self.width()));
        limits::check_terms(count, "minors")?;
        let mut minors = Vec::new();
        for rows in subsets(self.rows.len(), size) {
            for columns in subsets(self.width(), size) {
                budget.check()?;
                let part = |&row: &usize| {
                    columns.iter().map(|&column| self.rows[row][column].clone()).collect()
                };
                let square = Matrix { ring: self.ring, rows: rows.iter().map(part).collect() };
                minors.push(square.determinant(budget)?);
            }
        }
        PolyIdeal::new(ring, &minors)?.trimmed(budget)
    }
}

/// The subsets of 0..count of a size that is at most `count`, in dictionary order.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some((0..size).collect()), move |subset: &Vec<usize>| {
        let place = (0..size).rfind(|&place| subset[place] < count - size + place)?;
        Some(subset[..place].iter().copied().chain(subset[place] + 1..).take(size).collect())
    })
}

/// The divisor is not 0, and divides the dividend.
fn exact_quotient(dividend: &Poly, divisor: &Poly, budget: &Budget) -> Result<Poly> {
    let field = dividend.field();
    let (lead, lead_coefficient) = &divisor.terms()[0];
    let inverse = field.inverse(lead_coefficient)?;
    let mut left: BTreeMap<Monomial, Rat> = dividend.terms().iter().cloned().collect();
    let mut quotient = Vec::new();
    while let Some((u, coefficient)) = left.pop_last() {
        budget.check()?;
        if coefficient.is_zero() {
            continue;
        }
        let multiplier = u.colon(lead);
        let factor = field.mul(&coefficient, &inverse);
        for (v, c) in &divisor.terms()[1..] {
            let entry = left.entry(multiplier.times(v)?).or_insert(Rat::ZERO);
            *entry = field.add(entry, &field.neg(&field.mul(&factor, c)));
        }
        quotient.push((multiplier, factor));
    }
    Ok(Poly::from_terms(dividend.ring(), quotient))
}
