//! Values, sequences and execution.

mod arguments;
pub mod code;
pub mod compare;
mod convert;
mod evaluate;
mod host;
mod machine;
mod nested;
mod patterns;
mod places;
pub mod sequence;
mod value;

pub use arguments::{Arguments, Native, NativeFn};
pub use compare::{Key, Map, Set};
pub use convert::Conversion;
pub use host::{Format, Settings, Sink};
pub use machine::{Audience, Machine, Shared};
pub use nested::Nested;
pub use places::{list_position, missing_key, unshared};
pub use value::{Closure, FromValue, List, Picture, Value};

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
