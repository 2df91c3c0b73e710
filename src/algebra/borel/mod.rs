//! Saturated strongly stable ideals: the searches for them, and what is asked of one.

mod by_polynomial;
mod by_series;
mod counting;
#[cfg(test)]
mod counting_tests;
mod down_sets;
pub mod expansions;
mod formulas;
mod levels;
mod poset;
mod remainder;
mod search;
pub mod segments;

pub use search::{Progress, Search};

use super::Monomial;

/// The monomials of a degree that can be Borel-greatest outside a strongly stable ideal on account
/// of this generator: those whose least left shift begins with it (Moore–Nagel, Algorithm 6.1).
fn successors(
    generator: &Monomial,
    variables: usize,
    degree: u32,
) -> impl Iterator<Item = Monomial> {
    let last = generator.last_variable().filter(|_| generator.degree() <= degree.into());
    let sources = [
        last.filter(|last| last + 1 < variables),
        last.and_then(|last| last.checked_sub(1)).filter(|&before| generator.exponent(before) > 0),
    ];
    sources.into_iter().flatten().map(move |from| {
        let mut u = generator.colon(&Monomial::power(from, 1));
        u.push(from + 1, degree - u.degree() as u32);
        u
    })
}
