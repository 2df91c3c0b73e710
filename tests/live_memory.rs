//! The memory limit in a live session. It is the whole process's, so this test runs alone.

use tsi::{DiagnosticKind, Options, Session};

#[test]
fn the_memory_limit_holds_and_the_session_lives() {
    let mut options = Options::default();
    options.max_memory = Some(300 << 20);
    let mut live = Session::new(options);
    let setup = "var text = \"a\"; for _ in 1..26 { text += text }
        var list = [1]; for _ in 1..22 { list += list }
        ring S = QQ[x]";
    live.run("setup", setup, &mut String::new()).unwrap();
    for copy in [
        "\"{text}.\"",
        "text + \".\"",
        "str([text])",
        "trim(text)",
        "to_json(text)",
        "list + [2]",
        "list[1..<len(list)]",
        "reverse(list)",
        "{ var own = list; own[0] = 2; own }",
        "[3^9000 + k for k in 1..36000]",
    ] {
        let copies = format!("len([{}])", [copy; 8].join(", "));
        let error = live.run("input", copies, &mut String::new()).expect_err(copy);
        assert!(error.kind == DiagnosticKind::Limit && error.message.contains("memory"), "{error}");
    }
    let streamed = "let c: Poly = 2; max(map(1..3000000, n => (n, c)))";
    live.run("input", streamed, &mut String::new()).unwrap();
    let many_steps = "assert normal_form(x^3000000, ideal(x^2 - x), lex) == x";
    live.run("input", many_steps, &mut String::new()).unwrap();
    let mut output = String::new();
    live.run("input", "len(text)", &mut output).unwrap();
    assert_eq!(output, "67108864\n");
}
