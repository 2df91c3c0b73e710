//! Refuses a name that one declaration brings twice.

use crate::diagnostic::{Outcome, Problem};
use crate::syntax::ast;
use std::collections::BTreeSet;

pub fn distinct<'a>(names: impl Iterator<Item = &'a ast::Name>) -> Outcome<()> {
    let mut seen = BTreeSet::new();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => Err(Problem::typing(name.span, format!("`{}` is declared twice", name.text))),
        None => Ok(()),
    }
}
