//! The bodies of the native functions: thin adapters from values to `algebra`, with a file for
//! each file of `stdlib/prelude/`.
//!
//! A body is listed under its function's name. Where overloads need different bodies, the name is
//! followed by the leading parameter types that tell them apart, and the longest match wins.

mod basics;
mod collections;
mod exterior;
mod files;
mod hilbert_polynomials;
mod ideals;
mod invariants;
mod numbers;
mod operators;
mod pictures;
mod points;
mod polynomials;
mod reading;
mod rewriting;
mod rings;
mod searches;
mod sequences;
mod show;
mod spread_ideals;
mod spread_sets;
mod statements;

use crate::diagnostic::Outcome;
use crate::runtime::{NativeFn, Value};

type Table = &'static [(&'static str, NativeFn)];

const TABLES: &[Table] = &[
    basics::NATIVES,
    collections::NATIVES,
    hilbert_polynomials::NATIVES,
    exterior::NATIVES,
    files::NATIVES,
    pictures::NATIVES,
    points::NATIVES,
    polynomials::NATIVES,
    ideals::NATIVES,
    invariants::NATIVES,
    spread_ideals::NATIVES,
    numbers::NATIVES,
    operators::NATIVES,
    rewriting::NATIVES,
    rings::NATIVES,
    searches::NATIVES,
    sequences::NATIVES,
    spread_sets::NATIVES,
    statements::NATIVES,
];

fn entry(name: &str, parameters: &[String]) -> Option<&'static (&'static str, NativeFn)> {
    let matches = |key: &str| {
        let mut words = key.split(' ');
        words.next() == Some(name)
            && words
                .enumerate()
                .all(|(index, word)| parameters.get(index).is_some_and(|head| head == word))
    };
    TABLES
        .iter()
        .copied()
        .flatten()
        .filter(|entry| entry.0.starts_with(name) && matches(entry.0))
        .max_by_key(|entry| entry.0.len())
}

pub fn find(name: &str, parameters: &[String]) -> Option<NativeFn> {
    entry(name, parameters).map(|entry| entry.1)
}

fn ok(value: impl Into<Value>) -> Outcome<Value> {
    Ok(value.into())
}

#[cfg(test)]
mod tests {
    use crate::syntax::ast::TypeExpr;
    use std::collections::BTreeSet;

    #[test]
    fn every_native_declaration_has_a_body_and_every_body_a_declaration() {
        let mut used = BTreeSet::new();
        for declared in
            crate::stdlib::PRELUDE.iter().filter(|entry| entry.text.starts_with("native "))
        {
            let function = declared.parse().unwrap();
            let heads = function.parameters.iter().map(|parameter| match &parameter.annotation {
                TypeExpr::Named(name, _) => name.text.to_string(),
                TypeExpr::Tuple(_) => "Tuple".to_string(),
                TypeExpr::Function(..) => "Function".to_string(),
            });
            let body = super::entry(declared.name, &heads.collect::<Vec<_>>());
            used.insert(body.unwrap_or_else(|| panic!("no body for {}", declared.text)).0);
        }
        let mut listed: Vec<_> =
            super::TABLES.iter().copied().flatten().map(|entry| entry.0).collect();
        listed.sort_unstable();
        assert_eq!(listed, used.into_iter().collect::<Vec<_>>());
    }
}
