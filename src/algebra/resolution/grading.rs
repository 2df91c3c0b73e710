//! The finest grading for which some polynomials are homogeneous.
//!
//! Its degrees are exponent vectors modulo the differences of two terms of one polynomial. One
//! random linear form modulo a prime that vanishes on the differences stands in for them. That is a
//! grading whatever was drawn: bad luck only makes it coarser.

use crate::algebra::groebner::{Basis, lead};
use crate::algebra::linear::{Arithmetic, Modular, SparseEchelon};
use crate::algebra::{Budget, Monomial, Result};

const PRIME: u32 = (1 << 31) - 1;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Grade {
    pub degree: u64,
    weight: u32,
}

pub struct Grading {
    weights: Vec<u32>,
    /// The number of independent conditions on the weights.
    pub conditions: usize,
}

/// The exponents of u less those of v.
fn difference(u: &Monomial, v: &Monomial) -> Vec<(u32, u32)> {
    let residue = |variable: usize| {
        let difference = i64::from(u.exponent(variable)) - i64::from(v.exponent(variable));
        (variable as u32, difference.rem_euclid(PRIME.into()) as u32)
    };
    u.lcm(v).support().map(residue).collect()
}

impl Grading {
    pub fn finest(basis: &Basis, budget: &Budget) -> Result<Grading> {
        let variables = basis.setting.ring.variables();
        let field = Modular::new(PRIME);
        let mut echelon = SparseEchelon::new(field, variables);
        let mut room = echelon.workspace();
        for element in &basis.elements {
            for (term, _) in &element[1..] {
                let row = difference(&lead(element).monomial, &term.monomial);
                echelon.insert(echelon.reduce(&row, false, &mut room, budget)?);
            }
        }
        let mut random = fastrand::Rng::with_seed(0);
        let mut grading = Grading { weights: vec![0; variables], conditions: 0 };
        for variable in (0..variables).rev() {
            let Some(condition) = echelon.pivot(variable as u32) else {
                grading.weights[variable] = random.u32(..PRIME);
                continue;
            };
            let mut sum = 0;
            for (later, entry) in &condition[1..] {
                field.add_product(&mut sum, entry, &grading.weights[*later as usize]);
            }
            grading.weights[variable] = field.negative(&field.reduce(sum));
            grading.conditions += 1;
        }
        Ok(grading)
    }

    /// The grade of u times something of a known grade.
    pub fn raised(&self, grade: Grade, u: &Monomial) -> Grade {
        let weight = u.powers().fold(u64::from(grade.weight), |sum, (variable, exponent)| {
            (sum + u64::from(self.weights[variable]) * u64::from(exponent)) % u64::from(PRIME)
        });
        Grade { degree: grade.degree + u.degree(), weight: weight as u32 }
    }
}
