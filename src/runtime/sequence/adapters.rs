//! Sequences made from others, where an item depends on its position or its neighbours.

use super::{Cursor, Demand, Items, Sequence};
use crate::algebra::Int;
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};

/// A cursor written as a closure.
struct FromFn<F>(F);

impl<F: FnMut(&mut Machine) -> Outcome<Option<Value>> + Send> Cursor for FromFn<F> {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        self.0(machine)
    }
}

pub fn cursor(
    next: impl FnMut(&mut Machine) -> Outcome<Option<Value>> + Send + 'static,
) -> Box<dyn Cursor> {
    Box::new(FromFn(next))
}

/// The items from `start` on, at most `length` of them.
pub struct Slice {
    source: Value,
    start: Int,
    length: Option<Int>,
    /// Whether making the source's items runs none of the user's code.
    plain: bool,
    counts_and_jumps: bool,
}

impl Slice {
    pub fn new(source: Value, start: Int, length: Option<Int>) -> Slice {
        let plain = source.sequence().reads_ahead(Demand::All);
        let counts_and_jumps = source.sequence().counts_and_jumps();
        Slice { source, start, length, plain, counts_and_jumps }
    }

    fn cut(&self, available: Int) -> Int {
        let left = (&available - &self.start).max(Int::ZERO);
        self.length.clone().map_or(left.clone(), |length| length.min(left))
    }

    /// The source is counted only if it ends before the slice does.
    fn length_by_jumping(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        if !self.counts_and_jumps {
            return Ok(None);
        }
        if let Some(length) = &self.length
            && (length.is_zero()
                || self.from(&(length - 1), machine, Demand::Some)?.skip(machine)?)
        {
            return Ok(Some(length.clone()));
        }
        Ok(Some(self.cut(self.source.count(machine)?)))
    }

    fn from(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        demand: Demand,
    ) -> Outcome<Box<dyn Cursor>> {
        let Some(length) = &self.length else {
            return Ok(self
                .source
                .items_from(&(&self.start + skipped), machine, demand)?
                .into_cursor());
        };
        let left = (length - skipped).saturated();
        let start = if left > 0 { &self.start + skipped } else { Int::ZERO };
        let items = self.source.items_from(&start, machine, Demand::Some)?;
        Ok(Box::new(Limited { items, left }))
    }
}

struct Limited {
    items: Items,
    left: u64,
}

impl Limited {
    fn take_one(&mut self) -> bool {
        let any_left = self.left > 0;
        self.left = self.left.saturating_sub(1);
        any_left
    }
}

impl Cursor for Limited {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        if self.take_one() { self.items.next(machine) } else { Ok(None) }
    }

    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        Ok(self.take_one() && self.items.skip(machine)?)
    }
}

impl Sequence for Slice {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        demand: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        self.from(skipped, machine, demand).map(Some)
    }

    fn jump_to_last(&self, machine: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        if self.counts_and_jumps
            && self.length.is_none()
            && self.from(&Int::ZERO, machine, Demand::Some)?.skip(machine)?
        {
            return machine.descend(|machine| self.source.sequence().jump_to_last(machine));
        }
        let Some(length) = self.length_by_jumping(machine)? else { return Ok(None) };
        self.jump(&(&length - 1).max(Int::ZERO), machine, Demand::Some)
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(self.source.size(machine)?.map(|size| self.cut(size)))
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        if let Some(length) = self.length_by_jumping(machine)? {
            Ok(Some(length))
        } else if self.length.is_some() {
            self.size(machine)
        } else {
            Ok(Some(self.cut(self.source.count(machine)?)))
        }
    }

    fn counts_and_jumps(&self) -> bool {
        self.counts_and_jumps
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        self.plain && demand == Demand::All
    }
}

pub struct TakeWhile {
    pub source: Value,
    pub test: Value,
}

impl Sequence for TakeWhile {
    fn cursor(&self, machine: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        let mut items = self.source.items(machine, Demand::Some)?;
        let test = self.test.clone();
        Ok(cursor(move |machine| match items.next(machine)? {
            Some(item) if machine.holds(&test, &item)? => Ok(Some(item)),
            _ => {
                items = Items::default();
                Ok(None)
            }
        }))
    }
}

pub struct FlatMap {
    pub source: Value,
    pub function: Value,
}

struct Flattened {
    outer: Items,
    function: Value,
    inner: Items,
    demand: Demand,
}

impl Flattened {
    /// Moves on to the next inner sequence, if there is one.
    fn refill(&mut self, machine: &mut Machine) -> Outcome<bool> {
        let Some(item) = self.outer.next(machine)? else { return Ok(false) };
        self.inner = machine.call(&self.function, [item])?.items(machine, self.demand)?;
        Ok(true)
    }
}

impl Cursor for Flattened {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        loop {
            let item = self.inner.next(machine)?;
            if item.is_some() || !self.refill(machine)? {
                return Ok(item);
            }
        }
    }

    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        while !self.inner.skip(machine)? {
            if !self.refill(machine)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Sequence for FlatMap {
    fn cursor(&self, machine: &mut Machine, demand: Demand) -> Outcome<Box<dyn Cursor>> {
        let outer = self.source.items(machine, demand)?;
        Ok(Box::new(Flattened {
            outer,
            function: self.function.clone(),
            inner: Items::default(),
            demand,
        }))
    }
}

/// Pairs of items. Without a first sequence, the pairs are numbered from 0.
pub struct Zip {
    pub left: Option<Value>,
    pub right: Value,
}

struct Pairs {
    left: Option<Items>,
    right: Items,
    position: Int,
}

impl Cursor for Pairs {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let first = match &mut self.left {
            Some(left) => left.next(machine)?,
            None => Some(self.position.clone().into()),
        };
        self.position += &Int::ONE;
        let Some(first) = first else { return Ok(None) };
        Ok(self.right.next(machine)?.map(|second| (first, second).into()))
    }

    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        self.position += &Int::ONE;
        let has_first = self.left.as_mut().map_or(Ok(true), |left| left.skip(machine))?;
        Ok(has_first && self.right.skip(machine)?)
    }
}

impl Sequence for Zip {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        demand: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let left = self.left.as_ref().map(|left| left.items_from(skipped, machine, Demand::Some));
        let left = left.transpose()?;
        let demand = if left.is_some() { Demand::Some } else { demand };
        let right = self.right.items_from(skipped, machine, demand)?;
        Ok(Some(Box::new(Pairs { left, right, position: skipped.clone() })))
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        let right = self.right.size(machine)?;
        let Some(left) = &self.left else { return Ok(right) };
        Ok(left.size(machine)?.zip(right).map(|(left, right)| left.min(right)))
    }
}

/// Every `step`-th item, from the one at `first`.
struct Stride {
    source: Value,
    first: u64,
    step: u64,
}

impl Sequence for Stride {
    fn cursor(&self, machine: &mut Machine, demand: Demand) -> Outcome<Box<dyn Cursor>> {
        let mut items = self.source.items(machine, demand)?;
        let mut gap = self.first;
        let step = self.step;
        Ok(cursor(move |machine| {
            for _ in 0..gap {
                if items.next(machine)?.is_none() {
                    return Ok(None);
                }
            }
            gap = step - 1;
            items.next(machine)
        }))
    }
}

/// A search splits its tree, a sequence of known size splits into blocks, and any other is dealt
/// out item by item.
pub fn shard(source: &Value, part: u64, parts: u64, machine: &mut Machine) -> Outcome<Value> {
    if let Some(shard) = machine.descend(|machine| source.sequence().shard(part, parts, machine))? {
        return Ok(shard);
    }
    let Some(size) = source.size(machine)? else {
        return Ok(Value::lazy(Stride { source: source.clone(), first: part, step: parts }));
    };
    let boundary = |part: u64| (&size * &part.into()).over(&parts.into());
    Ok(Value::lazy(Slice::new(
        source.clone(),
        boundary(part),
        Some(&boundary(part + 1) - &boundary(part)),
    )))
}
