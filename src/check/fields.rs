//! `row.reg`: a field that every variant has.

use super::Checker;
use super::names::Mode;
use super::repair::{Spelling, foreign_call};
use super::suggestions::nearest;
use super::tree::{Expr, Kind, Pattern};
use super::types::{Type, TypeId};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::kinds::terms::Constructor;
use crate::syntax::ast::{self, Name};
use crate::syntax::correction::Correction;

fn position(constructor: &Constructor, name: &Name) -> Option<usize> {
    constructor.fields.iter().position(|own| own.as_deref() == Some(&name.text))
}

impl Checker<'_> {
    /// `call` also covers any arguments that follow, in case this was meant as a method.
    pub(super) fn named_field(
        &mut self,
        target: &ast::Expr,
        name: &Name,
        span: Span,
        call: Span,
    ) -> Outcome<Expr> {
        let target = match self.infer(target) {
            Err(problem) if problem.kind != DiagnosticKind::Limit && !self.is_field_name(name) => {
                return Err(foreign_call(Spelling::Method, name, call));
            }
            checked => checked?,
        };
        match target.ty.clone() {
            Type::Declared(nominal, arguments) => {
                let places = self.field_places(nominal.id, name)?;
                self.read_field(target, nominal.id, &arguments, &places, span)
            }
            Type::Never => Ok(target),
            ty if self.is_field_name(name) && span == call => {
                Err(Problem::typing(span, format!("{ty} has no field `{}`", name.text)))
            }
            _ => Err(foreign_call(Spelling::Method, name, call)),
        }
    }

    fn is_field_name(&self, name: &Name) -> bool {
        let mut variants = self.environment.types.iter().flat_map(|own| own.variants.iter());
        variants.any(|variant| position(&variant.constructor, name).is_some())
    }

    /// The place of the field in each variant.
    fn field_places(&self, id: TypeId, name: &Name) -> Outcome<Vec<usize>> {
        let declared = self.declared(id);
        let constructors = || declared.variants.iter().map(|variant| &*variant.constructor);
        let places: Vec<usize> = constructors().filter_map(|own| position(own, name)).collect();
        let Some(lacking) = constructors().find(|own| position(own, name).is_none()) else {
            return Ok(places);
        };
        let lacks = |owner: &str| {
            Problem::typing(name.span, format!("`{owner}` has no field `{}`", name.text))
        };
        if !places.is_empty() {
            let hint = "a field is read by name only if every variant has it; use `match`";
            return Err(lacks(&lacking.name).hint(hint));
        }
        let problem = lacks(&declared.nominal.name);
        let known: Vec<&str> = lacking.fields.iter().flatten().map(|own| &**own).collect();
        Err(match nearest(&name.text, known.iter().copied()) {
            Some(near) => problem.corrected(Correction::guess(name.span, near)),
            None if known.is_empty() => problem.hint("take it apart with `match` or `let`"),
            None => problem.hint(format!("`{}` has {}", lacking.name, known.join(", "))),
        })
    }

    fn read_field(
        &mut self,
        target: Expr,
        id: TypeId,
        arguments: &[Type],
        places: &[usize],
        span: Span,
    ) -> Outcome<Expr> {
        let declared = self.declared(id).clone();
        let type_in = |variant: usize| {
            declared.instance(&declared.variants[variant].fields[places[variant]], arguments)
        };
        if (1..places.len()).all(|own| places[own] == places[0] && type_in(own) == type_in(0)) {
            return Ok(Expr::new(Kind::Field(Box::new(target), places[0]), type_in(0), span));
        }
        let mut patterns = Vec::new();
        let mut values = Vec::new();
        for (variant, &place) in places.iter().enumerate() {
            let variable = self.new_variable("", type_in(variant), Mode::default());
            let mut fields = vec![Pattern::Wildcard; declared.variants[variant].fields.len()];
            fields[place] = Pattern::Variable(variable);
            patterns.push(Pattern::Term(variant, fields));
            values.push(Expr::new(Kind::Variable(variable), type_in(variant), span));
        }
        let (values, ty) = self.unify(values, "the fields of this name")?;
        let arms = patterns.into_iter().zip(values).map(|(pattern, value)| (pattern, None, value));
        Ok(Expr::new(Kind::Match(Box::new(target), arms.collect()), ty, span))
    }
}
