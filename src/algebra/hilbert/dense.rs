//! Pivoting in few variables with small exponents, where parts seldom split or repeat.
//!
//! Each leaf adds its terms straight into one array, so nothing is returned or multiplied on the
//! way up. The powers of single variables that pivots leave behind are kept apart, as the corner of
//! a box. The first levels of the tree are shared out among the threads.

use crate::algebra::masks::{Exponents, Lanes};
use crate::algebra::{Budget, Monomial, Result, deeper};

/// Problems with fewer generators are not worth a thread.
const SHARED_SIZE: usize = 40;
const SHARES: usize = 256;

#[derive(Clone)]
struct Problem<const N: usize> {
    /// The minimal generators with more than one variable.
    mixed: Vec<Lanes<N>>,
    /// The exponent of each variable's own power in the ideal, or 0.
    corner: Lanes<N>,
    shift: usize,
}

impl<const N: usize> Problem<N> {
    /// Files a minimal generator under `mixed` or `corner`.
    #[inline]
    fn add(&mut self, u: Lanes<N>) {
        if u.0.iter().map(|&exponent| u8::from(exponent > 0)).sum::<u8>() > 1 {
            self.mixed.push(u);
        } else {
            let (Lanes(own), Lanes(old)) = (u, self.corner);
            let newer = |lane: usize| if own[lane] > 0 { own[lane] } else { old[lane] };
            self.corner = Lanes(std::array::from_fn(newer));
        }
    }

    /// Becomes I + p for a pivot p, and writes I : p to `colon`.
    fn split(&mut self, colon: &mut Problem<N>, cleared: &mut Vec<Lanes<N>>) {
        let mut counts = [0u32; N];
        for u in &self.mixed {
            for (count, exponent) in counts.iter_mut().zip(u.0) {
                *count += u32::from(exponent > 0);
            }
        }
        let variable = (0..N).max_by_key(|&lane| counts[lane]).unwrap_or(0);
        self.mixed.sort_unstable_by_key(|u| u.0[variable]);
        // The median of those that have the variable, which come last.
        let median = self.mixed.len() - (counts[variable] as usize).div_ceil(2);
        let exponent = self.mixed[median].0[variable];
        let lowered = |mut u: Lanes<N>| {
            u.0[variable] = u.0[variable].saturating_sub(exponent);
            u
        };
        colon.corner = lowered(self.corner);
        colon.shift = self.shift + usize::from(exponent);
        colon.mixed.clear();
        cleared.clear();
        // Only a generator that loses the variable can come to divide another, and then only one
        // that had less of it.
        for u in self.mixed.iter().rev().map(|u| lowered(*u)) {
            if u.0[variable] > 0 {
                colon.add(u);
            } else if !cleared.iter().any(|other| other.divides(&u)) {
                cleared.push(u);
                colon.add(u);
            }
        }
        self.mixed.truncate(self.mixed.partition_point(|u| u.0[variable] < exponent));
        self.corner.0[variable] = exponent;
    }
}

struct Solver<'a, const N: usize> {
    /// A leaf adds at most 2^34 here in all, so this cannot overflow in a lifetime of leaves.
    total: Vec<i128>,
    product: Vec<i64>,
    cleared: Vec<Lanes<N>>,
    spare: Vec<Problem<N>>,
    budget: &'a Budget,
}

impl<const N: usize> Solver<'_, N> {
    fn solve(&mut self, problem: &mut Problem<N>) -> Result<()> {
        self.budget.check()?;
        let mut colon = self.spare.pop().unwrap_or_else(|| problem.clone());
        while problem.mixed.len() > 2 {
            problem.split(&mut colon, &mut self.cleared);
            if colon.mixed.len() > SHARED_SIZE {
                deeper(|| self.solve(&mut colon))?;
            } else {
                self.solve(&mut colon)?;
            }
        }
        self.spare.push(colon);
        self.add_box(problem, Lanes([0; N]), 1);
        for &u in &problem.mixed {
            self.add_box(problem, u, -1);
        }
        if let [u, v] = problem.mixed[..] {
            self.add_box(problem, u.lcm(&v), 1);
        }
        Ok(())
    }

    /// Adds the numerator for the multiples of u within the box.
    fn add_box(&mut self, problem: &Problem<N>, u: Lanes<N>, sign: i64) {
        self.product.clear();
        self.product.push(sign);
        for (side, used) in problem.corner.0.into_iter().zip(u.0).filter(|&(side, _)| side > 0) {
            // Multiplies by 1 - t^step.
            let step = usize::from(side - used);
            let length = self.product.len();
            self.product.resize(length + step, 0);
            for degree in (0..length).rev() {
                self.product[degree + step] -= self.product[degree];
            }
        }
        let start = problem.shift + u.degree() as usize;
        for (sum, term) in self.total[start..].iter_mut().zip(&self.product) {
            *sum += i128::from(*term);
        }
    }
}

pub fn numerator<const N: usize>(gens: &[Monomial], budget: &Budget) -> Result<Vec<i128>> {
    let mut whole = Problem { mixed: Vec::new(), corner: Lanes([0; N]), shift: 0 };
    for u in gens {
        whole.add(Lanes::pack(u));
    }
    let length = whole.mixed.iter().fold(whole.corner, |all, u| all.lcm(u)).degree() as usize + 1;
    let mut shares = vec![whole];
    while shares.len() < SHARES
        && let Some(largest) = shares.iter_mut().max_by_key(|share| share.mixed.len())
        && largest.mixed.len() >= SHARED_SIZE
    {
        budget.check()?;
        let mut colon = largest.clone();
        largest.split(&mut colon, &mut Vec::new());
        shares.push(colon);
    }
    let totals = budget.parallel(shares, |mut share| {
        let mut solver = Solver {
            total: vec![0; length],
            product: Vec::new(),
            cleared: Vec::new(),
            spare: Vec::new(),
            budget,
        };
        solver.solve(&mut share).map(|()| solver.total)
    });
    let mut coefficients = vec![0; length];
    for total in totals {
        for (sum, term) in coefficients.iter_mut().zip(total?) {
            *sum += term;
        }
    }
    Ok(coefficients)
}
