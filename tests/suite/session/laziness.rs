//! Threads and laziness are invisible: nothing that one thread would not do can hang or fail a run.
//!
//! A fault here shows as a run that never ends, so each has a timeout far above any honest time.

use crate::support::try_run;
use std::time::Duration;
use tsi::Options;

const PRELUDE: &str = "
    fn forever() -> Int { while true {}; 0 }
    fn work(n: Int) -> Int = sum(1..200) - 20100 + n
    let search = strongly_stable_ideals(poly_ring(4), 36)
";

/// The output, or else the error's message, which must be the same on any number of threads.
fn on_any_threads(code: &str) -> String {
    let outcomes = [1, 2, 5].map(|threads| {
        let mut options = Options::default();
        options.threads = Some(threads);
        options.timeout = Some(Duration::from_secs(600));
        try_run(options, &format!("{PRELUDE}{code}")).unwrap_or_else(|error| error.message)
    });
    assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]), "{code}: {outcomes:?}");
    outcomes[0].trim_end().to_string()
}

#[test]
fn the_first_error_cancels_what_was_read_ahead() {
    let failing =
        "n => if n < 9000 { work(n) } else if n == 9000 { error(\"first\") } else { forever() }";
    assert_eq!(on_any_threads(&format!("sum(map(1..20000, {failing}))")), "first");
    let in_the_reader = "fold(map(1..20000, n => if n <= 9000 { work(n) } else { forever() }), 0,
        (total, n) => if n == 9000 { error(\"reader\") } else { total + n })";
    assert_eq!(on_any_threads(in_the_reader), "reader");
}

#[test]
fn the_answer_cancels_what_was_read_ahead() {
    let test = "let before = set(take(search, 9000)); let hit = search[9000]
        fn test(I: Ideal) -> Bool = if I in before { work(0) > 0 } else { I == hit or forever() > 0 }\n";
    for reader in [
        "any(search, test)",
        "not all(search, I => not test(I))",
        "find(search, test) == Some(hit)",
        "not is_empty(filter(search, test))",
        "true in map(search, test)",
        "list(take(filter(search, test), 1)) == [hit]",
        "match filter(search, test) { [I, ..] => I == hit, [] => false }",
        "{ var seen = false; for I in filter(search, test) { seen = true; break }; seen }",
        // The workers that never end must not keep other work from its threads.
        "{ var total = 0; for I in filter(search, test) { total = sum(map(1..9000, work)); break }; total == 40504500 }",
    ] {
        assert_eq!(on_any_threads(&format!("{test}{reader}")), "true", "{reader}");
    }
}

#[test]
fn effects_keep_their_order_after_a_worker_gives_up() {
    let code = "sum(map(1..12000, n => { if n % 4000 == 0 { print(n) }; work(n) }))";
    assert_eq!(on_any_threads(code), "4000\n8000\n12000\n72006000");
}

#[test]
fn a_pattern_forces_only_what_it_looks_at() {
    let thirds = "map(1..3, n => 6 // (3 - n))";
    let reversed = "map(1..3, n => 6 // (n - 1))";
    for (code, expected) in [
        ("match Some(1..10^12) { None => 0, Some(s) => first(s) }".into(), "1"),
        ("match (Some(1..10^12), 2) { (None, _) => 0, (_, k) => k }".into(), "2"),
        ("Some(1..10^12) == None".into(), "false"),
        (format!("match {thirds} {{ [a, ..] => a, [] => 0 }}"), "3"),
        (format!("match {thirds} {{ [a, b] => a + b, _ => 0 }}"), "0"),
        (format!("match {thirds} {{ [a, b, _] => a + b, _ => 0 }}"), "9"),
        (format!("match {thirds} {{ [0, ..rest] => len(rest), _ => 7 }}"), "7"),
        (format!("match {reversed} {{ [] => 0, [.., z] => z }}"), "3"),
        (format!("match take({reversed}, 2) {{ [_, b] => b, _ => 0 }}"), "6"),
        (format!("match enumerate({reversed}) {{ [_, (i, b), ..] => i + b, _ => 0 }}"), "7"),
        (format!("match flat_map([1], _ => {reversed}) {{ [_, b, ..] => b, _ => 0 }}"), "6"),
        ("match 1..10^12 { [a, .., z] => z - a, _ => 0 }".into(), "999999999999"),
        ("match 1..1 { [a, .., z] => z - a, _ => 7 }".into(), "7"),
        (
            "match filter(1..9, n => n % 2 == 0) { [a, .., y, z] => [a, y, z], _ => [] }".into(),
            "[2, 6, 8]",
        ),
        ("match 1..5 { [a, ..rest, z] => rest + [a, z], _ => [] }".into(), "[2, 3, 4, 1, 5]"),
    ] {
        let code: String = code;
        assert_eq!(on_any_threads(&code), expected, "{code}");
    }
}
