//! The forms of a term that several notations share.

use super::{Buffer, TermPart};
use crate::algebra::Result;
use crate::algebra::terms::Constructor;

/// `Name(a, label: b)`, or `Name` alone. `word` writes a name, and `colon` follows a label.
pub(super) fn as_call(
    constructor: &Constructor,
    part: TermPart,
    out: &mut Buffer,
    word: fn(&str, &mut Buffer) -> Result<()>,
    colon: &str,
) -> Result<()> {
    match part {
        TermPart::Start => word(&constructor.name, out),
        TermPart::BeforeField(index) => {
            out.push(if index == 0 { "(" } else { ", " })?;
            let Some(label) = &constructor.fields[index] else { return Ok(()) };
            word(label, out)?;
            out.push(colon)
        }
        TermPart::End => out.push(if constructor.fields.is_empty() { "" } else { ")" }),
    }
}

/// A list of the quoted name and then the fields.
pub(super) fn as_list(
    constructor: &Constructor,
    part: TermPart,
    out: &mut Buffer,
    [open, close]: [&str; 2],
) -> Result<()> {
    match part {
        TermPart::Start => write!(out, "{open}\"{}\"", constructor.name),
        TermPart::BeforeField(_) => out.push(", "),
        TermPart::End => out.push(close),
    }
}
