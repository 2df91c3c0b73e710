//! From files and pasted text back to mathematical objects.
//!
//! A reader first decides the format, and then parses the whole text by that format's grammar.
//! Nothing that could be data is dropped, and what is unclear is an error that names the line.

mod columns;
pub mod graph6;
pub mod ideal;
pub mod input;
pub mod json_lines;
mod lines;
mod markdown;
pub mod output;
mod pieces;
pub mod points;
pub mod text;

use crate::algebra::Error;

/// Says on which line an error lies.
fn on_line(line: usize) -> impl Fn(Error) -> Error {
    move |error| error.within(format_args!("line {line}"))
}
