//! What can be made of a statement with a syntax error.

use super::outline::{Outline, closer_of};
use crate::syntax::ast::{Damaged, Role};
use crate::syntax::layout::Tokens;
use crate::syntax::stem_of;
use crate::syntax::tokens::Token;

/// Texts that a statement being typed may be on its way to, the likeliest first. Every token
/// keeps its position, and `_` stands for what is missing.
pub fn mended(tokens: &Tokens) -> Vec<String> {
    let outline = Outline::new(tokens);
    let mut text = tokens.source.to_string();
    let mut closers = Vec::new();
    for (index, lexeme) in tokens.lexemes.iter().enumerate() {
        let next = tokens.token(index + 1);
        let end = lexeme.range.end;
        let wants_operand = lexeme.token.continues_line() || lexeme.token == Token::Colon;
        match lexeme.token {
            Token::Dot if !matches!(next, Some(Token::Name | Token::Integer)) => {
                text.replace_range(lexeme.range.clone(), " ");
            }
            // A `_` after one of these words would join it.
            Token::If | Token::And | Token::Or if next.is_some_and(Token::closes) => {
                text.replace_range(lexeme.range.clone(), &" ".repeat(lexeme.range.len()));
            }
            Token::For
                if tokens.previous(index) == Some(Token::OpenBracket)
                    && text[..lexeme.range.start].ends_with(' ') =>
            {
                let gap = tokens.lexemes[index - 1].range.end..lexeme.range.start;
                text.replace_range(gap.clone(), &format!("0{}", " ".repeat(gap.len() - 1)));
            }
            token if token.opens() && outline.closers[index].is_none() => {
                let is_in_string = tokens.previous(index) == Some(Token::Text);
                closers.push(if is_in_string { Some("}\"") } else { closer_of(token).symbol() });
            }
            _ if wants_operand && next.is_none() => text.push('_'),
            _ if wants_operand
                && next.is_some_and(|next| next.closes() || next == Token::Comma)
                && text[end..].starts_with(' ') =>
            {
                text.replace_range(end..end + 1, "_");
            }
            _ => {}
        }
    }
    text.extend(closers.into_iter().rev().flatten());
    let mut texts = vec![text.clone(), text + " {}"];
    // A function's heading alone.
    let mut index = 0;
    while tokens.token(0) == Some(Token::Fn) && index < tokens.lexemes.len() {
        if matches!(tokens.token(index), Some(Token::Assign | Token::OpenBrace)) {
            let (heading, rest) = tokens.source.split_at(tokens.lexemes[index].range.start);
            texts.push(format!("{heading}{{{}}}", " ".repeat(rest.len() - 1)));
            break;
        }
        index = outline.closers[index].unwrap_or(index) + 1;
    }
    texts
}

/// The names that the statement seems to declare.
pub fn declarations(tokens: &Tokens) -> Damaged {
    let all = 0..tokens.lexemes.len();
    let equals = all.clone().find(|&index| tokens.token(index) == Some(Token::Assign));
    let is_name = |index: &usize| tokens.token(*index) == Some(Token::Name);
    let role = |index: usize| {
        use Token::*;
        let is_left = equals.map_or(index == 1, |equals| index < equals);
        match tokens.token(0)? {
            Let | Var => {
                let is_annotation = || (0..index).any(|own| tokens.token(own) == Some(Colon));
                (is_left && !is_annotation()).then_some(Role::Value)
            }
            Fn if index == 1 => Some(Role::Hoisted),
            Native if index == 2 => Some(Role::Hoisted),
            Rule | Module if index == 1 => Some(Role::Value),
            Ring if index == 1 => Some(Role::Ring),
            Ring | Module => matches!(tokens.previous(index)?, OpenBracket | Less | Comma)
                .then_some(Role::Family),
            Name if tokens.declares_type(0) && index == 1 => Some(Role::Type),
            Name if tokens.declares_type(0) => {
                matches!(tokens.previous(index)?, Assign | Bar).then_some(Role::Hoisted)
            }
            // `R = QQ[x, y]`, without its keyword.
            Name if equals == Some(1) && matches!(tokens.text(2), "QQ" | "ZZ" | "GF") => {
                let is_listed = matches!(tokens.previous(index), Some(OpenBracket | Comma));
                if index == 0 { Some(Role::Ring) } else { is_listed.then_some(Role::Family) }
            }
            _ => None,
        }
    };
    let names = all.filter(is_name).filter_map(|index| {
        let (name, role) = (tokens.text(index), role(index)?);
        Some((if role == Role::Family { stem_of(name) } else { name }.into(), role))
    });
    Damaged { guess: None, names: names.collect(), is_import: tokens.token(0) == Some(Token::Use) }
}
