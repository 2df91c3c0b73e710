//! Graphs up to isomorphism, against nauty.
//!
//! The tests are skipped if it is missing, unless `TSI_REQUIRE_PEERS` is set.

use crate::support::{TSI, finish, is_installed, seed_and_scale};
use std::io::Write;
use std::process::Command;

/// What a program of nauty writes, given these graphs in a file if there are any.
fn nauty(command: &str, graphs: &str) -> String {
    let mut words = command.split(' ');
    let mut program = Command::new(format!("nauty-{}", words.next().unwrap()));
    program.arg("-q").args(words);
    let mut file = tempfile::NamedTempFile::new().unwrap();
    if !graphs.is_empty() {
        file.write_all(graphs.as_bytes()).unwrap();
        program.arg(file.path());
    }
    let run = finish(&mut program, b"");
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

fn output(code: &str, input: &str) -> String {
    let run = finish(Command::new(TSI).args(["-e", code]), input.as_bytes());
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

/// nauty's canonical form of each graph.
fn labelled(graphs: &str) -> Vec<String> {
    nauty("labelg -g", graphs).lines().map(String::from).collect()
}

fn sorted(mut lines: Vec<String>) -> Vec<String> {
    lines.sort();
    lines
}

#[test]
fn the_classes_are_those_of_geng() {
    if is_installed("nauty-geng") {
        for (search, geng) in [("graphs(7)", "geng 7"), ("graphs(8, connected: true)", "geng -c 8")]
        {
            let ours = output(&format!("for G in {search} {{ print(to_graph6(G)) }}"), "");
            assert!(sorted(labelled(&ours)) == sorted(labelled(&nauty(geng, ""))), "{search}");
        }
    }
}

#[test]
fn geng_can_be_piped_in() {
    if is_installed("nauty-geng") {
        let code = r#"
            let theirs = sort(map(read_graphs("-"), canonical_form))
            print((len(set(theirs)), theirs == sort(map(graphs(8), canonical_form))))"#;
        assert_eq!(output(code, &nauty("geng 8", "")), "(12346, true)\n");
    }
}

/// Regular graphs are those that refinement alone cannot label.
#[test]
fn canonical_forms_keep_the_class_and_forget_the_numbering() {
    if is_installed("nauty-geng") {
        let [seed, _] = seed_and_scale();
        let regular =
            ["geng -d3 -D3 12", "geng -d4 -D4 10", &format!("genrang -g -r3 -S{seed} 80 5")];
        let graphs = regular.map(|command| nauty(command, "")).concat();
        let renumbered = nauty(&format!("ranlabg -S{seed}"), &graphs);
        let code = r#"
            let forms = list(map(read_graphs("-"), canonical_form))
            for G in forms { print(to_graph6(G)) }"#;
        let forms = output(code, &graphs);
        assert_eq!(labelled(&forms), labelled(&graphs));
        assert_eq!(forms, output(code, &renumbered));
    }
}
