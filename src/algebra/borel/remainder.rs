//! What is left to choose at a node of the walk, as a finite poset that `down_sets` can count.
//!
//! The order of its elements decides how many states that takes. Independent parts come one after
//! another, so that their states add up instead of multiplying. Within a part the order is by
//! degree: a monomial of high degree has so much below it that few sets of them can be afforded.

use super::down_sets::{Allowance, FinitePoset};
use super::poset::{Id, Poset, Purse, Start, Table};
use crate::algebra::limits::cells;
use crate::algebra::{Budget, Monomial, Result};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// A poset takes the square of this, in bits.
pub const MAX_ELEMENTS: usize = 1 << 15;

struct Element {
    monomial: Monomial,
    /// The places of its lower covers, which were found before it.
    covers: SmallVec<[usize; 4]>,
}

/// The monomials that the purse can reach by the choices from `from` on; `None` if too many.
pub fn remainder(
    poset: &mut Poset,
    (from, purse): (usize, Purse),
    table: &mut Table,
    start: &mut Start,
    allowance: &mut Allowance,
    budget: &Budget,
) -> Result<Option<FinitePoset>> {
    let mut elements = axis(poset, purse, table)?;
    let on_axis = elements.len();
    let mut found = FinitePoset::default();
    for element in &elements {
        found.push(element.covers.iter().copied(), purse.remaining);
    }
    // Expanding all that is within reach lets the walk's own bookkeeping find what lies above.
    let mut places = FxHashMap::<Id, usize>::default();
    let mut expanded = Vec::new();
    let mut next = from;
    let mut fits = true;
    while fits && let Some(&id) = poset.untried.get(next) {
        budget.check()?;
        next += 1;
        let unpaid = poset.needs(id).saturating_sub(purse.axis);
        let covers = poset.lower(id).iter().filter_map(|cover| places.get(cover).copied());
        let covers: SmallVec<_> = covers.chain(unpaid.checked_sub(1)).collect();
        if unpaid <= on_axis && found.push(covers.iter().copied(), purse.remaining) {
            places.insert(id, elements.len());
            elements.push(Element { monomial: table.monomials[id as usize].clone(), covers });
            expanded.push((id, poset.untried.len()));
            poset.expand(id, table, start)?;
            let size = elements.len();
            fits = size < MAX_ELEMENTS
                && allowance.spend(1 + size as u64 / 64)
                && (size % 1024 > 0 || allowance.has_room(cells(size, size) / 4, budget)?);
        }
    }
    for (id, untried) in expanded.into_iter().rev() {
        poset.contract(id, untried);
    }
    drop(found);
    let fits = fits && allowance.spend(1 + on_axis as u64);
    Ok(fits.then(|| ordered(&elements, poset.covers.lex)))
}

/// The chain of the axis, as far as the purse reaches beyond what it has paid.
fn axis(poset: &Poset, purse: Purse, table: &Table) -> Result<Vec<Element>> {
    let Some(least) = poset.axis else { return Ok(Vec::new()) };
    let element = |place: usize| {
        let power = Monomial::power(poset.covers.free - 1, (purse.axis + place) as u32);
        let monomial = table.monomials[least as usize].times(&power)?;
        Ok(Element { monomial, covers: place.checked_sub(1).into_iter().collect() })
    };
    (0..purse.remaining).map(element).collect()
}

fn ordered(elements: &[Element], lex: bool) -> FinitePoset {
    let parts = independent_parts(elements);
    let mut order: Vec<usize> = (0..elements.len()).collect();
    order.sort_unstable_by(|&a, &b| {
        let within = || compare(&elements[a].monomial, &elements[b].monomial, lex);
        parts[a].cmp(&parts[b]).then_with(within)
    });
    let mut places = vec![0; elements.len()];
    let mut poset = FinitePoset::default();
    for element in order {
        places[element] = poset.len();
        poset.push(elements[element].covers.iter().map(|&cover| places[cover]), usize::MAX);
    }
    poset
}

/// By degree, and then by lex or by reverse lex. Either puts a monomial after its lower covers.
fn compare(u: &Monomial, v: &Monomial, lex: bool) -> Ordering {
    fn backwards(u: &Monomial) -> impl Iterator<Item = (usize, u32)> {
        u.factors().iter().rev().map(|factor| (factor.variable(), factor.exponent()))
    }
    let within = || if lex { u.factors().cmp(v.factors()) } else { backwards(v).cmp(backwards(u)) };
    u.degree().cmp(&v.degree()).then_with(within)
}

/// For each element, the first that a path of covers connects it with.
fn independent_parts(elements: &[Element]) -> Vec<usize> {
    fn root(parents: &mut [usize], mut element: usize) -> usize {
        while parents[element] != element {
            parents[element] = parents[parents[element]];
            element = parents[element];
        }
        element
    }
    let mut parents: Vec<usize> = (0..elements.len()).collect();
    for (place, element) in elements.iter().enumerate() {
        for &cover in &element.covers {
            let (own, other) = (root(&mut parents, place), root(&mut parents, cover));
            parents[own.max(other)] = own.min(other);
        }
    }
    (0..elements.len()).map(|element| root(&mut parents, element)).collect()
}
