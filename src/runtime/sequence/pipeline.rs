//! A source followed by maps and filters, which treat each item on its own.

use super::parallel::Parallel;
use super::{Cursor, Demand, Items, Sequence};
use crate::algebra::Int;
use crate::diagnostic::Outcome;
use crate::runtime::{Conversion, Machine, Value};
use std::sync::Arc;

/// Longer pipelines nest, so that adding a stage never copies many.
const MAX_STAGES: usize = 32;

#[derive(Clone)]
pub enum Stage {
    Map(Value),
    Filter(Value),
    Convert(Conversion),
    /// Forgets the item, for a reader that only counts.
    Discard,
}

#[inline]
pub fn pass(stages: &[Stage], mut item: Value, machine: &mut Machine) -> Outcome<Option<Value>> {
    for stage in stages {
        item = match stage {
            Stage::Map(function) => machine.call(function, [item])?,
            Stage::Filter(test) if machine.holds(test, &item)? => item,
            Stage::Filter(_) => return Ok(None),
            Stage::Convert(conversion) => conversion.apply(item)?,
            Stage::Discard => Value::Unit,
        };
    }
    Ok(Some(item))
}

/// Whether the item gets through. The maps after the last filter are not called.
pub fn passes(stages: &[Stage], item: Value, machine: &mut Machine) -> Outcome<bool> {
    let last_filter = stages.iter().rposition(|stage| matches!(stage, Stage::Filter(_)));
    Ok(pass(&stages[..last_filter.map_or(0, |last| last + 1)], item, machine)?.is_some())
}

pub struct Pipeline {
    source: Value,
    stages: Arc<[Stage]>,
}

impl Pipeline {
    pub fn extend(sequence: Value, stage: Stage) -> Value {
        let open = sequence.sequence().as_pipeline().filter(|open| open.stages.len() < MAX_STAGES);
        Value::lazy(match open {
            Some(open) => Pipeline {
                source: open.source.clone(),
                stages: open.stages.iter().cloned().chain([stage]).collect(),
            },
            None => Pipeline { source: sequence, stages: Arc::new([stage]) },
        })
    }

    fn keeps_all(&self) -> bool {
        !self.stages.iter().any(|stage| matches!(stage, Stage::Filter(_)))
    }

    fn over(&self, items: Items, machine: &Machine, demand: Demand) -> Box<dyn Cursor> {
        let runs_code =
            self.stages.iter().any(|stage| matches!(stage, Stage::Map(_) | Stage::Filter(_)));
        if runs_code
            && machine.budget.threads() > 1
            && !machine.is_worker()
            && self.source.sequence().reads_ahead(demand)
        {
            return Box::new(Parallel::new(items, self.stages.clone()));
        }
        Box::new(Serial { source: items, stages: self.stages.clone() })
    }
}

struct Serial {
    source: Items,
    stages: Arc<[Stage]>,
}

impl Cursor for Serial {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        while let Some(item) = self.source.next(machine)? {
            if let Some(result) = pass(&self.stages, item, machine)? {
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        if !self.stages.iter().any(|stage| matches!(stage, Stage::Filter(_))) {
            return self.source.skip(machine);
        }
        while let Some(item) = self.source.next(machine)? {
            if passes(&self.stages, item, machine)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Sequence for Pipeline {
    fn cursor(&self, machine: &mut Machine, demand: Demand) -> Outcome<Box<dyn Cursor>> {
        Ok(self.over(self.source.items(machine, demand)?, machine, demand))
    }

    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        demand: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        if !self.keeps_all() {
            return Ok(None);
        }
        let items = self.source.items_from(skipped, machine, demand)?;
        Ok(Some(self.over(items, machine, demand)))
    }

    fn jump_to_last(&self, machine: &mut Machine) -> Outcome<Option<Box<dyn Cursor>>> {
        if !self.keeps_all() {
            return Ok(None);
        }
        let last = machine.descend(|machine| self.source.sequence().jump_to_last(machine))?;
        Ok(last.map(|last| self.over(Items(last), machine, Demand::Some)))
    }

    fn size(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        if self.keeps_all() { self.source.size(machine) } else { Ok(None) }
    }

    fn at_least(&self, machine: &mut Machine) -> Outcome<u64> {
        if self.keeps_all() {
            machine.descend(|machine| self.source.sequence().at_least(machine))
        } else {
            Ok(0)
        }
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        if self.keeps_all() { self.source.count(machine).map(Some) } else { Ok(None) }
    }

    fn shard(&self, part: u64, parts: u64, machine: &mut Machine) -> Outcome<Option<Value>> {
        Ok(Some(Value::lazy(Pipeline {
            source: super::shard(&self.source, part, parts, machine)?,
            stages: self.stages.clone(),
        })))
    }

    fn counts_and_jumps(&self) -> bool {
        self.keeps_all() && self.source.sequence().counts_and_jumps()
    }

    fn as_pipeline(&self) -> Option<&Pipeline> {
        Some(self)
    }
}
