//! The Betti numbers of a stable ideal (Eliahou–Kervaire; Amata, formula 3).
//!
//! A generator of degree d whose packed last variable is m, from 0, adds C(m, i) to column i of
//! row d. So a row is Σ (1 + s)^m over the generators of its degree.

use super::{Betti, Entry};
use crate::algebra::spread::ShapeEntry;
use crate::algebra::{Budget, Ideal, Int, Result};
use std::ops::AddAssign;

/// With so few, no Betti number of a stable ideal that fits in memory overflows a word.
pub const FEW_VARIABLES: usize = 12;

/// Adds the row of a degree in which `counts[m]` generators end in variable m. It uses up `counts`.
#[inline(always)]
fn add_row<N>(
    entries: &mut Vec<Entry>,
    degree: u64,
    counts: &mut [N],
    poll: impl Fn() -> Result<()>,
) -> Result<()>
where
    N: Default + Into<Int> + for<'a> AddAssign<&'a N>,
{
    // From Σ counts[m]·s^m to Σ counts[m]·(1 + s)^m, by Horner's rule in place.
    for start in 0..counts.len() - 1 {
        poll()?;
        let Some((mut higher, lower)) = counts[start..].split_last_mut() else { break };
        for count in lower.iter_mut().rev() {
            *count += higher;
            higher = count;
        }
    }
    entries.extend(counts.iter_mut().enumerate().map(|(column, value)| Entry {
        column,
        degree: degree as i64 + column as i64,
        value: std::mem::take(value).into(),
    }));
    Ok(())
}

pub fn of_shape(shape: &[ShapeEntry], budget: &Budget) -> Result<Betti> {
    let mut entries = Vec::with_capacity(2 * shape.len());
    let mut counts = Vec::new();
    for of_degree in shape.chunk_by(|a, b| a.degree == b.degree) {
        counts.clear();
        for entry in of_degree {
            counts.resize(entry.last, Int::ZERO);
            counts.push(Int::from(entry.count));
        }
        add_row(&mut entries, of_degree[0].degree, &mut counts, || budget.check())?;
    }
    Ok(Betti::from_rows(entries))
}

/// For the ideals of a search, which come by the million: it counts on the stack, in machine words.
pub fn in_few_variables(ideal: &Ideal) -> Result<Betti> {
    let mut entries = Vec::with_capacity(16);
    for of_degree in ideal.gens().chunk_by(|u, v| u.degree() == v.degree()) {
        let mut counts = [0i64; FEW_VARIABLES];
        let mut highest = 0;
        for u in of_degree {
            let last = u.last_variable().unwrap_or(0);
            counts[last] += 1;
            highest = highest.max(last);
        }
        add_row(&mut entries, of_degree[0].degree(), &mut counts[..=highest], || Ok(()))?;
    }
    Ok(Betti::from_rows(entries))
}
