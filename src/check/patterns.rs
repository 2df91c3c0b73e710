//! Checks a pattern against the type that it takes apart.

use super::Checker;
use super::constructors::field_positions;
use super::distinct::distinct;
use super::names::Mode;
use super::scope::{Binding, VariantId};
use super::suggestions::nearest;
use super::tree::{Literal, Pattern, VariableId};
use super::types::{Head, Type, TypeId};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem, Span};
use crate::syntax::ast::{self, Name, PatternKind};
use crate::syntax::correction::Correction;

impl Checker<'_> {
    pub(super) fn whole_pattern(
        &mut self,
        pattern: &ast::Pattern,
        ty: &Type,
        mode: Mode,
    ) -> Outcome<Pattern> {
        let first = self.environment.variables.len();
        let checked = self.pattern(pattern, &ty.settled(), mode)?;
        self.distinct_variables(first, pattern.span).map(|()| checked)
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &ast::Pattern,
        ty: &Type,
        mode: Mode,
    ) -> Outcome<Pattern> {
        let constructor = match &pattern.kind {
            PatternKind::Name(name) => Some((&**name, &[][..])),
            PatternKind::None => Some(("None", &[][..])),
            PatternKind::Term(name, fields) => Some((&*name.text, &fields[..])),
            _ => None,
        };
        // The type decides, so a value of a type that has been hidden can still be taken apart.
        if let Some((name, fields)) = constructor
            && let Some(id) = self.variant_of(ty, name)
            && let Type::Declared(_, arguments) = ty
        {
            let end = pattern.span.start + name.len() as u32;
            self.note(Span { end, ..pattern.span }, Binding::Constructor(id));
            return self.term_pattern(id, arguments, fields, mode, pattern.span);
        }
        let wrong = |what: &str| {
            Problem::typing(
                pattern.span,
                format!("this pattern is for {what}, but the value is {ty}"),
            )
        };
        let literal = |literal: Literal, own: Type| match (ty, &own) {
            (Type::Never, _) | (Type::Rat, Type::Int) => Ok(Pattern::Literal(literal)),
            _ if *ty == own => Ok(Pattern::Literal(literal)),
            _ => Err(wrong(&own.to_string())),
        };
        let parts = |head: Head, count: usize| match ty.parts(head) {
            _ if *ty == Type::Never => Some(vec![Type::Never; count]),
            parts => parts.filter(|parts| parts.len() == count).map(<[Type]>::to_vec),
        };
        match &pattern.kind {
            PatternKind::Wildcard => Ok(Pattern::Wildcard),
            PatternKind::Name(name) => {
                let is_term = matches!(ty, Type::Declared(..));
                if let Some(other) = self.constructor_named(name)
                    && (is_term || mode.is_arm && *ty != Type::Never)
                {
                    return Err(wrong(&self.declared(other.ty).nominal.name));
                }
                // Single capitals are usual as variables.
                let looks_like_constructor =
                    name.starts_with(char::is_uppercase) && name.chars().count() > 1;
                if is_term && mode.is_arm && looks_like_constructor {
                    self.warn_of_variable(pattern, ty);
                }
                let name = Name { text: name.clone(), span: pattern.span };
                Ok(Pattern::Variable(self.bind_name(&name, ty.clone(), mode)))
            }
            PatternKind::Integer(digits) => literal(Literal::Integer(digits.clone()), Type::Int),
            PatternKind::Bool(value) => literal(Literal::Bool(*value), Type::Bool),
            PatternKind::Text(text) => literal(Literal::Text(text.clone()), Type::Str),
            PatternKind::None => parts(Head::Option, 1)
                .map(|_| Pattern::Literal(Literal::None))
                .ok_or_else(|| wrong("an Option")),
            PatternKind::Term(name, fields) => {
                match (self.constructor_named(&name.text), &fields[..]) {
                    (Some(id), _) if *ty == Type::Never => {
                        let arguments = vec![Type::Never; self.declared(id.ty).parameters.len()];
                        self.term_pattern(id, &arguments, fields, mode, pattern.span)
                    }
                    (_, [(None, inner)]) if *name.text == *"Some" => {
                        let parts = parts(Head::Option, 1).ok_or_else(|| wrong("an Option"))?;
                        Ok(Pattern::Some(Box::new(self.pattern(inner, &parts[0], mode)?)))
                    }
                    (Some(id), _) => Err(wrong(&self.declared(id.ty).nominal.name)),
                    (None, _) => Err(self.no_constructor(name, ty)),
                }
            }
            PatternKind::Tuple(fields) => {
                let parts = parts(Head::Tuple, fields.len())
                    .ok_or_else(|| wrong(&format!("a tuple of {}", fields.len())))?;
                let fields =
                    fields.iter().zip(&parts).map(|(field, ty)| self.pattern(field, ty, mode));
                Ok(Pattern::Tuple(fields.collect::<Outcome<_>>()?))
            }
            PatternKind::List(items, rest) => {
                let item = parts(Head::List, 1)
                    .or_else(|| parts(Head::Seq, 1))
                    .ok_or_else(|| wrong("a list"))?
                    .remove(0);
                let list = Type::of(Head::List, item.clone());
                let items = items.iter().enumerate().map(|(index, part)| {
                    self.pattern(part, if Some(index) == *rest { &list } else { &item }, mode)
                });
                Ok(Pattern::List(items.collect::<Outcome<_>>()?, *rest))
            }
        }
    }

    /// With a label in it, a pattern may leave fields out.
    fn term_pattern(
        &mut self,
        id: VariantId,
        arguments: &[Type],
        written: &[(Option<Name>, ast::Pattern)],
        mode: Mode,
        span: Span,
    ) -> Outcome<Pattern> {
        let labels: Vec<_> = written.iter().map(|(label, _)| label.as_ref()).collect();
        let is_partial = labels.iter().any(Option::is_some);
        let positions = field_positions(&self.variant(id).constructor, &labels, is_partial, span)
            .map_err(|problem| problem.hint(self.written_variant(id)))?;
        let types = self.declared(id.ty).field_types(id.index, arguments);
        let mut fields = vec![Pattern::Wildcard; types.len()];
        for (position, (_, field)) in positions.into_iter().zip(written) {
            fields[position] = self.pattern(field, &types[position], mode)?;
        }
        Ok(Pattern::Term(id.index, fields))
    }

    fn nearest_constructor(&self, name: &str, ty: TypeId) -> Option<&str> {
        nearest(name, self.declared(ty).variants.iter().map(|own| &*own.constructor.name))
    }

    fn no_constructor(&self, name: &Name, ty: &Type) -> Box<Problem> {
        let problem =
            Problem::typing(name.span, format!("{ty} has no constructor `{}`", name.text));
        let Type::Declared(nominal, _) = ty else {
            return problem.hint("a pattern calls no function; `fn f(n: Int) = …` defines one");
        };
        match self.nearest_constructor(&name.text, nominal.id) {
            Some(near) => problem.corrected(Correction::guess(name.span, near)),
            None => problem,
        }
    }

    /// A name that was meant as a constructor would silently match everything.
    pub(super) fn warn_of_variable(&mut self, pattern: &ast::Pattern, ty: &Type) {
        let (PatternKind::Name(name), Type::Declared(nominal, _)) = (&pattern.kind, ty) else {
            return;
        };
        let message = format!("`{name}` is no constructor, so this pattern matches any value");
        let mut warning = Problem::new(DiagnosticKind::Warning, message).at(pattern.span);
        let is_bare = |near: &&str| {
            self.variant_of(ty, near).is_some_and(|id| self.variant(id).fields.is_empty())
        };
        if let Some(near) = self.nearest_constructor(name, nominal.id).filter(is_bare) {
            warning = warning.corrected(Correction::guess(pattern.span, near));
        }
        self.warn(*warning);
    }

    /// Refuses a name that two of the variables from `first` on have.
    pub(super) fn distinct_variables(&self, first: VariableId, span: Span) -> Outcome<()> {
        let named = self.environment.variables[first..].iter().filter(|own| !own.name.is_empty());
        let names: Vec<Name> = named.map(|own| Name { text: own.name.clone(), span }).collect();
        distinct(names.iter())
    }
}
