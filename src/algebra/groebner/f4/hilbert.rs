//! Lets a known Hilbert series say how many elements each degree still lacks (Traverso, "Hilbert
//! functions and the Buchberger algorithm"). Once they are found, the other pairs reduce to 0.

use crate::algebra::hilbert::numerator;
use crate::algebra::{Budget, Field, Ideal, Monomial, Result, Ring, RingKind, UniPoly};

/// The numerator of the Hilbert series that some minimal monomials leave.
pub fn numerator_of(leads: Vec<Monomial>, budget: &Budget) -> Result<UniPoly> {
    // The numerator does not depend on the variables that do not occur.
    let variables = leads.iter().filter_map(Monomial::last_variable).max().unwrap_or(0) + 1;
    let ring = Ring::numbered(Field::Rationals, RingKind::Polynomial, variables)?;
    numerator(&Ideal::from_unordered(ring, leads), budget)
}

/// That of a complete intersection of forms of these degrees.
pub fn complete_intersection(
    degrees: impl Iterator<Item = u64>,
    budget: &Budget,
) -> Result<UniPoly> {
    let one = UniPoly::constant(1);
    let mut factors = degrees.map(|degree| one.sub(&UniPoly::term(degree, 1)));
    factors.try_fold(one.clone(), |product, factor| product.mul(&factor, budget))
}

/// What the leading monomials so far lack, in the least degree in which they lack anything.
pub enum Deficit {
    None,
    InDegree {
        degree: i64,
        count: usize,
    },
    /// They are more than the series allows, as may happen modulo an unlucky prime.
    Negative,
}

pub fn deficit(leads: Vec<Monomial>, expected: &UniPoly, budget: &Budget) -> Result<Deficit> {
    let excess = numerator_of(leads, budget)?.sub(expected);
    let Some((degree, count)) = excess.terms().first() else { return Ok(Deficit::None) };
    Ok(match count.numerator().to() {
        Some(count) => Deficit::InDegree { degree: *degree as i64, count },
        None => Deficit::Negative,
    })
}
