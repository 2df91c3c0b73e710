//! A finite field of a given characteristic that is large enough for a random element to be generic.
//!
//! A large prime serves as it is. A middling one gains a square root. A small one gains a root of a
//! primitive polynomial, and its elements are kept as logarithms, which Zech's table adds.

use crate::algebra::linear::{Arithmetic, Echelon, Modular, Residues};
use crate::algebra::numbers::{inverse_mod, primes_below};
use crate::algebra::{Budget, Field, Result};
use rustc_hash::FxHashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

/// Up to this prime a table has at most about a million entries.
const LARGEST_TABULATED: u32 = 101;
const SMALLEST_TABLE: u32 = 50_000;
/// Below this, two residues fit in one element.
const HALF: u32 = 1 << 16;

static TABLES: LazyLock<Mutex<FxHashMap<u32, Arc<[u32]>>>> = LazyLock::new(Mutex::default);

/// An element is a `u32`, and 0 and 1 stand for themselves.
pub enum LargeField {
    Prime(Modular),
    /// The element a + `HALF`·b is a + b·√`non_square`.
    Quadratic {
        prime: u32,
        non_square: u32,
    },
    /// The element k + 1 is g^k for a generator g, and `successors[k]` is g^k + 1.
    Logarithms {
        prime: u32,
        successors: Arc<[u32]>,
    },
}

/// The powers of x, where x^degree is the polynomial `rest`, if they are all `size - 1` units.
/// A polynomial is written as its value at the prime.
fn powers_if_primitive(prime: u32, size: u32, rest: u32) -> Option<Vec<u32>> {
    let places = || (0..size.ilog(prime)).map(|place| prime.pow(place));
    let digits: Vec<u32> = places().map(|place| rest / place % prime).collect();
    let mut power = vec![0; digits.len()];
    power[0] = 1;
    let mut powers = vec![1];
    while powers.len() < size as usize {
        power.rotate_right(1);
        let overflow = std::mem::take(&mut power[0]);
        for (own, digit) in power.iter_mut().zip(&digits) {
            *own = (*own + overflow * digit) % prime;
        }
        match power.iter().rev().fold(0, |value, digit| value * prime + digit) {
            1 => break,
            value => powers.push(value),
        }
    }
    (powers.len() + 1 == size as usize).then_some(powers)
}

fn zech_table(prime: u32) -> Arc<[u32]> {
    let size = prime.pow((SMALLEST_TABLE - 1).ilog(prime) + 1);
    let mut invertible = (1..size).filter(|rest| rest % prime != 0);
    // Every finite field has a primitive polynomial.
    let powers =
        invertible.find_map(|rest| powers_if_primitive(prime, size, rest)).unwrap_or_default();
    let mut elements = vec![0; size as usize];
    for (element, &power) in (1..).zip(&powers) {
        elements[power as usize] = element;
    }
    let plus_one = |power: u32| power - power % prime + (power + 1) % prime;
    powers.iter().map(|&power| elements[plus_one(power) as usize]).collect()
}

fn least_non_square(prime: u32) -> u32 {
    let squares: Vec<u32> = (1..=prime / 2).map(|root| root * root % prime).collect();
    let mut residue = 2;
    while squares.contains(&residue) {
        residue += 1;
    }
    residue
}

/// The sum of two logarithms below the order of the generator.
#[inline]
fn wrapped(sum: u32, order: usize) -> u32 {
    sum.min(sum.wrapping_sub(order as u32))
}

impl LargeField {
    /// For QQ it is a random prime field, as for `gin`.
    pub fn like(field: Field, random: &mut fastrand::Rng) -> LargeField {
        let prime = match field {
            Field::Prime(prime) => prime,
            Field::Rationals => primes_below(random.u32(1 << 30..1 << 31)).next().unwrap_or(2),
        };
        match prime {
            ..=LARGEST_TABULATED => {
                let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
                let successors = tables.entry(prime).or_insert_with(|| zech_table(prime)).clone();
                LargeField::Logarithms { prime, successors }
            }
            HALF.. => LargeField::Prime(Modular::new(prime)),
            _ => LargeField::Quadratic { prime, non_square: least_non_square(prime) },
        }
    }

    pub fn size(&self) -> u32 {
        match self {
            LargeField::Prime(field) => field.prime,
            LargeField::Quadratic { prime, .. } => prime * prime,
            LargeField::Logarithms { successors, .. } => successors.len() as u32 + 1,
        }
    }

    pub fn random(&self, random: &mut fastrand::Rng) -> u32 {
        match *self {
            LargeField::Quadratic { prime, .. } => random.u32(..prime) + HALF * random.u32(..prime),
            _ => random.u32(..self.size()),
        }
    }

    pub fn minus_one(&self) -> u32 {
        match self {
            LargeField::Prime(Modular { prime, .. }) | LargeField::Quadratic { prime, .. } => {
                prime - 1
            }
            LargeField::Logarithms { prime: 2, .. } => 1,
            LargeField::Logarithms { successors, .. } => successors.len() as u32 / 2 + 1,
        }
    }

    #[inline]
    pub fn sum(&self, a: u32, b: u32) -> u32 {
        match self {
            LargeField::Prime(field) => wrapped(a + b, field.prime as usize),
            LargeField::Quadratic { prime, .. } => {
                let add = |a: u32, b: u32| wrapped(a + b, *prime as usize);
                add(a % HALF, b % HALF) + HALF * add(a / HALF, b / HALF)
            }
            LargeField::Logarithms { .. } if a == 0 || b == 0 => a + b,
            LargeField::Logarithms { successors, .. } => {
                self.product(a.min(b), successors[a.abs_diff(b) as usize])
            }
        }
    }

    #[inline]
    pub fn product(&self, a: u32, b: u32) -> u32 {
        match self {
            LargeField::Prime(field) => field.product(&a, &b),
            LargeField::Quadratic { prime, non_square } => {
                let [a0, a1, b0, b1] = [a % HALF, a / HALF, b % HALF, b / HALF].map(u64::from);
                let reduce = |number: u64| (number % u64::from(*prime)) as u32;
                reduce(a0 * b0 + a1 * b1 * u64::from(*non_square))
                    + HALF * reduce(a0 * b1 + a1 * b0)
            }
            LargeField::Logarithms { .. } if a == 0 || b == 0 => 0,
            LargeField::Logarithms { successors, .. } => wrapped(a + b - 2, successors.len()) + 1,
        }
    }

    /// Of an element that is not 0.
    fn inverse(&self, a: u32) -> u32 {
        match self {
            LargeField::Prime(field) => field.inverse(&a),
            LargeField::Quadratic { prime, .. } => {
                let conjugate = a % HALF + HALF * ((prime - a / HALF) % prime);
                self.product(conjugate, inverse_mod(self.product(a, conjugate), *prime))
            }
            LargeField::Logarithms { successors, .. } => {
                wrapped(successors.len() as u32 + 1 - a, successors.len()) + 1
            }
        }
    }
}

/// A row of an echelon form, from its first entry on, which is -1.
pub struct Row {
    start: usize,
    entries: Vec<u32>,
}

/// The span of vectors that come one by one.
pub enum Span<'a> {
    Prime(Residues),
    Extension { field: &'a LargeField, rows: Vec<Row> },
}

impl<'a> Span<'a> {
    pub fn new(field: &'a LargeField, length: usize) -> Span<'a> {
        match field {
            LargeField::Prime(prime) => Span::Prime(Residues::new(*prime, length)),
            _ => Span::Extension { field, rows: Vec::new() },
        }
    }

    /// Adds a vector, and tells whether that made the span larger.
    pub fn grows_by(&mut self, vector: &[u32], budget: &Budget) -> Result<bool> {
        budget.check()?;
        let mut vector = vector.to_vec();
        let (field, rows) = match self {
            Span::Extension { field, rows } => (*field, rows),
            Span::Prime(echelon) => {
                let mut pending = echelon.start(&vector);
                echelon.catch_up(&mut [&mut pending]);
                return Ok(echelon.absorb(pending).is_none());
            }
        };
        for row in rows.iter() {
            budget.check()?;
            let factor = vector[row.start];
            if factor != 0 {
                for (own, &entry) in vector[row.start..].iter_mut().zip(&row.entries) {
                    *own = field.sum(*own, field.product(factor, entry));
                }
            }
        }
        let Some(start) = vector.iter().position(|&entry| entry != 0) else { return Ok(false) };
        let scale = field.product(field.minus_one(), field.inverse(vector[start]));
        let entries = vector[start..].iter().map(|&entry| field.product(scale, entry)).collect();
        rows.push(Row { start, entries });
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_is_a_field_of_its_characteristic() {
        let mut random = fastrand::Rng::with_seed(1);
        for prime in [2, 3, 37, 103, 32003, 65521, 65537, (1 << 31) - 1] {
            let field = LargeField::like(Field::Prime(prime), &mut random);
            assert!(field.size() > 10_000);
            if prime < 2 * HALF {
                assert_eq!((0..prime).fold(0, |sum, _| field.sum(sum, 1)), 0);
            }
            for _ in 0..200 {
                let [a, b, c] = [(); 3].map(|()| field.random(&mut random));
                let spread = field.sum(field.product(a, b), field.product(a, c));
                assert_eq!(field.product(a, field.sum(b, c)), spread);
                assert_eq!(field.sum(field.sum(a, b), c), field.sum(a, field.sum(b, c)));
                assert_eq!(field.sum(a, field.product(field.minus_one(), a)), 0);
                assert!(a == 0 || field.product(a, field.inverse(a)) == 1);
            }
        }
    }
}
