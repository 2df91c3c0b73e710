//! The search for graphs, on threads and under limits.

use crate::support::{try_run, tsi};
use std::time::Duration;
use tsi::Options;

#[test]
fn the_order_does_not_depend_on_the_threads() {
    let code = "
        for text in map(filter(graphs(8), is_connected), to_graph6) { print(text) }
        print(count(shard(graphs(9), 2, 5)))";
    let [alone, together] = ["1", "3"].map(|threads| tsi(&["--threads", threads, "-e", code]).out);
    assert_eq!(alone.lines().count(), 11117 + 1);
    assert!(alone == together);
}

#[test]
fn a_timeout_stops_it() {
    for code in [
        "count(graphs(14))",
        "count(shard(graphs(64), 5, 7))",
        "count(filter(graphs(14), is_chordal))",
        "graphs(14)[10^15]",
    ] {
        let mut options = Options::default();
        options.timeout = Some(Duration::from_millis(100));
        let refusal = try_run(options, code).unwrap_err();
        assert!(refusal.message.contains("time limit"), "{code}: {refusal}");
    }
}

#[test]
fn too_many_vertices_are_refused() {
    let run = tsi(&["-e", "graphs(65)"]);
    assert!(run.status == 3 && run.err.contains("at most 64 vertices"), "{}", run.err);
}
