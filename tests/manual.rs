//! Runs every code block of the README and `docs/`, and every example in the library's docs.

#[expect(dead_code, reason = "the suite uses the rest")]
#[path = "suite/support.rs"]
mod support;

use std::process::Command;
use support::{TSI, files, finish};
use tsi::{Options, Session};

/// The language and the text of each fenced block.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect()
}

/// Lines after `> ` or `tsi> ` are input, and go on while it is unfinished. The rest is output.
fn replay(session: &mut Session, transcript: &str) -> String {
    let (mut shown, mut lines) = (String::new(), transcript.lines());
    while let Some(line) = lines.next() {
        let Some(start) = line.strip_prefix("> ").or(line.strip_prefix("tsi> ")) else { continue };
        let mut input = start.to_string();
        shown += &format!("{line}\n");
        while Session::is_unfinished(&input) {
            let more = lines.next().expect("an unfinished input");
            input += &format!("\n{more}");
            shown += &format!("{more}\n");
        }
        if let Err(error) = session.run("<input>", &input, &mut shown) {
            shown += &error.render(false);
        }
    }
    shown.trim_end().to_string()
}

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Examples write files, so this whole program works in a scratch folder with their data.
fn enter_scratch_folder() {
    static ENTERED: std::sync::Once = std::sync::Once::new();
    ENTERED.call_once(|| {
        let scratch = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
        std::fs::create_dir_all(scratch.join("examples/data")).unwrap();
        for file in std::fs::read_dir(format!("{ROOT}/examples/data")).unwrap().map(Result::unwrap)
        {
            std::fs::copy(file.path(), scratch.join("examples/data").join(file.file_name()))
                .unwrap();
        }
        std::env::set_current_dir(scratch).unwrap();
    });
}

fn interactive() -> Session {
    enter_scratch_folder();
    let mut options = Options::default();
    options.interactive = true;
    Session::new(options)
}

#[test]
fn every_function_has_a_doc_and_an_example_that_gives_its_output() {
    let reference = interactive().reference();
    // The modules for `use` have programs of their own among the tests.
    let prelude = reference.split("\nThese come with `use").next().unwrap();
    for section in prelude.split("\n### ").skip(1) {
        let (name, examples) = (section.lines().next().unwrap(), blocks(section));
        assert!(
            section.split("\n\n").nth(2).is_some_and(|prose| prose.contains('.')),
            "{name} has no doc"
        );
        assert_eq!(examples.len(), 1, "{name} needs an example");
        assert_eq!(replay(&mut interactive(), examples[0].1), examples[0].1, "{name}");
    }
}

#[test]
fn the_reference_is_current() {
    let stored = std::fs::read_to_string(format!("{ROOT}/docs/reference.md")).unwrap();
    assert!(
        stored == interactive().reference(),
        "run: cargo run -- doc --markdown > docs/reference.md"
    );
}

/// In a `console` block, lines after `$ ` are commands. They run in an empty folder.
fn shell(transcript: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = format!(
        "{}:{}",
        std::path::Path::new(TSI).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut shown = String::new();
    for command in transcript.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let run = finish(
            Command::new("sh").args(["-c", command]).env("PATH", &path).current_dir(&folder),
            b"",
        );
        shown += &format!("$ {command}\n{}{}", run.out, run.err);
    }
    shown.trim_end().to_string()
}

#[test]
fn every_code_block_runs() {
    for page in files(&format!("{ROOT}/docs"), "md")
        .into_iter()
        .filter(|page| !page.ends_with("reference.md"))
        .chain([format!("{ROOT}/README.md").into()])
    {
        let (text, mut session) = (std::fs::read_to_string(&page).unwrap(), interactive());
        for (language, code) in blocks(&text) {
            match language {
                "tsi-repl" => assert_eq!(replay(&mut session, code), code, "{}", page.display()),
                "tsi" => session
                    .run("block", code, &mut String::new())
                    .unwrap_or_else(|error| panic!("{}: {error}", page.display())),
                "console" if cfg!(unix) => assert_eq!(shell(code), code, "{}", page.display()),
                // These install, test or schedule, so they are only held to the shell's syntax.
                "sh" if cfg!(unix) => {
                    assert_eq!(finish(Command::new("sh").arg("-n"), code.as_bytes()).status, 0)
                }
                other => assert!(
                    ["text", "console", "sh", "lua", "elisp"].contains(&other),
                    "{}: a `{other}` block",
                    page.display()
                ),
            }
        }
    }
}
