//! Lazy sequences: a cursor for every pass, and shortcuts where a sequence knows them.

mod adapters;
mod graphs;
mod parallel;
mod pipeline;
mod search;
mod sources;

pub use adapters::{FlatMap, Slice, TakeWhile, Zip, cursor, shard};
pub use pipeline::{Pipeline, Stage};
pub use sources::{Monomials, Range};

use super::nested::drop_nested;
use super::{List, Machine, Nested, Value};
use crate::algebra::borel::Search;
use crate::algebra::{Budget, Int};
use crate::diagnostic::Outcome;
use std::sync::Arc;

/// How much of a sequence its reader may want, which decides whether work can be done ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Some,
    All,
}

pub trait Cursor: Send {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>>;

    /// Passes an item, and says whether there was one. A `map` is not called for it.
    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        Ok(self.next(machine)?.is_some())
    }

    /// Hands the next items, up to `count`, to a cursor of their own; `None` if there are none.
    /// A failure among them is handed on too, so that it comes when its turn does.
    fn split_off(
        &mut self,
        count: usize,
        machine: &mut Machine,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let mut items = Vec::with_capacity(count);
        while items.len() < count
            && !matches!(items.last(), Some(Err(_)))
            && let Some(item) = self.next(machine).transpose()
        {
            items.push(item);
        }
        if items.is_empty() {
            return Ok(None);
        }
        Ok(Some(Box::new(ReadAhead(items.into_iter()))))
    }
}

struct ReadAhead(std::vec::IntoIter<Outcome<Value>>);

impl Cursor for ReadAhead {
    fn next(&mut self, _: &mut Machine) -> Outcome<Option<Value>> {
        self.0.next().transpose()
    }
}

/// A shortcut answers `None` where the sequence has to be read instead.
pub trait Sequence: Send + Sync {
    /// Every sequence provides this or `jump`.
    fn cursor(&self, machine: &mut Machine, demand: Demand) -> Outcome<Box<dyn Cursor>> {
        self.jump(&Int::ZERO, machine, demand)?.ok_or_else(Value::wrong_type)
    }

    /// A cursor that starts further on.
    fn jump(&self, _skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(None)
    }

    /// A cursor at the last item, where that is found without a known `size`.
    fn jump_to_last(&self, _: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(None)
    }

    /// The length, where a formula gives it.
    fn size(&self, _: &mut Machine) -> Outcome<Option<Int>> {
        Ok(None)
    }

    /// A lower bound on the length, which is quick to find.
    fn at_least(&self, _: &mut Machine) -> Outcome<u64> {
        Ok(0)
    }

    /// The length, by any means quicker than reading.
    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        self.size(machine)
    }

    fn contains(&self, _item: &Value, _: &mut Machine) -> Outcome<Option<bool>> {
        Ok(None)
    }

    fn shard(&self, _part: u64, _parts: u64, _: &mut Machine) -> Outcome<Option<Value>> {
        Ok(None)
    }

    /// Whether items may be made before they are asked for, and on other threads.
    fn reads_ahead(&self, _: Demand) -> bool {
        false
    }

    /// Whether `jump` and `count` make none of the items that they pass, though there is no `size`.
    fn counts_and_jumps(&self) -> bool {
        false
    }

    fn as_search(&self) -> Option<&Search> {
        None
    }

    fn as_pipeline(&self) -> Option<&Pipeline> {
        None
    }
}

pub struct Seq(Box<dyn Sequence>);

/// A loop can wrap sequences in one another to any depth.
impl Drop for Seq {
    fn drop(&mut self) {
        drop_nested(std::mem::replace(&mut self.0, Box::new(sources::Empty)));
    }
}

/// A pass over a sequence, which polls the machine at each item.
pub struct Items(Box<dyn Cursor>);

impl Items {
    #[inline]
    pub fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        machine.descend(|machine| self.0.next(machine))
    }

    pub fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        machine.descend(|machine| self.0.skip(machine))
    }

    fn into_cursor(mut self) -> Box<dyn Cursor> {
        std::mem::replace(&mut self.0, Box::new(sources::Empty))
    }

    fn split_off(&mut self, count: usize, machine: &mut Machine) -> Outcome<Option<Items>> {
        Ok(machine.descend(|machine| self.0.split_off(count, machine))?.map(Items))
    }
}

impl Default for Items {
    fn default() -> Items {
        Items(Box::new(sources::Empty))
    }
}

/// Cursors nest as their sequences do.
impl Drop for Items {
    fn drop(&mut self) {
        drop_nested(std::mem::replace(&mut self.0, Box::new(sources::Empty)));
    }
}

/// Pushes onto a list, asking the budget before the list moves to a larger home.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T, budget: &Budget) -> Outcome<()> {
    if items.len() == items.capacity() {
        budget.reserve(items.len() as u64, size_of::<T>())?;
    }
    items.push(item);
    Ok(())
}

/// What a value of type `Seq` can do, whether it is lazy or a list.
impl Value {
    pub fn lazy(sequence: impl Sequence + 'static) -> Value {
        Seq(Box::new(sequence)).into()
    }

    fn sequence(&self) -> &dyn Sequence {
        match self {
            Value::Seq(seq) => &*seq.0,
            Value::List(items) => items,
            _ => &sources::NoSequence,
        }
    }

    pub fn items(&self, machine: &mut Machine, demand: Demand) -> Outcome<Items> {
        machine.descend(|machine| self.sequence().cursor(machine, demand)).map(Items)
    }

    /// The items after the first `skipped`.
    pub fn items_from(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        demand: Demand,
    ) -> Outcome<Items> {
        if !skipped.is_zero()
            && let Some(cursor) =
                machine.descend(|machine| self.sequence().jump(skipped, machine, demand))?
        {
            return Ok(Items(cursor));
        }
        let mut items = self.items(machine, demand)?;
        for _ in 0..skipped.saturated() {
            if items.next(machine)?.is_none() {
                return Ok(Items::default());
            }
        }
        Ok(items)
    }

    /// Items that end with the last one, and are as few as can be had without reading.
    pub fn final_items(&self, machine: &mut Machine) -> Outcome<Items> {
        if let Some(cursor) = machine.descend(|machine| self.sequence().jump_to_last(machine))? {
            return Ok(Items(cursor));
        }
        let start = self.size(machine)?.map_or(Int::ZERO, |size| (&size - 1).max(Int::ZERO));
        self.items_from(&start, machine, Demand::All)
    }

    pub fn as_search(&self) -> Option<&Search> {
        self.sequence().as_search()
    }

    pub fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        machine.descend(|machine| self.sequence().size(machine))
    }

    pub fn count(&self, machine: &mut Machine) -> Outcome<Int> {
        if let Some(count) = machine.descend(|machine| self.sequence().count(machine))? {
            return Ok(count);
        }
        let mut count = 0u64;
        Pipeline::extend(self.clone(), Stage::Discard).each(machine, &mut |_, _| {
            count += 1;
            Ok(())
        })?;
        Ok(count.into())
    }

    /// The answer to `in`, if there is a shortcut to it.
    pub fn known_to_contain(&self, wanted: &Value, machine: &mut Machine) -> Outcome<Option<bool>> {
        machine.descend(|machine| self.sequence().contains(wanted, machine))
    }

    /// `in`, which ignores the signs of monomials.
    pub fn contains(&self, wanted: &Value, machine: &mut Machine) -> Outcome<bool> {
        if let Some(answer) = self.known_to_contain(wanted, machine)? {
            return Ok(answer);
        }
        machine.occurs_in(wanted, self)
    }

    /// Reads the whole sequence.
    pub fn each(
        &self,
        machine: &mut Machine,
        visit: &mut dyn FnMut(&mut Machine, Value) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut items = self.items(machine, Demand::All)?;
        while let Some(item) = items.next(machine)? {
            visit(machine, item)?;
        }
        Ok(())
    }

    /// An empty list that has room for all the items, as far as their number is known.
    pub fn room_for_items<T>(&self, machine: &mut Machine) -> Outcome<Vec<T>> {
        let size = match self.size(machine)? {
            Some(size) => size.saturated(),
            None => machine.descend(|machine| self.sequence().at_least(machine))?,
        };
        machine.budget.reserve(size, size_of::<T>())?;
        Ok(Vec::with_capacity(size as usize))
    }

    /// The whole sequence, each item read by `read`.
    pub fn gather<T>(
        &self,
        machine: &mut Machine,
        read: &mut dyn FnMut(&mut Machine, Value) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut items = self.room_for_items(machine)?;
        self.each(machine, &mut |machine, item| {
            push(&mut items, read(machine, item)?, machine.budget)
        })?;
        Ok(items)
    }

    pub fn collect(&self, machine: &mut Machine) -> Outcome<Arc<List>> {
        match self {
            Value::List(items) => Ok(items.clone()),
            _ => self.gather(machine, &mut |_, item| Ok(item)).map(|items| Arc::new(Nested(items))),
        }
    }
}
