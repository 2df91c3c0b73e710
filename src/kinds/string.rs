//! Strings. `print` writes one bare, and every notation here quotes it.

use super::Kind;
use crate::algebra::{Budget, Result, Ring};
use crate::notation::json::{Reader, Tree};
use crate::notation::{Buffer, Extent, Macaulay2, Singular, Written, latex, macaulay2, singular};
use std::cmp::Ordering;
use std::fmt::{self, Write};

impl Kind for String {
    const NAME: &'static str = "Str";

    fn compare(&self, other: &String) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<String> {
        let text = reader.string()?;
        reader.budget.reserve(text.len() as u64, 1)?;
        Ok(text.into_owned())
    }
}

impl Written for String {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        out.format(|out| quote(self, false, out))
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        out.format(|out| quote(self, true, out))
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::text(self))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Ok(macaulay2::quoted(self).replace('\n', "\\n").replace('\r', "\\r"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok(singular::quoted(self))
    }

    fn json(&self) -> Result<Tree> {
        Budget::current().reserve(self.len() as u64, 2)?;
        Ok(self.as_str().into())
    }

    fn extent(&self) -> Extent {
        Extent::Indivisible
    }
}

fn quote(text: &str, doubles_braces: bool, out: &mut impl Write) -> fmt::Result {
    out.write_char('"')?;
    for c in text.chars() {
        match c {
            '\n' => out.write_str("\\n"),
            '\t' => out.write_str("\\t"),
            '"' | '\\' => write!(out, "\\{c}"),
            '{' | '}' if doubles_braces => write!(out, "{c}{c}"),
            _ => out.write_char(c),
        }?;
    }
    out.write_char('"')
}
