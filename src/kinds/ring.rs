//! Polynomial rings and exterior algebras.

use super::Kind;
use crate::algebra::{Result, Ring};
use crate::notation::json::{self, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex};
use std::cmp::Ordering;

impl Kind for Ring {
    const NAME: &'static str = "Ring";

    fn compare(&self, other: &Ring) -> Result<Ordering> {
        Ok(self.cmp(other))
    }
}

impl Written for Ring {
    fn ring(&self) -> Option<Ring> {
        Some(*self)
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{}", declared(*self))
    }

    fn latex(&self) -> Result<String> {
        Ok(latex::ring(*self))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(program.ring(*self))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok("R".into())
    }

    fn json(&self) -> Result<Tree> {
        Ok(json!({
            "type": "ring",
            "characteristic": self.field().characteristic(),
            "exterior": self.is_exterior(),
            "variables": json::names(self.names()),
        }))
    }
}

/// A ring has no literal, but a block can declare one and give it as its value.
pub(super) fn declared(ring: Ring) -> String {
    format!("{{ ring _Ring = {ring}; _Ring }}")
}
