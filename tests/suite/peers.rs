//! tsi against the real Macaulay2, Singular, Normaliz, pdflatex and GNU parallel.
//!
//! A test whose program is missing is skipped, unless `TSI_REQUIRE_PEERS` is set.

use crate::support::{Finished, TSI, finish, is_installed, seed_and_scale, tsi};
use std::collections::BTreeSet;
use std::process::Command;

fn output(arguments: &[&str]) -> String {
    let run = tsi(arguments);
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

/// Runs a program on a file with this text, in a folder of its own.
fn peer(program: &str, flags: &[&str], text: &str) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("input.tex"), text).unwrap();
    finish(Command::new(program).args(flags).arg("input.tex").current_dir(&folder), b"")
}

fn exports_run(notation: &str, program: &str, flags: &[&str]) {
    if is_installed(program) {
        let cases = output(&["tests/peers/values.tsi", "--", notation]);
        for case in cases.split_terminator("=====\n") {
            let run = peer(program, flags, case);
            assert_eq!(run.out, "ok\n", "{case}\n{}", run.err);
        }
    }
}

#[test]
fn macaulay2_reads_every_export() {
    exports_run("m2", "M2", &["--script"]);
}

#[test]
fn singular_reads_every_export() {
    exports_run("singular", "Singular", &["-q", "-t", "--no-rc"]);
}

#[test]
fn pdflatex_sets_every_type() {
    if is_installed("pdflatex") {
        let body = output(&["tests/peers/values.tsi", "--", "latex"]);
        let page = format!(
            "\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}\n{body}\\end{{document}}\n"
        );
        let run = peer("pdflatex", &["-halt-on-error", "-no-shell-escape"], &page);
        assert_eq!(run.status, 0, "{}", run.out);
    }
}

#[test]
fn every_type_is_json() {
    for line in output(&["tests/peers/values.tsi", "--", "json"]).lines() {
        assert_eq!(serde_json::from_str::<serde_json::Value>(line).unwrap()["version"], 1);
    }
}

fn agrees_with_macaulay2(program: &str) {
    if is_installed("M2") {
        let [seed, scale] = seed_and_scale();
        let script = output(&[&format!("tests/peers/{program}.tsi"), "--", &seed, &scale]);
        let run = peer("M2", &["--script"], &script);
        assert_eq!(run.out, "ok\n".repeat(script.matches("print \"ok\"").count()), "{}", run.err);
    }
}

#[test]
fn differential() {
    agrees_with_macaulay2("differential");
}

#[test]
fn differential_groebner() {
    agrees_with_macaulay2("differential_groebner");
}

#[test]
fn differential_ideals() {
    agrees_with_macaulay2("differential_ideals");
}

#[test]
fn differential_resolutions() {
    agrees_with_macaulay2("differential_resolutions");
}

#[test]
fn differential_exterior() {
    agrees_with_macaulay2("differential_exterior");
}

#[test]
fn differential_graphs() {
    agrees_with_macaulay2("differential_graphs");
}

#[test]
fn differential_complexes() {
    agrees_with_macaulay2("differential_complexes");
}

#[test]
fn differential_toolbox() {
    agrees_with_macaulay2("differential_toolbox");
}

#[test]
fn differential_powers() {
    agrees_with_macaulay2("differential_powers");
}

fn rows_of_numbers<'a>(lines: impl Iterator<Item = &'a str>) -> BTreeSet<Vec<u64>> {
    lines.map(|line| line.split_whitespace().map(|word| word.parse().unwrap()).collect()).collect()
}

/// The Hilbert basis of the cone in this input.
fn normaliz(input: &str) -> BTreeSet<Vec<u64>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("cone.in"), input).unwrap();
    let arguments = ["-x=1", "--HilbertBasis", "--gen", "cone"];
    let run = finish(Command::new("normaliz").args(arguments).current_dir(&folder), b"");
    assert_eq!(run.status, 0, "{input}\n{}", run.err);
    let matrix = std::fs::read_to_string(folder.path().join("cone.gen")).unwrap();
    // The first two lines hold its size.
    rows_of_numbers(matrix.lines().skip(2))
}

#[test]
fn differential_normaliz() {
    if is_installed("normaliz") {
        let [seed, scale] = seed_and_scale();
        let cases = output(&["tests/peers/normaliz.tsi", "--", &seed, &scale]);
        for case in cases.split_terminator("=====\n") {
            let [input, is_normal, closure] = case.split("-----\n").collect::<Vec<_>>()[..] else {
                panic!("{case} is cut short")
            };
            let basis = normaliz(input);
            let of_height_one = basis.iter().filter_map(|row| row.strip_suffix(&[1]));
            let of_height_one: BTreeSet<Vec<u64>> = of_height_one.map(<[u64]>::to_vec).collect();
            assert_eq!(rows_of_numbers(closure.lines()), of_height_one, "{input}");
            let is_closed = of_height_one == rows_of_numbers(input.lines().skip(2));
            let is_low = basis.iter().all(|row| row.last() <= Some(&1));
            assert_eq!(is_normal.trim().parse(), Ok(is_closed && is_low), "{input}");
        }
    }
}

#[test]
fn gnu_parallel_shares_out_a_search() {
    if is_installed("parallel") {
        let arguments = [
            "--will-cite",
            "--quote",
            TSI,
            "examples/shard.tsi",
            "--",
            "{}",
            "3",
            ":::",
            "0",
            "1",
            "2",
        ];
        let run = finish(Command::new("parallel").args(arguments), b"");
        assert_eq!(
            run.out.lines().map(|part| part.parse::<u64>().unwrap()).sum::<u64>(),
            2_732_870,
            "{}",
            run.err
        );
    }
}
