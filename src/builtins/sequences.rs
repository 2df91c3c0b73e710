//! Functions of any sequence.

use super::adapter::{AtLeast, Callback, List, Seq, builtins};
use crate::algebra::{Int, brief, invalid, require, too_large};
use crate::diagnostic::Outcome;
use crate::runtime::compare::Keys;
use crate::runtime::sequence::{self, Demand, FlatMap, Pipeline, Slice, Stage, TakeWhile, Zip};
use crate::runtime::{Machine, Value};
use std::cmp::Ordering;

const MAX_PARTS: u64 = 1_000_000;

builtins![
    count,
    len = count,
    is_empty,
    list,
    map,
    filter,
    flat_map,
    take,
    drop,
    take_while,
    zip,
    enumerate,
    first,
    last,
    find,
    any,
    all,
    fold,
    min,
    max,
    min_by,
    max_by,
    min = lesser,
    max = greater,
    shard,
];

type Items = Seq<Value>;
type Test = Callback<fn(Value) -> bool>;
type Function = Callback<fn(Value) -> Value>;

fn count(machine: &mut Machine, items: Items) -> Outcome<Int> {
    items.count(machine)
}

fn is_empty(machine: &mut Machine, items: Items) -> Outcome<bool> {
    Ok(head(machine, &items)?.is_none())
}

fn list(machine: &mut Machine, items: Items) -> Outcome<List<Value>> {
    items.collect(machine).map(List::shared)
}

fn map(items: Items, f: Function) -> Items {
    Seq::of(Pipeline::extend(items.into(), Stage::Map(f.0)))
}

fn filter(items: Items, test: Test) -> Items {
    Seq::of(Pipeline::extend(items.into(), Stage::Filter(test.0)))
}

fn flat_map(items: Items, f: Callback<fn(Value) -> Items>) -> Items {
    Seq::lazy(FlatMap { source: items.into(), function: f.0 })
}

fn take(items: Items, AtLeast(n): AtLeast<0>) -> Items {
    Seq::lazy(Slice::new(items.into(), Int::ZERO, Some(n)))
}

fn drop(items: Items, AtLeast(n): AtLeast<0>) -> Items {
    Seq::lazy(Slice::new(items.into(), n, None))
}

fn take_while(items: Items, test: Test) -> Items {
    Seq::lazy(TakeWhile { source: items.into(), test: test.0 })
}

fn zip(left: Items, right: Items) -> Seq<(Value, Value)> {
    Seq::lazy(Zip { left: Some(left.into()), right: right.into() })
}

fn enumerate(items: Items) -> Seq<(Int, Value)> {
    Seq::lazy(Zip { left: None, right: items.into() })
}

fn head(machine: &mut Machine, items: &Value) -> Outcome<Option<Value>> {
    items.items(machine, Demand::Some)?.next(machine)
}

fn needed(item: Option<Value>, function: &str) -> Outcome<Value> {
    item.ok_or_else(|| invalid!("`{function}` needs an item, but the sequence is empty").into())
}

fn first(machine: &mut Machine, items: Items) -> Outcome<Value> {
    needed(head(machine, &items)?, "first")
}

fn last(machine: &mut Machine, items: Items) -> Outcome<Value> {
    let mut items = items.final_items(machine)?;
    let mut last = None;
    while let Some(item) = items.next(machine)? {
        last = Some(item);
    }
    needed(last, "last")
}

fn find(machine: &mut Machine, items: Items, test: Test) -> Outcome<Option<Value>> {
    head(machine, &filter(items, test))
}

fn some_gives(machine: &mut Machine, items: Items, test: Test, answer: bool) -> Outcome<bool> {
    Pipeline::extend(items.into(), Stage::Map(test.0)).contains(&answer.into(), machine)
}

fn any(machine: &mut Machine, items: Items, test: Test) -> Outcome<bool> {
    some_gives(machine, items, test, true)
}

fn all(machine: &mut Machine, items: Items, test: Test) -> Outcome<bool> {
    Ok(!some_gives(machine, items, test, false)?)
}

fn fold(
    machine: &mut Machine,
    items: Items,
    mut state: Value,
    step: Callback<fn(Value, Value) -> Value>,
) -> Outcome<Value> {
    items.for_each(machine, |machine, item| {
        state = step.call(machine, std::mem::take(&mut state), item)?;
        Ok(())
    })?;
    Ok(state)
}

fn min(machine: &mut Machine, items: Items) -> Outcome<Value> {
    needed(Keys::of(&items).extreme(Ordering::Less, machine)?, "min")
}

fn max(machine: &mut Machine, items: Items) -> Outcome<Value> {
    needed(Keys::of(&items).extreme(Ordering::Greater, machine)?, "max")
}

fn min_by(machine: &mut Machine, items: Items, f: Function) -> Outcome<Value> {
    needed(Keys::by(&items, &f.0).extreme(Ordering::Less, machine)?, "min_by")
}

fn max_by(machine: &mut Machine, items: Items, f: Function) -> Outcome<Value> {
    needed(Keys::by(&items, &f.0).extreme(Ordering::Greater, machine)?, "max_by")
}

fn lesser(machine: &mut Machine, a: Value, b: Value) -> Outcome<Value> {
    Ok(if machine.compare(&b, &a)?.is_lt() { b } else { a })
}

fn greater(machine: &mut Machine, a: Value, b: Value) -> Outcome<Value> {
    Ok(if machine.compare(&b, &a)?.is_gt() { b } else { a })
}

fn shard(
    machine: &mut Machine,
    items: Items,
    AtLeast(part): AtLeast<0>,
    AtLeast(parts): AtLeast<1>,
) -> Outcome<Items> {
    require!(
        part < parts,
        "the parts are numbered from 0 to {}, so there is no part {}",
        brief(&parts - 1),
        brief(&part)
    );
    if parts.saturated() > MAX_PARTS {
        return Err(too_large!("there can be at most {MAX_PARTS} parts").into());
    }
    sequence::shard(&items, part.saturated(), parts.saturated(), machine).map(Seq::of)
}
