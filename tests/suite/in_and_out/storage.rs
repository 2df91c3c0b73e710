//! `save`, `load`, `load_lines`, `from_json` and `append_file`.

use crate::support::{Finished, TSI, finish, is_installed};
use std::fs;
use std::path::Path;
use std::process::Command;
use tsi::{DiagnosticKind, Options, Session};

fn command(folder: &Path, code: &str) -> Command {
    let mut command = Command::new(TSI);
    command.args(["-e", code]).current_dir(folder);
    command
}

fn run_in(folder: &Path, code: &str) -> Finished {
    finish(&mut command(folder, code), b"")
}

/// What a text prints as when it is read as this type, or the error's message.
fn loaded(ty: &str, text: &str) -> String {
    let mut options = Options::default();
    options.arguments = vec![text.into()];
    let code = format!("let value: {ty} = from_json(args()[0]); value");
    let shown = crate::support::try_run(options, &code).unwrap_or_else(|error| error.message);
    assert!(!shown.contains("internal error"), "{text}: {shown}");
    shown.trim_end().into()
}

/// Single quotes stand for double ones.
fn document(value: &str) -> String {
    format!("{{'version':1,'value':{value}}}").replace('\'', "\"")
}

/// A type, a value and what must be shown, on each line.
fn rows(table: &str) -> impl Iterator<Item = (String, &str)> {
    table.trim().lines().map(|row| {
        let cells: Vec<&str> = row.trim().split(" | ").collect();
        (loaded(cells[0], &document(cells[1])), cells[2])
    })
}

#[test]
fn files_of_the_first_release_load() {
    let run = finish(Command::new(TSI).arg("values.tsi").current_dir("tests/released"), b"");
    assert_eq!((run.status, &*run.err), (0, ""));
}

#[test]
fn values_convert_and_are_put_right() {
    let table = "
        Ideal | {'ring':'QQ[x, y]','new':[{'a':-1.5e3}],'type':'ideal','gens':[[2,1],[0,3],[1,0],[1,0]]} | ideal(x, y^3)
        Poly | {'type':'poly','ring':'GF(7)[x]','terms':[[8,[0]],['1/2',[1]],[3,[2]],[4,[2]]]} | 4*x + 1
        PolyIdeal | {'type':'ideal','ring':'QQ[x]','gens':[[2]]} | ideal(x^2)
        List<Poly> | [2,{'type':'monomial','ring':'QQ<e1..e2>','sign':-1,'exponents':[1,1]}] | [2, -e1*e2]
        (Rat, HilbertPoly, Monomial) | ['-2/4', 3 , 1] | (-1/2, 3, 1)
        Set<Int> | {'items':[2,1,2],'type':'set'} | set([1, 2])
        Seq<Int> | {'type':'set','items':[1,2]} | [1, 2]
        Complex | {'type':'complex','vertices':3,'facets':[[2,1,2],[1]]} | complex(3, [[1, 2]])
        Int | -123456789012345678901234567890 | -123456789012345678901234567890
        Str | '\\ud83d\\ude00\\u00e9' | 😀é";
    rows(table).for_each(|(shown, expected)| assert_eq!(shown, expected));
    assert_eq!(loaded("Int", "{\n \"value\": 5,\r\n \"version\": 1 }\n"), "5");
}

#[test]
fn faults_are_named_with_their_place() {
    let table = "
        List<Int> | [1,true] | line 1, column 25, at [1]: expected a number, found `true`
        List<Int> | ['12'] | at [0]: expected a number, found the string
        Int | '1/3' | expected an integer, found 1/3
        Rat | '1/0' | denominator 0
        Int | 1.0 | may have been rounded
        (Int, Int) | [1] | expected an array of 2 items, found 1
        (Int, Int) | [1,2,3] | found more
        List<Int> | {'a':{},'type':'set'} | expected an array, found an object of type `set`
        List<Ideal> | [{'type':'ideal','ring':'QQ[x]','gens':[[1],[1,2]]}] | at [0].gens[1]: expected 1 exponents
        Ideal | {'type':'poly','terms':[]} | of type `ideal`, found one of type `poly`
        Ideal | {'type':'ideal','gens':[]} | the field `ring` is missing
        Ideal | {'type':'ideal','ring':'QQ[x]','gens':[],'gens':[]} | `gens` is given twice
        Ideal | {'type':'ideal','ring':'QQ<e>','gens':[[2]]} | an exponent must lie in 0..1
        Ideal | {'type':'ideal','ring':'QQ[x]','gens':[[4294967296]]} | an exponent must lie in
        Ideal | {'type':'ideal','ring':'GF(4)[x]','gens':[]} | at .ring: GF(p) takes a prime
        Ideal | {'type':'ideal','ring':'QQ[x, x]','gens':[]} | declared twice
        Ideal | {'type':'ideal','ring':'QQ[x;y]','gens':[]} | does not name variables
        Ideal | {'type':'ideal','ring':'QQ[x1..x9999999999]','gens':[]} | at most 100000 variables
        Monomial | {'type':'monomial','ring':'QQ[x]','sign':0,'exponents':[0]} | exterior
        Map<Int, Int> | {'type':'map','entries':[[1,2],[1,3]]} | equal keys
        Graph | {'type':'graph','vertices':2,'edges':[[0,1]]} | at .edges[0][0]: a vertex must lie in 1..2
        Betti | {'type':'betti','entries':[[0,0,1],[0,0,1]]} | given twice
        Quotient | {'type':'quotient_ring','ring':'QQ[x]','gens':[[[1,[1]],[1,[0]]]]} | homogeneous
        Vector | {'type':'vector','ring':'QQ<e>','degrees':[0],'components':[[],[]]} | expected 1 components
        Resolution | {'type':'resolution','ring':'QQ[x, y]','degrees':[[0],[1,1]],'differentials':[[[[[1,[1,0]]],[[1,[0,1]]]]]]} | not the minimal resolution";
    rows(table).for_each(|(shown, expected)| assert!(shown.contains(expected), "{shown}"));
    assert!(loaded("Int", r#"{"value":[],"version":2}"#).contains("has version 2"));
    assert!(loaded("Int", &document("1").repeat(2)).contains("more text follows"));
}

#[test]
fn every_beginning_of_a_file_is_cut_off_and_no_damage_breaks_the_reader() {
    let ty = "(Int, Int, Int, Int, Int, Rat, Bool, Str, ())";
    let quotients = "(Quotient, Quotient)";
    for (ty, name) in [(ty, "numbers"), (quotients, "quotients")] {
        let text = fs::read_to_string(format!("tests/released/{name}.json")).unwrap();
        for (end, _) in text.trim_end().char_indices().skip(1) {
            let shown = loaded(ty, &text[..end]);
            assert!(shown.ends_with("the JSON is cut off"), "{}: {shown}", &text[..end]);
            for damage in ["\\", "9", "]", "é", "\""] {
                loaded(ty, &format!("{}{damage}{}", &text[..end], &text[end..]));
            }
        }
    }
}

#[test]
fn unknown_fields_nest_to_any_depth() {
    let (open, close) = ("[{'a':".repeat(500_000), "}]".repeat(500_000));
    assert_eq!(loaded("Int", &document(&format!("7,'deep':{open}0{close}"))), "7");
    assert!(loaded("Ideal", &document(&format!("{{'a':{open}?"))).contains("…: expected a value"));
    assert!(loaded("Int", &document(&"{'a':0,{".repeat(100_000))).contains("found an object"));
}

#[test]
fn the_type_comes_from_the_context_or_the_program_does_not_check() {
    let outcome = |code: &str| {
        let code = format!("let (one, many) = (to_json(3), to_json([3]))\n{code}");
        let mut output = String::new();
        Session::new(Options::default()).run("test", &code, &mut output).map(|()| output)
    };
    for code in [
        "factorial(from_json(one))",
        "fn f() -> Int { return from_json(one) }\n2*f()",
        "var n = 0; n = from_json(one); 2*n",
        "let xs: Seq<Int> = take(from_json(many), 1); 2*xs[0]",
        "let xs: Seq<Int> = map([one, one], from_json); sum(xs)",
        "fn load(n: Int) = 2*n\nabs(load(3))",
    ] {
        assert_eq!(outcome(code).unwrap(), "6\n", "{code}");
    }
    for (code, message) in [
        ("from_json(one)", "cannot be known"),
        ("count(from_json(many))", "cannot be known"),
        ("var xs = []; xs = from_json(many)", ""),
        ("fn f<T>(text: Str) -> List<T> = from_json(text)", "type parameter T"),
        ("let f: List<fn(Int) -> Int> = from_json(many)", "cannot read a function"),
    ] {
        let error = outcome(code).unwrap_err();
        assert!(error.kind == DiagnosticKind::Type && error.message.contains(message), "{error}");
    }
}

#[test]
fn a_picture_is_saved_as_svg_however_save_is_called() {
    let folder = tempfile::tempdir().unwrap();
    let code = r#"
        let p = draw(maximal_ideal(poly_ring(2)))
        fn keep<T>(x: T) = save(x, "c")
        let f = save
        f(p, "a"); save(path: "b", picture: p); keep(p)
        let back: Picture = load("a")
        back == p and all(["a", "b", "c"], name => read_file(name) == str(p) + "\n")"#;
    let run = run_in(folder.path(), code);
    assert_eq!(run.out, "true\n", "{}", run.err);
}

#[test]
fn a_table_of_few_steps_still_knows_its_end() {
    let folder = tempfile::tempdir().unwrap();
    let code = r#"ring E = QQ<e1..e2>; save(betti(ideal(e1), steps: 2), "b")
        let B: Betti = load("b"); B[3, 4]"#;
    assert!(run_in(folder.path(), code).err.contains("was not computed"));
}

#[cfg(unix)]
#[test]
fn a_save_that_fails_or_is_killed_leaves_the_older_file() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, file) = (folder.path(), folder.path().join("kept"));
    run_in(folder, r#"save(1, "kept")"#);
    // With a second link, `write_file` would overwrite it.
    fs::hard_link(&file, folder.join("link")).unwrap();
    assert_ne!(run_in(folder, r#"save(map(1..3, n => 1/(3 - n)), "kept")"#).status, 0);
    // The limit on a file's size kills the process in the middle of its write.
    let script = r#"ulimit -c 0; ulimit -f 1; exec "$0" -e 'save(1..9999, "kept")'"#;
    let killed = finish(Command::new("sh").args(["-c", script, TSI]).current_dir(folder), b"");
    assert_ne!(killed.status, 0);
    assert_eq!(fs::read_to_string(&file).unwrap(), document("1") + "\n");
    run_in(folder, r#"save(2, "kept")"#);
    assert_eq!(fs::read_to_string(&file).unwrap(), document("2") + "\n");
}

const PRINT_LINES: &str = r#"let xs: Seq<Int> = load_lines("log"); for x in xs { print(x) }"#;

#[test]
fn whole_lines_come_before_the_error_of_a_damaged_one() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let whole = format!("\u{feff}{}\r\n\r\n{}\r\n", document("1"), document("2"));
    for damage in ["\0\0\0", "{\"version\":1,\"val"] {
        fs::write(&log, format!("{whole}{damage}")).unwrap();
        let run = run_in(folder.path(), PRINT_LINES);
        assert!(run.out == "1\n2\n" && run.err.contains("log: line 4"), "{run:?}");
    }
    run_in(
        folder.path(),
        r#"append_file("log", to_json(3) + "\n"); append_file("log", "a"); append_file("log", "b")"#,
    );
    assert!(fs::read_to_string(&log).unwrap().ends_with(&format!("val\n{}\nab", document("3"))));
}

#[cfg(unix)]
#[test]
fn standard_input_is_read_once() {
    let code = r#"let xs: Seq<Int> = load_lines("-"); sum(xs); sum(xs)"#;
    let run = finish(&mut command(".".as_ref(), code), document("4").as_bytes());
    assert!(run.out == "4\n" && run.err.contains("only once"), "{run:?}");
}

#[test]
fn programs_that_append_at_once_do_not_mix_their_lines() {
    let folder = tempfile::tempdir().unwrap();
    let start = |k: usize| {
        let code = format!(
            r#"let line = to_json([{k} for _ in 1..9000]) + "\n"
            for _ in 1..20 {{ append_file("log", line) }}"#
        );
        command(folder.path(), &code).spawn().unwrap()
    };
    for mut writer in [1, 2, 3].map(start) {
        assert!(writer.wait().unwrap().success());
    }
    let code = r#"let xs: Seq<List<Int>> = load_lines("log"); list(tally(map(xs, x => sum(x))))"#;
    assert_eq!(run_in(folder.path(), code).out, "[(9000, 20), (18000, 20), (27000, 20)]\n");
}

#[cfg(unix)]
#[test]
fn a_killed_job_loses_only_its_part() {
    if !is_installed("parallel") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::copy("examples/experiment.tsi", folder.join("experiment.tsi")).unwrap();
    let shell = |script: &str| {
        finish(Command::new("sh").args(["-c", script]).env("TSI", TSI).current_dir(folder), b"")
    };
    let jobs = |resume: &str| {
        let job = r#"echo {} >> started; echo $$ > pid{}; exec "$TSI" experiment.tsi -- {} 3"#;
        format!("parallel --will-cite -j1 --joblog jobs.log {resume} '{job}' ::: 0 1 2")
    };
    // Part 1 cannot end, since its file is a pipe that nobody reads.
    shell(&format!(
        "mkfifo part1.json; {} & while [ ! -s pid1 ] && kill -0 $!; do sleep 0.05; done
         kill -9 $(cat pid1); wait; rm part1.json",
        jobs("")
    ));
    let total = || shell(r#""$TSI" experiment.tsi -- 3"#);
    shell(&jobs("--resume"));
    assert!(total().err.contains("cannot read part1.json"));
    assert_eq!(shell(&jobs("--resume-failed")).status, 0);
    assert_eq!(fs::read_to_string(folder.join("started")).unwrap(), "0\n1\n2\n1\n");
    let at_once = shell(r#""$TSI" experiment.tsi"#).out;
    assert!(at_once.starts_with("dict([("));
    assert_eq!(total().out, at_once);
}

/// A host with one file, which overrides nothing but reading and writing.
#[derive(Debug, Default)]
struct OneFile(std::sync::Mutex<String>);

impl tsi::Host for OneFile {
    fn read(&self, _: &Path, _: &tsi::Allowance) -> std::io::Result<Vec<u8>> {
        Ok(self.0.lock().unwrap().clone().into())
    }

    fn write(&self, _: &Path, text: &str, _: &tsi::Allowance) -> std::io::Result<()> {
        *self.0.lock().unwrap() = text.into();
        Ok(())
    }
}

#[test]
fn a_host_with_files_of_its_own_gets_every_write() {
    let mut options = Options::default();
    options.host = Some(std::sync::Arc::new(OneFile::default()));
    let code = r#"let path = "no/such/folder"
        save(1, path); append_file(path, to_json(2)); append_file(path, to_json(3))
        let xs: Seq<Int> = load_lines(path); list(xs)"#;
    assert_eq!(crate::support::try_run(options, code).unwrap(), "[1, 2, 3]\n");
}

#[test]
fn the_expected_type_passes_through_calls_and_is_not_narrowed_by_a_neighbour() {
    let folder = tempfile::tempdir().unwrap();
    let code = r#"
        save(1/2, "half"); save([3], "list"); append_file("log", to_json(4) + "\n")
        let a: Rat = unwrap_or(Some(2), load("half"))
        let b: List<Rat> = list(map(["half"], load))
        let c: Seq<Rat> = map(["half"], path => load(path))
        var d: List<Int> = load_lines("log") |> take(1) |> list
        d += load("list")
        (a, b, c, d)"#;
    let run = run_in(folder.path(), code);
    assert_eq!(run.out, "(2, [1/2], [1/2], [4, 3])\n", "{}", run.err);
    let unclear = run_in(folder.path(), r#"ring S = QQ[x]; intersect(ideal(x), load("J"))"#);
    assert!(unclear.err.contains("cannot be known here"), "{}", unclear.err);
}

#[test]
fn a_damaged_byte_or_a_repeated_field_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let damaged = b"{\"version\":1,\n\"value\":[\"\xc3\xa9\",\"a\xe9\"]}";
    fs::write(folder.path().join("words"), damaged).unwrap();
    let run = run_in(folder.path(), r#"let words: List<Str> = load("words")"#);
    assert!(run.err.contains("line 2 is cut off or damaged"), "{}", run.err);
    assert!(loaded("Int", r#"{"version":1,"value":1,"version":1}"#).contains("given twice"));
    let set = document("{'type':'set','type':'set','items':[1]}");
    assert!(loaded("Set<Int>", &set).contains("given twice"));
}
