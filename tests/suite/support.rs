use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tsi::{Diagnostic, Options, Session};

pub const TSI: &str = env!("CARGO_BIN_EXE_tsi");

/// The files of a folder with this extension, in order. There must be some.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let mut files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|own| own == extension));
    files.sort();
    assert!(!files.is_empty(), "no {extension} files in {folder}");
    files
}

/// `TSI_SEED` and `TSI_SCALE` change the random cases of the property tests, and their number.
pub fn seed_and_scale() -> [String; 2] {
    ["TSI_SEED", "TSI_SCALE"].map(|name| std::env::var(name).unwrap_or("1".into()))
}

/// A test that needs something missing is skipped, unless `TSI_REQUIRE_PEERS` is set.
pub fn is_available(what: &str, found: bool) -> bool {
    assert!(found || std::env::var_os("TSI_REQUIRE_PEERS").is_none(), "{what} is not installed");
    found
}

pub fn is_installed(program: &str) -> bool {
    let run = Command::new(program).arg("--version").stdin(Stdio::null()).output();
    is_available(program, run.is_ok())
}

pub fn try_run(options: Options, code: &str) -> Result<String, Diagnostic> {
    let mut output = String::new();
    Session::new(options).run("test", code, &mut output).map(|()| output)
}

/// The output of a program that must succeed.
pub fn run(code: &str) -> String {
    try_run(Options::default(), code).unwrap_or_else(|error| panic!("{error}"))
}

#[derive(Debug)]
pub struct Finished {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn finish(command: &mut Command, input: &[u8]) -> Finished {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Finished {
        status: output.status.code().unwrap_or(-1),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

pub fn tsi(arguments: &[&str]) -> Finished {
    finish(Command::new(TSI).args(arguments), b"")
}

/// Runs a program from its own folder, and holds what it shows to the snapshot beside it.
pub fn snapshot(program: &Path) -> Finished {
    let folder = program.parent().unwrap().canonicalize().unwrap();
    let run = finish(Command::new(TSI).arg(program.file_name().unwrap()).current_dir(&folder), b"");
    let mut lines: Vec<String> = run.out.split_inclusive('\n').map(String::from).collect();
    if lines.len() > 300 {
        let left_out = lines.drain(10..lines.len() - 10).count();
        lines.insert(10, format!("({left_out} more lines)\n"));
    }
    let shown = format!("{}{}exit status {}", lines.concat(), run.err, run.status);
    let folder = if program.starts_with("examples") {
        Path::new("tests/examples").canonicalize().unwrap()
    } else {
        folder
    };
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(program.file_stem().unwrap().to_str().unwrap(), shown);
    });
    run
}
