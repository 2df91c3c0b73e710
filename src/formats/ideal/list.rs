//! The grammar of a list of generators.
//!
//! ```text
//! list  = item {"," item} [","]
//! item  = group | polynomial
//! group = {"ideal" | "matrix" | …} opening [list] closing
//! ```

use super::cursor::Cursor;
use super::parser::Parser;
use super::{Generator, Wanted};
use crate::algebra::{Result, invalid, require};

pub const IDEAL_WORDS: &[&str] = &["ideal", "Ideal", "monomialIdeal", "MonomialIdeal", "matrix"];
const BRACKETS: &[(&str, &str)] = &[
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    ("<", ">"),
    ("⟨", "⟩"),
    ("\u{2329}", "\u{232a}"),
    ("\u{3008}", "\u{3009}"),
];

/// Whether the round bracket that starts the text is a factor, as in `(x + y)^2`, and no list.
fn is_factor(text: &str) -> bool {
    let mut depth = 0;
    for (index, c) in text.char_indices() {
        match c {
            '(' => depth += 1,
            ',' => return false,
            ')' if depth > 1 => depth -= 1,
            ')' => {
                let after = text[index + 1..].trim_start_matches(' ');
                return after.starts_with(|c: char| c.is_alphabetic() || "^(".contains(c))
                    || after.trim_start().starts_with(['*', '/', '+', '-']);
            }
            _ => {}
        }
    }
    false
}

/// Skips what may stand around a generator.
pub fn skip_padding(cursor: &mut Cursor) {
    cursor.take_while(|c| c.is_whitespace() || c == '"');
}

fn after_words(mut cursor: Cursor) -> Cursor {
    while cursor.eat_word(IDEAL_WORDS) {
        skip_padding(&mut cursor);
    }
    cursor
}

/// The place of the entries in Macaulay2's `map(R^1,R^{{-2},{-3}},{{f,g}})`.
fn entries_of_map(mut cursor: Cursor) -> Option<Cursor> {
    let has_one_row = cursor.eat("map(") && !cursor.word().is_empty() && cursor.eat("^1,");
    if !has_one_row || cursor.word().is_empty() || !cursor.eat("^") {
        return None;
    }
    if cursor.digits().is_empty() {
        cursor.eat("{").then_some(())?;
        let mut depth = 1;
        while depth > 0 {
            cursor.take_while(|c| c.is_ascii_digit() || " ,:-".contains(c));
            depth += if cursor.eat("{") { 1 } else { cursor.eat("}").then_some(-1)? };
        }
    }
    cursor.eat(",").then_some(cursor)
}

pub fn starts_group(cursor: Cursor) -> bool {
    if entries_of_map(after_words(cursor)).is_some() {
        return true;
    }
    let text = after_words(cursor).rest();
    let has_word = text.len() < cursor.rest().len();
    BRACKETS.iter().any(|(open, _)| text.starts_with(open))
        && (has_word || !text.starts_with('(') || !is_factor(text))
}

impl Parser<'_> {
    pub fn item(&mut self, generators: &mut Vec<Generator>) -> Result<()> {
        self.budget.check()?;
        let is_group = starts_group(self.cursor);
        if self.wanted == Wanted::OnePolynomial && is_group && !self.cursor.rest().starts_with('(')
        {
            return Err(self
                .cursor
                .unexpected("a polynomial")
                .hint("`parse_poly_ideal` reads a list"));
        }
        self.cursor = after_words(self.cursor);
        if let Some(entries) = entries_of_map(self.cursor) {
            self.cursor = entries;
            return self.nested(|parser| parser.items_until(")", generators));
        }
        if is_group
            && let Some((_, close)) = BRACKETS.iter().find(|(open, _)| self.cursor.eat(open))
        {
            return self.nested(|parser| parser.items_until(close, generators));
        }
        if self.cursor.is_at_end() || self.cursor.rest().starts_with([',', ';', ')', ']', '}', '>'])
        {
            return Err(self.cursor.unexpected("a generator"));
        }
        generators.push(self.generator()?);
        Ok(())
    }

    fn items_until(&mut self, close: &str, generators: &mut Vec<Generator>) -> Result<()> {
        let opened = self.cursor.line();
        skip_padding(&mut self.cursor);
        if self.cursor.eat(close) {
            return Ok(());
        }
        loop {
            self.item(generators)?;
            let line = self.cursor.line();
            skip_padding(&mut self.cursor);
            if self.cursor.eat(close) {
                return Ok(());
            }
            require!(!self.cursor.is_at_end(), "the bracket of line {opened} is never closed");
            if !(self.cursor.eat(",") || self.cursor.eat(";")) {
                return Err(
                    if self.cursor.line() > line
                        && self.cursor.rest().starts_with(char::is_alphabetic)
                    {
                        invalid!(
                            "a line ends inside brackets without `,` or `*`, \
                             so this may be one generator or two"
                        )
                    } else {
                        self.cursor.unexpected(&format!("`,` or `{close}`"))
                    },
                );
            }
            self.cursor.skip_white();
            // People and loops put a comma after each generator, the last one too.
            if self.cursor.eat(close) {
                return Ok(());
            }
            skip_padding(&mut self.cursor);
        }
    }

    /// A list without brackets, which goes on for as long as a comma follows.
    pub fn items(&mut self, generators: &mut Vec<Generator>) -> Result<()> {
        loop {
            self.cursor.skip_white();
            self.item(generators)?;
            let mut ahead = self.cursor.after_white();
            if !ahead.eat(",") {
                return Ok(());
            }
            self.cursor = ahead;
            if ahead.after_white().rest().starts_with(';') {
                self.cursor.skip_white();
                return Ok(());
            }
        }
    }

    /// The generators on one line of a plain list. Separators at its end are a table's padding.
    pub fn row(&mut self, generators: &mut Vec<Generator>) -> Result<()> {
        let is_padding = |c| " \t\"".contains(c);
        self.item(generators)?;
        loop {
            let mut ahead = self.cursor;
            let gap = ahead.take_while(|c| is_padding(c) || c == ',' || c == ';');
            let separators = gap.matches([',', ';']).count();
            let ends_statement = gap.contains(';') && self.format.is_program();
            if separators == 0
                || ends_statement
                || ahead.is_at_end()
                || ahead.rest().starts_with('\n')
            {
                return Ok(());
            }
            require!(separators == 1, "a generator is missing between two separators");
            self.cursor = ahead;
            self.item(generators)?;
        }
    }
}
