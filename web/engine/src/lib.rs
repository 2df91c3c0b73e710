//! tsi as a WebAssembly module: it runs a program, and answers an editor's questions about one.
//!
//! Answers are JSON, of the types in `web/src/engine/answers.ts`. Positions count UTF-16 units, as
//! JavaScript's strings do. After a trap, as when the stack is exhausted, an instance is spoilt.

#![cfg(target_arch = "wasm32")]

mod document;
mod host;
mod memory;
mod positions;
mod reports;
mod run;
mod stacks;

pub use document::{Document, format};
pub use run::{prepare, run_prepared};
