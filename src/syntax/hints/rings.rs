//! Rings as Macaulay2, Singular and Sage declare them.

use crate::syntax::correction::Hint;
use crate::syntax::layout::Tokens;
use crate::syntax::tokens::Token;

const FORM: &str =
    "a ring is declared on its own, as in `ring S = QQ[x, y]` or `ring S = GF(7)[x1..x9]`";

pub const NO_OPTIONS: &str = "every variable has degree 1: there are no weighted rings; an order \
    is an argument, as in `initial_ideal(J, weight_order([1, 2]))`";

/// A field as it is written in tsi, and the last token that it takes in the source.
struct Field {
    code: String,
    last: usize,
}

fn field(tokens: &Tokens, first: usize) -> Option<Field> {
    let prime_field = |prime: &str, last| Some(Field { code: format!("GF({prime})"), last });
    let bracketed =
        |open| tokens.is(open, Token::OpenParen) && tokens.is(open + 2, Token::CloseParen);
    match tokens.text(first) {
        "QQ" | "0" => Some(Field { code: "QQ".into(), last: first }),
        "GF" if bracketed(first + 1) => prime_field(tokens.text(first + 2), first + 3),
        "ZZ" if !tokens.is(first + 1, Token::Slash) => None,
        "ZZ" if bracketed(first + 2) => prime_field(tokens.text(first + 3), first + 4),
        "ZZ" if matches!(tokens.token(first + 2), Some(Token::Integer | Token::Name)) => {
            prime_field(tokens.text(first + 2), first + 2)
        }
        prime if tokens.is(first, Token::Integer) => prime_field(prime, first),
        _ => None,
    }
}

/// The last token of the plain list of variables that starts here.
fn variables_end(tokens: &Tokens, first: usize) -> Option<usize> {
    let is_plain = |token| matches!(token, Token::Name | Token::Comma | Token::Through);
    let end = (first..).find(|&index| !tokens.token(index).is_some_and(is_plain))?;
    (end > first).then(|| end - 1)
}

/// For `S = QQ[x, y]` and `ZZ/7[x]`, whose field starts at this token.
pub fn macaulay2(tokens: &Tokens, first: usize) -> Hint {
    let declaration = || {
        let field = field(tokens, first)?;
        let open = field.last + 1;
        if !matches!(tokens.token(open), Some(Token::OpenBracket | Token::Less))
            || tokens.earlier_in_statement(first).any(|token| token == Token::Ring)
        {
            return Some(tokens.replace(first, field.last, field.code).into());
        }
        let close = variables_end(tokens, open + 1)? + 1;
        if tokens.is(close, Token::FatArrow) {
            return Some(NO_OPTIONS.into());
        }
        let is_named = tokens.previous(first) == Some(Token::Assign)
            && tokens.is(first.wrapping_sub(2), Token::Name);
        let name = if is_named { tokens.text(first - 2) } else { "S" };
        let mut start = if is_named { first - 2 } else { first };
        start -= usize::from(matches!(tokens.previous(start), Some(Token::Let | Token::Var)));
        let code = format!("ring {name} = {}{}", field.code, tokens.quote(open, close)?);
        let stands_alone = tokens.starts_statement(start) && tokens.ends_statement(close + 1);
        stands_alone.then(|| tokens.replace(start, close, code).into())
    };
    declaration().unwrap_or_else(|| FORM.into())
}

/// For `ring r = 0, (x, y), dp`, given its first token.
pub fn singular(tokens: &Tokens, start: usize) -> Hint {
    let declaration = || {
        let field = field(tokens, start + 3)?;
        let open = Some(field.last + 2).filter(|&open| tokens.is(open, Token::OpenParen))?;
        let close = variables_end(tokens, open + 1)? + 1;
        let order = match tokens.text(close + 2) {
            "dp" => "grevlex",
            "Dp" => "deglex",
            "lp" => "lex",
            "wp" | "Wp" => return Some(NO_OPTIONS.into()),
            _ => return None,
        };
        let variables = tokens.quote(open + 1, close - 1)?;
        let code = format!("ring {} = {}[{variables}]", tokens.text(start + 1), field.code);
        let note = format!("an order is an argument, as in `groebner_basis(J, {order})`");
        Some(tokens.replace(start, close + 2, code).noting(note).into())
    };
    declaration().unwrap_or_else(|| FORM.into())
}

/// For `R.<x, y> = QQ[]` and `R.<x, y> = PolynomialRing(QQ)`, given the first token.
pub fn sage(tokens: &Tokens, start: usize) -> Hint {
    let declaration = || {
        let close = variables_end(tokens, start + 3)? + 1;
        let value = close + if tokens.is(close, Token::AtLeast) { 1 } else { 2 };
        let is_call = tokens.text(value) == "PolynomialRing";
        let field = field(tokens, if is_call { value + 2 } else { value })?;
        let last = tokens.operand_end(value)?;
        let variables = tokens.quote(start + 3, close - 1)?;
        let code = format!("ring {} = {}[{variables}]", tokens.text(start), field.code);
        Some(tokens.replace(start, last, code).into())
    };
    declaration().unwrap_or_else(|| FORM.into())
}
