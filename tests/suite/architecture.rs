//! No path in the code goes against the arrows of `docs/architecture.md`.

mod cases;
mod paths;
mod word_size;

use paths::{Files, Reference, references};
use std::collections::{BTreeMap, BTreeSet};

/// Each layer, with those that it may use.
type Layers = &'static [(&'static str, &'static str)];

const LIBRARY: Layers = &[
    ("platform", ""),
    ("algebra", "platform"),
    ("notation", "algebra"),
    ("kinds", "algebra notation"),
    ("formats", "algebra platform"),
    ("diagnostic", "algebra"),
    ("syntax", "diagnostic"),
    ("stdlib", "diagnostic syntax"),
    ("check", "diagnostic syntax stdlib kinds"),
    ("compile", "diagnostic check runtime"),
    ("runtime", "diagnostic algebra platform notation kinds"),
    ("builtins", "diagnostic runtime algebra notation kinds formats"),
    ("session", "diagnostic syntax stdlib check compile runtime builtins algebra formats platform"),
];

const BINARY: Layers = &[
    ("console", ""),
    ("repl", "console"),
    ("jupyter", "console repl"),
    ("lsp", "console"),
    ("cli", "console repl jupyter lsp"),
];

/// The subjects of `algebra`. Each may use those before it.
const SUBJECTS: &str = "support numbers rings linear ideal spread hilbert betti borel groebner \
                        resolution symmetric points constructions rewrite exterior quotient \
                        powers toolbox complexes isomorphism graphs random terms";

/// The beginnings of the paths that reach the operating system. A glob could hide one of them.
const SYSTEM: &str = "std::fs std::thread std::env std::process std::net std::os std::* \
    std::time::Instant std::time::SystemTime std::time::UNIX_EPOCH std::time::* \
    std::io::stdin std::io::stdout std::io::stderr std::io::* std::path::absolute \
    .::canonicalize .::is_file .::is_dir .::metadata .::read_dir .::read_link .::try_exists \
    libc memory_stats rlimit rustix stacker sysinfo \
    clap clap_complete ctrlc dirs indicatif rustyline lsp_server lsp_types tokio zeromq";

/// What is wrong, a line for each fault.
type Faults = BTreeSet<String>;

fn faults(references: &[Reference], is_fault: impl Fn(&Reference) -> bool) -> Faults {
    let describe =
        |Reference { from, to }: &Reference| format!("{} names {}", from.join("::"), to.join("::"));
    references.iter().filter(|reference| is_fault(reference)).map(describe).collect()
}

/// The name that follows `parent` in the path, if it lies there.
fn part_of<'a>(parent: &[&str], path: &'a [String]) -> Option<&'a str> {
    let part = path.get(parent.len())?;
    (path[..parent.len()] == *parent).then_some(part)
}

fn against_layers(references: &[Reference], layers: Layers) -> Faults {
    faults(references, |reference| {
        let Some(user) = part_of(&["crate"], &reference.from) else { return false };
        let Some(used) = part_of(&["crate"], &reference.to) else { return false };
        let allows = |&(layer, below): &(&str, &str)| {
            layer == user && below.split(' ').any(|lower| lower == used)
        };
        user != used && !layers.iter().any(allows)
    })
}

fn past_the_platform(references: &[Reference]) -> Faults {
    faults(references, |reference| {
        let path = reference.to.join("::") + "::";
        part_of(&["crate"], &reference.from) != Some("platform")
            && SYSTEM.split_whitespace().any(|start| path.starts_with(&format!("{start}::")))
    })
}

fn against_subjects(references: &[Reference]) -> Faults {
    let is_fault = |reference: &Reference| {
        let algebra = ["crate", "algebra"];
        let Some(user) = part_of(&algebra, &reference.from) else { return false };
        let Some(used) = part_of(&algebra, &reference.to) else { return false };
        let rank = |subject: &str| SUBJECTS.split_whitespace().position(|known| known == subject);
        rank(user).zip(rank(used)).is_none_or(|(user, used)| used > user)
    };
    faults(references, is_fault)
}

/// The imports among the files of `check` that lie on a circle. A file may use what the modules
/// around it define, as each adds methods to their `Checker`, but not by a glob.
fn circles_in_check(references: &[Reference]) -> Faults {
    let files: BTreeSet<&[String]> = references.iter().map(|found| &found.from[..]).collect();
    let imported = |reference: &Reference| {
        part_of(&["crate", "check"], &reference.from)?;
        let file = *files.iter().rfind(|file| reference.to.starts_with(file))?;
        (!reference.from.starts_with(file)).then_some(file)
    };
    let mut imports: BTreeMap<&[String], BTreeSet<&[String]>> = BTreeMap::new();
    for reference in references {
        imports.entry(&reference.from).or_default().extend(imported(reference));
    }
    let leads_to = |start: &[String], goal: &[String]| {
        let mut seen = BTreeSet::new();
        let mut pending: Vec<_> = imports[start].iter().collect();
        while let Some(&file) = pending.pop() {
            if seen.insert(file) {
                pending.extend(&imports[file]);
            }
        }
        seen.contains(goal)
    };
    faults(references, |reference| {
        reference.to == ["crate", "check", "*"]
            || imported(reference).is_some_and(|file| leads_to(file, &reference.from))
    })
}

const SOURCES: Files = &|name| std::fs::read_to_string(format!("src/{name}")).ok();

#[track_caller]
fn assert_none(faults: Faults) {
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_layer_uses_only_those_below_it() {
    assert_none(against_layers(&references("main.rs", SOURCES), BINARY));
    assert_none(against_layers(&references("lib.rs", SOURCES), LIBRARY));
}

#[test]
fn only_the_platform_reaches_the_operating_system() {
    assert_none(past_the_platform(&references("lib.rs", SOURCES)));
}

#[test]
fn each_subject_of_the_algebra_uses_only_earlier_ones() {
    assert_none(against_subjects(&references("lib.rs", SOURCES)));
}

#[test]
fn the_files_of_the_checker_form_no_circle() {
    assert_none(circles_in_check(&references("lib.rs", SOURCES)));
}

#[test]
fn everything_in_src_has_a_row() {
    for entry in std::fs::read_dir("src").unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let has_row = LIBRARY.iter().chain(BINARY).any(|&(layer, _)| layer == name);
        let is_code = path.is_dir() || path.extension().is_some_and(|ending| ending == "rs");
        assert!(has_row || !is_code || ["lib", "main"].contains(&name), "{name} has no row");
    }
}
