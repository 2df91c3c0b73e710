//! A session from one input to the next.

mod forms;
mod laziness;
mod limits;

use crate::support::{run, try_run};
use tsi::{Options, Session};

/// Feeds the inputs to an interactive session. A failure shows as `!`.
fn converse(inputs: &[&str]) -> (Session, String) {
    let mut options = Options::default();
    options.interactive = true;
    let (mut session, mut output) = (Session::new(options), String::new());
    for input in inputs {
        if session.run("input", input, &mut output).is_err() {
            output += "!\n";
        }
    }
    (session, output)
}

fn with_threads(threads: usize, code: &str) -> Result<String, String> {
    let mut options = Options::default();
    options.threads = Some(threads);
    try_run(options, code).map_err(|error| error.message)
}

#[test]
fn a_failed_input_changes_nothing() {
    let inputs = [
        "var xs = [1]; let k = 1",
        "xs += [2]; let k = 2; fn f() = 1; 1/0",
        "let k = 3; k + true",
        "(xs, k)",
        "f()",
    ];
    assert_eq!(converse(&inputs).1, "!\n!\n([1], 1)\n!\n");
}

#[test]
fn a_definition_replaces_the_earlier_one() {
    let inputs = [
        "fn f(n: Int) = n",
        "fn g() = f(1)",
        "g()",
        "fn f(n: Int) = n + 1",
        "g()",
        "fn f(n: Int) = \"text\"",
        "(f(1), g())",
    ];
    assert_eq!(converse(&inputs).1, "1\n2\n(\"text\", 2)\n");
}

#[test]
fn the_transcript_runs_as_a_script() {
    let (session, output) =
        converse(&["fn f(n: Int) = n", "f(2)", "oops", "fn f(n: Int) = 10*n", "f(ans)", "- ans"]);
    assert_eq!(output, "2\n!\n20\n-20\n");
    assert_eq!(run(&session.transcript()), "2\n20\n-20\n");
}

#[test]
fn values_keep_their_type_when_it_is_declared_again_also_in_the_transcript() {
    let (session, output) = converse(&[
        "type Bit = Off | On",
        "type Pair = Pair(Bit, Bit)",
        "type Word = Word(Bit)\ntype Bit = Off | On | Unknown",
        "let old = Pair(On, Off); fn first(pair: Pair) = match pair { Pair(On, _) => 1, _ => 0 }",
        "type Pair = Pair(left: Int, right: Int)",
        "(old, first(old), Pair(1, 2), Word(Unknown))",
        "first(Pair(left: 1, right: 2))",
    ]);
    let shown = "(Pair(On, Off), 1, Pair(left: 1, right: 2), Word(Unknown))\n";
    assert_eq!(output, format!("{shown}!\n"));
    assert_eq!(run(&session.transcript()), shown);
    assert!(session.declared().contains(&"type Pair = Pair(left: Int, right: Int)".into()));
    assert_eq!(session.signatures("Pair(1, "), ["Pair(left: Int, right: Int)"]);
    assert_eq!(session.source("Unknown").unwrap(), "type Bit = Off | On | Unknown\n");
    assert!(Session::is_unfinished("type Bit = Off |"));
    assert!(!Session::is_unfinished("type Row = List<Int>"));
}

#[test]
fn a_long_term_shows_its_beginning() {
    let inputs = ["type Nat = Zero | Succ(Nat)", "fold(1..100000, Zero, (n, _) => Succ(n))"];
    let output = converse(&inputs).1;
    assert!(output.contains("Succ(…))") && output.len() < 3000, "{output}");
}

#[test]
fn an_enormous_sequence_shows_its_beginning() {
    let output = converse(&["1..10^30"]).1;
    assert!(
        output.starts_with("[1, 2, 3")
            && output.contains("…]")
            && output.contains("print(ans)")
            && output.len() < 3000
    );
}

#[test]
fn threads_change_neither_results_nor_effects_nor_errors() {
    let program = "fn slow(n: Int) = sum(1..n % 50)
        print(sum(map(enumerate(map(filter(1..60000, n => slow(n) % 3 == 0), n => n^2)), (k, n) => k*n)))
        count(filter(1..90000, n => { if n % 20000 == 0 { print(n) }; slow(n) > 0 }))";
    assert_eq!(with_threads(1, program), with_threads(3, program));
    let failing = "sum(map(1..900000, n => if n > 500000 { error(str(n)) } else { n }))";
    assert_eq!(with_threads(3, failing), Err("500001".into()));
}

#[test]
fn a_search_is_the_same_on_any_number_of_threads() {
    let program = "let search = strongly_stable_ideals(poly_ring(4), 45)
        let wide = filter(search, I => len(gens(I)) % 7 == 0)
        (count(search), count(shard(search, 1, 3)), wide[9000], list(map(wide, regularity)))";
    let outputs = [1, 2, 5].map(|threads| with_threads(threads, program).unwrap());
    assert!(outputs[0] == outputs[1] && outputs[0] == outputs[2]);
}
