//! Integral closure and normality.
//!
//! The closure of the k-th power holds the lattice points of k times the Newton polyhedron (Huneke
//! and Swanson, Integral Closure of Ideals, Rings, and Modules, §1.4). So the ideal is normal exactly
//! when a generator splits off every lattice point of positive height in the Rees cone, and it is
//! enough to try a set of points that holds the cone's Hilbert basis. The parallelepipeds of a
//! triangulation are such a set. Where one of them is too large, the generators of the closures of
//! the powers below the number of variables serve instead (Reid, Roberts and Vitulli, Some results
//! on normal homogeneous ideals).

use super::covering::{minimal_solutions, visit_minimal};
use super::newton::Newton;
use super::parallelepiped;
use super::triangulation::visit_simplices;
use crate::algebra::{Budget, Ideal, Monomial, Result};
use std::ops::ControlFlow::{Break, Continue};

/// Why the walk over the simplices ended early.
enum Obstacle {
    NotNormal,
    TooManyPoints,
}

/// `None` if a parallelepiped is too large.
fn is_normal_by_simplices(newton: &Newton, budget: &Budget) -> Result<Option<bool>> {
    let try_simplex = |simplex: &[usize]| {
        let Some(points) = parallelepiped::points(newton, simplex, budget)? else {
            return Ok(Break(Obstacle::TooManyPoints));
        };
        for point in points {
            if !newton.splits(&point.exponents, point.height, budget)? {
                return Ok(Break(Obstacle::NotNormal));
            }
        }
        Ok(Continue(()))
    };
    Ok(match visit_simplices(newton, try_simplex, budget)? {
        Continue(()) => Some(true),
        Break(Obstacle::NotNormal) => Some(false),
        Break(Obstacle::TooManyPoints) => None,
    })
}

fn is_normal_by_powers(newton: &Newton, budget: &Budget) -> Result<bool> {
    // The points of a parallelepiped are also lower than the number of generators.
    for k in 1..newton.dimension().min(newton.gens.len()) as i64 {
        let try_point =
            |u: Monomial| Ok(if newton.splits(&u, k, budget)? { Continue(()) } else { Break(()) });
        if visit_minimal(&newton.system(k), try_point, budget)?.is_break() {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Ideal {
    /// The generators that are variables, and the others. No other generator has such a variable,
    /// and it changes neither the rest of the closure nor normality.
    fn split_off_variables(&self) -> (&[Monomial], &[Monomial]) {
        self.gens().split_at(self.gens().partition_point(|u| u.degree() <= 1))
    }

    pub fn integral_closure(&self, budget: &Budget) -> Result<Ideal> {
        let ring = self.ring().require_polynomial("the integral closure")?;
        let (variables, others) = self.split_off_variables();
        if others.len() <= 1 || others.iter().all(Monomial::is_squarefree) {
            return Ok(self.clone());
        }
        let newton = Newton::new(others, budget)?;
        let mut gens = minimal_solutions(&newton.system(1), budget)?;
        for u in &mut gens {
            *u = newton.in_ring(u);
        }
        gens.extend_from_slice(variables);
        Ok(Ideal::from_unordered(ring, gens))
    }

    pub fn is_normal(&self, budget: &Budget) -> Result<bool> {
        self.ring().require_polynomial("normality")?;
        let (_, others) = self.split_off_variables();
        if others.len() <= 1 {
            return Ok(true);
        }
        let newton = Newton::new(others, budget)?;
        match is_normal_by_simplices(&newton, budget)? {
            Some(verdict) => Ok(verdict),
            None => is_normal_by_powers(&newton, budget),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Ring, RingKind};

    /// Small input never reaches the second method by itself.
    #[test]
    fn both_proofs_of_normality_agree() -> Result<()> {
        let budget = &Budget::new(1);
        let ring = Ring::numbered(Field::Rationals, RingKind::Polynomial, 4)?;
        let mut random = fastrand::Rng::with_seed(1);
        let mut verdicts = Vec::new();
        for _ in 0..60 {
            let mut monomial = || Monomial::from_exponents(&[(); 4].map(|()| random.u32(0..4)));
            let ideal = Ideal::new(ring, (0..5).map(|_| monomial()).collect(), budget)?;
            let closure = ideal.integral_closure(budget)?;
            let newton = Newton::new(closure.gens(), budget)?;
            let verdict = is_normal_by_powers(&newton, budget)?;
            assert_eq!(is_normal_by_simplices(&newton, budget)?, Some(verdict), "{closure}");
            verdicts.push(verdict);
        }
        assert!(verdicts.contains(&true) && verdicts.contains(&false));
        Ok(())
    }
}
