//! Sorting, sets and maps.

use super::adapter::{Callback, List, Seq, builtins};
use crate::algebra::{Budget, Result};
use crate::diagnostic::Outcome;
use crate::runtime::compare::Keys;
use crate::runtime::{Machine, Map, Set, Value};

builtins![
    count = set_size,
    count = map_size,
    count = characters,
    len = set_size,
    len = map_size,
    len = characters,
    is_empty = is_empty_set,
    is_empty = is_empty_map,
    is_empty = str::is_empty,
    sort,
    sort_by,
    reverse,
    unique,
    set,
    dict,
    list = entries,
    keys,
    values,
    get,
    tally,
    group_by,
    intersect = common_items,
    intersect = Set::intersection,
    is_subset,
];

type KeyFunction = Callback<fn(Value) -> Value>;

fn set_size(set: &Set) -> usize {
    set.len()
}

fn map_size(map: &Map) -> usize {
    map.len()
}

fn characters(text: &str) -> usize {
    text.chars().count()
}

fn is_empty_set(set: &Set) -> bool {
    set.len() == 0
}

fn is_empty_map(map: &Map) -> bool {
    map.len() == 0
}

fn sort(machine: &mut Machine, items: Seq<Value>) -> Outcome<Vec<Value>> {
    machine.sorted(&items)
}

fn sort_by(machine: &mut Machine, items: Seq<Value>, f: KeyFunction) -> Outcome<Vec<Value>> {
    Keys::by(&items, &f.0).sorted_items(machine)
}

fn reverse(machine: &mut Machine, items: Seq<Value>) -> Outcome<Vec<Value>> {
    let mut items = items.to_vec(machine)?;
    items.reverse();
    Ok(items)
}

fn unique(machine: &mut Machine, items: Seq<Value>) -> Outcome<Vec<Value>> {
    machine.distinct(&items, None)
}

fn set(machine: &mut Machine, items: Seq<Value>) -> Outcome<Set> {
    machine.set_of(&items)
}

fn dict(machine: &mut Machine, pairs: Seq<(Value, Value)>) -> Outcome<Map> {
    machine.map_of(&pairs)
}

fn entries(budget: &Budget, map: &Map) -> Result<List<(Value, Value)>> {
    budget.reserve(map.len() as u64, 6 * size_of::<Value>())?;
    Ok(map.iter().map(|(key, value)| (key.copy(), value.copy())).collect())
}

fn keys(map: &Map) -> List<Value> {
    map.keys().cloned().collect()
}

fn values(map: &Map) -> List<Value> {
    map.values().cloned().collect()
}

fn get(machine: &mut Machine, map: &Map, key: Value) -> Outcome<Option<Value>> {
    Ok(map.get(machine.key(key)?)?.cloned())
}

fn tally(machine: &mut Machine, items: Seq<Value>) -> Outcome<Map> {
    machine.tally(&items)
}

fn group_by(machine: &mut Machine, items: Seq<Value>, f: KeyFunction) -> Outcome<Map> {
    Keys::by(&items, &f.0).grouped(machine)
}

fn common_items(
    machine: &mut Machine,
    items: Seq<Value>,
    others: Seq<Value>,
) -> Outcome<Vec<Value>> {
    machine.distinct(&items, Some(&others))
}

fn is_subset(machine: &mut Machine, items: Seq<Value>, others: Seq<Value>) -> Outcome<bool> {
    machine.all_occur_in(&items, &others)
}
