//! A table of graded Betti numbers, and the invariants read from it.

use crate::algebra::{Budget, Int, Result, brief, invalid};

/// (i, j, β(i, j)), where j is the total degree.
pub type Entry = (usize, i64, Int);

#[derive(Clone, Debug)]
pub struct Betti {
    /// The entries that are not 0, by row j - i and then by column.
    entries: Vec<Entry>,
    /// The last column that is known, if the resolution goes on for ever.
    steps: Option<usize>,
}

fn row(entry: &Entry) -> i64 {
    entry.1 - entry.0 as i64
}

/// The sum of entries in any order.
impl FromIterator<Entry> for Betti {
    fn from_iter<I: IntoIterator<Item = Entry>>(entries: I) -> Betti {
        let mut entries: Vec<Entry> = entries.into_iter().collect();
        entries.sort_by_key(|entry| (row(entry), entry.0));
        let sums = entries
            .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
            .map(|same| (same[0].0, same[0].1, same.iter().map(|entry| entry.2.clone()).sum()));
        Betti::from_rows(sums.filter(|entry: &Entry| !entry.2.is_zero()).collect())
    }
}

impl Betti {
    pub(super) fn from_rows(entries: Vec<Entry>) -> Betti {
        Betti { entries, steps: None }
    }

    pub(super) fn up_to(self, steps: Option<usize>) -> Betti {
        Betti { steps, ..self }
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
        budget.reserve(
            self.entries.len() as u64 * other.entries.len() as u64,
            3 * size_of::<Entry>(),
        )?;
        let mut products = Vec::new();
        for (i, j, value) in &self.entries {
            for (other_i, other_j, other_value) in &other.entries {
                budget.check()?;
                products.push((i + other_i, j + other_j, value * other_value));
            }
        }
        Ok(products.into_iter().collect())
    }

    pub fn get(&self, i: &Int, j: &Int) -> Result<Int> {
        if let Some(steps) = self.steps.filter(|&steps| *i > Int::from(steps)) {
            return Err(invalid!(
                "column {} was not computed: the table has {steps} steps",
                brief(i)
            )
            .hint("ask for more `steps`"));
        }
        let found = (j - i).to().zip(i.to()).and_then(|place| {
            self.entries.binary_search_by_key(&place, |entry| (row(entry), entry.0)).ok()
        });
        Ok(found.map_or(Int::ZERO, |index| self.entries[index].2.clone()))
    }

    pub fn columns(&self) -> usize {
        self.steps
            .or_else(|| self.entries.iter().map(|entry| entry.0).max())
            .map_or(0, |last| last + 1)
    }

    pub fn totals(&self) -> Vec<Int> {
        let mut totals = vec![Int::ZERO; self.columns()];
        self.entries.iter().for_each(|entry| totals[entry.0] += &entry.2);
        totals
    }

    pub fn regularity(&self) -> Result<i64> {
        self.entries.last().map(row).ok_or_else(|| invalid!("the zero module has no regularity"))
    }

    pub fn projective_dimension(&self) -> Result<usize> {
        self.columns()
            .checked_sub(1)
            .ok_or_else(|| invalid!("the zero module has no projective dimension or depth"))
    }

    /// The extremal entries, as (column, row, value) by ascending row (Amata, Definition 2.5).
    pub fn corners(&self) -> Vec<(usize, i64, Int)> {
        let mut corners: Vec<(usize, i64, Int)> = Vec::new();
        for entry in self.entries.iter().rev() {
            if corners.last().is_none_or(|below| below.0 < entry.0) {
                corners.push((entry.0, row(entry), entry.2.clone()));
            }
        }
        corners.reverse();
        corners
    }
}
