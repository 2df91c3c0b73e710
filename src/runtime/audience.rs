//! The effects of a run on its sink: output, values and warnings.

use super::{Form, Machine, Shown, Sink};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Outcome, Problem, Span};

/// Where the output and the warnings of a run go.
pub struct Audience<'p> {
    sink: &'p mut dyn Sink,
    locate: &'p dyn Fn(&Problem) -> Diagnostic,
    /// Each place is warned of once, however often it runs.
    warned: Vec<Span>,
}

impl<'p> Audience<'p> {
    pub fn new(sink: &'p mut dyn Sink, locate: &'p dyn Fn(&Problem) -> Diagnostic) -> Audience<'p> {
        Audience { sink, locate, warned: Vec::new() }
    }
}

impl Machine<'_> {
    pub fn is_worker(&self) -> bool {
        self.audience.is_none()
    }

    /// Comes before every effect. A worker fails here, and the main thread takes over in order.
    pub fn allow_effect(&self) -> Outcome<()> {
        if self.is_worker() {
            Err(Problem::runtime("a worker thread can have no effects"))
        } else {
            Ok(())
        }
    }

    pub fn write(&mut self, text: &str) -> Outcome<()> {
        self.with_sink(|sink| sink.write(text))
    }

    pub fn wanted_forms(&self) -> Vec<Form> {
        self.audience.as_ref().map_or(Vec::new(), |audience| audience.sink.forms().to_vec())
    }

    pub fn show(&mut self, value: &Shown) -> Outcome<()> {
        self.with_sink(|sink| sink.show(value))
    }

    pub fn flush(&mut self) -> Outcome<()> {
        self.with_sink(|sink| sink.flush_output())
    }

    fn with_sink(&mut self, act: impl FnOnce(&mut dyn Sink) -> std::io::Result<()>) -> Outcome<()> {
        self.allow_effect()?;
        self.audience.as_mut().map_or(Ok(()), |audience| act(audience.sink)).map_err(|error| {
            match error.kind() {
                std::io::ErrorKind::BrokenPipe => {
                    Problem::new(DiagnosticKind::OutputClosed, "the output was closed")
                }
                _ => Problem::runtime(format!("cannot write the output: {error}")),
            }
        })
    }

    /// Warns of something in the running native call, which is the place that gets marked.
    pub fn warn(&mut self, warning: Box<Problem>) {
        self.warning = Some(warning);
    }

    #[cold]
    pub(super) fn deliver(&mut self, warning: Box<Problem>, call: Span) -> Outcome<()> {
        if call.in_library() {
            return Ok(());
        }
        self.allow_effect()?;
        if let Some(audience) = &mut self.audience
            && !audience.warned.contains(&call)
        {
            audience.warned.push(call);
            audience.sink.warn(&(audience.locate)(&warning.at(call)));
        }
        Ok(())
    }
}
