//! Monomials, which in an exterior algebra have a sign or are 0.

use super::Kind;
use crate::algebra::{Poly, Result, Ring, RingMonomial};
use crate::notation::json::{self, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written};
use std::cmp::Ordering;

impl Kind for RingMonomial {
    const NAME: &'static str = "Monomial";

    fn compare(&self, other: &RingMonomial) -> Result<Ordering> {
        Ring::common(self.ring, other.ring)?;
        Ok((&self.monomial, self.sign_in_field()).cmp(&(&other.monomial, other.sign_in_field())))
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
