//! Makes keys of values: one at a time, or a whole sequence of them that will be compared.

use super::constants::Places;
use super::descend;
use super::order::{Key, as_quotient, order};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::push;
use crate::runtime::{Machine, Value};
use std::cmp::Ordering;
use std::collections::VecDeque;

/// Whether `order` needs work done on the value first.
#[inline]
fn is_lazy(value: &Value) -> Outcome<bool> {
    match value {
        Value::Seq(_) | Value::PolyIdeal(_) | Value::Submodule(_) | Value::Quotient(_) => Ok(true),
        Value::Some(inner) => any_is_lazy([&inner.0].into_iter()),
        Value::List(items) => any_is_lazy(items.iter()),
        Value::Tuple(fields) => any_is_lazy(fields.iter()),
        Value::Map(map) => any_is_lazy(map.values()),
        _ => Ok(false),
    }
}

fn any_is_lazy<'a>(values: impl Iterator<Item = &'a Value>) -> Outcome<bool> {
    for value in values.filter(|value| !value.is_immediate()) {
        if descend(|| is_lazy(value))? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Machine<'_> {
    #[inline]
    pub fn key(&mut self, value: Value) -> Outcome<Key> {
        if is_lazy(&value)? { self.force(&value).map(Key) } else { Ok(Key(value)) }
    }

    fn force(&mut self, value: &Value) -> Outcome<Value> {
        Ok(match value {
            Value::Some(inner) => Some(descend(|| self.force(inner))?).into(),
            Value::Tuple(fields) => Value::tuple(self.force_each(fields)?),
            Value::List(_) | Value::Seq(_) => {
                let items = value.collect(self)?;
                self.force_each(&items)?.into()
            }
            Value::Map(map) => {
                map.reserve_copy(self.budget)?;
                let mut forced = (**map).clone();
                for value in forced.values_mut() {
                    *value = descend(|| self.force(value))?;
                }
                forced.into()
            }
            _ => {
                if let Some(quotient) = as_quotient(value) {
                    quotient.basis(self.budget)?;
                }
                value.copy()
            }
        })
    }

    fn force_each(&mut self, values: &[Value]) -> Outcome<Vec<Value>> {
        self.budget.reserve(values.len() as u64, size_of::<Value>())?;
        values.iter().map(|value| descend(|| self.force(value))).collect()
    }

    /// The sorting order of two values.
    pub fn compare(&mut self, left: &Value, right: &Value) -> Outcome<Ordering> {
        let (left, right) = (self.key(left.copy())?, self.key(right.copy())?);
        let (in_left, in_right) = (Places::of(&left.0)?, Places::of(&right.0)?);
        order(&in_right.place_key(left, &in_left)?.0, &in_left.place_key(right, &in_right)?.0)
    }

    /// A stable merge sort that can fail or be interrupted, which the standard one cannot.
    pub fn sort<T>(&self, mut items: Vec<T>, key: &impl Fn(&T) -> &Key) -> Outcome<Vec<T>> {
        let is_before = |a: &T, b: &T| order(&key(a).0, &key(b).0).map(Ordering::is_lt);
        if items.len() <= 8 {
            for end in 1..items.len() {
                let mut place = end;
                while place > 0 && is_before(&items[place], &items[place - 1])? {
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
            while right.peek().map_or(Ok(false), |next| is_before(next, &item))? {
                merged.extend(right.next());
            }
            merged.push(item);
        }
        merged.extend(right);
        Ok(merged)
    }
}

/// The items of a sequence, each with a key that can be compared with all the others.
pub struct Keys<'a> {
    sequence: &'a Value,
    key_of: KeyOf<'a>,
}

enum KeyOf<'a> {
    Item,
    FirstField,
    Function(&'a Value),
}

/// An item whose key has a constant that a later item may still give a ring.
struct Waiting {
    key: Key,
    places: Places,
    item: Value,
}

impl<'a> Keys<'a> {
    pub fn of(sequence: &'a Value) -> Keys<'a> {
        Keys { sequence, key_of: KeyOf::Item }
    }

    pub fn of_pairs(sequence: &'a Value) -> Keys<'a> {
        Keys { sequence, key_of: KeyOf::FirstField }
    }

    pub fn by(sequence: &'a Value, function: &'a Value) -> Keys<'a> {
        Keys { sequence, key_of: KeyOf::Function(function) }
    }

    /// Visits the keys and the items in order. Only those that must wait for a ring are held.
    pub fn each(
        &self,
        machine: &mut Machine,
        mut visit: impl FnMut(&mut Machine, Key, Value) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut known = Places::None;
        let mut queue: VecDeque<Waiting> = VecDeque::new();
        self.sequence.each(machine, |machine, item| {
            let key = match self.key_of {
                KeyOf::Item => item.copy(),
                KeyOf::FirstField => item.field::<&Value>(0)?.copy(),
                KeyOf::Function(function) => machine.call(function, [item.copy()])?,
            };
            let key = machine.key(key)?;
            let places = Places::of(&key.0)?;
            if places.is_none() && queue.is_empty() {
                return visit(machine, key, item);
            }
            known.merge(&places)?;
            queue.push_back(Waiting { key, places, item });
            while let Some(first) = queue.front()
                && !known.leaves_open(&first.places)?
                && let Some(Waiting { key, places, item }) = queue.pop_front()
            {
                visit(machine, known.place_key(key, &places)?, item)?;
            }
            Ok(())
        })?;
        queue.into_iter().try_for_each(|Waiting { key, places, item }| {
            machine.poll()?;
            visit(machine, known.place_key(key, &places)?, item)
        })
    }

    /// What `keep` makes of each key and item.
    pub fn gather<T>(
        &self,
        machine: &mut Machine,
        keep: impl Fn(Key, Value) -> T,
    ) -> Outcome<Vec<T>> {
        let mut kept = self.sequence.room_for_items(machine)?;
        self.each(machine, |machine, key, item| push(&mut kept, keep(key, item), machine.budget))?;
        Ok(kept)
    }
}
