//! Arithmetic, membership and indexing.

use super::{Table, basics, ok, show};
use crate::algebra::betti::Betti;
use crate::algebra::exterior::{FreeModule, Submodule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{
    self, Ideal, Int, Poly, Quotient, Rat, Ring, RingMonomial, UniPoly, brief, invalid, limits,
    require,
};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Demand, Range, Slice};
use crate::runtime::{Arguments, Machine, Map, Set, Value, list_position, missing_key};
use std::sync::Arc;

pub const NATIVES: Table = &[
    ("_add", add_numbers),
    ("_add Poly", |_, a| ok(a.get::<&Poly>(0)?.add(a.get(1)?)?)),
    ("_add HilbertPoly", |_, a| ok(a.get::<&UniPoly>(0)?.add(a.get(1)?))),
    ("_add HilbertSeries", |m, a| {
        ok(a.get::<&HilbertSeries>(0)?.add_multiple(a.get(1)?, 1, m.budget)?)
    }),
    ("_add Ideal", |m, a| ok(a.get::<&Ideal>(0)?.sum(a.get(1)?, m.budget)?)),
    ("_add PolyIdeal", |_, a| ok(a.get::<&PolyIdeal>(0)?.sum(a.get(1)?)?)),
    ("_add Vector", |_, a| ok(a.get::<&Vector>(0)?.add(a.get(1)?)?)),
    ("_add Submodule", |m, a| ok(a.get::<&Submodule>(0)?.sum(a.get(1)?, m.budget)?)),
    ("_add Str", |m, mut a| {
        let mut text: Arc<String> = a.take(0).to()?;
        if Arc::strong_count(&text) > 1 {
            m.budget.reserve(text.len() as u64, 1)?;
        }
        basics::append(Arc::make_mut(&mut text), a.get::<&String>(1)?, m)?;
        ok(text)
    }),
    ("_add List", |m, mut a| {
        let (Value::List(mut items), more) = (a.take(0), a.get::<&[Value]>(1)?) else {
            return Err(Value::wrong_type());
        };
        if Arc::strong_count(&items) > 1 || items.capacity() - items.len() < more.len() {
            m.budget.reserve((items.len() + more.len()) as u64, size_of::<Value>())?;
        }
        Arc::make_mut(&mut items).extend_from_slice(more);
        Ok(Value::List(items))
    }),
    ("_add Set", |m, a| edit_set(m, a, Set::add_all)),
    ("_subtract", |m, a| number(m, &a, |a, b| Ok(a - b))),
    ("_subtract Poly", |_, a| ok(a.get::<&Poly>(0)?.sub(a.get(1)?)?)),
    ("_subtract HilbertPoly", |_, a| ok(a.get::<&UniPoly>(0)?.sub(a.get(1)?))),
    ("_subtract HilbertSeries", |m, a| {
        ok(a.get::<&HilbertSeries>(0)?.add_multiple(a.get(1)?, -1, m.budget)?)
    }),
    ("_subtract Set", |m, a| edit_set(m, a, Set::remove_all)),
    ("_negate", |_, a| ok(-&a.get::<Rat>(0)?)),
    ("_negate Poly", |_, a| ok(a.get::<&Poly>(0)?.neg())),
    ("_negate HilbertPoly", |_, a| ok(UniPoly::default().sub(a.get(0)?))),
    ("_multiply", multiply_numbers),
    ("_multiply Monomial Monomial", multiply_monomials),
    ("_multiply Poly Poly", |m, a| ok(a.get::<&Poly>(0)?.mul(a.get(1)?, m.budget)?)),
    ("_multiply HilbertPoly", |m, a| ok(a.get::<&UniPoly>(0)?.mul(a.get(1)?, m.budget)?)),
    ("_multiply Ideal", |m, a| ok(a.get::<&Ideal>(0)?.product(a.get(1)?, m.budget)?)),
    ("_multiply PolyIdeal PolyIdeal", |m, a| {
        ok(a.get::<&PolyIdeal>(0)?.product(a.get(1)?, m.budget)?)
    }),
    ("_multiply Poly Vector", |m, a| ok(a.get::<&Vector>(1)?.times(a.get(0)?, m.budget)?)),
    ("_multiply PolyIdeal Vector", |m, a| {
        let vector: &Vector = a.get(1)?;
        ok(Submodule::spanned(vector.module().clone(), &[(a.get(0)?, vector.clone())], m.budget)?)
    }),
    ("_divide", |m, a| number(m, &a, Rat::divide)),
    ("_divide Monomial", |_, a| ok(a.get::<&RingMonomial>(0)?.over(a.get(1)?)?)),
    ("_divide Poly", |_, a| ok(a.get::<&Poly>(0)?.divide(&a.get(1)?)?)),
    ("_divide HilbertPoly", |_, a| ok(a.get::<&UniPoly>(0)?.scaled(&Rat::ONE.divide(&a.get(1)?)?))),
    ("_divide Ring", |m, a| {
        let ideal: Arc<PolyIdeal> = a.get(1)?;
        a.get::<Ring>(0)?.same(ideal.ring())?;
        ok(ideal.require_homogeneous(m.budget).map(|()| Quotient::Ring(ideal))?)
    }),
    ("_divide FreeModule", |_, a| {
        let submodule: Arc<Submodule> = a.get(1)?;
        ok(a.get::<&FreeModule>(0)?
            .same(submodule.module())
            .map(|()| Quotient::Module(submodule))?)
    }),
    ("_floor_divide", |m, a| number(m, &a, |a, b| Ok(floor_quotient(a, b)?.into()))),
    ("_remainder", |m, a| number(m, &a, |a, b| Ok(a - &(b * &floor_quotient(a, b)?.into())))),
    ("_power Int", |m, a| ok(a.get::<Int>(0)?.pow(&a.get(1)?, m.budget)?)),
    ("_power Rat", |m, a| ok(a.get::<Rat>(0)?.pow(&a.get(1)?, m.budget)?)),
    ("_power Monomial", |_, a| ok(a.get::<&RingMonomial>(0)?.pow(&a.get(1)?)?)),
    ("_power Poly", |m, a| ok(a.get::<&Poly>(0)?.pow(&a.get(1)?, m.budget)?)),
    ("_power HilbertPoly", |m, a| ok(a.get::<&UniPoly>(0)?.pow(&a.get(1)?, m.budget)?)),
    ("_power Ideal", |m, a| ok(a.get::<&Ideal>(0)?.power(&a.get(1)?, m.budget)?)),
    ("_power PolyIdeal", |m, a| ok(a.get::<&PolyIdeal>(0)?.power(&a.get(1)?, m.budget)?)),
    ("_through", |_, a| Ok(Value::lazy(Range { start: a.get(0)?, end: &a.get::<Int>(1)? + 1 }))),
    ("_below", |_, a| Ok(Value::lazy(Range { start: a.get(0)?, end: a.get(1)? }))),
    ("_call", |m, a| ok(a.get::<&UniPoly>(0)?.evaluate(&a.get(1)?, m.budget)?)),
    ("_call HilbertPoly HilbertPoly", |m, a| {
        ok(a.get::<&UniPoly>(0)?.compose(a.get(1)?, m.budget)?)
    }),
    ("_in T Seq", |m, a| ok(a[1].contains(&a[0], m)?)),
    ("_in T Set", |m, a| ok(a.get::<&Set>(1)?.has_item(m.key(a[0].copy())?)?)),
    ("_in K Map", |m, a| ok(a.get::<&Map>(1)?.has(m.key(a[0].copy())?)?)),
    ("_in Str", |_, a| ok(a.get::<&String>(1)?.contains(a.get::<&String>(0)?.as_str()))),
    ("_in Monomial Ideal", |_, a| {
        let (u, ideal): (&RingMonomial, &Ideal) = (a.get(0)?, a.get(1)?);
        Ring::common(u.ring, Some(ideal.ring()))?;
        ok(u.sign == 0 || ideal.contains(&u.monomial))
    }),
    ("_in Poly Ideal", |_, a| ok(a.get::<&Ideal>(1)?.contains_poly(a.get(0)?)?)),
    ("_in Poly PolyIdeal", |m, a| ok(a.get::<&PolyIdeal>(1)?.contains(a.get(0)?, m.budget)?)),
    ("_in Vector", |m, a| {
        ok(a.get::<&Submodule>(1)?.contains_all(std::slice::from_ref(a.get(0)?), m.budget)?)
    }),
    ("_index Seq", |m, a| item(m, &a[0], &a.get(1)?)),
    ("_index Map", |m, a| {
        let (map, key): (&Map, _) = (a.get(0)?, m.key(a[1].copy())?);
        match map.get(key.clone())? {
            Some(value) => Ok(value.copy()),
            None => Err(missing_key(map, &key, &format!(" {}", show::brief(&a[1], m)?))),
        }
    }),
    ("_index HilbertSeries", |m, a| {
        ok(a.get::<&HilbertSeries>(0)?.coefficient(&a.get(1)?, m.budget)?)
    }),
    ("_index Betti", |_, a| ok(a.get::<&Betti>(0)?.get(&a[1].field(0)?, &a[1].field(1)?)?)),
    ("_index Str", |_, a| {
        let text: &String = a.get(0)?;
        ok(text
            .chars()
            .skip(list_position(&a.get(1)?, text.chars().count())?)
            .take(1)
            .collect::<String>())
    }),
    ("_slice List", |m, a| {
        let items: &[Value] = a.get(0)?;
        let range = slice_within(&a, items.len())?;
        m.budget.reserve(range.len() as u64, size_of::<Value>())?;
        ok(items[range].to_vec())
    }),
    ("_slice Str", |m, a| {
        let text: &String = a.get(0)?;
        let range = slice_within(&a, text.chars().count())?;
        m.budget.reserve(range.len() as u64, 1)?;
        ok(text.chars().take(range.end).skip(range.start).collect::<String>())
    }),
    ("_slice Seq", |m, a| {
        let (start, length) = slice_bounds(&a)?;
        if length.is_positive() && (start.is_negative() || a[0].size(m)?.is_some()) {
            item(
                m,
                &a[0],
                &if start.is_negative() { start.clone() } else { &(&start + &length) - 1 },
            )?;
        }
        Ok(Value::lazy(Slice::new(a[0].copy(), start.max(Int::ZERO), Some(length))))
    }),
];

/// An operation on the first two arguments.
pub fn number(
    _: &Machine,
    a: &Arguments,
    operation: fn(&Rat, &Rat) -> algebra::Result<Rat>,
) -> Outcome<Value> {
    let (left, right): (Rat, Rat) = (a.get(0)?, a.get(1)?);
    let result = operation(&left, &right)?;
    limits::check_bits(result.bits() as f64)?;
    ok(result)
}

pub fn add_numbers(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    match (a[0].to::<Rat>()?, a[1].to::<Rat>()?) {
        (Rat::Int(a), Rat::Int(b)) => ok(&a + &b),
        _ => number(m, &a, |a, b| Ok(a + b)),
    }
}

pub fn multiply_numbers(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    if let (Value::Big(a), Value::Big(b)) = (&a[0], &a[1]) {
        limits::check_bits((a.bits() + b.bits() - 1) as f64)?;
    }
    number(m, &a, |a, b| Ok(a * b))
}

pub fn multiply_monomials(_: &mut Machine, a: Arguments) -> Outcome<Value> {
    ok(a.get::<&RingMonomial>(0)?.times(a.get(1)?)?)
}

fn floor_quotient(a: &Rat, b: &Rat) -> algebra::Result<Int> {
    require!(!b.is_zero(), "division by zero");
    Ok((a.numerator() * b.denominator()).over(&(a.denominator() * b.numerator())))
}

fn edit_set(
    m: &Machine,
    mut a: Arguments,
    edit: fn(&mut Set, &Set, &algebra::Budget) -> Outcome<()>,
) -> Outcome<Value> {
    let mut set: Arc<Set> = a.take(0).to()?;
    if Arc::strong_count(&set) > 1 {
        set.reserve_copy(m.budget)?;
    }
    edit(Arc::make_mut(&mut set), a.get(1)?, m.budget)?;
    ok(set)
}

fn item(m: &mut Machine, sequence: &Value, index: &Int) -> Outcome<Value> {
    if let Value::List(items) = sequence {
        return Ok(items[list_position(index, items.len())?].copy());
    }
    require!(!index.is_negative(), "the index {} is negative", brief(index));
    match sequence.items_from(index, m, Demand::Some)?.next(m)? {
        Some(item) => Ok(item),
        None => Err(invalid!(
            "the index {} is out of range: the length is {}",
            brief(index),
            brief(sequence.count(m)?)
        )
        .hint("indices count from 0")
        .into()),
    }
}

/// The start and the length of `xs[a..b]` or `xs[a..<b]`.
fn slice_bounds(a: &Arguments) -> Outcome<(Int, Int)> {
    let (start, end): (Int, Int) = (a.get(1)?, a.get(2)?);
    let length = &(&end - &start) + i64::from(!a.get::<bool>(3)?);
    Ok((start, length.max(Int::ZERO)))
}

fn slice_within(a: &Arguments, available: usize) -> Outcome<std::ops::Range<usize>> {
    let (start, length) = slice_bounds(a)?;
    if length.is_zero() && !start.is_negative() && !(&a.get::<Int>(2)? + 1).is_negative() {
        return Ok(0..0);
    }
    let (first, last) = (
        list_position(&start, available)?,
        if length.is_zero() { a.get(2)? } else { &(&start + &length) - 1 },
    );
    Ok(first..list_position(&last, available)? + 1)
}
