//! The ranks of the Cartan differentials between two neighbouring degrees of a module N.
//!
//! Transposed, the differentials N(r) ⊗ D(i) → N(r+1) ⊗ D(i-1) for all i are the graded pieces of one
//! matrix of linear forms over a polynomial ring (the Bernstein–Gelfand–Gelfand correspondence). One
//! rank comes from elimination, and all of them at once from the Hilbert series of the cokernel.

use super::presentation::Action;
use crate::algebra::budget::{Activity, Task};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::linear::{self, Modular, SparseEchelon};
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{Budget, Field, Ideal, Int, Monomial, Order, Poly, Rat, Result, Ring};
use crate::algebra::{RingKind, limits};
use rustc_hash::FxHashMap;

/// The prime modulo which a rank over QQ is bounded from below.
const PRIME: u32 = (1 << 31) - 1;
/// The most cells of a block whose rank over QQ is found by lifting.
const DENSE_CELLS: u64 = 1 << 15;

/// (column, entry) pairs by ascending column.
type Row<'a> = Vec<(u32, &'a Rat)>;

/// Rows that share no column with any others. Every finer grading of the module splits a matrix so.
#[derive(Default)]
struct Block<'a> {
    rows: Vec<Row<'a>>,
    columns: usize,
}

pub struct Differential<'a> {
    field: Field,
    blocks: Vec<Block<'a>>,
    activity: Activity,
}

/// The monomials of a degree, descending in grevlex.
fn monomials(variables: usize, degree: usize, budget: &Budget) -> Result<Vec<Monomial>> {
    let count = limits::capped_multichoose(variables as u64, degree as u64);
    reserve_monomials(count, "rows in a matrix", budget)?;
    let mut level = vec![Monomial::one()];
    for _ in 0..degree {
        let mut next = Vec::new();
        for variable in 0..variables {
            for u in level.iter().take_while(|u| u.last_variable() <= Some(variable)) {
                budget.check()?;
                next.push(u.times_variable(variable)?);
            }
        }
        level = next;
    }
    Ok(level)
}

fn root(parents: &mut [u32], mut column: u32) -> u32 {
    while parents[column as usize] != column {
        parents[column as usize] = parents[parents[column as usize] as usize];
        column = parents[column as usize];
    }
    column
}

/// No row is empty.
fn blocks<'a>(rows: Vec<Row<'a>>, columns: u32, budget: &Budget) -> Result<Vec<Block<'a>>> {
    let mut parents: Vec<u32> = (0..columns).collect();
    for row in &rows {
        budget.check()?;
        let (first, _) = row[0];
        for &(column, _) in row {
            let own = root(&mut parents, column);
            parents[own as usize] = root(&mut parents, first);
        }
    }
    let mut blocks = FxHashMap::<u32, Block>::default();
    let mut places = Vec::with_capacity(columns as usize);
    for column in 0..columns {
        budget.check()?;
        let block = blocks.entry(root(&mut parents, column)).or_default();
        places.push(block.columns as u32);
        block.columns += 1;
    }
    for mut row in rows {
        budget.check()?;
        let (first, _) = row[0];
        row.iter_mut().for_each(|(column, _)| *column = places[*column as usize]);
        blocks.entry(root(&mut parents, first)).or_default().rows.push(row);
    }
    Ok(blocks.into_values().filter(|block| !block.rows.is_empty()).collect())
}

impl Block<'_> {
    fn rank_modulo(&self, prime: u32, budget: &Budget) -> Result<usize> {
        let mut echelon = SparseEchelon::new(Modular::new(prime), self.columns);
        let mut room = echelon.workspace();
        let mut rank = 0;
        for row in &self.rows {
            budget.check()?;
            if rank == self.columns {
                break;
            }
            // Leaving out a row that has no image keeps the rank a lower bound.
            let image = row.iter().map(|&(column, entry)| Some((column, entry.residue(prime)?)));
            let Some(image) = image.collect::<Option<Vec<_>>>() else { continue };
            let reduced = echelon.reduce(&image, true, &mut room, budget)?;
            rank += usize::from(!reduced.is_empty());
            echelon.insert(reduced);
        }
        Ok(rank)
    }

    fn rational_rank(&self, budget: &Budget) -> Result<usize> {
        let mut dense = vec![vec![Rat::ZERO; self.columns]; self.rows.len()];
        for (cells, row) in dense.iter_mut().zip(&self.rows) {
            row.iter().for_each(|&(column, entry)| cells[column as usize] = entry.clone());
        }
        linear::rank(&dense, Field::Rationals, budget)
    }
}

impl<'a> Differential<'a> {
    /// The one that starts in a step, from 1, and an internal degree.
    pub fn new(action: &'a Action, step: usize, degree: i64, budget: &Budget) -> Result<Self> {
        let higher = monomials(action.variables, step, budget)?;
        let lower = monomials(action.variables, step - 1, budget)?;
        limits::check_terms(limits::cells(higher.len(), action.sources), "columns in a matrix")?;
        let columns = higher.len() * action.sources;
        let entries: usize = action.targets.iter().map(Vec::len).sum();
        budget.reserve(entries as u64 * lower.len() as u64, size_of::<(u32, &Rat)>())?;
        let places: FxHashMap<&Monomial, usize> = higher.iter().zip(0..).collect();
        let mut rows = Vec::new();
        // Rows that start further right come first, so that the pivot rows stay short.
        for u in lower.iter().rev() {
            let start = |variable| Ok(places[&u.times_variable(variable)?] * action.sources);
            let starts = (0..action.variables).map(start).collect::<Result<Vec<usize>>>()?;
            for products in action.targets.iter().filter(|products| !products.is_empty()) {
                budget.check()?;
                let mut row: Row = products
                    .iter()
                    .map(|own| ((starts[own.variable] + own.source) as u32, &own.coefficient))
                    .collect();
                row.sort_unstable_by_key(|&(column, _)| column);
                rows.push(row);
            }
        }
        let activity = Activity { task: Task::Resolution, degree, rows: rows.len(), columns };
        let blocks = blocks(rows, columns as u32, budget)?;
        Ok(Differential { field: action.field, blocks, activity })
    }

    fn sum(&self, rank: impl Fn(&Block) -> Result<usize> + Sync, budget: &Budget) -> Result<usize> {
        let _reported = budget.report(self.activity);
        budget.parallel(self.blocks.iter().collect(), &rank).into_iter().sum()
    }

    /// The rank over a finite field, and at most the rank over QQ.
    pub fn modular_rank(&self, budget: &Budget) -> Result<usize> {
        let prime = if let Field::Prime(prime) = self.field { prime } else { PRIME };
        self.sum(|block| block.rank_modulo(prime, budget), budget)
    }

    /// The rank over QQ, if the blocks are small enough to lift.
    pub fn rational_rank(&self, budget: &Budget) -> Result<Option<usize>> {
        if self
            .blocks
            .iter()
            .any(|block| limits::cells(block.rows.len(), block.columns) > DENSE_CELLS)
        {
            return Ok(None);
        }
        self.sum(|block| block.rational_rank(budget), budget).map(Some)
    }
}

/// The cokernel of the matrix of linear forms, as the sum of cyclic modules that it degenerates to.
pub struct Cokernel {
    summands: Vec<HilbertSeries>,
    /// At least the degree of the numerator of its series over (1 - t)^n.
    pub numerator_degree: usize,
}

impl Cokernel {
    /// The basis of the free module becomes the first variables of a larger ring, with all their
    /// products 0. Grevlex then compares terms before positions, which keeps the degrees low.
    pub fn new(action: &Action, budget: &Budget) -> Result<Cokernel> {
        let Action { field, variables, sources, .. } = *action;
        let ring = Ring::numbered(field, RingKind::Polynomial, sources + variables)?;
        let mut gens = Vec::new();
        for products in &action.targets {
            budget.check()?;
            let terms = products.iter().map(|own| {
                let monomial = Monomial::squarefree([own.source, sources + own.variable]);
                (monomial, own.coefficient.clone())
            });
            gens.push(Poly::from_terms(Some(ring), terms.collect()));
        }
        reserve_monomials(limits::cells(sources, sources) / 2, "generators", budget)?;
        for first in 0..sources {
            budget.check()?;
            for second in first..sources {
                gens.push(Poly::monomial(ring, Monomial::power(first, 1).times_variable(second)?));
            }
        }
        let initial = PolyIdeal::new(ring, &gens)?.initial(&Order::Grevlex, budget)?;
        let mut leads = vec![Vec::new(); sources];
        for u in initial.gens() {
            let exponents = u.exponents(sources + variables);
            let (position, rest) = exponents.split_at(sources);
            if position.iter().sum::<u32>() == 1
                && let Some(source) = u.support().next()
            {
                leads[source].push(Monomial::from_exponents(rest));
            }
        }
        let base = Ring::numbered(field, RingKind::Polynomial, variables)?;
        let mut cokernel = Cokernel { summands: Vec::new(), numerator_degree: 0 };
        for gens in leads {
            let lcm = gens.iter().fold(Monomial::one(), |all, u| all.lcm(u));
            cokernel.numerator_degree = cokernel.numerator_degree.max(lcm.degree() as usize);
            cokernel.summands.push(HilbertSeries::of(&Ideal::new(base, gens, budget)?, budget)?);
        }
        Ok(cokernel)
    }

    pub fn dimension(&self, step: usize, budget: &Budget) -> Result<Int> {
        self.summands.iter().map(|series| series.coefficient(&step.into(), budget)).sum()
    }
}
