//! What a statement binds, as far as its syntax tells.

use super::scope::LAST_RING;
use crate::syntax::ast::{Role, Statement, StatementKind};
use std::rc::Rc;

/// The names that a statement binds, functions and types aside.
pub fn bound_names(statement: &Statement) -> Vec<(Rc<str>, Role)> {
    let mut names = Vec::new();
    let mut stems = Vec::new();
    match &statement.kind {
        StatementKind::Binding { pattern, .. } => pattern.names(&mut names),
        StatementKind::Rule(rule) => names.push(rule.name.text.clone()),
        StatementKind::Ring { name, variables, .. }
        | StatementKind::Module { name, basis: variables, .. } => {
            names.push(name.text.clone());
            if matches!(statement.kind, StatementKind::Ring { .. }) {
                names.push(LAST_RING.into());
            }
            stems.extend(variables.iter().map(|item| (item.stem().into(), Role::Family)));
        }
        _ => {}
    }
    names.into_iter().map(|name| (name, Role::Value)).chain(stems).collect()
}
