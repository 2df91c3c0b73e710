//! Tells rows from comments and titles. A line that could be a damaged row is never a title.

use super::cells::{Separator, filled};
use crate::formats::columns::starts_with_error_cell;

/// What programs write for a value that they do not have, in lower case.
const MISSING: &[&str] =
    &["na", "n/a", "<na>", "nan", "null", "none", "nil", "inf", "-inf", "infinity", "missing"];

fn starts_like_number(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || "\"'([{|,;+-.".contains(c))
        .starts_with(|c: char| c.is_ascii_digit())
}

fn is_number(word: &str) -> bool {
    let is_digits = |part: &str| {
        let part = part.trim_start_matches(['+', '-']);
        !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
    };
    starts_like_number(word) && word.split(['/', 'e', 'E']).all(is_digits)
}

/// Whether the line holds numbers and no words.
pub fn is_numeric(line: &str) -> bool {
    starts_like_number(line) && !line.contains(|c: char| c.is_alphabetic() && !"eE".contains(c))
}

pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let Some(text) = line.strip_prefix('#') else { return false };
    // `#BAD,3` has the shape of a row, where `#1,3` is a row that was switched off.
    let is_row = text.split_once([',', ';']).is_some_and(|(first, rest)| {
        !first.contains(|c: char| c.is_whitespace() || c.is_lowercase())
            && !starts_like_number(first)
            && is_numeric(rest)
    });
    !is_row && !starts_with_error_cell(line)
}

/// A line drawn under a header.
pub fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=_*~.+|:".contains(c);
    // One stroke alone is how tables mark a missing value.
    line.matches(is_stroke).count() > 1
        && line.chars().all(|c| is_stroke(c) || c.is_whitespace() || ",;\"".contains(c))
}

/// Whether a point could be among the words of the line.
pub fn holds_point(line: &str, variables: usize) -> bool {
    let words: Vec<&str> = line
        .split(|c: char| c.is_whitespace() || ",;|()[]{}\"'=".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let longest_run = words.split(|word| !is_number(word)).map(<[_]>::len).max().unwrap_or(0);
    let has_text = words.iter().any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 2);
    let is_setting = line.contains(['=', ':']) && longest_run < variables;
    let is_listed = variables == 1 && Separator::of(line) != Separator::Spaces;
    longest_run >= variables.max(2) || longest_run > 0 && (is_listed || !has_text && !is_setting)
}

/// Whether a line above the first row of numbers is a title or a header.
pub fn is_title(line: &str, separator: Separator, variables: usize) -> bool {
    if is_rule(line) {
        return true;
    }
    let cells = separator.cells(line).unwrap_or_else(|_| vec![line]);
    let cells = filled(&cells);
    let is_missing = |cell: &&str| {
        MISSING.contains(&cell.to_lowercase().as_str())
            || starts_with_error_cell(cell)
            || !cell.contains(char::is_alphanumeric)
    };
    let has_number = cells.iter().any(|cell| starts_like_number(cell));
    let is_damaged_row = has_number && (cells.len() == variables || starts_like_number(line))
        || cells.len() == variables && cells.iter().all(is_missing);
    !is_damaged_row && !holds_point(line, variables)
}
