//! Runs a pipeline on all threads, with the results, effects and errors of one.
//!
//! Workers cut chunks off the source and keep a bounded window of them ahead of the reader, who
//! takes each result in order as soon as it is there. So the reader never waits for an item that
//! it does not need, and when it leaves, whatever is still running is cancelled.
//!
//! A worker can have no effects. Where it meets one, or an error, it stops; when the reader gets
//! that far the main thread does the item again, and this time it really happens.

use super::pipeline::{Stage, pass, passes};
use super::{Cursor, Items};
use crate::algebra::{Budget, budget};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::machine::Snapshot;
use crate::runtime::{Machine, Value};
use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Work that is over sooner than this never starts a thread.
const WARM_UP: Duration = Duration::from_millis(4);
const CHUNK_TIME: Duration = Duration::from_millis(2);
/// How long the reader waits for a chunk to end before it takes the results so far.
const PATIENCE: Duration = Duration::from_millis(10);
const MAX_CHUNK: usize = 4096;
/// Bounds the memory of the results that wait for the reader, where each may be large.
const MAX_KEPT: usize = 1024;
const CHUNKS_PER_THREAD: usize = 8;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The number of items that take `CHUNK_TIME`, if so many took so long.
fn chunk_size(items: usize, took: Duration) -> usize {
    let size = items as u128 * CHUNK_TIME.as_nanos() / took.as_nanos().max(1);
    size.clamp(1, MAX_CHUNK as u128) as usize
}

enum Ending {
    Complete,
    /// The stages failed on this item, which the main thread must do again, and then the rest.
    Left {
        item: Value,
        rest: Items,
    },
    /// The source itself failed, or the run was stopped.
    Failed(Box<Problem>),
}

#[derive(Default)]
struct Progress {
    results: VecDeque<Value>,
    ending: Option<Ending>,
}

#[derive(Default)]
struct Chunk {
    progress: Mutex<Progress>,
    ended: Condvar,
}

struct Window {
    chunks: VecDeque<Arc<Chunk>>,
    next_size: usize,
    /// No chunk is cut once the source has ended, a worker has given up or the reader has left.
    closed: bool,
}

/// What the workers and the reader share.
struct Team {
    source: Mutex<Items>,
    stages: Arc<[Stage]>,
    snapshot: Snapshot,
    budget: Budget,
    window: Mutex<Window>,
    window_changed: Condvar,
}

impl Team {
    fn start(source: Items, stages: Arc<[Stage]>, size: usize, machine: &Machine) -> Arc<Team> {
        let team = Arc::new(Team {
            source: Mutex::new(source),
            stages,
            snapshot: machine.snapshot(),
            budget: machine.budget.branch(),
            window: Mutex::new(Window { chunks: VecDeque::new(), next_size: size, closed: false }),
            window_changed: Condvar::new(),
        });
        let hire = |_: &usize| {
            let shared = team.clone();
            team.budget.spawn(move || shared.work())
        };
        if (0..team.budget.threads()).take_while(hire).count() == 0 {
            team.close();
        }
        team
    }

    fn close(&self) {
        lock(&self.window).closed = true;
        self.window_changed.notify_all();
    }

    /// Waits for room in the window, and gives the new chunk with the size that it should have.
    fn open_chunk(&self) -> Option<(Arc<Chunk>, usize)> {
        let capacity = CHUNKS_PER_THREAD * self.budget.threads();
        let is_full = |window: &mut Window| !window.closed && window.chunks.len() >= capacity;
        let waited = self.window_changed.wait_while(lock(&self.window), is_full);
        let mut window = waited.unwrap_or_else(PoisonError::into_inner);
        if window.closed {
            return None;
        }
        let chunk = Arc::new(Chunk::default());
        window.chunks.push_back(chunk.clone());
        if window.chunks.len() == 1 {
            self.window_changed.notify_all();
        }
        Some((chunk, window.next_size))
    }

    fn work(&self) {
        let speculative = self.budget.speculative();
        // The source cannot be read a second time, so scarce memory must not stop the reading.
        let mut feeder = self.snapshot.worker(&self.budget);
        let mut machine = self.snapshot.worker(&speculative);
        loop {
            // Holding the source keeps the chunks of the window in its order.
            let mut source = lock(&self.source);
            let Some((chunk, size)) = self.open_chunk() else { return };
            let _occupied = self.budget.occupy_thread();
            let part = flattened(|| source.split_off(size, &mut feeder));
            if !matches!(part, Ok(Some(_))) {
                self.close();
            }
            drop(source);
            let ending = part.and_then(|part| match part {
                Some(items) => flattened(|| self.fill(&chunk, items, &mut feeder, &mut machine)),
                None => Ok(Ending::Complete),
            });
            if !matches!(ending, Ok(Ending::Complete)) {
                self.close();
            }
            lock(&chunk.progress).ending = Some(ending.unwrap_or_else(Ending::Failed));
            chunk.ended.notify_one();
        }
    }

    fn fill(
        &self,
        chunk: &Chunk,
        mut items: Items,
        feeder: &mut Machine,
        machine: &mut Machine,
    ) -> Outcome<Ending> {
        let started = self.budget.now();
        let (mut done, mut kept) = (0, 0);
        while let Some(item) = items.next(feeder)? {
            let Ok(result) = pass(&self.stages, item.copy(), machine) else {
                return Ok(Ending::Left { item, rest: items });
            };
            done += 1;
            if let Some(result) = result {
                kept += usize::from(!result.is_immediate());
                lock(&chunk.progress).results.push_back(result);
            }
        }
        let by_memory = (done * MAX_KEPT / kept.max(1)).max(1);
        let took = self.budget.now().saturating_sub(started);
        lock(&self.window).next_size = chunk_size(done, took).min(by_memory);
        Ok(Ending::Complete)
    }

    /// The first chunk of the window, as soon as there is one; `None` if there will be no more.
    fn front(&self) -> Option<Arc<Chunk>> {
        let is_due = |window: &mut Window| !window.closed && window.chunks.is_empty();
        let waited = self.window_changed.wait_while(lock(&self.window), is_due);
        waited.unwrap_or_else(PoisonError::into_inner).chunks.front().cloned()
    }

    /// Takes what the first chunk has so far. One that has ended leaves the window.
    fn harvest(&self) -> Option<Progress> {
        let chunk = self.front()?;
        let is_running = |progress: &mut Progress| progress.ending.is_none();
        let waited = chunk.ended.wait_timeout_while(lock(&chunk.progress), PATIENCE, is_running);
        let progress = std::mem::take(&mut *waited.unwrap_or_else(PoisonError::into_inner).0);
        if progress.ending.is_some() {
            lock(&self.window).chunks.pop_front();
            self.window_changed.notify_all();
        }
        Some(progress)
    }
}

fn flattened<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    budget::caught(work)?
}

enum Mode {
    /// On this thread, counting the items until they have taken long enough.
    Warming {
        source: Items,
        count: usize,
        started: Duration,
    },
    Threads(Arc<Team>),
}

pub struct Parallel {
    stages: Arc<[Stage]>,
    mode: Mode,
    /// What the reader has taken from the workers, and has not handed out yet.
    taken: Progress,
    /// Items that the main thread must do itself before it takes more.
    left: Option<Items>,
}

/// What comes next in the order of the source.
enum Next {
    Result(Value),
    /// An item that has not been through the stages.
    Item(Value),
    End,
}

impl Parallel {
    pub fn new(source: Items, stages: Arc<[Stage]>) -> Parallel {
        let mode = Mode::Warming { source, count: 0, started: Budget::current().now() };
        Parallel { stages, mode, taken: Progress::default(), left: None }
    }

    fn start_if_warm(&mut self, machine: &Machine) {
        let Mode::Warming { source, count, started } = &mut self.mode else { return };
        let elapsed = || machine.budget.now().saturating_sub(*started);
        if count.is_power_of_two() && elapsed() > WARM_UP {
            let size = chunk_size(*count, elapsed()).min(MAX_KEPT);
            let source = std::mem::take(source);
            self.mode = Mode::Threads(Team::start(source, self.stages.clone(), size, machine));
        }
    }

    fn advance(&mut self, machine: &mut Machine) -> Outcome<Next> {
        let unprocessed = |item: Option<Value>| item.map_or(Next::End, Next::Item);
        let team = match &mut self.mode {
            Mode::Warming { source, count, .. } => {
                *count += 1;
                return source.next(machine).map(unprocessed);
            }
            Mode::Threads(team) => team,
        };
        loop {
            if let Some(result) = self.taken.results.pop_front() {
                return Ok(Next::Result(result));
            }
            match self.taken.ending.take() {
                Some(Ending::Failed(problem)) => return Err(problem),
                Some(Ending::Left { item, rest }) => {
                    self.left = Some(rest);
                    return Ok(Next::Item(item));
                }
                Some(Ending::Complete) | None => {}
            }
            if let Some(left) = &mut self.left
                && let Some(item) = left.next(machine)?
            {
                return Ok(Next::Item(item));
            }
            self.left = None;
            machine.poll()?;
            match team.harvest() {
                Some(progress) => self.taken = progress,
                None => return lock(&team.source).next(machine).map(unprocessed),
            }
        }
    }
}

impl Cursor for Parallel {
    fn next(&mut self, machine: &mut Machine) -> Outcome<Option<Value>> {
        loop {
            self.start_if_warm(machine);
            match self.advance(machine)? {
                Next::Result(result) => return Ok(Some(result)),
                Next::End => return Ok(None),
                Next::Item(item) => {
                    if let Some(result) = pass(&self.stages, item, machine)? {
                        return Ok(Some(result));
                    }
                }
            }
        }
    }

    fn skip(&mut self, machine: &mut Machine) -> Outcome<bool> {
        loop {
            match self.advance(machine)? {
                Next::Result(_) => return Ok(true),
                Next::End => return Ok(false),
                Next::Item(item) => {
                    if passes(&self.stages, item, machine)? {
                        return Ok(true);
                    }
                }
            }
        }
    }
}

impl Drop for Parallel {
    fn drop(&mut self) {
        if let Mode::Threads(team) = &self.mode {
            team.budget.cancel();
            team.close();
        }
    }
}
