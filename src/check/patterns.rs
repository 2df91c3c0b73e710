//! Checks a pattern against the type that it takes apart.

use super::Checker;
use super::distinct::distinct_names;
use super::names::Mode;
use super::tree::{Literal, Pattern};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem};
use crate::syntax::ast::{self, PatternKind};

impl Checker<'_> {
    pub(super) fn whole_pattern(
        &mut self,
        pattern: &ast::Pattern,
        ty: &Type,
        mode: Mode,
    ) -> Outcome<Pattern> {
        distinct_names(std::iter::once(pattern))?;
        self.pattern(pattern, &ty.settled(), mode)
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &ast::Pattern,
        ty: &Type,
        mode: Mode,
    ) -> Outcome<Pattern> {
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
            PatternKind::Name(name) => Ok(Pattern::Variable(self.bind(name, ty.clone(), mode))),
            PatternKind::Integer(digits) => literal(Literal::Integer(digits.clone()), Type::Int),
            PatternKind::Bool(value) => literal(Literal::Bool(*value), Type::Bool),
            PatternKind::Text(text) => literal(Literal::Text(text.clone()), Type::Str),
            PatternKind::None => parts(Head::Option, 1)
                .map(|_| Pattern::Literal(Literal::None))
                .ok_or_else(|| wrong("an Option")),
            PatternKind::Some(inner) => {
                let parts = parts(Head::Option, 1).ok_or_else(|| wrong("an Option"))?;
                Ok(Pattern::Some(Box::new(self.pattern(inner, &parts[0], mode)?)))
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
}
