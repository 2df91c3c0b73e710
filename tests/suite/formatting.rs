//! `tsi fmt`: its style, and that it keeps programs and their comments.

mod command;
mod variants;

use std::path::{Path, PathBuf};
use tsi::{DiagnosticKind, Highlight, Options, Session};

/// Every construct, badly spaced.
const STYLE: &str = include_str!("formatting/style.txt");

fn format(source: &str) -> String {
    Session::format("test", source).unwrap_or_else(|error| panic!("{error}\n{source}"))
}

fn comments(source: &str) -> Vec<&str> {
    let parts = Session::highlight(source).into_iter();
    let comments = parts.filter(|(_, kind)| *kind == Highlight::Comment);
    comments.map(|(range, _)| source[range].trim_end()).collect()
}

/// Formats a program. The formatter itself refuses a result with another tree.
fn checked(source: &str) -> String {
    let once = format(source);
    assert_eq!(format(&once), once, "a second run changes the result for:\n{source}");
    assert_eq!(comments(&once), comments(source));
    let words = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    assert_eq!(words(&once), words(source));
    once
}

fn programs_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let expand = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => programs_in(&path),
        Some(extension) if extension == "tsi" => vec![path],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(expand).collect()
}

/// The repository's programs, except those that show a syntax error.
fn programs() -> Vec<String> {
    let folders = ["stdlib", "examples", "tests", "benches"];
    let mut programs = Vec::new();
    for path in folders.iter().flat_map(|folder| programs_in(Path::new(folder))) {
        let source = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        if path.starts_with("tests/errors") && Session::format("test", &source).is_err() {
            let verdict = Session::new(Options::default()).check_file(&path, &mut String::new());
            let kind = verdict.unwrap_err().kind;
            assert!(matches!(kind, DiagnosticKind::Syntax | DiagnosticKind::Limit), "{path:?}");
        } else {
            programs.push(source);
        }
    }
    assert!(programs.len() > 200);
    programs
}

#[test]
fn the_style() {
    insta::with_settings!({ snapshot_path => "formatting", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("style", checked(STYLE));
    });
}

#[test]
fn every_program_is_formatted() {
    programs().iter().for_each(|program| drop(checked(program)));
}

#[test]
fn what_only_spacing_tells_apart_stays_apart() {
    for (source, expected) in [
        ("", ""),
        ("\n\n# only", "# only\n"),
        ("a\n- b", "a - b\n"),
        ("a\n-b", "a\n-b\n"),
        ("a; - b", "a\n-b\n"),
        ("a # c\n* b", "a  # c\n    * b\n"),
        ("a # c\n^ b", "a  # c\n    ^ b\n"),
        ("a; #xs", "a\n#xs\n"),
        ("#xs \n", "#xs \n"),
        ("1 .0", "1 .0\n"),
        ("type A = | B", "type A = | B\n"),
        ("type A = | B(Int)", "type A = B(Int)\n"),
        ("f( r\"a \n  b\" )", "f(r\"a \n  b\")\n"),
    ] {
        assert_eq!(checked(source), expected);
    }
}

#[test]
fn a_statement_that_starts_with_a_minus_stays_a_statement() {
    for (source, expected) in [
        ("1\n--1", "1;\n- -1\n"),
        ("1; - - 1", "1;\n- -1\n"),
        ("1 # c\n--1", "1;  # c\n- -1\n"),
        ("1; - # c\n 2", "1;\n-  # c\n    2\n"),
        ("{ 1; --1 }", "{\n    1;\n    - -1\n}\n"),
    ] {
        assert_eq!(checked(source), expected);
    }
}

#[test]
fn a_comment_keeps_its_row_and_its_operator() {
    for (source, expected) in [
        ("[1, 2, # row 1\n3, 4, # row 2\n]", "[\n    1, 2,  # row 1\n    3, 4,  # row 2\n]\n"),
        ("[1,\n2, # two\n3]", "[\n    1,\n    2,  # two\n    3,\n]\n"),
        ("a and # c\nb", "a and  # c\n    b\n"),
        ("a + # c\nb + d", "a +  # c\n    b + d\n"),
        ("a +\n# c\nb", "a +\n    # c\n    b\n"),
    ] {
        assert_eq!(checked(source), expected);
    }
}

#[test]
fn huge_and_deep_programs_are_formatted_or_refused() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "x" + &close.repeat(depth);
    for (open, close) in [("(", ")"), ("f(a, [", "])"), ("{ a; ", "}"), ("x => ", ""), ("x^", "")] {
        checked(&nested(open, close, 450));
        let error = Session::format("test", &nested(open, close, 20_000)).unwrap_err();
        assert_eq!(error.kind, DiagnosticKind::Limit, "{open}");
    }
    let sum = checked(&nested("2*x^2 + ", "", 5000));
    assert!(sum.lines().all(|line| line.len() <= 100) && sum.lines().count() < 500);
}
