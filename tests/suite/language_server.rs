//! The analysis behind `tsi lsp`. In a program here, `‸` marks the cursor.

use crate::support::files;
use std::path::Path;
use tsi::{Analysis, DiagnosticKind, Options, Origin, Session};

fn at_cursor(marked: &str) -> (Analysis, usize) {
    (Analysis::new(&marked.replace('‸', ""), None, None), marked.find('‸').unwrap())
}

fn error_lines(text: &str) -> Vec<usize> {
    let analysis = Analysis::new(text, None, None);
    let line = |offset: usize| 1 + text[..offset].matches('\n').count();
    analysis.findings().iter().map(|finding| line(finding.range.start)).collect()
}

fn hover(marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let descriptions = analysis.hover(cursor).map(|own| own.descriptions).unwrap_or_default();
    let parts = descriptions.iter().map(|own| format!("{} {}", own.declaration, own.documentation));
    parts.collect::<String>().trim().into()
}

fn completions(marked: &str) -> Vec<String> {
    let (analysis, cursor) = at_cursor(marked);
    analysis.completions(cursor).into_iter().map(|own| own.text).collect()
}

#[test]
fn each_fault_is_reported_once_and_causes_no_other() {
    let cases: &[(&str, &[usize])] = &[
        ("let a = 1 + true\nlet b = a + 1\nlen(b)\nlet c: Str = 2", &[1, 4]),
        ("let a = (1 +\nlet b = a\nlet c = ]\nc + 1\n1 + true", &[1, 3, 5]),
        ("let a = 1\nlet a = nothing\nlen(a)", &[2]),
        ("fn f(n: Int) -> Int {\n  print(nothing)\n  n + 1\n}", &[2]),
        ("let a: Int = \"\"\na + true", &[1, 2]),
        ("fn f(n: Int) {\n  let a = n + true\n  a + 1\n  n + \"\"\n}\nf(1) + f(2)", &[2, 4]),
        ("fn f(n: Int) -> Int {\n  let a = * 2\n  n + true\n  a\n}\nf(\"\")", &[2, 3, 6]),
        ("fn f(n: Int) -> Int {\n  n\n\nlet s: Str = f(1)", &[1, 4]),
        ("g(1)\nfn g(n: Nope) = n\nfn h(n: ) = n\nh(2)", &[2, 3]),
        ("ring S = QQ[x1..x3,,]\nx1*x2\nS\n1 + true", &[1, 4]),
        ("ring S = Nope[x, y]\nideal(x*y)", &[1]),
        ("type A = A(Nope) | Z\ntype B = B(A)\nfn f(b: B) = Z\ntype C = C(Int)\nC(true)", &[1, 5]),
        ("type A = Leaf | | Node(A)\nfn f(a: A) = Leaf\nf(Node(Leaf))", &[1]),
        ("use nowhere\nfrom_there(1)\n1 + true", &[1, 3]),
        ("let s = \"open\nlet t = s\n1 + true", &[1, 3]),
        ("map([1], n => {\n  n + true\n  n + \"\"\n})", &[2, 3]),
        ("\u{feff}let a = 1\r\nlet b = a +\r\n  true\r\nb\r\nnothing", &[2, 5]),
    ];
    for (text, lines) in cases {
        assert_eq!(error_lines(text), *lines, "{text}");
    }
}

#[test]
fn an_error_hides_no_other_part_of_a_branch_or_loop() {
    for (start, end) in [
        ("if 1 > n {", "}"),
        ("if true { n } else {", "}"),
        ("while n {", "}"),
        ("for i in 1..n { len(i)", "}"),
        ("match n { Some(i) => { len(i)", "} }"),
        ("match 1 { 0 => n, i if n => {", "} }"),
    ] {
        let marked = format!("let n = nothing\n{start}\nlet zed = 2\n‸zed + true\n{end}");
        assert_eq!(error_lines(&marked.replace('‸', "")), [1, 4], "{marked}");
        assert_eq!(hover(&marked), "let zed: Int", "{marked}");
    }
}

#[test]
fn only_the_first_of_many_errors_are_corrected() {
    let analysis = Analysis::new(&"lne([1])\n".repeat(50), None, None);
    let corrected = analysis.findings().iter().filter(|own| own.diagnostic.correction.is_some());
    assert_eq!((corrected.count(), analysis.findings().len()), (20, 50));
}

#[test]
fn braces_that_are_no_block_get_the_hint_of_the_checker() {
    for text in ["let a = {1, 2}", "let a = {1: 2}", "ring R = QQ[x,y]\nlet I = ideal{x,y}"] {
        let checked = Session::new(Options::default()).check("<input>", text, &mut String::new());
        let analysis = Analysis::new(text, None, None);
        let found: Vec<_> = analysis.findings().iter().map(|own| &own.diagnostic.hint).collect();
        assert_eq!(found, [&checked.unwrap_err().hint], "{text}");
    }
}

#[test]
fn a_body_is_checked_under_a_faulty_heading() {
    assert_eq!(error_lines("fn f(n: Int, g: Grph) -> Int {\n  len(g)\n  n + true\n}"), [1, 3]);
    assert_eq!(hover("fn f(n: Int, g: Grph) -> Int = ‸n"), "let n: Int");
    assert_eq!(hover("fn f(n: Int) -> Grph = ‸n"), "let n: Int");
}

#[test]
fn an_open_interpolation_leaves_its_block_closed() {
    assert_eq!(error_lines("for i in 1..3 {\n  print(\"a {i\n}\nlet b = 2\nb + true"), [2, 5]);
    assert_eq!(error_lines("if true {\n  print(\"{1\n} else {\n  1 + true\n}"), [2, 4]);
}

#[test]
fn the_input_ends_only_at_the_end_of_the_file() {
    for (text, found) in [
        ("let a = 1 +\nlet b = 2", "the end of the line"),
        ("let a = { 1 + }", "`}`"),
        ("let a = 1 +\n", "the end of the input"),
    ] {
        let message = Analysis::new(text, None, None).findings()[0].diagnostic.message.clone();
        assert_eq!(message, format!("expected an expression, found {found}"));
    }
}

#[test]
fn signature_help_ends_with_the_statement() {
    for (marked, has_help) in [
        ("len([1]\nprint(2)\n‸", false),
        ("len([1]\nfoo‸", false),
        ("max(1,\n‸", true),
        ("max(\n  1\n  ‸", true),
        ("max(\n  1\n‸)", true),
    ] {
        let (analysis, cursor) = at_cursor(marked);
        assert_eq!(analysis.call_help(cursor).is_some(), has_help, "{marked}");
    }
}

#[test]
fn a_variable_is_offered_before_a_label() {
    assert_eq!(completions("ring R = QQ[x]\nlet I = ideal(x)\nbetti(I‸)")[..2], ["I", "I: "]);
}

#[test]
fn local_names_are_offered_in_unfinished_comprehensions_and_failed_calls() {
    for marked in [
        "[item for item in [1] if ‸]",
        "[‸ for item in [1]]",
        "fliter([1], item => it‸)",
        "fold([1], item => it‸)",
        "nothing |> map(item => it‸)",
        "print(nothing, map([1], item => it‸))",
    ] {
        assert!(completions(marked).iter().any(|own| own == "item"), "{marked}");
    }
}

#[test]
fn a_chain_of_calls_to_a_faulty_function_has_one_error() {
    let chain = (1..60).map(|n| format!("fn f{n}() {{ f{0}(); f{0}() }}\n", n - 1));
    assert_eq!(error_lines(&format!("fn f0() = 1 + true\n{}", chain.collect::<String>())), [1]);
}

#[test]
fn a_correction_replaces_the_marked_text() {
    let mut text = String::from("let total = 1\ntotla + 1");
    let finding = Analysis::new(&text, None, None).findings()[0].clone();
    text.replace_range(finding.range, &finding.diagnostic.correction.unwrap());
    assert_eq!(text, "let total = 1\ntotal + 1");
}

#[test]
fn hover_gives_the_type_and_the_doc() {
    let pair = "## Two.\ntype P = P(left: Int, right: Str)\n";
    let overloads = "## On Int.\nfn f(n: Int) = n\n## On Str.\nfn f(s: Str) = [s]\n";
    assert_eq!(hover("## The size.\nlet n = 2\n‸n"), "let n: Int The size.");
    assert_eq!(hover("let n = 2\nfn f(n: Str) = ‸n"), "let n: Str");
    assert_eq!(hover("map([true], ‸b => b)"), "let b: Bool");
    assert_eq!(hover("let n = 2\nnothing(1 + true, ‸n)"), "let n: Int");
    assert_eq!(hover(&format!("{overloads}‸f(\"\")")), "fn f(s: Str) -> List<Str> On Str.");
    assert_eq!(hover(&format!("{overloads}2 |> ‸f")), "fn f(n: Int) -> Int On Int.");
    assert_eq!(hover(&format!("{pair}‸P(1, \"\")")), "P(left: Int, right: Str): P Two.");
    assert_eq!(hover(&format!("{pair}fn f(p: P) = p.‸right")), "right: Str");
    assert!(hover(&format!("{pair}fn f(p: ‸P) = p")).starts_with("type P = "));
    assert!(
        hover("ring S = QQ[x1..x3]\n‸x2").starts_with("x2: Monomial A variable of the ring `S`")
    );
}

#[test]
fn completion_follows_the_scope_in_unfinished_code() {
    let offers = |marked: &str, name: &str| completions(marked).iter().any(|own| own == name);
    assert!(offers("fn f(width: Int) {\n  let area = wi‸\n}", "width"));
    assert!(offers("fn f(width: Int) {\n  let area = 1\n  ‸\n}", "area"));
    assert!(offers("fn f(width: Int) {\n  let area = max(1, ‸\n}", "width"));
    assert!(offers("fn f(width: Int) {\n  for row in 1..3 {\n    print(ro‸", "row"));
    assert!(offers("map([1], item => ‸)", "item"));
    assert!(offers("[it‸ for item in 1..3]", "item"));
    assert!(!offers("fn f(width: Int) = 1\nwi‸", "width"));
    assert!(!offers("wi‸\nlet width = 1", "width"));
    assert!(offers("ring S = QQ[x1..x3]\nborel_set(x1, ‸", "t: "));
    assert!(offers("ring S = QQ[x1..x3]\nx‸", "x3"));
    assert!(offers("use textbook.am‸", "textbook.amata"));
    assert_eq!(completions("type P = A(a: Int, b: Int) | B(a: Int)\nfn f(p: P) = 1 + p.‸"), ["a"]);
    assert_eq!(completions("let pair = (1, 2)\nprint(pair.‸)"), ["0", "1"]);
    assert!(completions("# le‸").is_empty() && completions("\"le‸\"").is_empty());
}

#[test]
fn signature_help_knows_the_parameter_at_the_cursor() {
    let heading = "fn f(a: Map<Int, Int>, b: (Int, Int), c: Bool = 1 < 2, d: Int = 0) = 1\n";
    for (call, parameter) in [
        ("f(‸", "a: Map<Int, Int>"),
        ("f(g(1, 2), (1, ‸", "b: (Int, Int)"),
        ("m |> f(p, ‸)", "c: Bool = 1 < 2"),
        ("f(m, d: ‸", "d: Int = 0"),
    ] {
        let (analysis, cursor) = at_cursor(&format!("{heading}{call}"));
        let help = analysis.call_help(cursor).unwrap();
        let signature = &help.signatures[help.active];
        let range = signature.parameters[signature.active_parameter.unwrap()].clone();
        assert_eq!(&signature.label[range], parameter);
    }
}

#[test]
fn a_definition_in_the_library_marks_the_name() {
    let (analysis, cursor) = at_cursor("ring S = QQ[x1..x3]\n‸borel_set(x2)");
    let [found] = &analysis.definitions(cursor)[..] else { panic!("expected one overload") };
    assert!(matches!(&found.origin, Origin::Library(path) if path.starts_with("prelude/")));
    assert_eq!(&found.source[found.range.clone()], "borel_set");
}

#[test]
fn the_library_has_no_errors() {
    for (name, text) in Analysis::library() {
        let analysis = Analysis::new(text, None, None);
        assert!(analysis.findings().is_empty(), "{name}: {:?}", analysis.findings()[0].range);
    }
}

/// The analysis finds an error exactly when `tsi check` does.
fn analyse_like_check(text: &str, path: Option<&Path>) -> Analysis {
    let mut session = Session::new(Options::default());
    let checked = match path {
        Some(path) => session.check_file(path, &mut String::new()),
        None => session.check("<input>", text, &mut String::new()),
    };
    let analysis = Analysis::new(text, path, None);
    let mut kinds = analysis.findings().iter().map(|own| own.diagnostic.kind);
    assert_eq!(kinds.any(|kind| kind != DiagnosticKind::Warning), checked.is_err(), "{text}");
    analysis
}

#[test]
fn the_analysis_agrees_with_the_checker() {
    for path in
        ["examples", "tests/language", "tests/errors"].iter().flat_map(|own| files(own, "tsi"))
    {
        if let Ok(text) = std::fs::read_to_string(&path) {
            analyse_like_check(&text, Some(&path));
        }
    }
}

#[test]
fn every_position_of_a_damaged_example_has_an_answer() {
    const SCRAPS: &[&str] = &[
        "(", ")", "{", "}", "[", "]", "\"", ".", ",", "\n", "\r\n", "λ", "😀", "=", "=>", "|", "#",
        "fn ", "let ", "type ", "match ", "use ", "−", ";", ":", "",
    ];
    let mut random = fastrand::Rng::with_seed(19);
    for path in files("examples", "tsi") {
        let original = std::fs::read_to_string(path).unwrap();
        for round in 0..4 {
            let mut text = original.clone();
            for _ in 0..random.usize(1..5) {
                let start = text.floor_char_boundary(random.usize(..=text.len()));
                let end = text.floor_char_boundary(start + random.usize(..8));
                text.replace_range(start..end, SCRAPS[random.usize(..SCRAPS.len())]);
            }
            let analysis = analyse_like_check(&text, None);
            assert!(analysis.findings().iter().all(|own| text.get(own.range.clone()).is_some()));
            // Completions cost more than the rest together, so only some positions get them.
            for offset in 0..text.len() + 2 {
                assert!(analysis.hover(offset).is_none_or(|own| text.get(own.range).is_some()));
                let definitions = analysis.definitions(offset);
                assert!(definitions.iter().all(|own| own.source.get(own.range.clone()).is_some()));
                assert!(
                    analysis.call_help(offset).is_none_or(|own| own.active < own.signatures.len())
                );
                if offset % 24 == round {
                    let offers = analysis.completions(offset);
                    assert!(offers.iter().all(|own| text.get(own.range.clone()).is_some()));
                }
            }
        }
    }
}
