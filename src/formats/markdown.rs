//! Takes data out of a Markdown fence.

use crate::algebra::{Result, brief, require};
use std::borrow::Cow;

fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let language = line.trim_start_matches(['`', '~']).trim_start();
    // A longer row of tildes underlines a title.
    (line.starts_with("```") || line.starts_with("~~~") && !line.starts_with("~~~~"))
        && !language.starts_with(|c: char| c.is_ascii_digit() && language != "4ti2")
        && language.chars().all(|c| c.is_alphanumeric() || c == '-')
}

/// A heading, or a sentence with no formula and at most one number.
fn is_prose(line: &str) -> bool {
    let words = || line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let numbers = words().filter(|word| word.contains(|c: char| c.is_ascii_digit())).count();
    let has_word = words().any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 2);
    let is_sentence = line.ends_with([':', '.', '!']) || line.contains(' ') && !line.contains(',');
    let has_formula = line.replace("**", "").contains(['^', '*', '=']);
    line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')
        || has_word && is_sentence && numbers <= 1 && !has_formula
}

/// Empties the fence's own lines and the prose around it, so that each line keeps its number.
pub fn unfenced(text: &str) -> Result<Cow<'_, str>> {
    let marks: Vec<&str> = text.lines().filter(|line| is_fence(line)).take(2).collect();
    let is_underline = matches!(marks[..], [only] if only.trim() == "~~~");
    if marks.is_empty() || is_underline {
        return Ok(Cow::Borrowed(text));
    }
    let mut inside = String::with_capacity(text.len());
    let mut fences = 0;
    for (number, line) in (1..).zip(text.lines()) {
        if is_fence(line) {
            fences += 1;
            require!(fences <= 2, "line {number}: a second fenced block starts here; keep one");
        } else if fences == 1 {
            inside += line;
        } else {
            let line = line.trim();
            require!(
                line.is_empty() || is_prose(line),
                "line {number}: `{}` stands outside the fence, and could be data",
                brief(line)
            );
        }
        inside.push('\n');
    }
    Ok(Cow::Owned(inside))
}
