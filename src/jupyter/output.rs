//! Publishes what a cell prints and shows, in order, and its progress.

use super::display;
use super::outbox::Outbox;
use super::switches::Switches;
use super::wire::Request;
use crate::console::{PATIENCE, Progress};
use serde_json::{Value, json};
use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use tsi::{Diagnostic, Form, Interrupter, Shown, Sink};

/// Prints are gathered for this long into one message.
const TICK: Duration = Duration::from_millis(100);
/// The bytes that a cell may print at full speed.
const BURST: usize = 1 << 20;
/// After that it may print this much in a tick. Jupyter's server drops output beyond 1 MB a second.
const BATCH: usize = 48 << 10;

#[derive(Default)]
struct State {
    /// Printed, and not yet published.
    pending: String,
    printed_bytes: usize,
    /// Whether the cell shows anything but its progress.
    has_output: bool,
    /// The identifier of the display that shows the progress.
    progress: Option<String>,
    last_value: Option<String>,
}

pub struct Output<'a> {
    outbox: &'a Outbox,
    request: &'a Request,
    switches: &'a Switches,
    execution_count: usize,
    is_silent: bool,
    state: Mutex<State>,
}

impl<'a> Output<'a> {
    pub fn new(
        outbox: &'a Outbox,
        request: &'a Request,
        switches: &'a Switches,
        execution_count: usize,
        is_silent: bool,
    ) -> Output<'a> {
        Output { outbox, request, switches, execution_count, is_silent, state: Mutex::default() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn last_value(&self) -> Option<String> {
        self.state().last_value.clone()
    }

    pub fn publish(&self, kind: &str, content: Value) {
        if !self.is_silent {
            self.outbox.publish(self.request, kind, content);
        }
    }

    fn flush(&self, state: &mut State) {
        if !state.pending.is_empty() {
            let text = std::mem::take(&mut state.pending);
            self.publish("stream", json!({ "name": "stdout", "text": text }));
            state.has_output = true;
        }
    }

    /// Publishes a piece of output, after all that was printed before it.
    pub fn show(&self, kind: &str, content: Value) {
        let mut state = self.state();
        self.flush(&mut state);
        state.has_output = true;
        self.publish(kind, content);
    }

    /// Prints the answer to a command, as whole lines.
    pub fn say(&self, text: &str) {
        if !text.is_empty() {
            let text = format!("{}\n", text.trim_end());
            self.show("stream", json!({ "name": "stdout", "text": text }));
        }
    }

    pub fn clear(&self) {
        self.publish("clear_output", json!({ "wait": false }));
    }

    /// Does the work, while another thread keeps its output flowing and shows its progress.
    pub fn attend<T>(&self, run: &Interrupter, work: impl FnOnce(&mut dyn Sink) -> T) -> T {
        let (done, finished) = channel::<()>();
        let result = std::thread::scope(|scope| {
            let _done = done;
            let _ = std::thread::Builder::new()
                .spawn_scoped(scope, move || self.tick_until(&finished, run));
            work(&mut &*self)
        });
        let mut state = self.state();
        self.hide_progress(&mut state);
        self.flush(&mut state);
        result
    }

    fn tick_until(&self, finished: &Receiver<()>, run: &Interrupter) {
        let started = Instant::now();
        let mut progress = Progress::start(run);
        while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            // An interrupt may have come just before the run began.
            if self.switches.is_interrupted() {
                run.interrupt();
            }
            let mut state = self.state();
            self.flush(&mut state);
            if let Some(message) = progress.message()
                && started.elapsed() >= PATIENCE
            {
                self.show_progress(&mut state, json!({ "text/plain": message }));
            }
        }
    }

    fn show_progress(&self, state: &mut State, data: Value) {
        let kind = if state.progress.is_some() { "update_display_data" } else { "display_data" };
        let id = state.progress.get_or_insert_with(|| self.outbox.wire.fresh_id());
        self.publish(
            kind,
            json!({ "data": data, "metadata": {}, "transient": { "display_id": id } }),
        );
    }

    /// One display among others cannot be removed, only emptied.
    fn hide_progress(&self, state: &mut State) {
        if state.progress.is_some() {
            self.show_progress(state, json!({}));
            state.progress = None;
            if !state.has_output {
                self.clear();
            }
        }
    }

    /// Adds as much of the text as the current batch takes, and returns the rest.
    fn print_some<'t>(&self, text: &'t str) -> &'t str {
        let mut state = self.state();
        let room = BATCH - state.printed_bytes % BATCH;
        let (piece, rest) = text.split_at(text.ceil_char_boundary(room));
        state.pending += piece;
        state.printed_bytes = state.printed_bytes.wrapping_add(piece.len());
        if piece.len() >= room {
            self.flush(&mut state);
            if state.printed_bytes > BURST && !self.is_silent {
                drop(state);
                std::thread::sleep(TICK);
            }
        }
        rest
    }
}

impl Sink for &Output<'_> {
    fn write(&mut self, mut text: &str) -> io::Result<()> {
        while !text.is_empty() {
            if self.switches.is_interrupted() {
                return Err(io::ErrorKind::BrokenPipe.into());
            }
            text = self.print_some(text);
        }
        Ok(())
    }

    fn warn(&mut self, warning: &Diagnostic) {
        let text = display::diagnostic(warning);
        Output::show(self, "stream", json!({ "name": "stderr", "text": text }));
    }

    fn forms(&self) -> &[Form] {
        display::FORMS
    }

    fn show(&mut self, value: &Shown) -> io::Result<()> {
        let mut state = self.state();
        self.hide_progress(&mut state);
        state.last_value = Some(value.text.clone());
        drop(state);
        let data = display::bundle(value);
        if value.svg.is_some() {
            let metadata = json!({ "needs_background": "light" });
            Output::show(self, "display_data", json!({ "data": data, "metadata": metadata }));
        } else {
            let count = self.execution_count;
            let result = json!({ "data": data, "metadata": {}, "execution_count": count });
            Output::show(self, "execute_result", result);
        }
        Ok(())
    }
}
