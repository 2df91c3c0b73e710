//! The maps of Schreyer's resolution, a level at a time and within it a grade at a time.
//!
//! Where only the constant entries are wanted, most terms are not kept. A term is of no further use
//! if no leading term lies in its component, or if it has a variable that no leading term of its
//! level has: division never removes that variable, so no constant comes of it.

use super::division::{Division, Images, Multiple, Part, Term};
use super::frame::Frame;
use super::grading::Grade;
use super::packed::{Bytes, Packed};
use crate::algebra::budget::{Activity, Task};
use crate::algebra::groebner::Basis;
use crate::algebra::linear::{Arithmetic, Ranks, Rational};
use crate::algebra::{Budget, Monomial, Rat, Result};
use std::collections::{BTreeMap, BTreeSet};

/// The syzygies that share a pass over the reducers.
const BATCH: usize = 16;
/// A smaller level is not worth a second thread.
const FEW_GENERATORS: usize = 64;

/// The generators of one level and grade, with the constant entries of their images.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    pub level: usize,
    pub grade: Grade,
}

/// The image of a generator, as terms with their components.
pub type Image = Vec<Term<Rational, Monomial>>;

enum Goal<'a> {
    Ranks(&'a BTreeSet<Block>),
    Maps,
}

#[derive(Default)]
struct Found {
    ranks: BTreeMap<Block, usize>,
    /// From level 1 on.
    maps: Vec<Vec<Image>>,
}

struct Job<'a, A> {
    field: A,
    basis: &'a Basis,
    frame: &'a Frame,
    goal: Goal<'a>,
    variables: Vec<usize>,
    budget: &'a Budget,
}

/// What one block gives.
struct Solved<A: Arithmetic, M> {
    tails: Vec<Vec<Term<A, M>>>,
    rank: Option<usize>,
}

/// The ranks of some blocks. The basis must have an image in the field.
pub fn ranks<A: Ranks>(
    field: A,
    basis: &Basis,
    frame: &Frame,
    blocks: &BTreeSet<Block>,
    budget: &Budget,
) -> Result<BTreeMap<Block, usize>> {
    Ok(run(field, basis, frame, Goal::Ranks(blocks), budget)?.ranks)
}

/// The images of the generators of each level from 1 on.
pub fn maps<A: Ranks>(
    field: A,
    basis: &Basis,
    frame: &Frame,
    budget: &Budget,
) -> Result<Vec<Vec<Image>>> {
    Ok(run(field, basis, frame, Goal::Maps, budget)?.maps)
}

fn run<A: Ranks>(
    field: A,
    basis: &Basis,
    frame: &Frame,
    goal: Goal,
    budget: &Budget,
) -> Result<Found> {
    let terms = basis.elements.iter().flatten();
    let variables: BTreeSet<usize> = terms.flat_map(|(term, _)| term.monomial.support()).collect();
    let count = variables.len();
    let degree = frame.top_degree();
    let job = Job { field, basis, frame, goal, variables: Vec::from_iter(variables), budget };
    if Bytes::<2>::hold(count, degree) {
        job.levels::<Bytes<2>>()
    } else if Bytes::<4>::hold(count, degree) {
        job.levels::<Bytes<4>>()
    } else {
        job.levels::<Monomial>()
    }
}

impl<'a, A: Ranks> Job<'a, A> {
    /// The greatest degree that is wanted from this level on, unless none is.
    fn reach(&self, level: usize) -> Option<u64> {
        match self.goal {
            Goal::Maps => (level < self.frame.levels.len()).then_some(u64::MAX),
            Goal::Ranks(blocks) => {
                let later = blocks.range(Block { level, grade: Grade::default() }..);
                later.map(|block| block.grade.degree).max()
            }
        }
    }

    fn levels<M: Packed>(&self) -> Result<Found> {
        let mut found = Found::default();
        let mut tails = self.frame.places.iter().map(|&place| self.tail_in_basis(place)).collect();
        for level in 1..self.frame.levels.len() {
            let images = self.images::<M>(level, tails);
            if let Goal::Maps = self.goal {
                found.maps.push(self.unpacked(&images)?);
            }
            let Some(reach) = self.reach(level + 1) else { break };
            tails = self.next_tails(&images, level + 1, reach, &mut found)?;
        }
        Ok(found)
    }

    fn tail_in_basis<M: Packed>(&self, place: usize) -> Vec<Term<A, M>> {
        let tail = self.basis.elements[place][1..].iter().map(|(term, coefficient)| Term {
            component: 0,
            monomial: M::pack(&term.monomial, &self.variables),
            coefficient: self.field.image(coefficient),
        });
        tail.collect()
    }

    fn images<M: Packed>(&self, level: usize, tails: Vec<Vec<Term<A, M>>>) -> Images<'a, A, M> {
        let parents = &self.frame.levels[level - 1].generators;
        let level = &self.frame.levels[level];
        let leads = level.generators.iter().map(|own| M::pack(&own.monomial, &self.variables));
        let families = parents.iter().map(|parent| parent.children.clone()).collect();
        Images { level, families, leads: leads.collect(), tails }
    }

    fn unpacked<M: Packed>(&self, images: &Images<A, M>) -> Result<Vec<Image>> {
        let mut unpacked = Vec::new();
        for (generator, tail) in images.level.generators.iter().zip(&images.tails) {
            self.budget.check()?;
            let monomial = generator.monomial.clone();
            let mut image =
                vec![Term { component: generator.parent, monomial, coefficient: Rat::ONE }];
            image.extend(tail.iter().map(|term| Term {
                component: term.component,
                monomial: term.monomial.unpack(&self.variables),
                coefficient: self.field.number(&term.coefficient),
            }));
            unpacked.push(image);
        }
        Ok(unpacked)
    }

    /// The product of the variables that no leading term of the level has.
    fn spent_variables<M: Packed>(&self, level: usize) -> M {
        let mut spent: BTreeSet<usize> = self.variables.iter().copied().collect();
        for generator in &self.frame.levels[level].generators {
            generator.monomial.support().for_each(|variable| _ = spent.remove(&variable));
        }
        M::pack(&Monomial::squarefree(spent), &self.variables)
    }

    fn next_tails<M: Packed>(
        &self,
        images: &Images<A, M>,
        level: usize,
        reach: u64,
        found: &mut Found,
    ) -> Result<Vec<Vec<Term<A, M>>>> {
        let own = &self.frame.levels[level];
        let mut grades: Vec<Grade> =
            own.blocks.keys().copied().filter(|grade| grade.degree <= reach).collect();
        // The largest come first, so that the threads end together.
        grades.sort_by_cached_key(|grade| std::cmp::Reverse(own.blocks[grade].len()));
        let spent = self.spent_variables::<M>(level);
        let next_reach = self.reach(level + 1);
        let solve = |grade: Grade| {
            let is_used = |reducer: &Multiple<M>| match self.goal {
                Goal::Maps => true,
                Goal::Ranks(_) => {
                    Some(grade.degree) <= next_reach
                        && !images.level.generators[reducer.generator as usize].children.is_empty()
                        && reducer.factor.is_coprime(&spent)
                }
            };
            self.solve(images, Block { level, grade }, is_used)
        };
        let solved: Vec<_> = if own.generators.len() < FEW_GENERATORS {
            grades.iter().copied().map(solve).collect()
        } else {
            self.budget.parallel(grades.clone(), solve)
        };
        let mut tails: Vec<_> = own.generators.iter().map(|_| Vec::new()).collect();
        for (grade, solved) in grades.into_iter().zip(solved) {
            let solved = solved?;
            found.ranks.extend(solved.rank.map(|rank| (Block { level, grade }, rank)));
            for (&generator, tail) in own.blocks[&grade].iter().zip(solved.tails) {
                tails[generator as usize] = tail;
            }
        }
        Ok(tails)
    }

    fn solve<M: Packed>(
        &self,
        images: &Images<A, M>,
        block: Block,
        is_used: impl Fn(&Multiple<M>) -> bool,
    ) -> Result<Solved<A, M>> {
        let budget = self.budget;
        let level = &self.frame.levels[block.level];
        let dividend = |&member: &u32| {
            let own = &level.generators[member as usize];
            Multiple { generator: own.parent, factor: M::pack(&own.monomial, &self.variables) }
        };
        let dividends: Vec<_> = level.blocks[&block.grade].iter().map(dividend).collect();
        let division = Division::new(self.field, images, &dividends, budget)?;
        let rows = dividends.len();
        let _shown = budget.report(Activity {
            task: Task::Resolution,
            degree: block.grade.degree as i64,
            rows,
            columns: division.reducers.len(),
        });
        let is_ranked = matches!(self.goal, Goal::Ranks(blocks) if blocks.contains(&block));
        let targets = images.level.blocks.get(&block.grade).filter(|_| is_ranked);
        let target = |reducer: &Multiple<M>| targets?.binary_search(&reducer.generator).ok();
        let places: Vec<Option<usize>> = division.reducers.iter().map(target).collect();
        let used: Vec<bool> = division.reducers.iter().map(is_used).collect();
        let constant =
            |part: &Part<A>| Some((places[part.column as usize]? as u32, part.coefficient.clone()));
        let term = |part: Part<A>| {
            let Multiple { generator, factor } = division.reducers[part.column as usize].clone();
            Term { component: generator, monomial: factor, coefficient: part.coefficient }
        };
        let split = |mut parts: Vec<Part<A>>| {
            let constants: Vec<_> = parts.iter().filter_map(constant).collect();
            parts.retain(|part| used[part.column as usize]);
            (constants, parts.into_iter().map(term).collect::<Vec<_>>())
        };
        let batch = |start: usize| -> Result<Vec<_>> {
            let quotients = division.cancel(start..rows.min(start + BATCH), budget)?;
            Ok(quotients.into_iter().map(split).collect())
        };
        let starts = (0..rows).step_by(BATCH);
        let batches: Result<Vec<_>> = if rows < FEW_GENERATORS {
            starts.map(batch).collect()
        } else {
            budget.parallel(starts.collect(), batch).into_iter().collect()
        };
        let (constants, tails) = batches?.into_iter().flatten().unzip();
        let rank = targets.map(|targets| self.field.rank(constants, targets.len(), budget));
        Ok(Solved { tails, rank: rank.transpose()? })
    }
}
