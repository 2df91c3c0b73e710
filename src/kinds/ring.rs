//! Polynomial rings and exterior algebras.

use super::Kind;
use crate::algebra::{Result, Ring, RingKind, brief, require};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex};
use std::cmp::Ordering;

impl Kind for Ring {
    const NAME: &'static str = "Ring";

    fn compare(&self, other: &Ring) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<Ring> {
        let mut object = reader.object(&["ring"])?;
        let field = object.field("characteristic", Reader::characteristic)?;
        let is_exterior = object.field("exterior", Reader::boolean)?;
        let kind = if is_exterior { RingKind::Exterior } else { RingKind::Polynomial };
        let ring = Ring::new(field, kind, object.field("variables", Reader::names)?)?;
        let named = object.optional_ring()?.unwrap_or(ring);
        require!(
            named == ring,
            "the field `ring` says {}, and the others {}",
            brief(named),
            brief(ring)
        );
        Ok(ring)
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
