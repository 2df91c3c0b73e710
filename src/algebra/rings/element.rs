//! A monomial as an element of its ring: in an exterior algebra it has a sign, or is 0.

use crate::algebra::{Int, Monomial, Result, Ring, invalid, require};
use std::fmt::{self, Write};

#[derive(Clone, Debug)]
pub struct RingMonomial {
    /// Only the constant 1 can lack a ring.
    pub ring: Option<Ring>,
    pub monomial: Monomial,
    pub sign: i8,
}

impl RingMonomial {
    pub fn new(ring: Ring, monomial: Monomial) -> RingMonomial {
        RingMonomial::signed(Some(ring), monomial, 1)
    }

    pub fn one() -> RingMonomial {
        RingMonomial::signed(None, Monomial::one(), 1)
    }

    fn signed(ring: Option<Ring>, monomial: Monomial, sign: i8) -> RingMonomial {
        RingMonomial { ring, monomial: if sign == 0 { Monomial::one() } else { monomial }, sign }
    }

    /// The monomial without its sign, as the combinatorics needs it.
    #[inline]
    pub fn unsigned(&self) -> Result<&Monomial> {
        require!(
            self.sign != 0,
            "expected a monomial, found 0: a variable repeats in an exterior product"
        );
        Ok(&self.monomial)
    }

    /// `unsigned`, for a monomial that must belong to this ring.
    pub fn within(&self, ring: Ring) -> Result<&Monomial> {
        Ring::common(Some(ring), self.ring)?;
        self.unsigned()
    }

    pub fn times(&self, other: &RingMonomial) -> Result<RingMonomial> {
        let ring = Ring::common(self.ring, other.ring)?;
        let sign = self.sign * other.sign * reordering_sign(ring, &self.monomial, &other.monomial);
        Ok(RingMonomial::signed(ring, self.monomial.times(&other.monomial)?, sign))
    }

    /// The monomial w with w·divisor = self.
    pub fn over(&self, divisor: &RingMonomial) -> Result<RingMonomial> {
        let ring = Ring::common(self.ring, divisor.ring)?;
        require!(divisor.sign != 0, "division by zero");
        if self.sign != 0 && !divisor.monomial.divides(&self.monomial) {
            return Err(invalid!(
                "{} does not divide {}",
                crate::algebra::brief(divisor),
                crate::algebra::brief(self)
            ));
        }
        let quotient = self.monomial.colon(&divisor.monomial);
        let sign = self.sign * divisor.sign * reordering_sign(ring, &quotient, &divisor.monomial);
        Ok(RingMonomial::signed(ring, quotient, sign))
    }

    pub fn pow(&self, exponent: &Int) -> Result<RingMonomial> {
        require!(!exponent.is_negative(), "a monomial has no negative powers");
        let nilpotent = self.ring.is_some_and(Ring::is_exterior) && !self.monomial.is_one();
        let power = exponent.saturated();
        Ok(match power {
            0 => RingMonomial::signed(self.ring, Monomial::one(), 1),
            1 => self.clone(),
            _ if nilpotent || self.sign == 0 => RingMonomial::signed(self.ring, Monomial::one(), 0),
            _ => RingMonomial::signed(
                self.ring,
                self.monomial.pow(power)?,
                self.sign.pow(exponent.residue(2)),
            ),
        })
    }

    /// The sign, as the field sees it: -1 is 1 in characteristic 2.
    pub fn sign_in_field(&self) -> i8 {
        let two = self.sign < 0
            && self.ring.is_some_and(|ring| ring.field() == crate::algebra::Field::Prime(2));
        if two { 1 } else { self.sign }
    }

    pub fn write(&self, out: &mut impl Write) -> fmt::Result {
        match (self.ring, self.sign_in_field()) {
            (None, _) => out.write_char('1'),
            (_, 0) => out.write_char('0'),
            (Some(ring), sign) => {
                out.write_str(if sign < 0 { "-" } else { "" })?;
                self.monomial.write(ring, out)
            }
        }
    }
}

/// The factor that a·b gains when its variables are put in order.
#[inline]
pub fn reordering_sign(ring: Option<Ring>, a: &Monomial, b: &Monomial) -> i8 {
    if ring.is_some_and(Ring::is_exterior) { a.wedge_sign(b) } else { 1 }
}

impl fmt::Display for RingMonomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(out)
    }
}
