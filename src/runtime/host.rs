//! What a running program knows of the world around it.

use crate::diagnostic::Diagnostic;
use std::io;

/// Where a session's output goes.
pub trait Sink {
    /// Takes the next piece of output. An error stops the run.
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// Passes on any output that is held back. It is called before a program writes a file, which
    /// may be the one that the output goes to.
    fn flush_output(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Takes a warning, before the program runs.
    fn warn(&mut self, _warning: &Diagnostic) {}
}

/// Collects the output, and ignores warnings.
impl Sink for String {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.push_str(text);
        Ok(())
    }
}

/// How the values of top-level expressions print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// As tsi writes them.
    #[default]
    Text,
    /// For LaTeX's math mode, with amsmath.
    Latex,
    /// As Macaulay2 programs.
    Macaulay2,
    /// One JSON value a line.
    Json,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub format: Format,
    pub arguments: Vec<String>,
    /// Whether a long collection at the top level shows only its beginning.
    pub abbreviate: bool,
}
