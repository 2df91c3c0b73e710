//! A table of graded Betti numbers, and the invariants read from it.

use crate::algebra::{Budget, Int, Result, brief, invalid, limits};

/// The Betti number β(column, degree). Entries compare by column and then by degree.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub column: usize,
    /// The total degree.
    pub degree: i64,
    pub value: Int,
}

impl Entry {
    /// The ring itself, with which the resolution of a quotient starts.
    pub(super) const RING: Entry = Entry { column: 0, degree: 0, value: Int::ONE };

    pub fn row(&self) -> i64 {
        self.degree - self.column as i64
    }

    /// The row and the column, by which a table is sorted.
    fn place(&self) -> (i64, usize) {
        (self.row(), self.column)
    }
}

#[derive(Clone, Debug)]
pub struct Betti {
    /// The entries that are not 0, by row and then by column.
    entries: Vec<Entry>,
    /// The last column that is known, if the resolution goes on for ever.
    steps: Option<usize>,
}

/// The sum of entries in any order.
impl FromIterator<Entry> for Betti {
    fn from_iter<I: IntoIterator<Item = Entry>>(entries: I) -> Betti {
        let mut entries: Vec<Entry> = entries.into_iter().collect();
        entries.sort_by_key(Entry::place);
        let mut sums = Vec::new();
        for same in entries.chunk_by(|a, b| a.place() == b.place()) {
            let value: Int = same.iter().map(|entry| entry.value.clone()).sum();
            if !value.is_zero() {
                sums.push(Entry { value, ..same[0] });
            }
        }
        Betti::from_rows(sums)
    }
}

impl Betti {
    pub(super) fn from_rows(entries: Vec<Entry>) -> Betti {
        Betti { entries, steps: None }
    }

    pub fn up_to(self, steps: Option<usize>) -> Betti {
        Betti { steps, ..self }
    }

    /// Columns 0..steps of a whole table, or without `steps` all of it.
    pub fn first_columns(mut self, steps: Option<usize>) -> Result<Betti> {
        if let Some(steps) = steps {
            let last = limits::check_steps(steps as u64)?;
            self.entries.retain(|entry| entry.column <= last);
        }
        Ok(self.up_to(steps))
    }

    pub fn steps(&self) -> Option<usize> {
        self.steps
    }

    pub fn rows(&self) -> &[Entry] {
        &self.entries
    }

    pub(super) fn into_rows(self) -> Vec<Entry> {
        self.entries
    }

    /// The entries by column and then by degree.
    pub fn entries(&self) -> Vec<&Entry> {
        let mut entries: Vec<&Entry> = self.entries.iter().collect();
        entries.sort_unstable();
        entries
    }

    pub(super) fn tensor(&self, other: &Betti, budget: &Budget) -> Result<Betti> {
        let pairs = self.entries.len() as u64 * other.entries.len() as u64;
        budget.reserve(pairs, 3 * size_of::<Entry>())?;
        let mut products = Vec::new();
        for left in &self.entries {
            for right in &other.entries {
                budget.check()?;
                products.push(Entry {
                    column: left.column + right.column,
                    degree: left.degree + right.degree,
                    value: &left.value * &right.value,
                });
            }
        }
        Ok(products.into_iter().collect())
    }

    pub fn get(&self, i: &Int, j: &Int) -> Result<Int> {
        if let Some(steps) = self.steps.filter(|&steps| *i > Int::from(steps)) {
            let error =
                invalid!("column {} was not computed: the table has {steps} steps", brief(i));
            return Err(error.hint("ask for more `steps`"));
        }
        let Some(place) = (j - i).to().zip(i.to()) else { return Ok(Int::ZERO) };
        let found = self.entries.binary_search_by_key(&place, Entry::place);
        Ok(found.map_or(Int::ZERO, |index| self.entries[index].value.clone()))
    }

    pub fn columns(&self) -> usize {
        let last = self.steps.or_else(|| self.entries.iter().map(|entry| entry.column).max());
        last.map_or(0, |last| last + 1)
    }

    pub fn totals(&self) -> Vec<Int> {
        let mut totals = vec![Int::ZERO; self.columns()];
        for entry in &self.entries {
            totals[entry.column] += &entry.value;
        }
        totals
    }

    pub fn regularity(&self) -> Result<i64> {
        let lowest = self.entries.last();
        lowest.map(Entry::row).ok_or_else(|| invalid!("the zero module has no regularity"))
    }

    pub fn projective_dimension(&self) -> Result<usize> {
        self.columns()
            .checked_sub(1)
            .ok_or_else(|| invalid!("the zero module has no projective dimension or depth"))
    }

    /// The extremal entries, by ascending row (Amata, Definition 2.5).
    pub fn corners(&self) -> Vec<&Entry> {
        let mut corners: Vec<&Entry> = Vec::new();
        for entry in self.entries.iter().rev() {
            if corners.last().is_none_or(|below| below.column < entry.column) {
                corners.push(entry);
            }
        }
        corners.reverse();
        corners
    }
}
