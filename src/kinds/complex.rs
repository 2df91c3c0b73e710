//! Simplicial complexes.

mod picture;

use super::Kind;
use crate::algebra::complexes::{Complex, Face};
use crate::algebra::{Field, Result, Ring, RingKind, limits};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{
    Buffer, Extent, Macaulay2, Singular, Written, commas, latex, macaulay2, singular, text,
};
use std::cmp::Ordering;

impl Kind for Complex {
    const NAME: &'static str = "Complex";

    /// By the number of vertices, and then by the facets.
    fn compare(&self, other: &Complex) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<Complex> {
        let budget = reader.budget;
        let mut object = reader.object(&["complex"])?;
        let vertices = object.field("vertices", |own| {
            own.bounded("the number of vertices", 0, limits::VARIABLES as u32)
        })?;
        let faces = object.list("facets", |reader| {
            let mut face = reader.list(|own| own.bounded("a vertex", 1, vertices))?;
            face.sort_unstable();
            face.dedup();
            Ok(face.iter().map(|vertex| vertex - 1).collect())
        })?;
        limits::check_terms(faces.len() as u64, "faces")?;
        Complex::new(vertices as usize, faces, budget)
    }
}

/// The vertices as tsi numbers them.
fn numbered(face: &Face) -> Vec<u32> {
    face.iter().map(|vertex| vertex + 1).collect()
}

impl Written for Complex {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "complex({}, [", self.vertices())?;
        text::separated(self.facets(), out, |facet, out| text::list(&numbered(facet), out))?;
        write!(out, "])")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    fn latex(&self) -> Result<String> {
        let set = |facet: &Face| {
            if facet.is_empty() {
                "\\emptyset".into()
            } else {
                latex::set(numbered(facet).iter().map(u32::to_string))
            }
        };
        let facets = format!("\\langle {}\\rangle", commas(self.facets().iter().map(set)));
        if self.support().len() == self.vertices() {
            return Ok(facets);
        }
        Ok(format!("{facets} \\text{{ on }} [{}]", self.vertices()))
    }

    /// The package SimplicialComplexes takes the facets as monomials.
    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let ring = match self.vertices() {
            0 => "(QQ(monoid[]))".into(),
            n => program.ring(Ring::numbered(Field::Rationals, RingKind::Polynomial, n)?),
        };
        let argument = if self.is_void() {
            format!("monomialIdeal(1_{ring})")
        } else {
            let facets = macaulay2::list(self.facets().iter().map(macaulay2::list));
            format!("apply({facets}, F -> product(F, i -> {ring}_i)*1_{ring})")
        };
        // The name is looked up only after the package has been loaded.
        let constructor = "(needsPackage \"SimplicialComplexes\"; value \"simplicialComplex\")";
        Ok(format!("({constructor}({argument}))"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        let facets = self.facets().iter().map(|facet| singular::list(numbered(facet)));
        Ok(singular::list([self.vertices().to_string(), singular::list(facets)]))
    }

    fn json(&self) -> Result<Tree> {
        let facets: Tree = self.facets().iter().map(numbered).collect();
        Ok(json!({"type": "complex", "vertices": self.vertices(), "facets": facets}))
    }

    fn extent(&self) -> Extent {
        Extent::Listed { count: self.facets().len(), noun: "facets", function: "facets" }
    }
}
