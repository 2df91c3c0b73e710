//! The sorting order, and `<`. Each can fail: on functions, and on values of two rings.

use super::meeting::must_place;
use crate::algebra::{self, Budget, Rat, Ring, deeper};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Map, Set, Value, View};
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};
use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::Arc;

/// So many nodes of two terms are compared before any pair is remembered.
const SMALL_TERM: u64 = 256;

/// A value with nothing lazy left in it, which can be sorted without a machine.
#[derive(Clone)]
pub struct Key(pub Value);

/// Why two keys have no order yet.
pub(super) enum Stumble {
    Problem(Box<Problem>),
    /// A constant of one must take a ring of the other first; see `meeting`.
    Meeting,
}

type Compared<T = Ordering> = Result<T, Stumble>;

impl From<Box<Problem>> for Stumble {
    fn from(problem: Box<Problem>) -> Stumble {
        Stumble::Problem(problem)
    }
}

impl From<algebra::Error> for Stumble {
    fn from(error: algebra::Error) -> Stumble {
        Stumble::Problem(error.into())
    }
}

/// For keys that are known not to meet.
impl From<Stumble> for Box<Problem> {
    fn from(stumble: Stumble) -> Box<Problem> {
        match stumble {
            Stumble::Problem(problem) => problem,
            Stumble::Meeting => Value::wrong_type(),
        }
    }
}

/// Goes into a part of a value. Parts nest to any depth, and shared ones can be met any number of
/// times, so this is where a walk makes room on the stack and polls.
#[inline]
pub(super) fn descend<T, E: From<algebra::Error>>(
    walk: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    Budget::check_current()?;
    deeper(walk)
}

thread_local! {
    /// `Ord` cannot fail, so a comparison inside a set or map leaves its problem here.
    static FAILURE: Cell<Option<Stumble>> = const { Cell::new(None) };
}

/// Wraps the result of every operation that has compared keys.
pub(super) fn keyed<T>(result: T) -> Compared<T> {
    FAILURE.take().map_or(Ok(result), Err)
}

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Key) -> Ordering {
        if let (Value::Int(a), Value::Int(b)) = (&self.0, &other.0) {
            return a.cmp(b);
        }
        order(&self.0, &other.0).unwrap_or_else(|problem| {
            FAILURE.set(Some(problem));
            // This ends the search, so nothing is compared before `keyed` takes the problem.
            Ordering::Equal
        })
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Key) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Key) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

fn dictionary_order<'a>(
    mut left: impl Iterator<Item = &'a Value>,
    mut right: impl Iterator<Item = &'a Value>,
    compare: fn(&Value, &Value) -> Compared,
) -> Compared {
    loop {
        let ordering = match (left.next(), right.next()) {
            (Some(Value::Int(a)), Some(Value::Int(b))) => a.cmp(b),
            (Some(a), Some(b)) => descend(|| compare(a, b))?,
            (a, b) => return Ok(a.is_some().cmp(&b.is_some())),
        };
        if ordering.is_ne() {
            return Ok(ordering);
        }
    }
}

/// The order of `<`, which is the sorting order without the signs of monomials.
pub fn magnitude(left: &Value, right: &Value) -> Outcome<Ordering> {
    // `<` does not apply to polynomials, so nothing meets.
    Ok(without_signs(left, right)?)
}

fn without_signs(left: &Value, right: &Value) -> Compared {
    match (left, right) {
        (Value::Monomial(u), Value::Monomial(v)) => {
            Ring::common(u.ring, v.ring)?;
            Ok(u.unsigned()?.cmp(v.unsigned()?))
        }
        (Value::List(a), Value::List(b)) => dictionary_order(a.iter(), b.iter(), without_signs),
        (Value::Tuple(a), Value::Tuple(b)) => dictionary_order(a.iter(), b.iter(), without_signs),
        _ => order(left, right),
    }
}

/// The sorting order of two keys of one type.
pub(super) fn order(left: &Value, right: &Value) -> Compared {
    Ok(match left.view() {
        View::Number => left.to::<Rat>()?.cmp(&right.to()?),
        View::Object(_) if meets(left, right) => return Err(Stumble::Meeting),
        View::Object(_) => left.compare_objects(right).ok_or_else(Value::wrong_type)??,
        View::None => false.cmp(&matches!(right, Value::Some(_))),
        View::Some(inner) => match right.to::<Option<&Value>>()? {
            Some(other) => descend(|| order(inner, other))?,
            None => Ordering::Greater,
        },
        View::Tuple(fields) => dictionary_order(fields.iter(), right.fields().iter(), order)?,
        View::List(items) => dictionary_order(items.iter(), right.to::<&[Value]>()?.iter(), order)?,
        View::Term(_) => term_order(left, right)?,
        View::Set(set) => dictionary_order(set.keys(), right.to::<&Set>()?.keys(), order)?,
        View::Map(map) => {
            dictionary_order(map.keys_and_values(), right.to::<&Map>()?.keys_and_values(), order)?
        }
        View::Function => return Err(Problem::runtime("functions cannot be compared").into()),
        // A key has none.
        View::Seq => return Err(Value::wrong_type().into()),
    })
}

/// The variant and the parts of a term, or of a list or tuple in one, and whether it is shared.
fn opened(value: &Value) -> Option<(usize, &[Value], bool)> {
    Some(match value {
        Value::Term(term) => (term.constructor.variant, &term.fields, Arc::strong_count(term) > 1),
        Value::List(items) => (0, items, Arc::strong_count(items) > 1),
        Value::Tuple(fields) => (0, fields, Arc::strong_count(fields) > 1),
        Value::Some(inner) => (0, std::slice::from_ref(&inner.0), Arc::strong_count(inner) > 1),
        _ => return None,
    })
}

/// By variant and then by field, with no recursion. A pair of shared parts that is met again was
/// equal the first time, so terms cost their nodes, and not their written size.
fn term_order(left: &Value, right: &Value) -> Compared {
    let mut waiting: SmallVec<[_; 8]> =
        smallvec![(std::slice::from_ref(left), std::slice::from_ref(right))];
    let mut met = FxHashSet::default();
    let mut steps = 0u64;
    while let Some((own, others)) = waiting.pop() {
        Budget::check_current()?;
        let ([a, own @ ..], [b, others @ ..]) = (own, others) else {
            if own.len() == others.len() {
                continue;
            }
            return Ok(own.len().cmp(&others.len()));
        };
        if own.len() + others.len() > 0 {
            waiting.push((own, others));
        }
        steps += 1;
        let ordering = match opened(a).zip(opened(b)) {
            Some(((variant, parts, is_shared), (other, other_parts, is_other_shared))) => {
                let pair = (std::ptr::from_ref(parts), std::ptr::from_ref(other_parts));
                let may_recur = steps > SMALL_TERM && (is_shared || is_other_shared);
                if !std::ptr::eq(parts, other_parts) && (!may_recur || met.insert(pair)) {
                    waiting.push((parts, other_parts));
                }
                variant.cmp(&other)
            }
            None => descend(|| order(a, b))?,
        };
        if ordering.is_ne() {
            return Ok(ordering);
        }
    }
    Ok(Ordering::Equal)
}

#[inline]
fn meets(left: &Value, right: &Value) -> bool {
    let (Value::Poly(f), Value::Poly(g)) = (left, right) else { return false };
    must_place(f, g) || must_place(g, f)
}
