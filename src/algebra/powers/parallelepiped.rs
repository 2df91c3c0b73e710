//! The lattice points of a simplicial cone whose coordinates in its vectors are all below 1.
//!
//! With those vectors they generate all lattice points of the cone. Their coordinates form a group
//! modulo 1, which the rows of the inverse matrix generate (Bruns and Ichim, Normaliz: algorithms
//! for affine monoids and rational cones). A unit vector only rounds an exponent up, so it is left
//! out of the matrix together with its variable.

use super::newton::Newton;
use crate::algebra::{Budget, Int, Monomial, Result, limits};
use rustc_hash::FxHashSet;

/// The greatest determinant for which the points are listed.
const MOST_POINTS: u32 = 1 << 16;

/// A point (exponents, height) of the Rees cone.
pub struct Point {
    pub exponents: Monomial,
    pub height: i64,
}

/// The inverse of a matrix is these rows over the determinant, up to sign.
struct Inverse {
    rows: Vec<Vec<Int>>,
    determinant: Int,
}

/// Of a regular matrix, by Bareiss's elimination, in which every division is exact.
fn inverse(mut rows: Vec<Vec<Int>>, budget: &Budget) -> Result<Inverse> {
    let size = rows.len();
    for (index, row) in rows.iter_mut().enumerate() {
        row.extend((0..size).map(|column| Int::from(i64::from(column == index))));
    }
    let mut previous = Int::ONE;
    for column in 0..size {
        let found = (column..size).find(|&row| !rows[row][column].is_zero());
        rows.swap(column, found.unwrap_or(column));
        let pivot = std::mem::take(&mut rows[column]);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            budget.check()?;
            let factor = row[column].clone();
            if factor.is_zero() && pivot[column] == previous {
                continue;
            }
            for (entry, own) in row.iter_mut().zip(&pivot).skip(column) {
                *entry = (&(&*entry * &pivot[column]) - &(&factor * own)).over(&previous);
            }
        }
        previous = pivot[column].clone();
        rows[column] = pivot;
    }
    for row in &mut rows {
        row.drain(..size);
    }
    Ok(Inverse { rows, determinant: previous.abs() })
}

/// All sums of the rows modulo a number, starting with 0.
fn span(rows: &[Vec<Int>], modulus: u32, budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let add = |a: &[u32], b: &[u32]| -> Vec<u32> {
        a.iter().zip(b).map(|(a, b)| (a + b) % modulus).collect()
    };
    let mut group = vec![vec![0; rows.len()]];
    for row in rows {
        let step: Vec<u32> = row.iter().map(|entry| entry.residue(modulus)).collect();
        let subgroup: FxHashSet<Vec<u32>> = group.iter().cloned().collect();
        let mut shift = step.clone();
        while !subgroup.contains(&shift) {
            budget.check()?;
            group.extend(subgroup.iter().map(|element| add(element, &shift)));
            shift = add(&shift, &step);
        }
    }
    Ok(group)
}

/// The points other than 0, or `None` if they are too many.
pub fn points(newton: &Newton, simplex: &[usize], budget: &Budget) -> Result<Option<Vec<Point>>> {
    let n = newton.dimension();
    let gens: Vec<&Monomial> =
        simplex.iter().filter_map(|vector| Some(&newton.gens[vector.checked_sub(n)?])).collect();
    let columns: Vec<usize> = (0..n).filter(|variable| !simplex.contains(variable)).collect();
    let row = |u: &&Monomial| {
        columns.iter().map(|&variable| u.exponent(variable).into()).chain([Int::ONE]).collect()
    };
    let Inverse { rows, determinant } = inverse(gens.iter().map(row).collect(), budget)?;
    let order = match determinant.to::<u32>() {
        Some(1) => return Ok(Some(Vec::new())),
        Some(order) if order <= MOST_POINTS => order,
        _ => return Ok(None),
    };
    let mut points = Vec::new();
    for shares in span(&rows, order, budget)?.iter().skip(1) {
        budget.check()?;
        let mut sums = vec![0u128; n];
        for (u, &share) in gens.iter().zip(shares) {
            for (variable, exponent) in u.powers() {
                sums[variable] += u128::from(share) * u128::from(exponent);
            }
        }
        let mut exponents = Monomial::one();
        for (variable, sum) in sums.into_iter().enumerate() {
            exponents.push(variable, limits::check_exponent(sum.div_ceil(order.into()) as u64)?);
        }
        let height = shares.iter().copied().map(i64::from).sum::<i64>() / i64::from(order);
        points.push(Point { exponents, height });
    }
    Ok(Some(points))
}
