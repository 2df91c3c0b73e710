//! Sorting, sets and maps.

use super::{Table, ok};
use crate::algebra::{Ring, RingMonomial};
use crate::diagnostic::Outcome;
use crate::runtime::compare::keyed;
use crate::runtime::{Arguments, Key, Machine, Value};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub type Set = BTreeSet<Key>;
pub type Map = BTreeMap<Key, Value>;

pub const NATIVES: Table = &[
    ("count", size),
    ("len", size),
    ("is_empty", |m, a| ok(matches!(size(m, a)?, Value::Int(0)))),
    ("sort", |m, a| {
        let keys = a[0].gather(m, |m, item| Ok(m.key(item)?.0))?;
        ok(m.sort(keys, &|key| key)?)
    }),
    ("sort_by", |m, a| {
        let pairs = a[0].gather(m, |m, item| {
            Ok((m.call(&a[1], [item.copy()]).and_then(|key| m.key(key))?.0, item))
        })?;
        ok(Value::list(m.sort(pairs, &|pair| &pair.0)?.into_iter().map(|pair| pair.1)))
    }),
    ("reverse", |m, a| ok(Value::list(a[0].collect(m)?.iter().rev().cloned()))),
    ("unique", |m, a| distinct(m, &a[0], |_, _| Ok(true))),
    ("set", |m, a| ok(set_of(m, &a[0])?)),
    ("dict", |m, a| {
        let mut map = Map::new();
        a[0].each(m, |m, pair| {
            keyed(
                map.insert(
                    m.key(pair.field::<&Value>(0)?.copy())?,
                    pair.field::<&Value>(1)?.copy(),
                ),
            )
            .map(drop)
        })?;
        ok(map)
    }),
    ("list Map", |_, a| {
        ok(Value::list(a.get::<&Map>(0)?.iter().map(|(key, value)| (key.0.copy(), value.copy()))))
    }),
    ("keys", |_, a| ok(Value::list(a.get::<&Map>(0)?.keys().map(|key| key.0.copy())))),
    ("values", |_, a| ok(Value::list(a.get::<&Map>(0)?.values().cloned()))),
    ("get", |m, a| ok(lookup(m, &a)?)),
    ("tally", |m, a| {
        let mut counts: BTreeMap<Key, u64> = BTreeMap::new();
        a[0].each(m, |m, item| {
            keyed(counts.entry(m.key(item)?).or_default()).map(|count| *count += 1)
        })?;
        ok(keyed(counts.into_iter().map(|(key, count)| (key, count.into())).collect::<Map>())?)
    }),
    ("group_by", |m, a| {
        let mut groups: BTreeMap<Key, Vec<Value>> = BTreeMap::new();
        a[0].each(m, |m, item| {
            let key = m.call(&a[1], [item.copy()])?;
            keyed(groups.entry(m.key(key)?).or_default()).map(|group| group.push(item))
        })?;
        ok(keyed(groups.into_iter().map(|(key, group)| (key, group.into())).collect::<Map>())?)
    }),
    ("intersect Set", |_, a| ok(keyed(a.get::<&Set>(0)? & a.get::<&Set>(1)?)?)),
    ("intersect Seq", |m, a| {
        let mut pool = Pool(&a[1], None);
        distinct(m, &a[0], |m, item| pool.has(m, item))
    }),
    ("is_subset Seq", |m, a| {
        let (mut pool, mut items) =
            (Pool(&a[1], None), a[0].items(m, crate::runtime::sequence::Demand::Some)?);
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

pub fn lookup(m: &mut Machine, a: &Arguments) -> Outcome<Option<Value>> {
    keyed(a.get::<&Map>(0)?.get(&m.key(a[1].copy())?).cloned())
}

fn set_of(m: &mut Machine, sequence: &Value) -> Outcome<Set> {
    let mut set = Set::new();
    sequence.each(m, |m, item| keyed(set.insert(m.key(item)?)).map(drop))?;
    Ok(set)
}

/// `in`, which ignores the sign of a monomial.
pub fn set_has(m: &mut Machine, set: &Set, item: &Value) -> Outcome<bool> {
    if let Value::Monomial(u) = item
        && u.ring.is_some_and(Ring::is_exterior)
    {
        u.unsigned()?;
        return keyed([1, -1].into_iter().any(|sign| {
            set.contains(&Key(RingMonomial { sign, ..Arc::unwrap_or_clone(u.clone()) }.into()))
        }));
    }
    keyed(set.contains(&m.key(item.copy())?))
}

/// A sequence to be asked many times. Without a shortcut of its own, it is read into a set.
struct Pool<'a>(&'a Value, Option<Set>);

impl Pool<'_> {
    fn has(&mut self, m: &mut Machine, item: &Value) -> Outcome<bool> {
        if let Some(answer) = self.0.known_to_contain(item, m)? {
            return Ok(answer);
        }
        let set = self.1.take().map_or_else(|| set_of(m, self.0), Ok)?;
        set_has(m, self.1.insert(set), item)
    }
}

/// The first occurrence of each item that passes the test.
fn distinct(
    m: &mut Machine,
    sequence: &Value,
    mut keep: impl FnMut(&mut Machine, &Value) -> Outcome<bool>,
) -> Outcome<Value> {
    let (mut seen, mut kept) = (Set::new(), Vec::new());
    sequence.each(m, |m, item| {
        if keep(m, &item)? && keyed(seen.insert(m.key(item.copy())?))? {
            kept.push(item);
        }
        Ok(())
    })?;
    ok(kept)
}
