//! No input may crash tsi or hang it. These run apart from the suite, since they cap the memory.

mod generated;
mod limits;
mod signatures;
#[expect(dead_code, reason = "the suite uses the rest")]
#[path = "../suite/support.rs"]
mod support;
mod sweep;

use std::time::{Duration, Instant};
use tsi::{Diagnostic, Options, Session};

/// A session in which the awkward values are declared, and every input is cut short.
fn hurried_session() -> Session {
    let mut options = Options::default();
    options.interactive = true;
    options.max_memory = Some(2 << 30);
    options.timeout = Some(Duration::from_millis(60));
    let mut session = Session::new(options);
    for line in include_str!("declarations.tsi").lines() {
        // On a busy machine even these may need another try.
        let mut tries = std::iter::repeat_with(|| session.run("setup", line, &mut String::new()));
        assert!(tries.by_ref().take(50).any(|outcome| outcome.is_ok()), "{line}");
    }
    session
}

/// The output or the refusal. A panic, a fault of tsi's own or a late stop fails the test.
fn attempt(session: &mut Session, code: &str) -> Result<String, Diagnostic> {
    // With `--nocapture`, the last line shown is the one at fault.
    print!("{code}  ⟹  ");
    let (started, mut output) = (Instant::now(), String::new());
    let outcome = session.run("input", code, &mut output).map(|()| output);
    let shown = outcome.clone().unwrap_or_else(|error| format!("! {}", error.message));
    println!("{:?}", shown.trim_end().chars().take(100).collect::<String>());
    assert!(!shown.contains("internal error"), "{code}: {shown}");
    assert!(started.elapsed() < Duration::from_secs(10), "{code} did not stop in time");
    outcome
}

fn random() -> (fastrand::Rng, usize) {
    let [seed, scale] = support::seed_and_scale();
    (fastrand::Rng::with_seed(seed.parse().unwrap()), scale.parse().unwrap())
}
