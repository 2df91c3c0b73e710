//! Refutes confluence for rules that need not end, by linear algebra instead of rewriting.
//!
//! Steps, forwards and backwards, lead from 0 to any sum of multiples of the equations. If such a
//! sum is irreducible and not 0, two normal forms are linked, which confluent rules never allow. So
//! the multiples, nearest first, go into an echelon form that eliminates reducible monomials first.
//! This covers every order of steps among them at once, and a loop costs nothing.

use super::{Instance, Rules};
use crate::algebra::{Budget, Monomial, Poly, Rat, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, VecDeque};

/// The operations on terms after which the search gives up, and how many more each instance adds.
const WORK: u64 = 400_000;
const WORK_PER_INSTANCE: u64 = 100;

/// The equation of an instance, times a monomial.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Multiple {
    instance: usize,
    cofactor: Monomial,
}

/// A monomial, sorted so that the reducible ones are the greatest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Column {
    reducible: bool,
    monomial: Monomial,
}

type Row = BTreeMap<Column, Rat>;

/// How far a multiple lies from the one that suggested it.
#[derive(Clone, Copy)]
enum Distance {
    /// It rewrites one of its terms.
    Step = 1,
    /// It rewrites a term once that has been multiplied up to a left side.
    Overlap = 3,
    /// It has one more variable.
    Variable = 4,
}

struct Search<'a> {
    rules: &'a Rules,
    variables: Vec<usize>,
    sharing: FxHashMap<usize, Vec<usize>>,
    /// The multiples to come, by their distance from the equations.
    waiting: BTreeMap<u64, VecDeque<Multiple>>,
    seen: FxHashSet<Multiple>,
    /// For each leading column, the rest of its monic row.
    pivots: FxHashMap<Column, Row>,
    /// The monomials that have occurred in a row.
    occurring: FxHashSet<Monomial>,
    /// A step such as x -> x + y never removes x, so it links y to 0 only once x occurs in some
    /// row. Until then its equation waits here.
    held_back: FxHashMap<Monomial, Vec<Poly>>,
    work: u64,
    most_work: u64,
}

impl Instance {
    fn keeps_left_side(&self) -> bool {
        self.right.terms().binary_search_by(|(u, _)| self.left.cmp(u)).is_ok()
    }
}

impl Rules {
    /// Whether a bounded search finds two normal forms that the rules make equal.
    pub(super) fn equates_normal_forms(&self, budget: &Budget) -> Result<bool> {
        let equations = self.equations()?;
        let mut search = Search {
            rules: self,
            variables: self.variables(),
            sharing: self.by_every_variable(),
            waiting: BTreeMap::new(),
            seen: FxHashSet::default(),
            pivots: FxHashMap::default(),
            occurring: FxHashSet::default(),
            held_back: FxHashMap::default(),
            work: 0,
            most_work: WORK + WORK_PER_INSTANCE * equations.len() as u64,
        };
        for instance in 0..equations.len() {
            search.suggest(instance, Monomial::one(), 0);
        }
        while let Some((distance, multiple)) = search.nearest() {
            budget.check()?;
            let cofactor = (multiple.cofactor.clone(), Rat::ONE);
            let product = equations[multiple.instance].times_term(&cofactor, false)?;
            if search.admit(&multiple, &product, budget)? {
                return Ok(true);
            }
            search.suggest_neighbours(&multiple, &product, distance, budget)?;
        }
        Ok(false)
    }
}

impl Search<'_> {
    fn nearest(&mut self) -> Option<(u64, Multiple)> {
        while self.work < self.most_work {
            let mut entry = self.waiting.first_entry()?;
            match entry.get_mut().pop_front() {
                Some(multiple) if self.seen.insert(multiple.clone()) => {
                    return Some((*entry.key(), multiple));
                }
                Some(_) => {}
                None => _ = entry.remove(),
            }
        }
        None
    }

    fn suggest(&mut self, instance: usize, cofactor: Monomial, distance: u64) {
        self.work += 1;
        let multiple = Multiple { instance, cofactor };
        let vanishes = self.rules.is_exterior() && !multiple.cofactor.is_squarefree();
        if !vanishes && !self.seen.contains(&multiple) {
            self.waiting.entry(distance).or_default().push_back(multiple);
        }
    }

    fn suggest_neighbours(
        &mut self,
        multiple: &Multiple,
        product: &Poly,
        distance: u64,
        budget: &Budget,
    ) -> Result<()> {
        let Multiple { instance, cofactor } = multiple;
        let rules = self.rules;
        for (u, _) in product.terms() {
            budget.check()?;
            for other in rules.applying(u).flatten() {
                let rest = u.colon(&rules.instances[other].left);
                self.suggest(other, rest, distance + Distance::Step as u64);
            }
            let shared = u.support().filter_map(|variable| self.sharing.get(&variable));
            let overlapping: Vec<usize> = shared.flatten().copied().collect();
            for other in overlapping {
                let raised = cofactor.times(&rules.instances[other].left.colon(u))?;
                self.suggest(*instance, raised, distance + Distance::Overlap as u64);
            }
        }
        for place in 0..self.variables.len() {
            let raised = cofactor.times_variable(self.variables[place])?;
            self.suggest(*instance, raised, distance + Distance::Variable as u64);
        }
        Ok(())
    }

    /// Adds the product and those that it releases, and says whether one of them refutes.
    fn admit(&mut self, multiple: &Multiple, product: &Poly, budget: &Budget) -> Result<bool> {
        let instance = &self.rules.instances[multiple.instance];
        let rewritten = instance.left.times(&multiple.cofactor)?;
        let vanishes = self.rules.is_exterior() && !rewritten.is_squarefree();
        if instance.keeps_left_side() && !vanishes && !self.occurring.contains(&rewritten) {
            self.held_back.entry(rewritten).or_default().push(product.clone());
            return Ok(false);
        }
        let mut released = vec![product.clone()];
        while let Some(product) = released.pop() {
            if self.eliminate(&product, budget)? {
                return Ok(true);
            }
            for (u, _) in product.terms() {
                self.occurring.insert(u.clone());
                released.extend(self.held_back.remove(u).unwrap_or_default());
            }
        }
        Ok(false)
    }

    /// Adds a row, and says whether what is left of it is irreducible and not 0.
    fn eliminate(&mut self, product: &Poly, budget: &Budget) -> Result<bool> {
        let field = product.field();
        let column = |u: &Monomial| Column {
            reducible: self.rules.first_applying(u).is_some(),
            monomial: u.clone(),
        };
        let mut row: Row = product.terms().iter().map(|(u, c)| (column(u), c.clone())).collect();
        while let Some((lead, coefficient)) = row.pop_last() {
            budget.check()?;
            if !lead.reducible {
                return Ok(true);
            }
            let Some(pivot) = self.pivots.get(&lead) else {
                let inverse = field.inverse(&coefficient)?;
                for entry in row.values_mut() {
                    *entry = field.mul(entry, &inverse);
                }
                self.pivots.insert(lead, row);
                break;
            };
            let factor = field.neg(&coefficient);
            for (column, entry) in pivot {
                let old = row.remove(column).unwrap_or(Rat::ZERO);
                let sum = field.add(&old, &field.mul(&factor, entry));
                self.work += 1 + sum.bits() / 16;
                if !sum.is_zero() {
                    row.insert(column.clone(), sum);
                }
            }
        }
        Ok(false)
    }
}
