//! Runs a pipeline on all threads, with the results, effects and errors of one.
//!
//! The source is cut into chunks, a round of them at a time, and the results are handed out in
//! order. A worker can have no effects. Where it meets one, or an error, it stops; when the
//! reader gets that far the main thread does the item again, and this time it really happens.

use super::pipeline::{Stage, pass};
use super::{Cursor, Items};
use crate::diagnostic::Outcome;
use crate::runtime::{Machine, Value};
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Work that is over sooner than this never starts a thread.
const WARM_UP: Duration = Duration::from_millis(4);
const CHUNK_TIME: Duration = Duration::from_millis(2);
const MAX_CHUNK: usize = 4096;
/// Bounds the memory of the results that wait for the reader, where each may be large.
const MAX_KEPT: usize = 1024;
const CHUNKS_PER_THREAD: usize = 8;

struct Chunk {
    results: VecDeque<Value>,
    /// What a worker left for the main thread: the item that it failed on, and those after it.
    failed: Option<Value>,
    rest: Option<Items>,
}

enum Mode {
    /// On this thread, counting the items until they have taken long enough.
    Warming(u32),
    /// With this many items in a chunk.
    Threads(usize),
    /// A worker has given up, so the stages are not pure.
    Serial,
}

pub struct Parallel {
    source: Items,
    stages: Arc<[Stage]>,
    chunks: VecDeque<Chunk>,
    mode: Mode,
    started: Instant,
}

fn work(mut items: Items, stages: &[Stage], machine: &mut Machine) -> Outcome<Chunk> {
    let mut results = VecDeque::new();
    while let Some(item) = items.next(machine)? {
        match pass(stages, item.copy(), machine) {
            Ok(result) => results.extend(result),
            Err(_) => return Ok(Chunk { results, failed: Some(item), rest: Some(items) }),
        }
    }
    Ok(Chunk { results, failed: None, rest: None })
}

fn chunk_size(items: usize, took: Duration) -> usize {
    (items as u128 * CHUNK_TIME.as_nanos() / took.as_nanos().max(1)).clamp(1, MAX_CHUNK as u128)
        as usize
}

impl Parallel {
    pub fn new(source: Items, stages: Arc<[Stage]>) -> Parallel {
        Parallel {
            source,
            stages,
            chunks: VecDeque::new(),
            mode: Mode::Warming(0),
            started: Instant::now(),
        }
    }

    /// Runs a round, and says whether the source had anything left.
    fn round(&mut self, size: usize, machine: &mut Machine) -> Outcome<bool> {
        let (mut parts, started) = (Vec::new(), Instant::now());
        while parts.len() < CHUNKS_PER_THREAD * machine.budget.threads()
            && let Some(part) = self.source.0.split_off(size, machine)?
        {
            parts.push(Items(part));
        }
        let (worker, stages) = (machine.workers(), &*self.stages);
        self.chunks = machine
            .budget
            .parallel(parts, |part| work(part, stages, &mut worker()))
            .into_iter()
            .collect::<Outcome<_>>()?;
        let shared =
            |value: &&Value| !matches!(value, Value::Unit | Value::Int(_) | Value::Bool(_));
        let kept = self
            .chunks
            .iter()
            .map(|chunk| chunk.results.iter().filter(shared).count())
            .max()
            .unwrap_or(0);
        let next_size = chunk_size(size * CHUNKS_PER_THREAD, started.elapsed())
            .min((size * MAX_KEPT / kept.max(1)).max(1));
        self.mode = if self.chunks.iter().any(|chunk| chunk.failed.is_some()) {
            Mode::Serial
        } else {
            Mode::Threads(next_size)
        };
        Ok(!self.chunks.is_empty())
    }
}

impl Cursor for Parallel {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        loop {
            let item = match (self.chunks.front_mut(), &mut self.mode) {
                (Some(chunk), _) => {
                    if let Some(result) = chunk.results.pop_front() {
                        return Ok(Some(result));
                    }
                    let item = match (chunk.failed.take(), &mut chunk.rest) {
                        (None, Some(rest)) => rest.next(machine)?,
                        (failed, _) => failed,
                    };
                    if item.is_none() {
                        self.chunks.pop_front();
                        continue;
                    }
                    item
                }
                (None, &mut Mode::Threads(size)) => match self.round(size, machine)? {
                    true => continue,
                    false => None,
                },
                (None, Mode::Warming(count)) => {
                    *count += 1;
                    if count.is_power_of_two() && self.started.elapsed() > WARM_UP {
                        self.mode = Mode::Threads(
                            chunk_size(*count as usize, self.started.elapsed()).min(MAX_KEPT),
                        );
                    }
                    self.source.next(machine)?
                }
                (None, Mode::Serial) => self.source.next(machine)?,
            };
            let Some(item) = item else { return Ok(None) };
            if let Some(result) = pass(&self.stages, item, machine)? {
                return Ok(Some(result));
            }
        }
    }
}
