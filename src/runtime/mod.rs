//! Values, sequences and execution.

mod arguments;
pub mod code;
pub mod compare;
mod convert;
mod evaluate;
mod host;
mod machine;
mod places;
pub mod sequence;
mod value;

pub use arguments::{Arguments, Native, NativeFn};
pub use compare::Key;
pub use convert::Conversion;
pub use host::{Format, Settings, Sink};
pub use machine::{Machine, Shared};
pub use places::{list_position, missing_key};
pub use value::{Closure, FromValue, Picture, Value};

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
