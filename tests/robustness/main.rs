//! No input may crash tsi or hang it. These run apart from the suite, since they cap the memory.

mod generated;
mod limits;
mod signatures;
#[expect(dead_code, reason = "the suite uses the rest")]
#[path = "../suite/support.rs"]
mod support;
mod sweep;

use std::io::Write;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};
use tsi::{Diagnostic, Options, Session};

/// How long an attempt runs before it is interrupted. Either outcome passes.
const TURN: Duration = Duration::from_millis(60);

/// A session in which the awkward values are declared.
fn hurried_session(threads: usize) -> Session {
    let mut options = Options::default();
    options.interactive = true;
    options.threads = Some(threads);
    options.max_memory = Some(2 << 30);
    let mut session = Session::new(options);
    for line in include_str!("declarations.tsi").lines() {
        session.run("setup", line, &mut String::new()).unwrap_or_else(|error| panic!("{error}"));
    }
    session
}

/// Runs code, and calls `each_turn` while it lasts. A hang ends the whole test program, since
/// nothing else can end it.
fn run_guarded(
    session: &mut Session,
    code: &str,
    each_turn: impl Fn() + Send,
) -> Result<String, Diagnostic> {
    let (done, finished) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let started = Instant::now();
            while finished.recv_timeout(TURN) == Err(RecvTimeoutError::Timeout) {
                each_turn();
                if started.elapsed() > Duration::from_secs(600) {
                    // The harness would swallow what `eprintln` prints.
                    let _ = writeln!(std::io::stderr(), "this does not stop: {code}");
                    std::process::exit(1);
                }
            }
        });
        let _until_the_run_ends = done;
        let mut output = String::new();
        session.run("input", code, &mut output).map(|()| output)
    })
}

/// The output or the refusal, of code that is cut short. A panic, a fault of tsi's own or a hang
/// fails the test.
fn attempt(session: &mut Session, code: &str) -> Result<String, Diagnostic> {
    // With `--nocapture`, the last line shown is the one at fault.
    print!("{code}  ⟹  ");
    let interrupter = session.interrupter();
    let outcome = run_guarded(session, code, || interrupter.interrupt());
    let shown = outcome.clone().unwrap_or_else(|error| format!("! {}", error.message));
    println!("{:?}", shown.trim_end().chars().take(100).collect::<String>());
    assert!(!shown.contains("internal error"), "{code}: {shown}");
    outcome
}

fn random() -> (fastrand::Rng, usize) {
    let [seed, scale] = support::seed_and_scale();
    (fastrand::Rng::with_seed(seed.parse().unwrap()), scale.parse().unwrap())
}
