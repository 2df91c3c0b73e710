//! Rewriting of terms by compiled rules.
//!
//! `signature` numbers the constructors of each sort, `trees` turns the left sides into decision
//! trees, and `program` the right sides into instructions. `normalizer` runs these on a `heap` of
//! its own. `steps` uses the same trees to take one step at a time.

mod cycles;
mod firing;
mod heap;
mod normalizer;
mod program;
mod sharing;
mod signature;
mod steps;
mod transfer;
pub mod trees;

pub(crate) use firing::names_rules;
pub(crate) use normalizer::normal_form;
pub(super) use program::Program;
pub(crate) use steps::{Step, Stepper};

use super::{Computed, Constructor, Literal, TermRule};
use crate::algebra::Error;
use std::sync::Arc;

/// The language whose values are rewritten.
pub(crate) trait Language {
    type Value: Clone;
    type Error: From<Error>;

    /// The constructor and the fields, if the value is a term.
    fn parts(value: &Self::Value) -> Option<(&Arc<Constructor>, &[Self::Value])>;
    /// What tells a term from all others for as long as it lives. Other values have 0.
    fn address(value: &Self::Value) -> usize;
    /// Whether this is a term that is also held elsewhere.
    fn is_shared(value: &Self::Value) -> bool;
    fn term(
        constructor: &Arc<Constructor>,
        fields: impl Iterator<Item = Self::Value>,
    ) -> Self::Value;
    fn from_literal(literal: &Literal) -> Self::Value;
    fn to_literal(value: &Self::Value) -> Option<Literal>;
    fn is_true(value: &Self::Value) -> bool;
    /// Roughly the bytes that dropping this value would free.
    fn own_bytes(value: &Self::Value) -> usize;
    /// Adds a remark to an error that comes of a limit, and leaves other errors alone.
    fn remark_on_limit(error: Self::Error, remark: &str) -> Self::Error;

    fn equal(&mut self, left: &Self::Value, right: &Self::Value) -> Outcome<bool, Self>;
    /// Evaluates a guard or a computed part, given the values of the parameters that it reads.
    fn compute(
        &mut self,
        rule: &TermRule,
        part: &Computed,
        arguments: impl Iterator<Item = Self::Value>,
    ) -> Outcome<Self::Value, Self>;
}

type Outcome<T, L> = Result<T, <L as Language>::Error>;
