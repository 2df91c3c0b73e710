//! Reduces many elements at once, as the rows of one sparse matrix (Faugère, "A new efficient
//! algorithm for computing Gröbner bases (F4)").
//!
//! Each term that turns up and that a leading term divides brings in that multiple of the divisor
//! as a pivot row, until no new term appears. Then the rest is Gaussian elimination.

use super::{Element, Setting, Term};
use crate::algebra::element::reordering_sign;
use crate::algebra::linear::{Arithmetic, Modular, Rational, SparseEchelon, SparseRow};
use crate::algebra::{Budget, Field, Monomial, Result, limits};
use rustc_hash::FxHashMap;

/// A monomial times an element.
pub type Multiple<'a> = (Monomial, &'a Element);

/// A matrix with fewer entries is not worth a second thread.
const SHARED_SIZE: usize = 20_000;

/// The normal forms of `rows`. With `echelon` they are also reduced by one another, and only those
/// that are left come back: monic, by descending leading term.
pub fn reduce(
    setting: &Setting,
    divisors: &[&Element],
    pivots: Vec<Multiple>,
    rows: Vec<Multiple>,
    echelon: bool,
    budget: &Budget,
) -> Result<Vec<Element>> {
    match setting.ring.field() {
        Field::Prime(p) => {
            Matrix::new(Modular::new(p), setting, budget).reduce(divisors, pivots, rows, echelon)
        }
        Field::Rationals => {
            Matrix::new(Rational, setting, budget).reduce(divisors, pivots, rows, echelon)
        }
    }
}

/// The variables of a monomial modulo 64, which rule out most divisors in one instruction.
fn signature(u: &Monomial) -> u64 {
    u.support().fold(0, |bits, variable| bits | 1 << (variable % 64))
}

struct Matrix<'a, A> {
    field: A,
    setting: &'a Setting,
    /// The terms, numbered as they turn up.
    terms: Vec<Term>,
    numbers: FxHashMap<Term, u32>,
    budget: &'a Budget,
}

impl<'a, A: Arithmetic> Matrix<'a, A> {
    fn new(field: A, setting: &'a Setting, budget: &'a Budget) -> Self {
        Matrix { field, setting, terms: Vec::new(), numbers: FxHashMap::default(), budget }
    }

    fn row(&mut self, (multiplier, element): &Multiple) -> Result<SparseRow<A>> {
        self.budget.check()?;
        limits::check_terms(self.terms.len() as u64, "terms")?;
        let mut row = Vec::with_capacity(element.len());
        for (Term { component, monomial }, coefficient) in element.iter() {
            let sign = reordering_sign(Some(self.setting.ring), multiplier, monomial);
            if sign != 0 {
                let number = *self
                    .numbers
                    .entry(Term { component: *component, monomial: multiplier.times(monomial)? })
                    .or_insert_with_key(|term| {
                        self.terms.push(term.clone());
                        self.terms.len() as u32 - 1
                    });
                let entry = self.field.element(coefficient);
                row.push((number, if sign < 0 { self.field.negative(&entry) } else { entry }));
            }
        }
        Ok(row)
    }

    /// Adds a pivot row for each term that can have one and has none.
    fn complete(&mut self, divisors: &[&Element], pivots: &mut Vec<SparseRow<A>>) -> Result<()> {
        let led: rustc_hash::FxHashSet<u32> = pivots.iter().map(|row| row[0].0).collect();
        let signatures: Vec<u64> =
            divisors.iter().map(|divisor| signature(&divisor[0].0.monomial)).collect();
        for next in (0..).filter(|next| !led.contains(next)) {
            let Some(Term { component, monomial }) = self.terms.get(next as usize) else { break };
            let outside = !signature(monomial);
            let mut possible = divisors
                .iter()
                .zip(&signatures)
                .filter(|(_, bits)| *bits & outside == 0)
                .map(|(divisor, _)| *divisor);
            if let Some(divisor) = possible.find(|divisor| {
                divisor[0].0.component == *component && divisor[0].0.monomial.divides(monomial)
            }) {
                pivots.push(self.row(&(monomial.colon(&divisor[0].0.monomial), divisor))?);
            }
        }
        Ok(())
    }

    fn reduce(
        mut self,
        divisors: &[&Element],
        pivots: Vec<Multiple>,
        rows: Vec<Multiple>,
        echelon: bool,
    ) -> Result<Vec<Element>> {
        let mut pivots = pivots.iter().map(|pivot| self.row(pivot)).collect::<Result<Vec<_>>>()?;
        let mut rows = rows.iter().map(|row| self.row(row)).collect::<Result<Vec<_>>>()?;
        self.complete(divisors, &mut pivots)?;
        let Matrix { field, setting, terms, budget, .. } = self;
        let mut by_column: Vec<usize> = (0..terms.len()).collect();
        by_column.sort_unstable_by(|&a, &b| setting.compare(&terms[b], &terms[a]));
        let mut columns = vec![0; terms.len()];
        for (&number, column) in by_column.iter().zip(0..) {
            columns[number] = column;
        }
        for (place, _) in pivots.iter_mut().chain(&mut rows).flatten() {
            *place = columns[*place as usize];
        }

        let shares = if pivots.iter().map(Vec::len).sum::<usize>() < SHARED_SIZE {
            1
        } else {
            4 * budget.threads()
        };
        let mut known = SparseEchelon::new(field, terms.len());
        for row in pivots {
            known.insert(row);
        }
        let reduce_share = |share: &[SparseRow<A>]| {
            let mut room = known.workspace();
            share
                .iter()
                .map(|row| known.reduce(row, true, &mut room, budget))
                .collect::<Result<Vec<_>>>()
        };
        rows = budget
            .parallel(rows.chunks(rows.len().div_ceil(shares).max(1)).collect(), reduce_share)
            .into_iter()
            .collect::<Result<Vec<_>>>()?
            .concat();
        if echelon {
            rows = SparseEchelon::new(field, terms.len()).reduced_form(&rows, budget)?;
        }
        let element = |row: &SparseRow<A>| {
            row.iter()
                .map(|(column, entry)| {
                    (terms[by_column[*column as usize]].clone(), field.number(entry))
                })
                .collect()
        };
        Ok(rows.iter().map(element).collect())
    }
}
