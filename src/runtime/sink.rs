//! Where the output of a run goes, and how it is written.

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

    /// The forms in which this sink wants the value of each top-level expression. If there are
    /// any, the value goes to [`Sink::show`] and not to [`Sink::write`].
    fn forms(&self) -> &[Form] {
        &[]
    }

    /// Takes the value of a top-level expression. By default its text is written as a line.
    fn show(&mut self, value: &Shown) -> io::Result<()> {
        self.write(&value.text)?;
        self.write("\n")
    }
}

/// A form in which a [`Sink`] can ask for a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// As it would be written. Every value comes with this.
    Text,
    /// For LaTeX's math mode, with amsmath.
    Latex,
    /// An SVG document.
    Svg,
}

/// The value of a top-level expression. A lazy sequence in it has run once, for all the forms.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shown {
    /// In the session's [`Format`], without a line end.
    pub text: String,
    /// Missing for a function or a picture, where the text is cut short, and under any format but
    /// [`Format::Text`].
    pub latex: Option<String>,
    /// Only a picture has this.
    pub svg: Option<String>,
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
    /// Whether the last such value is kept as `ans`.
    pub binds_ans: bool,
}
