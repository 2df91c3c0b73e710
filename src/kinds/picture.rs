//! Pictures.

use super::Kind;
use crate::algebra::{Result, Ring};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, unwritable};
use std::cmp::Ordering;

pub struct Picture {
    pub svg: String,
}

impl Kind for Picture {
    const NAME: &'static str = "Picture";

    fn compare(&self, other: &Picture) -> Result<Ordering> {
        Ok(self.svg.cmp(&other.svg))
    }

    fn from_json(reader: &mut Reader) -> Result<Picture> {
        Ok(Picture { svg: reader.object(&["picture"])?.field("svg", String::from_json)? })
    }
}

impl Written for Picture {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{}", self.svg)
    }

    fn source(&self, _: &mut Buffer) -> Result<()> {
        Err(unwritable("picture", "source text"))
    }

    fn latex(&self) -> Result<String> {
        Err(unwritable("picture", "LaTeX"))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Err(unwritable("picture", "Macaulay2"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Err(unwritable("picture", "Singular"))
    }

    fn json(&self) -> Result<Tree> {
        Ok(json!({"type": "picture", "svg": self.svg}))
    }

    fn text_as_item(&self, out: &mut Buffer) -> Result<()> {
        out.push("<picture>")
    }

    fn svg(&self) -> Option<&str> {
        Some(&self.svg)
    }
}
