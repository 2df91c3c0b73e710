//! A search for ideals, as a sequence.

use super::sources::Recycled;
use super::{Cursor, Demand, Sequence};
use crate::algebra::borel::{Progress, Search};
use crate::algebra::{Ideal, Int, Ring};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::sync::Arc;

struct IdealCursor(Progress, Recycled<Ideal>);

fn cursor(ring: Ring, progress: Progress) -> Box<dyn Cursor> {
    Box::new(IdealCursor(progress, Recycled(Arc::new(Ideal::zero(ring)))))
}

impl Cursor for IdealCursor {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        let found = self
            .1
            .refill(|last| Ideal::zero(last.ring()), |ideal| self.0.next(ideal, machine.budget))?;
        Ok(found.then(|| self.1.0.clone().into()))
    }

    fn split_off(
        &mut self,
        count: usize,
        machine: &mut Machine,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        Ok(self
            .0
            .split_off(count as u64, machine.budget)?
            .map(|stretch| cursor(self.1.0.ring(), stretch)))
    }
}

impl Sequence for Search {
    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        let mut progress = self.begin();
        progress.skip(skipped.saturated(), machine.budget)?;
        Ok(Some(cursor(self.ring(), progress)))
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
