//! The sorting order, and `<`. Each can fail: on functions, and on values of two rings.

use super::meeting::must_place;
use crate::algebra::{self, Budget, Quotient, Rat, Ring, deeper};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::Value;
use std::cell::Cell;
use std::cmp::{Ordering, Reverse};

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
    use Value::*;
    Ok(match (left, right) {
        (Int(a), Int(b)) => a.cmp(b),
        (Unit, Unit) | (None, None) => Ordering::Equal,
        (None, _) => Ordering::Less,
        (_, None) => Ordering::Greater,
        (Some(a), Some(b)) => descend(|| order(a, b))?,
        (Bool(a), Bool(b)) => a.cmp(b),
        (Str(a), Str(b)) => a.cmp(b),
        (List(a), List(b)) => dictionary_order(a.iter(), b.iter(), order)?,
        (Tuple(a), Tuple(b)) => dictionary_order(a.iter(), b.iter(), order)?,
        (Set(a), Set(b)) => dictionary_order(a.keys(), b.keys(), order)?,
        (Map(a), Map(b)) => dictionary_order(a.keys_and_values(), b.keys_and_values(), order)?,
        (Function(_), _) => return Err(Problem::runtime("functions cannot be compared").into()),
        (Field(a), Field(b)) => a.cmp(b),
        (Ring(a), Ring(b)) => a.cmp(b),
        (Monomial(u), Monomial(v)) => {
            self::Ring::common(u.ring, v.ring)?;
            (&u.monomial, u.sign_in_field()).cmp(&(&v.monomial, v.sign_in_field()))
        }
        (Poly(f), Poly(g)) if must_place(f, g) || must_place(g, f) => return Err(Stumble::Meeting),
        (Poly(f), Poly(g)) => f.compare(g)?,
        (Ideal(a), Ideal(b)) => a.ring().same(b.ring()).map(|_| a.gens().cmp(b.gens()))?,
        (HilbertPoly(p), HilbertPoly(q)) => p.cmp(q),
        (HilbertSeries(a), HilbertSeries(b)) => a.compare(b)?,
        (Order(a), Order(b)) => a.cmp(b),
        (Picture(a), Picture(b)) => a.0.cmp(&b.0),
        (Rules(a), Rules(b)) => {
            self::Ring::common(a.ring(), b.ring())?;
            a.instances()
                .iter()
                .map(|own| (&own.left, own.right.terms()))
                .cmp(b.instances().iter().map(|own| (&own.left, own.right.terms())))
        }
        (Points(a), Points(b)) => {
            a.ring().same(b.ring()).map(|_| a.coordinates().cmp(&b.coordinates()))?
        }
        (FreeModule(a), FreeModule(b)) => (a.ring(), a.degrees()).cmp(&(b.ring(), b.degrees())),
        (Vector(a), Vector(b)) => {
            a.module().same(b.module())?;
            a.parts()
                .map(|(component, f)| (Reverse(component), f.terms()))
                .cmp(b.parts().map(|(component, f)| (Reverse(component), f.terms())))
        }
        (PolyIdeal(_) | Submodule(_) | Quotient(_), _) => by_basis(left, right)?,
        (Betti(a), Betti(b)) => a.entries().cmp(&b.entries()),
        _ => left.to::<Rat>()?.cmp(&right.to()?),
    })
}

/// The quotient by a value that is compared through its Gröbner basis.
pub(super) fn as_quotient(value: &Value) -> Option<Quotient> {
    match value {
        Value::PolyIdeal(ideal) => Some(Quotient::Ring(ideal.clone())),
        Value::Submodule(submodule) => Some(Quotient::Module(submodule.clone())),
        Value::Quotient(quotient) => Some((**quotient).clone()),
        _ => None,
    }
}

/// `Machine::key` has computed the bases, so they are only looked up here.
fn by_basis(left: &Value, right: &Value) -> Outcome<Ordering> {
    let (a, b) = as_quotient(left).zip(as_quotient(right)).ok_or_else(Value::wrong_type)?;
    a.ring().same(b.ring())?;
    if let (Value::Submodule(a), Value::Submodule(b)) = (left, right) {
        a.module().same(b.module())?;
    }
    let budget = Budget::current();
    Ok((a.degrees(), &a.basis(&budget)?.elements).cmp(&(b.degrees(), &b.basis(&budget)?.elements)))
}
