//! Estimates the memory that a computed value holds, so that dead ones are freed in time.
//!
//! Only the parts that nothing else holds are counted. They have just been made, so the walk costs
//! no more than making them did.

use crate::runtime::Value;
use smallvec::{SmallVec, smallvec};
use std::sync::Arc;

/// The guess for an allocation, or for one term of a polynomial.
const SMALL: usize = 64;
/// The guess for an object that is not looked into.
const UNKNOWN: usize = 2048;

fn alone<T>(pointer: &Arc<T>) -> Option<&T> {
    (Arc::strong_count(pointer) == 1).then_some(&**pointer)
}

pub fn own_bytes(value: &Value) -> usize {
    let mut waiting: SmallVec<[&Value; 8]> = smallvec![value];
    let mut total = 0usize;
    while let Some(value) = waiting.pop() {
        let bytes = match value {
            Value::Big(number) => alone(number).map(|number| (number.bits() / 8) as usize),
            Value::Fraction(ratio) => alone(ratio)
                .map(|ratio| ((ratio.numer().bits() + ratio.denom().bits()) / 8) as usize),
            Value::Str(text) => alone(text).map(String::len),
            Value::Poly(poly) => alone(poly).map(|poly| poly.terms().len().saturating_mul(SMALL)),
            Value::Some(inner) => {
                alone(inner).map(|inner| hold([&inner.0].into_iter(), &mut waiting))
            }
            Value::Tuple(fields) => alone(fields).map(|fields| hold(fields.iter(), &mut waiting)),
            Value::List(items) => alone(items).map(|items| hold(items.iter(), &mut waiting)),
            Value::Term(term) => alone(term).map(|term| hold(term.fields.iter(), &mut waiting)),
            Value::Set(set) => alone(set).map(|set| hold(set.keys(), &mut waiting)),
            Value::Map(map) => {
                alone(map).map(|map| hold(map.keys().chain(map.values()), &mut waiting))
            }
            _ => Some(UNKNOWN),
        };
        total = total.saturating_add(bytes.map_or(0, |bytes| bytes.saturating_add(SMALL)));
    }
    total
}

/// The bytes of a container's slots. The parts that hold more go to `waiting`.
fn hold<'a>(
    parts: impl Iterator<Item = &'a Value>,
    waiting: &mut SmallVec<[&'a Value; 8]>,
) -> usize {
    let mut slots = 0;
    waiting.extend(parts.inspect(|_| slots += 1).filter(|part| !part.is_immediate()));
    slots * size_of::<Value>()
}
