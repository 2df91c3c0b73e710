//! Files, exit statuses and encodings.

use crate::support::{Finished, TSI, finish};
use std::fs;
use std::path::Path;
use std::process::Command;

fn fmt(folder: &Path, arguments: &[&str], input: &str) -> Finished {
    finish(Command::new(TSI).arg("fmt").args(arguments).current_dir(folder), input.as_bytes())
}

#[test]
fn only_a_file_that_changes_is_named_or_written() {
    let folder = tempfile::tempdir().unwrap();
    let [tidy, untidy] = ["tidy.tsi", "untidy.tsi"].map(|name| folder.path().join(name));
    fs::write(&tidy, "1 + 2\n").unwrap();
    fs::write(&untidy, "1+2").unwrap();
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    fs::File::options().write(true).open(&tidy).unwrap().set_modified(long_ago).unwrap();

    let check = fmt(folder.path(), &["--check", "tidy.tsi", "untidy.tsi"], "");
    assert_eq!((check.status, &*check.out), (1, "untidy.tsi\n"));
    assert_eq!(fs::read_to_string(&untidy).unwrap(), "1+2");

    let run = fmt(folder.path(), &["tidy.tsi", "untidy.tsi"], "");
    assert_eq!((run.status, &*run.out, &*run.err), (0, "", ""));
    assert_eq!(fs::read_to_string(&untidy).unwrap(), "1 + 2\n");
    assert_eq!(tidy.metadata().unwrap().modified().unwrap(), long_ago);
    assert_eq!(fmt(folder.path(), &["--check", "tidy.tsi", "untidy.tsi"], "").status, 0);
}

#[test]
fn a_file_with_an_error_is_left_alone_and_the_others_are_formatted() {
    let folder = tempfile::tempdir().unwrap();
    let [bad, good] = ["bad.tsi", "good.tsi"].map(|name| folder.path().join(name));
    for source in ["1+2\nlet =3", "1+2\nbetti res I", "1+2\nf(I_*)", "1+2\nf(\"a)"] {
        fs::write(&bad, source).unwrap();
        fs::write(&good, "1+2").unwrap();
        let run = fmt(folder.path(), &["bad.tsi", "missing.tsi", "good.tsi"], "");
        assert_eq!(run.status, 2);
        assert!(
            run.err.contains("bad.tsi:2:") && run.err.contains("cannot read missing"),
            "{run:?}"
        );
        assert_eq!(fs::read_to_string(&bad).unwrap(), source);
        assert_eq!(fs::read_to_string(&good).unwrap(), "1 + 2\n");
    }
}

#[test]
fn standard_input_goes_to_standard_output() {
    for (arguments, input, status, out) in [
        (&["-"][..], "1+2", 0, "1 + 2\n"),
        (&["-"], "1+", 2, ""),
        (&["--check", "-"], "1+2", 1, "<stdin>\n"),
        (&["--check", "-"], "1 + 2\n", 0, ""),
        (&["-"], "a + b\r\nc\n", 0, "a + b\r\nc\r\n"),
        (&["--check", "-"], "a + b\r\nc\n", 1, "<stdin>\n"),
        (&["--check", "-"], "a + b\nc\r\n", 1, "<stdin>\n"),
        (&["--check", "-"], "\u{feff}a + b\r\nc\r\n", 0, ""),
    ] {
        let run = fmt(Path::new("."), arguments, input);
        assert_eq!((run.status, &*run.out), (status, out));
    }
}

#[test]
fn line_ends_and_the_mark_are_kept_and_a_changed_file_is_utf_8() {
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.tsi");
    let cases: [(Vec<u8>, Vec<u8>); 5] = [
        ("\u{feff}1+2\r\n3".into(), "\u{feff}1 + 2\r\n3\r\n".into()),
        ("1+2\r3\r".into(), "1 + 2\n3\n".into()),
        (b"1 # Gr\xf6bner\n".into(), "1  # Gröbner\n".into()),
        (utf_16("\u{feff}λ+1\r\n"), "λ + 1\r\n".into()),
        (utf_16("\u{feff}λ + 1\r\n"), utf_16("\u{feff}λ + 1\r\n")),
    ];
    for (before, after) in cases {
        fs::write(&file, before).unwrap();
        assert_eq!(fmt(folder.path(), &["a.tsi"], "").status, 0);
        assert_eq!(fs::read(&file).unwrap(), after);
    }
}
