//! Enormous requests end with exit status 3, under the system's cap on memory, and a timeout
//! ends endless ones.

#![cfg(target_os = "linux")]

use crate::run_guarded;
use crate::support::{Finished, TSI, finish};
use std::process::Command;
use std::time::Duration;
use tsi::{Options, Session};

/// With 2 GB of address space.
fn capped(arguments: &[&str]) -> Finished {
    finish(
        Command::new("sh")
            .args(["-c", "ulimit -v 2000000; exec \"$@\"", "sh", TSI])
            .args(arguments),
        b"",
    )
}

#[test]
fn enormous_values_are_refused() {
    for code in [
        "2^(10^12)",
        "x^(2^32)",
        "x^(2^31)*x^(2^31)",
        "factorial(10^10)",
        "binomial(10^12, 10^11)",
        "poly_ring(10^9)",
        "(x + y + z)^100000",
        "list(1..10^12)",
        "[k for k in 1..10^12]",
        "var text = \"a\"; while true { text += text }",
        "var xs = [1]; while true { xs += xs }",
        "var n = 3; while true { n *= n }",
        "fn down(n: Int) -> Int = 1 + down(n + 1); down(0)",
        "list(monomials(ideal(x), 10^6))",
        "pad(1, 10^12)",
        "wide_family(100, 2, 0, 1)",
        "inclusion_matrix(subsets(20, 10), subsets(20, 9))",
        "indices(x^(2^32 - 1))",
    ] {
        let run = capped(&["-e", &format!("ring S = QQ[x, y, z]; {code}")]);
        assert_eq!(run.status, 3, "{code}: {}", run.err);
    }
}

/// Listing would meet the memory limit long before the limit on terms, so only a bound can give
/// this message.
#[test]
fn a_bound_refuses_before_the_work_starts() {
    for code in [
        "maximal_ideal(R)^100",
        "ideal([R[k]^k for k in 1..100])^20",
        "ideal([R[k]*R[k + 1] for k in 1..99])^20",
        "(maximal_ideal(poly_ring(3))^10)^1000",
        "maximal_ideal(exterior_algebra(100))^50",
        "veronese_ideal(R, 3)*veronese_ideal(R, 3)",
        "intersect(ideal([R[k] for k in 1..40])^3, ideal([R[k] for k in 41..80])^3)",
        "truncate(ideal(R[1]), 50)",
        "truncate(ideal(exterior_algebra(100)[1]), 50)",
        "veronese_ideal(R, 20, t: 2)",
        "strongly_stable_closure(ideal(R[1], R[100]^50))",
        "strongly_stable_closure(ideal(product([R[k] for k in 1..20])))",
        "stable_closure(ideal(R[100]^50))",
        "stable_closure(ideal(product([R[60 + 2*k] for k in 1..20])), t: 2)",
        "alexander_dual(ideal([R[k]*R[k + 1] for k in 1..99]))",
        "associated_primes(ideal([R[3*k + i]*R[3*k + i % 3 + 1] for k in 0..19 for i in 1..3]))",
        "shadow(take(monomials(poly_ring(100000), 1), 1000))",
        "lex_ideal(ideal(R[1]^9, R[2]^9, R[3]^9))",
        "let P = poly_ring(2); lex_ideal(ideal(P[1]^(10^8), P[2]^(10^8)))",
        "let P = poly_ring(6); lex_ideal(ideal(P[1]^5, P[2]^5))",
        "lex_ideal(R, [1, 100, 5050, 171700, 4421275, 80000000, 0])",
        "ideal([R[1] + R[i] for i in 1..30])^20",
        "complete_symmetric(R, 50)",
        "garsia_decomposition(R[1]^100)",
    ] {
        let run =
            capped(&["--max-memory", "300M", "-e", &format!("let R = poly_ring(100); {code}")]);
        assert!(run.status == 3 && run.err.contains("more than 20000000"), "{code}: {}", run.err);
    }
}

/// A session has no hard exit, so a builtin that does not poll hangs here.
#[test]
fn a_timeout_reaches_into_long_builtins() {
    for code in [
        "count(strongly_stable_ideals(poly_ring(5), 300))",
        "count(filter(strongly_stable_ideals(poly_ring(5), 300), I => regularity(I) < 9))",
        "sum(map(1..10^15, k => k))",
        "factorial(900000)^1",
        "hilbert_series(R/graph)",
        "betti(R/graph)",
        "maximal_ideal(poly_ring(3))^1000",
        "groebner_basis(ideal([sum([k*R[k]^j for k in 1..9]) - j for j in 1..9]), lex)",
        "groebner_basis(points(poly_ring(2), [[k^3 % 1009, k^2] for k in 1..3000]), grevlex)",
        "count(list(hilbert_sequences(exterior_algebra(30))))",
        "random_graph(20000, 1/2, 1)",
        "count(borel_set(gens(random_ideal(R, [60 for _ in 1..2000], 1))))",
        "strongly_stable_ideals(poly_ring(4), 1000)[10^47]",
        "shelling(complex(100000, [list(1..100000)]))",
    ] {
        let setup = "let R = poly_ring(300); let graph = ideal([R[k % 300 + 1]*R[k^3 % 293 + 1]*R[k^2 % 283 + 1] for k in 1..900])";
        let mut options = Options::default();
        options.timeout = Some(Duration::from_millis(100));
        // The loop keeps the job endless on any machine.
        let endless = format!("{setup}; while true {{ let result = {code} }}");
        let refusal = run_guarded(&mut Session::new(options), &endless, || {}).unwrap_err();
        assert!(refusal.message.contains("time limit"), "{code}: {refusal}");
    }
}

#[test]
fn max_memory_is_a_limit() {
    let run = capped(&[
        "--max-memory",
        "100M",
        "-e",
        "len(list(strongly_stable_ideals(poly_ring(4), 80)))",
    ]);
    assert!(run.status == 3 && run.err.contains("memory"), "{}", run.err);
}

#[test]
fn a_system_that_does_not_end_names_its_rules() {
    let setup = "type T = A | B | F(T); rule there = A -> B; rule back = B -> A; \
                 rule grow(t: T) = F(t) -> F(F(t)); rule calm = F(B) -> B";
    for (limit, call, firing) in [
        (
            ["--max-memory", "100M"],
            "normal_form(A, calm + there + back)",
            "`back` and `there` were",
        ),
        (["--max-memory", "100M"], "normal_form(F(A), calm + grow)", "the rule `grow` was"),
        (["--max-memory", "100M"], "derivation(F(A), calm + grow)", "the rule `grow` was"),
        (["--timeout", "1"], "closure(F(A), calm + grow)", "the rule `grow` was"),
        (["--timeout", "1"], "path(F(A), B, calm + grow)", "the rule `grow` was"),
    ] {
        let run = capped(&[limit[0], limit[1], "-e", &format!("{setup}; {call}")]);
        assert!(run.status == 3 && run.err.contains(firing), "{call}: {}", run.err);
    }
}

#[test]
fn rules_for_a_wider_type_do_not_skip_a_term_in_silence() {
    let setup = "type E<T> = Num(T) | Neg(E<T>); rule flip(a: Rat) = Neg(Num(a)) -> Num(-a); \
                 rule keep(a: Seq<Int>) = Neg(Num(a)) -> Num(a)";
    for call in ["successors(Neg(Num(1)), flip)", "normal_form(Neg(Num([1])), keep)"] {
        let run = capped(&["-e", &format!("{setup}; {call}")]);
        assert!(run.err.contains("give the term a type"), "{call}: {}", run.err);
    }
}

const NATURALS: &str = "type N = Z | S(N) | F(N) | G(N) | P(N, N) | Text(Int, Str); \
    fn nat(k: Int) -> N { var t: N = Z; for i in 1..k { t = S(t) }; t }";

/// The texts come to 2 GB in all.
#[test]
fn dead_computed_values_are_freed_beside_a_large_term() {
    let code = "rule step(n: Int, s: Str) = Text(n, s) -> Text(n - 1, s + \"a\") if n > 0; \
        var text = \"a\"; for _ in 1..20 { text += text }; \
        let result = normal_form(P(nat(20000), Text(2000, text)), step)";
    let run = capped(&["--max-memory", "200M", "-e", &format!("{NATURALS}; {code}")]);
    assert_eq!(run.status, 0, "{}", run.err);
}

#[test]
fn a_guard_that_hangs_is_named() {
    let rules = "fn spin(n: N) -> Bool { while true { }; true }; \
        rule first(n: N) = G(n) -> F(n); rule stuck(n: N) = F(n) -> n if spin(n)";
    for function in ["normal_form", "closure"] {
        let code = format!("{NATURALS}; {rules}; {function}(G(Z), first + stuck)");
        let run = capped(&["--timeout", "1", "-e", &code]);
        assert!(run.err.contains("in the guard of `stuck`"), "{function}: {}", run.err);
    }
}

#[test]
fn a_short_loop_is_an_error_without_a_timeout() {
    for (rule, term) in [
        ("(a: N, b: N) = P(a, b) -> P(b, a)", "S(P(Text(1, \"a\"), nat(10000)))"),
        ("(a: N) = F(S(a)) -> F(S(a))", "F(S(Z))"),
        ("(a: N, b: N, c: N) = P(a, P(b, G(c))) -> P(b, P(c, G(a)))", "P(Z, P(S(Z), G(F(Z))))"),
    ] {
        let run =
            capped(&["-e", &format!("{NATURALS}; rule turn{rule}; normal_form({term}, turn)")]);
        let message = "led back to itself, while the rule `turn` was firing";
        assert!(run.status == 3 && run.err.contains(message), "{rule}: {}", run.err);
    }
}
