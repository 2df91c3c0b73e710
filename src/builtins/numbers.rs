//! Integers, fractions, sums and products, subsets and permutations.

use super::operators::{self, number};
use super::{Table, ok, reading};
use crate::algebra::numbers::arrangements::{
    next_permutation, next_subset, nth_permutation, nth_subset,
};
use crate::algebra::numbers::{binomial, choose, factorial, is_prime};
use crate::algebra::{Int, Poly, Rat, RingMonomial, too_large};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{Arguments, List, Machine, NativeFn, Value};
use std::sync::Arc;

pub const NATIVES: Table = &[
    ("abs", |_, a| ok(a.get::<Rat>(0)?.abs())),
    ("gcd Int", |m, a| number(m, &a, |a, b| Ok(a.numerator().gcd(b.numerator()).into()))),
    ("lcm Int", |m, a| number(m, &a, |a, b| Ok(a.numerator().lcm(b.numerator()).into()))),
    ("binomial Int", |m, a| ok(binomial(&a.get(0)?, &a.get(1)?, m.budget)?)),
    ("factorial", |m, a| ok(factorial(a.natural(0)? as u64, m.budget)?)),
    ("is_prime", |m, a| ok(is_prime(&a.get(0)?, m.budget)?)),
    ("floor", |_, a| ok(a.get::<Rat>(0)?.floor())),
    ("numerator Rat", |_, a| ok(a.get::<Rat>(0)?.numerator().clone())),
    ("denominator", |_, a| ok(a.get::<Rat>(0)?.denominator().clone())),
    ("_sum_numbers", |m, a| reduce(m, &a, Value::Int(0), operators::add_numbers)),
    ("_sum_polys", |m, a| ok(Poly::sum(reading::polys(m, &a[0])?.iter())?)),
    ("_product_numbers", |m, a| reduce(m, &a, Value::Int(1), operators::multiply_numbers)),
    ("_product_monomials", |m, a| {
        reduce(m, &a, RingMonomial::one().into(), operators::multiply_monomials)
    }),
    ("subsets", |_, a| subsets(a.natural(0)?, 0, a.natural(0)?)),
    ("subsets Int Int", |_, a| match a.get::<Int>(1)?.to::<usize>() {
        Some(size) => subsets(a.natural(0)?, size, size),
        None => subsets(a.natural(0)?, 1, 0),
    }),
    ("permutations", |m, a| Ok(Value::lazy(Permutations(a[0].collect(m)?)))),
];

fn reduce(m: &mut Machine, a: &Arguments, mut total: Value, operator: NativeFn) -> Outcome<Value> {
    a[0].each(m, |m, item| {
        operator(m, Arguments { values: &mut [std::mem::take(&mut total), item], names: &[] })
            .map(|next| total = next)
    })?;
    Ok(total)
}

fn subsets(n: usize, smallest: usize, largest: usize) -> Outcome<Value> {
    if n >= 1 << 62 {
        return Err(too_large!("`n` must be less than 2^62").into());
    }
    Ok(Value::lazy(Subsets { n, smallest, largest: largest.min(n) }))
}

/// The subsets of 1..n whose sizes lie in a range.
#[derive(Clone, Copy)]
struct Subsets {
    n: usize,
    smallest: usize,
    largest: usize,
}

impl Sequence for Subsets {
    fn jump(&self, skipped: &Int, m: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        let (Subsets { n, smallest, largest }, mut rank, mut current) =
            (*self, skipped.clone(), None);
        for size in smallest..=largest {
            let of_size = if rank.is_zero() { Int::ONE } else { choose(n, size, m.budget)? };
            if rank < of_size {
                current = Some(nth_subset(n, size, &rank, m.budget)?);
                break;
            }
            rank -= &of_size;
        }
        cursor(move |_| {
            let Some(subset) = &mut current else { return Ok(None) };
            let item = Value::list(subset.iter().map(|element| element + 1));
            if !next_subset(subset, n) {
                current = (subset.len() < largest).then(|| (0..=subset.len()).collect());
            }
            Ok(Some(item))
        })
        .map(Some)
    }

    fn size(&self, m: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(match self.smallest.cmp(&self.largest) {
            std::cmp::Ordering::Less => Int::Small(2).pow(&self.n.into(), m.budget)?,
            std::cmp::Ordering::Equal => choose(self.n, self.smallest, m.budget)?,
            std::cmp::Ordering::Greater => Int::ZERO,
        }))
    }

    fn contains(&self, item: &Value, _: &mut Machine) -> Outcome<Option<bool>> {
        let Value::List(items) = item else { return Ok(None) };
        let mut below = 0;
        let ascends = |item: &Value| matches!(item, Value::Int(k) if std::mem::replace(&mut below, *k) < *k && *k as usize <= self.n);
        Ok(Some((self.smallest..=self.largest).contains(&items.len()) && items.iter().all(ascends)))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}

struct Permutations(Arc<List>);

impl Sequence for Permutations {
    fn jump(&self, skipped: &Int, m: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        let (items, mut current) =
            (self.0.clone(), nth_permutation(self.0.len(), skipped, m.budget)?);
        cursor(move |_| {
            let Some(order) = &mut current else { return Ok(None) };
            let item = Value::list(order.iter().map(|&place| items[place].copy()));
            if !next_permutation(order) {
                current = None;
            }
            Ok(Some(item))
        })
        .map(Some)
    }

    fn size(&self, m: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(factorial(self.0.len() as u64, m.budget)?))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}
