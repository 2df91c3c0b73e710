//! The `type` statement.
//!
//! The types of a file are declared before anything else in it is checked, so that any signature
//! can name them. Like a `let`, a type hides an earlier one of its name from there on. Consecutive
//! declarations see one another first, so a mutually recursive group can be declared again.

use super::Checker;
use super::annotations::is_library_type;
use super::distinct::distinct;
use super::scope::{Binding, Place, VariantId, type_key};
use super::types::{Nominal, Type, TypeId};
use crate::diagnostic::{DiagnosticKind, Outcome, Problem};
use crate::kinds::terms::Constructor;
use crate::syntax::ast::{self, Statement, StatementKind, TypeBody, TypeExpr};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

/// How many aliases can wait for one that is declared further down.
const MAX_WAITING_ALIASES: usize = 100;

#[derive(Clone, Debug)]
pub struct DeclaredType {
    pub written: Rc<ast::TypeDeclaration>,
    pub(super) nominal: Rc<Nominal>,
    pub(super) parameters: Rc<[Type]>,
    /// An alias has none.
    pub(super) variants: Rc<[Variant]>,
    alias: Alias,
    /// Where its parameters are in scope.
    place: Place,
}

#[derive(Clone, Debug)]
enum Alias {
    Unread,
    BeingRead,
    Of(Type),
}

#[derive(Debug)]
pub struct Variant {
    pub constructor: Arc<Constructor>,
    /// They mention the parameters of the declaration.
    pub fields: Vec<Type>,
}

impl DeclaredType {
    /// A type from the declaration, with these arguments for its parameters.
    pub(super) fn instance(&self, ty: &Type, arguments: &[Type]) -> Type {
        ty.replace(&|leaf| {
            Some(arguments[self.parameters.iter().position(|own| own == leaf)?].clone())
        })
    }

    pub(super) fn field_types(&self, variant: usize, arguments: &[Type]) -> Vec<Type> {
        self.variants[variant].fields.iter().map(|ty| self.instance(ty, arguments)).collect()
    }
}

fn as_declaration(statement: &Statement) -> Option<&Rc<ast::TypeDeclaration>> {
    if let StatementKind::Type(written) = &statement.kind { Some(written) } else { None }
}

impl Checker<'_> {
    pub(super) fn declared(&self, id: TypeId) -> &DeclaredType {
        &self.environment.types[id]
    }

    /// Declares the types among these statements, which start at the current place.
    pub(super) fn declare_types(&mut self, statements: &[Statement]) -> Outcome<()> {
        let start = self.context.place;
        let first = self.environment.types.len();
        let mut group: Vec<&str> = Vec::new();
        for (index, statement) in statements.iter().enumerate() {
            let Some(written) = as_declaration(statement) else {
                group.clear();
                continue;
            };
            if group.contains(&&*written.name.text) {
                group.clear();
            }
            let place = Place { statement: start.statement + index - group.len(), ..start };
            group.push(&written.name.text);
            self.announce(written, place)?;
        }
        let new = first..self.environment.types.len();
        new.clone().try_for_each(|id| self.define(id))?;
        while let Some(id) = new.clone().find(|&id| self.is_newly_invariant(id)) {
            self.declared(id).nominal.is_invariant.set(true);
        }
        Ok(())
    }

    fn announce(&mut self, written: &Rc<ast::TypeDeclaration>, place: Place) -> Outcome<()> {
        distinct(written.parameters.iter())?;
        let id = self.environment.types.len();
        let name = written.name.text.clone();
        self.program.redeclares_type |= self.namesakes(&name) > 0;
        let scopes = &mut self.environment.scopes;
        scopes.declare(place, type_key(&name), Binding::Type(id));
        if let TypeBody::Variants(variants) = &written.body {
            distinct(variants.iter().map(|variant| &variant.name))?;
            for (index, variant) in variants.iter().enumerate() {
                let binding = Binding::Constructor(VariantId { ty: id, index });
                scopes.declare(place, variant.name.text.clone(), binding);
            }
        }
        let inside = scopes.open(Some(Place { statement: place.statement + 1, ..place }));
        let parameters = written.parameters.iter().map(|name| {
            let ty = Type::Parameter(name.text.clone(), inside.scope);
            scopes.declare(inside, type_key(&name.text), Binding::TypeParameter(ty.clone()));
            ty
        });
        let parameters = parameters.collect();
        self.environment.types.push(DeclaredType {
            written: written.clone(),
            nominal: Rc::new(Nominal { id, name, is_invariant: Cell::new(false) }),
            parameters,
            variants: Rc::new([]),
            alias: Alias::Unread,
            place: Place { statement: 1, ..inside },
        });
        Ok(())
    }

    fn define(&mut self, id: TypeId) -> Outcome<()> {
        let written = self.declared(id).written.clone();
        let TypeBody::Variants(listed) = &written.body else { return self.aliased(id).map(drop) };
        let mut variants = Vec::new();
        for (index, variant) in listed.iter().enumerate() {
            distinct(variant.fields.iter().filter_map(|(label, _)| label.as_ref()))?;
            let labels =
                variant.fields.iter().map(|(label, _)| Some((*label.as_ref()?.text).into()));
            let constructor = Arc::new(Constructor {
                name: (*variant.name.text).into(),
                declaration: id,
                variant: index,
                fields: labels.collect(),
            });
            let fields = variant.fields.iter().map(|(_, ty)| self.resolve_within(id, ty));
            variants.push(Variant { constructor, fields: fields.collect::<Outcome<_>>()? });
        }
        self.environment.types[id].variants = variants.into();
        Ok(())
    }

    fn resolve_within(&mut self, id: TypeId, written: &TypeExpr) -> Outcome<Type> {
        let inside = self.declared(id).place;
        let outer = std::mem::replace(&mut self.context.place, inside);
        let resolved = self.resolve_type(written);
        self.context.place = outer;
        resolved
    }

    /// What the name of a declaration stands for, in terms of its parameters.
    pub(super) fn aliased(&mut self, id: TypeId) -> Outcome<Type> {
        let DeclaredType { written, nominal, parameters, alias, .. } = self.declared(id).clone();
        let name = &written.name;
        let TypeBody::Alias(body) = &written.body else {
            return Ok(Type::Declared(nominal, parameters));
        };
        let single = match body {
            TypeExpr::Named(only, parts) if parts.is_empty() => Some(format!(
                "a single constructor with no fields is written `type {} = | {}`",
                name.text, only.text
            )),
            _ => None,
        };
        match alias {
            Alias::Of(ty) => Ok(ty),
            Alias::BeingRead => {
                let message = format!("the alias `{}` contains itself", name.text);
                let wrapped =
                    format!("give it a constructor, as in `type {0} = {0}(…)`", name.text);
                Err(Problem::typing(name.span, message).hint(single.unwrap_or(wrapped)))
            }
            Alias::Unread if self.depth == MAX_WAITING_ALIASES => {
                let message =
                    format!("more than {MAX_WAITING_ALIASES} aliases wait for later ones");
                Err(Problem::limit(message).at(name.span).hint("declare each before its use"))
            }
            Alias::Unread => {
                self.environment.types[id].alias = Alias::BeingRead;
                self.depth += 1;
                let resolved = self.resolve_within(id, body);
                self.depth -= 1;
                let ty = resolved.map_err(|problem| match single {
                    Some(hint) if self.names_no_type(body) => problem.hint(hint),
                    _ => problem,
                })?;
                self.environment.types[id].alias = Alias::Of(ty.clone());
                Ok(ty)
            }
        }
    }

    fn is_newly_invariant(&self, id: TypeId) -> bool {
        let declared = self.declared(id);
        let is_open = |ty: &Type| ty.any(&mut |part| matches!(part, Type::Parameter(..)));
        let takes_parameter = &mut |ty: &Type| match ty {
            Type::Declared(nominal, _) => nominal.is_invariant.get() && is_open(ty),
            _ => ty.signature().is_some_and(|(parameters, _)| parameters.iter().any(is_open)),
        };
        let mut fields = declared.variants.iter().flat_map(|variant| &variant.fields);
        !declared.nominal.is_invariant.get() && fields.any(|field| field.any(takes_parameter))
    }

    /// How many types have this name, the library's included.
    fn namesakes(&self, name: &str) -> usize {
        let declared = self.environment.types.iter().filter(|own| *own.nominal.name == *name);
        declared.count() + usize::from(is_library_type(name))
    }

    /// Explains an error such as "expected Nat, found Nat".
    pub(super) fn noting_namesakes(&self, mut problem: Box<Problem>) -> Box<Problem> {
        let is_shared = |word: &&str| self.namesakes(word) > 1;
        let mut words = problem.message.split(|c: char| !c.is_alphanumeric() && c != '_');
        let Some(name) = words.find(is_shared).filter(|_| problem.kind == DiagnosticKind::Type)
        else {
            return problem;
        };
        let note = format!(
            "`{name}` is declared more than once, and older values and functions keep the older type"
        );
        let hint = problem.hint.as_ref().map_or(note.clone(), |hint| format!("{hint}\n{note}"));
        problem.hint = Some(hint);
        problem
    }
}
