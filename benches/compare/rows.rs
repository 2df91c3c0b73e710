//! The workloads. Their programs are in `benches/rows/`, which is the working directory.

use crate::many_rules;
use crate::measure::{Program, Report};
use std::path::Path;

pub struct Row {
    pub name: &'static str,
    pub target: &'static str,
    /// tsi, and then the others. It is given a folder for the files that it must make.
    pub programs: fn(&Path) -> Vec<Program>,
}

fn program(label: &'static str, command: &str) -> Program {
    Program {
        label,
        words: command.split_whitespace().map(String::from).collect(),
        input: None,
        characteristic: None,
        report: None,
    }
}

fn with_path(mut program: Program, place: usize, path: &Path) -> Program {
    program.words.insert(place, path.display().to_string());
    program
}

fn tsi(arguments: &str) -> Program {
    with_path(program("tsi", arguments), 0, env!("CARGO_BIN_EXE_tsi").as_ref())
}

fn macaulay2(arguments: &str) -> Program {
    program("Macaulay2", &format!("M2 --script {arguments}"))
}

/// Singular reads no tables, so the numbers of the file go in front of its script.
fn singular(scratch: &Path, script: &str, file: &str, words: &str) -> Program {
    let read = |path| std::fs::read_to_string(path).expect("a file of the benchmark");
    let numbers = |text: &str| {
        text.split([',', ' ', '\n']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(", ")
    };
    let text = format!(
        "intvec data = {};\nintvec words = {};\n{}",
        numbers(&read(file)),
        numbers(words),
        read(script)
    );
    std::fs::write(scratch.join(script), text).expect("a scratch file");
    with_path(program("Singular", "Singular -q -t --no-rc"), 4, &scratch.join(script))
}

fn both(name: &str) -> Vec<Program> {
    vec![tsi(&format!("{name}.tsi")), macaulay2(&format!("{name}.m2"))]
}

fn points80(threads: usize) -> Vec<Program> {
    let this = std::env::current_exe().expect("the path of this program");
    vec![
        tsi(&format!("--threads {threads} points80.tsi")),
        with_path(program("bare walk", "--walk 80"), 0, &this),
    ]
}

fn series(scratch: &Path, name: &str, known: &str) -> Vec<Program> {
    let file = format!("../data/{name}.mat");
    vec![
        tsi(&format!("series.tsi -- {file} {known}")),
        macaulay2(&format!("series.m2 {file}")),
        singular(scratch, "series.sing", &file, known),
        Program {
            input: Some(file),
            ..program("Frobby", "frobby hilbert -univariate -iformat 4ti2 -oformat 4ti2")
        },
    ]
}

fn betti(name: &str, known: &str) -> Vec<Program> {
    vec![
        tsi(&format!("betti.tsi -- ../data/{name}.mat {known}")),
        macaulay2(&format!("betti.m2 ../data/{name}.mat")),
    ]
}

fn points(scratch: &Path, name: &str, known: &str) -> Vec<Program> {
    let file = format!("../data/{name}.csv");
    vec![
        tsi(&format!("points.tsi -- {file} {known}")),
        singular(scratch, "points.sing", &file, known),
    ]
}

enum Peer {
    Msolve,
    Singular,
}

/// The reduced basis of the ideal in a file of msolve's format, which has so many elements.
fn groebner(scratch: &Path, name: &str, order: &str, size: usize, peer: Peer) -> Vec<Program> {
    let file = format!("../data/{name}.ms");
    let text = std::fs::read_to_string(&file).expect("a file of the benchmark");
    let [variables, characteristic, gens] = text.splitn(3, '\n').collect::<Vec<_>>()[..] else {
        panic!("{file} is cut short")
    };
    let peer = match peer {
        Peer::Msolve => program("msolve", &format!("msolve -g 2 -t 2 -f {file}")),
        Peer::Singular => {
            let order = if order == "lex" { "lp" } else { "dp" };
            let script = format!(
                "ring S = {characteristic}, ({variables}), {order}; short = 0; option(redSB);
                ideal J = {gens};
                ideal G = simplify({}(J), 1);
                for (int k = 1; k <= ncols(G); k++) {{ print(string(G[k])); }}
                quit;",
                // In lex, `groebner` goes by way of grevlex, and `std` does not.
                if order == "lp" { "groebner" } else { "std" }
            );
            std::fs::write(scratch.join("basis.sing"), script).expect("a scratch file");
            with_path(program("Singular", "Singular -q -t --no-rc"), 4, &scratch.join("basis.sing"))
        }
    };
    let own = tsi(&format!("groebner.tsi -- {file} {order} {size}"));
    let characteristic = characteristic.parse().ok();
    [own, peer].map(|program| Program { characteristic, ..program }).into()
}

fn lex_game(scratch: &Path, points: usize) -> Vec<Program> {
    let (mut random, file) = (fastrand::Rng::with_seed(1), scratch.join("cube.csv"));
    let mut out = std::io::BufWriter::new(std::fs::File::create(&file).expect("a scratch file"));
    for place in 1..=40 * points {
        let cell = [b'0' + random.u8(0..2), if place % 40 == 0 { b'\n' } else { b',' }];
        std::io::Write::write_all(&mut out, &cell).expect("a scratch file");
    }
    vec![with_path(tsi("lex_game.tsi --"), 3, &file)]
}

/// Both sides only count the generators, of which there are so many.
fn dual(name: &str, size: usize) -> Vec<Program> {
    let file = format!("../data/{name}.mat");
    let frobby = program("Frobby", "frobby alexdual -iformat 4ti2 -oformat count");
    vec![tsi(&format!("dual.tsi -- {file} {size}")), Program { input: Some(file), ..frobby }]
}

fn closure(scratch: &Path) -> Vec<Program> {
    // Normaliz writes its report beside its input.
    let input = scratch.join("closure.in");
    std::fs::copy("closure.in", &input).expect("a scratch file");
    let report = Report { file: Some(input.with_extension("out")), phrase: "module generators" };
    let normaliz = with_path(program("Normaliz", "normaliz"), 1, &input);
    vec![tsi("closure.tsi"), Program { report: Some(report), ..normaliz }]
}

fn graphs10() -> Vec<Program> {
    let report = Report { file: None, phrase: "graphs generated" };
    let nauty = Program { report: Some(report), ..program("nauty", "nauty-geng -u 10") };
    vec![tsi("--threads 2 graphs10.tsi"), nauty]
}

/// tsi finds the graphs itself, and Macaulay2 is given their edges.
fn tally(scratch: &Path) -> Vec<Program> {
    let file = scratch.join("edges.txt");
    let listed = std::process::Command::new(env!("CARGO_BIN_EXE_tsi"))
        .arg("tally_edges.tsi")
        .stdout(std::fs::File::create(&file).expect("a scratch file"))
        .status();
    assert!(listed.is_ok_and(|status| status.success()), "the graphs could not be listed");
    vec![tsi("tally.tsi"), with_path(macaulay2("tally.m2"), 3, &file)]
}

/// Maude recurses on the depth of a term, so a shell lifts the limit on its stack.
fn maude(file: &Path) -> Program {
    let mut maude = program("Maude", "maude -no-banner -no-advise -no-wrap -batch");
    maude.words.push(file.display().to_string());
    if std::process::Command::new("maude").arg("--version").output().is_ok() {
        let shell = ["sh", "-c", "ulimit -s $(ulimit -H -s); exec \"$@\"", "sh"];
        maude.words.splice(..0, shell.map(String::from));
    }
    maude
}

fn rewriting(name: &str) -> Vec<Program> {
    vec![tsi(&format!("{name}.tsi")), maude(format!("{name}.maude").as_ref())]
}

fn many_rules(scratch: &Path) -> Vec<Program> {
    let (own, peer) = (scratch.join("table.tsi"), scratch.join("table.maude"));
    std::fs::write(&own, many_rules::for_tsi()).expect("a scratch file");
    std::fs::write(&peer, many_rules::for_maude()).expect("a scratch file");
    vec![with_path(tsi(""), 1, &own), maude(&peer)]
}

pub const ROWS: &[Row] = &[
    Row { name: "borel", target: "1000×", programs: |_| both("borel") },
    Row { name: "lex_ideal", target: "400×", programs: |_| both("lex_ideal") },
    Row { name: "points31", target: "1000×", programs: |_| both("points31") },
    Row { name: "surfaces", target: "300×", programs: |_| both("surfaces") },
    Row { name: "points80_one", target: "1×, 50 MB", programs: |_| points80(1) },
    Row { name: "points80_two", target: "1.7×, 50 MB", programs: |_| points80(2) },
    Row { name: "count1000", target: "0.1 s", programs: |_| vec![tsi("count1000.tsi")] },
    Row { name: "count120", target: "1 s, 200 MB", programs: |_| vec![tsi("count120.tsi")] },
    Row { name: "count_curves", target: "2 s", programs: |_| vec![tsi("count_curves.tsi")] },
    Row { name: "segments", target: "300×", programs: |_| both("segments") },
    Row { name: "lex_module", target: "300×", programs: |_| both("lex_module") },
    Row { name: "knight8", target: "50×", programs: |scratch| series(scratch, "knight8", "32 2") },
    Row { name: "dense10", target: "5×", programs: |scratch| series(scratch, "dense10", "8 13") },
    Row { name: "grid4x5", target: "5×", programs: |_| betti("grid4x5", "20 132018") },
    Row { name: "dense8", target: "5×", programs: |_| betti("dense8", "8 157116") },
    Row {
        name: "points1500",
        target: "10×",
        programs: |scratch| points(scratch, "points1500", "4 32003 455"),
    },
    Row {
        name: "points150",
        target: "2×",
        programs: |scratch| points(scratch, "points150", "3 0 45"),
    },
    Row {
        name: "katsura10",
        target: "1.5×, 60 MB",
        programs: |scratch| groebner(scratch, "katsura10", "grevlex", 537, Peer::Msolve),
    },
    Row {
        name: "cyclic8",
        target: "1.5×",
        programs: |scratch| groebner(scratch, "cyclic8", "grevlex", 372, Peer::Msolve),
    },
    Row {
        name: "katsura7",
        target: "3×",
        programs: |scratch| groebner(scratch, "katsura7", "grevlex", 74, Peer::Singular),
    },
    Row {
        name: "katsura8",
        target: "3×",
        programs: |scratch| groebner(scratch, "katsura8", "grevlex", 143, Peer::Singular),
    },
    Row {
        name: "lex_basis",
        target: "1×",
        programs: |scratch| groebner(scratch, "two_surfaces", "lex", 6, Peer::Singular),
    },
    Row { name: "veronese", target: "20×", programs: |_| both("veronese") },
    Row { name: "binomial_edges", target: "10×", programs: |_| both("binomial_edges") },
    Row { name: "generic10", target: "3×", programs: |_| dual("generic10", 843_408) },
    Row { name: "crowded10", target: "3×", programs: |_| dual("crowded10", 640_525) },
    Row { name: "symbolic", target: "200×", programs: |_| both("symbolic") },
    Row { name: "closure", target: "1×", programs: closure },
    Row { name: "graphs10", target: "1×", programs: |_| graphs10() },
    Row { name: "tally", target: "200×", programs: tally },
    Row { name: "peano", target: "1.5×", programs: |_| rewriting("peano") },
    Row { name: "term_sort", target: "1.5×", programs: |_| rewriting("term_sort") },
    Row { name: "many_rules", target: "1.5×", programs: many_rules },
    Row { name: "game100k", target: "", programs: |scratch| lex_game(scratch, 100_000) },
    Row {
        name: "game1m",
        target: "15 times game100k",
        programs: |scratch| lex_game(scratch, 1_000_000),
    },
    Row {
        name: "fib",
        target: "1.5×",
        programs: |_| [both("fib"), vec![program("CPython", "python3 fib.py")]].concat(),
    },
    Row { name: "start", target: "20×", programs: |_| vec![tsi("-e 1"), macaulay2("start.m2")] },
    Row { name: "research", target: "2.7 s, 100 MB", programs: |_| vec![tsi("research.tsi")] },
];
