//! Moves collections of mathematical objects between values and `algebra`.

use crate::algebra::spread::MonomialSet;
use crate::algebra::{Int, Monomial, Poly, Ring, RingMonomial};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::Monomials;
use crate::runtime::{Machine, Value};

/// The monomials of a sequence, without signs, and their ring if any of them has one.
pub fn monomials(
    m: &mut Machine,
    sequence: &Value,
    mut ring: Option<Ring>,
) -> Outcome<(Option<Ring>, Vec<Monomial>)> {
    let monomials = sequence.gather(m, |_, item| {
        let u: &RingMonomial = item.to()?;
        ring = Ring::common(ring, u.ring)?;
        Ok(u.unsigned()?.clone())
    })?;
    Ok((ring, monomials))
}

pub fn polys(m: &mut Machine, sequence: &Value) -> Outcome<Vec<Poly>> {
    sequence.gather(m, |_, item| item.to::<&Poly>().cloned())
}

pub fn integers(m: &mut Machine, sequence: &Value) -> Outcome<Vec<Int>> {
    sequence.gather(m, |_, item| item.to())
}

pub fn monomial(ring: Ring, u: Monomial) -> Value {
    RingMonomial::new(ring, u).into()
}

pub fn monomial_list(ring: Ring, monomials: impl IntoIterator<Item = Monomial>) -> Value {
    Value::list(monomials.into_iter().map(|u| monomial(ring, u)))
}

pub fn lazy_monomials(set: impl MonomialSet + 'static) -> Outcome<Value> {
    Ok(Value::lazy(Monomials(set)))
}
