//! Decides the format of an ideal's text, from marks that only that format has.

use super::declaration::starts_with_field;
use super::{matrix, msolve};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A list, with or without brackets, or one generator a line.
    Plain,
    Latex,
    Macaulay2,
    Singular,
    Cocoa,
    Monos,
    Msolve,
    /// The exponent matrix of 4ti2.
    Matrix,
}

/// The words with which Singular declares a name.
const SINGULAR_TYPES: &[&str] =
    &["ideal", "poly", "int", "bigint", "intvec", "string", "number", "def", "qring"];

impl Format {
    /// The text has no comments.
    pub fn of(text: &str) -> Format {
        if matrix::is_matrix(text) {
            Format::Matrix
        } else if msolve::is_msolve(text) {
            Format::Msolve
        } else if text.contains(['\\', '$', '&', '~']) {
            Format::Latex
        } else {
            text.split([';', '\n']).find_map(Format::of_statement).unwrap_or(Format::Plain)
        }
    }

    fn of_statement(statement: &str) -> Option<Format> {
        let mut words = statement.split_whitespace();
        let first = words.next()?;
        let is_named = words.next().is_some_and(|name| name.starts_with(char::is_alphabetic));
        let value = statement.split_once('=').map(|(_, value)| value.trim_start());
        if first == "vars" && is_named || first.starts_with("(monomial-ideal-with-order") {
            Some(Format::Monos)
        } else if first == "Use"
            || statement.contains("::=")
            || first == "use" && statement.contains('[')
        {
            Some(Format::Cocoa)
        } else if first == "ring" && is_named {
            // tsi's own `ring S = QQ[x, y]` goes with a plain list.
            Some(if value.is_some_and(starts_with_field) {
                Format::Plain
            } else {
                Format::Singular
            })
        } else if first == "LIB" || SINGULAR_TYPES.contains(&first) && is_named && value.is_some() {
            Some(Format::Singular)
        } else {
            value.is_some_and(starts_with_field).then_some(Format::Macaulay2)
        }
    }

    /// Whether it is written for a program to read, and not for a person.
    pub fn is_program(self) -> bool {
        !matches!(self, Format::Plain | Format::Latex)
    }
}
