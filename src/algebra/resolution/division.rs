//! Divides many elements of one grade by a Gröbner basis at once, for the quotients.
//!
//! The remainders are known to be 0, so a term that no leading term divides is dropped unseen
//! (Eröcal, Motsak, Schreyer and Steenpaß, "Refined algorithms to compute syzygies"). Each other
//! term is a column with one reducer. No terms are compared: any order will do in which a column
//! comes before those of its reducer.

use super::frame::Level;
use super::packed::Packed;
use crate::algebra::limits::cells;
use crate::algebra::linear::Arithmetic;
use crate::algebra::{Budget, Result};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Among so few divisors a search is quicker than a look-up.
const FEW_DIVISORS: usize = 12;

pub struct Term<A: Arithmetic, M> {
    pub component: u32,
    pub monomial: M,
    pub coefficient: A::Element,
}

/// The images of one level's generators.
pub struct Images<'a, A: Arithmetic, M> {
    pub level: &'a Level,
    /// For each component, the generators whose leading terms lie in it.
    pub families: Vec<Range<u32>>,
    /// The leading monomials, whose coefficients are 1.
    pub leads: Vec<M>,
    pub tails: Vec<Vec<Term<A, M>>>,
}

/// A monomial times the image of a generator.
#[derive(Clone)]
pub struct Multiple<M> {
    pub generator: u32,
    pub factor: M,
}

/// A multiple of the reducer of a column.
pub struct Part<A: Arithmetic> {
    pub column: u32,
    pub coefficient: A::Element,
}

pub struct Division<A: Arithmetic, M> {
    field: A,
    /// For each column, the multiple that leads there.
    pub reducers: Vec<Multiple<M>>,
    /// The dividends, and then the reducers without their leading terms.
    rows: Vec<Vec<Part<A>>>,
    dividends: usize,
    order: Vec<u32>,
}

/// The columns that have been met.
struct Columns<'a, A: Arithmetic, M> {
    images: &'a Images<'a, A, M>,
    known: FxHashMap<(u32, M), Option<u32>>,
    reducers: Vec<Multiple<M>>,
}

impl<A: Arithmetic, M: Packed> Columns<'_, A, M> {
    /// The eldest divisor is taken, so the leading term of a syzygy does not reduce itself.
    #[inline]
    fn find(&mut self, component: u32, monomial: M) -> Option<u32> {
        let family = &self.images.families[component as usize];
        let leads = &self.images.leads[family.start as usize..family.end as usize];
        if leads.len() <= FEW_DIVISORS && !leads.iter().any(|lead| lead.divides(&monomial)) {
            return None;
        }
        *self.known.entry((component, monomial)).or_insert_with_key(|(_, monomial)| {
            let place = leads.iter().position(|lead| lead.divides(monomial))?;
            let generator = family.start + place as u32;
            self.reducers.push(Multiple { generator, factor: monomial.over(&leads[place]) });
            Some(self.reducers.len() as u32 - 1)
        })
    }

    fn tail(&mut self, multiple: &Multiple<M>, budget: &Budget) -> Result<Vec<Part<A>>> {
        budget.check()?;
        let mut row = Vec::new();
        for term in &self.images.tails[multiple.generator as usize] {
            if let Some(column) = self.find(term.component, term.monomial.times(&multiple.factor)?)
            {
                row.push(Part { column, coefficient: term.coefficient.clone() });
            }
        }
        Ok(row)
    }
}

/// The columns, each before those that its reducer reaches.
fn sweeping_order<A: Arithmetic>(reducers: &[Vec<Part<A>>]) -> Vec<u32> {
    let mut waiting = vec![0_u32; reducers.len()];
    for part in reducers.iter().flatten() {
        waiting[part.column as usize] += 1;
    }
    let mut order: Vec<u32> =
        (0..reducers.len() as u32).filter(|&column| waiting[column as usize] == 0).collect();
    let mut done = 0;
    while let Some(&column) = order.get(done) {
        for part in &reducers[column as usize] {
            waiting[part.column as usize] -= 1;
            if waiting[part.column as usize] == 0 {
                order.push(part.column);
            }
        }
        done += 1;
    }
    order
}

impl<A: Arithmetic, M: Packed> Division<A, M> {
    pub fn new(
        field: A,
        images: &Images<A, M>,
        dividends: &[Multiple<M>],
        budget: &Budget,
    ) -> Result<Self> {
        let mut columns = Columns { images, known: FxHashMap::default(), reducers: Vec::new() };
        let one = field.element(&1.into());
        let mut rows = Vec::new();
        for dividend in dividends {
            let generator = dividend.generator as usize;
            let lead = images.leads[generator].times(&dividend.factor)?;
            let column = columns.find(images.level.generators[generator].parent, lead);
            let mut row = columns.tail(dividend, budget)?;
            row.extend(column.map(|column| Part { column, coefficient: one.clone() }));
            rows.push(row);
        }
        while let Some(reducer) = columns.reducers.get(rows.len() - dividends.len()).cloned() {
            rows.push(columns.tail(&reducer, budget)?);
        }
        let order = sweeping_order(&rows[dividends.len()..]);
        Ok(Division { field, reducers: columns.reducers, rows, dividends: dividends.len(), order })
    }

    /// For each of some dividends, the multiples whose sum with it is 0. They share one pass over
    /// the reducers.
    pub fn cancel(&self, batch: Range<usize>, budget: &Budget) -> Result<Vec<Vec<Part<A>>>> {
        let field = self.field;
        let width = batch.len();
        budget.reserve(cells(self.reducers.len(), width), size_of::<A::Sum>())?;
        let mut sums = vec![field.empty_sum(); width * self.reducers.len()];
        let mut touched = vec![false; self.reducers.len()];
        let one = field.element(&1.into());
        for (lane, row) in self.rows[batch].iter().enumerate() {
            for part in row {
                let column = part.column as usize;
                field.add_product(&mut sums[column * width + lane], &one, &part.coefficient);
                touched[column] = true;
            }
        }
        let mut quotients: Vec<Vec<Part<A>>> = (0..width).map(|_| Vec::new()).collect();
        let mut factors = Vec::with_capacity(width);
        for &column in &self.order {
            if !touched[column as usize] {
                continue;
            }
            factors.clear();
            for (lane, sum) in sums[column as usize * width..][..width].iter_mut().enumerate() {
                if let Some(value) = field.take(sum) {
                    let coefficient = field.negative(&value);
                    factors.push((lane, coefficient.clone()));
                    quotients[lane].push(Part { column, coefficient });
                }
            }
            if factors.is_empty() {
                continue;
            }
            budget.check()?;
            for part in &self.rows[self.dividends + column as usize] {
                touched[part.column as usize] = true;
                let lanes = &mut sums[part.column as usize * width..][..width];
                for (lane, factor) in &factors {
                    field.add_product(&mut lanes[*lane], factor, &part.coefficient);
                }
            }
        }
        Ok(quotients)
    }
}
