//! Ranges, `in`, indices and slices.

use super::adapter::{List, Seq, builtins};
use crate::algebra::betti::Betti;
use crate::algebra::exterior::{Submodule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{
    Budget, Ideal, Int, Poly, Result, Ring, RingMonomial, brief, invalid, require,
};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Demand, Range, Slice};
use crate::runtime::{Machine, Map, Set, Value, list_position, missing_key};

builtins![
    _through = through,
    _below = below,
    _in = in_sequence,
    _in = in_set,
    _in = in_map,
    _in = in_string,
    _in = monomial_in_ideal,
    _in = poly_in_ideal,
    _in = in_poly_ideal,
    _in = in_submodule,
    _index = item,
    _index = value_at,
    _index = series_coefficient,
    _index = betti_number,
    _index = character,
    _slice = slice_of_list,
    _slice = slice_of_string,
    _slice = slice_of_sequence,
];

fn through(start: Int, last: Int) -> Seq<Int> {
    below(start, &last + 1)
}

fn below(start: Int, end: Int) -> Seq<Int> {
    Seq::lazy(Range { start, end })
}

fn in_sequence(machine: &mut Machine, wanted: &Value, items: Seq<Value>) -> Outcome<bool> {
    items.contains(wanted, machine)
}

fn in_set(machine: &mut Machine, wanted: Value, set: &Set) -> Outcome<bool> {
    set.has_item(machine.key(wanted)?)
}

fn in_map(machine: &mut Machine, key: Value, map: &Map) -> Outcome<bool> {
    map.has(machine.key(key)?)
}

fn in_string(part: &str, text: &str) -> bool {
    text.contains(part)
}

fn monomial_in_ideal(u: &RingMonomial, ideal: &Ideal) -> Result<bool> {
    Ring::common(u.ring, Some(ideal.ring()))?;
    Ok(u.sign == 0 || ideal.contains(&u.monomial))
}

fn poly_in_ideal(f: &Poly, ideal: &Ideal) -> Result<bool> {
    ideal.contains_poly(f)
}

fn in_poly_ideal(budget: &Budget, f: &Poly, ideal: &PolyIdeal) -> Result<bool> {
    ideal.contains(f, budget)
}

fn in_submodule(budget: &Budget, v: &Vector, submodule: &Submodule) -> Result<bool> {
    submodule.contains_all(std::slice::from_ref(v), budget)
}

fn item(machine: &mut Machine, items: Seq<Value>, index: Int) -> Outcome<Value> {
    item_at(machine, &items, &index)
}

fn item_at(machine: &mut Machine, sequence: &Value, index: &Int) -> Outcome<Value> {
    if let Value::List(items) = sequence {
        return Ok(items[list_position(index, items.len())?].copy());
    }
    require!(!index.is_negative(), "the index {} is negative", brief(index));
    if let Some(item) = sequence.items_from(index, machine, Demand::Some)?.next(machine)? {
        return Ok(item);
    }
    let length = brief(sequence.count(machine)?);
    let error = invalid!("the index {} is out of range: the length is {length}", brief(index));
    Err(error.hint("indices count from 0").into())
}

fn value_at(machine: &mut Machine, map: &Map, wanted: &Value) -> Outcome<Value> {
    let key = machine.key(wanted.copy())?;
    match map.get(key.clone())? {
        Some(value) => Ok(value.copy()),
        None => Err(missing_key(map, &key, &format!(" {}", machine.brief(wanted)?))),
    }
}

fn series_coefficient(budget: &Budget, series: &HilbertSeries, degree: Int) -> Result<Int> {
    series.coefficient(&degree, budget)
}

fn betti_number(table: &Betti, (column, degree): (Int, Int)) -> Result<Int> {
    table.get(&column, &degree)
}

fn character(text: &str, index: Int) -> Outcome<String> {
    let position = list_position(&index, text.chars().count())?;
    Ok(text.chars().skip(position).take(1).collect())
}

/// The length of `start..end`, or of `start..<end` if it is open.
fn slice_length(start: &Int, end: &Int, open: bool) -> Int {
    (&(end - start) + i64::from(!open)).max(Int::ZERO)
}

/// The positions of a slice, among so many.
fn positions(
    start: Int,
    end: Int,
    open: bool,
    available: usize,
) -> Outcome<std::ops::Range<usize>> {
    let length = slice_length(&start, &end, open);
    if length.is_zero() && !start.is_negative() && !(&end + 1).is_negative() {
        return Ok(0..0);
    }
    let first = list_position(&start, available)?;
    let last = if length.is_zero() { end } else { &(&start + &length) - 1 };
    Ok(first..list_position(&last, available)? + 1)
}

fn slice_of_list(
    budget: &Budget,
    list: List<Value>,
    start: Int,
    end: Int,
    open: bool,
) -> Outcome<Vec<Value>> {
    let range = positions(start, end, open, list.0.len())?;
    budget.reserve(range.len() as u64, size_of::<Value>())?;
    Ok(list.0[range].to_vec())
}

fn slice_of_string(
    budget: &Budget,
    text: &str,
    start: Int,
    end: Int,
    open: bool,
) -> Outcome<String> {
    let range = positions(start, end, open, text.chars().count())?;
    budget.reserve(range.len() as u64, 1)?;
    Ok(text.chars().take(range.end).skip(range.start).collect())
}

fn slice_of_sequence(
    machine: &mut Machine,
    items: Seq<Value>,
    start: Int,
    end: Int,
    open: bool,
) -> Outcome<Seq<Value>> {
    let length = slice_length(&start, &end, open);
    // Asking for an item that is out of range gives the error.
    if length.is_positive() && start.is_negative() {
        item_at(machine, &items, &start)?;
    } else if length.is_positive() && items.size(machine)?.is_some() {
        item_at(machine, &items, &(&(&start + &length) - 1))?;
    }
    Ok(Seq::lazy(Slice::new(items.into(), start.max(Int::ZERO), Some(length))))
}
