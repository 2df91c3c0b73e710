//! The two formats of Monos, which Frobby writes.
//!
//! ```text
//! vars x, y; [x^2, x*y];
//! (monomial-ideal-with-order (lex-order x y) x^2 x*y)
//! ```

use super::declaration::names;
use super::parser::{Parser, second_ideal};
use crate::algebra::{Field, Result, Ring, RingKind};

pub fn parse(parser: &mut Parser) -> Result<()> {
    parser.cursor.skip_white();
    if parser.cursor.eat_word(&["vars"]) {
        older(parser)?
    } else {
        newer(parser)?
    }
    parser.cursor.skip_white();
    if parser.cursor.rest().starts_with(['[', '(']) || parser.cursor.next_word() == "vars" {
        return Err(second_ideal());
    }
    Ok(())
}

fn declare<'a>(parser: &mut Parser, entries: impl Iterator<Item = &'a str>) -> Result<()> {
    parser.declare(Ring::new(Field::Rationals, RingKind::Polynomial, names(entries)?))
}

fn older(parser: &mut Parser) -> Result<()> {
    let variables = parser.cursor.take_while(|c| c != ';');
    declare(parser, variables.split(','))?;
    parser.cursor.expect(";")?;
    parser.cursor.skip_white();
    if !parser.cursor.rest().starts_with('[') {
        return Err(parser.cursor.unexpected("`[`"));
    }
    parser.ideal(Parser::item)?;
    parser.cursor.take_while(|c| c.is_whitespace() || c == ';');
    Ok(())
}

fn newer(parser: &mut Parser) -> Result<()> {
    for token in ["(", "monomial-ideal-with-order", "(", "lex-order"] {
        parser.cursor.expect(token)?;
    }
    let variables = parser.cursor.take_while(|c| c != ')');
    declare(parser, variables.split_whitespace())?;
    parser.cursor.expect(")")?;
    parser.ideal(|parser, generators| {
        loop {
            parser.cursor.skip_white();
            if parser.cursor.eat(")") {
                return Ok(());
            }
            generators.push(parser.generator()?);
        }
    })
}
