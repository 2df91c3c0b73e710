//! Each way to break a rule is caught, in small crates made for the purpose.

use super::paths::{Reference, references};
use super::{BINARY, LIBRARY};
use super::{against_layers, against_subjects, circles_in_check, past_the_platform};

fn crate_of(root: &str) -> Vec<Reference> {
    references("lib.rs", &|_| Some(root.to_string()))
}

/// A crate in which this code is the file of `algebra::ideal`.
fn with_ideal(code: &str) -> Vec<Reference> {
    let algebra = "mod ideal; mod rings {} mod spread {} pub use {rings::Ring, spread::Spread};";
    references("lib.rs", &|name| match name {
        "lib.rs" => Some("mod algebra; mod runtime {} pub use runtime::Sink;".into()),
        "algebra/mod.rs" => Some(algebra.into()),
        "algebra/ideal.rs" => Some(code.into()),
        _ => None,
    })
}

#[test]
fn a_higher_layer_is_found_in_every_form() {
    for code in [
        "use crate::runtime::Value;",
        "use crate::{algebra::Ring, runtime};",
        "use crate::{algebra::{self, Ring}, runtime::{code::{Function as F}}};",
        "use {std::fmt, crate::runtime::*};",
        "use super::super::runtime::Value;",
        "mod inner { use super::super::super::runtime; }",
        "use crate::Sink;",
        "use crate::*;",
        "use crate as root; fn f() { root::runtime::run() }",
        "fn f(value: Vec<crate::runtime::Value>) {}",
        "fn f() { format!(\"{}\", crate::runtime::NAME); }",
        "macro_rules! m { () => { $crate::runtime::run() } }",
        "#[cfg(test)] mod tests {} use crate::runtime;",
        "#[cfg(test)] use std::fmt; use crate::runtime;",
        "struct S { #[cfg(test)] a: u8, b: crate::runtime::Value }",
        "#[cfg(not(test))] use crate::runtime;",
    ] {
        assert_eq!(against_layers(&with_ideal(code), LIBRARY).len(), 1, "{code}");
    }
}

#[test]
fn tests_comments_and_strings_name_nothing() {
    for code in [
        "#[cfg(test)] mod tests { use crate::runtime; }",
        "#[cfg(test)] mod tests;",
        "#[cfg(test)] pub(crate) fn f<A, B>() { crate::runtime::run() }",
        "/// crate::runtime\nconst NAME: &str = \"crate::runtime\"; // crate::runtime",
    ] {
        assert!(against_layers(&with_ideal(code), LIBRARY).is_empty(), "{code}");
    }
}

#[test]
fn the_repl_may_not_use_the_command_line() {
    let binary = crate_of("mod cli { use crate::repl; } mod repl { use crate::cli::Console; }");
    let faults = Vec::from_iter(against_layers(&binary, BINARY));
    assert_eq!(faults, ["crate::repl names crate::cli::Console"]);
}

#[test]
fn the_operating_system_is_found_in_every_form() {
    for code in [
        "use std::{fmt, fs};",
        "use ::std::env;",
        "use std::time::{Duration, Instant as Moment};",
        "use std::time; fn f() { time::SystemTime::now(); }",
        "use std::time::*;",
        "fn f() { ::std::thread::spawn(f); }",
        "fn f() { stacker::grow(1, f) }",
        "fn f(path: &Path) { path.canonicalize(); }",
    ] {
        assert_eq!(past_the_platform(&with_ideal(code)).len(), 1, "{code}");
    }
    assert!(past_the_platform(&with_ideal("use std::time::Duration;")).is_empty());
    assert!(past_the_platform(&crate_of("mod platform { use std::fs; }")).is_empty());
}

#[test]
fn a_later_subject_is_found_also_through_a_re_export() {
    for code in [
        "use super::spread::Spread;",
        "use crate::algebra::{Ring, Spread};",
        "use crate::algebra; fn f() { algebra::Spread::new() }",
        "use super::*;",
    ] {
        assert_eq!(against_subjects(&with_ideal(code)).len(), 1, "{code}");
    }
    assert!(against_subjects(&with_ideal("use crate::algebra::Ring;")).is_empty());
}

#[test]
fn a_circle_is_found_also_through_the_parent() {
    let faults = |last: &str| {
        let files = "use a::A; mod a { use super::b::B; } mod b { fn f() { super::c::f() } }";
        circles_in_check(&crate_of(&format!("mod check {{ {files} mod c {{ {last} }} }}"))).len()
    };
    assert_eq!(faults("use crate::check::a::A;"), 3);
    assert_eq!(faults("use super::A;"), 3);
    assert_eq!(faults("use super::*;"), 1);
    assert_eq!(faults("use super::Checker;"), 0);
}
