//! Compact forms of monomials for the inner loops: bit sets, and exponents in byte lanes.

use crate::algebra::Monomial;
use num_bigint::BigUint;
use std::hash::Hash;

/// A set of variables. A machine word serves while it is wide enough, and `BigUint` beyond.
pub trait Mask: Clone + Default + Ord + Hash + Send + Sync {
    fn single(index: usize) -> Self;
    fn and(&self, other: &Self) -> Self;
    fn or(&self, other: &Self) -> Self;
    fn without(&self, other: &Self) -> Self;
    fn lowest(&self) -> Option<usize>;
    fn count(&self) -> usize;

    fn of(indices: impl IntoIterator<Item = usize>) -> Self {
        indices.into_iter().fold(Self::default(), |all, index| all.or(&Self::single(index)))
    }

    fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    fn meets(&self, other: &Self) -> bool {
        !self.and(other).is_empty()
    }

    fn within(&self, other: &Self) -> bool {
        self.without(other).is_empty()
    }

    fn members(&self) -> impl Iterator<Item = usize> + use<Self> {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            let index = rest.lowest()?;
            rest = rest.without(&Self::single(index));
            Some(index)
        })
    }
}

macro_rules! masks {
    ($($word:ty: $lowest:expr),*) => {$(
        impl Mask for $word {
            #[inline]
            fn single(index: usize) -> Self {
                <$word>::from(1u8) << index
            }

            #[inline]
            fn and(&self, other: &Self) -> Self {
                self & other
            }

            #[inline]
            fn or(&self, other: &Self) -> Self {
                self | other
            }

            #[inline]
            fn without(&self, other: &Self) -> Self {
                self ^ (self & other)
            }

            #[inline]
            fn lowest(&self) -> Option<usize> {
                (!self.is_empty()).then(|| $lowest(self.trailing_zeros()) as usize)
            }

            #[inline]
            fn count(&self) -> usize {
                self.count_ones() as usize
            }
        }
    )*};
}
masks!(u64: u64::from, u128: u64::from, BigUint: Option::unwrap_or_default);

/// A set of up to 64·N variables that needs no heap.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Words<const N: usize>([u64; N]);

impl<const N: usize> Default for Words<N> {
    fn default() -> Self {
        Words([0; N])
    }
}

impl<const N: usize> Mask for Words<N> {
    fn single(index: usize) -> Self {
        let mut words = [0; N];
        words[index / 64] = 1 << (index % 64);
        Words(words)
    }

    fn and(&self, other: &Self) -> Self {
        Words(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn or(&self, other: &Self) -> Self {
        Words(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn without(&self, other: &Self) -> Self {
        Words(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn lowest(&self) -> Option<usize> {
        let word = self.0.iter().position(|&bits| bits != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }

    fn count(&self) -> usize {
        self.0.iter().map(|bits| bits.count_ones() as usize).sum()
    }
}

/// Keeps the sets that contain no other, without repeats.
pub fn keep_minimal<M: Mask>(sets: &mut Vec<M>) {
    // A proper subset is a smaller number.
    sets.sort_unstable();
    keep_undivided(sets, M::within);
}

/// Drops each item that an earlier one divides.
#[inline]
pub fn keep_undivided<T>(items: &mut Vec<T>, divides: impl Fn(&T, &T) -> bool) {
    let mut kept = 0;
    for next in 0..items.len() {
        if !items[..kept].iter().any(|earlier| divides(earlier, &items[next])) {
            items.swap(kept, next);
            kept += 1;
        }
    }
    items.truncate(kept);
}

/// What the lcm lattice needs of a monomial. The order puts a divisor before its multiples.
pub trait Exponents: Clone + Ord + Send + Sync {
    fn pack(u: &Monomial) -> Self;
    fn unpack(&self) -> Monomial;
    fn divides(&self, other: &Self) -> bool;
    fn lcm(&self, other: &Self) -> Self;
    fn degree(&self) -> u64;
}

/// Up to N exponents below 256, on which each operation is a few vector instructions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Lanes<const N: usize>(pub [u8; N]);

impl<const N: usize> Lanes<N> {
    pub fn hold(monomials: &[Monomial]) -> bool {
        monomials
            .iter()
            .flat_map(Monomial::powers)
            .all(|(variable, exponent)| variable < N && exponent < 256)
    }

    fn words(&self) -> impl Iterator<Item = u128> + '_ {
        self.0.as_chunks::<16>().0.iter().map(|chunk| u128::from_be_bytes(*chunk))
    }
}

/// The lex order.
impl<const N: usize> Ord for Lanes<N> {
    #[inline]
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.words().cmp(other.words())
    }
}

impl<const N: usize> PartialOrd for Lanes<N> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<const N: usize> Exponents for Lanes<N> {
    fn pack(u: &Monomial) -> Self {
        let mut lanes = [0; N];
        for (variable, exponent) in u.powers() {
            lanes[variable] = exponent as u8;
        }
        Lanes(lanes)
    }

    fn unpack(&self) -> Monomial {
        self.0.iter().map(|&exponent| u32::from(exponent)).enumerate().collect()
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(true, |all, (a, b)| all & (a <= b))
    }

    #[inline]
    fn lcm(&self, other: &Self) -> Self {
        Lanes(std::array::from_fn(|lane| self.0[lane].max(other.0[lane])))
    }

    #[inline]
    fn degree(&self) -> u64 {
        self.0.iter().map(|&exponent| u32::from(exponent)).sum::<u32>().into()
    }
}

impl Exponents for Monomial {
    fn pack(u: &Monomial) -> Self {
        u.clone()
    }

    fn unpack(&self) -> Monomial {
        self.clone()
    }

    fn divides(&self, other: &Self) -> bool {
        self.divides(other)
    }

    fn lcm(&self, other: &Self) -> Self {
        self.lcm(other)
    }

    fn degree(&self) -> u64 {
        self.degree()
    }
}
