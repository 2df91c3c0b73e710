//! Gotzmann's and Macaulay's decompositions of a Hilbert polynomial (Alberelli–Lella, §2;
//! Moore–Nagel, Theorem 2.3).
//!
//! Gotzmann's terms are C(t + k - e, k) for e = 0, 1, 2, …, with k descending. In the basis
//! C(t + k, k), all the terms with one k have a closed sum, so each k takes a few binomials however
//! many terms it has.

use crate::algebra::numbers::{binomial, multichoose};
use crate::algebra::univariate::check_dense_degree;
use crate::algebra::{
    Budget, Ideal, Int, Monomial, Rat, Result, Ring, UniPoly, brief, invalid, limits, require,
};

/// An integer-valued polynomial, by its coordinates in the basis C(t + k, k).
#[derive(Clone, Debug)]
pub struct Coordinates(pub Vec<Int>);

impl Coordinates {
    /// The coordinate k is the k-th difference at -1.
    fn of(p: &UniPoly, budget: &Budget) -> Result<Option<Coordinates>> {
        let count = p.degree().map_or(0, |degree| degree + 1);
        check_dense_degree(count)?;
        let values = differences(p, &Int::Small(-1), count as usize, budget)?;
        let integers: Option<Vec<Int>> =
            values.iter().map(|value| value.as_int().cloned()).collect();
        Ok(integers.map(Coordinates))
    }

    /// Subtracts `times` the term C(t + level - degree, level).
    pub fn remove(
        &mut self,
        level: usize,
        degree: &Int,
        times: &Int,
        budget: &Budget,
    ) -> Result<()> {
        let Coordinates(coordinates) = self;
        for i in 0..=level {
            let product = &binomial(degree, &i.into(), budget)? * times;
            coordinates[level - i] -= &product.alternated(i as u64);
        }
        Ok(())
    }

    /// Subtracts the terms of one level whose degrees run from `start` up to `end`, left out.
    pub fn remove_run(
        &mut self,
        level: usize,
        start: &Int,
        end: &Int,
        budget: &Budget,
    ) -> Result<()> {
        let Coordinates(coordinates) = self;
        for i in 0..=level {
            let lower = Int::from(i + 1);
            let sum = &binomial(end, &lower, budget)? - &binomial(start, &lower, budget)?;
            coordinates[level - i] -= &sum.alternated(i as u64);
        }
        Ok(())
    }
}

/// p, Δp, Δ²p, … at one point.
fn differences(p: &UniPoly, point: &Int, count: usize, budget: &Budget) -> Result<Vec<Rat>> {
    let mut values = (0..count as i64)
        .map(|back| p.evaluate(&(point - back).into(), budget))
        .collect::<Result<Vec<_>>>()?;
    for order in 1..count {
        budget.check()?;
        for index in (order..count).rev() {
            values[index] = &values[index - 1] - &values[index];
        }
    }
    Ok(values)
}

#[derive(Clone, Debug)]
pub struct Decomposition {
    pub polynomial: UniPoly,
    pub coordinates: Coordinates,
    /// Moore–Nagel's [a0..ad]: how many of Gotzmann's terms have each degree.
    pub exponents: Vec<Int>,
}

impl Decomposition {
    /// The decomposition, or why there is none.
    pub fn attempt(
        p: &UniPoly,
        budget: &Budget,
    ) -> Result<std::result::Result<Decomposition, String>> {
        let Some(coordinates) = Coordinates::of(p, budget)? else {
            return Ok(Err("its values are not all integers".into()));
        };
        let mut rest = coordinates.clone();
        let mut used = Int::ZERO;
        let mut exponents = vec![Int::ZERO; coordinates.0.len()];
        for level in (0..exponents.len()).rev() {
            exponents[level] = rest.0[level].clone();
            if exponents[level].is_negative() {
                return Ok(Err(format!(
                    "Gotzmann's decomposition would have {} terms of degree {level}",
                    brief(&exponents[level])
                )));
            }
            let end = &used + &exponents[level];
            rest.remove_run(level, &used, &end, budget)?;
            used = end;
        }
        Ok(Ok(Decomposition { polynomial: p.clone(), coordinates, exponents }))
    }

    pub fn of(p: &UniPoly, budget: &Budget) -> Result<Decomposition> {
        Decomposition::attempt(p, budget)?
            .map_err(|reason| invalid!("{} is no Hilbert polynomial: {reason}", brief(p)))
    }

    pub fn gotzmann_number(&self) -> Int {
        self.exponents.iter().cloned().sum()
    }

    /// The Gotzmann number of a Hilbert polynomial, or `cap` if that is less. The numbers of terms
    /// can square from one level to the next, so this stops at the first that passes the cap.
    pub fn capped_number(p: &UniPoly, cap: u64, budget: &Budget) -> Result<u64> {
        let Some(mut rest) = Coordinates::of(p, budget)? else { return Ok(0) };
        let mut used = Int::ZERO;
        for level in (0..rest.0.len()).rev() {
            let end = &used + &rest.0[level];
            if end.saturated() >= cap {
                return Ok(cap);
            }
            rest.remove_run(level, &used, &end, budget)?;
            used = end;
        }
        Ok(used.saturated())
    }

    /// Moore–Nagel's [b0..bd].
    pub fn macaulay(&self) -> Vec<Int> {
        (0..self.exponents.len())
            .map(|level| self.exponents[level..].iter().cloned().sum())
            .collect()
    }

    /// Gotzmann's term at this position, from 0.
    pub fn term(&self, position: &Int, budget: &Budget) -> Result<Option<UniPoly>> {
        let Some(level) = self.macaulay().iter().rposition(|end| position < end) else {
            return Ok(None);
        };
        let upper = UniPoly::linear(&Int::from(level) - position);
        Ok(Some(upper.binomial(level as u64, budget)?))
    }

    /// Whether some quotient of a ring in so many variables has the polynomial.
    pub fn fits(&self, variables: usize) -> bool {
        self.exponents.len() < variables
            || self.exponents.len() == variables && self.gotzmann_number() == Int::ONE
    }

    fn require_room(&self, ring: Ring) -> Result<usize> {
        let variables = ring.require_polynomial("a Hilbert polynomial")?.variables();
        require!(
            self.fits(variables),
            "{} needs at least {} variables, and the ring has {variables}",
            brief(&self.polynomial),
            self.exponents.len() + 1
        );
        Ok(variables)
    }

    /// The saturated lex ideal, or its double saturation.
    pub fn lex_ideal(&self, ring: Ring, doubly_saturated: bool, budget: &Budget) -> Result<Ideal> {
        let Some(first) = (self.require_room(ring)? - 1).checked_sub(self.exponents.len()) else {
            return Ok(Ideal::zero(ring));
        };
        let mut gens: Vec<_> = (0..first).map(|variable| Monomial::power(variable, 1)).collect();
        let mut last = Monomial::one();
        let exponents = self.exponents.iter().skip(doubly_saturated.into()).rev();
        for (variable, exponent) in (first..).zip(exponents) {
            last.push(variable, limits::check_exponent(exponent.saturated())?);
            gens.push(last.times_variable(variable)?);
        }
        gens.push(last);
        Ideal::new(ring, gens, budget)
    }

    /// For each i, the monomials of this degree in the first n - i variables that the ideal has.
    pub fn ideal_dimensions(
        &self,
        variables: usize,
        degree: &Int,
        budget: &Budget,
    ) -> Result<Vec<Int>> {
        let values = differences(&self.polynomial, degree, self.exponents.len(), budget)?;
        let outside = |i: usize| values.get(i).map_or(&Int::ZERO, Rat::numerator);
        (0..variables)
            .map(|i| Ok(&multichoose(variables - i, degree.clone(), budget)? - outside(i)))
            .collect()
    }

    /// Alberelli–Lella, the solution of system 4.
    pub fn growth_vector(&self, ring: Ring, degree: &Int, budget: &Budget) -> Result<Vec<Int>> {
        let dimensions = self.ideal_dimensions(self.require_room(ring)?, degree, budget)?;
        Ok(dimensions
            .iter()
            .enumerate()
            .map(|(i, own)| own - dimensions.get(i + 1).unwrap_or(&Int::ZERO))
            .collect())
    }
}
