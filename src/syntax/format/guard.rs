//! The last check: the formatted text has the tree and the comments of its source.

use super::ORIGIN;
use crate::diagnostic::{Outcome, Problem};
use crate::syntax::ast::Statement;
use crate::syntax::tokens::{Token, tokenize};
use std::fmt::Write;

pub fn compare(source: &str, program: &[Statement], formatted: &str) -> Outcome<()> {
    let refusal = |statement: Option<&Statement>| {
        let message = "this cannot be formatted without changing what it means";
        Problem::syntax(statement.map_or(ORIGIN, |statement| statement.span), message)
            .hint("nothing was changed; if it has a comment, move that to a line of its own above")
    };
    let after = crate::syntax::parse(formatted, ORIGIN).map_err(|problem| {
        refusal(None)
            .hint(format!("nothing was changed; the result is refused: {}", problem.message))
    })?;
    let differs = |&index: &usize| program.get(index).map(shape) != after.get(index).map(shape);
    match (0..program.len().max(after.len())).find(differs) {
        Some(index) => Err(refusal(program.get(index))),
        None if comments(source).ne(comments(formatted)) => Err(refusal(None)),
        None => Ok(()),
    }
}

fn comments(source: &str) -> impl Iterator<Item = &str> {
    let lexemes = tokenize(source).into_iter().filter(|lexeme| lexeme.token == Token::Comment);
    lexemes.map(|lexeme| source[lexeme.range].trim_end())
}

/// The derived `Debug` form without its spans, so that a new kind of node is compared too.
fn shape(statement: &Statement) -> String {
    let mut shape = WithoutSpans(String::new());
    let _ = write!(shape, "{statement:?}");
    shape.0
}

struct WithoutSpans(String);

impl Write for WithoutSpans {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        let is_position = self.0.ends_with(", start: ") || self.0.ends_with(", end: ");
        if !(is_position && piece.bytes().all(|byte| byte.is_ascii_digit())) {
            self.0.push_str(piece);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(source: &str, formatted: &str) -> bool {
        compare(source, &crate::syntax::parse(source, ORIGIN).unwrap(), formatted).is_ok()
    }

    #[test]
    fn only_a_change_of_layout_is_accepted() {
        assert!(accepts("f( a,b ) ;c # d ", "f(a, b)\nc  # d\n"));
        for (source, changed) in [
            ("a\n- b", "a\n-b"),
            ("(a + b)*c", "a + b*c"),
            ("a; b", "a"),
            ("a", "a; b"),
            ("a # b", "a"),
            ("a; #b", "a #b"),
            ("\", end: 1\"", "\", end: 2\""),
            ("f(a)", "f(a"),
        ] {
            assert!(!accepts(source, changed), "{source}");
        }
    }
}
