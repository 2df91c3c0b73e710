//! The kinds of value that have no other values in them. Each has a file here that says how it is
//! named, compared, written and read, and a line in `with_kinds`.

mod betti;
mod boolean;
mod complex;
mod equation;
mod field;
mod free_module;
mod graph;
mod hilbert_poly;
mod hilbert_series;
mod ideal;
mod monomial;
mod number;
mod order;
mod picture;
mod points;
mod poly;
mod poly_ideal;
mod quotient;
mod resolution;
mod ring;
mod rules;
mod schema;
mod string;
mod submodule;
mod term_order;
mod term_rules;
mod vector;

/// What the checker must say of declared types and their rules.
pub use crate::algebra::terms;
pub use picture::Picture;
pub use schema::{Schema, Shape, ShapeId};

use crate::algebra::{Budget, Result};
use crate::notation::Written;
use crate::notation::json::Reader;
use std::cmp::Ordering;

pub trait Kind: Written + Send + Sync {
    /// The name of the type in tsi.
    const NAME: &'static str;

    /// Whether `compare` needs `prepare` first.
    const IS_LAZY: bool = false;

    /// Does the long part of comparing once, before the value is sorted among others.
    fn prepare(&self, _: &Budget) -> Result<()> {
        Ok(())
    }

    /// The sorting order, which also decides `==`. It fails on values of two rings.
    fn compare(&self, other: &Self) -> Result<Ordering>;

    /// Reads what `Written::json` writes, or a value that converts to this kind. The text may be
    /// anything, so each invariant is checked or restored.
    fn from_json(reader: &mut Reader) -> Result<Self>
    where
        Self: Sized;
}

/// Hands every kind to a macro, as the name of its variant and its Rust type. The checker makes
/// its types from this list, the runtime its values, and the builtins their parameters.
///
/// Numbers are not in it, since `Int` and `Rat` share three variants.
macro_rules! with_kinds {
    ($consumer:ident) => {
        $consumer! {
            copied {
                Bool(bool)
                Field(crate::algebra::Field)
                Ring(crate::algebra::Ring)
            }
            shared {
                Str(String)
                Monomial(crate::algebra::RingMonomial)
                Poly(crate::algebra::Poly)
                Ideal(crate::algebra::Ideal)
                PolyIdeal(crate::algebra::groebner::PolyIdeal)
                FreeModule(crate::algebra::exterior::FreeModule)
                Vector(crate::algebra::exterior::Vector)
                Submodule(crate::algebra::exterior::Submodule)
                Quotient(crate::algebra::Quotient)
                HilbertPoly(crate::algebra::UniPoly)
                HilbertSeries(crate::algebra::hilbert::HilbertSeries)
                Betti(crate::algebra::betti::Betti)
                Resolution(crate::algebra::resolution::Resolution)
                Complex(crate::algebra::complexes::Complex)
                Points(crate::algebra::points::Points)
                Order(crate::algebra::Order)
                Rules(crate::algebra::rewrite::Rules)
                TermRules(crate::algebra::terms::TermRules)
                TermOrder(crate::algebra::terms::completion::TermOrder)
                Equation(crate::algebra::terms::completion::Equation)
                Graph(crate::algebra::graphs::Graph)
                Picture(crate::kinds::Picture)
            }
        }
    };
}

pub(crate) use with_kinds;
