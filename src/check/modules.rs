//! The checker's way to source text.

use crate::diagnostic::{Outcome, Span};
use crate::syntax::ast::{Import, Statement};

/// Where the checker gets source text from.
pub trait Modules {
    /// A key that is the same for every path to one module.
    fn locate(&mut self, import: &Import, from: Span) -> Outcome<String>;

    fn load(&mut self, import: &Import, from: Span) -> Outcome<Vec<Statement>>;

    fn text(&self, span: Span) -> &str;
}
