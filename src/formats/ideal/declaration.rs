//! Reads the declaration of a ring.

use super::cursor::Cursor;
use crate::algebra::names::{Names, Run, Spelling};
use crate::algebra::{Field, Int, Result, Ring, RingKind, brief, invalid, limits, require};

/// Whether the text starts as a ring does in Macaulay2, CoCoA or tsi.
pub fn starts_with_field(text: &str) -> bool {
    let word = Cursor::new(text.trim_start_matches('(')).take_while(char::is_alphabetic);
    ["QQ", "ZZ", "GF", "RR", "CC", "frac"].contains(&word) || text.starts_with("kk[")
}

pub fn field_of_characteristic(digits: &str) -> Result<Field> {
    limits::check_digits(digits)?;
    let characteristic: Int = digits
        .parse()
        .map_err(|_| invalid!("expected a characteristic, found `{}`", brief(digits)))?;
    if characteristic.is_zero() { Ok(Field::Rationals) } else { Field::finite(&characteristic) }
}

fn field(text: &str) -> Result<Field> {
    let text = text.replace([' ', '(', ')'], "");
    match ["ZZ/", "Z/", "GF"].iter().find_map(|start| text.strip_prefix(start)) {
        Some(digits) => field_of_characteristic(digits),
        None if text == "QQ" || text == "Q" => Ok(Field::Rationals),
        None => Err(invalid!("the field `{}` is neither QQ nor a prime field", brief(text))),
    }
}

/// `x`, `x1`, `x_1`, `x_(1)`, `x(1..3)` or `x[1..3]`.
fn run(text: &str) -> Option<Run> {
    let text = text.trim();
    let (stem, spelling, subscripts) = match text.split_once(['(', '[', '{']) {
        Some((stem, inner)) => (stem, Spelling::Bracket, inner.strip_suffix([')', ']', '}'])?),
        None => {
            let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
            let spelling = if stem.ends_with('_') { Spelling::Underscore } else { Spelling::Glued };
            (stem, spelling, &text[stem.len()..])
        }
    };
    let is_name = stem.starts_with(char::is_alphabetic)
        && stem.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_name {
        return None;
    }
    if subscripts.is_empty() {
        return Some(Run { stem: stem.into(), spelling: Spelling::Plain, first: 0, last: 0 });
    }
    let (first, last) = subscripts.split_once("..").unwrap_or((subscripts, subscripts));
    let first: i64 = first.trim().parse::<i32>().ok()?.into();
    let last: i64 = last.trim().parse::<i32>().ok()?.into();
    let spelling =
        if spelling == Spelling::Bracket && first >= 0 { Spelling::Glued } else { spelling };
    (first <= last).then(|| Run { stem: stem.trim_end_matches('_').into(), spelling, first, last })
}

/// One name, or a range such as `x_1..x_3` or `a..d`.
fn runs(text: &str) -> Option<Vec<Run>> {
    if let Some(run) = run(text) {
        return Some(vec![run]);
    }
    let (from, to) = text.split_once("..")?;
    let (from, to) = (run(from)?, run(to)?);
    if from.spelling != Spelling::Plain {
        return (from.stem == to.stem).then(|| vec![Run { last: to.last, ..from }]);
    }
    let letter = |run: &Run| run.stem.parse::<char>().ok().filter(char::is_ascii);
    Some((letter(&from)?..=letter(&to)?).map(|c| Run { stem: c.into(), ..from.clone() }).collect())
}

pub fn names<'a>(entries: impl Iterator<Item = &'a str>) -> Result<Names> {
    let mut all = Vec::new();
    for entry in entries {
        let wrong = || invalid!("expected a variable, found `{}`", brief(entry.trim()));
        all.extend(runs(entry).ok_or_else(wrong)?);
    }
    Names::new(all)
}

/// Splits at the commas that are in no bracket.
fn entries(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    text.split(move |c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        c == ',' && depth == 0
    })
}

/// `QQ[x, y]`, `ZZ/7[a..d, SkewCommutative => true]`, `QQ(monoid[x])` or `QQ<e1..e3>`.
pub fn bracketed_ring(text: &str) -> Result<Ring> {
    require!(!is_quotient(text), "the ring is a quotient, which tsi cannot declare");
    let unknown = || invalid!("the ring `{}` cannot be read", brief(text));
    let (coefficients, rest) = text.split_once(['[', '<']).ok_or_else(unknown)?;
    let (inner, after) = rest.rsplit_once([']', '>']).ok_or_else(unknown)?;
    let is_option = |entry: &&str| entry.contains("=>");
    let is_skew = |entry: &str| entry.replace(' ', "") == "SkewCommutative=>true";
    let is_exterior = text[coefficients.len()..].starts_with('<') || entries(inner).any(is_skew);
    let is_other_algebra = entries(inner).any(|entry| {
        entry.contains("WeylAlgebra") || entry.contains("SkewCommutative") && !is_skew(entry)
    });
    if is_other_algebra || after.contains('=') {
        return Err(unknown());
    }
    Ring::new(
        field(coefficients.trim_end().trim_end_matches("monoid"))?,
        if is_exterior { RingKind::Exterior } else { RingKind::Polynomial },
        names(entries(inner).filter(|entry| !is_option(entry)))?,
    )
}

/// `0, (x, y), dp`.
pub fn singular_ring(text: &str) -> Result<Ring> {
    let mut parts = entries(text).map(str::trim);
    let field = field_of_characteristic(parts.next().unwrap_or(""))?;
    let variables = parts.next().unwrap_or("");
    let inner = variables.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    Ring::new(field, RingKind::Polynomial, names(entries(inner.unwrap_or(variables)))?)
}

/// Whether a ring of Singular has an order in which a variable is less than 1.
pub fn has_local_order(ring: &str) -> bool {
    let mut words = entries(ring).skip(2).flat_map(|order| order.split(['(', ')', ',', ' ']));
    words.any(|word| ["ls", "rs", "ds", "Ds", "ws", "Ws"].contains(&word) || word.starts_with('-'))
}

fn is_quotient(ring: &str) -> bool {
    ring.split(']').skip(1).any(|part| part.trim_start_matches([' ', ')']).starts_with('/'))
}

/// Refuses what follows a ring's variables, if it could be part of the ideal.
pub fn check_nothing_follows(text: &str) -> Result<()> {
    let end = text.rsplit_once(']').map_or("", |(_, end)| end);
    let end = end.trim_matches([' ', '\t', ')', ',', '.']);
    let is_divisor = end.starts_with('/') && entries(end).count() == 1;
    // CoCoA names an order there, and so do people.
    let is_order =
        end.split(' ').all(|word| word.len() > 2 && word.chars().all(char::is_alphabetic));
    require!(
        (end.is_empty() || is_divisor || is_order) && !text.replace("=>", "").contains('='),
        "expected `;` or a new line after the ring"
    );
    Ok(())
}
