//! Functions whose bodies are written in Rust.

use super::{Machine, Value};
use crate::diagnostic::Outcome;

/// The types of a function as tsi writes them, with `_` for a type parameter.
#[derive(Debug, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<String>,
    pub result: String,
}

pub trait Body: Sync {
    fn signature(&self) -> Signature;

    /// A body owns its arguments, so it can change one that nothing else shares. The names are
    /// the declaration's, for messages.
    fn call(&self, machine: &mut Machine, values: &mut [Value], names: &[String])
    -> Outcome<Value>;
}

pub struct Native {
    pub body: &'static dyn Body,
    pub parameters: Vec<String>,
}
