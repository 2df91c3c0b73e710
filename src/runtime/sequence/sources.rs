//! The sequences that stand on no other: lists, ranges and sets of monomials.

use super::{Cursor, Demand, Sequence};
use crate::algebra::spread::{MonomialSet, MonomialWalk};
use crate::algebra::{Int, Monomial, Ring, RingMonomial};
use crate::diagnostic::Outcome;
use crate::runtime::{List, Machine, Value};
use std::sync::Arc;

/// Stands for a value of another type, so that reading it is an error and not an empty answer.
pub struct NoSequence;

impl Sequence for NoSequence {}

pub struct Empty;

impl Sequence for Empty {
    fn cursor(&self, _: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        Ok(Box::new(Empty))
    }
}

impl Cursor for Empty {
    fn next(&mut self, _: &mut Machine) -> Outcome<Option<Value>> {
        Ok(None)
    }
}

struct ListCursor {
    items: Arc<List>,
    position: usize,
}

impl Cursor for ListCursor {
    fn next(&mut self, _: &mut Machine) -> Outcome<Option<Value>> {
        let item = self.items.get(self.position).map(Value::copy);
        self.position += 1;
        Ok(item)
    }
}

impl Sequence for Arc<List> {
    fn jump(&self, skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        let position = skipped.saturated_usize().min(self.len());
        Ok(Some(Box::new(ListCursor { items: self.clone(), position })))
    }

    fn size(&self, _: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(self.len().into()))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}

/// The integers from `start` up to `end`, which is left out. A range is its own cursor.
#[derive(Clone)]
pub struct Range {
    pub start: Int,
    pub end: Int,
}

impl Cursor for Range {
    fn next(&mut self, _: &mut Machine) -> Outcome<Option<Value>> {
        if let (Int::Small(start), Int::Small(end)) = (&mut self.start, &self.end) {
            return Ok((*start < *end).then(|| Value::Int(std::mem::replace(start, *start + 1))));
        }
        let following = &self.start + 1;
        Ok((self.start < self.end).then(|| std::mem::replace(&mut self.start, following).into()))
    }

    fn split_off(&mut self, count: usize, _: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        let end = (&self.start + count as i64).min(self.end.clone());
        if self.start >= end {
            return Ok(None);
        }
        let start = std::mem::replace(&mut self.start, end.clone());
        Ok(Some(Box::new(Range { start, end })))
    }
}

impl Sequence for Range {
    fn jump(&self, skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(Some(Box::new(Range { start: &self.start + skipped, end: self.end.clone() })))
    }

    fn size(&self, _: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some((&self.end - &self.start).max(Int::ZERO)))
    }

    fn contains(&self, item: &Value, _: &mut Machine) -> Outcome<Option<bool>> {
        Ok(Some(item.to::<Int>().is_ok_and(|n| self.start <= n && n < self.end)))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}

/// The home of a cursor's items. While the reader keeps none of them, it is never allocated anew.
pub struct Recycled<T>(Arc<T>);

impl<T> Recycled<T> {
    pub fn new(blank: T) -> Recycled<T> {
        Recycled(Arc::new(blank))
    }

    pub fn current(&self) -> &Arc<T> {
        &self.0
    }

    #[inline]
    pub fn refill<R>(&mut self, blank: impl FnOnce(&T) -> T, fill: impl FnOnce(&mut T) -> R) -> R {
        if let Some(unshared) = Arc::get_mut(&mut self.0) {
            return fill(unshared);
        }
        let mut fresh = blank(&self.0);
        let result = fill(&mut fresh);
        self.0 = Arc::new(fresh);
        result
    }
}

pub struct Monomials<S>(pub S);

struct MonomialCursor {
    walk: Box<dyn MonomialWalk>,
    item: Recycled<RingMonomial>,
}

fn monomial_cursor(ring: Ring, walk: Box<dyn MonomialWalk>) -> Box<dyn Cursor> {
    Box::new(MonomialCursor { walk, item: Recycled::new(RingMonomial::new(ring, Monomial::one())) })
}

impl Cursor for MonomialCursor {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let blank = |last: &RingMonomial| RingMonomial { monomial: Monomial::one(), ..*last };
        let found =
            self.item.refill(blank, |u| self.walk.advance(&mut u.monomial, machine.budget))?;
        Ok(found.then(|| self.item.current().clone().into()))
    }
}

impl<S: MonomialSet> Sequence for Monomials<S> {
    fn cursor(&self, _: &mut Machine, demand: Demand) -> Outcome<Box<dyn Cursor>> {
        if demand == Demand::All {
            self.0.require_finite()?;
        }
        Ok(monomial_cursor(self.0.ring(), self.0.walk()))
    }

    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(self
            .0
            .walk_from(skipped, machine.budget)?
            .map(|walk| monomial_cursor(self.0.ring(), walk)))
    }

    fn jump_to_last(&self, machine: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        let walk = self.0.walk_from_last(machine.budget)?;
        Ok(walk.map(|walk| monomial_cursor(self.0.ring(), walk)))
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(self.0.size(machine.budget)?)
    }

    fn at_least(&self, machine: &mut Machine) -> Outcome<u64> {
        Ok(self.0.at_least(machine.budget)?)
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(self.0.count(machine.budget)?)
    }

    fn contains(&self, item: &Value, _: &mut Machine) -> Outcome<Option<bool>> {
        Ok(Some(self.0.contains(item.to::<&RingMonomial>()?.within(self.0.ring())?)))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}
