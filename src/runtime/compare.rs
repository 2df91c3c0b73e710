//! Equality, the sorting order, and `<`. Each can fail: on functions, and on values of two rings.

use super::sequence::Demand;
use super::{Machine, Value};
use crate::algebra::{Budget, Quotient, Rat, Ring};
use crate::diagnostic::{Outcome, Problem};
use std::cell::Cell;
use std::cmp::{Ordering, Reverse};

/// A value with nothing lazy left in it, which can be sorted without a machine.
#[derive(Clone)]
pub struct Key(pub Value);

thread_local! {
    /// `Ord` cannot fail, so a comparison inside a set or map leaves its problem here.
    static FAILURE: Cell<Option<Box<Problem>>> = const { Cell::new(None) };
}

/// Wraps the result of every operation that has compared keys.
pub fn keyed<T>(result: T) -> Outcome<T> {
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
    compare: fn(&Value, &Value) -> Outcome<Ordering>,
) -> Outcome<Ordering> {
    loop {
        match (left.next(), right.next()) {
            (Some(a), Some(b)) => match compare(a, b)? {
                Ordering::Equal => {}
                unequal => return Ok(unequal),
            },
            (a, b) => return Ok(a.is_some().cmp(&b.is_some())),
        }
    }
}

/// The order of `<`, which is the sorting order without the signs of monomials.
pub fn magnitude(left: &Value, right: &Value) -> Outcome<Ordering> {
    match (left, right) {
        (Value::Monomial(u), Value::Monomial(v)) => {
            Ring::common(u.ring, v.ring)?;
            Ok(u.unsigned()?.cmp(v.unsigned()?))
        }
        (Value::List(a), Value::List(b)) => dictionary_order(a.iter(), b.iter(), magnitude),
        (Value::Tuple(a), Value::Tuple(b)) => dictionary_order(a.iter(), b.iter(), magnitude),
        _ => order(left, right),
    }
}

/// The sorting order of two values of one type, with nothing lazy in them.
pub fn order(left: &Value, right: &Value) -> Outcome<Ordering> {
    use Value::*;
    Ok(match (left, right) {
        (Int(a), Int(b)) => a.cmp(b),
        (Unit, Unit) | (None, None) => Ordering::Equal,
        (None, _) => Ordering::Less,
        (_, None) => Ordering::Greater,
        (Some(a), Some(b)) => order(a, b)?,
        (Bool(a), Bool(b)) => a.cmp(b),
        (Str(a), Str(b)) => a.cmp(b),
        (List(a), List(b)) => dictionary_order(a.iter(), b.iter(), order)?,
        (Tuple(a), Tuple(b)) => dictionary_order(a.iter(), b.iter(), order)?,
        (Set(a), Set(b)) => {
            dictionary_order(a.iter().map(|key| &key.0), b.iter().map(|key| &key.0), order)?
        }
        (Map(a), Map(b)) => dictionary_order(
            a.iter().flat_map(|(key, value)| [&key.0, value]),
            b.iter().flat_map(|(key, value)| [&key.0, value]),
            order,
        )?,
        (Function(_), _) => return Err(Problem::runtime("functions cannot be compared")),
        (Field(a), Field(b)) => a.cmp(b),
        (Ring(a), Ring(b)) => a.cmp(b),
        (Monomial(u), Monomial(v)) => {
            self::Ring::common(u.ring, v.ring)?;
            (&u.monomial, u.sign_in_field()).cmp(&(&v.monomial, v.sign_in_field()))
        }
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
fn as_quotient(value: &Value) -> Option<Quotient> {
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
    let budget = Budget::new(1);
    Ok((a.degrees(), &a.basis(&budget)?.elements).cmp(&(b.degrees(), &b.basis(&budget)?.elements)))
}

/// Whether `order` needs work done on the value first.
fn is_lazy(value: &Value) -> bool {
    match value {
        Value::Seq(_) | Value::PolyIdeal(_) | Value::Submodule(_) | Value::Quotient(_) => true,
        Value::Some(inner) => is_lazy(inner),
        Value::List(items) => items.iter().any(is_lazy),
        Value::Tuple(fields) => fields.iter().any(is_lazy),
        Value::Map(map) => map.values().any(is_lazy),
        _ => false,
    }
}

impl Machine<'_> {
    #[inline]
    pub fn key(&mut self, value: Value) -> Outcome<Key> {
        if is_lazy(&value) { self.force(&value).map(Key) } else { Ok(Key(value)) }
    }

    fn force(&mut self, value: &Value) -> Outcome<Value> {
        if let Some(quotient) = as_quotient(value) {
            return Ok(quotient.basis(self.budget).map(|_| value.clone())?);
        }
        let mut all = |items: &[Value]| {
            items.iter().map(|item| Ok(self.key(item.copy())?.0)).collect::<Outcome<Vec<_>>>()
        };
        Ok(match value {
            Value::Some(inner) => Some(self.force(inner)?).into(),
            Value::Tuple(fields) => Value::tuple(all(fields)?),
            Value::List(items) => all(items)?.into(),
            Value::Map(map) => {
                let mut forced = (**map).clone();
                for value in forced.values_mut() {
                    *value = self.key(value.copy())?.0;
                }
                forced.into()
            }
            _ => {
                let list = Value::List(value.collect(self)?);
                self.key(list)?.0
            }
        })
    }

    /// `==`, which streams sequences and stops at their first difference.
    pub fn equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => Ok(a == b),
            (Value::Seq(_), _) | (_, Value::Seq(_)) => {
                let (mut left, mut right) =
                    (left.items(self, Demand::Some)?, right.items(self, Demand::Some)?);
                loop {
                    match (left.next(self)?, right.next(self)?) {
                        (Some(a), Some(b)) if self.equal(&a, &b)? => {}
                        (a, b) => return Ok(a.is_none() && b.is_none()),
                    }
                }
            }
            (Value::List(a), Value::List(b)) => self.all_equal(a, b),
            (Value::Tuple(a), Value::Tuple(b)) => self.all_equal(a, b),
            (Value::Some(a), Value::Some(b)) => self.equal(a, b),
            _ if is_lazy(left) || is_lazy(right) => {
                Ok(order(&self.key(left.copy())?.0, &self.key(right.copy())?.0)?.is_eq())
            }
            _ => Ok(order(left, right)?.is_eq()),
        }
    }

    fn all_equal(&mut self, left: &[Value], right: &[Value]) -> Outcome<bool> {
        left.iter()
            .zip(right)
            .try_fold(left.len() == right.len(), |so_far, (a, b)| Ok(so_far && self.equal(a, b)?))
    }

    /// A stable merge sort that can fail or be interrupted, which the standard one cannot.
    pub fn sort<T>(&self, mut items: Vec<T>, key: &impl Fn(&T) -> &Value) -> Outcome<Vec<T>> {
        if items.len() <= 8 {
            for end in 1..items.len() {
                let mut place = end;
                while place > 0 && order(key(&items[place]), key(&items[place - 1]))?.is_lt() {
                    items.swap(place, place - 1);
                    place -= 1;
                }
            }
            return Ok(items);
        }
        self.budget.reserve(items.len() as u64, 2 * size_of::<T>())?;
        let mut merged = Vec::with_capacity(items.len());
        let mut right = self.sort(items.split_off(items.len() / 2), key)?.into_iter().peekable();
        for item in self.sort(items, key)? {
            self.budget.check()?;
            while right
                .peek()
                .map_or(Ok(false), |next| order(key(next), key(&item)).map(Ordering::is_lt))?
            {
                merged.extend(right.next());
            }
            merged.push(item);
        }
        merged.extend(right);
        Ok(merged)
    }
}
