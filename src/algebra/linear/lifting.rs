//! Rational answers from answers modulo primes: Chinese remainders, then Wang's rational
//! reconstruction, then a check in exact arithmetic.
//!
//! An unlucky prime may give an answer of another shape, which is collected apart. Nothing is
//! returned unchecked, so such a prime can only cost time.

use crate::algebra::numbers::{inverse_mod, primes_below, reconstruct};
use crate::algebra::{Budget, Field, Int, Rat, Result, limits, too_large};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The bits by which a fraction must be smaller than the modulus to be worth checking.
const MARGIN: u64 = 12;
const SHARE: usize = 256;

struct Images<S> {
    shape: S,
    modulus: BigInt,
    residues: Vec<BigInt>,
}

impl<S: Sync> Images<S> {
    fn join(&mut self, images: &[(u32, Vec<u32>)], budget: &Budget) -> Result<()> {
        let small =
            |number: &BigInt, prime: u32| (number.magnitude() % prime).to_u64().unwrap_or(0);
        let mut steps = Vec::new();
        for (prime, _) in images {
            let inverse = inverse_mod(small(&self.modulus, *prime) as u32, *prime);
            steps.push((self.modulus.clone(), u64::from(inverse)));
            self.modulus *= *prime;
        }
        limits::check_bits(self.modulus.bits() as f64)?;
        let raise = |(share, residues): (usize, &mut [BigInt])| {
            for (residue, place) in residues.iter_mut().zip(share * SHARE..) {
                for ((prime, image), (modulus, inverse)) in images.iter().zip(&steps) {
                    let gap = u64::from(image[place]) + u64::from(*prime) - small(residue, *prime);
                    *residue += modulus * (gap * inverse % u64::from(*prime));
                }
                budget.check()?;
            }
            Ok(())
        };
        budget
            .parallel(self.residues.chunks_mut(SHARE).enumerate().collect(), raise)
            .into_iter()
            .collect()
    }

    /// Neighbours mostly share a denominator, so the last one is tried before Euclid's algorithm.
    fn fractions_of(&self, residues: &[BigInt], budget: &Budget) -> Result<Option<Vec<Rat>>> {
        let mut fractions = Vec::with_capacity(residues.len());
        let mut denominator = BigInt::from(1);
        let fits = |top: &BigInt, bottom: &BigInt| {
            2 * top.bits().max(bottom.bits()) + MARGIN < self.modulus.bits()
        };
        for residue in residues {
            budget.check()?;
            let mut numerator = residue * &denominator % &self.modulus;
            if numerator.bits() + 1 >= self.modulus.bits() {
                numerator -= &self.modulus;
            }
            if !fits(&numerator, &denominator) {
                (numerator, denominator) = reconstruct(residue, &self.modulus);
                if !fits(&numerator, &denominator) {
                    return Ok(None);
                }
            }
            fractions.push(Rat::new(&numerator.into(), &Int::from(denominator.clone())));
        }
        Ok(Some(fractions))
    }

    fn fractions(&self, budget: &Budget) -> Result<Option<Vec<Rat>>> {
        // A sample spares the work on all of them while the modulus is plainly too small.
        let sample: Vec<BigInt> =
            self.residues.iter().rev().step_by(self.residues.len() / 16 + 1).cloned().collect();
        if self.fractions_of(&sample, budget)?.is_none() {
            return Ok(None);
        }
        let shares = budget.parallel(self.residues.chunks(SHARE).collect(), |share| {
            self.fractions_of(share, budget)
        });
        Ok(shares.into_iter().collect::<Result<Option<Vec<_>>>>()?.map(|shares| shares.concat()))
    }
}

/// The answer over a field: over GF(p) that of `modulo`, and over QQ the lift of many.
pub fn solve<S: Default + PartialEq + Send + Sync>(
    field: Field,
    modulo: impl Fn(u32) -> Result<Option<(S, Vec<u32>)>> + Sync + Send,
    verify: impl Fn(&S, &[Rat]) -> Result<bool>,
    budget: &Budget,
) -> Result<(S, Vec<Rat>)> {
    let Field::Prime(prime) = field else { return lift(modulo, verify, budget) };
    let (shape, residues) = modulo(prime)?.unwrap_or_default();
    Ok((shape, residues.into_iter().map(Rat::from).collect()))
}

/// `modulo` gives a shape and residues, as many as the shape determines, or `None` for a prime that
/// it cannot use.
fn lift<S: PartialEq + Send + Sync>(
    modulo: impl Fn(u32) -> Result<Option<(S, Vec<u32>)>> + Sync + Send,
    verify: impl Fn(&S, &[Rat]) -> Result<bool>,
    budget: &Budget,
) -> Result<(S, Vec<Rat>)> {
    let mut primes = primes_below(1 << 31);
    let mut used: usize = 0;
    let mut groups: Vec<Images<S>> = Vec::new();
    loop {
        let size = if used < 2 { 1 } else { (used / 4).next_multiple_of(2).max(2) };
        let batch: Vec<u32> = primes.by_ref().take(size).collect();
        used += batch.len();
        if batch.is_empty() {
            return Err(too_large!("the coefficients are too large"));
        }
        let mut fresh: Vec<Vec<(u32, Vec<u32>)>> = Vec::new();
        for (prime, image) in batch.clone().into_iter().zip(budget.parallel(batch, &modulo)) {
            let Some((shape, residues)) = image? else { continue };
            let group =
                groups.iter().position(|group| group.shape == shape).unwrap_or(groups.len());
            if group == groups.len() {
                groups.push(Images {
                    shape,
                    modulus: 1.into(),
                    residues: vec![BigInt::ZERO; residues.len()],
                });
            }
            fresh.resize(groups.len(), Vec::new());
            fresh[group].push((prime, residues));
        }
        for (group, images) in fresh.iter().enumerate().filter(|(_, images)| !images.is_empty()) {
            // Joining holds a modulus for each prime.
            images.chunks(64).try_for_each(|few| groups[group].join(few, budget))?;
            if let Some(fractions) = groups[group].fractions(budget)?
                && verify(&groups[group].shape, &fractions)?
            {
                return Ok((groups.swap_remove(group).shape, fractions));
            }
        }
    }
}

/// Σ aᵢ·bᵢ, over as many places as both have.
pub fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a * b).sum()
}
