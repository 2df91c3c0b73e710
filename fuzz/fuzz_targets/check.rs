//! The parser, the checker, the error renderer and the REPL's helpers, on any text.

#![no_main]

use tsi::{Options, Session};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // `use "path"` would read this machine's files.
    if text.contains("use") && text.contains('"') {
        return;
    }
    let mut session = Session::new(Options::default());
    if let Err(error) = session.check("input", text, &mut String::new()) {
        assert!(!error.render(false).starts_with("error: internal error"));
    }
    Session::is_unfinished(text);
    Session::highlight(text);
    session.completions(text);
    session.signatures(text);
});
