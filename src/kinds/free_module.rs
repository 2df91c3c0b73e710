//! Graded free modules over an exterior algebra.

use super::Kind;
use crate::algebra::exterior::FreeModule;
use crate::algebra::names::Names;
use crate::algebra::{Result, Ring};
use crate::notation::json::{self, Object, Reader, Tree, json};
use crate::notation::{Buffer, Latex, Macaulay2, Singular, Style, Written, latex};
use std::cmp::Ordering;

impl Kind for FreeModule {
    const NAME: &'static str = "FreeModule";

    fn compare(&self, other: &FreeModule) -> Result<Ordering> {
        Ok((self.ring(), self.degrees()).cmp(&(other.ring(), other.degrees())))
    }

    fn from_json(reader: &mut Reader) -> Result<FreeModule> {
        module_of(&mut reader.object(&["free_module"])?)
    }
}

impl Written for FreeModule {
    fn ring(&self) -> Option<Ring> {
        Some(self.ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "free_module({}, {:?})", super::ring::declared(self.ring()), self.degrees())
    }

    fn latex(&self) -> Result<String> {
        // A sum of shifted copies of the ring.
        let ring = latex::ring(self.ring());
        let summands = self.degrees().chunk_by(|a, b| a == b).map(|run| {
            let shifted = if run[0] == 0 { ring.clone() } else { format!("{ring}({})", -run[0]) };
            if run.len() == 1 { shifted } else { Latex::power(shifted, run.len() as u64) }
        });
        Ok(summands.collect::<Vec<_>>().join(" \\oplus "))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(program.module(self.ring(), self.degrees()))
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        program.grade(self.degrees());
        Ok(format!("freemodule({})", self.rank()))
    }

    fn json(&self) -> Result<Tree> {
        let basis = json::names(self.names());
        Ok(json!({"type": "free_module", "degrees": degrees(self), "basis": basis}))
    }
}

/// The stem of a basis that the JSON does not name.
const USUAL_BASIS: &str = "g";

/// The module that an object is, or lies in.
pub(super) fn module_of(object: &mut Object) -> Result<FreeModule> {
    let degrees = object.list("degrees", Reader::integer)?;
    let names = match object.optional("basis", Reader::names)? {
        Some(names) => names,
        None => Names::numbered(USUAL_BASIS, degrees.len())?,
    };
    FreeModule::new(object.ring()?, names, &degrees)
}

/// Adds what `module_of` reads to the object of a vector or a submodule.
pub(super) fn in_module(module: &FreeModule, mut tree: Tree) -> Result<Tree> {
    tree["degrees"] = degrees(module);
    if *module.names() != Names::numbered(USUAL_BASIS, module.rank())? {
        tree["basis"] = json::names(module.names());
    }
    Ok(tree)
}

fn degrees(module: &FreeModule) -> Tree {
    json::numbers(module.degrees().iter().copied())
}

/// Source in which the basis is the list `_g`, since the module need not have been declared.
pub(super) fn with_basis(
    module: &FreeModule,
    out: &mut Buffer,
    write: impl FnOnce(&mut Buffer) -> Result<()>,
) -> Result<()> {
    write!(out, "{{ let _g = basis(")?;
    module.source(out)?;
    write!(out, "); ")?;
    write(out)?;
    write!(out, " }}")
}
