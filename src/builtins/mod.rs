//! The bodies of the native functions: thin adapters from values to `algebra`, with a file for
//! each subject.
//!
//! A body is an ordinary Rust function, which its file lists under the builtin's name. Among
//! overloads, a declaration gets the one whose parameters have its types.

mod adapter;
mod arithmetic;
mod arrangements;
mod basics;
mod collections;
mod completion;
mod complexes;
mod display;
mod exterior;
mod files;
mod graphs;
mod hilbert_polynomials;
mod ideals;
mod indexing;
mod invariants;
mod isomorphism;
mod monomials;
mod numbers;
mod output;
mod pictures;
mod points;
mod poly_ideals;
mod polynomials;
mod powers;
mod random;
mod resolutions;
mod rewriting;
mod rings;
mod rule_instances;
mod searches;
mod sequences;
mod spread_ideals;
mod spread_sets;
mod statements;
mod streamed;
mod term_pictures;
mod term_rules;
mod terms;
mod toolbox;

use crate::runtime::Body;
use adapter::Builtin;

const FILES: &[&[Builtin]] = &[
    arithmetic::BUILTINS,
    arrangements::BUILTINS,
    basics::BUILTINS,
    collections::BUILTINS,
    complexes::BUILTINS,
    display::BUILTINS,
    exterior::BUILTINS,
    files::BUILTINS,
    graphs::BUILTINS,
    hilbert_polynomials::BUILTINS,
    ideals::BUILTINS,
    indexing::BUILTINS,
    invariants::BUILTINS,
    isomorphism::BUILTINS,
    numbers::BUILTINS,
    output::BUILTINS,
    pictures::BUILTINS,
    points::BUILTINS,
    poly_ideals::BUILTINS,
    polynomials::BUILTINS,
    powers::BUILTINS,
    random::BUILTINS,
    resolutions::BUILTINS,
    rewriting::BUILTINS,
    rings::BUILTINS,
    rule_instances::BUILTINS,
    searches::BUILTINS,
    sequences::BUILTINS,
    spread_ideals::BUILTINS,
    spread_sets::BUILTINS,
    statements::BUILTINS,
    term_rules::BUILTINS,
    terms::BUILTINS,
    completion::BUILTINS,
    term_pictures::BUILTINS,
    toolbox::BUILTINS,
];

fn all() -> impl Iterator<Item = &'static Builtin> {
    FILES.iter().copied().flatten()
}

/// The types of the parameters are as tsi writes them, with `_` for a type parameter.
pub fn find(name: &str, parameters: &[String]) -> Option<&'static dyn Body> {
    let bodies = all().filter(|builtin| builtin.name == name).map(|builtin| builtin.body);
    bodies.into_iter().find(|body| body.signature().parameters == parameters)
}

#[cfg(test)]
mod tests {
    use crate::syntax::ast::{Name, TypeExpr};
    use std::collections::BTreeSet;

    fn written(ty: &TypeExpr, generics: &[Name]) -> String {
        let listed = |types: &[TypeExpr]| {
            types.iter().map(|ty| written(ty, generics)).collect::<Vec<_>>().join(", ")
        };
        match ty {
            TypeExpr::Named(name, _) if generics.iter().any(|own| own.text == name.text) => {
                "_".into()
            }
            TypeExpr::Named(name, parts) if parts.is_empty() => name.text.to_string(),
            TypeExpr::Named(name, parts) => format!("{}<{}>", name.text, listed(parts)),
            TypeExpr::Tuple(fields) => format!("({})", listed(fields)),
            TypeExpr::Function(parameters, result) => {
                format!("fn({}) -> {}", listed(parameters), written(result, generics))
            }
        }
    }

    fn declarations() -> Vec<String> {
        let natives =
            crate::stdlib::PRELUDE.iter().filter(|entry| entry.text.starts_with("native "));
        let signature = |entry: &crate::stdlib::Entry| {
            let function = entry.parse().unwrap();
            let written = |ty| written(ty, &function.type_parameters);
            let parameters: Vec<_> =
                function.parameters.iter().map(|own| written(&own.annotation)).collect();
            let result = written(function.result.as_ref().unwrap());
            // Rust's maps are untyped inside.
            let result = if result.starts_with("Map<_, ") { "Map<_, _>".into() } else { result };
            format!("{}({}) -> {result}", entry.name, parameters.join(", "))
        };
        natives.map(signature).collect()
    }

    #[test]
    fn the_rust_signatures_are_those_that_the_library_declares() {
        let signature = |builtin: &super::Builtin| {
            let own = builtin.body.signature();
            format!("{}({}) -> {}", builtin.name, own.parameters.join(", "), own.result)
        };
        let written: BTreeSet<String> = super::all().map(signature).collect();
        let declared: BTreeSet<String> = declarations().into_iter().collect();
        let without_body: Vec<_> = declared.difference(&written).collect();
        let without_declaration: Vec<_> = written.difference(&declared).collect();
        assert!(
            without_body.is_empty() && without_declaration.is_empty(),
            "no body: {without_body:#?}\nno declaration: {without_declaration:#?}"
        );
        assert_eq!(written.len(), super::all().count(), "a builtin is listed twice");
    }
}
