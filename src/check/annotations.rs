//! Reads a written type.

use super::Checker;
use super::scope::Binding;
use super::suggestions::nearest;
use super::types::{Head, SIMPLE_TYPES, Type};
use crate::diagnostic::{Outcome, Problem};
use crate::syntax::ast::{Name, TypeExpr};
use crate::syntax::correction::Correction;

impl Checker<'_> {
    pub(super) fn resolve_type(&self, written: &TypeExpr) -> Outcome<Type> {
        let all = |parts: &[TypeExpr]| {
            parts.iter().map(|part| self.resolve_type(part)).collect::<Outcome<Vec<_>>>()
        };
        let (name, parts) = match written {
            TypeExpr::Tuple(fields) => return Ok(Type::tuple(all(fields)?)),
            TypeExpr::Function(parameters, result) => {
                return Ok(Type::function(all(parameters)?, self.resolve_type(result)?));
            }
            TypeExpr::Named(name, parts) => (name, all(parts)?),
        };
        let generic = [Head::List, Head::Seq, Head::Set, Head::Map, Head::Option]
            .into_iter()
            .find(|head| format!("{head:?}") == *name.text);
        if let Some(head) = generic {
            let (arity, example) = if head == Head::Map { (2, "Str, Int") } else { (1, "Int") };
            if parts.len() != arity {
                return Err(Problem::typing(
                    name.span,
                    format!("`{head:?}` is written like `{head:?}<{example}>`"),
                ));
            }
            return Ok(Type::Compound(head, parts.into()));
        }
        if let Some(Binding::TypeParameter(ty)) = self.find(&format!("<{}>", name.text), |_| true) {
            return Ok(ty);
        }
        match SIMPLE_TYPES.iter().find(|(own, _)| **own == *name.text) {
            Some((_, ty)) => Ok(ty.clone()),
            None => Err(unknown_type(name)),
        }
    }
}

fn unknown_type(name: &Name) -> Box<Problem> {
    let problem = Problem::typing(name.span, format!("unknown type `{}`", name.text));
    let known = || SIMPLE_TYPES.iter().map(|(own, _)| *own);
    if let Some(near) = foreign_type(&name.text).or_else(|| nearest(&name.text, known())) {
        return problem.corrected(Correction::guess(name.span, near));
    }
    let simple = known().collect::<Vec<_>>().join(", ");
    problem.hint(format!("the types are List<T>, Seq<T>, Set<T>, Map<K, V>, Option<T>, {simple}"))
}

/// The type that other systems mean by a name.
fn foreign_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "ZZ" | "Integer" | "Int64" | "BigInt" | "i64" => "Int",
        "QQ" | "Rational" | "Fraction" => "Rat",
        "String" | "string" => "Str",
        "Boolean" => "Bool",
        "RingElement" | "Polynomial" => "Poly",
        "MonomialIdeal" => "Ideal",
        "PolynomialRing" => "Ring",
        "BettiTally" => "Betti",
        _ => return None,
    })
}
