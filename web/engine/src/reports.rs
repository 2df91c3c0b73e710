//! Errors and warnings as JSON.

use crate::positions::Positions;
use serde_json::{Value, json};
use tsi::{Diagnostic, DiagnosticKind};

/// A `Report`. It has a range if the fault lies in the file at `path`.
pub fn report(diagnostic: &Diagnostic, path: &str) -> Value {
    let mut diagnostic = diagnostic.clone();
    // A page has no command line.
    if diagnostic.hint.as_ref().is_some_and(|hint| hint.starts_with("--max-memory")) {
        diagnostic.hint = Some("the `tsi` command can use all of a machine's memory".into());
    }
    let range = diagnostic
        .location
        .as_ref()
        .filter(|location| *location.file == *path)
        .map(|location| Positions::of(&location.source).range(&location.range));
    json!({
        "severity": if diagnostic.kind == DiagnosticKind::Warning { "warning" } else { "error" },
        "message": diagnostic.message,
        "hint": diagnostic.hint,
        "correction": diagnostic.correction,
        "rendered": diagnostic.render(false),
        "range": range,
    })
}
