//! Stores values into the items of lists and maps.

use super::code::Assignment;
use super::evaluate::{Step, located};
use super::machine::Frame;
use super::{Key, List, Machine, Map, Value};
use crate::algebra::{Budget, Int, brief, invalid};
use crate::diagnostic::{Outcome, Problem};
use smallvec::SmallVec;
use std::sync::Arc;

pub fn list_position(index: &Int, length: usize) -> Outcome<usize> {
    index.to().filter(|&position| position < length).ok_or_else(|| {
        let hint = if index.is_negative() {
            "an index cannot be negative; `last(xs)` is the last item"
        } else {
            "indices count from 0"
        };
        invalid!("the index {} is out of range: the length is {length}", brief(index))
            .hint(hint)
            .into()
    })
}

/// `described` ends the message.
pub fn missing_key(map: &Map, key: &Key, described: &str) -> Box<Problem> {
    let hint = match map.has(key.clone()) {
        Ok(true) => "it has the opposite monomial: `in` ignores signs, and keys keep them",
        _ => "`get(m, key)` gives an Option",
    };
    Problem::runtime(format!("the map has no key{described}")).hint(hint)
}

impl Machine<'_> {
    pub(super) fn assign(
        &mut self,
        Assignment { slot, path, old, value, span }: &Assignment,
        frame: &Frame,
    ) -> Step<()> {
        let indices: SmallVec<[Value; 2]> = self.evaluate_all(path, frame)?;
        let keys: SmallVec<[Key; 2]> =
            located(indices.into_iter().map(|index| self.key(index)).collect(), *span)?;
        let budget = self.budget;
        if let Some(old) = old {
            let place = item_mut(self.slot_mut(*slot, frame), &keys, Access::Update, budget);
            let previous = std::mem::take(located(place, *span)?);
            *self.slot_mut(*old, frame) = previous;
        }
        let value = self.evaluate(value, frame)?;
        *located(item_mut(self.slot_mut(*slot, frame), &keys, Access::Store, budget), *span)? =
            value;
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    /// The last key of the path may be new.
    Store,
    /// The place is read as well, so it must be there.
    Update,
}

/// The list, copied first if anything else shares it.
pub fn unshared<'a>(list: &'a mut Arc<List>, budget: &Budget) -> Outcome<&'a mut Vec<Value>> {
    if Arc::strong_count(list) > 1 {
        budget.reserve(list.len() as u64, size_of::<Value>())?;
    }
    Ok(&mut Arc::make_mut(list).0)
}

/// The place at the end of a path. A container that is shared is copied first.
fn item_mut<'a>(
    mut place: &'a mut Value,
    path: &[Key],
    access: Access,
    budget: &Budget,
) -> Outcome<&'a mut Value> {
    for (step, key) in path.iter().enumerate() {
        place = match place {
            Value::List(items) => {
                let position = list_position(&key.0.to()?, items.len())?;
                &mut unshared(items, budget)?[position]
            }
            Value::Map(map) => {
                if Arc::strong_count(map) > 1 {
                    map.reserve_copy(budget)?;
                }
                let may_create = access == Access::Store && step + 1 == path.len();
                entry_mut(Arc::make_mut(map), key, may_create)?
            }
            _ => return Err(Value::wrong_type()),
        };
    }
    Ok(place)
}

fn entry_mut<'a>(map: &'a mut Map, key: &Key, may_create: bool) -> Outcome<&'a mut Value> {
    if !may_create && map.get(key.clone())?.is_none() {
        return Err(missing_key(map, key, " to update here"));
    }
    Ok(map.entry(key.clone())?.or_default())
}
