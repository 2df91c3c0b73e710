//! Equations between terms with variables.

use super::Kind;
use super::term_rules::{latex_code, pieces, write_side};
use crate::algebra::terms::Side;
use crate::algebra::terms::completion::Equation;
use crate::algebra::{Result, Ring, invalid};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{Buffer, Latex, Macaulay2, Notation, Singular, Source, Written, unwritable};
use std::cmp::Ordering;

impl Kind for Equation {
    const NAME: &'static str = "Equation";

    fn compare(&self, other: &Equation) -> Result<Ordering> {
        Ok(pieces(&self.left, &self.right).cmp(&pieces(&other.left, &other.right)))
    }

    fn from_json(_: &mut Reader) -> Result<Equation> {
        Err(invalid!("an equation between terms cannot be loaded, since it needs its types"))
    }
}

fn sides(
    equation: &Equation,
    code: fn(&str) -> String,
    notation: &mut dyn Notation,
) -> Result<(String, String)> {
    let variables: Vec<&str> = equation.parameters.iter().map(|(name, _)| &**name).collect();
    let mut written = |side: &Side| {
        let mut out = Buffer::default();
        write_side(side, &variables, code, notation, &mut out).map(|()| out.text)
    };
    Ok((written(&equation.left)?, written(&equation.right)?))
}

impl Written for Equation {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        let (left, right) = sides(self, str::to_string, &mut Source)?;
        write!(out, "{left} = {right}")
    }

    fn source(&self, _: &mut Buffer) -> Result<()> {
        Err(unwritable("term equation", "source text"))
    }

    fn latex(&self) -> Result<String> {
        let (left, right) = sides(self, latex_code, &mut Latex)?;
        Ok(format!("{left} = {right}"))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Err(unwritable("term equation", "Macaulay2"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Err(unwritable("term equation", "Singular"))
    }

    fn json(&self) -> Result<Tree> {
        let (left, right) = sides(self, str::to_string, &mut Source)?;
        Ok(json!({"type": "equation", "left": left, "right": right}))
    }
}
