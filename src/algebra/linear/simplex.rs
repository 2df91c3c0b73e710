//! Solves linear inequalities exactly, by the dual simplex method with Bland's rule, which cannot
//! cycle (Chvátal, Linear Programming, chapters 3 and 10).

use crate::algebra::{Budget, Rat, Result};

/// A point x ≥ 0 with row·(x, 1) ≥ 0 for every row, and of these one with the least sum.
pub fn feasible_point(
    mut rows: Vec<Vec<Rat>>,
    unknowns: usize,
    budget: &Budget,
) -> Result<Option<Vec<Rat>>> {
    // Each row gives a basic variable in terms of those of the columns, and then its value.
    let mut columns: Vec<usize> = (0..unknowns).collect();
    let mut basic: Vec<usize> = (unknowns..unknowns + rows.len()).collect();
    let mut costs = vec![Rat::ONE; unknowns + 1];
    while let Some(leaving) = (0..rows.len())
        .filter(|&row| rows[row][unknowns].is_negative())
        .min_by_key(|&row| basic[row])
    {
        let mut pivot = std::mem::take(&mut rows[leaving]);
        let rising = (0..unknowns).filter(|&column| pivot[column] > Rat::ZERO);
        // No variable can raise this row, so it stays negative everywhere.
        let Some(entering) = rising
            .min_by_key(|&column| (&costs[column] * &pivot[column].inverse(), columns[column]))
        else {
            return Ok(None);
        };
        // The row is solved for the entering variable, whose column the leaving one takes.
        let scale = -&pivot[entering].inverse();
        pivot[entering] = (-1).into();
        for entry in &mut pivot {
            *entry = &*entry * &scale;
        }
        for row in rows.iter_mut().filter(|row| !row.is_empty()).chain([&mut costs]) {
            budget.check()?;
            let factor = std::mem::replace(&mut row[entering], Rat::ZERO);
            if !factor.is_zero() {
                for (entry, own) in row.iter_mut().zip(&pivot) {
                    *entry = &*entry + &(&factor * own);
                }
            }
        }
        rows[leaving] = pivot;
        std::mem::swap(&mut basic[leaving], &mut columns[entering]);
    }
    let mut point = vec![Rat::ZERO; unknowns];
    for (variable, row) in basic.into_iter().zip(rows) {
        if variable < unknowns {
            point[variable] = row[unknowns].clone();
        }
    }
    Ok(Some(point))
}
