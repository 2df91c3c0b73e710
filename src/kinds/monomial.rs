//! Monomials, which in an exterior algebra have a sign or are 0.

use super::Kind;
use crate::algebra::{Poly, Result, Ring, RingMonomial, require};
use crate::notation::json::{self, Object, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written};
use std::cmp::Ordering;

impl Kind for RingMonomial {
    const NAME: &'static str = "Monomial";

    fn compare(&self, other: &RingMonomial) -> Result<Ordering> {
        Ring::common(self.ring, other.ring)?;
        Ok((&self.monomial, self.sign_in_field()).cmp(&(&other.monomial, other.sign_in_field())))
    }

    /// The number 1 converts.
    fn from_json(reader: &mut Reader) -> Result<RingMonomial> {
        if reader.is_at_number() {
            require!(
                reader.rational()?.is_one(),
                "expected a monomial, found a number other than 1"
            );
            return Ok(RingMonomial::one());
        }
        monomial_of(&mut reader.object(&["monomial"])?)
    }
}

impl Written for RingMonomial {
    fn ring(&self) -> Option<Ring> {
        self.ring
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        out.format(|out| self.write(out))
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    fn latex(&self) -> Result<String> {
        Poly::from(self).latex()
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Poly::from(self).macaulay2(program)
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        Poly::from(self).singular(program)
    }

    fn json(&self) -> Result<Tree> {
        let exponents = json::exponents(&self.monomial, self.ring);
        Ok(json!({"type": "monomial", "sign": self.sign_in_field(), "exponents": exponents}))
    }
}

pub(super) fn monomial_of(object: &mut Object) -> Result<RingMonomial> {
    let ring = object.optional_ring()?;
    let monomial = object.field("exponents", |reader| reader.exponents(ring))?;
    let sign = object.field("sign", |reader| reader.bounded("a sign", -1, 1))?;
    require!(
        sign == 1 || ring.is_some_and(Ring::is_exterior),
        "only a monomial of an exterior algebra can have the sign {sign}"
    );
    require!(sign != 0 || monomial.is_one(), "the monomial 0 has no variables");
    Ok(RingMonomial { ring, monomial, sign })
}
