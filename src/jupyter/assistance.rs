//! What a front end asks while the user types. A cursor comes in bytes, and leaves in code points.

use super::cell::{is_in_name, question};
use crate::repl::commands::{self, Stretch};
use rustyline::completion::FilenameCompleter;
use serde_json::{Value, json};
use tsi::{DiagnosticKind, Options, Session};

pub fn complete(session: &Session, code: &str, cursor: usize) -> Value {
    let typed = &code[..cursor];
    let line = typed.rsplit('\n').next().unwrap_or_default().trim_start();
    let line_start = cursor - line.len();
    let (start, matches) = match line.strip_prefix(':') {
        Some(_) if commands::takes_file(line) => {
            let found = FilenameCompleter::new().complete_path(line, line.len());
            let (start, files) = found.unwrap_or((line.len(), Vec::new()));
            (line_start + start, files.into_iter().map(|file| file.replacement).collect())
        }
        Some(word) if !word.contains(' ') => (line_start + 1, commands::names_starting_with(word)),
        _ => session.completions(typed),
    };
    json!({
        "status": "ok",
        "matches": matches,
        "cursor_start": code[..code.floor_char_boundary(start)].chars().count(),
        "cursor_end": typed.chars().count(),
        "metadata": {},
    })
}

/// Describes the name at the cursor, or else the function whose call the cursor is in.
pub fn inspect(session: &Session, code: &str, cursor: usize, with_source: bool) -> Value {
    let (before, after) = code.split_at(cursor);
    let start = before.trim_end_matches(is_in_name).len();
    let end = code.len() - after.trim_start_matches(is_in_name).len();
    let text = describe(session, &code[start..end], with_source).or_else(|| {
        let signatures = session.signatures(before);
        describe(session, signatures.first()?.split(|c| !is_in_name(c)).next()?, with_source)
    });
    let data = text.as_ref().map_or(json!({}), |text| json!({ "text/plain": text }));
    json!({ "status": "ok", "found": text.is_some(), "data": data, "metadata": {} })
}

pub fn describe(session: &Session, name: &str, with_source: bool) -> Option<String> {
    let bindings = [format!("let {name}: "), format!("var {name}: ")];
    let mut declared = session.declared().into_iter();
    declared.rfind(|line| bindings.iter().any(|start| line.starts_with(start))).or_else(|| {
        // Without a source it is no name, and the documentation would be a search for the word.
        let source = session.source(name)?;
        let documentation = session.documentation(name)?;
        Some(if with_source { format!("{documentation}\n{source}") } else { documentation })
    })
}

pub fn is_complete(code: &str) -> Value {
    let stretches = commands::stretches(code);
    let text = match stretches.last().and_then(Stretch::code) {
        Some(text) if question(code).is_none() => text,
        _ => return json!({ "status": "complete" }),
    };
    // As in the REPL, two empty lines are the way out of a bracket that will not close.
    if Session::is_unfinished(text) && !code.trim_end_matches(' ').ends_with("\n\n") {
        return json!({ "status": "incomplete", "indent": next_indent(text) });
    }
    let checked = Session::new(Options::default()).check("<input>", text, &mut String::new());
    let is_invalid = checked.is_err_and(|error| error.kind == DiagnosticKind::Syntax);
    json!({ "status": if is_invalid { "invalid" } else { "complete" } })
}

fn next_indent(text: &str) -> String {
    let line = text.lines().last().unwrap_or_default();
    let indent = &line[..line.len() - line.trim_start().len()];
    let opens = line.trim_end().ends_with(['{', '(', '[', '=']);
    format!("{indent}{}", if opens { "    " } else { "" })
}
