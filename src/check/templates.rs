//! Fills a piece of code with the user's own expressions, as a tree to check and as text to show.

use crate::diagnostic::Span;
use crate::syntax::ast::{Expr, ExprKind, StatementKind};
use crate::syntax::tokens::{Token, tokenize};

/// An expression that a hint may propose.
#[derive(Clone)]
pub struct Code {
    pub expr: Expr,
    pub text: String,
    pub note: Option<&'static str>,
}

impl Code {
    /// The text, in brackets if an operator beside it could take a part of it.
    pub fn as_operand(&self) -> String {
        let mut depth = 0;
        let is_loose = tokenize(&self.text).iter().any(|lexeme| {
            let token = lexeme.token;
            depth += i32::from(token.opens()) - i32::from(token.closes());
            depth == 0
                && (token.is_binary_operator() || matches!(token, Token::Not | Token::FatArrow))
        });
        if is_loose { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// A name in a template, and what takes its place.
pub struct Filling<'a> {
    pub name: &'a str,
    pub code: &'a Code,
}

pub fn fill(template: &str, fillings: &[Filling]) -> Option<Code> {
    let statement = crate::syntax::parse(template, Span::default()).ok()?.pop()?;
    let StatementKind::Expr(mut expr) = statement.kind else { return None };
    fill_tree(&mut expr, fillings);
    let note = fillings.iter().find_map(|filling| filling.code.note);
    Some(Code { expr, text: fill_text(template, fillings), note })
}

fn find<'a>(fillings: &[Filling<'a>], name: &str) -> Option<&'a Code> {
    fillings.iter().find(|filling| filling.name == name).map(|filling| filling.code)
}

fn fill_tree(expr: &mut Expr, fillings: &[Filling]) {
    let parts: Vec<&mut Expr> = match &mut expr.kind {
        ExprKind::Name(name) => {
            if let Some(code) = find(fillings, name) {
                *expr = code.expr.clone();
            }
            return;
        }
        ExprKind::List(items) => items.iter_mut().collect(),
        ExprKind::Call(callee, arguments) => {
            let values = arguments.iter_mut().map(|argument| &mut argument.value);
            values.chain([&mut **callee]).collect()
        }
        ExprKind::Index(target, index) => vec![target, index],
        ExprKind::Negate(inner) => vec![inner],
        ExprKind::Chain(first, steps) => {
            steps.iter_mut().map(|(_, operand)| operand).chain([&mut **first]).collect()
        }
        _ => Vec::new(),
    };
    for part in parts {
        fill_tree(part, fillings);
    }
}

fn fill_text(template: &str, fillings: &[Filling]) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for lexeme in tokenize(template) {
        let range = lexeme.range;
        let Some(code) = find(fillings, &template[range.clone()]) else { continue };
        let is_whole_item = template[..range.start].trim_end().ends_with(['(', '[', ','])
            && template[range.end..].starts_with([')', ']', ',']);
        text += &template[copied..range.start];
        text += &if is_whole_item { code.text.clone() } else { code.as_operand() };
        copied = range.end;
    }
    text + &template[copied..]
}
