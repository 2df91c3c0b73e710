//! Exact fractions, as cheap as integers when they are integers.

use super::Int;
use crate::algebra::{Budget, Result, require};
use num_rational::Ratio;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// A `Fraction` is in lowest terms, with a denominator above 1.
#[derive(Clone, Debug)]
pub enum Rat {
    Int(Int),
    Fraction(Arc<Ratio<Int>>),
}

impl Rat {
    pub const ZERO: Rat = Rat::Int(Int::ZERO);
    pub const ONE: Rat = Rat::Int(Int::ONE);

    /// The denominator is not 0.
    pub fn new(numerator: &Int, denominator: &Int) -> Rat {
        let common = numerator.gcd(denominator).alternated(denominator.is_negative().into());
        Rat::reduced(numerator.over(&common), denominator.over(&common))
    }

    fn reduced(numerator: Int, denominator: Int) -> Rat {
        if denominator == Int::ONE || numerator.is_zero() {
            Rat::Int(numerator)
        } else {
            Rat::Fraction(Arc::new(Ratio::new_raw(numerator, denominator)))
        }
    }

    pub fn numerator(&self) -> &Int {
        match self {
            Rat::Int(n) => n,
            Rat::Fraction(q) => q.numer(),
        }
    }

    pub fn denominator(&self) -> &Int {
        static ONE: Int = Int::ONE;
        match self {
            Rat::Int(_) => &ONE,
            Rat::Fraction(q) => q.denom(),
        }
    }

    pub fn as_int(&self) -> Option<&Int> {
        match self {
            Rat::Int(n) => Some(n),
            Rat::Fraction(_) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Rat::Int(Int::Small(0)))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Rat::Int(Int::Small(1)))
    }

    pub fn is_negative(&self) -> bool {
        self.numerator().is_negative()
    }

    pub fn abs(&self) -> Rat {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Int {
        self.numerator().over(self.denominator())
    }

    pub fn bits(&self) -> u64 {
        self.numerator().bits().max(self.denominator().bits())
    }

    /// The reciprocal of a number that is not 0.
    pub fn inverse(&self) -> Rat {
        let sign = self.is_negative().into();
        Rat::reduced(self.denominator().clone().alternated(sign), self.numerator().abs())
    }

    pub fn divide(&self, divisor: &Rat) -> Result<Rat> {
        require!(!divisor.is_zero(), "division by zero");
        Ok(self * &divisor.inverse())
    }

    pub fn pow(&self, exponent: &Int, budget: &Budget) -> Result<Rat> {
        if exponent.is_negative() {
            return Rat::ONE.divide(self)?.pow(&-exponent, budget);
        }
        Ok(Rat::reduced(
            self.numerator().pow(exponent, budget)?,
            self.denominator().pow(exponent, budget)?,
        ))
    }

    /// The least common denominator, and the numerators over it.
    pub fn clear_denominators<'a>(
        numbers: impl Iterator<Item = &'a Rat> + Clone,
    ) -> (Int, Vec<Int>) {
        let common = numbers.clone().fold(Int::ONE, |common, q| common.lcm(q.denominator()));
        let numerators = numbers.map(|q| q.numerator() * &common.over(q.denominator())).collect();
        (common, numerators)
    }
}

impl<T: Into<Int>> From<T> for Rat {
    fn from(n: T) -> Rat {
        Rat::Int(n.into())
    }
}

impl Add for &Rat {
    type Output = Rat;
    fn add(self, other: &Rat) -> Rat {
        if let (Rat::Int(a), Rat::Int(b)) = (self, other) {
            return Rat::Int(a + b);
        }
        // Only a factor that the denominators share can cancel (Knuth, §4.5.1).
        let shared = self.denominator().gcd(other.denominator());
        let (left, right) = (self.denominator().over(&shared), other.denominator().over(&shared));
        let sum = &(self.numerator() * &right) + &(other.numerator() * &left);
        let cancels = sum.gcd(&shared);
        Rat::reduced(sum.over(&cancels), &left * &other.denominator().over(&cancels))
    }
}

impl Sub for &Rat {
    type Output = Rat;
    fn sub(self, other: &Rat) -> Rat {
        self + &-other
    }
}

impl Mul for &Rat {
    type Output = Rat;
    fn mul(self, other: &Rat) -> Rat {
        if let (Rat::Int(a), Rat::Int(b)) = (self, other) {
            return Rat::Int(a * b);
        }
        let first = self.numerator().gcd(other.denominator());
        let second = other.numerator().gcd(self.denominator());
        Rat::reduced(
            &self.numerator().over(&first) * &other.numerator().over(&second),
            &self.denominator().over(&second) * &other.denominator().over(&first),
        )
    }
}

impl Neg for &Rat {
    type Output = Rat;
    fn neg(self) -> Rat {
        Rat::reduced(-self.numerator(), self.denominator().clone())
    }
}

impl PartialEq for Rat {
    fn eq(&self, other: &Rat) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Eq for Rat {}

impl std::hash::Hash for Rat {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl Ord for Rat {
    fn cmp(&self, other: &Rat) -> Ordering {
        (self.numerator() * other.denominator()).cmp(&(other.numerator() * self.denominator()))
    }
}

impl PartialOrd for Rat {
    fn partial_cmp(&self, other: &Rat) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rat {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Rat::Int(n) => n.fmt(out),
            Rat::Fraction(q) => write!(out, "{}/{}", q.numer(), q.denom()),
        }
    }
}
