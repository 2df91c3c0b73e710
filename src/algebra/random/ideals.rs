//! A random monomial ideal whose minimal generators have given degrees.
//!
//! Generators are drawn by ascending degree, each outside the ideal of those before it. Where
//! that leaves too little room, one ideal with these degrees is constructed and then stirred.

use super::stream::Stream;
use super::witness::{self, Level};
use crate::algebra::monomial::{reserve_monomials, sort_listing};
use crate::algebra::spread::Spread;
use crate::algebra::{Budget, Ideal, Int, Monomial, Result, Ring};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The draws for a degree, for each of its generators; and the moves in stirring, likewise.
const TRIES: u64 = 100;

/// Each move is compared with every generator, so this bounds the moves times the generators.
const STIRRING_WORK: u64 = 10_000_000;

pub fn ideal(
    ring: Ring,
    mut degrees: Vec<u32>,
    t: usize,
    seed: &Int,
    budget: &Budget,
) -> Result<Ideal> {
    reserve_monomials(degrees.len() as u64, "generators", budget)?;
    let spread = Spread::new(ring, t);
    degrees.sort_unstable();
    let level = |equal: &[u32]| Level { degree: equal[0].into(), count: equal.len() };
    let levels: Vec<Level> = degrees.chunk_by(u32::eq).map(level).collect();
    witness::require_room(spread, &levels)?;

    let mut stream = Stream::new("ideal", seed);
    if let Some(ideal) = draw(ring, spread, &levels, &mut stream, budget)? {
        return Ok(ideal);
    }
    let mut gens = witness::find(ring, spread, &levels, budget)?;
    sort_listing(&mut gens);
    stir(&mut gens, spread, &mut stream, budget)?;
    rename(&mut gens, spread, &mut stream, budget)?;
    Ok(Ideal::from_unordered(ring, gens))
}

/// `None` if the draws for some degree run out.
fn draw(
    ring: Ring,
    spread: Spread,
    levels: &[Level],
    stream: &mut Stream,
    budget: &Budget,
) -> Result<Option<Ideal>> {
    let mut ideal = Ideal::zero(ring);
    for level in levels {
        let mut fresh = FxHashSet::default();
        let mut draws = 0;
        while fresh.len() < level.count {
            if draws == TRIES * level.count as u64 {
                return Ok(None);
            }
            budget.check()?;
            draws += 1;
            let u = spread.unpack(&monomial(spread.width(level.degree), level.degree, stream));
            if !ideal.contains(&u) {
                fresh.insert(u);
            }
        }
        ideal = Ideal::from_unordered(ring, ideal.gens().iter().cloned().chain(fresh).collect());
    }
    Ok(Some(ideal))
}

/// A uniform monomial, as a row of stars and bars. The places of the rarer kind are drawn.
fn monomial(variables: usize, stars: u64, stream: &mut Stream) -> Monomial {
    let bars = variables as u64 - 1;
    let mut places = BTreeSet::new();
    while (places.len() as u64) < stars.min(bars) {
        places.insert(stream.below(stars + bars));
    }
    let mut u = Monomial::one();
    for (earlier, place) in places.into_iter().enumerate() {
        let others = place - earlier as u64;
        if stars <= bars {
            u.push(others as usize, 1);
        } else {
            u.push(earlier, (others - u.degree()) as u32);
        }
    }
    u.push(variables - 1, (stars - u.degree()) as u32);
    u
}

/// Moves powers from one variable of a generator to another, where all stay minimal.
fn stir(gens: &mut [Monomial], spread: Spread, stream: &mut Stream, budget: &Budget) -> Result<()> {
    let count = gens.len() as u64;
    for _ in 0..(TRIES * count).min(STIRRING_WORK / count) {
        budget.check()?;
        let chosen = stream.position(gens.len());
        let u = &gens[chosen];
        let factor = u.factors()[stream.position(u.factors().len())];
        let exponent = 1 + stream.below(factor.exponent().into()) as u32;
        let target = Monomial::power(stream.position(spread.n), exponent);
        let moved = u.colon(&Monomial::power(factor.variable(), exponent)).times(&target)?;
        let clashes = |(place, v): (usize, &Monomial)| {
            place != chosen && (v.divides(&moved) || moved.divides(v))
        };
        if spread.allows(&moved) && !gens.iter().enumerate().any(clashes) {
            gens[chosen] = moved;
        }
    }
    Ok(())
}

/// Applies a random symmetry: any permutation of the variables, or for t ≥ 2 their reversal.
fn rename(
    gens: &mut [Monomial],
    spread: Spread,
    stream: &mut Stream,
    budget: &Budget,
) -> Result<()> {
    let mut images: Vec<usize> = (0..spread.n).collect();
    if spread.t < 2 {
        for place in 1..spread.n {
            images.swap(place, stream.position(place + 1));
        }
    } else if stream.below(2) == 1 {
        images.reverse();
    }
    for u in gens {
        budget.check()?;
        let mut powers: Vec<_> =
            u.powers().map(|(variable, exponent)| (images[variable], exponent)).collect();
        powers.sort_unstable();
        *u = powers.into_iter().collect();
    }
    Ok(())
}
