//! Reads calls as other systems spell them: `betti res I` and `I_*`.
//!
//! What these should be in tsi depends on types. So they go into the tree, and the checker refuses
//! them with a correction that it has checked.

use crate::syntax::ast::{Expr, ExprKind, Name, StatementKind};
use crate::syntax::layout::Tokens;
use crate::syntax::tokens::Token;

/// How many foreign calls may stand in the argument of another.
const MAX_NESTED: usize = 4;

/// The foreign call at the token where a parse failed.
pub fn foreign_call(tokens: &Tokens, index: usize) -> Option<Expr> {
    all_generators(tokens, index).or_else(|| unbracketed(tokens, index.checked_sub(1)?))
}

/// Whether this token is the star of `I_*`.
pub fn is_star_subscript(tokens: &Tokens, index: usize) -> bool {
    tokens.is(index, Token::Star)
        && tokens.is_glued(index)
        && tokens.previous(index) == Some(Token::Name)
        && tokens.text(index - 1).ends_with('_')
}

fn all_generators(tokens: &Tokens, index: usize) -> Option<Expr> {
    let is_code = |&at: &usize| !matches!(tokens.token(at), Some(Token::Newline | Token::Comment));
    let star = (0..index).rev().find(is_code).filter(|&star| is_star_subscript(tokens, star))?;
    let kind = ExprKind::Name(tokens.quote(star - 1, star)?.into());
    Some(Expr { kind, span: tokens.stretch(star - 1, star) })
}

/// A name and what follows it with only a space between.
fn unbracketed(tokens: &Tokens, name: usize) -> Option<Expr> {
    use Token::*;
    if !tokens.is(name, Name) || super::failure::is_foreign_word(tokens.text(name)) {
        return None;
    }
    if tokens.text(name) == "f" && tokens.is(name + 1, Quote) {
        return None;
    }
    let takes_whole_formula = tokens.text(name) == "print";
    let end = tokens.scan(name + 1, |index| {
        let token = tokens.lexemes[index].token;
        let binds_looser = token.is_binary_operator() && !matches!(token, Caret | Slash);
        tokens.ends_statement(index)
            || matches!(token, Comma | OpenBrace | For | If | Assign)
            || binds_looser && !takes_whole_formula
    });
    let last = end.checked_sub(1).filter(|&last| last > name && !tokens.is(end, Assign))?;
    let argument = expression(tokens, name + 1, last)?;
    let kind = ExprKind::ForeignCall(name_at(tokens, name), vec![argument]);
    Some(Expr { kind, span: tokens.stretch(name, last) })
}

fn name_at(tokens: &Tokens, index: usize) -> Name {
    Name { text: tokens.text(index).into(), span: tokens.span(index) }
}

fn expression(tokens: &Tokens, first: usize, last: usize) -> Option<Expr> {
    let text = tokens.quote(first, last)?;
    // Each word is read again for every word before it.
    let is_pair = |&at: &usize| tokens.is(at, Token::Name) && tokens.is(at + 1, Token::Name);
    if (first..last).filter(is_pair).count() > MAX_NESTED {
        return None;
    }
    match crate::syntax::parse(text, tokens.stretch(first, last)).ok()?.pop()?.kind {
        StatementKind::Expr(expr) => Some(expr),
        _ => None,
    }
}
