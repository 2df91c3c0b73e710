//! Parses text with errors in it, for an editor.
//!
//! The text is cut into statements, and each is parsed alone. In one that fails, the blocks are
//! treated in the same way and then blanked out, so an error costs only the innermost statement
//! around it. That one becomes `Damaged`, with the names that it declares and a guess at the rest.

mod outline;
mod salvage;

use super::ast::{Expr, ExprKind, Statement, StatementKind};
use super::layout::Tokens;
use super::parser::{END_OF_INPUT, END_OF_LINE, Graft, parse, parse_grafted};
use super::tokens::{Token, tokenize_tolerantly};
use crate::diagnostic::{Problem, Span};
use outline::Outline;
use std::ops::Range;
use std::rc::Rc;

/// Each level of blocks around an error costs another pass over its statement.
const MAX_DEPTH: usize = 12;

/// The statements of text that stands at `origin`, and its syntax errors.
pub fn parse_tolerantly(source: &str, origin: Span) -> (Vec<Statement>, Vec<Problem>) {
    let first = match parse(source, origin) {
        Ok(statements) => return (statements, Vec::new()),
        Err(problem) => problem,
    };
    let tokens = Tokens { source, lexemes: tokenize_tolerantly(source), origin };
    let mut recovery = Recovery { outline: Outline::new(&tokens), problems: Vec::new() };
    let statements = recovery.statements(0..tokens.lexemes.len(), 0);
    if recovery.problems.is_empty() {
        recovery.problems.push(*first);
    }
    (statements, recovery.problems)
}

/// Ranges are of tokens, unless they are called bytes.
struct Recovery<'a> {
    outline: Outline<'a>,
    problems: Vec<Problem>,
}

impl Recovery<'_> {
    fn statements(&mut self, range: Range<usize>, depth: usize) -> Vec<Statement> {
        let pieces = self.outline.statements(range);
        pieces.into_iter().flat_map(|piece| self.statement(piece, depth)).collect()
    }

    fn statement(&mut self, range: Range<usize>, depth: usize) -> Vec<Statement> {
        let tokens = self.outline.tokens;
        let bytes = self.outline.bytes(range.clone());
        let span = tokens.between(bytes.start, bytes.end);
        let mut text = tokens.source[bytes.clone()].to_string();
        let mut problem = match parse(&text, span) {
            Ok(statements) => return statements,
            Err(problem) => problem,
        };
        self.name_the_end(&mut problem, range.end);
        let (end, earlier) = (range.end, self.problems.len());
        let blocks = if depth < MAX_DEPTH { self.outline.blocks(range) } else { Vec::new() };
        let mut grafts: Vec<Graft> = Vec::new();
        for inside in blocks {
            let start = tokens.lexemes[inside.start - 1].range.end;
            let end = tokens.lexemes.get(inside.end).map_or(bytes.end, |next| next.range.start);
            let blank = start - bytes.start..end.min(bytes.end) - bytes.start;
            // Where no block can stand, as in `ideal{x, y}`, a short inside is no statement.
            let brace = tokens.span(inside.start - 1);
            let is_short = tokens.token(inside.end) == Some(Token::CloseBrace)
                && !text[blank.clone()].contains('\n');
            if is_short
                && problem.span.is_some_and(|span| span.range().contains(&(brace.start as usize)))
            {
                continue;
            }
            text.replace_range(blank.clone(), &" ".repeat(blank.len()));
            grafts.push((brace.start, self.statements(inside, depth + 1)));
        }
        // Braces may be no block, as in `{1, 2}`, and only the whole statement can tell.
        let mut inner = self.problems.split_off(earlier);
        let count = inner.len();
        inner.retain(|own| !overlap(own, &problem));
        let replaces_inner = inner.len() < count;
        self.problems.append(&mut inner);
        if !grafts.is_empty() {
            match parse_grafted(&text, span, &grafts) {
                Ok(statements) => {
                    self.problems.extend(replaces_inner.then_some(*problem));
                    return statements;
                }
                // The same error keeps its first wording, whose hint may quote a block.
                Err(outer) if outer.span == problem.span => {}
                Err(outer) if replaces_inner && overlap(&outer, &problem) => {}
                Err(outer) => {
                    let first = std::mem::replace(&mut problem, outer);
                    self.problems.extend(replaces_inner.then_some(*first));
                    self.name_the_end(&mut problem, end);
                }
            }
        }
        self.problems.push(*problem);
        vec![stand_in(&text, span, &grafts)]
    }

    /// A statement that is parsed alone ends before the token `end`, where the file may go on.
    fn name_the_end(&self, problem: &mut Problem, end: usize) {
        let tokens = self.outline.tokens;
        let Some(start) = problem.message.strip_suffix(END_OF_INPUT) else { return };
        let mut rest = tokens.lexemes[end..].iter();
        problem.message =
            match rest.position(|own| !matches!(own.token, Token::Newline | Token::Comment)) {
                Some(0) => format!("{start}`{}`", tokens.text(end)),
                Some(_) => format!("{start}{END_OF_LINE}"),
                None => return,
            };
    }
}

fn overlap(one: &Problem, other: &Problem) -> bool {
    one.span
        .zip(other.span)
        .is_some_and(|(one, other)| one.start < other.end && other.start < one.end)
}

fn stand_in(text: &str, span: Span, grafts: &[Graft]) -> Statement {
    let tokens = Tokens::new(text, span);
    let guess = salvage::mended(&tokens).into_iter().find_map(|mended| {
        let guess = parse_grafted(&mended, span, grafts).ok()?.pop()?;
        // A guessed heading would give false errors in the calls.
        let StatementKind::Function(function) = &guess.kind else { return Some(guess) };
        let heading = ..function.heading.range().len();
        (mended.get(heading) == text.get(heading)).then_some(guess)
    });
    let mut damaged = salvage::declarations(&tokens);
    // A function whose heading is whole can still be called.
    if let Some(Statement { kind: StatementKind::Function(function), .. }) = &guess
        && let Some(body) = function.body.as_deref()
        && text.get(function.heading.range().len()..).is_some_and(|rest| !rest.trim().is_empty())
    {
        let inside = |kind| Statement { kind, span: body.span };
        damaged.names.clear();
        damaged.guess = Some(Box::new(inside(StatementKind::Expr(body.clone()))));
        let kind = ExprKind::Block(vec![inside(StatementKind::Damaged(damaged))]);
        let mut function = (**function).clone();
        function.body = Some(Rc::new(Expr { kind, span: body.span }));
        return Statement { kind: StatementKind::Function(Rc::new(function)), span };
    }
    damaged.guess = guess.map(Box::new);
    Statement { kind: StatementKind::Damaged(damaged), span }
}
