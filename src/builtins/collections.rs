//! Sorting, sets and maps.

use super::{Table, ok};
use crate::diagnostic::Outcome;
use crate::runtime::compare::Keys;
use crate::runtime::{Arguments, Machine, Map, Set, Value};

pub const NATIVES: Table = &[
    ("count", size),
    ("len", size),
    ("is_empty", |m, a| ok(matches!(size(m, a)?, Value::Int(0)))),
    ("sort", |m, a| ok(m.sorted(&a[0])?)),
    ("sort_by", |m, a| ok(Keys::by(&a[0], &a[1]).sorted_items(m)?)),
    ("reverse", |m, a| {
        let mut items = a[0].gather(m, |_, item| Ok(item))?;
        items.reverse();
        ok(items)
    }),
    ("unique", |m, a| ok(m.distinct(&a[0], None)?)),
    ("set", |m, a| ok(m.set_of(&a[0])?)),
    ("dict", |m, a| ok(m.map_of(&a[0])?)),
    ("list Map", |m, a| {
        let map: &Map = a.get(0)?;
        m.budget.reserve(map.len() as u64, 6 * size_of::<Value>())?;
        ok(Value::list(map.iter().map(|(key, value)| (key.copy(), value.copy()))))
    }),
    ("keys", |_, a| ok(Value::list(a.get::<&Map>(0)?.keys().cloned()))),
    ("values", |_, a| ok(Value::list(a.get::<&Map>(0)?.values().cloned()))),
    ("get", |m, a| ok(a.get::<&Map>(0)?.get(m.key(a[1].copy())?)?.cloned())),
    ("tally", |m, a| ok(m.tally(&a[0])?)),
    ("group_by", |m, a| ok(Keys::by(&a[0], &a[1]).grouped(m)?)),
    ("intersect Set", |m, a| {
        let (left, right): (&Set, &Set) = (a.get(0)?, a.get(1)?);
        ok(left.intersection(right, m.budget)?)
    }),
    ("intersect Seq", |m, a| ok(m.distinct(&a[0], Some(&a[1]))?)),
    ("is_subset Seq", |m, a| ok(m.all_occur_in(&a[0], &a[1])?)),
];

fn size(_: &mut Machine, a: Arguments) -> Outcome<Value> {
    match &a[0] {
        Value::Str(text) => ok(text.chars().count()),
        Value::Set(set) => ok(set.len()),
        other => ok(other.to::<&Map>()?.len()),
    }
}
