//! Gives the constants in keys the rings of the keys that they meet.
//!
//! A number that was converted to a `Poly` has no ring, and compares with other such constants as
//! a number. Over GF(7) both 1 and 8 equal the ring's 1, and -1 is the greatest constant, so an
//! order that mixed the two kinds would not be transitive. Hence, before keys are sorted, each
//! constant is reduced in the ring that any of the keys has in the same place: the same field of a
//! tuple, the same index of a list, or among the items of a set. A constant in 0..p-1 compares the
//! same either way, and is left as it is.

use super::{Key, descend};
use crate::algebra::{Field, Poly, Ring, brief, invalid};
use crate::diagnostic::Outcome;
use crate::runtime::{Nested, Value};
use std::sync::Arc;

/// Greater than every characteristic.
const UNBOUNDED: u64 = u64::MAX;

/// The rings that the polynomials in one place have.
#[derive(Clone, Copy, PartialEq)]
enum Met {
    None,
    One(Ring),
    Several,
}

/// What is known of the polynomials in one place.
#[derive(Clone, Copy)]
pub struct Place {
    rings: Met,
    /// The least p of a ring over GF(p).
    least_prime: Option<u64>,
    /// The constants without a ring are integers from 0 to this, unless it is `UNBOUNDED`.
    largest: u64,
}

impl Place {
    fn of(f: &Poly) -> Place {
        let Some(ring) = f.ring() else {
            return Place { rings: Met::None, least_prime: None, largest: size_of_constant(f) };
        };
        let least_prime = match ring.field() {
            Field::Rationals => None,
            Field::Prime(p) => Some(p.into()),
        };
        Place { rings: Met::One(ring), least_prime, largest: 0 }
    }

    fn reduces(self, largest: u64) -> bool {
        self.least_prime.is_some_and(|p| largest >= p)
    }

    fn merged(self, other: Place) -> Place {
        let rings = match (self.rings, other.rings) {
            (Met::None, rings) | (rings, Met::None) => rings,
            (own, others) if own == others => own,
            _ => Met::Several,
        };
        let least_prime = self.least_prime.into_iter().chain(other.least_prime).min();
        let largest = self.largest.max(other.largest);
        Place { rings, least_prime, largest: least_prime.map_or(largest, |p| largest.min(p - 1)) }
    }

    fn place(self, f: &Poly) -> Outcome<Option<Poly>> {
        if f.ring().is_some() || !self.reduces(size_of_constant(f)) {
            return Ok(None);
        }
        let Met::One(ring) = self.rings else {
            let error = invalid!(
                "the constant {} has no ring, and is compared with values of several",
                brief(f)
            );
            return Err(error.hint("multiply it by one(S) to place it in S").into());
        };
        Ok(Some(f.within(ring)?))
    }
}

fn size_of_constant(f: &Poly) -> u64 {
    match f.terms() {
        [] => 0,
        [(_, value), ..] => value.as_int().and_then(|n| n.to()).unwrap_or(UNBOUNDED),
    }
}

/// The places of some values of one type, in the shape of that type.
#[derive(Clone, Default)]
pub enum Places {
    /// There is no polynomial in here.
    #[default]
    None,
    Poly(Place),
    Parts(Arc<Nested<Vec<Places>>>),
}

impl Places {
    #[inline]
    pub fn of(value: &Value) -> Outcome<Places> {
        Ok(match value {
            Value::Poly(f) => Places::Poly(Place::of(f)),
            Value::Some(inner) => Places::of_each([&inner.0].into_iter())?,
            Value::Tuple(fields) => Places::of_each(fields.iter())?,
            Value::List(items) => Places::of_each(items.iter())?,
            Value::Set(set) => Places::from_parts(vec![set.places().clone()]),
            Value::Map(map) => {
                Places::from_parts(vec![map.places().clone(), Places::of_each(map.values())?])
            }
            _ => Places::None,
        })
    }

    fn of_each<'a>(values: impl Iterator<Item = &'a Value>) -> Outcome<Places> {
        let mut parts = Vec::new();
        for (index, value) in values.enumerate().filter(|(_, value)| !value.is_immediate()) {
            let part = descend(|| Places::of(value))?;
            if !part.is_none() {
                parts.resize(index, Places::None);
                parts.push(part);
            }
        }
        Ok(Places::from_parts(parts))
    }

    fn from_parts(parts: Vec<Places>) -> Places {
        if parts.iter().all(Places::is_none) {
            return Places::None;
        }
        Places::Parts(Arc::new(Nested(parts)))
    }

    #[inline]
    pub fn is_none(&self) -> bool {
        matches!(self, Places::None)
    }

    fn part(&self, index: usize) -> &Places {
        match self {
            Places::Parts(parts) => parts.get(index).unwrap_or(&Places::None),
            Places::None | Places::Poly(_) => &Places::None,
        }
    }

    /// Whether the test holds in some place that both have.
    fn any_pair(&self, other: &Places, test: fn(Place, Place) -> bool) -> Outcome<bool> {
        match (self, other) {
            (Places::Poly(own), Places::Poly(others)) => Ok(test(*own, *others)),
            (Places::Parts(own), Places::Parts(others)) => {
                for (own, others) in own.iter().zip(others.iter()) {
                    if descend(|| own.any_pair(others, test))? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            _ => Ok(false),
        }
    }

    /// Whether the rings here change some constant of the others.
    pub fn reduces(&self, other: &Places) -> Outcome<bool> {
        self.any_pair(other, |own, others| own.reduces(others.largest))
    }

    /// Whether some constant of the others has no ring here yet, and would change over GF(2).
    pub fn leaves_open(&self, other: &Places) -> Outcome<bool> {
        self.any_pair(other, |own, others| own.rings == Met::None && others.largest > 1)
    }

    /// Takes in the places of more values. The caller then places the constants of both.
    pub fn merge(&mut self, other: &Places) -> Outcome<()> {
        match (&mut *self, other) {
            (Places::Poly(own), Places::Poly(others)) => *own = own.merged(*others),
            (Places::Parts(own), Places::Parts(others)) => {
                let own = Arc::make_mut(own);
                let length = own.len().max(others.len());
                own.resize(length, Places::None);
                for (own, others) in own.iter_mut().zip(others.iter()) {
                    descend(|| own.merge(others))?;
                }
            }
            (Places::None, _) => *self = other.clone(),
            _ => {}
        }
        Ok(())
    }

    /// The value with its constants in the rings that are known here.
    pub fn place(&self, value: &Value) -> Outcome<Value> {
        let each = |values: &[Value]| {
            let placed = values.iter().enumerate();
            let placed = placed.map(|(index, value)| descend(|| self.part(index).place(value)));
            placed.collect::<Outcome<Vec<Value>>>()
        };
        Ok(match (self, value) {
            (Places::None, _) => value.copy(),
            (Places::Poly(place), Value::Poly(f)) => {
                place.place(f)?.map_or_else(|| value.copy(), Value::from)
            }
            (_, Value::Some(inner)) => Some(descend(|| self.part(0).place(inner))?).into(),
            (_, Value::Tuple(fields)) => Value::tuple(each(fields)?),
            (_, Value::List(items)) => each(items)?.into(),
            (_, Value::Set(set)) => {
                let mut set = (**set).clone();
                descend(|| set.meet(self.part(0)))?;
                set.into()
            }
            (_, Value::Map(map)) => {
                let mut map = (**map).clone();
                descend(|| map.meet(self.part(0)))?;
                for (index, value) in map.values_mut().enumerate() {
                    *value = descend(|| self.part(1).part(index).place(value))?;
                }
                map.into()
            }
            _ => value.copy(),
        })
    }

    /// `place`, for a key whose own places are known.
    #[inline]
    pub fn place_key(&self, key: Key, own: &Places) -> Outcome<Key> {
        if own.is_none() || !self.reduces(own)? { Ok(key) } else { self.place(&key.0).map(Key) }
    }
}
