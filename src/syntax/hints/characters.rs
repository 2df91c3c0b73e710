//! Characters that have a meaning only in other languages.

use crate::diagnostic::Problem;
use crate::syntax::correction::{Correction, Hint, MAX_QUOTED};
use crate::syntax::layout::{Tokens, ends_operand};
use crate::syntax::tokens::Token;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const QUOTES: [char; 6] = ['\'', '“', '”', '‘', '’', '`'];

pub fn unknown_character(tokens: &Tokens, index: usize) -> Box<Problem> {
    let character = tokens.text(index).chars().next().unwrap_or_default();
    let shown = if character.is_ascii_graphic() {
        character.to_string()
    } else {
        character.escape_debug().to_string()
    };
    Problem::syntax(tokens.span(index), format!("the character `{shown}` has no meaning here"))
        .helped(hint(tokens, index, character))
}

fn hint(tokens: &Tokens, index: usize, character: char) -> Option<Hint> {
    let start = tokens.lexemes[index].range.start;
    let rest = tokens.source[start..].lines().next()?;
    let replace = |length: usize, code: &str| -> Hint {
        Correction::new(tokens.between(start, start + length), code).into()
    };
    let connective = |word: &str| {
        let padding = if tokens.is_glued(index) || !rest[2..].starts_with(' ') { " " } else { "" };
        replace(2, &format!("{padding}{word}{padding}"))
    };
    let follows_operand = tokens.previous(index).is_some_and(ends_operand);
    Some(match character {
        '&' if rest.starts_with("&&") => connective("and"),
        '|' if rest.starts_with("||") => connective("or"),
        '&' => "conditions are joined by `and`; ideals and sets meet in `intersect(a, b)`".into(),
        '|' => "conditions are joined by `or`, and lists and strings by `+`; a pipe is `|>`".into(),
        '!' if follows_operand => {
            let first = tokens.operand_start(index - 1)?;
            let code = format!("factorial({})", tokens.quote(first, index - 1)?);
            tokens.replace(first, index, code).into()
        }
        '!' => replace(1, "not "),
        '?' => documentation(tokens, index),
        '\\' | '$' => "`parse_ideal(S, r\"…\")` reads LaTeX".into(),
        _ if QUOTES.contains(&character) => match quoted(rest).filter(|_| !follows_operand) {
            Some((length, text)) => replace(length, &format!("\"{text}\"")),
            None => "strings stand in straight double quotes".into(),
        },
        _ if follows_operand && is_script(character) => {
            let length = rest.find(|c| !is_script(c)).unwrap_or(rest.len());
            replace(length, &plain_scripts(&rest[..length]))
        }
        _ => return None,
    })
}

/// For `?betti` and `betti?`.
fn documentation(tokens: &Tokens, index: usize) -> Hint {
    let name = if tokens.starts_statement(index) { index + 1 } else { index - 1 };
    if tokens.is(name, Token::Name) && tokens.starts_statement(name.min(index)) {
        return super::how_to_look_up(tokens.text(name)).into();
    }
    "a choice is written `if c { a } else { b }`".into()
}

/// The length of the string in foreign quotes that starts the text, and what it holds.
fn quoted(text: &str) -> Option<(usize, &str)> {
    let inside = text.strip_prefix(QUOTES)?;
    let (content, after) = inside.split_once(QUOTES)?;
    let is_plain = content.len() <= MAX_QUOTED && !content.contains(['"', '{', '}', '\\']);
    is_plain.then_some((text.len() - after.len(), content))
}

fn is_script(character: char) -> bool {
    SUBSCRIPTS.contains(character) || SUPERSCRIPTS.contains(character)
}

/// `₁²` is `1^2`.
fn plain_scripts(scripts: &str) -> String {
    let mut plain = String::new();
    for character in scripts.chars().take(MAX_QUOTED) {
        let digit_in = |digits: &str| digits.chars().position(|digit| digit == character);
        if digit_in(SUPERSCRIPTS).is_some() && !plain.contains('^') {
            plain.push('^');
        }
        plain
            .extend(digit_in(SUBSCRIPTS).or(digit_in(SUPERSCRIPTS)).map(|digit| digit.to_string()));
    }
    plain
}
