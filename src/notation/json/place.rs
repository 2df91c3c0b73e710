//! Says where a fault lies, by line, column and path. The text before it is read again for this,
//! so that reading sound text keeps no account.

use super::Reader;
use crate::algebra::brief;

/// A path is cut after so many steps.
const MAX_STEPS: usize = 24;

enum Step<'a> {
    Index(usize),
    /// `None` until the name has been passed.
    Field(Option<&'a str>),
}

impl Reader<'_> {
    /// Such as `line 1, column 80, at [3].gens`, for a text that starts on `first_line`.
    pub fn place(&self, first_line: usize) -> String {
        let before = &self.text[..self.fault.unwrap_or(0)];
        let line = first_line + before.matches('\n').count();
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        let path = path_to_end(before);
        // Paths start at the document's value.
        let path = path.strip_prefix(".value").unwrap_or_default();
        let at = if path.is_empty() { "" } else { ", at " };
        format!("line {line}, column {column}{at}{path}")
    }
}

fn path_to_end(text: &str) -> String {
    let mut steps = Vec::new();
    let mut hidden = 0usize;
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match (byte, steps.last_mut().filter(|_| hidden == 0)) {
            (b'"', step) => {
                let mut is_escaped = false;
                let closing = bytes.find(|&(_, own)| {
                    let was_escaped = is_escaped;
                    is_escaped = own == b'\\' && !was_escaped;
                    own == b'"' && !was_escaped
                });
                if let Some(Step::Field(name @ None)) = step {
                    *name = closing.map(|(end, _)| &text[offset + 1..end]);
                }
            }
            (b',', Some(Step::Index(index))) => *index += 1,
            (b',', Some(Step::Field(name))) => *name = None,
            (b'[' | b'{', _) => match byte {
                _ if steps.len() == MAX_STEPS => hidden += 1,
                b'[' => steps.push(Step::Index(0)),
                _ => steps.push(Step::Field(None)),
            },
            (b']' | b'}', _) if hidden > 0 => hidden -= 1,
            (b']' | b'}', _) => drop(steps.pop()),
            _ => {}
        }
    }
    let shown = steps.iter().map(|step| match step {
        Step::Index(index) => format!("[{index}]"),
        Step::Field(Some(name)) => format!(".{}", brief(name)),
        Step::Field(None) => String::new(),
    });
    shown.chain((hidden > 0).then(|| "…".into())).collect()
}
