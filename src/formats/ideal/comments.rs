//! Removes comments, and keeps each line's number.

use super::Wanted;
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

/// The same among sums, where `x--y` and `(x + y)//2` must not lose their ends.
fn could_go_on_a_sum(format: Option<Format>, mark: &str, before: &str, after: &str) -> bool {
    let follows_operand =
        before.trim_end_matches([' ', '\t']).ends_with(|c: char| c.is_alphanumeric() || c == ')');
    let is_set_apart = before.ends_with([' ', '\t'])
        && (mark == "#" || after.is_empty() || after.starts_with(char::is_whitespace));
    match (format, mark) {
        // The format is not known yet, and may be LaTeX.
        (None, "%") => false,
        (Some(Format::Macaulay2 | Format::Cocoa), "--") => false,
        (Some(Format::Singular | Format::Cocoa), "//") => false,
        (None | Some(Format::Plain), _) | (_, "#") => follows_operand && !is_set_apart,
        _ => follows_operand,
    }
}

pub fn removed(
    text: &str,
    program: Option<Format>,
    wanted: Wanted,
    budget: &Budget,
) -> Result<String> {
    let mut kept = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(start) = rest.find(['-', '/', '#', '%']) {
        budget.check()?;
        kept += &rest[..start];
        rest = &rest[start..];
        let is_comment = LINE_MARKS.iter().any(|mark| match rest.strip_prefix(mark) {
            Some(after) if wanted.has_sums() => !could_go_on_a_sum(program, mark, &kept, after),
            Some(_) => !could_be_operator(program, mark, &kept),
            None => false,
        });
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
