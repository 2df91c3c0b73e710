//! Enormous requests end with exit status 3, under the system's caps on memory and time.

#![cfg(target_os = "linux")]

use crate::support::{Finished, TSI, finish};
use std::process::Command;

/// With 2 GB of address space, and 20 s of processor time.
fn capped(arguments: &[&str]) -> Finished {
    finish(
        Command::new("sh")
            .args(["-c", "ulimit -v 2000000; ulimit -t 20; exec \"$@\"", "sh", TSI])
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
        "maximal_ideal(poly_ring(100))^100",
        "indices(x^(2^32 - 1))",
    ] {
        let run = capped(&["-e", &format!("ring S = QQ[x, y, z]; {code}")]);
        assert_eq!(run.status, 3, "{code}: {}", run.err);
    }
}

#[test]
fn a_timeout_reaches_into_long_builtins() {
    for code in [
        "count(strongly_stable_ideals(poly_ring(5), 300))",
        "count(filter(strongly_stable_ideals(poly_ring(5), 300), I => regularity(I) < 9))",
        "sum(map(1..10^15, k => k))",
        "factorial(900000)^1",
        "hilbert_series(R/graph)",
        "betti(R/graph)",
        "alexander_dual(graph)",
        "lex_ideal(ideal(R[1]^9, R[2]^9, R[3]^9))",
        "groebner_basis(ideal([sum([k*R[k]^j for k in 1..9]) - j for j in 1..9]), lex)",
        "groebner_basis(points(poly_ring(2), [[k^3 % 1009, k^2] for k in 1..3000]), grevlex)",
        "count(list(hilbert_sequences(exterior_algebra(30))))",
    ] {
        let setup = "let R = poly_ring(300); let graph = ideal([R[k % 300 + 1]*R[k^3 % 293 + 1]*R[k^2 % 283 + 1] for k in 1..900])";
        let run = capped(&["--timeout", "0.1", "-e", &format!("{setup}; {code}")]);
        assert_eq!(run.status, 3, "{code}: {}", run.err);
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
