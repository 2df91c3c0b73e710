//! Which name means what, where.
//!
//! Scopes outlive their blocks and each entry knows its statement, because a function's body is
//! checked when it is first needed, and must see the names as they stood at its definition.

use super::tree::{FunctionId, VariableId};
use super::types::{Type, TypeId};
use crate::syntax::ast::Role;
use crate::syntax::split_subscript;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Just before a statement of a scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub scope: usize,
    pub statement: usize,
}

/// The variables of a ring, or the basis of a module, that share a stem.
#[derive(Debug)]
pub struct Family {
    pub stem: Rc<str>,
    pub owner: VariableId,
    /// `None` for a name without subscripts.
    pub runs: Option<Vec<KnownRun>>,
    /// The position of a plain name, where that is known before the run.
    pub position: Option<i64>,
    /// Whether the names are variables of an exterior algebra.
    pub exterior: bool,
    /// The declaration's brackets, for messages.
    pub declared: Rc<str>,
}

/// As much of `x[first..last]` as is known before the run.
#[derive(Clone, Copy, Debug)]
pub struct KnownRun {
    pub first: Option<i64>,
    pub last: Option<i64>,
    /// The position of the first variable, counted from 1.
    pub position: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VariantId {
    pub ty: TypeId,
    pub index: usize,
}

#[derive(Clone, Debug)]
pub enum Binding {
    Variable(VariableId),
    Function(FunctionId),
    Family(Rc<Family>),
    TypeParameter(Type),
    Type(TypeId),
    Constructor(VariantId),
    /// Bound by a statement that has not been checked yet.
    Pending {
        family: bool,
    },
    /// Bound by a statement with an error, where checking goes on after errors.
    Failed(Role),
}

#[derive(Clone, Debug)]
struct Entry {
    statement: usize,
    /// Orders the entries that one statement brings.
    serial: usize,
    binding: Binding,
}

#[derive(Clone, Debug, Default)]
struct Scope {
    parent: Option<Place>,
    entries: FxHashMap<Rc<str>, Vec<Entry>>,
}

#[derive(Clone, Debug, Default)]
pub struct Scopes {
    scopes: Vec<Scope>,
    serial: usize,
}

/// The key under which the ring last declared is found; no name can clash with it.
pub const LAST_RING: &str = "<ring>";

/// The key of a type, whose name does not clash with a value's.
pub fn type_key(name: &str) -> Rc<str> {
    format!("<{name}>").into()
}

impl Binding {
    pub fn is_of_type_declaration(&self) -> bool {
        matches!(self, Binding::Type(_) | Binding::Constructor(_) | Binding::Failed(Role::Type))
    }
}

impl Scopes {
    pub fn open(&mut self, parent: Option<Place>) -> Place {
        self.scopes.push(Scope { parent, ..Scope::default() });
        Place { scope: self.scopes.len() - 1, statement: 0 }
    }

    /// The binding is seen from the next statement on; a function, type or constructor, from
    /// anywhere in the scope.
    pub fn declare(&mut self, place: Place, name: Rc<str>, binding: Binding) {
        self.serial += 1;
        let entries = self.scopes[place.scope].entries.entry(name).or_default();
        entries.push(Entry { statement: place.statement, serial: self.serial, binding });
    }

    /// Drops the announcements of a statement, now that it has been checked.
    pub fn settle(&mut self, place: Place, name: &str) {
        if let Some(entries) = self.scopes[place.scope].entries.get_mut(name) {
            entries.retain(|entry| {
                entry.statement != place.statement
                    || !matches!(entry.binding, Binding::Pending { .. })
            });
        }
    }

    fn chain(&self, place: Place) -> impl Iterator<Item = Place> + '_ {
        std::iter::successors(Some(place), |place| self.scopes[place.scope].parent)
    }

    /// The entries of one scope for a name and, as a ring hides every use of its stems, its stem.
    fn entries<'a>(&'a self, scope: usize, name: &'a str) -> impl Iterator<Item = &'a Entry> {
        let under = move |key: &str| self.scopes[scope].entries.get(key).into_iter().flatten();
        let stem = split_subscript(name).map(|split| split.stem);
        let by_stem = stem.into_iter().flat_map(under);
        under(name).chain(by_stem.filter(|entry| {
            matches!(
                entry.binding,
                Binding::Family(_)
                    | Binding::Pending { family: true }
                    | Binding::Failed(Role::Family)
            )
        }))
    }

    /// What the name means here: the latest binding before this place that `wanted` accepts.
    pub fn find(
        &self,
        place: Place,
        name: &str,
        wanted: impl Fn(&Binding) -> bool,
    ) -> Option<Binding> {
        self.chain(place).find_map(|place| {
            let earlier = |entry: &Entry| entry.statement < place.statement;
            let is_hoisted = |binding: &Binding| {
                matches!(binding, Binding::Function(_) | Binding::Failed(Role::Hoisted))
                    || binding.is_of_type_declaration()
            };
            let visible = self.entries(place.scope, name).filter(|entry| {
                (earlier(entry) || is_hoisted(&entry.binding)) && wanted(&entry.binding)
            });
            // Of the types that are declared further down, the nearest is meant.
            let rank = |entry: &Entry| match entry.binding.is_of_type_declaration() {
                true if !earlier(entry) => usize::MAX - entry.statement,
                _ => entry.statement,
            };
            visible
                .max_by_key(|entry| (earlier(entry), rank(entry), entry.serial))
                .map(|entry| entry.binding.clone())
        })
    }

    /// The first binding after this place, for a function that uses a name bound below it.
    pub fn find_later(&self, place: Place, name: &str) -> Option<Binding> {
        self.chain(place).find_map(|place| {
            let later =
                self.entries(place.scope, name).filter(|entry| entry.statement >= place.statement);
            later.min_by_key(|entry| entry.statement).map(|entry| entry.binding.clone())
        })
    }

    /// The functions of this name, from the innermost scope out, and in each the latest first.
    pub fn functions(&self, place: Place, name: &str) -> Vec<FunctionId> {
        let entries = self.chain(place).flat_map(|place| {
            self.scopes[place.scope].entries.get(name).into_iter().flat_map(|all| all.iter().rev())
        });
        let function = |entry: &Entry| match entry.binding {
            Binding::Function(id) => Some(id),
            _ => None,
        };
        entries.filter_map(function).collect()
    }

    /// Every name in reach, with each of its bindings, oldest first.
    pub fn visible(&self, place: Place) -> Vec<(Rc<str>, Binding)> {
        let mut all = Vec::new();
        for (depth, place) in self.chain(place).enumerate() {
            for (name, entries) in &self.scopes[place.scope].entries {
                for entry in entries {
                    let age = (std::cmp::Reverse(depth), entry.statement, entry.serial);
                    all.push((age, name, &entry.binding));
                }
            }
        }
        all.sort_by_key(|(age, ..)| *age);
        all.into_iter().map(|(_, name, binding)| (name.clone(), binding.clone())).collect()
    }
}
