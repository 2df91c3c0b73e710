//! Native functions, and how they read their arguments.

use super::{FromValue, Machine, Value};
use crate::algebra::{Int, Monomial, Ring, RingMonomial, brief, require};
use crate::diagnostic::Outcome;

pub type NativeFn = fn(&mut Machine, Arguments) -> Outcome<Value>;

pub struct Native {
    pub body: NativeFn,
    /// From the declaration, for messages.
    pub parameters: Vec<String>,
}

/// A native function owns its arguments, so it can change one that nothing else shares.
pub struct Arguments<'a> {
    pub values: &'a mut [Value],
    pub names: &'a [String],
}

impl Arguments<'_> {
    #[inline]
    pub fn get<'a, T: FromValue<'a>>(&'a self, index: usize) -> Outcome<T> {
        self.values[index].to()
    }

    pub fn take(&mut self, index: usize) -> Value {
        std::mem::take(&mut self.values[index])
    }

    /// An integer argument that has a lower bound.
    pub fn at_least(&self, index: usize, least: i64) -> Outcome<Int> {
        let n: Int = self.get(index)?;
        require!(
            n >= Int::Small(least),
            "`{}` must be at least {least}, found {}",
            self.names[index],
            brief(&n)
        );
        Ok(n)
    }

    /// A size or a degree. One too large for a machine word is past every limit all the same.
    pub fn natural(&self, index: usize) -> Outcome<usize> {
        Ok(self.at_least(index, 0)?.saturated().min(1 << 62) as usize)
    }

    /// A degree of monomials. In an exterior algebra, all that are too large are alike.
    pub fn degree(&self, index: usize, ring: Ring) -> Outcome<u64> {
        let degree = self.natural(index)? as u64;
        Ok(if ring.is_exterior() {
            degree
        } else {
            crate::algebra::limits::check_exponent(degree)?.into()
        })
    }

    /// A monomial with its ring, without its sign.
    pub fn monomial(&self, index: usize) -> Outcome<(Ring, &Monomial)> {
        let u: &RingMonomial = self.get(index)?;
        Ok((Ring::known(u.ring)?, u.unsigned()?))
    }

    /// A monomial that must belong to this ring.
    pub fn monomial_in(&self, index: usize, ring: Ring) -> Outcome<&Monomial> {
        Ok(self.get::<&RingMonomial>(index)?.within(ring)?)
    }

    /// The first two arguments, as monomials of one ring.
    pub fn two_monomials(&self) -> Outcome<(Option<Ring>, &Monomial, &Monomial)> {
        let (u, v): (&RingMonomial, &RingMonomial) = (self.get(0)?, self.get(1)?);
        Ok((Ring::common(u.ring, v.ring)?, u.unsigned()?, v.unsigned()?))
    }
}

impl std::ops::Index<usize> for Arguments<'_> {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        &self.values[index]
    }
}
