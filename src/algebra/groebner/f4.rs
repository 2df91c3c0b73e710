//! Buchberger's algorithm in Faugère's F4 form: all the pairs of one sugar go into one matrix, and
//! each row that survives joins the basis.

use super::pairs::{Agenda, Task};
use super::{Element, Setting, matrix};
use crate::algebra::{Budget, Monomial, Result};
use std::collections::{BTreeMap, BTreeSet};

pub fn reduced_basis(
    setting: &Setting,
    mut gens: Vec<Element>,
    degrees: &[i64],
    budget: &Budget,
) -> Result<Vec<Element>> {
    gens.retain(|element| !element.is_empty());
    let sugar = |element: &Element| {
        element
            .iter()
            .map(|(term, _)| degrees[term.component] + term.monomial.degree() as i64)
            .max()
            .unwrap_or(0)
    };
    let mut agenda = Agenda::new(setting.ring.is_exterior(), degrees.len(), gens.iter().map(sugar));
    let mut basis: Vec<Element> = Vec::new();
    while let Some((sugar, tasks)) = agenda.next_batch() {
        let mut pivots = Vec::new();
        let mut rows = Vec::new();
        let mut meeting: BTreeMap<_, BTreeSet<usize>> = BTreeMap::new();
        for task in tasks {
            match task {
                Task::Generator(index) => rows.push((Monomial::one(), &gens[index])),
                Task::Kill(index, variable) => {
                    rows.push((Monomial::power(variable, 1), &basis[index]))
                }
                Task::Pair(a, b, lcm) => meeting.entry(lcm).or_default().extend([a, b]),
            }
        }
        for (lcm, indices) in meeting {
            let mut multiples = indices
                .into_iter()
                .map(|index| (lcm.monomial.colon(&basis[index][0].0.monomial), &basis[index]));
            pivots.extend(multiples.next());
            rows.extend(multiples);
        }
        let divisors: Vec<&Element> = agenda.active.iter().map(|&index| &basis[index]).collect();
        for element in matrix::reduce(setting, &divisors, pivots, rows, true, budget)? {
            agenda.add(&element[0].0, sugar, budget)?;
            basis.push(element);
        }
    }
    let mut minimal: Vec<&Element> = agenda.active.iter().map(|&index| &basis[index]).collect();
    minimal.sort_by(|a, b| setting.compare(&a[0].0, &b[0].0));
    let tails: Vec<Element> = minimal.iter().map(|element| element[1..].to_vec()).collect();
    let rows = tails.iter().map(|tail| (Monomial::one(), tail)).collect();
    let tails = matrix::reduce(setting, &minimal, Vec::new(), rows, false, budget)?;
    Ok(minimal.iter().zip(tails).map(|(element, tail)| [&element[..1], &tail].concat()).collect())
}
