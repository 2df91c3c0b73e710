//! A ring modulo an ideal, or a free module modulo a submodule.

use super::Kind;
use crate::algebra::{Budget, Quotient, Result, Ring};
use crate::notation::json::{Reader, Tree};
use crate::notation::{Buffer, Macaulay2, Singular, Written};
use std::cmp::Ordering;

impl Kind for Quotient {
    const NAME: &'static str = "Quotient";
    const IS_LAZY: bool = true;

    fn prepare(&self, budget: &Budget) -> Result<()> {
        self.basis(budget).map(drop)
    }

    /// By the degrees of the basis, and then the Gröbner basis of what is divided out.
    fn compare(&self, other: &Quotient) -> Result<Ordering> {
        self.ring().same(other.ring())?;
        let budget = Budget::current();
        let (own, others) = (self.basis(&budget)?, other.basis(&budget)?);
        Ok((self.degrees(), &own.elements).cmp(&(other.degrees(), &others.elements)))
    }

    fn from_json(reader: &mut Reader) -> Result<Quotient> {
        let budget = reader.budget;
        let mut object = reader.object(&["quotient_ring", "quotient_module"])?;
        if object.type_name == "quotient_module" {
            return Ok(Quotient::Module(super::submodule::submodule_of(&mut object)?.into()));
        }
        let ideal = super::poly_ideal::poly_ideal_of(&mut object)?;
        ideal.require_homogeneous(budget)?;
        Ok(Quotient::Ring(ideal.into()))
    }
}

impl Written for Quotient {
    fn ring(&self) -> Option<Ring> {
        Some(self.ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write_with(self, out, |side, out| side.text(out))
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write_with(self, out, |side, out| side.source(out))
    }

    fn latex(&self) -> Result<String> {
        Ok(match self {
            Quotient::Ring(ideal) => format!("{}/{}", ideal.ring().latex()?, ideal.latex()?),
            Quotient::Module(part) => format!("({})/({})", part.module().latex()?, part.latex()?),
        })
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        Ok(match self {
            Quotient::Ring(ideal) => {
                format!("{}/{}", program.ring(ideal.ring()), ideal.macaulay2(program)?)
            }
            Quotient::Module(part) => {
                format!("{}/({})", part.module().macaulay2(program)?, part.macaulay2(program)?)
            }
        })
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        match self {
            Quotient::Ring(ideal) => ideal.singular(program),
            Quotient::Module(part) => part.singular(program),
        }
    }

    fn json(&self) -> Result<Tree> {
        let (mut tree, name) = match self {
            Quotient::Ring(ideal) => (ideal.json()?, "quotient_ring"),
            Quotient::Module(part) => (part.json()?, "quotient_module"),
        };
        tree["type"] = name.into();
        Ok(tree)
    }
}

fn write_with(
    quotient: &Quotient,
    out: &mut Buffer,
    side: fn(&dyn Written, &mut Buffer) -> Result<()>,
) -> Result<()> {
    match quotient {
        Quotient::Ring(ideal) => {
            side(&ideal.ring(), out)?;
            write!(out, "/")?;
            side(&**ideal, out)
        }
        Quotient::Module(part) => {
            write!(out, "(")?;
            side(&**part.module(), out)?;
            write!(out, ")/(")?;
            side(&**part, out)?;
            write!(out, ")")
        }
    }
}
