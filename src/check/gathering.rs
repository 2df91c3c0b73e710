//! One problem that stands for several, or for none of its own.

use crate::diagnostic::{DiagnosticKind, Problem};

pub fn gathered(faults: Vec<Problem>) -> Box<Problem> {
    let is_limit = faults.iter().any(|fault| fault.kind == DiagnosticKind::Limit);
    let kind = if is_limit { DiagnosticKind::Limit } else { DiagnosticKind::Type };
    let mut problem = Problem::new(kind, "this has errors");
    problem.gathered = Some(faults);
    problem
}

/// A failure whose cause is reported elsewhere.
pub fn consequence() -> Box<Problem> {
    gathered(Vec::new())
}
