//! Sorting, sets and maps.

use super::{Table, ok};
use crate::diagnostic::Outcome;
use crate::runtime::compare::Keys;
use crate::runtime::sequence::{Demand, push};
use crate::runtime::{Arguments, List, Machine, Map, Set, Value};
use std::sync::Arc;

pub const NATIVES: Table = &[
    ("count", size),
    ("len", size),
    ("is_empty", |m, a| ok(matches!(size(m, a)?, Value::Int(0)))),
    ("sort", |m, a| {
        let keys = Keys::of(&a[0]).gather(m, |key, _| key)?;
        ok(Value::list(m.sort(keys, &|key| key)?.into_iter().map(|key| key.0)))
    }),
    ("sort_by", |m, a| {
        let pairs = Keys::by(&a[0], &a[1]).gather(m, |key, item| (key, item))?;
        ok(Value::list(m.sort(pairs, &|(key, _)| key)?.into_iter().map(|(_, item)| item)))
    }),
    ("reverse", |m, a| {
        let mut items = a[0].gather(m, |_, item| Ok(item))?;
        items.reverse();
        ok(items)
    }),
    ("unique", |m, a| distinct(m, &a[0], None)),
    ("set", |m, a| ok(set_of(m, &a[0])?)),
    ("dict", |m, a| {
        let mut map = Map::default();
        Keys::of_pairs(&a[0])
            .each(m, |_, key, pair| map.insert(key, pair.field::<&Value>(1)?.copy()).map(drop))?;
        ok(map)
    }),
    ("list Map", |m, a| {
        let map: &Map = a.get(0)?;
        m.budget.reserve(map.len() as u64, 6 * size_of::<Value>())?;
        ok(Value::list(map.iter().map(|(key, value)| (key.copy(), value.copy()))))
    }),
    ("keys", |_, a| ok(Value::list(a.get::<&Map>(0)?.keys().cloned()))),
    ("values", |_, a| ok(Value::list(a.get::<&Map>(0)?.values().cloned()))),
    ("get", |m, a| ok(a.get::<&Map>(0)?.get(m.key(a[1].copy())?)?.map(|(_, value)| value.copy()))),
    ("tally", |m, a| {
        let mut counts = Map::default();
        Keys::of(&a[0]).each(m, |_, key, _| {
            let count = counts.entry(key)?.or_insert(Value::Int(0));
            *count = Value::Int(count.to::<i64>()? + 1);
            Ok(())
        })?;
        ok(counts)
    }),
    ("group_by", |m, a| {
        let mut groups = Map::default();
        Keys::by(&a[0], &a[1]).each(m, |m, key, item| {
            match groups.entry(key)?.or_insert_with(|| Value::List(Arc::<List>::default())) {
                Value::List(group) => push(&mut Arc::make_mut(group).0, item, m.budget),
                _ => Err(Value::wrong_type()),
            }
        })?;
        ok(groups)
    }),
    ("intersect Set", |m, a| {
        let (left, right): (&Set, &Set) = (a.get(0)?, a.get(1)?);
        ok(left.intersection(right, m.budget)?)
    }),
    ("intersect Seq", |m, a| distinct(m, &a[0], Some(Pool(&a[1], None)))),
    ("is_subset Seq", |m, a| {
        let (mut pool, mut items) = (Pool(&a[1], None), a[0].items(m, Demand::Some)?);
        while let Some(item) = items.next(m)? {
            if !pool.has(m, &item)? {
                return ok(false);
            }
        }
        ok(true)
    }),
];

fn size(_: &mut Machine, a: Arguments) -> Outcome<Value> {
    match &a[0] {
        Value::Str(text) => ok(text.chars().count()),
        Value::Set(set) => ok(set.len()),
        other => ok(other.to::<&Map>()?.len()),
    }
}

fn set_of(m: &mut Machine, sequence: &Value) -> Outcome<Set> {
    let mut set = Set::default();
    sequence.each(m, |m, item| set.insert(m.key(item)?, ()).map(drop))?;
    Ok(set)
}

/// A sequence to be asked many times. Without a shortcut of its own, it is read into a set.
struct Pool<'a>(&'a Value, Option<Set>);

impl Pool<'_> {
    fn has(&mut self, m: &mut Machine, item: &Value) -> Outcome<bool> {
        if let Some(answer) = self.0.known_to_contain(item, m)? {
            return Ok(answer);
        }
        let set = self.1.take().map_or_else(|| set_of(m, self.0), Ok)?;
        let set = self.1.insert(set);
        let key = set.admit(m.key(item.copy())?)?;
        set.has(key)
    }
}

/// The first occurrence of each item, or of each that is in the pool.
fn distinct(m: &mut Machine, sequence: &Value, mut pool: Option<Pool>) -> Outcome<Value> {
    let mut seen = Set::default();
    let mut kept = Vec::new();
    Keys::of(sequence).each(m, |m, mut key, item| {
        if let Some(pool) = &mut pool {
            if !pool.has(m, &key.0)? {
                return Ok(());
            }
            // Constants that the pool's ring makes equal are repeats.
            if let Some(set) = &mut pool.1 {
                key = set.admit(key)?;
            }
        }
        if seen.insert(key, ())? {
            push(&mut kept, item, m.budget)?;
        }
        Ok(())
    })?;
    ok(kept)
}
