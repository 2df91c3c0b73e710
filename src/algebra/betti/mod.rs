//! Graded Betti numbers of monomial ideals.
//!
//! A stable ideal has them by the formula in `eliahou_kervaire`. Any other is split into parts that
//! share no variable, whose resolutions multiply, and each part goes to `mayer_vietoris`, or
//! to `hochster` if it is an edge ideal in few variables.

mod eliahou_kervaire;
mod hochster;
mod homology;
mod matching;
mod mayer_vietoris;
mod table;

pub use homology::{Homology, Numbers};
pub use table::{Betti, Entry};

use super::ideal::independent_parts;
use super::numbers::multichoose;
use super::spread::ShapeEntry;
use super::{Budget, Ideal, Monomial, Result, limits};
use eliahou_kervaire::FEW_VARIABLES;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A Betti number of an ideal in one multidegree.
pub struct Multigraded {
    pub column: usize,
    pub multidegree: Monomial,
    pub count: u64,
}

impl Multigraded {
    fn place(&self) -> (usize, &Monomial) {
        (self.column, &self.multidegree)
    }
}

/// The numbers that are not 0 in these columns, by column and then by multidegree.
pub fn multigraded(
    ideal: &Ideal,
    columns: RangeInclusive<usize>,
    budget: &Budget,
) -> Result<Vec<Multigraded>> {
    if *columns.start() >= ideal.gens().len().min(ideal.ring().variables()) {
        return Ok(Vec::new());
    }
    let field = ideal.ring().field();
    let mut numbers = mayer_vietoris::multigraded(ideal.gens(), columns, field, budget)?;
    numbers.sort_unstable_by(|a, b| a.place().cmp(&b.place()));
    Ok(numbers)
}

/// A direction in which a table ends.
#[derive(Clone, Copy)]
pub enum Extent {
    LastRow,
    LastColumn,
}

impl Extent {
    /// How far out an entry of a quotient lies.
    fn of(self, column: usize, degree: u64) -> u64 {
        match self {
            Extent::LastRow => degree.saturating_sub(column as u64),
            Extent::LastColumn => column as u64,
        }
    }

    fn of_table(self, table: &Betti) -> u64 {
        let reach = |entry: &Entry| self.of(entry.column, entry.degree as u64);
        table.rows().iter().map(reach).max().unwrap_or(0)
    }
}

/// The regularity or the projective dimension of the quotient by an ideal that is not the unit
/// ideal, read in a polynomial ring. Both add up over parts that share no variable.
pub fn extent_of_quotient(ideal: &Ideal, extent: Extent, budget: &Budget) -> Result<u64> {
    let field = ideal.ring().field();
    if is_tiny(ideal)
        && let Some(table) = hochster::of_quotient(ideal.gens(), field, budget)?
    {
        return Ok(extent.of_table(&table));
    }
    if let Some(shape) = ideal.stable_shape(budget)? {
        // The table of Eliahou and Kervaire ends where the generators do.
        let reach =
            |entry: &ShapeEntry| extent.of(entry.last + 1, entry.degree + entry.last as u64);
        return Ok(shape.iter().map(reach).max().unwrap_or(0));
    }
    let of_part = |part: &Vec<Monomial>| match hochster::of_quotient(part, field, budget)? {
        Some(table) => Ok(extent.of_table(&table)),
        None => mayer_vietoris::extent(part, extent, field, budget),
    };
    independent_parts(ideal.gens()).iter().map(of_part).sum()
}

/// Whether looking for stability or for parts would take about as long as the table.
fn is_tiny(ideal: &Ideal) -> bool {
    ideal.ring().variables() <= 9 && !ideal.is_known_strongly_stable()
}

/// The table of an ideal, read in a polynomial ring whatever its own.
pub fn of_ideal(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if ideal.is_known_strongly_stable() && ideal.ring().variables() <= FEW_VARIABLES {
        return eliahou_kervaire::in_few_variables(ideal);
    }
    let field = ideal.ring().field();
    if is_tiny(ideal)
        && let Some(quotient) = hochster::of_quotient(ideal.gens(), field, budget)?
    {
        return Ok(syzygies(quotient));
    }
    if let Some(shape) = ideal.stable_shape(budget)? {
        return eliahou_kervaire::of_shape(&shape, budget);
    }
    let mut quotient = Betti::from_rows(vec![Entry::RING]);
    for part in independent_parts(ideal.gens()) {
        let factor = match hochster::of_quotient(&part, field, budget)? {
            Some(table) => table,
            None => mayer_vietoris::of_quotient(&part, field, budget)?,
        };
        quotient = quotient.tensor(&factor, budget)?;
    }
    Ok(syzygies(quotient))
}

/// The table of an ideal, from that of its quotient.
fn syzygies(quotient: Betti) -> Betti {
    let entries = quotient.into_rows().into_iter().filter(|entry| entry.column > 0);
    Betti::from_rows(entries.map(|entry| Entry { column: entry.column - 1, ..entry }).collect())
}

pub fn of_quotient(ideal: &Ideal, budget: &Budget) -> Result<Betti> {
    if ideal.is_unit() {
        return Ok(Betti::from_rows(Vec::new()));
    }
    let entries = of_ideal(ideal, budget)?.into_rows().into_iter();
    let shifted = entries.map(|entry| Entry { column: entry.column + 1, ..entry });
    Ok(Betti::from_rows(std::iter::once(Entry::RING).chain(shifted).collect()))
}

/// The table of a sum of ideals or of quotients, each shifted by its degree. With `steps` it is the
/// first columns over the ring itself.
///
/// Over an exterior algebra, β(i, a) of the squarefree ideal gives s^i·u^a over the product of the
/// 1 - s·u(j) for j in a (Aramova, Avramov and Herzog). That depends only on the degree of a.
pub fn direct_sum(
    components: &[Arc<Ideal>],
    degrees: &[i64],
    table: fn(&Ideal, &Budget) -> Result<Betti>,
    steps: Option<usize>,
    budget: &Budget,
) -> Result<Betti> {
    let last = match steps {
        Some(steps) => limits::check_steps(steps as u64)?,
        None => usize::MAX,
    };
    let mut entries = Vec::new();
    for (ideal, shift) in components.iter().zip(degrees) {
        let goes_on = steps.is_some() && ideal.ring().is_exterior();
        for Entry { column, degree, value } in table(ideal, budget)?.into_rows() {
            if column > last {
                continue;
            }
            let further = if goes_on { last - column } else { 0 };
            for k in 0..=further {
                budget.check()?;
                entries.push(Entry {
                    column: column + k,
                    degree: degree + shift + k as i64,
                    value: &value * &multichoose(degree as usize, k, budget)?,
                });
            }
        }
    }
    Ok(Betti::from_iter(entries).up_to(steps))
}
