//! The sequences that stand on no other: lists, ranges and sets of monomials.

use super::{Cursor, Demand, Sequence};
use crate::algebra::spread::{MonomialSet, MonomialWalk};
use crate::algebra::{Int, Monomial, Ring, RingMonomial};
use crate::diagnostic::Outcome;
use crate::runtime::{List, Machine, Value};
use std::sync::Arc;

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

struct ListCursor(Arc<List>, usize);

impl Cursor for ListCursor {
    fn next(&mut self, _: &mut Machine) -> Outcome<Option<Value>> {
        self.1 += 1;
        Ok(self.0.get(self.1 - 1).map(Value::copy))
    }
}

impl Sequence for Arc<List> {
    fn jump(&self, skipped: &Int, _: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(Some(Box::new(ListCursor(
            self.clone(),
            skipped.saturated().min(self.len() as u64) as usize,
        ))))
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
        Ok((self.start < end).then(|| {
            Box::new(Range { start: std::mem::replace(&mut self.start, end.clone()), end })
                as Box<dyn Cursor>
        }))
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
pub struct Recycled<T>(pub Arc<T>);

impl<T> Recycled<T> {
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

struct MonomialCursor(Box<dyn MonomialWalk>, Recycled<RingMonomial>);

fn monomial_cursor(ring: Ring, walk: Box<dyn MonomialWalk>) -> Box<dyn Cursor> {
    Box::new(MonomialCursor(walk, Recycled(Arc::new(RingMonomial::new(ring, Monomial::one())))))
}

impl Cursor for MonomialCursor {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let blank = |last: &RingMonomial| RingMonomial { monomial: Monomial::one(), ..*last };
        let found = self.1.refill(blank, |u| self.0.advance(&mut u.monomial, machine.budget))?;
        Ok(found.then(|| self.1.0.clone().into()))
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
