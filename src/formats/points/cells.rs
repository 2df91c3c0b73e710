//! Splits a line into cells. A quoted cell is one cell, and is no number if text follows its quote.

use crate::algebra::{Result, invalid};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Mark(char),
    /// Any run of white space.
    Spaces,
}

impl Separator {
    pub fn of(line: &str) -> Separator {
        let unquoted: String = line.split('"').step_by(2).collect();
        let unquoted = unquoted.trim_matches([' ', '\t']);
        if unquoted.starts_with('|') {
            return Separator::Mark('|');
        }
        let mark = [';', '\t', ',', '|'].into_iter().find(|&mark| unquoted.contains(mark));
        mark.map_or(Separator::Spaces, Separator::Mark)
    }

    fn matches(self, c: char) -> bool {
        match self {
            Separator::Mark(mark) => c == mark,
            Separator::Spaces => c.is_whitespace(),
        }
    }

    fn is_padding(self, c: char) -> bool {
        c.is_whitespace() && self != Separator::Mark(c)
    }

    /// The line without the brackets of a tuple, or the outer bars of a Markdown table.
    fn unwrapped(self, line: &str) -> &str {
        let line = line.trim_matches(|c| self.is_padding(c));
        let inside =
            |(open, close)| line.trim_end_matches(',').strip_prefix(open)?.strip_suffix(close);
        let tuple = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(inside);
        let whole = match self {
            Separator::Mark('|') => inside(('|', '|')),
            Separator::Spaces => inside(('"', '"')).filter(|inner| !inner.contains('"')),
            Separator::Mark(_) => None,
        };
        tuple.or(whole).unwrap_or(line)
    }

    /// A cell that starts with this quote, and what follows it.
    fn quoted(self, text: &str, quote: char) -> Option<(&str, &str)> {
        let inner = text.strip_prefix(quote)?;
        let mut end = inner.find(quote)?;
        // A doubled quote stands for itself.
        while inner[end + 1..].starts_with(quote) {
            end += 2 + inner[end + 2..].find(quote)?;
        }
        let after = &inner[end + 1..];
        let after = match self {
            Separator::Mark(_) => after.trim_start_matches(|c| self.is_padding(c)),
            Separator::Spaces => after,
        };
        after.chars().next().is_none_or(|c| self.matches(c)).then_some((&inner[..end], after))
    }

    /// A cell such as `"a" b` with its quotes, and what follows it.
    fn partly_quoted(self, text: &str) -> Option<(&str, &str)> {
        let mut is_quoted = false;
        let end = text.find(|c| {
            is_quoted ^= c == '"';
            !is_quoted && self.matches(c)
        });
        (!is_quoted).then(|| text.split_at(end.unwrap_or(text.len())))
    }

    pub fn cells(self, line: &str) -> Result<Vec<&str>> {
        let mut cells = Vec::new();
        let mut rest = self.unwrapped(line);
        loop {
            rest = rest.trim_start_matches(|c| self.is_padding(c));
            let (cell, after) = if rest.starts_with('"') {
                self.quoted(rest, '"')
                    .or_else(|| self.partly_quoted(rest))
                    .ok_or_else(|| invalid!("a quote does not close at the end of its cell"))?
            } else if let Some(quoted) = self.quoted(rest, '\'') {
                quoted
            } else {
                rest.split_at(rest.find(|c| self.matches(c)).unwrap_or(rest.len()))
            };
            // A spreadsheet marks a number that is kept as text with an apostrophe.
            cells.push(cell.trim().trim_start_matches('\''));
            let mut after = after.chars();
            if after.next().is_none() {
                return Ok(cells);
            }
            rest = after.as_str();
        }
    }
}

/// Without the empty cells at the end.
pub fn filled<'c, 'a>(cells: &'c [&'a str]) -> &'c [&'a str] {
    &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)]
}
