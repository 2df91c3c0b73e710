//! Recognises the habits of other languages, and says how tsi spells the same thing.

mod characters;
mod failure;
mod foreign_calls;
mod reading;
mod rings;

pub use failure::after_failure;
pub use foreign_calls::{foreign_call, is_star_subscript};

use super::correction::{Correction, Hint};
use super::layout::Tokens;
use super::tokens::Token;
use crate::diagnostic::{Outcome, Problem, Span};

/// Refuses what is never meant, even where the grammar would take it.
pub fn screen(tokens: &Tokens) -> Outcome<()> {
    let mut in_ring = false;
    let mut in_type = false;
    for (index, lexeme) in tokens.lexemes.iter().enumerate() {
        let refuse = |message: &str, hint: Hint| {
            Err(Problem::syntax(tokens.span(index), message).helped(Some(hint)))
        };
        in_type = tokens.declares_type(index) || in_type && !starts_other_code(tokens, index);
        match lexeme.token {
            Token::Bar if !in_type => return Err(characters::unknown_character(tokens, index)),
            Token::Ring => in_ring = true,
            Token::Semicolon | Token::CloseBracket | Token::Greater => in_ring = false,
            Token::Decimal if tokens.previous(index) != Some(Token::Dot) => {
                return refuse("there are no floating-point numbers", fraction(tokens, index));
            }
            Token::Comment if !in_type && is_length_operator(tokens, index) => {
                return refuse("expected an expression, found `#`", length(tokens, index));
            }
            Token::Comment if is_index_operator(tokens, index) => {
                return refuse("`#` does not index a list", indexing(tokens, index));
            }
            Token::Minus if is_dashed_comment(tokens, index) => {
                return refuse("`--` does not start a comment", "comments start with `#`".into());
            }
            Token::Name if tokens.text(index) == "ZZ" && tokens.is(index + 1, Token::Slash) => {
                let hint = rings::macaulay2(tokens, index);
                return refuse("finite fields are not written with `ZZ`", hint);
            }
            Token::Name if !in_ring && declares_ring(tokens, index) => {
                let hint = rings::macaulay2(tokens, index);
                return refuse("a ring is declared by a `ring` statement", hint);
            }
            Token::Unknown => return Err(characters::unknown_character(tokens, index)),
            _ => {}
        }
    }
    Ok(())
}

/// Whether this token cannot belong to a `type` declaration that stands before it.
fn starts_other_code(tokens: &Tokens, index: usize) -> bool {
    use Token::*;
    let token = tokens.lexemes[index].token;
    !matches!(
        token,
        Name | Assign
            | Bar
            | Comma
            | Colon
            | Fn
            | Arrow
            | OpenParen
            | CloseParen
            | Less
            | Greater
            | AtLeast
            | Newline
            | Comment
    )
}

fn how_to_look_up(name: &str) -> String {
    format!("type `:doc {name}` in the REPL, or `tsi doc {name}` in a shell")
}

/// For Macaulay2's `#name`.
pub fn length_of(name: &str, span: Span) -> Correction {
    Correction::new(span, format!("len({name})")).noting("for a comment, put a space after `#`")
}

/// The word that is glued to the `#` of a comment, and the rest of the comment.
fn split_comment(comment: &str) -> (&str, &str) {
    let text = &comment[1..];
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

fn length(tokens: &Tokens, index: usize) -> Hint {
    let (name, rest) = split_comment(tokens.text(index));
    if rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || "([#".contains(c)) {
        return "a length is written `len(xs)`; for a comment, put a space after `#`".into();
    }
    let start = tokens.lexemes[index].range.start;
    length_of(name, tokens.between(start, start + 1 + name.len())).into()
}

fn indexing(tokens: &Tokens, index: usize) -> Hint {
    let (position, _) = split_comment(tokens.text(index));
    let start = tokens.lexemes[index - 1].range.start;
    let end = tokens.lexemes[index].range.start + 1 + position.len();
    Correction::new(tokens.between(start, end), format!("{}[{position}]", tokens.text(index - 1)))
        .noting("for a comment, put a space before `#`")
        .into()
}

fn fraction(tokens: &Tokens, index: usize) -> Hint {
    use Token::*;
    let has_exponent = tokens.is(index + 1, Name) && tokens.text(index + 1).starts_with(['e', 'E']);
    let Some(code) = as_fraction(tokens.text(index)).filter(|_| !has_exponent) else {
        return "a number is an integer or a fraction, as in `3/2` or `1/10^9`".into();
    };
    let is_torn = matches!(tokens.previous(index), Some(Slash | Slashes | Percent | Caret))
        || tokens.is(index + 1, Caret);
    let code = if is_torn && code.contains('/') { format!("({code})") } else { code };
    tokens.replace(index, index, code).into()
}

fn as_fraction(decimal: &str) -> Option<String> {
    let (whole, places) = decimal.split_once('.')?;
    let numerator = format!("{whole}{places}").parse::<u128>().ok()?;
    let denominator = 10u128.checked_pow(places.len() as u32)?;
    Some(num_rational::Ratio::new(numerator, denominator).to_string())
}

fn is_length_operator(tokens: &Tokens, index: usize) -> bool {
    use Token::*;
    let due = |token: Token| {
        let closes_declaration = token == Greater
            && tokens.lexemes[..index]
                .iter()
                .rev()
                .map(|lexeme| lexeme.token)
                .take_while(|own| *own != Newline)
                .any(|own| matches!(own, Ring | Module));
        token.continues_line() && !closes_declaration
            || matches!(
                token,
                OpenParen | OpenBracket | Comma | Colon | Assert | If | While | Match | Not
            )
    };
    tokens.text(index)[1..].starts_with(char::is_alphabetic)
        && tokens.previous(index).is_some_and(due)
}

/// As in `l#0` or `l#i`.
fn is_index_operator(tokens: &Tokens, index: usize) -> bool {
    let word = tokens.text(index)[1..].split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
    tokens.previous(index) == Some(Token::Name)
        && tokens.lexemes[index - 1].range.end == tokens.lexemes[index].range.start
        && (word.len() == 1 || word.parse::<u64>().is_ok())
}

fn is_dashed_comment(tokens: &Tokens, index: usize) -> bool {
    let Some(after) = tokens.source[tokens.lexemes[index].range.start..].strip_prefix("--") else {
        return false;
    };
    let starts_line = matches!(tokens.previous(index), None | Some(Token::Newline));
    let worded = after.trim_start_matches([' ', '\t']).starts_with(char::is_alphabetic);
    after.starts_with([' ', '\t']) && (worded || starts_line)
        || starts_line && (worded || after.starts_with(['-', '\n']))
}

fn declares_ring(tokens: &Tokens, index: usize) -> bool {
    let bracket = |index| matches!(tokens.token(index), Some(Token::OpenBracket | Token::Less));
    match tokens.text(index) {
        "QQ" => bracket(index + 1) && tokens.token(index + 2) == Some(Token::Name),
        "GF" => tokens.token(index + 3) == Some(Token::CloseParen) && bracket(index + 4),
        _ => false,
    }
}
