//! Graded submodules of a free module.

use super::Kind;
use super::free_module::{in_module, module_of, with_basis};
use super::vector::{components, in_basis, read_components};
use crate::algebra::exterior::Submodule;
use crate::algebra::{Budget, Order, Result, Ring};
use crate::notation::json::{Object, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, commas, latex, macaulay2};
use std::cmp::Ordering;
use std::sync::Arc;

impl Kind for Submodule {
    const NAME: &'static str = "Submodule";
    const IS_LAZY: bool = true;

    fn prepare(&self, budget: &Budget) -> Result<()> {
        self.basis(&Order::Grevlex, budget).map(drop)
    }

    /// By the reduced grevlex Gröbner basis.
    fn compare(&self, other: &Submodule) -> Result<Ordering> {
        self.module().ring().same(other.module().ring())?;
        self.module().same(other.module())?;
        let budget = Budget::current();
        let own = self.basis(&Order::Grevlex, &budget)?;
        Ok(own.elements.cmp(&other.basis(&Order::Grevlex, &budget)?.elements))
    }

    fn from_json(reader: &mut Reader) -> Result<Submodule> {
        submodule_of(&mut reader.object(&["submodule"])?)
    }
}

impl Written for Submodule {
    fn ring(&self) -> Option<Ring> {
        Some(self.module().ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        with_basis(self.module(), out, |out| {
            write!(out, "submodule([")?;
            for vector in self.gens() {
                in_basis(&vector, out)?;
                write!(out, ", ")?;
            }
            // The zero vector names the module, where there is no generator.
            write!(out, "0*_g[0]])")
        })
    }

    fn latex(&self) -> Result<String> {
        let Some(groups) = self.by_component() else {
            let gens = self.gens().iter().map(Written::latex).collect::<Result<Vec<_>>>()?;
            return Ok(format!("\\langle {}\\rangle", commas(gens)));
        };
        let summands = groups.iter().map(|(component, gens)| {
            let basis = latex::name(self.module().names().get(*component));
            format!("{} {basis}", latex::ideal(gens))
        });
        Ok(summands.collect::<Vec<_>>().join(" \\oplus "))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let module = self.module().macaulay2(program)?;
        let gens = self.gens().iter().map(|v| v.macaulay2(program)).collect::<Result<Vec<_>>>()?;
        if gens.is_empty() {
            return Ok(format!("image map({module}, (ring {module})^0, 0)"));
        }
        Ok(format!("image map({module}, , matrix {})", macaulay2::list(gens)))
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        program.grade(self.module().degrees());
        let mut gens =
            self.gens().iter().map(|v| v.singular(program)).collect::<Result<Vec<_>>>()?;
        if gens.is_empty() {
            gens.push("[0]".into());
        }
        // The way through a matrix gives the module its rank.
        let rank = self.module().rank();
        Ok(format!("module(matrix(module({}), {rank}, {}))", commas(&gens), gens.len()))
    }

    fn json(&self) -> Result<Tree> {
        let gens = self.gens().iter().map(components).collect::<Result<Tree>>()?;
        in_module(self.module(), json!({"type": "submodule", "gens": gens}))
    }
}

pub(super) fn submodule_of(object: &mut Object) -> Result<Submodule> {
    let module = Arc::new(module_of(object)?);
    object.field("gens", |reader| {
        let gens = reader.list(|reader| read_components(reader, &module))?;
        Submodule::new(module, gens, reader.budget)
    })
}
