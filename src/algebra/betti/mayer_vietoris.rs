//! Finds where Betti numbers can be (Sáenz de Cabezón, "Multigraded Betti numbers without
//! computing minimal free resolutions").
//!
//! Adding the generators one at a time, each new one meets the earlier ones in an ideal of lcms,
//! which lies one homological step further. The tree of these ideals lists the basis of a free
//! resolution. Terms can cancel only within one multidegree and between neighbouring steps, so
//! homology is computed at those multidegrees alone.

use super::homology::{Homology, Number, Numbers, Reaching};
use super::{Betti, Entry, Extent, Multigraded};
use crate::algebra::masks::{Exponents, Lanes, Mask, keep_undivided};
use crate::algebra::{Budget, Field, Int, Monomial, Result, deeper, limits};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::marker::PhantomData;
use std::ops::RangeInclusive;

/// The items that one thread takes at a time.
const BATCH: usize = 2048;

/// Grows the tree in the most compact form that holds the generators, and calls a method of it.
macro_rules! ask_tree {
    ($gens:expr, $($setting:expr),*; $($call:tt)*) => {
        if Lanes::<16>::hold($gens) {
            Tree::<Lanes<16>, u64>::grow($gens, $($setting),*)?.$($call)*
        } else if Lanes::<32>::hold($gens) {
            Tree::<Lanes<32>, u64>::grow($gens, $($setting),*)?.$($call)*
        } else if Lanes::<64>::hold($gens) {
            Tree::<Lanes<64>, u64>::grow($gens, $($setting),*)?.$($call)*
        } else if $gens.iter().all(|u| u.last_variable() < Some(128)) {
            Tree::<Monomial, u128>::grow($gens, $($setting),*)?.$($call)*
        } else {
            Tree::<Monomial, BigUint>::grow($gens, $($setting),*)?.$($call)*
        }
    };
}

pub fn of_quotient(gens: &[Monomial], field: Field, budget: &Budget) -> Result<Betti> {
    ask_tree!(gens, usize::MAX, field, budget; table())
}

/// The last row or column of the quotient's table.
pub fn extent(gens: &[Monomial], extent: Extent, field: Field, budget: &Budget) -> Result<u64> {
    ask_tree!(gens, usize::MAX, field, budget; extent(extent))
}

/// The numbers of the ideal in some columns, in no order.
pub fn multigraded(
    gens: &[Monomial],
    columns: RangeInclusive<usize>,
    field: Field,
    budget: &Budget,
) -> Result<Vec<Multigraded>> {
    // A column is the next step of the quotient, and the step after that shows what may cancel.
    let deepest = columns.end().saturating_add(2);
    ask_tree!(gens, deepest, field, budget; multigraded(columns))
}

/// A basis element of the resolution.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Element<E> {
    multidegree: E,
    step: u32,
}

impl<E> Element<E> {
    fn number(&self) -> Number {
        Number { step: self.step as usize, count: 1 }
    }
}

/// For the elements of one multidegree.
fn may_cancel<E>(same: &[Element<E>]) -> bool {
    same.windows(2).any(|pair| pair[0].step + 1 == pair[1].step)
}

/// Lists the generator at `index`, and the tree of where it meets the earlier ones.
fn branch<E: Exponents>(
    gens: &[E],
    index: usize,
    step: u32,
    deepest: usize,
    found: &mut Vec<Element<E>>,
    budget: &Budget,
) -> Result<()> {
    let growth = if found.len() == found.capacity() { found.len() } else { 0 };
    budget.reserve(growth as u64, size_of::<Element<E>>())?;
    found.push(Element { multidegree: gens[index].clone(), step });
    if step as usize == deepest {
        return Ok(());
    }
    let mut lcms: Vec<E> = Vec::new();
    for lcm in gens[..index].iter().rev().map(|u| u.lcm(&gens[index])) {
        if !lcms.iter().any(|other| other.divides(&lcm)) {
            lcms.push(lcm);
        }
    }
    lcms.sort_unstable();
    keep_undivided(&mut lcms, E::divides);
    for index in 0..lcms.len() {
        let mut below = || branch(&lcms, index, step + 1, deepest, found, budget);
        if step > 64 {
            deeper(below)?;
        } else {
            below()?;
        }
    }
    Ok(())
}

/// The tree down to a step, by multidegree and then by step.
fn basis<E: Exponents>(gens: &[E], deepest: usize, budget: &Budget) -> Result<Vec<Element<E>>> {
    let list = |indices: Vec<usize>| {
        let mut found = Vec::new();
        for index in indices {
            branch(gens, index, 1, deepest, &mut found, budget)?;
        }
        found.sort_unstable();
        Ok(found)
    };
    // A small tree is not worth starting the threads for.
    let shares = if gens.len() < 16 {
        vec![(0..gens.len()).collect()]
    } else {
        (0..gens.len()).rev().map(|index| vec![index]).collect()
    };
    let lists = budget.parallel(shares, list).into_iter().collect::<Result<Vec<_>>>()?;
    budget.reserve(lists.iter().map(|list| list.len() as u64).sum(), size_of::<Element<E>>())?;
    let mut found: Vec<Element<E>> = lists.into_iter().flatten().collect();
    found.sort();
    Ok(found)
}

/// The resolution of a quotient from step 1 on, with monomials as `E` and sets of variables as `M`.
struct Tree<'a, E, M> {
    gens: Vec<E>,
    basis: Vec<Element<E>>,
    field: Field,
    budget: &'a Budget,
    masks: PhantomData<M>,
}

impl<'a, E: Reaching<M>, M: Mask> Tree<'a, E, M> {
    fn grow(gens: &[Monomial], deepest: usize, field: Field, budget: &'a Budget) -> Result<Self> {
        let mut gens: Vec<E> = gens.iter().map(E::pack).collect();
        gens.sort_unstable();
        let basis = basis(&gens, deepest, budget)?;
        Ok(Tree { gens, basis, field, budget, masks: PhantomData })
    }

    fn by_multidegree(&self) -> impl Iterator<Item = &[Element<E>]> {
        self.basis.chunk_by(|a, b| a.multidegree == b.multidegree)
    }

    /// Reports the true numbers of these multidegrees.
    fn settle(&self, doubtful: &[&E], mut report: impl FnMut(&E, Number)) -> Result<()> {
        let of_batch = |batch: &[&E]| -> Result<Vec<Numbers>> {
            let mut homology = Homology::<M>::new(self.field, self.budget);
            batch.iter().map(|&multidegree| homology.at(multidegree, &self.gens)).collect()
        };
        let settled = self.budget.parallel(doubtful.chunks(BATCH).collect(), of_batch);
        for (batch, settled) in doubtful.chunks(BATCH).zip(settled) {
            for (multidegree, numbers) in batch.iter().zip(settled?) {
                numbers.into_iter().for_each(|number| report(multidegree, number));
            }
        }
        Ok(())
    }

    /// Reports the Betti numbers of the wanted steps, each perhaps as several summands.
    fn each_number(
        &self,
        is_wanted: impl Fn(usize) -> bool,
        mut report: impl FnMut(&E, Number),
    ) -> Result<()> {
        let mut report = |multidegree: &E, number: Number| {
            if is_wanted(number.step) {
                report(multidegree, number);
            }
        };
        let mut doubtful = Vec::new();
        for same in self.by_multidegree() {
            self.budget.check()?;
            if !may_cancel(same) {
                same.iter().for_each(|element| report(&element.multidegree, element.number()));
            } else if same.iter().any(|element| is_wanted(element.step as usize)) {
                doubtful.push(&same[0].multidegree);
            }
        }
        self.settle(&doubtful, report)
    }

    fn table(&self) -> Result<Betti> {
        // By step and total degree.
        let mut counts: FxHashMap<(usize, u64), u64> = FxHashMap::from_iter([((0, 0), 1)]);
        let add = |multidegree: &E, number: Number| {
            *counts.entry((number.step, multidegree.degree())).or_default() += number.count;
        };
        self.each_number(|_| true, add)?;
        let entries = counts.into_iter().map(|((column, degree), count)| Entry {
            column,
            degree: degree as i64,
            value: Int::from(count),
        });
        Ok(entries.collect())
    }

    fn multigraded(&self, columns: RangeInclusive<usize>) -> Result<Vec<Multigraded>> {
        let is_wanted = |step: usize| columns.contains(&(step - 1));
        let at_most = self.basis.iter().filter(|element| is_wanted(element.step as usize)).count();
        self.budget.reserve(at_most as u64, size_of::<Multigraded>())?;
        let mut found: Vec<Multigraded> = Vec::new();
        self.each_number(is_wanted, |multidegree, Number { step, count }| {
            let next = Multigraded { column: step - 1, multidegree: multidegree.unpack(), count };
            match found.last_mut() {
                Some(last) if last.place() == next.place() => last.count += count,
                _ => found.push(next),
            }
        })?;
        limits::check_terms(found.len() as u64, "multigraded Betti numbers")?;
        Ok(found)
    }

    /// Homology is computed only where it could take the answer further, the furthest first.
    fn extent(&self, extent: Extent) -> Result<u64> {
        let reach = |same: &[Element<E>]| {
            let degree = same[0].multidegree.degree();
            let of = |element: &Element<E>| extent.of(element.step as usize, degree);
            same.iter().map(of).max().unwrap_or(0)
        };
        let certain = self.by_multidegree().filter(|same| !may_cancel(same));
        let mut best = certain.map(reach).max().unwrap_or(0);
        let mut open: Vec<_> = self.by_multidegree().filter(|same| reach(same) > best).collect();
        open.sort_by_key(|same| Reverse(reach(same)));
        let mut open = open.into_iter();
        let mut round = 1;
        loop {
            let promising = open.by_ref().take(round).take_while(|same| reach(same) > best);
            let doubtful: Vec<&E> = promising.map(|same| &same[0].multidegree).collect();
            if doubtful.is_empty() {
                return Ok(best);
            }
            self.settle(&doubtful, |multidegree, number| {
                best = best.max(extent.of(number.step, multidegree.degree()));
            })?;
            round *= 2;
        }
    }
}
