//! Lays a program out in the one style.
//!
//! The grammar's pairs become a tree that keeps every word and comment (`tree`). The style
//! (`statements`, `formulas`, `brackets`) turns it into text with groups of possible line breaks
//! (`document`), and `printer` breaks the groups that do not fit. Last, `guard` reads the result
//! again and refuses it unless it is the same program.

mod brackets;
mod document;
mod formulas;
mod guard;
mod printer;
mod statements;
mod tree;
mod writer;

use crate::diagnostic::{Outcome, Span};

/// The text of a file in the one style. It recurses as deeply as the parser does.
pub fn format(source: &str, file: u32) -> Outcome<String> {
    format_as_library(source).map_err(|mut problem| {
        problem.span = problem.span.map(|span| Span { file, ..span });
        problem
    })
}

/// Any text is read as a file of the library, so that it may declare a `native fn`.
const ORIGIN: Span = Span { file: Span::LIBRARY, start: 0, end: 0 };

fn format_as_library(source: &str) -> Outcome<String> {
    let program = super::parse(source, ORIGIN)?;
    let text = super::layout::lay_out(&super::Tokens::new(source, ORIGIN))?;
    let (root, words) = tree::read(source, &text)?;
    let mut writer = writer::Writer::new(&words);
    writer.program(&root);
    let formatted = printer::print(&writer.out.finish());
    if formatted != source {
        guard::compare(source, &program, &formatted)?;
    }
    Ok(formatted)
}
