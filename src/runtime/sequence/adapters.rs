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
) -> Outcome<Box<dyn Cursor>> {
    Ok(Box::new(FromFn(next)))
}

/// The items from `start` on, at most `length` of them.
pub struct Slice {
    source: Value,
    start: Int,
    length: Option<Int>,
    /// Whether making the source's items runs none of the user's code.
    plain: bool,
}

impl Slice {
    pub fn new(source: Value, start: Int, length: Option<Int>) -> Slice {
        Slice { plain: source.sequence().reads_ahead(Demand::All), source, start, length }
    }

    fn cut(&self, available: Int) -> Int {
        let left = (&available - &self.start).max(Int::ZERO);
        self.length.clone().map_or(left.clone(), |length| length.min(left))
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

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(self.source.size(machine)?.map(|size| self.cut(size)))
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        if self.length.is_some() {
            self.size(machine)
        } else {
            Ok(Some(self.cut(self.source.count(machine)?)))
        }
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        self.plain && demand == Demand::All
    }
}

pub struct TakeWhile(pub Value, pub Value);

impl Sequence for TakeWhile {
    fn cursor(&self, machine: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        let (mut items, mut test) = (self.0.items(machine, Demand::Some)?, Some(self.1.clone()));
        cursor(move |machine| {
            let Some(current) = test.take() else { return Ok(None) };
            let Some(item) = items.next(machine)? else { return Ok(None) };
            test = machine.holds(&current, &item)?.then_some(current);
            Ok(test.is_some().then_some(item))
        })
    }
}

pub struct FlatMap(pub Value, pub Value);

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
        let outer = self.0.items(machine, demand)?;
        Ok(Box::new(Flattened { outer, function: self.1.clone(), inner: Items::default(), demand }))
    }
}

/// Pairs of items. Without a first sequence, the pairs are numbered from 0.
pub struct Zip(pub Option<Value>, pub Value);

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
        let left = self.0.as_ref().map(|left| left.items_from(skipped, machine, Demand::Some));
        let left = left.transpose()?;
        let demand = if left.is_some() { Demand::Some } else { demand };
        let right = self.1.items_from(skipped, machine, demand)?;
        Ok(Some(Box::new(Pairs { left, right, position: skipped.clone() })))
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        let right = self.1.size(machine)?;
        let Some(left) = &self.0 else { return Ok(right) };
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
        let (mut items, mut gap, step) =
            (self.source.items(machine, demand)?, self.first, self.step);
        cursor(move |machine| {
            for _ in 0..std::mem::replace(&mut gap, step - 1) {
                if items.next(machine)?.is_none() {
                    return Ok(None);
                }
            }
            items.next(machine)
        })
    }
}

/// A search splits its tree, a sequence of known size splits into blocks, and any other is dealt
/// out item by item.
pub fn shard(source: &Value, part: u64, parts: u64, machine: &mut Machine) -> Outcome<Value> {
    if let Some(shard) = source.polled(machine)?.shard(part, parts, machine)? {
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
