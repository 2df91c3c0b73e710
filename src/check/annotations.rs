//! Reads a written type.

use super::Checker;
use super::scope::{Binding, type_key};
use super::suggestions::nearest;
use super::types::{Head, SIMPLE_TYPES, Type, TypeId, check_size};
use crate::diagnostic::{Outcome, Problem};
use crate::syntax::ast::{Name, TypeExpr};
use crate::syntax::correction::Correction;

pub const GENERIC_TYPES: [Head; 5] = [Head::List, Head::Seq, Head::Set, Head::Map, Head::Option];

pub fn is_library_type(name: &str) -> bool {
    GENERIC_TYPES.iter().any(|head| format!("{head:?}") == name)
        || SIMPLE_TYPES.iter().any(|(own, _)| *own == name)
}

impl Checker<'_> {
    pub(super) fn resolve_type(&mut self, written: &TypeExpr) -> Outcome<Type> {
        let mut all = |parts: &[TypeExpr]| {
            parts.iter().map(|part| self.resolve_type(part)).collect::<Outcome<Vec<_>>>()
        };
        let (name, parts) = match written {
            TypeExpr::Tuple(fields) => return Ok(Type::tuple(all(fields)?)),
            TypeExpr::Function(parameters, result) => {
                return Ok(Type::function(all(parameters)?, self.resolve_type(result)?));
            }
            TypeExpr::Named(name, parts) => (name, all(parts)?),
        };
        let generic = GENERIC_TYPES.into_iter().find(|head| format!("{head:?}") == *name.text);
        let simple = match (self.find(&type_key(&name.text), |_| true), generic) {
            (Some(Binding::Type(id)), _) => return self.declared_instance(id, name, &parts),
            (_, Some(head)) => {
                let example: &[&str] = if head == Head::Map { &["Str", "Int"] } else { &["Int"] };
                check_arity(name, &parts, example)?;
                return Ok(Type::Compound(head, parts.into()));
            }
            (Some(Binding::TypeParameter(ty)), _) => ty,
            _ => match SIMPLE_TYPES.iter().find(|(own, _)| **own == *name.text) {
                Some((_, ty)) => ty.clone(),
                None => {
                    self.excuse_unknown();
                    return Err(self.unknown_type(name));
                }
            },
        };
        check_arity(name, &parts, &[]).map(|()| simple)
    }

    fn declared_instance(&mut self, id: TypeId, name: &Name, parts: &[Type]) -> Outcome<Type> {
        self.note(name.span, Binding::Type(id));
        check_arity(name, parts, &vec!["Int"; self.declared(id).parameters.len()])?;
        let body = self.aliased(id)?;
        let ty = self.declared(id).instance(&body, parts);
        check_size(&ty, name.span).map(|()| ty)
    }

    /// Whether this is a name that is no type, nor spelt nearly like one.
    pub(super) fn names_no_type(&self, written: &TypeExpr) -> bool {
        let TypeExpr::Named(name, _) = written else { return false };
        !is_library_type(&name.text) && self.nearest_type(&name.text).is_none()
    }

    fn nearest_type(&self, name: &str) -> Option<&str> {
        let visible = |own: &&str| self.find(&type_key(own), |_| true).is_some();
        let declared = self.environment.types.iter().map(|own| &*own.nominal.name).filter(visible);
        let known = SIMPLE_TYPES.iter().map(|(own, _)| *own as &str).chain(declared);
        foreign_type(name).or_else(|| nearest(name, known))
    }

    fn unknown_type(&self, name: &Name) -> Box<Problem> {
        let problem = Problem::typing(name.span, format!("unknown type `{}`", name.text));
        if let Some(Binding::Constructor(variant)) = self.find(&name.text, |_| true) {
            let owner = &self.declared(variant.ty).nominal.name;
            return problem.hint(format!("it is a constructor of the type `{owner}`"));
        }
        if let Some(near) = self.nearest_type(&name.text) {
            return problem.corrected(Correction::guess(name.span, near));
        }
        let simple = SIMPLE_TYPES.iter().map(|(own, _)| *own).collect::<Vec<_>>().join(", ");
        problem
            .hint(format!("the types are List<T>, Seq<T>, Set<T>, Map<K, V>, Option<T>, {simple}"))
    }
}

/// The example has a type for each argument that the named type takes.
fn check_arity(name: &Name, parts: &[Type], example: &[&str]) -> Outcome<()> {
    let message = match example {
        _ if parts.len() == example.len() => return Ok(()),
        [] => format!("`{}` takes no types in `< >`", name.text),
        _ => format!("`{0}` is written like `{0}<{1}>`", name.text, example.join(", ")),
    };
    Err(Problem::typing(name.span, message))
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
