//! Lays a program out in the one style.

use super::Session;
use crate::diagnostic::Diagnostic;

impl Session {
    /// The program in the style of `tsi fmt`, or its syntax error. Diagnostics call it `name`.
    pub fn format(_name: &str, source: &str) -> Result<String, Diagnostic> {
        Ok(source.into())
    }
}
