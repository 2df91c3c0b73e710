//! Finds where Betti numbers can be (Sáenz de Cabezón, "Multigraded Betti numbers without
//! computing minimal free resolutions").
//!
//! Adding the generators one at a time, each new one meets the earlier ones in an ideal of lcms,
//! which lies one homological step further. The tree of these ideals lists the basis of a free
//! resolution. Terms can cancel only within one multidegree and between neighbouring steps, so
//! homology is computed at those multidegrees alone.

use super::Betti;
use super::homology::Homology;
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

/// Lists the generator at `index`, and the tree of where it meets the earlier ones.
fn branch<E: Exponents>(
    gens: &[E],
    index: usize,
    step: u32,
    found: &mut Vec<(E, u32)>,
    budget: &Budget,
) -> Result<()> {
    budget.reserve(
        if found.len() == found.capacity() { found.len() as u64 } else { 0 },
        size_of::<(E, u32)>(),
    )?;
    found.push((gens[index].clone(), step));
    let mut lcms: Vec<E> = Vec::new();
    for lcm in gens[..index].iter().rev().map(|u| u.lcm(&gens[index])) {
        if !lcms.iter().any(|other| other.divides(&lcm)) {
            lcms.push(lcm);
        }
    }
    lcms.sort_unstable();
    keep_undivided(&mut lcms, E::divides);
    let mut below = |index| branch(&lcms, index, step + 1, found, budget);
    (0..lcms.len())
        .try_for_each(|index| if step > 64 { deeper(|| below(index)) } else { below(index) })
}

fn table<E: Exponents, M: Mask>(
    monomials: &[Monomial],
    field: Field,
    budget: &Budget,
) -> Result<Betti> {
    let mut gens: Vec<E> = monomials.iter().map(E::pack).collect();
    gens.sort_unstable();
    let list = |indices: Vec<usize>| {
        let mut found = Vec::new();
        indices.into_iter().try_for_each(|index| branch(&gens, index, 1, &mut found, budget))?;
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
    budget.reserve(lists.iter().map(|list| list.len() as u64).sum(), size_of::<(E, u32)>())?;
    let mut found: Vec<(E, u32)> = lists.into_iter().flatten().collect();
    found.sort();
    let (mut counts, mut doubtful) = (FxHashMap::from_iter([((0, 0), 1u64)]), Vec::new());
    for same in found.chunk_by(|a, b| a.0 == b.0) {
        if same.windows(2).any(|pair| pair[0].1 + 1 == pair[1].1) {
            doubtful.push(&same[0].0);
        } else {
            same.iter().for_each(|(degree, step)| {
                *counts.entry((*step as usize, degree.degree())).or_default() += 1
            });
        }
    }
    let settle = |degrees: &[&E]| {
        let mut homology = Homology::<M>::new(field, budget);
        degrees
            .iter()
            .map(|degree| {
                Ok((
                    degree.degree(),
                    homology.at(
                        &degree.unpack(),
                        gens.iter().filter(|u| u.divides(degree)).map(E::unpack),
                    )?,
                ))
            })
            .collect::<Result<Vec<_>>>()
    };
    for settled in budget.parallel(doubtful.chunks(BATCH).collect(), settle) {
        for (degree, numbers) in settled? {
            numbers
                .into_iter()
                .for_each(|(step, count)| *counts.entry((step, degree)).or_default() += count);
        }
    }
    Ok(counts.into_iter().map(|((i, j), count)| (i, j as i64, Int::from(count))).collect())
}
