//! Unbounded integers that are machine words until they overflow.

use super::{big, euclid};
use crate::algebra::budget::poll;
use crate::algebra::{Budget, Result, limits, require};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};
use std::sync::Arc;

/// `Big` never holds a value that fits in `Small`, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i64),
    Big(Arc<BigInt>),
}

impl Int {
    pub const ZERO: Int = Int::Small(0);
    pub const ONE: Int = Int::Small(1);

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Int::Small(n) => Cow::Owned(BigInt::from(*n)),
            Int::Big(n) => Cow::Borrowed(n),
        }
    }

    /// The value as a machine integer of any type that holds it.
    pub fn to<T: TryFrom<i128>>(&self) -> Option<T> {
        match self {
            Int::Small(n) => T::try_from(i128::from(*n)).ok(),
            Int::Big(n) => T::try_from(n.to_i128()?).ok(),
        }
    }

    /// The nearest `u64`, for sizes that are about to meet a limit.
    pub fn saturated(&self) -> u64 {
        self.to().unwrap_or(if self.is_negative() { 0 } else { u64::MAX })
    }

    /// The nearest `usize`, for positions that are about to meet a length. A cast of `saturated`
    /// would wrap round where `usize` has 32 bits.
    pub fn saturated_usize(&self) -> usize {
        self.to().unwrap_or(if self.is_negative() { 0 } else { usize::MAX })
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Int::Small(0))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Int::Small(n) => *n < 0,
            Int::Big(n) => n.is_negative(),
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The value times (-1)^k.
    pub fn alternated(self, k: u64) -> Int {
        if k.is_multiple_of(2) { self } else { -&self }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Int::Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Int::Big(n) => n.bits(),
        }
    }

    /// An estimate, used only to refuse work that is too large.
    pub fn log2(&self) -> f64 {
        match self {
            Int::Small(n) => (n.unsigned_abs().max(1) as f64).log2(),
            Int::Big(n) => n.bits() as f64,
        }
    }

    /// The quotient rounded down, and the remainder. The divisor is not 0.
    pub fn div_mod(&self, divisor: &Int) -> (Int, Int) {
        if let (Int::Small(a), Int::Small(b)) = (self, divisor)
            && *b != -1
        {
            let (quotient, remainder) = a.div_mod_floor(b);
            return (Int::Small(quotient), Int::Small(remainder));
        }
        let (quotient, remainder) = big::div_mod(&self.big(), &divisor.big());
        (quotient.into(), remainder.into())
    }

    pub fn over(&self, divisor: &Int) -> Int {
        if *divisor == Int::ONE { self.clone() } else { self.div_mod(divisor).0 }
    }

    pub fn residue(&self, modulus: u32) -> u32 {
        match self {
            Int::Small(n) => n.rem_euclid(i64::from(modulus)) as u32,
            Int::Big(n) => {
                let rest = (n.magnitude() % modulus).to_u32().unwrap_or(0);
                if n.is_negative() && rest != 0 { modulus - rest } else { rest }
            }
        }
    }

    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) => a.unsigned_abs().gcd(&b.unsigned_abs()).into(),
            _ => euclid::gcd(self.big().abs(), other.big().abs()).into(),
        }
    }

    pub fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() { Int::ZERO } else { (&self.over(&self.gcd(other)) * other).abs() }
    }

    pub fn pow(&self, exponent: &Int, budget: &Budget) -> Result<Int> {
        if self.abs() == Int::ONE {
            return Ok(if exponent.residue(2) == 0 { Int::ONE } else { self.clone() });
        }
        require!(!(self.is_zero() && exponent.is_negative()), "division by zero");
        if exponent.is_negative() {
            let error = crate::algebra::invalid!("an Int to a negative power is not an Int");
            return Err(error.hint("make the base a Rat, as in (2/1)^-3, or write 1/2^3"));
        }
        if self.is_zero() {
            return Ok(if exponent.is_zero() { Int::ONE } else { Int::ZERO });
        }
        let bits = self.log2() * exponent.saturated() as f64;
        limits::check_bits(bits)?;
        let exponent = exponent.saturated() as u32;
        if let Int::Small(n) = self
            && let Some(power) = n.checked_pow(exponent)
        {
            return Ok(Int::Small(power));
        }
        let base = self.clone();
        budget.unpolled(bits as u64, move || base.big().pow(exponent).into())
    }
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Int {
        n.to_i64().map_or_else(|| Int::Big(Arc::new(n)), Int::Small)
    }
}

macro_rules! from_machine_integers {
    ($($machine:ty),*) => {$(
        impl From<$machine> for Int {
            #[inline]
            fn from(n: $machine) -> Int {
                n.to_i64().map_or_else(|| Int::Big(Arc::new(n.into())), Int::Small)
            }
        }
    )*};
}
from_machine_integers!(i32, u32, i64, u64, usize, i128, u128);

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident, $on_big:expr) => {
        impl $name<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Int::Small(a), Int::Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int::Small(result);
                }
                #[inline(never)]
                fn wide(a: &Int, b: &Int) -> Int {
                    poll();
                    match (a, b) {
                        (Int::Small(a), Int::Small(b)) => {
                            i128::from(*a).$method(i128::from(*b)).into()
                        }
                        (Int::Small(a), Int::Big(b)) => a.$method(&**b).into(),
                        (Int::Big(a), Int::Small(b)) => (&**a).$method(b).into(),
                        (Int::Big(a), Int::Big(b)) => $on_big(&**a, &**b).into(),
                    }
                }
                wide(self, other)
            }
        }

        impl $name<i64> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: i64) -> Int {
                self.$method(&Int::Small(other))
            }
        }
    };
}
operator!(Add, add, checked_add, Add::add);
operator!(Sub, sub, checked_sub, Sub::sub);
operator!(Mul, mul, checked_mul, big::product);

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl AddAssign<&Int> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Int) {
        *self = &*self + other;
    }
}

impl SubAssign<&Int> for Int {
    #[inline]
    fn sub_assign(&mut self, other: &Int) {
        *self = &*self - other;
    }
}

impl std::iter::Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, |total, term| &total + &term)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::str::FromStr for Int {
    type Err = ();

    /// An optional sign and decimal digits, nothing else.
    fn from_str(text: &str) -> std::result::Result<Int, ()> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(());
        }
        text.parse().map(Int::Small).or_else(|_| big::from_digits(text).map(Int::from).ok_or(()))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Int::Small(n) => n.fmt(out),
            Int::Big(n) => {
                out.pad_integral(!n.is_negative(), "", big::digits(n).trim_start_matches('-'))
            }
        }
    }
}
