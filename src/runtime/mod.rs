//! Values, sequences and execution.

mod audience;
pub mod code;
pub mod compare;
mod convert;
mod evaluate;
mod loader;
mod machine;
mod native;
mod nested;
mod patterns;
mod places;
mod printer;
mod selector;
pub mod sequence;
mod sink;
mod term;
mod value;

pub use audience::Audience;
pub use compare::{Key, Map, Set};
pub use convert::Conversion;
pub use loader::Source;
pub use machine::{Machine, Shared};
pub use native::{Body, Native, Signature};
pub use nested::Nested;
pub use places::{list_position, missing_key, unshared};
pub use printer::{Flow, Printer};
pub use selector::Selector;
pub use sink::{Form, Format, Settings, Shown, Sink};
pub use term::{Constructor, Term};
pub use value::{Closure, List, Value, View};

use crate::algebra::{Cause, Error};
use crate::diagnostic::{DiagnosticKind, Problem};

impl From<Error> for Box<Problem> {
    #[cold]
    fn from(error: Error) -> Box<Problem> {
        let kind = match error.0.cause {
            Cause::Invalid => DiagnosticKind::Runtime,
            Cause::Limit => DiagnosticKind::Limit,
            Cause::Interrupted => DiagnosticKind::Interrupted,
        };
        Problem::new(kind, error.0.message).maybe_hint(error.0.hint)
    }
}
