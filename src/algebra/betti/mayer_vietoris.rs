//! Finds where Betti numbers can be (Sáenz de Cabezón, "Multigraded Betti numbers without
//! computing minimal free resolutions").
//!
//! Adding the generators one at a time, each new one meets the earlier ones in an ideal of lcms,
//! which lies one homological step further. The tree of these ideals lists the basis of a free
//! resolution. Terms can cancel only within one multidegree and between neighbouring steps, so
//! homology is computed at those multidegrees alone.

use super::homology::Homology;
use super::{Betti, Entry};
use crate::algebra::masks::{Exponents, Lanes, Mask, keep_undivided};
use crate::algebra::{Budget, Field, Int, Monomial, Result, deeper};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

/// The items that one thread takes at a time.
const BATCH: usize = 2048;

pub fn of_quotient(gens: &[Monomial], field: Field, budget: &Budget) -> Result<Betti> {
    if Lanes::<16>::hold(gens) {
        table::<Lanes<16>, u64>(gens, field, budget)
    } else if Lanes::<32>::hold(gens) {
        table::<Lanes<32>, u64>(gens, field, budget)
    } else if Lanes::<64>::hold(gens) {
        table::<Lanes<64>, u64>(gens, field, budget)
    } else if gens.iter().all(|u| u.last_variable() < Some(128)) {
        table::<Monomial, u128>(gens, field, budget)
    } else {
        table::<Monomial, BigUint>(gens, field, budget)
    }
}

/// A basis element of the resolution.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Element<E> {
    multidegree: E,
    step: u32,
}

/// Lists the generator at `index`, and the tree of where it meets the earlier ones.
fn branch<E: Exponents>(
    gens: &[E],
    index: usize,
    step: u32,
    found: &mut Vec<Element<E>>,
    budget: &Budget,
) -> Result<()> {
    let growth = if found.len() == found.capacity() { found.len() } else { 0 };
    budget.reserve(growth as u64, size_of::<Element<E>>())?;
    found.push(Element { multidegree: gens[index].clone(), step });
    let mut lcms: Vec<E> = Vec::new();
    for lcm in gens[..index].iter().rev().map(|u| u.lcm(&gens[index])) {
        if !lcms.iter().any(|other| other.divides(&lcm)) {
            lcms.push(lcm);
        }
    }
    lcms.sort_unstable();
    keep_undivided(&mut lcms, E::divides);
    for index in 0..lcms.len() {
        let mut below = || branch(&lcms, index, step + 1, found, budget);
        if step > 64 {
            deeper(below)?;
        } else {
            below()?;
        }
    }
    Ok(())
}

/// The whole tree, by multidegree and then by step.
fn basis<E: Exponents>(gens: &[E], budget: &Budget) -> Result<Vec<Element<E>>> {
    let list = |indices: Vec<usize>| {
        let mut found = Vec::new();
        for index in indices {
            branch(gens, index, 1, &mut found, budget)?;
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

fn table<E: Exponents, M: Mask>(
    monomials: &[Monomial],
    field: Field,
    budget: &Budget,
) -> Result<Betti> {
    let mut gens: Vec<E> = monomials.iter().map(E::pack).collect();
    gens.sort_unstable();
    let basis = basis(&gens, budget)?;
    // By step and total degree.
    let mut counts: FxHashMap<(usize, u64), u64> = FxHashMap::from_iter([((0, 0), 1)]);
    let mut doubtful = Vec::new();
    for same in basis.chunk_by(|a, b| a.multidegree == b.multidegree) {
        let multidegree = &same[0].multidegree;
        let may_cancel = same.windows(2).any(|pair| pair[0].step + 1 == pair[1].step);
        if may_cancel {
            doubtful.push(multidegree);
            continue;
        }
        for element in same {
            *counts.entry((element.step as usize, multidegree.degree())).or_default() += 1;
        }
    }
    let settle = |multidegrees: &[&E]| -> Result<Vec<_>> {
        let mut homology = Homology::<M>::new(field, budget);
        let mut settled = Vec::with_capacity(multidegrees.len());
        for multidegree in multidegrees {
            let divisors = gens.iter().filter(|u| u.divides(multidegree)).map(E::unpack);
            let numbers = homology.at(&multidegree.unpack(), divisors)?;
            settled.push((multidegree.degree(), numbers));
        }
        Ok(settled)
    };
    for settled in budget.parallel(doubtful.chunks(BATCH).collect(), settle) {
        for (degree, numbers) in settled? {
            for number in numbers {
                *counts.entry((number.step, degree)).or_default() += number.count;
            }
        }
    }
    let entries = counts.into_iter().map(|((column, degree), count)| Entry {
        column,
        degree: degree as i64,
        value: Int::from(count),
    });
    Ok(entries.collect())
}
