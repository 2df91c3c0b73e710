//! The input of msolve: a line of variables, a line with the characteristic, and the generators.
//! Its output is a list in brackets, under comments that give the ring and the length.

use super::declaration::{field_of_characteristic, names};
use super::parser::Parser;
use crate::algebra::{Result, Ring, RingKind, invalid, require};

fn variables(line: &str) -> impl Iterator<Item = &str> {
    line.trim().trim_end_matches(',').split(',').map(str::trim)
}

/// Otherwise the lines are a list with a 0 in second place.
fn is_in_one_variable<'a>(variable: &str, lines: impl Iterator<Item = &'a str>) -> bool {
    let mut lines = lines.peekable();
    lines.peek().is_some()
        && lines.all(|line| !line.replace(variable, "").contains(char::is_alphabetic))
}

pub fn is_msolve(text: &str) -> bool {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let is_characteristic =
        |line: &str| line != "1" && line.bytes().all(|byte| byte.is_ascii_digit());
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or("");
    variables(first).all(is_name)
        && lines.next().is_some_and(is_characteristic)
        && (first.contains(',') || is_in_one_variable(first, lines))
}

pub fn parse(parser: &mut Parser) -> Result<()> {
    parser.cursor.skip_white();
    let names = names(variables(parser.cursor.take_while(|c| c != '\n')));
    parser.cursor.skip_white();
    let field = field_of_characteristic(parser.cursor.digits())?;
    parser.declare(names.and_then(|names| Ring::new(field, RingKind::Polynomial, names)))?;
    parser.ideal(Parser::items)
}

const CHARACTERISTIC: &str = "#field characteristic:";

pub fn is_basis(text: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with(CHARACTERISTIC))
}

pub fn parse_basis(parser: &mut Parser) -> Result<()> {
    let mut field = None;
    let mut length = None;
    while parser.cursor.after_white().rest().starts_with('#') {
        parser.budget.check()?;
        parser.cursor.skip_white();
        let line = parser.cursor.take_while(|c| c != '\n');
        if let Some(digits) = line.strip_prefix(CHARACTERISTIC) {
            field = Some(field_of_characteristic(digits.trim())?);
        } else if let Some(listed) = line.strip_prefix("#variable order:") {
            let field = field.ok_or_else(|| invalid!("expected the characteristic first"))?;
            parser.declare(Ring::new(field, RingKind::Polynomial, names(variables(listed))?))?;
        } else if let Some(words) = line.strip_prefix("#length of basis:") {
            length = words.split_whitespace().next().and_then(|word| word.parse::<u64>().ok());
        }
    }
    require!(parser.declared().is_some(), "expected `#variable order:` before the basis");
    parser.cursor.skip_white();
    parser.ideal(|parser, generators| {
        parser.item(generators)?;
        let found = generators.len() as u64;
        let length = length.unwrap_or(found);
        require!(length == found, "the basis should have {length} elements, and has {found}");
        Ok(())
    })?;
    parser.cursor.eat(":");
    Ok(())
}
