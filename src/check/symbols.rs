//! Reads a survey: what a name means at a position, and which names are in reach there.

use super::annotations::GENERIC_TYPES;
use super::scope::{Binding, LAST_RING, Place, VariantId, type_key};
use super::survey::Survey;
use super::types::{Head, SIMPLE_TYPES, Type};
use crate::diagnostic::Span;
use crate::syntax::ast::{self, Role, TypeBody};
use std::collections::BTreeSet;
use std::rc::Rc;

/// Of a longer run of a ring's variables, only the first are listed.
const MAX_LISTED_VARIABLES: usize = 32;

/// Something that has a name.
pub struct Symbol {
    pub name: Rc<str>,
    pub kind: SymbolKind,
    /// Where its name is declared.
    pub definition: Option<Span>,
}

pub enum SymbolKind {
    Variable {
        ty: Type,
        mutable: bool,
    },
    /// A variable of a ring or a basis vector of a module: the name and type of that, and the
    /// inside of its brackets.
    Member {
        owner: Rc<str>,
        owner_type: Type,
        declared: Rc<str>,
        ty: Type,
    },
    /// With its result type, which may have been inferred.
    Function(Rc<ast::Function>, Option<Type>),
    /// With its fields, and the type that it makes.
    Constructor(Vec<(Option<String>, Type)>, Rc<ast::TypeDeclaration>),
    /// The library's types and type parameters have no declaration.
    Type(Option<Rc<ast::TypeDeclaration>>),
    Field(Type),
    /// Its statement has an error.
    Unknown,
}

fn library_types() -> impl Iterator<Item = Symbol> {
    let generic = GENERIC_TYPES.iter().map(|head| format!("{head:?}").into());
    let names = SIMPLE_TYPES.iter().map(|(name, _)| Rc::from(*name)).chain(generic);
    names.map(|name| Symbol { name, kind: SymbolKind::Type(None), definition: None })
}

impl Survey {
    fn place_at(&self, offset: u32) -> Place {
        let around =
            self.notes.scopes.iter().filter(|(span, _)| span.start <= offset && offset <= span.end);
        around.max_by_key(|(span, _)| span.start).map_or(self.environment.top, |(_, place)| *place)
    }

    /// What the checker took the name at this span for.
    pub fn noted(&self, name: &str, span: Span) -> Option<Symbol> {
        let binding = self.notes.meanings.get(&(span.start, span.end))?;
        Some(self.symbol(name, binding))
    }

    /// What a name can mean at a position, the prelude's functions aside.
    pub fn meanings(&self, name: &str, offset: u32) -> Vec<Symbol> {
        let (scopes, place) = (&self.environment.scopes, self.place_at(offset));
        // A declaration's own names are bound only after it.
        let is_declared_here = |binding: &Binding| match binding {
            Binding::Family(family) => {
                self.notes.definitions.get(&family.owner).is_some_and(|span| span.start <= offset)
            }
            _ => false,
        };
        let found = scopes.find_later(place, name).filter(is_declared_here);
        let found = found.or_else(|| scopes.find(place, name, |_| true));
        let ty = scopes.find(place, &type_key(name), |_| true).map(|own| self.symbol(name, &own));
        let ty = ty.or_else(|| library_types().find(|own| *own.name == *name));
        match found {
            Some(Binding::Function(_)) => self.functions(name, offset),
            found => found.iter().map(|own| self.symbol(name, own)).chain(ty).collect(),
        }
    }

    /// The overloads of a name that the program declares or imports.
    pub fn functions(&self, name: &str, offset: u32) -> Vec<Symbol> {
        let mut functions = self.environment.scopes.functions(self.place_at(offset), name);
        functions.sort_unstable();
        functions.dedup();
        functions.into_iter().map(|id| self.symbol(name, &Binding::Function(id))).collect()
    }

    /// The names in reach at a position, the innermost first, the prelude's functions aside.
    pub fn symbols_at(&self, offset: u32) -> Vec<Symbol> {
        let (scopes, place) = (&self.environment.scopes, self.place_at(offset));
        let mut seen = BTreeSet::new();
        let mut symbols = Vec::new();
        for (key, _) in scopes.visible(place).into_iter().rev() {
            let name = key.trim_matches(['<', '>']);
            if *key == *LAST_RING
                || name.starts_with(|c: char| c.is_ascii_digit())
                || !seen.insert(key.clone())
            {
                continue;
            }
            let Some(binding) = scopes.find(place, &key, |_| true) else { continue };
            symbols.push(self.symbol(name, &binding));
            if let Binding::Family(family) = &binding {
                let runs = family.runs.iter().flatten();
                let subscripts =
                    runs.filter_map(|run| Some(run.first?.max(0)..=run.last?)).flatten();
                let members = subscripts.take(MAX_LISTED_VARIABLES);
                symbols
                    .extend(members.map(|index| self.symbol(&format!("{name}{index}"), &binding)));
            }
        }
        symbols.extend(library_types());
        symbols
    }

    /// The fields of the expression that ends at this position.
    pub fn fields_after(&self, end: u32) -> Vec<Symbol> {
        let field = |name: &str, ty, definition| Symbol {
            name: name.into(),
            kind: SymbolKind::Field(ty),
            definition,
        };
        match self.notes.records.get(&end) {
            Some((_, Type::Compound(Head::Tuple, parts))) => {
                let parts = parts.iter().enumerate();
                parts.map(|(index, ty)| field(&index.to_string(), ty.clone(), None)).collect()
            }
            Some((_, Type::Declared(nominal, arguments))) => {
                let declared = &self.environment.types[nominal.id];
                let TypeBody::Variants(variants) = &declared.written.body else {
                    return Vec::new();
                };
                let is_shared = |name: &&ast::Name| {
                    variants.iter().all(|variant| {
                        variant
                            .fields
                            .iter()
                            .flat_map(|own| &own.0)
                            .any(|own| own.text == name.text)
                    })
                };
                let fields = variants[0].fields.iter().zip(declared.field_types(0, arguments));
                let shared = fields
                    .filter_map(|((label, _), ty)| Some((label.as_ref().filter(is_shared)?, ty)));
                shared.map(|(name, ty)| field(&name.text, ty, Some(name.span))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn symbol(&self, name: &str, binding: &Binding) -> Symbol {
        let environment = &self.environment;
        let (kind, definition) = match binding {
            Binding::Variable(id) => {
                let variable = &environment.variables[*id];
                let kind =
                    SymbolKind::Variable { ty: variable.ty.settled(), mutable: variable.mutable };
                (kind, self.notes.definitions.get(id).copied())
            }
            Binding::Family(family) => {
                let owner = &environment.variables[family.owner];
                let ty = match owner.ty {
                    Type::Ring => Type::Monomial,
                    _ => Type::Vector,
                };
                let kind = SymbolKind::Member {
                    ty,
                    owner: owner.name.clone(),
                    owner_type: owner.ty.clone(),
                    declared: family.declared.clone(),
                };
                (kind, self.notes.families.get(&(family.owner, family.stem.clone())).copied())
            }
            Binding::Function(id) => {
                let function = &environment.functions[*id];
                let kind =
                    SymbolKind::Function(function.declaration.clone(), function.result.clone());
                (kind, Some(function.declaration.name.span))
            }
            Binding::Constructor(id) => self.constructor(*id),
            Binding::Type(id) => {
                let written = &environment.types[*id].written;
                (SymbolKind::Type(Some(written.clone())), Some(written.name.span))
            }
            Binding::TypeParameter(_) | Binding::Failed(Role::Type) => {
                (SymbolKind::Type(None), None)
            }
            Binding::Pending { .. } | Binding::Failed(_) => (SymbolKind::Unknown, None),
        };
        Symbol { name: name.into(), kind, definition }
    }

    fn constructor(&self, id: VariantId) -> (SymbolKind, Option<Span>) {
        let declared = &self.environment.types[id.ty];
        let (TypeBody::Variants(written), Some(variant)) =
            (&declared.written.body, declared.variants.get(id.index))
        else {
            return (SymbolKind::Unknown, None);
        };
        let labels =
            variant.constructor.fields.iter().map(|label| label.as_deref().map(String::from));
        let fields = labels.zip(variant.fields.iter().cloned()).collect();
        (
            SymbolKind::Constructor(fields, declared.written.clone()),
            Some(written[id.index].name.span),
        )
    }
}
