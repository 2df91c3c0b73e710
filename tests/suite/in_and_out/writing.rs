//! `write_file` against what a shell's `>` does, and pipes that nobody is at the other end of.

use crate::support::{TSI, finish};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::Command;
use std::time::Duration;
use tsi::{DiagnosticKind, Options, Session};

/// What a script prints in a folder of its own, where `put PATH` has tsi write a line.
fn shell(script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        "set -e; put() {{ \"$0\" -e 'write_file(args()[0], \"new\\n\")' -- \"$1\"; }}; {script}"
    );
    let run = finish(Command::new("sh").args(["-c", &script, TSI]).current_dir(&folder), b"");
    assert_eq!(run.status, 0, "{script}\n{}", run.err);
    run.out
}

#[test]
fn standard_streams_are_joined_under_any_name() {
    let program = r#""$0" -e 'print("a"); write_file(args()[0], "b\n"); print("c")' --"#;
    for name in ["/dev/stdout", "/dev/fd/1", "/dev/stderr", "log", "link", "twin"] {
        let start = "echo old > log; ln -s log link; ln log twin";
        let appended = shell(&format!("{start}; {program} {name} >> log 2>&1; cat log"));
        assert_eq!(appended, "old\na\nb\nc\n", "{name}");
        assert_eq!(shell(&format!("{start}; {program} {name} > log 2>&1; cat log")), "a\nb\nc\n");
    }
    assert_eq!(shell(&format!("{program} /dev/stdout")), "a\nb\nc\n");
    assert_eq!(shell("echo old > log; put log 2>> log; cat log"), "old\nnew\n");
}

#[test]
fn links_long_names_and_devices() {
    let long = "n".repeat(255);
    for script in [
        "mkdir d; ln -s ../target d/a; ln -s d/a b; put b; test -L b; test -L d/a; cat target",
        "echo older > a; ln a b; put a; cat b",
        &format!("put {long}; put {long}; cat {long}; test $(ls -A | wc -l) = 1"),
        "mkfifo p; cat p & put p; wait; test -p p",
        "put /dev/null; test -c /dev/null; echo new",
        "echo old > a; exec 3<> a; put /dev/fd/3; cat <&3",
        "mkdir d; echo old > d/a; chmod 555 d; put d/a; chmod 755 d; cat d/a",
        "ln -s a a; if put a || put missing/b || put c/; then exit 1; fi; test -L a; echo new",
    ] {
        assert_eq!(shell(script), "new\n", "{script}");
    }
}

#[test]
fn permissions_and_owner_stay() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    std::fs::write(&path, "old").unwrap();
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o664)).unwrap();
    // Only the superuser can give a file away.
    let _ = std::os::unix::fs::chown(&path, Some(1234), Some(1234));
    let facts = || path.metadata().map(|file| (file.mode(), file.uid(), file.gid())).unwrap();
    let before = facts();
    assert_eq!(shell(&format!("umask 077; put '{0}'; cat '{0}'", path.display())), "new\n");
    assert_eq!(facts(), before);
    assert!(shell("umask 027; put a; ls -l a").starts_with("-rw-r-----"));
}

#[test]
fn a_timeout_or_an_interrupt_ends_the_wait_for_a_pipe() {
    let write = "write_file(args()[0], str(list(1..100000)))";
    for code in ["read_file(args()[0])", write] {
        for (is_open, interrupts) in [(false, false), (true, false), (false, true), (true, true)] {
            let folder = tempfile::tempdir().unwrap();
            let pipe = folder.path().join("pipe");
            assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
            let open = || std::fs::File::options().read(true).write(true).open(&pipe).unwrap();
            let _idle_end = is_open.then(open);
            let mut options = Options::default();
            options.arguments = vec![pipe.display().to_string()];
            options.timeout = (!interrupts).then_some(Duration::from_millis(200));
            let mut session = Session::new(options);
            let interrupter = session.interrupter();
            let (done, finished) = std::sync::mpsc::channel::<()>();
            std::thread::spawn(move || {
                let is_running = Err(std::sync::mpsc::RecvTimeoutError::Timeout);
                while interrupts && finished.recv_timeout(Duration::from_millis(200)) == is_running
                {
                    interrupter.interrupt();
                }
            });
            let error = session.run("test", code, &mut String::new()).unwrap_err();
            drop(done);
            let expected =
                if interrupts { DiagnosticKind::Interrupted } else { DiagnosticKind::Limit };
            assert_eq!(error.kind, expected, "{code}: {error}");
        }
    }
}
