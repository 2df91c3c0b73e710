//! Hints for the place where a parse has failed.

use super::foreign_calls::is_star_subscript;
use super::rings;
use crate::syntax::correction::Hint;
use crate::syntax::layout::{Tokens, ends_operand};
use crate::syntax::tokens::Token::{self, *};

/// Words of other languages, and the advice for them.
const FOREIGN_WORDS: &[(&str, &str)] = &[
    ("import using LIB", "the library needs no import; a file comes in by `use \"file.tsi\"`"),
    ("loadPackage needsPackage", "the packages' names come in by `use macaulay2`"),
    ("from to", "a loop is written `for i in 1..n { … }`"),
    ("then do end", "a body stands in braces, as in `if c { … } else { … }`"),
    ("def function proc", "a function is written `fn f(n: Int) -> Int { … }`"),
    ("lambda", "a lambda is written `x => …`"),
    ("is", "values are compared by `==` and `!=`"),
    ("elif elseif", "a further branch starts with `else if`"),
    ("mod div", "the remainder is `a % b`, and the quotient `a // b`"),
];

/// Words that start a declaration where tsi has `let`.
const DECLARING: &[&str] = &["int", "bigint", "number", "poly", "string", "const", "local", "val"];

fn advice_for(word: &str) -> Option<&'static str> {
    let entry = FOREIGN_WORDS.iter().find(|(words, _)| words.split(' ').any(|own| own == word));
    entry.map(|(_, advice)| *advice)
}

pub fn is_foreign_word(word: &str) -> bool {
    advice_for(word).is_some() || matches!(word, "help" | "viewHelp")
}

/// A hint for a parse that failed at this token.
pub fn after_failure(tokens: &Tokens, index: usize) -> Option<Hint> {
    if tokens.is(index.wrapping_sub(2), Ring) && tokens.ends_statement(index) {
        return Some("`ring` only declares; the ring of a value is `ring_of(I)`".into());
    }
    let token = tokens.token(index)?;
    ring_declaration(tokens, index)
        .or_else(|| foreign_word(tokens, index))
        .or_else(|| declaration(tokens, index))
        .or_else(|| untyped_parameters(tokens, index))
        .or_else(|| match token {
            Colon => colon(tokens, index),
            Comma => comma(tokens, index),
            _ => neighbours(tokens, index),
        })
}

fn ring_declaration(tokens: &Tokens, index: usize) -> Option<Hint> {
    let start = index - tokens.earlier_in_statement(index).count();
    if tokens.is(start + 1, Dot) && tokens.is(start + 2, Less) {
        return Some(rings::sage(tokens, start));
    }
    if !tokens.is(start, Ring) || !tokens.is(start + 2, Assign) {
        return None;
    }
    if tokens.is(start + 3, Integer) {
        return Some(rings::singular(tokens, start));
    }
    match tokens.token(index)? {
        FatArrow => Some(rings::NO_OPTIONS.into()),
        Name if matches!(tokens.text(index), "degrees" | "weights") => {
            Some(rings::NO_OPTIONS.into())
        }
        Slash => Some("declare the ring first; a quotient is a value, as in `let Q = S/I`".into()),
        _ => None,
    }
}

fn foreign_word(tokens: &Tokens, index: usize) -> Option<Hint> {
    let name = |index| if tokens.is(index, Name) { tokens.text(index) } else { "" };
    let before = index.wrapping_sub(1);
    Some(match (name(before), name(index)) {
        ("help" | "viewHelp", topic) if !topic.is_empty() => super::how_to_look_up(topic).into(),
        ("lambda", parameter) if tokens.is(index + 1, Colon) => {
            tokens.replace(before, index + 1, format!("{parameter} =>")).into()
        }
        ("from", _) if tokens.starts_statement(before) => advice_for("import")?.into(),
        (_, "is") if tokens.is(index + 1, Not) => tokens.replace(index, index + 1, "!=").into(),
        (_, "is") => tokens.replace(index, index, "==").into(),
        (_, "elif" | "elseif") => tokens.replace(index, index, "else if").into(),
        (first, second) => advice_for(second).or(advice_for(first))?.into(),
    })
}

/// For `poly f = …` and `ideal I = …`.
fn declaration(tokens: &Tokens, index: usize) -> Option<Hint> {
    let word = index.checked_sub(1).filter(|&word| tokens.starts_statement(word))?;
    if !tokens.is(word, Name) || !tokens.is(index, Name) || !tokens.is(index + 1, Assign) {
        return None;
    }
    let last = tokens.scan(index, |at| tokens.ends_statement(at)) - 1;
    let binding = |open: &str, close: &str| {
        let code =
            format!("let {} = {open}{}{close}", tokens.text(index), tokens.quote(index + 2, last)?);
        Some(tokens.replace(word, last, code).into())
    };
    let hint = match tokens.text(word) {
        "ideal" => binding("ideal(", ")"),
        "list" | "intvec" => binding("[", "]"),
        own if DECLARING.contains(&own) => Some(tokens.replace(word, word, "let").into()),
        _ => None,
    };
    hint.or_else(|| Some("a name is bound by `let`, as in `let I = ideal(x, y)`".into()))
}

/// For `fn g(n)`.
fn untyped_parameters(tokens: &Tokens, index: usize) -> Option<Hint> {
    let open = tokens.enclosing(index).filter(|&open| tokens.is(open.wrapping_sub(2), Fn))?;
    let last = tokens.closing(open)? - 1;
    let is_untyped = |at: usize| {
        tokens.is(at, Name)
            && matches!(tokens.previous(at), Some(OpenParen | Comma))
            && matches!(tokens.token(at + 1), Some(CloseParen | Comma | Assign))
            && tokens.enclosing(at) == Some(open)
    };
    let first = index.checked_sub(1).filter(|&first| is_untyped(first))?;
    tokens.quote(first, last)?;
    let code = rewritten(tokens, first, last, |at| {
        is_untyped(at).then(|| format!("{}: {}", tokens.text(at), usual_type(tokens.text(at))))
    });
    let note = "every parameter needs its type, and this is a guess from its name";
    Some(tokens.replace(first, last, code).noting(note).into())
}

/// The type that the manual's conventions give a name.
fn usual_type(name: &str) -> &'static str {
    match name {
        "I" | "J" => "Ideal",
        "R" | "S" | "E" => "Ring",
        "u" | "v" => "Monomial",
        "f" | "g" => "Poly",
        "us" => "List<Monomial>",
        "xs" | "ys" | "L" => "List<Int>",
        _ => "Int",
    }
}

/// The text of a stretch in which `change` has replaced some tokens.
fn rewritten(
    tokens: &Tokens,
    first: usize,
    last: usize,
    change: impl std::ops::Fn(usize) -> Option<String>,
) -> String {
    let mut code = String::new();
    for at in first..=last {
        if at > first && !tokens.is_glued(at) {
            code.push(' ');
        }
        code += &change(at).unwrap_or_else(|| tokens.text(at).into());
    }
    code
}

fn colon(tokens: &Tokens, index: usize) -> Option<Hint> {
    if tokens.is(index + 1, Assign) {
        return Some("a name is bound by `let`, as in `let n = 3`".into());
    }
    if tokens.is(index + 1, Colon) {
        return Some("a type follows one colon, as in `n: Int`".into());
    }
    let bracket = tokens.enclosing(index).and_then(|open| tokens.token(open));
    let earlier = || tokens.earlier_in_statement(index).take_while(|token| *token != OpenBrace);
    let end = tokens.scan(index + 1, |at| tokens.ends_statement(at) || tokens.is(at, OpenBrace));
    let has_step = tokens.scan(index + 1, |at| at == end || tokens.is(at, Colon)) < end;
    let in_loop = earlier().any(|token| token == For);
    let has_range = earlier().any(|token| matches!(token, Through | Below));
    let is_tight = tokens.is_glued(index + 1) && !tokens.ends_statement(index + 1);
    let is_range = in_loop && !has_range && (is_tight || tokens.is(end, OpenBrace))
        || tokens.is(index.wrapping_sub(1), Integer) && is_tight && bracket != Some(OpenBracket);
    Some(match bracket {
        _ if is_range && has_step => {
            "a range has no step, but `[2*k + 1 for k in 0..4]` does".into()
        }
        _ if is_range => {
            let first = tokens.operand_start(index.checked_sub(1)?)?;
            let last = tokens.operand_end(index + 1)?;
            let from = tokens.quote(first, index - 1)?;
            let to = tokens.quote(index + 1, last)?;
            tokens.replace(first, last, format!("{from}..{to}")).into()
        }
        Some(OpenBracket) => {
            "a slice is `xs[a..b]` with b, `xs[a..<b]` without, or `drop(xs, a)`; \
             lists count from 0"
                .into()
        }
        _ if earlier().any(|token| matches!(token, For | If | While | Else | Fn)) => {
            "a body stands in braces, as in `for i in 1..3 { print(i) }`".into()
        }
        Some(OpenBrace) => "a map is written `dict([(key, value)])`".into(),
        _ => "the ideal quotient `I : J` is written `colon(I, J)`".into(),
    })
}

fn comma(tokens: &Tokens, index: usize) -> Option<Hint> {
    if matches!(tokens.token(index.wrapping_sub(2)), Some(For | Let | Var)) {
        let last = tokens.scan(index, |at| matches!(tokens.token(at), Some(In | Assign))) - 1;
        let names = tokens.quote(index - 1, last)?;
        return Some(tokens.replace(index - 1, last, format!("({names})")).into());
    }
    let Some(open) = tokens.enclosing(index) else {
        let end = tokens.scan(index, |at| tokens.ends_statement(at) || tokens.is(at, Assign));
        return match tokens.text(end + 1) {
            "polynomial_ring" | "graded_polynomial_ring" | "PolynomialRing" => {
                Some("a ring is declared as in `ring S = QQ[x, y]`".into())
            }
            _ => Some("a tuple stands in brackets, as in `let (a, b) = (1, 2)`".into()),
        };
    };
    if !tokens.is(open, OpenBrace) {
        return None;
    }
    let advice = "a list is written `[1, 2]`, and a set `set([1, 2])`";
    let mut open = open;
    while tokens.previous(open) == Some(OpenBrace) {
        open -= 1;
    }
    let close = tokens.closing(open)?;
    let is_plain = (open..close).all(|at| !matches!(tokens.token(at), Some(Quote | If | Match)));
    let is_operand = !tokens.previous(open).is_some_and(ends_operand);
    if tokens.quote(open, close).is_none() || !is_plain || !is_operand {
        return Some(advice.into());
    }
    let code = rewritten(tokens, open, close, |at| match tokens.token(at) {
        Some(OpenBrace) => Some("[".into()),
        Some(CloseBrace) => Some("]".into()),
        _ => None,
    });
    let note = format!("a set is `set({code})`");
    Some(tokens.replace(open, close, code).noting(note).into())
}

/// Hints that follow from the token and the one before it.
fn neighbours(tokens: &Tokens, index: usize) -> Option<Hint> {
    let token: Token = tokens.token(index)?;
    let previous = tokens.previous(index);
    let before = index.wrapping_sub(1);
    let text = tokens.text(index);
    let is_condition =
        || tokens.earlier_in_statement(index).any(|own| matches!(own, If | While | Assert));
    Some(match (previous, token) {
        (Some(Name), Quote) if tokens.text(before) == "f" && tokens.is_glued(index) => {
            tokens.replace(before, index, "\"").noting("every string interpolates").into()
        }
        (Some(Name), OpenBrace) if tokens.text(before) == "ideal" => {
            "an ideal is written `ideal(x, y)`".into()
        }
        (Some(Star), Star) => tokens.replace(before, index, "^").into(),
        (Some(Star), _) if is_star_subscript(tokens, before) => {
            "`gens(I)` lists the generators".into()
        }
        (Some(Integer), Name) if text.starts_with('e') && text[1..].parse::<u32>().is_ok() => {
            let number = tokens.text(before);
            let power = &text[1..];
            format!("a product is `{number}*{text}`, and a power of ten `{number}*10^{power}`")
                .into()
        }
        (Some(Integer), Name) if text.starts_with('_') => {
            "digits are not grouped, and an item is written `xs[0]`".into()
        }
        (Some(Integer | CloseParen), Name)
            if tokens.is_glued(index)
                || previous == Some(Integer)
                    && !is_condition()
                    && !tokens.is(index + 1, OpenParen) =>
        {
            let first = tokens.operand_start(before)?;
            let code = format!("{}*{text}", tokens.quote(first, before)?);
            tokens.replace(first, index, code).into()
        }
        (Some(Name), _)
            if matches!(
                tokens.token(index.wrapping_sub(2)),
                Some(Let | Var | Fn | For | Ring | Rule | Module)
            ) =>
        {
            return None;
        }
        (Some(Name), Name | Integer | Quote) => {
            "a call needs brackets, as in `gens(I)`, and a product `*`".into()
        }
        (_, Assign) if tokens.enclosing(index).is_some_and(|open| tokens.is(open, OpenParen)) => {
            "`name: value` names an argument, and `==` compares".into()
        }
        (_, Assign) if tokens.is(index.wrapping_sub(2), For) => advice_for("from")?.into(),
        (Some(Equal), Assign) => tokens.replace(before, index, "==").into(),
        (_, Assign) if is_condition() => tokens.replace(index, index, "==").into(),
        (Some(Name | CloseParen), Arrow) => tokens.replace(index, index, "=>").into(),
        (Some(Slashes), _) | (_, Slashes) => "comments start with `#`".into(),
        (Some(Plus), Plus) => "lists and strings are joined by `+`, and `n += 1` counts".into(),
        (_, Ring) if !tokens.starts_statement(index) && previous != Some(Let) => {
            "`ring` only declares; the ring of a value is `ring_of(I)`".into()
        }
        (Some(Ring), OpenParen) => "the ring of a value is `ring_of(I)`".into(),
        _ if token.is_keyword()
            && matches!(
                previous,
                Some(Let | Var | Fn | For | Ring | Rule | Module | OpenParen | Comma)
            ) =>
        {
            format!("`{text}` is a keyword, and cannot be a name").into()
        }
        _ => return None,
    })
}
