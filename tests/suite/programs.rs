//! Folders of tsi programs: assertions that must hold, and programs with snapshots.

use crate::support::{files, seed_and_scale, snapshot, tsi};

fn assertions_hold(folder: &str) {
    let [seed, scale] = seed_and_scale();
    for program in files(folder, "tsi") {
        let run = tsi(&[program.to_str().unwrap(), "--", &seed, &scale]);
        assert_eq!(
            (run.status, &*run.out, &*run.err),
            (0, "", ""),
            "{}\n{}",
            program.display(),
            run.err
        );
    }
}

#[test]
fn conformance() {
    assertions_hold("tests/conformance");
}

#[test]
fn language() {
    assertions_hold("tests/language");
}

#[test]
fn properties() {
    assertions_hold("tests/properties");
}

#[test]
fn errors() {
    for program in files("tests/errors", "tsi") {
        assert_ne!(snapshot(&program).err, "", "{}", program.display());
    }
}

#[test]
fn explanations() {
    for program in files("tests/explain", "tsi") {
        assert_eq!(snapshot(&program).status, 0, "{}", program.display());
    }
}

#[test]
fn examples() {
    for program in [files("examples", "tsi"), files("examples/course", "tsi")].concat() {
        assert_eq!(snapshot(&program).status, 0, "{}", program.display());
    }
}
