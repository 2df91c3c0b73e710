//! The parser, the formatter, the checker, the error renderer and the REPL's helpers, on any text.
//!
//! `-- -dict=fuzz/check.dict` gives the fuzzer the words of the language and of `DECLARED`.

#![no_main]

use tsi::{Options, Session};

/// With these in scope, a short text reaches patterns, fields, rules and redeclaration.
const DECLARED: &str = "
type Edges = List<(Int, Int)>
type Row = Row(edges: Edges, reg: Int)
type Tree<T> = Leaf | Node(Tree<T>, T, Tree<T>)
type Nat = Zero | Succ(Nat) | Plus(Nat, Nat)
rule zero(n: Nat) = Plus(Zero, n) -> n
let row = Row([], 1)
";

libfuzzer_sys::fuzz_target!(|text: &str| {
    format(text);
    // `use "path"` would read this machine's files.
    if text.contains("use") && text.contains('"') {
        return;
    }
    examine(Session::new(Options::default()), text);
    let mut options = Options::default();
    options.interactive = true;
    let mut session = Session::new(options);
    session.run("declared", DECLARED, &mut String::new()).unwrap();
    examine(session, text);
    Session::is_unfinished(text);
    Session::highlight(text);
});

fn examine(mut session: Session, text: &str) {
    if let Err(error) = session.check("input", text, &mut String::new()) {
        assert!(!error.render(false).starts_with("error: internal error"));
    }
    session.completions(text);
    session.signatures(text);
}

/// The formatter's own guard compares the trees and the comments, and must never have to refuse.
fn format(text: &str) {
    match Session::format("input", text) {
        Ok(formatted) => assert_eq!(Session::format("input", &formatted).unwrap(), formatted),
        Err(error) => assert!(!error.message.contains("cannot be formatted"), "{error}"),
    }
}
