//! Values and diagnostics, in the forms that a front end shows.

use serde_json::{Value, json};
use tsi::{Diagnostic, DiagnosticKind, Form, Shown};

pub const FORMS: &[Form] = &[Form::Text, Form::Latex, Form::Svg];

/// A value whose text is longer than this may need more than a line.
const LINE: usize = 60;

/// Jupyter sets diagnostics on pink, where a terminal's yellow and pale grey cannot be read.
pub fn diagnostic(diagnostic: &Diagnostic) -> String {
    const PALE_GREY: &str = "\x1b[38;5;249m";
    diagnostic.render(diagnostic.kind != DiagnosticKind::Warning).replace(PALE_GREY, "")
}

pub fn bundle(value: &Shown) -> Value {
    let mut data = json!({ "text/plain": value.text });
    if let Some(latex) = &value.latex
        && !is_better_plain(&value.text, latex)
    {
        let pieces = if value.text.len() > LINE { pieces(latex) } else { vec![latex.as_str()] };
        let formulas: Vec<String> = pieces.into_iter().map(formula).collect();
        data["text/latex"] = formulas.join(" ").into();
    }
    if let Some(svg) = &value.svg {
        data["image/svg+xml"] = svg.as_str().into();
    }
    data
}

/// Typesetting would take a string's lines and spaces, and turn rare letters into code points.
fn is_better_plain(text: &str, latex: &str) -> bool {
    let is_only_words =
        latex.starts_with("\\text{") && outer_offsets(latex).all(|at| at < "\\text".len());
    is_only_words && !matches!(text, "true" | "false" | "None") || latex.contains("[U+")
}

/// A sign at the end is spaced as if between terms. The gap to the next formula follows it.
fn formula(piece: &str) -> String {
    let end = if piece.ends_with(['+', '-']) { "{}\\!" } else { "" };
    format!("$\\displaystyle {piece}{end}$")
}

/// MathJax never breaks a formula, so a long one is made several, after its commas and signs.
fn pieces(latex: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for offset in outer_offsets(latex) {
        let (before, after) = latex.split_at(offset);
        if after.starts_with(' ') && [",", " +", " -"].iter().any(|mark| before.ends_with(mark)) {
            pieces.push(&latex[start..offset]);
            start = offset + 1;
        }
    }
    pieces.push(&latex[start..]);
    pieces
}

/// Where the characters are that lie in no group, environment or pair of growing brackets.
fn outer_offsets(latex: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    let mut is_escaped = false;
    latex.char_indices().filter_map(move |(offset, character)| {
        let depth_before = depth;
        match character {
            _ if is_escaped => {}
            '{' => depth += 1,
            '}' => depth -= 1,
            '\\' => match latex[offset + 1..].split(|c: char| !c.is_ascii_alphabetic()).next() {
                Some("begin" | "left") => depth += 1,
                Some("end" | "right") => depth -= 1,
                _ => {}
            },
            _ => {}
        }
        is_escaped = !is_escaped && character == '\\';
        (depth_before == 0 && depth == 0).then_some(offset)
    })
}
