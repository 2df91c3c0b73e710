//! Removes comments, and keeps each line's number.

use super::format::Format;
use crate::algebra::{Budget, Result, invalid};
use crate::formats::columns::starts_with_error_cell;

const LINE_MARKS: &[&str] = &["--", "//", "#", "%"];
const BLOCK_MARKS: &[(&str, &str)] = &[("/*", "*/"), ("-*", "*-")];

/// In a program, another system's mark is an operator wherever it could be one.
fn could_be_operator(program: Option<Format>, mark: &str, before: &str) -> bool {
    let is_own = match program {
        Some(Format::Macaulay2) => mark == "--",
        Some(Format::Singular) => mark == "//",
        Some(Format::Cocoa) => mark == "--" || mark == "//",
        _ => true,
    };
    let is_set_apart = mark == "#" && before.ends_with(' ');
    !is_own
        && !is_set_apart
        && before.trim_end_matches([' ', '\t']).ends_with(char::is_alphanumeric)
}

pub fn removed(text: &str, program: Option<Format>, budget: &Budget) -> Result<String> {
    let mut kept = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(['-', '/', '#', '%']) {
        budget.check()?;
        kept += &rest[..start];
        rest = &rest[start..];
        let is_comment = LINE_MARKS
            .iter()
            .any(|mark| rest.starts_with(mark) && !could_be_operator(program, mark, &kept));
        if is_comment && !starts_with_error_cell(rest) {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if let Some((open, close)) =
            BLOCK_MARKS.iter().find(|(open, _)| rest.starts_with(open))
        {
            let (comment, after) = rest[open.len()..].split_once(close).ok_or_else(|| {
                invalid!("line {}: a comment is never closed", 1 + kept.matches('\n').count())
            })?;
            kept.push(' ');
            kept.extend(comment.matches('\n'));
            rest = after;
        } else {
            kept += &rest[..1];
            rest = &rest[1..];
        }
    }
    Ok(kept + rest)
}
