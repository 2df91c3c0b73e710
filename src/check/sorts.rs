//! Describes a type for the rewriting of its terms.

use super::Checker;
use super::declarations::DeclaredType;
use super::tree::{Expr, Kind};
use super::types::{Type, check_size};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::kinds::terms::{Instance, Origin, Sort, TermRules, Variant};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A type such as `Nest<T> = Flat(T) | Deep(Nest<List<T>>)` holds infinitely many.
const MAX_HELD_TYPES: usize = 2000;

/// The types that one type holds, numbered as they are met.
#[derive(Default)]
pub struct HeldTypes {
    pub types: Vec<Type>,
    numbers: FxHashMap<String, usize>,
}

impl HeldTypes {
    pub fn number(&mut self, ty: &Type, span: Span) -> Outcome<usize> {
        check_size(ty, span)?;
        if self.types.len() == MAX_HELD_TYPES {
            let message = format!("{} holds more than {MAX_HELD_TYPES} types", self.types[0]);
            return Err(Problem::limit(message).at(span));
        }
        Ok(*self.numbers.entry(key(ty)).or_insert_with(|| {
            self.types.push(ty.clone());
            self.types.len() - 1
        }))
    }

    pub fn numbers(&mut self, types: &[Type], span: Span) -> Outcome<Vec<usize>> {
        types.iter().map(|ty| self.number(ty, span)).collect()
    }

    pub fn variants(
        &mut self,
        declared: &DeclaredType,
        arguments: &[Type],
        span: Span,
    ) -> Outcome<Vec<Variant>> {
        let variants = declared.variants.iter().enumerate().map(|(index, variant)| {
            let fields = self.numbers(&declared.field_types(index, arguments), span)?;
            Ok(Variant { constructor: variant.constructor.clone(), fields })
        });
        variants.collect()
    }
}

fn origin(ty: &Type) -> (Origin, &[Type]) {
    match ty {
        Type::Declared(nominal, arguments) => (Origin::Declared(nominal.id), arguments),
        Type::Compound(head, parts) => (Origin::Given(format!("{head:?}").into()), parts),
        Type::Never => (Origin::Never, &[]),
        Type::Parameter(..) | Type::Hole => (Origin::Parameter, &[]),
        _ => (Origin::Given(ty.to_string().into()), &[]),
    }
}

fn key(ty: &Type) -> String {
    let (origin, arguments) = origin(ty);
    format!("{origin:?}<{}>", arguments.iter().map(key).collect::<Vec<_>>().join(","))
}

impl Checker<'_> {
    pub(super) fn sort_of(&mut self, ty: &Type, span: Span) -> Outcome<Sort> {
        if let Some(known) = self.environment.sorts.get(&key(ty)) {
            return Ok(known.clone());
        }
        let mut held = HeldTypes::default();
        held.number(ty, span)?;
        let mut table = Vec::new();
        while let Some(next) = held.types.get(table.len()).cloned() {
            let (origin, arguments) = origin(&next);
            let variants = match origin {
                Origin::Declared(id) => held.variants(self.declared(id), arguments, span)?,
                _ => Vec::new(),
            };
            let arguments = held.numbers(arguments, span)?;
            let key = key(&next).into();
            table.push(Instance {
                origin,
                arguments,
                key,
                written: next.to_string().into(),
                variants,
            });
        }
        let sort = Sort { table: table.into(), index: 0 };
        self.environment.sorts.insert(key(ty), sort.clone());
        Ok(sort)
    }

    /// If the argument is a system of rules, tells it the type of the terms that it is used on.
    pub(super) fn aimed_at(&mut self, argument: Expr, subject: &Type) -> Outcome<Expr> {
        if argument.ty != Type::TermRules || !matches!(subject, Type::Declared(..)) {
            return Ok(argument);
        }
        let span = argument.span;
        let mut aim = TermRules::new([]);
        aim.subject = Some(self.sort_of(subject, span)?);
        let aim = Expr::new(Kind::TermRules(Arc::new(aim)), Type::TermRules, span);
        self.intrinsic("_aimed", vec![argument, aim], span)
    }
}
