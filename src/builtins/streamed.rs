//! A file that a lazy sequence reads piece by piece. It may be a pipe, which has only one pass.

use crate::algebra::invalid;
use crate::diagnostic::Outcome;
use crate::runtime::Machine;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

const STANDARD_INPUT: &str = "/dev/stdin";

/// The process has one standard input, however often it is opened.
static IS_STANDARD_INPUT_TAKEN: AtomicBool = AtomicBool::new(false);

#[derive(Clone)]
pub struct StreamedFile {
    /// As messages show it.
    pub name: String,
    pub path: String,
}

impl StreamedFile {
    /// `-` is standard input.
    pub fn at(path: &str) -> StreamedFile {
        let (name, path) =
            if path == "-" { ("standard input", STANDARD_INPUT) } else { (path, path) };
        StreamedFile { name: name.into(), path: path.into() }
    }

    /// Keeps the first pass if there can be no other. Any other file is closed until it is read,
    /// so that a program can hold any number of them.
    pub fn only_pass<P>(&self, first: P, can_be_reopened: bool) -> Option<OnlyPass<P>> {
        let is_repeatable = can_be_reopened && self.path != STANDARD_INPUT;
        (!is_repeatable).then(|| OnlyPass { file: self.clone(), pass: Mutex::new(Some(first)) })
    }
}

/// The one pass over a pipe, which the first reader takes.
pub struct OnlyPass<P> {
    file: StreamedFile,
    pass: Mutex<Option<P>>,
}

impl<P> OnlyPass<P> {
    /// The error calls what is read `items`, and the function that reads them `reader`.
    pub fn take(&self, machine: &mut Machine, items: &str, reader: &str) -> Outcome<P> {
        machine.allow_effect()?;
        let pass = self.pass.lock().unwrap_or_else(PoisonError::into_inner).take();
        let is_taken = self.file.path == STANDARD_INPUT
            && machine.budget.host().may_stream_files()
            && IS_STANDARD_INPUT_TAKEN.swap(true, Ordering::Relaxed);
        Ok(pass.filter(|_| !is_taken).ok_or_else(|| {
            invalid!("the {items} of {} can be read only once", self.file.name)
                .hint(format!("keep them with `list({reader}(…))`"))
        })?)
    }
}
