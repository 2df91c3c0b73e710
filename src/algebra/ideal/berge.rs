//! The intersection of irreducible ideals, taken one at a time as in Berge's algorithm for
//! transversals. It needs no tables.
//!
//! A generator that misses the next ideal is raised in one of its variables. The result is minimal
//! exactly when each other variable is still the only way into some earlier ideal, so no generator
//! is ever compared with another.

use crate::algebra::{Budget, Monomial, Result, limits};

/// The variable through which u lies in the irreducible ideal, if it is the only one and u has
/// no power of it to spare.
fn only_way_in(u: &[u32], irreducible: &Monomial) -> Option<usize> {
    let mut ways = irreducible.powers().filter(|&(variable, exponent)| u[variable] >= exponent);
    let (variable, exponent) = ways.next()?;
    (u[variable] == exponent && ways.next().is_none()).then_some(variable)
}

/// An earlier ideal that a generator lies in through one variable only.
struct Witness<'a> {
    variable: usize,
    irreducible: &'a Monomial,
}

/// Whether each other variable keeps a witness when this one is raised to the exponent. The
/// witnesses are sorted by their variables.
fn stays_minimal(witnesses: &[Witness], raised: usize, exponent: u32) -> bool {
    let survives = |witness: &Witness| {
        witness.variable == raised
            || !(1..=exponent).contains(&witness.irreducible.exponent(raised))
    };
    let mut by_variable = witnesses.chunk_by(|a, b| a.variable == b.variable);
    by_variable.all(|of_variable| of_variable.iter().any(survives))
}

/// An irreducible ideal is written as the product of its generators.
pub fn intersection(
    irreducibles: &[Monomial],
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    let mut gens = vec![Monomial::one()];
    // Those of the generator in hand, and all 0 between two of them.
    let mut exponents = vec![0; variables];
    for (done, next) in irreducibles.iter().enumerate() {
        budget.check()?;
        let missing: Vec<Monomial> = gens
            .extract_if(.., |u| u.aligned(next).all(|(_, own, needed)| needed == 0 || own < needed))
            .collect();
        for u in missing {
            budget.check()?;
            for (variable, exponent) in u.powers() {
                exponents[variable] = exponent;
            }
            let mut witnesses = Vec::new();
            for irreducible in &irreducibles[..done] {
                if let Some(variable) = only_way_in(&exponents, irreducible) {
                    witnesses.push(Witness { variable, irreducible });
                }
            }
            witnesses.sort_unstable_by_key(|witness| witness.variable);
            for variable in u.support() {
                exponents[variable] = 0;
            }
            for (raised, exponent) in next.powers() {
                budget.check()?;
                if stays_minimal(&witnesses, raised, exponent) {
                    gens.push(u.lcm(&Monomial::power(raised, exponent)));
                }
            }
            limits::check_terms(gens.len() as u64, "generators")?;
        }
    }
    Ok(gens)
}
