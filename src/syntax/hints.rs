//! Recognises the habits of other languages, and says how tsi spells the same thing.

use super::layout::{Tokens, ends_operand};
use super::split_subscript;
use super::tokens::Token;
use crate::diagnostic::{Outcome, Problem};

/// Words of other languages, at or just before the place where a parse fails.
const FOREIGN_WORDS: &[(&str, &str)] = &[
    ("import", "write `use \"file.tsi\"`; the library needs no import"),
    ("loadPackage", "write `use macaulay2`"),
    ("needsPackage", "write `use macaulay2`"),
    ("from", "a loop is written `for i in 1..n { … }`"),
    ("is", "write `==`"),
    ("lambda", "a lambda is written `x => …`"),
    ("elif", "write `else if`"),
    ("append", "write `xs += [x]`"),
];

/// Refuses what is never meant, even where the grammar would take it.
pub fn screen(tokens: &Tokens) -> Outcome<()> {
    let mut in_ring = false;
    for (index, lexeme) in tokens.lexemes.iter().enumerate() {
        let (text, previous) = (tokens.text(index), tokens.previous(index));
        let refuse = |message: &str, hint: &str| {
            Err(Problem::syntax(tokens.span(index), message).hint(hint))
        };
        match lexeme.token {
            Token::Ring => in_ring = true,
            Token::Semicolon | Token::CloseBracket | Token::Greater => in_ring = false,
            Token::Decimal if previous != Some(Token::Dot) => {
                return refuse(
                    "there are no floating-point numbers",
                    &format!("write `{}`", as_fraction(text)),
                );
            }
            Token::Comment if is_length_operator(tokens, index) => {
                let name: String =
                    text[1..].chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
                let hint = format!("write `len({name})`; for a comment, put a space after `#`");
                return refuse("expected an expression, found `#`", &hint);
            }
            Token::Comment if is_index_operator(tokens, index) => {
                let hint = format!(
                    "write `{}[…]`; for a comment, put a space before `#`",
                    tokens.text(index - 1)
                );
                return refuse("`#` does not index a list", &hint);
            }
            Token::Minus if is_dashed_comment(tokens, index) => {
                return refuse("`--` does not start a comment", "comments start with `#`");
            }
            Token::Name if text == "ZZ" && tokens.token(index + 1) == Some(Token::Slash) => {
                let prime = tokens.text(
                    index + 2 + usize::from(tokens.token(index + 2) == Some(Token::OpenParen)),
                );
                return refuse(
                    "finite fields are not written with `ZZ`",
                    &format!("write `GF({prime})`"),
                );
            }
            Token::Name if !in_ring && declares_ring(tokens, index) => {
                let named = index >= 2 && previous == Some(Token::Assign);
                let rest = tokens.source[lexeme.range.start..]
                    .split(['\n', ';', '#'])
                    .next()
                    .unwrap_or_default();
                let rest: String = rest.trim_end().chars().take(80).collect();
                let hint = format!(
                    "write `ring {} = {rest}`",
                    if named { tokens.text(index - 2) } else { "S" }
                );
                return refuse("a ring is declared by a `ring` statement", &hint);
            }
            Token::Unknown => return Err(unknown_character(tokens, index)),
            _ => {}
        }
    }
    Ok(())
}

fn as_fraction(decimal: &str) -> String {
    let (whole, places) = decimal.split_once('.').unwrap_or((decimal, ""));
    let parts = format!("{whole}{places}")
        .parse::<u128>()
        .ok()
        .zip(10u128.checked_pow(places.len() as u32));
    match parts {
        Some((numerator, denominator)) => {
            num_rational::Ratio::new(numerator, denominator).to_string()
        }
        None => "a fraction".to_string(),
    }
}

fn is_length_operator(tokens: &Tokens, index: usize) -> bool {
    use Token::*;
    let due = |token: Token| {
        let closes_declaration = token == Greater
            && tokens.source[..tokens.lexemes[index].range.start]
                .rsplit('\n')
                .next()
                .is_some_and(|line| ["ring ", "module "].iter().any(|word| line.contains(word)));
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

fn unknown_character(tokens: &Tokens, index: usize) -> Box<Problem> {
    let character = tokens.text(index).chars().next().unwrap_or_default();
    let hint = match character {
        '&' => Some("write `and`"),
        '|' => Some("write `or`, or `|>` for a pipe"),
        '!' => Some("write `not`, `!=` or `factorial(n)`"),
        '\'' | '“' | '”' | '‘' | '’' | '`' => {
            Some("strings stand in straight double quotes")
        }
        '₀'..='₉' | '²' | '³' | '¹' | '⁰'..='⁹' => {
            Some("write `x1^2` for x₁², or pass the text to `parse_ideal`")
        }
        '\\' | '$' => Some("`parse_ideal(S, r\"…\")` reads LaTeX"),
        _ => None,
    };
    let shown = if character.is_ascii_graphic() {
        character.to_string()
    } else {
        character.escape_debug().to_string()
    };
    let message = format!("the character `{}` has no meaning here", shown);
    Problem::syntax(tokens.span(index), message).maybe_hint(hint.map(String::from))
}

/// A hint for a parse that failed at this token.
pub fn after_failure(tokens: &Tokens, index: usize) -> Option<String> {
    let (token, previous) = (tokens.token(index)?, tokens.previous(index));
    let (text, before) = (tokens.text(index), tokens.text(index.wrapping_sub(1)));
    if let Some((_, hint)) =
        [text, before].iter().find_map(|word| FOREIGN_WORDS.iter().find(|entry| entry.0 == *word))
    {
        return Some(hint.to_string());
    }
    Some(match (previous, token) {
        (Some(Token::Name), Token::Quote) if before == "f" => {
            "every string interpolates: drop the `f`".into()
        }
        (_, Token::Colon) => match enclosing(tokens, index).and_then(|open| tokens.token(open)) {
            Some(Token::OpenBracket) => "a slice is written `xs[a..b]` or `drop(xs, a)`".into(),
            Some(Token::OpenParen) => return None,
            _ => {
                "a body stands in braces; a map is `dict([(key, value)])`; `I : J` is `colon(I, J)`"
                    .into()
            }
        },
        (_, Token::Comma) if tokens.token(index.wrapping_sub(2)) == Some(Token::For) => {
            "a pair stands in brackets: `for (a, b) in …`".into()
        }
        (Some(Token::Name), Token::Name)
            if tokens.token(index + 1) == Some(Token::Name) && before.len() > 2 =>
        {
            format!("calls need brackets: write `{before}({text}({}))`", tokens.text(index + 1))
        }
        (Some(Token::Star), Token::Star) => {
            format!("write `{}^{}`", tokens.text(index.wrapping_sub(2)), tokens.text(index + 1))
        }
        (_, Token::Comma)
            if enclosing(tokens, index)
                .is_some_and(|open| tokens.token(open) == Some(Token::OpenBrace)) =>
        {
            let open = enclosing(tokens, index)?;
            let rest = &tokens.source[tokens.lexemes[open].range.end..];
            let items = rest
                .split_once('}')
                .map(|parts| parts.0)
                .filter(|items| items.len() < 40 && !items.contains(['{', '\n']));
            format!("a list is written `[{0}]`, and a set `set([{0}])`", items.unwrap_or("…"))
        }
        (_, Token::Name) if text == "then" || text == "do" => {
            "the body stands in braces: `if c { … } else { … }`".into()
        }
        (Some(Token::Name), Token::Name) if matches!(before, "def" | "function") => {
            "functions start with `fn`".into()
        }
        (Some(Token::Name), Token::Name | Token::Integer | Token::Quote)
            if before.len() > 2 && split_subscript(before).is_none() =>
        {
            format!(
                "a call needs brackets: write `{before}({})`",
                if token == Token::Quote { "…" } else { text }
            )
        }
        (Some(Token::Name | Token::Integer), Token::Name) => format!("write `{before}*{text}`"),
        (Some(Token::CloseParen | Token::CloseBracket), Token::Name) => {
            "a product needs `*`".into()
        }
        (_, Token::Assign) => "`==` compares, and `name: value` names an argument".into(),
        (_, Token::Arrow) => "a lambda is written `x => …`".into(),
        (Some(Token::Slashes), _) | (_, Token::Slashes) => "comments start with `#`".into(),
        (Some(Token::Dot), Token::Name) => {
            format!("there are no methods: write `{text}(x)` or `x |> {text}`")
        }
        _ if token.is_keyword() && !previous.is_some_and(ends_operand) => {
            format!("`{text}` is a keyword, and cannot be a name")
        }
        _ => return None,
    })
}

fn enclosing(tokens: &Tokens, index: usize) -> Option<usize> {
    let mut depth = 0;
    (0..index).rev().find(|&earlier| {
        let token = tokens.lexemes[earlier].token;
        depth += i32::from(token.closes()) - i32::from(token.opens());
        depth < 0
    })
}
