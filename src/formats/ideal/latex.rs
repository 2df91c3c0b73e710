//! Spells LaTeX as a plain list, command by command, and keeps each line's number.
//!
//! Layout that parts things becomes a tab, across which nothing is multiplied. A command that is
//! not known stays, and so is an error wherever it is not part of the ideal's name.

use super::cursor::Cursor;
use crate::algebra::names::greek;
use crate::algebra::{Budget, Result, Ring, require};
use crate::formats::on_line;

const SIZES: &[&str] = &[
    "left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl",
    "biggr", "Biggl", "Biggr",
];
const FONTS: &[&str] = &["mathit", "textit", "mathrm", "text", "texttt", "operatorname"];
/// The environments whose first argument lays out their columns.
const WITH_COLUMNS: &[&str] =
    &["array", "tabular", "longtable", "alignat", "alignat*", "alignedat", "minipage"];
/// The other environments that take a position, such as `[t]`.
const WITH_POSITION: &[&str] = &["aligned", "gathered", "figure", "figure*", "table", "table*"];

pub fn to_plain(text: &str, ring: Option<Ring>, budget: &Budget) -> Result<String> {
    let mut plain = String::with_capacity(text.len());
    let mut cursor = Cursor::new(text);
    loop {
        budget.check()?;
        plain += cursor.take_while(|c| !r"\$&~".contains(c));
        if cursor.is_at_end() {
            return Ok(plain);
        }
        if parts_thousands(&plain, cursor.rest()) {
            cursor.eat(r"\,");
            continue;
        }
        match cursor.take(1) {
            "\\" => plain += &command(&mut cursor, ring).map_err(on_line(cursor.line()))?,
            "~" => plain.push(' '),
            _ => plain.push('\t'),
        }
    }
}

/// Whether a thin space stands inside a coefficient, as in Macaulay2's `12\,345`.
fn parts_thousands(before: &str, rest: &str) -> bool {
    let Some(after) = rest.strip_prefix(r"\,") else { return false };
    if Cursor::new(after).digits().len() != 3 {
        return false;
    }
    // No exponent or subscript is longer than this.
    let digits = before.bytes().rev().take(20).take_while(u8::is_ascii_digit).count();
    let start = &before[..before.len() - digits];
    let is_script = start.ends_with(|c: char| c.is_alphabetic() || "^_".contains(c));
    digits > 0 && !is_script
}

/// The text of an argument that is on one line.
fn argument<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str> {
    cursor.skip_spaces();
    let is_opened = cursor.eat("{");
    let mut depth = 0;
    let length = cursor.rest().find(|c| {
        depth += i64::from(c == '{') - i64::from(c == '}');
        depth < 0 || c == '\n'
    });
    let inner = cursor.take(length.filter(|_| is_opened).unwrap_or(0));
    require!(is_opened && cursor.eat("}"), "expected an argument in braces");
    Ok(inner)
}

/// Skips a length such as `[2pt]`, and never a list such as `[x]`.
fn skip_length(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    if ahead.eat("[")
        && !ahead.take_while(|c| c.is_ascii_digit() || ".-".contains(c)).is_empty()
        && ["pt]", "mm]", "cm]", "em]", "ex]"].iter().any(|unit| ahead.eat(unit))
    {
        *cursor = ahead;
    }
}

fn skip_position(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    if ahead.eat("[") && !ahead.take_while(|c| "tbchpH!".contains(c)).is_empty() && ahead.eat("]") {
        *cursor = ahead;
    }
}

fn symbol(cursor: &mut Cursor) -> &'static str {
    if cursor.eat("\\") {
        skip_length(cursor);
        return "\t";
    }
    let meanings = [("{", "{"), ("}", "}"), ("_", "_")];
    if let Some((_, meaning)) = meanings.iter().find(|(sign, _)| cursor.eat(sign)) {
        meaning
    } else if [",", ";", ":", "!", " "].iter().any(|sign| cursor.eat(sign)) {
        " "
    } else if ["[", "]", "(", ")"].iter().any(|sign| cursor.eat(sign)) {
        "\t"
    } else {
        "\\"
    }
}

/// What the command after a backslash stands for.
fn command(cursor: &mut Cursor, ring: Option<Ring>) -> Result<String> {
    let name = cursor.take_while(|c| c.is_ascii_alphabetic());
    let plain = match name {
        "" => symbol(cursor),
        "langle" => "<",
        "rangle" => ">",
        "lbrace" => "{",
        "rbrace" => "}",
        "cdot" | "times" | "wedge" => "*",
        "dfrac" | "tfrac" => r"\frac",
        "quad" | "qquad" | "nonumber" | "notag" | "displaystyle" => "\t",
        "begin" | "end" | "label" | "tag" => {
            let environment = argument(cursor)?;
            if name == "begin" && WITH_COLUMNS.contains(&environment) {
                skip_position(cursor);
                argument(cursor)?;
            } else if name == "begin" && WITH_POSITION.contains(&environment) {
                skip_position(cursor);
            }
            "\t"
        }
        _ if SIZES.contains(&name) => {
            cursor.eat(".");
            ""
        }
        _ if FONTS.contains(&name) => {
            let mut ahead = *cursor;
            let Ok(inner) = argument(&mut ahead) else { return Ok(format!("\\{name}")) };
            *cursor = ahead;
            // Macaulay2 puts an empty group after a name.
            cursor.eat("{}");
            return Ok(inner.replace(r"\_", "_"));
        }
        _ => {
            let mut stems = ring.iter().flat_map(|ring| ring.names().runs()).map(|run| &run.stem);
            let letter = stems.find(|stem| greek(stem) == Some(name));
            return Ok(letter.cloned().unwrap_or_else(|| format!("\\{name}")));
        }
    };
    Ok(plain.into())
}
