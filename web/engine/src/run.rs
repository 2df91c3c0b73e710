//! Runs a program, and tells the surroundings what happens.

use crate::host::{self, Surroundings};
use crate::reports::report;
use crate::stacks;
use serde_json::json;
use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::time::Duration;
use tsi::{Diagnostic, Form, Interrupter, Options, Session, Shown, Sink};
use wasm_bindgen::prelude::*;

/// A quarter of the address space, since a list that grows is held twice for a moment.
const MAX_MEMORY: u64 = 1 << 30;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(250);

struct Progress {
    run: Interrupter,
    due: Duration,
}

thread_local! {
    static PREPARED: RefCell<Option<(String, Options)>> = const { RefCell::new(None) };
    static PROGRESS: RefCell<Option<Progress>> = const { RefCell::new(None) };
}

/// With no second thread to watch a run, its readings of the clock are the moments to report.
pub fn report_progress(now: Duration) {
    PROGRESS.with_borrow_mut(|progress| {
        let Some(Progress { run, due }) = progress else { return };
        if now >= *due {
            *due = now + PROGRESS_INTERVAL;
            let found = (run.found() > 0).then(|| format!("{} {}", run.found(), run.sought()));
            host::emit(&json!({ "kind": "progress", "text": run.activity().or(found) }));
        }
    });
}

struct Events<'a> {
    path: &'a str,
}

impl Sink for Events<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        host::emit_text(text);
        Ok(())
    }

    fn warn(&mut self, warning: &Diagnostic) {
        host::emit(&json!({ "kind": "report", "report": report(warning, self.path) }));
    }

    fn forms(&self) -> &[Form] {
        &[Form::Text, Form::Latex, Form::Svg]
    }

    fn show(&mut self, value: &Shown) -> io::Result<()> {
        let Shown { text, latex, svg, .. } = value;
        host::emit(&json!({ "kind": "value", "text": text, "latex": latex, "svg": svg }));
        Ok(())
    }
}

/// Says what [`run_prepared`] is to run: the file at `path`, which it reads from the surroundings.
/// Memory is never given back, so a run wants a fresh instance.
#[wasm_bindgen]
pub fn prepare(path: String, surroundings: Surroundings) {
    let mut options = Options::default();
    options.host = Some(host::enter(surroundings));
    options.max_memory = Some(MAX_MEMORY);
    options.preview = true;
    PREPARED.set(Some((path, options)));
}

/// Says whether the run succeeded. It is a bare export, since a call can only be suspended if no
/// JavaScript lies between it and its caller.
#[unsafe(no_mangle)]
pub extern "C" fn run_prepared(may_switch_stacks: bool) -> bool {
    let Some((path, options)) = PREPARED.take() else { return false };
    tsi::set_stack_switch(may_switch_stacks.then_some(stacks::switch));
    let mut session = Session::new(options);
    PROGRESS.set(Some(Progress { run: session.interrupter(), due: Duration::ZERO }));
    let mut events = Events { path: &path };
    let outcome = session.run_file(Path::new(&path), &mut events);
    PROGRESS.set(None);
    // The instance is thrown away whole, which is quicker than freeing each value.
    std::mem::forget(session);
    outcome.inspect_err(|error| events.warn(error)).is_ok()
}
