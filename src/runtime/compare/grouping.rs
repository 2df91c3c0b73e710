//! Reads sequences into sets and maps.
//!
//! Two keys may turn out to be equal only when a later one gives their constants a ring. Items are
//! therefore numbered, so that what was gathered under each can be merged in the right order.

use super::order::Key;
use super::table::{Content, Table};
use super::{Keys, Map, Set};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Demand, push};
use crate::runtime::{Machine, Value};
use std::collections::BTreeMap;

#[derive(Clone)]
pub(super) struct Numbered<T> {
    pub number: usize,
    pub item: T,
}

impl<T: Clone + 'static> Content for Vec<Numbered<T>> {
    fn merge(&mut self, other: Self) -> Outcome<()> {
        self.extend(other);
        self.sort_by_key(|own| own.number);
        Ok(())
    }
}

impl Content for u64 {
    fn merge(&mut self, other: u64) -> Outcome<()> {
        *self += other;
        Ok(())
    }
}

#[derive(Clone)]
struct Earliest(Numbered<Value>);

impl Content for Earliest {
    fn merge(&mut self, other: Earliest) -> Outcome<()> {
        if other.0.number < self.0.number {
            *self = other;
        }
        Ok(())
    }
}

#[derive(Clone)]
struct Latest(Numbered<Value>);

impl Content for Latest {
    fn merge(&mut self, other: Latest) -> Outcome<()> {
        if other.0.number > self.0.number {
            *self = other;
        }
        Ok(())
    }
}

fn into_map<V: Content>(table: Table<V>, value: impl Fn(V) -> Value) -> Outcome<Map> {
    Map::from_sorted(table.into_entries().map(|(key, content)| (key, value(content))))
}

/// Gives each item the next number.
fn numbering() -> impl FnMut(Value) -> Numbered<Value> {
    let mut number = 0;
    move |item| {
        number += 1;
        Numbered { number, item }
    }
}

impl Machine<'_> {
    pub fn set_of(&mut self, sequence: &Value) -> Outcome<Set> {
        // A saved set comes in order, and a tree is built from that without searching.
        if let Value::List(items) = sequence
            && items.is_sorted_by(|a, b| matches!((a, b), (Value::Int(a), Value::Int(b)) if a < b))
            && items.len() > 1
        {
            self.budget.reserve(items.len() as u64, 3 * size_of::<Key>())?;
            let keys = items.iter().map(|item| (Key(item.copy()), ()));
            return Ok(keys.collect::<BTreeMap<_, _>>().into());
        }
        let mut set = Set::default();
        sequence.each(self, &mut |machine, item| set.absorb(machine.key(item)?, ()))?;
        Ok(set)
    }

    /// Of two pairs with one key, the later wins.
    pub fn map_of(&mut self, pairs: &Value) -> Outcome<Map> {
        let mut table = Table::default();
        let mut numbered = numbering();
        pairs.each(self, &mut |machine, pair| {
            let key = machine.key(pair.field::<&Value>(0)?.copy())?;
            table.absorb(key, Latest(numbered(pair.field::<&Value>(1)?.copy())))
        })?;
        into_map(table, |Latest(latest)| latest.item)
    }

    pub fn tally(&mut self, sequence: &Value) -> Outcome<Map> {
        let mut counts = Table::default();
        sequence.each(self, &mut |machine, item| counts.absorb(machine.key(item)?, 1u64))?;
        into_map(counts, Value::from)
    }

    /// The first occurrence of each item, or of each that is `in` the other sequence.
    pub fn distinct(&mut self, sequence: &Value, among: Option<&Value>) -> Outcome<Vec<Value>> {
        let mut pool = among.map(Pool::new);
        let mut firsts = Table::default();
        let mut numbered = numbering();
        sequence.each(self, &mut |machine, item| {
            if let Some(pool) = &mut pool
                && !pool.has(&item, machine)?
            {
                return Ok(());
            }
            let mut key = machine.key(item.copy())?;
            // Constants that the pool's ring makes equal are repeats.
            if let Some(Pool { set: Some(set), .. }) = &pool {
                key = set.as_met(key)?;
            }
            firsts.absorb(key, Earliest(numbered(item)))
        })?;
        let mut firsts: Vec<_> = firsts.into_entries().map(|(_, Earliest(first))| first).collect();
        firsts.sort_unstable_by_key(|first| first.number);
        Ok(firsts.into_iter().map(|first| first.item).collect())
    }

    /// Whether every item of the sequence is `in` the other.
    pub fn all_occur_in(&mut self, sequence: &Value, other: &Value) -> Outcome<bool> {
        let mut pool = Pool::new(other);
        let mut items = sequence.items(self, Demand::Some)?;
        while let Some(item) = items.next(self)? {
            if !pool.has(&item, self)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Keys<'_> {
    pub fn grouped(&self, machine: &mut Machine) -> Outcome<Map> {
        let mut groups: Table<Vec<Numbered<Value>>> = Table::default();
        let mut numbered = numbering();
        self.sequence.each(machine, &mut |machine, item| {
            let group = groups.entry(self.key(&item, machine)?)?.or_default();
            push(group, numbered(item), machine.budget)
        })?;
        into_map(groups, |group| Value::list(group.into_iter().map(|own| own.item)))
    }
}

/// A sequence to be asked many times. Without a shortcut of its own, it is read into a set.
struct Pool<'a> {
    sequence: &'a Value,
    set: Option<Set>,
}

impl<'a> Pool<'a> {
    fn new(sequence: &'a Value) -> Pool<'a> {
        Pool { sequence, set: None }
    }

    fn has(&mut self, item: &Value, machine: &mut Machine) -> Outcome<bool> {
        if let Some(answer) = self.sequence.known_to_contain(item, machine)? {
            return Ok(answer);
        }
        let set = match &mut self.set {
            Some(set) => set,
            unread => unread.insert(machine.set_of(self.sequence)?),
        };
        set.has_item(machine.key(item.copy())?)
    }
}
