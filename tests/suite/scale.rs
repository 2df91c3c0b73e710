//! Inputs at which a quadratic, exponential or recursive shortcut would never finish or crash.

use crate::support::{run, try_run};
use tsi::{DiagnosticKind, Options};

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_takes_linear_time() {
    assert_eq!(run(&nested("(", "7", ")", 900)), "7\n");
    assert_eq!(run(&nested("first(map([1], n => ", "n + 1", "))", 100)), "2\n");
    assert_eq!(run(&nested("((n: Int) => ", "n", ")(3)", 100)), "3\n");
    assert_eq!(run(&nested("if true { ", "1", " } else { 2 }", 300)), "1\n");
    assert_eq!(run(&nested("\"{", "5", "}\"", 100)), "5\n");
    assert_eq!(
        try_run(Options::default(), &nested("(", "1 +", ")", 900)).unwrap_err().kind,
        DiagnosticKind::Syntax
    );
}

#[test]
fn deeper_nesting_is_refused() {
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("{", "}"),
        ("-(", ")"),
        ("not ", ""),
        ("2^", ""),
        ("n => ", ""),
        ("if ", ""),
        ("return ", ""),
        ("", " |> abs"),
        ("", "[0]"),
    ] {
        let error = try_run(Options::default(), &nested(open, "1", close, 50_000)).unwrap_err();
        assert_eq!(error.kind, DiagnosticKind::Limit, "{open}{close}: {}", error.message);
    }
}

#[test]
fn long_ideals_and_sums_load() {
    let terms: Vec<String> =
        (0..100_000).map(|k| format!("x^{k}*y^{}", 2 * (100_000 - k))).collect();
    assert_eq!(
        run(&format!("ring S = QQ[x, y]\nlen(gens(ideal({})))", terms.join(", "))),
        "100000\n"
    );
    assert_eq!(run(&format!("ring S = QQ[x, y]\ndegree({})", terms.join(" + "))), "200000\n");
    assert_eq!(run(&vec!["3"; 100_000].join(" + ")), "300000\n");
}

#[test]
fn honest_recursion_works() {
    assert_eq!(
        run("fn down(n: Int) -> Int = if n == 0 { 0 } else { 1 + down(n - 1) }\ndown(50000)"),
        "50000\n"
    );
    assert_eq!(
        run(
            "fn down(n: Int) -> Int = if n == 0 { 0 } else { sum(map([n - 1], down)) + 1 }\ndown(10000)"
        ),
        "10000\n"
    );
}

#[test]
fn growing_a_variable_takes_constant_time() {
    let program = "var xs: List<Int> = []; var m: Map<Int, List<Int>> = dict([(0, [])])
        for n in 0..<300000 { xs += [n]; xs[n] = 2*xs[n]; assert len(xs) == n + 1; m[0] += [n]; m[n + 1] = [] }
        (last(xs), len(m[0]), len(m))";
    assert_eq!(run(program), "(599998, 300000, 300001)\n");
}

#[test]
fn deep_chains_of_values_are_dropped_safely() {
    let program = "var f = (n: Int) => n; var s = 1..3
        for _ in 1..500000 { let g = f; f = n => g(n); s = drop(s, 0) }
        7";
    assert_eq!(run(program), "7\n");
}

#[test]
fn borel_sets_are_counted_and_indexed_by_formula() {
    // The count is the Catalan number C(101).
    run("ring S = QQ[x1..x200]
        let u = product([x[2*k] for k in 1..100])
        let B = borel_set(u, t: 1)
        assert count(B) == binomial(202, 101) // 102 and last(B) == u and B[10^50] in B
        assert count(borel_segment(B[10^50], u, t: 1)) == count(B) - 10^50
        assert count(lex_set(monomials(S, 100)[10^70])) == 10^70 + 1");
}

#[test]
fn constants_are_looked_up_from_a_ring_without_a_scan() {
    let program = "ring S = GF(1000003)[x]
        fn constant(n: Int) -> Poly = n
        let constants = set(map(-50000..50000, constant))
        count(filter(1..100000, n => n*one(S) in constants))";
    assert_eq!(run(program), "50000\n");
}
