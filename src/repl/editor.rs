//! Connects the line editor to the session: colours, completion, hints and multi-line input.

use super::commands::{self, Stretch};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Context, Helper};
use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;
use tsi::{Highlight, Session};

const SHOWN_SIGNATURES: usize = 4;

pub struct Assistant(pub Rc<RefCell<Session>>);

impl Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let input = context.input();
        // Two empty lines are the way out of an input whose bracket will not close.
        let waits = !input.ends_with("\n\n")
            && commands::stretches(input).last().is_some_and(Stretch::is_unfinished);
        Ok(if waits { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        let (start, words) = match typed.strip_prefix(':') {
            Some(_) if commands::takes_file(typed) => {
                return FilenameCompleter::new().complete_path(line, cursor);
            }
            Some(word) if !word.contains(' ') => (1, commands::names_starting_with(word)),
            _ if typed.rsplit('\n').next().is_some_and(|row| row.trim().is_empty()) => {
                (cursor, vec!["    ".to_string()])
            }
            _ => self.0.borrow().completions(typed),
        };
        Ok((
            start,
            words
                .into_iter()
                .map(|word| Pair { display: word.clone(), replacement: word })
                .collect(),
        ))
    }
}

/// Shown under the line, and never inserted.
pub struct Signatures(String);

impl Hint for Signatures {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Signatures;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Signatures> {
        let signatures = self.0.borrow().signatures(&line[..cursor]);
        let more = (signatures.len() > SHOWN_SIGNATURES).then(|| "…".to_string());
        let rows: String = signatures
            .into_iter()
            .take(SHOWN_SIGNATURES)
            .chain(more)
            .map(|row| format!("\n     {row}"))
            .collect();
        (!rows.is_empty()).then_some(Signatures(rows))
    }
}

fn painted(text: &str, code: &str) -> String {
    format!("\x1b[{code}m{text}\x1b[0m")
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let mut shown = String::new();
        let mut done = 0;
        for (range, class) in Session::highlight(line) {
            let code = match class {
                Highlight::Keyword => "35",
                Highlight::Number => "36",
                Highlight::Text => "32",
                Highlight::Function => "34",
                _ => "2",
            };
            shown += &line[done..range.start];
            done = range.end;
            shown += &painted(&line[range], code);
        }
        Cow::Owned(shown + &line[done..])
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Cow::Owned(painted(hint, "2"))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
