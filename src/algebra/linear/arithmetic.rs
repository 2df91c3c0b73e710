//! The two kinds of field, in the forms that elimination wants.

use crate::algebra::Rat;
use crate::algebra::numbers::inverse_mod;

pub trait Arithmetic: Copy + Send + Sync {
    type Element: Clone + Send + Sync;
    /// A sum of products, whose reduction can wait.
    type Sum: Clone + Send;

    /// From an element of the field as polynomials keep it.
    fn element(self, number: &Rat) -> Self::Element;
    fn number(self, a: &Self::Element) -> Rat;
    fn negative(self, a: &Self::Element) -> Self::Element;
    fn inverse(self, a: &Self::Element) -> Self::Element;
    fn product(self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);
    /// Empties the sum, and returns what it held unless that was 0.
    fn take(self, sum: &mut Self::Sum) -> Option<Self::Element>;
}

#[derive(Clone, Copy)]
pub struct Modular {
    pub prime: u32,
    /// The largest multiple of the prime up to 2^63.
    pub fold: u64,
}

impl Modular {
    pub fn new(prime: u32) -> Modular {
        Modular { prime, fold: (1 << 63) / u64::from(prime) * u64::from(prime) }
    }

    /// Keeps a sum small enough for one more product, without a division or a branch.
    #[inline(always)]
    pub fn folded(self, sum: u64) -> u64 {
        sum - (self.fold & ((sum as i64) >> 63) as u64)
    }

    #[inline(always)]
    pub fn reduce(self, sum: u64) -> u32 {
        (sum % u64::from(self.prime)) as u32
    }
}

impl Arithmetic for Modular {
    type Element = u32;
    type Sum = u64;

    fn element(self, number: &Rat) -> u32 {
        number.numerator().residue(self.prime)
    }

    fn number(self, a: &u32) -> Rat {
        (*a).into()
    }

    #[inline]
    fn negative(self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime - a }
    }

    fn inverse(self, a: &u32) -> u32 {
        inverse_mod(*a, self.prime)
    }

    #[inline]
    fn product(self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn empty_sum(self) -> u64 {
        0
    }

    #[inline]
    fn add_product(self, sum: &mut u64, a: &u32, b: &u32) {
        *sum = self.folded(*sum + u64::from(*a) * u64::from(*b));
    }

    #[inline]
    fn take(self, sum: &mut u64) -> Option<u32> {
        Some(self.reduce(std::mem::take(sum))).filter(|&residue| residue != 0)
    }
}

#[derive(Clone, Copy)]
pub struct Rational;

impl Arithmetic for Rational {
    type Element = Rat;
    type Sum = Rat;

    fn element(self, number: &Rat) -> Rat {
        number.clone()
    }

    fn number(self, a: &Rat) -> Rat {
        a.clone()
    }

    fn negative(self, a: &Rat) -> Rat {
        -a
    }

    fn inverse(self, a: &Rat) -> Rat {
        a.inverse()
    }

    fn product(self, a: &Rat, b: &Rat) -> Rat {
        a * b
    }

    fn empty_sum(self) -> Rat {
        Rat::ZERO
    }

    fn add_product(self, sum: &mut Rat, a: &Rat, b: &Rat) {
        *sum = &*sum + &(a * b);
    }

    fn take(self, sum: &mut Rat) -> Option<Rat> {
        Some(std::mem::replace(sum, Rat::ZERO)).filter(|value| !value.is_zero())
    }
}
