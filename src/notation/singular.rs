//! Singular programs, which declare their one ring and bind `result`.

pub use super::peers::{in_t, quoted};

use super::peers::{self, has_free_names};
use super::{Brackets, Buffer, Container, Notation, TermPart, Written, commas, unwritable};
use crate::algebra::names::{Run, Spelling};
use crate::algebra::terms::Constructor;
use crate::algebra::{Field, Poly, Result, Ring, invalid, require};

#[derive(Default)]
pub struct Singular {
    ring: Option<Ring>,
    has_fractions: bool,
    is_inside_collection: bool,
    /// The degrees of the basis, if the result is a module.
    degrees: Option<Vec<i64>>,
}

impl Singular {
    /// The whole program, once the result has been written.
    pub fn finish(self, result: &str) -> Result<String> {
        let mut ring = self.ring;
        if self.has_fractions {
            let field = ring.get_or_insert(peers::ring_of_t()?).field();
            require!(
                field == Field::Rationals,
                "Singular cannot hold a fraction beside a ring over a finite field"
            );
        }
        let mut program = ring.map(declaration).unwrap_or_default();
        program += &format!("def result = {result};");
        if let Some(degrees) = self.degrees {
            program += &format!("\nattrib(result, \"isHomog\", intvec({}));", commas(degrees));
        }
        Ok(program)
    }

    fn enter(&mut self, ring: Option<Ring>) -> Result<()> {
        self.ring = Ring::common(self.ring, ring).map_err(|_| {
            invalid!("a value for Singular must lie in one ring")
                .hint("export its parts one by one")
        })?;
        Ok(())
    }

    /// Notes that the value is a module whose basis has these degrees.
    pub fn grade(&mut self, degrees: &[i64]) {
        if !self.is_inside_collection {
            self.degrees = Some(degrees.to_vec());
        }
    }

    /// Notes that the value needs a ring over QQ.
    pub fn need_fractions(&mut self) {
        self.has_fractions = true;
    }

    pub fn poly(&mut self, f: &Poly) -> Result<String> {
        self.enter(f.ring())?;
        self.has_fractions |= f.ring().is_none();
        Ok(format!("poly({})", sum(f)))
    }
}

impl Notation for Singular {
    fn term(&mut self, constructor: &Constructor, part: TermPart, out: &mut Buffer) -> Result<()> {
        self.is_inside_collection = true;
        super::terms::as_list(constructor, part, out, ["list(", ")"])
    }

    fn brackets(&mut self, _: Container) -> Brackets {
        self.is_inside_collection = true;
        Brackets::new("list(", ", ", ")")
    }

    fn none(&self) -> &'static str {
        "list()"
    }

    fn function(&self) -> Result<&'static str> {
        Err(unwritable("function", "Singular"))
    }

    fn write(&mut self, value: &dyn Written, out: &mut Buffer) -> Result<()> {
        self.enter(value.ring())?;
        out.push(&value.singular(self)?)
    }
}

pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("list({})", commas(items))
}

pub fn ideal(gens: &[Poly]) -> String {
    if gens.is_empty() {
        "ideal(0)".into()
    } else {
        format!("ideal({})", commas(gens.iter().map(sum)))
    }
}

/// x, or xx and so on, so that a renamed variable is never taken for another of the ring.
fn unused_stem(ring: Ring) -> String {
    let taken =
        ring.names().runs().iter().filter(|run| run.stem.bytes().all(|letter| letter == b'x'));
    "x".repeat(1 + taken.map(|run| run.stem.len()).max().unwrap_or(0))
}

/// Declares `R`. An exterior algebra is the quotient of an anticommuting ring by the squares.
fn declaration(ring: Ring) -> String {
    let n = ring.variables();
    let characteristic = ring.field().characteristic();
    let (note, variables) = if has_free_names(ring) {
        let run = |run: &Run| match run.spelling {
            Spelling::Plain => run.stem.clone(),
            _ => format!("{}({}..{})", run.stem, run.first, run.last),
        };
        (String::new(), commas(ring.names().runs().iter().map(run)))
    } else {
        let stem = unused_stem(ring);
        (format!("// {stem}(1..{n}) stand for {}\n", ring.names()), format!("{stem}(1..{n})"))
    };
    if !ring.is_exterior() {
        return format!("{note}ring R = {characteristic}, ({variables}), dp;\n");
    }
    let squares = commas((1..=n).map(|position| format!("var({position})^2")));
    let anticommuting = if n > 1 { "def Skew = nc_algebra(-1, 0);\nsetring Skew;\n" } else { "" };
    let commuting = format!("ring Commuting = {characteristic}, ({variables}), dp;\n");
    format!("{note}{commuting}{anticommuting}qring R = twostd(ideal({squares}));\n")
}

/// A polynomial of the declared ring.
pub fn sum(f: &Poly) -> String {
    let stem = f.ring().map(unused_stem).unwrap_or_default();
    let named = f.ring().filter(|ring| has_free_names(*ring));
    peers::poly(f, |position| match named.map(|ring| ring.names().get(position)) {
        Some(name) if name.spelling == Spelling::Plain => name.stem.into(),
        Some(name) => format!("{}({})", name.stem, name.subscript),
        None => format!("{stem}({})", position + 1),
    })
}
