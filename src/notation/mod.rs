//! The ways in which values are written: as tsi's text and source, LaTeX, Macaulay2, Singular and
//! JSON, and as pictures.
//!
//! A notation says how collections look, and has the pieces from which a kind of value writes
//! itself: numbers, rings, polynomials.

pub mod betti;
mod buffer;
pub mod json;
pub mod latex;
pub mod macaulay2;
mod peers;
pub mod pictures;
pub mod singular;
mod sums;
mod terms;
pub mod text;

pub use buffer::Buffer;
pub use json::Json;
pub use latex::Latex;
pub use macaulay2::Macaulay2;
pub use singular::Singular;
pub use sums::{Style, commas};
pub use text::{Source, Text};

use crate::algebra::terms::Constructor;
use crate::algebra::{Error, Result, Ring, invalid};

/// How a value with no other values in it is written. A kind that has no form in some notation
/// says so with `unwritable`.
pub trait Written {
    /// The ring that the value lives in or over, which an export declares.
    fn ring(&self) -> Option<Ring>;

    /// As tsi prints it.
    fn text(&self, out: &mut Buffer) -> Result<()>;

    /// As it prints inside a collection.
    fn text_as_item(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    /// tsi source that gives an equal value where the ring is declared.
    fn source(&self, out: &mut Buffer) -> Result<()>;

    fn latex(&self) -> Result<String>;
    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String>;
    fn singular(&self, program: &mut Singular) -> Result<String>;

    /// An object gets the fields `ring` and `text` added.
    fn json(&self) -> Result<json::Tree>;

    /// Only a picture has this.
    fn svg(&self) -> Option<&str> {
        None
    }

    /// How the REPL cuts the value where it is long.
    fn extent(&self) -> Extent {
        Extent::Unnamed
    }
}

pub enum Extent {
    /// Half of the value is of no use, so it is shown whole.
    Indivisible,
    /// It is cut after a comma or a sign.
    Unnamed,
    /// The same, and `function` lists the parts.
    Listed { count: usize, noun: &'static str, function: &'static str },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    List,
    Tuple,
    Set,
    Map,
    /// A key with its value.
    Entry,
    Some,
}

/// What stands before, between and after the items of a container.
pub struct Brackets {
    pub open: &'static str,
    pub separator: &'static str,
    pub close: &'static str,
}

impl Brackets {
    const fn new(open: &'static str, separator: &'static str, close: &'static str) -> Brackets {
        Brackets { open, separator, close }
    }
}

/// A place in a term at which a notation writes something of its own.
#[derive(Clone, Copy)]
pub enum TermPart {
    Start,
    BeforeField(usize),
    End,
}

pub trait Notation {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()>;
    fn brackets(&mut self, container: Container) -> Brackets;
    fn none(&self) -> &'static str;
    fn function(&self) -> Result<&'static str>;
    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()>;
}

pub fn unwritable(noun: &str, notation: &str) -> Error {
    invalid!("a {noun} cannot be written as {notation}")
}
