//! Gives a constant the ring of the polynomial over GF(p) that it is compared with.
//!
//! A number that was converted to a `Poly` has no ring, and compares with other such constants as a
//! number. Over GF(7) both 1 and 8 equal the ring's 1, and -1 is the greatest constant, so an order
//! that mixed the two kinds would not be transitive. Hence `order` never compares them: it reports
//! a meeting, the constant is placed in the ring, and the comparison is made again.
//!
//! Keys compare in dictionary order, so those that agree up to some polynomial stand together, and
//! a search for one more of them is sure to meet one. That keeps each such group of one kind.

use super::order::{Key, Stumble, descend, order};
use crate::algebra::{Field, Poly};
use crate::diagnostic::Outcome;
use crate::runtime::{Term, Value};

/// Whether the first is a constant that must take the ring of the second.
pub(super) fn must_place(constant: &Poly, other: &Poly) -> bool {
    constant.ring().is_none() && other.field() != Field::Rationals
}

/// How far a walk along two values has come.
enum Walk<T> {
    Equal,
    /// They differ, or it is the other value that has the constant.
    Ended,
    Placed(T),
}

impl<T> Walk<T> {
    fn try_map<U>(self, rebuild: impl FnOnce(T) -> Outcome<U>) -> Outcome<Walk<U>> {
        Ok(match self {
            Walk::Equal => Walk::Equal,
            Walk::Ended => Walk::Ended,
            Walk::Placed(part) => Walk::Placed(rebuild(part)?),
        })
    }
}

/// The index of the part that has changed, and what it has become.
fn walk_parts<'a>(
    mut own: impl Iterator<Item = &'a Value>,
    mut others: impl Iterator<Item = &'a Value>,
) -> Outcome<Walk<(usize, Value)>> {
    for index in 0.. {
        let (part, other) = match (own.next(), others.next()) {
            (Some(part), Some(other)) => (part, other),
            (None, None) => break,
            _ => return Ok(Walk::Ended),
        };
        match descend(|| walk(part, other))? {
            Walk::Equal => {}
            ended => return ended.try_map(|placed| Ok((index, placed))),
        }
    }
    Ok(Walk::Equal)
}

fn walk_slices(own: &[Value], others: &[Value]) -> Outcome<Walk<Vec<Value>>> {
    walk_parts(own.iter(), others.iter())?.try_map(|(index, placed)| {
        let mut parts = own.to_vec();
        parts[index] = placed;
        Ok(parts)
    })
}

fn walk(own: &Value, other: &Value) -> Outcome<Walk<Value>> {
    match (own, other) {
        (Value::Poly(f), Value::Poly(g)) if must_place(f, g) => {
            Ok(Walk::Placed(f.placed(g.ring())?.into_owned().into()))
        }
        (Value::Some(a), Value::Some(b)) => {
            descend(|| walk(a, b))?.try_map(|inner| Ok(Some(inner).into()))
        }
        (Value::List(a), Value::List(b)) => walk_slices(a, b)?.try_map(|items| Ok(items.into())),
        (Value::Tuple(a), Value::Tuple(b)) => {
            walk_slices(a, b)?.try_map(|fields| Ok(Value::tuple(fields)))
        }
        (Value::Term(a), Value::Term(b))
            if !a.has_all_rings() && a.constructor.variant == b.constructor.variant =>
        {
            walk_slices(&a.fields, &b.fields)?
                .try_map(|fields| Ok(Term::value(a.constructor.clone(), fields)))
        }
        (Value::Set(a), Value::Set(b)) => walk_parts(a.keys(), b.keys())?
            .try_map(|(index, key)| Ok(a.with_key_replaced(index, Key(key))?.into())),
        (Value::Map(a), Value::Map(b)) => walk_parts(a.keys_and_values(), b.keys_and_values())?
            .try_map(|(index, placed)| {
                if index % 2 == 0 {
                    return Ok(a.with_key_replaced(index / 2, Key(placed))?.into());
                }
                let mut map = (**a).clone();
                *map.values_mut().nth(index / 2).ok_or_else(Value::wrong_type)? = placed;
                Ok(map.into())
            }),
        _ => match order(own, other) {
            Ok(ordering) if ordering.is_eq() => Ok(Walk::Equal),
            Ok(_) | Err(Stumble::Meeting) => Ok(Walk::Ended),
            Err(Stumble::Problem(problem)) => Err(problem),
        },
    }
}

/// The key with the constant placed at which it meets the other, unless it is the other that has
/// the constant.
pub(super) fn placed(key: &Key, other: &Key) -> Outcome<Option<Key>> {
    Ok(match walk(&key.0, &other.0)? {
        Walk::Placed(value) => Some(Key(value)),
        Walk::Equal | Walk::Ended => None,
    })
}

/// The order of two keys, and whether each has had a constant placed for it.
pub(super) struct Met {
    pub ordering: std::cmp::Ordering,
    pub changed_left: bool,
    pub changed_right: bool,
}

#[inline]
pub(super) fn meet(left: &mut Key, right: &mut Key) -> Outcome<Met> {
    let (mut changed_left, mut changed_right) = (false, false);
    loop {
        match order(&left.0, &right.0) {
            Ok(ordering) => return Ok(Met { ordering, changed_left, changed_right }),
            Err(Stumble::Problem(problem)) => return Err(problem),
            Err(Stumble::Meeting) => {}
        }
        if let Some(key) = placed(left, right)? {
            (*left, changed_left) = (key, true);
        } else {
            *right = placed(right, left)?.ok_or_else(Value::wrong_type)?;
            changed_right = true;
        }
    }
}
