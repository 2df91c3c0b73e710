//! Kernels of monomial maps (Hoşten and Sturmfels, 1995).
//!
//! A basis of the integer relations among the exponents gives binomials, and the kernel is their
//! saturation by all the variables. Each variable is raised to the degree of its image, which makes
//! the binomials homogeneous. A Gröbner basis of differences of monomials is the same over every
//! field, so one prime field serves for all.

use super::revlex;
use super::variables::ideal_of;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::linear::dot;
use crate::algebra::poly::Term;
use crate::algebra::{Budget, Field, Int, Monomial, Order, Poly, Rat, Result, Ring, limits};
use std::collections::BTreeSet;

const WORKING_FIELD: Field = Field::Prime(32003);

fn subtract_multiple(row: &mut [Int], factor: &Int, other: &[Int]) {
    for (entry, own) in row.iter_mut().zip(other) {
        *entry = &*entry - &(factor * own);
    }
}

/// A basis of the integer vectors a for which the product of the u_i^a_i is 1: Euclid's algorithm
/// clears one variable after another from rows that remember where they came from.
fn relations(monomials: &[&Monomial], budget: &Budget) -> Result<Vec<Vec<Int>>> {
    let count = monomials.len();
    budget.reserve(count as u64 * count as u64, size_of::<Int>())?;
    let unit_row = |index| (0..count).map(|own| Int::from(u32::from(own == index))).collect();
    let mut rows: Vec<Vec<Int>> = (0..count).map(unit_row).collect();
    let variables: BTreeSet<usize> = monomials.iter().flat_map(|u| u.support()).collect();
    for variable in variables {
        let exponents: Vec<Int> = monomials.iter().map(|u| u.exponent(variable).into()).collect();
        let mut pivot: Option<Vec<Int>> = None;
        for mut row in std::mem::take(&mut rows) {
            budget.check()?;
            let mut value = dot(&row, &exponents);
            if pivot.is_none() && !value.is_zero() {
                pivot = Some(row);
                continue;
            }
            while let Some(pivot) = pivot.as_mut().filter(|_| !value.is_zero()) {
                let (quotient, remainder) = value.div_mod(&dot(pivot, &exponents));
                subtract_multiple(&mut row, &quotient, pivot);
                if !remainder.is_zero() {
                    std::mem::swap(&mut row, pivot);
                }
                value = dot(&row, &exponents);
            }
            rows.push(row);
        }
    }
    shorten(&mut rows, budget)?;
    Ok(rows)
}

/// Subtracts multiples of the rows from each other while that shortens one, for low degrees.
fn shorten(rows: &mut [Vec<Int>], budget: &Budget) -> Result<()> {
    let two = Int::from(2);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for index in 0..rows.len() {
            let other = rows[index].clone();
            let norm = dot(&other, &other);
            for (_, row) in rows.iter_mut().enumerate().filter(|(own, _)| *own != index) {
                budget.check()?;
                let twice = &two * &dot(row, &other);
                if twice.abs() > norm {
                    let (nearest, _) = (&twice + &norm).div_mod(&(&two * &norm));
                    subtract_multiple(row, &nearest, &other);
                    has_changed = true;
                }
            }
        }
    }
    Ok(())
}

/// Marks the variables that are invertible modulo the binomials once the marked ones are.
fn spread_units(is_unit: &mut [bool], binomials: &[Poly], budget: &Budget) -> Result<()> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        budget.check()?;
        for f in binomials {
            if f.terms().iter().any(|(u, _)| u.support().all(|variable| is_unit[variable])) {
                for variable in f.terms().iter().flat_map(|(u, _)| u.support()) {
                    has_changed |= !std::mem::replace(&mut is_unit[variable], true);
                }
            }
        }
    }
    Ok(())
}

/// The saturation by all variables. Those that the others make invertible can be left out.
fn saturate(mut ideal: PolyIdeal, budget: &Budget) -> Result<PolyIdeal> {
    let mut is_unit = vec![true; ideal.ring().variables()];
    for (u, _) in ideal.gens().iter().flat_map(Poly::terms) {
        u.support().for_each(|variable| is_unit[variable] = false);
    }
    while let Some(variable) = is_unit.iter().rposition(|is_unit| !is_unit) {
        ideal = revlex::by_power(&ideal, variable, u32::MAX, budget)?;
        is_unit[variable] = true;
        spread_units(&mut is_unit, &ideal.gens(), budget)?;
    }
    ideal.canonical(budget)
}

/// A map that sends each variable to a term or to 0.
struct MonomialMap<'a> {
    source: Ring,
    images: &'a [Poly],
    /// The degrees of the images, over their greatest common divisor.
    weights: Vec<u64>,
}

impl MonomialMap<'_> {
    /// The homogeneous binomial of a relation among the images of these variables.
    fn binomial(&self, relation: &[Int], variables: &[usize], ring: Ring) -> Result<Poly> {
        let mut positive = Monomial::one();
        let mut negative = Monomial::one();
        for (entry, &variable) in relation.iter().zip(variables) {
            let exponent = entry.abs().saturated().saturating_mul(self.weights[variable]);
            let side = if entry.is_negative() { &mut negative } else { &mut positive };
            side.push(variable, limits::check_exponent(exponent)?);
        }
        Poly::monomial(ring, positive).sub(&Poly::monomial(ring, negative))
    }

    /// The monomial of the source that a raised one stands for, and the coefficient of its image.
    fn lowered(&self, raised: &Monomial, budget: &Budget) -> Result<Term> {
        let field = self.source.field();
        let mut monomial = Monomial::one();
        let mut coefficient = Rat::ONE;
        for (variable, exponent) in raised.powers() {
            let exponent = u64::from(exponent) / self.weights[variable];
            monomial.push(variable, limits::check_exponent(exponent)?);
            let (_, factor) = &self.images[variable].terms()[0];
            coefficient = field.mul(&coefficient, &field.pow(factor, &exponent.into(), budget)?);
        }
        Ok((monomial, coefficient))
    }

    /// The monic element of the kernel that a binomial of the working ring stands for.
    fn restored(&self, binomial: &Poly, budget: &Budget) -> Result<Poly> {
        let mut sides = Vec::new();
        for (raised, _) in binomial.terms() {
            sides.push(self.lowered(raised, budget)?);
        }
        sides.sort_by(|(u, _), (v, _)| Order::Grevlex.compare(v, u));
        let (high, high_value) = &sides[0];
        let (low, low_value) = &sides[1];
        let tail = Poly::term(Some(self.source), low.clone(), high_value.clone());
        Poly::monomial(self.source, high.clone()).sub(&tail.divide(low_value)?)
    }
}

/// Each image has at most one term.
pub fn kernel(source: Ring, images: &[Poly], budget: &Budget) -> Result<PolyIdeal> {
    let degrees: Vec<u64> = images.iter().map(|f| f.degree().unwrap_or(0)).collect();
    let common = degrees.iter().fold(Int::ZERO, |common, &degree| common.gcd(&degree.into()));
    let weights = degrees.iter().map(|degree| degree / common.saturated().max(1)).collect();
    let map = MonomialMap { source, images, weights };
    let (constants, variables): (Vec<usize>, Vec<usize>) =
        (0..images.len()).partition(|&variable| degrees[variable] == 0);
    let mut gens = Vec::new();
    for variable in constants {
        let value = Poly::constant(Some(source), images[variable].as_constant()?);
        gens.push(Poly::monomial(source, Monomial::power(variable, 1)).sub(&value)?);
    }
    let terms = variables.iter().flat_map(|&variable| images[variable].terms());
    let monomials: Vec<&Monomial> = terms.map(|(u, _)| u).collect();
    let working = source.over(WORKING_FIELD)?;
    let mut binomials = Vec::new();
    for relation in relations(&monomials, budget)? {
        binomials.push(map.binomial(&relation, &variables, working)?);
    }
    let toric = saturate(PolyIdeal::new(working, &binomials)?, budget)?;
    gens.extend(ideal_of(source, &toric.gens(), |f| map.restored(f, budget), budget)?.gens());
    PolyIdeal::new(source, &gens)
}
