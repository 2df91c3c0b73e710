//! Functions of any sequence.

use super::{Table, ok};
use crate::algebra::{Int, brief, invalid, require};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::compare::Keys;
use crate::runtime::sequence::{self, Demand, FlatMap, Pipeline, Slice, Stage, TakeWhile, Zip};
use crate::runtime::{Arguments, Machine, Value};
use std::cmp::Ordering;

pub const NATIVES: Table = &[
    ("count Seq", count),
    ("len Seq", count),
    ("is_empty Seq", |m, a| ok(first(m, &a[0])?.is_none())),
    ("list Seq", |m, a| Ok(Value::List(a[0].collect(m)?))),
    ("map", |_, mut a| Ok(Pipeline::extend(a.take(0), Stage::Map(a.take(1))))),
    ("filter", |_, mut a| Ok(Pipeline::extend(a.take(0), Stage::Filter(a.take(1))))),
    ("flat_map", |_, mut a| Ok(Value::lazy(FlatMap(a.take(0), a.take(1))))),
    ("take", |_, a| Ok(Value::lazy(Slice::new(a[0].copy(), Int::ZERO, Some(a.at_least(1, 0)?))))),
    ("drop", |_, a| Ok(Value::lazy(Slice::new(a[0].copy(), a.at_least(1, 0)?, None)))),
    ("take_while", |_, mut a| Ok(Value::lazy(TakeWhile(a.take(0), a.take(1))))),
    ("zip", |_, mut a| Ok(Value::lazy(Zip(Some(a.take(0)), a.take(1))))),
    ("enumerate", |_, mut a| Ok(Value::lazy(Zip(None, a.take(0))))),
    ("first", |m, a| first(m, &a[0])?.ok_or_else(|| empty("first"))),
    ("last", |m, a| {
        let start = a[0].size(m)?.map_or(Int::ZERO, |size| (&size - 1).max(Int::ZERO));
        let (mut items, mut last) = (a[0].items_from(&start, m, Demand::All)?, None);
        while let Some(item) = items.next(m)? {
            last = Some(item);
        }
        last.ok_or_else(|| empty("last"))
    }),
    ("find", |m, mut a| ok(first(m, &Pipeline::extend(a.take(0), Stage::Filter(a.take(1))))?)),
    ("any", |m, a| ok(some_gives(m, a, true)?)),
    ("all", |m, a| ok(!some_gives(m, a, false)?)),
    ("fold", |m, mut a| {
        let mut state = a.take(1);
        a[0].each(m, |m, item| {
            m.call(&a[2], [std::mem::take(&mut state), item]).map(|next| state = next)
        })?;
        Ok(state)
    }),
    ("min Seq", |m, a| extreme(m, &a[0], None, Ordering::Less)?.ok_or_else(|| empty("min"))),
    ("max Seq", |m, a| extreme(m, &a[0], None, Ordering::Greater)?.ok_or_else(|| empty("max"))),
    ("min_by", |m, a| {
        extreme(m, &a[0], Some(&a[1]), Ordering::Less)?.ok_or_else(|| empty("min_by"))
    }),
    ("max_by", |m, a| {
        extreme(m, &a[0], Some(&a[1]), Ordering::Greater)?.ok_or_else(|| empty("max_by"))
    }),
    ("min T", |m, a| better(m, a, Ordering::Less)),
    ("max T", |m, a| better(m, a, Ordering::Greater)),
    ("shard", |m, a| {
        let (part, parts) = (a.at_least(1, 0)?, a.at_least(2, 1)?);
        require!(
            part < parts,
            "the parts are numbered from 0 to {}, so there is no part {}",
            brief(&parts - 1),
            brief(&part)
        );
        if parts > Int::Small(1_000_000) {
            return Err(crate::algebra::too_large!("there can be at most 1000000 parts").into());
        }
        sequence::shard(&a[0], part.saturated(), parts.saturated(), m)
    }),
];

fn empty(function: &str) -> Box<Problem> {
    invalid!("`{function}` needs an item, but the sequence is empty").into()
}

fn count(m: &mut Machine, a: Arguments) -> Outcome<Value> {
    ok(a[0].count(m)?)
}

fn first(m: &mut Machine, sequence: &Value) -> Outcome<Option<Value>> {
    sequence.items(m, Demand::Some)?.next(m)
}

fn some_gives(m: &mut Machine, mut a: Arguments, wanted: bool) -> Outcome<bool> {
    Pipeline::extend(a.take(0), Stage::Map(a.take(1))).contains(&wanted.into(), m)
}

fn better(m: &mut Machine, mut a: Arguments, wanted: Ordering) -> Outcome<Value> {
    let second_wins = m.compare(&a[1], &a[0])? == wanted;
    Ok(a.take(second_wins.into()))
}

/// The first item whose key no other beats.
fn extreme(
    m: &mut Machine,
    sequence: &Value,
    key: Option<&Value>,
    wanted: Ordering,
) -> Outcome<Option<Value>> {
    key.map_or(Keys::of(sequence), |key| Keys::by(sequence, key)).extreme(wanted, m)
}
