use crate::support::{TSI, finish, tsi};
use std::io::Read;
use std::process::{Command, Stdio};

#[test]
fn exit_statuses() {
    for (arguments, status) in [
        (&["-e", "1"][..], 0),
        (&["-e", "1/0"], 1),
        (&["-e", "assert false"], 1),
        (&["-e", "1 +"], 2),
        (&["-e", "1 + true"], 2),
        (&["--no-such-flag"], 2),
        (&["--threads", "0", "-e", "1"], 2),
        (&["--max-memory", "lots", "-e", "1"], 2),
        (&["missing.tsi"], 2),
        (&["check", "tests/errors/division_by_zero.tsi"], 0),
        (&["check", "tests/errors/wrong_argument.tsi", "tests/errors/division_by_zero.tsi"], 2),
        (&["-e", "2^(10^12)"], 3),
        (&["--timeout", "0.1", "-e", "while true {}"], 3),
    ] {
        assert_eq!(tsi(arguments).status, status, "{arguments:?}");
    }
}

#[test]
fn a_type_error_on_the_last_line_stops_the_first() {
    let run = tsi(&["-e", "print(1)\n1 + \"a\""]);
    assert_eq!((run.status, &*run.out), (2, ""));
}

#[test]
fn standard_input_and_arguments() {
    for arguments in
        [&["--", "a", "-b"][..], &["-", "--", "a", "-b"], &["run", "-", "--", "a", "-b"]]
    {
        let run = finish(Command::new(TSI).args(arguments), b"#!/usr/bin/env tsi\nargs()");
        assert_eq!(run.out, "[\"a\", \"-b\"]\n", "{arguments:?}: {}", run.err);
    }
    assert_eq!(tsi(&["-e", "-2^2"]).out, "-4\n");
}

#[test]
fn colour_only_when_asked_for() {
    assert!(!tsi(&["-e", "1/0"]).err.contains('\x1b'));
    assert!(tsi(&["--color", "always", "-e", "1/0"]).err.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = Command::new(TSI)
        .args(["-e", "1..10^15"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut start = [0; 8];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((&start, output.status.code(), output.stderr.len()), (b"[1, 2, 3", Some(0), 0));
}

#[test]
fn doc_describes_or_searches() {
    let described = tsi(&["doc", "borel_set"]).out;
    for part in [
        "fn borel_set(u: Monomial, t: Int = 0) -> Seq<Monomial>",
        "Source: Amata",
        "[x1*x3, x1*x4, x2*x4]",
    ] {
        assert!(described.contains(part), "{described}");
    }
    assert!(tsi(&["doc", "shadow of"]).out.contains("last_shadow_monomial"));
    assert!(tsi(&["doc"]).out.contains("lex_segment"));
    assert_eq!(tsi(&["doc", "qqqqqq"]).status, 1);
    assert!(tsi(&["completions", "bash"]).out.contains("--max-memory"));
}

#[test]
fn use_loads_each_file_once_and_keeps_private_names() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("lib")).unwrap();
    for (name, text) in [
        (
            "lib/base.tsi",
            "print(\"loaded\")\nring S = QQ[x, y]\nlet _hidden = 2\nfn double(n: Int) = _hidden*n",
        ),
        ("lib/more.tsi", "use \"base.tsi\"\nfn quadruple(n: Int) = double(double(n))"),
        ("main.tsi", "use \"lib/more.tsi\"\nuse \"lib/base.tsi\"\nquadruple(double(1))*x"),
        ("private.tsi", "use \"lib/base.tsi\"\n_hidden"),
        ("cycle.tsi", "use \"lib/back.tsi\""),
        ("lib/back.tsi", "use \"../cycle.tsi\""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |name| tsi(&[folder.path().join(name).to_str().unwrap()]);
    assert_eq!(run("main.tsi").out, "loaded\n8*x\n");
    assert!(run("private.tsi").err.contains("unknown name `_hidden`"));
    assert!(run("cycle.tsi").err.contains("cycle"));
}
