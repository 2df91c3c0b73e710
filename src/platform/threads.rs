//! The ways in which the core starts threads. Callers first ask `Host::may_start_threads`.

use std::panic::resume_unwind;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread::{self, Builder};
use std::time::Duration;

const WORKER_STACK: usize = 32 << 20;
const TICKER_STACK: usize = 256 << 10;
const POLL_INTERVAL: Duration = Duration::from_millis(10);

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Starts work that nobody waits for, and says whether a thread could be had.
pub fn spawn(work: impl FnOnce() + Send + 'static) -> bool {
    Builder::new().stack_size(WORKER_STACK).spawn(work).is_ok()
}

/// Does `own` on this thread and each helper on another. Gives the results of those that started.
pub fn together<T: Send>(
    helpers: impl Iterator<Item = impl FnOnce() -> T + Send>,
    own: impl FnOnce(),
) -> Vec<T> {
    thread::scope(|scope| {
        let start = |help| Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, help).ok();
        let started: Vec<_> = helpers.filter_map(start).collect();
        own();
        let joined = started.into_iter().map(|helper| helper.join());
        joined.map(|result| result.unwrap_or_else(|panic| resume_unwind(panic))).collect()
    })
}

/// Does the work on a thread of its own, which is left to finish unheard once `may_wait` fails.
/// `None` if no thread could be had.
pub fn detached<T: Send + 'static, E>(
    work: impl FnOnce() -> T + Send + 'static,
    may_wait: impl Fn() -> Result<(), E>,
) -> Result<Option<T>, E> {
    let (sender, receiver) = channel();
    let _ = Builder::new().spawn(move || sender.send(work()).is_ok());
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(value) => return Ok(Some(value)),
            Err(RecvTimeoutError::Timeout) => may_wait()?,
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
        }
    }
}

/// Does the work on this thread, while another calls `tick` after each interval.
pub fn with_ticks<T>(interval: Duration, tick: impl Fn() + Send, work: impl FnOnce() -> T) -> T {
    thread::scope(|scope| {
        let (done, finished) = channel::<()>();
        let _ = Builder::new().stack_size(TICKER_STACK).spawn_scoped(scope, move || {
            while finished.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        let result = work();
        drop(done);
        result
    })
}
