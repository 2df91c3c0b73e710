//! Gaussian elimination on sparse rows.
//!
//! A row is spread into a dense array of unreduced sums, and swept from left to right. A bit for
//! each column says which were touched, so a short row costs little however wide the matrix is.

use super::Arithmetic;
use crate::algebra::{Budget, Result};

/// (column, entry) pairs by ascending column.
pub type SparseRow<A> = Vec<(u32, <A as Arithmetic>::Element)>;

pub struct SparseEchelon<A: Arithmetic> {
    field: A,
    /// For each column, the row that starts there with a 1.
    pivots: Vec<Option<SparseRow<A>>>,
}

/// The room in which one thread reduces rows.
pub struct Workspace<A: Arithmetic> {
    sums: Vec<A::Sum>,
    touched: Vec<u64>,
}

impl<A: Arithmetic> Workspace<A> {
    #[inline]
    fn add(&mut self, field: A, factor: &A::Element, row: &[(u32, A::Element)]) {
        for (column, entry) in row {
            field.add_product(&mut self.sums[*column as usize], factor, entry);
            self.touched[*column as usize / 64] |= 1 << (column % 64);
        }
    }
}

impl<A: Arithmetic> SparseEchelon<A> {
    pub fn new(field: A, columns: usize) -> SparseEchelon<A> {
        SparseEchelon { field, pivots: vec![None; columns] }
    }

    pub fn workspace(&self) -> Workspace<A> {
        Workspace {
            sums: vec![self.field.empty_sum(); self.pivots.len()],
            touched: vec![0; self.pivots.len().div_ceil(64)],
        }
    }

    pub fn pivot(&self, column: u32) -> Option<&SparseRow<A>> {
        self.pivots[column as usize].as_ref()
    }

    /// Makes a row monic and keeps it. No other starts in its column.
    pub fn insert(&mut self, mut row: SparseRow<A>) {
        let Some((column, lead)) = row.first().cloned() else { return };
        if !self.field.number(&lead).is_one() {
            let scale = self.field.inverse(&lead);
            for (_, entry) in &mut row {
                *entry = self.field.product(entry, &scale);
            }
        }
        self.pivots[column as usize] = Some(row);
    }

    /// The reduced row echelon form of the rows, by ascending first column.
    pub fn reduced_form(
        mut self,
        rows: &[SparseRow<A>],
        budget: &Budget,
    ) -> Result<Vec<SparseRow<A>>> {
        let mut room = self.workspace();
        for row in rows {
            self.insert(self.reduce(row, true, &mut room, budget)?);
        }
        for column in (0..self.pivots.len()).rev() {
            if let Some(row) = self.pivots[column].take() {
                self.pivots[column] = Some(self.reduce(&row, true, &mut room, budget)?);
            }
        }
        Ok(self.pivots.into_iter().flatten().collect())
    }

    /// Subtracts pivot rows: wherever it can if `fully`, else until the first entry has none.
    pub fn reduce(
        &self,
        row: &[(u32, A::Element)],
        fully: bool,
        room: &mut Workspace<A>,
        budget: &Budget,
    ) -> Result<SparseRow<A>> {
        let mut reduced = Vec::new();
        room.add(self.field, &self.field.element(&1.into()), row);
        let first_word = row.first().map_or(usize::MAX, |(column, _)| *column as usize / 64);
        for word in first_word..room.touched.len() {
            while room.touched[word] != 0 {
                let column = 64 * word + room.touched[word].trailing_zeros() as usize;
                room.touched[word] &= room.touched[word] - 1;
                match (self.field.take(&mut room.sums[column]), &self.pivots[column]) {
                    (None, _) => {}
                    (Some(entry), Some(pivot)) if fully || reduced.is_empty() => {
                        budget.check()?;
                        room.add(self.field, &self.field.negative(&entry), &pivot[1..]);
                    }
                    (Some(entry), _) => reduced.push((column as u32, entry)),
                }
            }
        }
        Ok(reduced)
    }
}
