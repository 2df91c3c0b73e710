//! A search for ideals, as a sequence.

use super::sources::Recycled;
use super::{Cursor, Demand, Sequence};
use crate::algebra::borel::{Progress, Search};
use crate::algebra::{Ideal, Int, Ring};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};

struct IdealCursor {
    progress: Progress,
    item: Recycled<Ideal>,
}

fn cursor(ring: Ring, progress: Progress) -> Box<dyn Cursor> {
    Box::new(IdealCursor { progress, item: Recycled::new(Ideal::zero(ring)) })
}

impl Cursor for IdealCursor {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let blank = |last: &Ideal| Ideal::zero(last.ring());
        let found = self.item.refill(blank, |ideal| self.progress.next(ideal, machine.budget))?;
        Ok(found.then(|| self.item.current().clone().into()))
    }

    fn split_off(
        &mut self,
        count: usize,
        machine: &mut Machine,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let stretch = self.progress.split_off(count as u64, machine.budget)?;
        Ok(stretch.map(|stretch| cursor(self.item.current().ring(), stretch)))
    }
}

impl Sequence for Search {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(Some(cursor(self.ring(), self.begin_at(skipped, machine.budget)?)))
    }

    fn jump_to_last(&self, machine: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(Some(cursor(self.ring(), self.begin_at_last(machine.budget)?)))
    }

    fn counts_and_jumps(&self) -> bool {
        true
    }

    fn as_search(&self) -> Option<&Search> {
        Some(self)
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(self.count(machine.budget)?))
    }

    fn contains(&self, item: &Value, machine: &mut Machine) -> Outcome<Option<bool>> {
        Ok(self.contains(item.to()?, machine.budget)?)
    }

    fn shard(&self, part: u64, parts: u64, machine: &mut Machine) -> Outcome<Option<Value>> {
        Ok(self.shard(part, parts, machine.budget)?.map(Value::lazy))
    }

    fn reads_ahead(&self, _: Demand) -> bool {
        true
    }
}
