//! Moves monomials and polynomials between values and `algebra`.

use super::adapter::{List, Seq};
use crate::algebra::spread::MonomialSet;
use crate::algebra::{Int, Monomial, Poly, Result, Ring, RingMonomial, brief, limits, require};
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use crate::runtime::sequence::Monomials;
use std::sync::Arc;

/// A monomial with its ring, without its sign.
pub fn located(u: &RingMonomial) -> Result<(Ring, &Monomial)> {
    Ok((Ring::known(u.ring)?, u.unsigned()?))
}

/// Two monomials without their signs, and their ring if either has one.
pub fn in_one_ring<'a>(
    u: &'a RingMonomial,
    v: &'a RingMonomial,
) -> Result<(Option<Ring>, &'a Monomial, &'a Monomial)> {
    Ok((Ring::common(u.ring, v.ring)?, u.unsigned()?, v.unsigned()?))
}

/// The monomials of a sequence, without signs, and their ring if any of them has one.
pub fn gather(
    machine: &mut Machine,
    us: &Seq<Arc<RingMonomial>>,
    mut ring: Option<Ring>,
) -> Outcome<(Option<Ring>, Vec<Monomial>)> {
    let monomials = us.map(machine, |_, u| {
        ring = Ring::common(ring, u.ring)?;
        Ok(u.unsigned()?.clone())
    })?;
    Ok((ring, monomials))
}

pub fn polys(machine: &mut Machine, fs: &Seq<Arc<Poly>>) -> Outcome<Vec<Poly>> {
    fs.map(machine, |_, f| Ok(Arc::unwrap_or_clone(f)))
}

/// The monomial with one exponent for each variable of the ring.
pub fn from_exponents(
    machine: &mut Machine,
    ring: Ring,
    exponents: &Seq<Int>,
) -> Outcome<Monomial> {
    let exponents = exponents.to_vec(machine)?;
    require!(
        exponents.len() == ring.variables(),
        "expected {} exponents, one for each variable, found {}",
        ring.variables(),
        exponents.len()
    );
    let checked = exponents.iter().map(|exponent| {
        require!(
            !exponent.is_negative(),
            "an exponent cannot be negative, found {}",
            brief(exponent)
        );
        limits::check_exponent(exponent.saturated())
    });
    Ok(Monomial::from_exponents(&checked.collect::<Result<Vec<u32>>>()?))
}

/// A monomial with the sign 1, whose ring is unknown only if it is 1.
pub fn positive(ring: Option<Ring>, monomial: Monomial) -> RingMonomial {
    RingMonomial { ring, monomial, sign: 1 }
}

pub fn list(ring: Ring, monomials: impl IntoIterator<Item = Monomial>) -> List<RingMonomial> {
    monomials.into_iter().map(|u| RingMonomial::new(ring, u)).collect()
}

pub fn lazy(set: impl MonomialSet + 'static) -> Seq<RingMonomial> {
    Seq::lazy(Monomials(set))
}
