//! Finds monomials of given degrees of which none divides another, or proves that there are none.
//!
//! For t = 0 and t = 1 a lex segment has the fewest multiples (Macaulay; Kruskal and Katona), so
//! there is such a set exactly if the lex ideal has room. For t ≥ 2 that fails: in three variables
//! x2 and x1·x3 are 2-spread, while x1 leaves no quadric. Then it takes a search.

use super::search;
use crate::algebra::spread::{MonomialSet, Segment, Spread, Staircase};
use crate::algebra::{Budget, Error, Monomial, Result, Ring, invalid};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The tests, of variables or of divisors, after which a greedy construction gives up.
const MAX_TESTS: u64 = 10_000_000;

/// So many generators of one degree. Lists of levels ascend by degree.
#[derive(Clone, Copy)]
pub struct Level {
    pub degree: u64,
    pub count: usize,
}

fn impossible(spread: Spread, reason: &str) -> Error {
    let Spread { n, t } = spread;
    let kind = match t {
        0 => "monomial".into(),
        1 => "squarefree monomial".into(),
        _ => format!("{t}-spread"),
    };
    let variables = if n == 1 { "variable" } else { "variables" };
    invalid!("no {kind} ideal in {n} {variables} has minimal generators of these degrees: {reason}")
}

/// Refuses what a glance at each degree rules out.
pub fn require_room(spread: Spread, levels: &[Level]) -> Result<()> {
    for &Level { degree, count } in levels {
        let room = spread.capped_count(degree);
        if room < count as u64 {
            let reason = format!("degree {degree} has room for {room}, not {count}");
            return Err(impossible(spread, &reason));
        }
        if degree == 0 && levels.len() > 1 {
            return Err(impossible(spread, "1 divides every other monomial"));
        }
    }
    Ok(())
}

pub fn find(
    ring: Ring,
    spread: Spread,
    levels: &[Level],
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    let wanted: usize = levels.iter().map(|level| level.count).sum();
    let gens = lex_generators(spread, levels, budget)?;
    if gens.len() == wanted {
        return Ok(gens);
    }
    if spread.t < 2 {
        return Err(impossible(spread, &shortage(levels, gens.len())));
    }
    let squarefree = Spread { t: 1, ..spread };
    if lex_generators(squarefree, levels, budget)?.len() == wanted {
        if let Some(gens) = by_residues(spread, levels, budget)? {
            return Ok(gens);
        }
        if let Some(gens) = from_the_top(ring, spread, levels, budget)? {
            return Ok(gens);
        }
        if let Some(gens) = search::antichain(ring, spread, levels, budget)? {
            return Ok(gens);
        }
    }
    Err(impossible(spread, "one would always divide another"))
}

/// Names the first degree that is not full after so many generators.
fn shortage(levels: &[Level], mut placed: usize) -> String {
    let mut reason = String::new();
    for Level { degree, count } in levels {
        if placed < *count {
            reason = format!(
                "the lower degrees leave room for {placed} of degree {degree}, not {count}"
            );
            break;
        }
        placed -= count;
    }
    reason
}

/// Each generator is the greatest monomial outside the ideal so far. Stops where there is none.
fn lex_generators(spread: Spread, levels: &[Level], budget: &Budget) -> Result<Vec<Monomial>> {
    let mut gens = Vec::new();
    let mut last: Option<Monomial> = None;
    for level in levels {
        let staircase = Staircase::flat(spread.width(level.degree), level.degree)?;
        if let Some(packed) = &last {
            last = spread.last_in_shadow(packed, level.degree)?;
        }
        for _ in 0..level.count {
            budget.check()?;
            if last.as_mut().is_some_and(|packed| !staircase.step(packed)) {
                return Ok(gens);
            }
            gens.push(spread.unpack(last.get_or_insert_with(|| staircase.greatest())));
        }
    }
    Ok(gens)
}

/// The t-spread members of a squarefree lex ideal, with the variables ordered by their residues
/// modulo t. The last ones, which a lex ideal leaves free the longest, are then all t apart.
fn by_residues(spread: Spread, levels: &[Level], budget: &Budget) -> Result<Option<Vec<Monomial>>> {
    let squarefree = Spread { t: 1, ..spread };
    let mut order: Vec<usize> = (0..spread.n).collect();
    order.sort_by_key(|variable| Reverse(variable % spread.t));
    let mut gens = Vec::new();
    let mut last: Option<Monomial> = None;
    let mut tests = 0;
    for level in levels {
        let staircase = Staircase::flat(squarefree.width(level.degree), level.degree)?;
        if let Some(packed) = &last {
            last = squarefree.last_in_shadow(packed, level.degree)?;
        }
        let full = gens.len() + level.count;
        while gens.len() < full {
            budget.check()?;
            tests += level.degree;
            if tests > MAX_TESTS || last.as_mut().is_some_and(|packed| !staircase.step(packed)) {
                return Ok(None);
            }
            let packed = last.get_or_insert_with(|| staircase.greatest());
            let candidate = squarefree.unpack(packed);
            let beginning =
                spread_beginning(candidate.support().map(|place| order[place]), spread.t);
            if beginning.len() as u64 == level.degree {
                gens.push(Monomial::squarefree(beginning));
            } else {
                packed.truncate(beginning.len() as u64 + 1);
            }
        }
    }
    Ok(Some(gens))
}

/// The variables before the first one that is less than t from an earlier one.
fn spread_beginning(variables: impl Iterator<Item = usize>, t: usize) -> BTreeSet<usize> {
    let mut beginning = BTreeSet::new();
    for variable in variables {
        if beginning.range((variable + 1).saturating_sub(t)..variable + t).next().is_some() {
            break;
        }
        beginning.insert(variable);
    }
    beginning
}

/// By descending degree, the greatest monomials that divide none of a higher degree.
fn from_the_top(
    ring: Ring,
    spread: Spread,
    levels: &[Level],
    budget: &Budget,
) -> Result<Option<Vec<Monomial>>> {
    let mut gens: Vec<Monomial> = Vec::new();
    let mut tests = 0;
    for level in levels.iter().rev() {
        let higher = gens.len();
        let mut walk = Segment::all(ring, spread.t, level.degree)?.walk();
        let mut u = Monomial::one();
        while gens.len() < higher + level.count {
            budget.check()?;
            tests += higher as u64;
            if tests > MAX_TESTS || !walk.advance(&mut u, budget)? {
                return Ok(None);
            }
            if !gens[..higher].iter().any(|v| u.divides(v)) {
                gens.push(u.clone());
            }
        }
    }
    Ok(Some(gens))
}
