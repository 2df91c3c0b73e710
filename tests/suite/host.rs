//! A session on a host with files in memory, no threads, and a clock and memory of its own.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread::{self, ThreadId};
use std::time::Duration;
use tsi::{Allowance, Diagnostic, DiagnosticKind, Host, Interrupter, Memory, Options, Session};

const ENDLESS: &str = "var n: Int = 0\nwhile true { n += 1 }";

#[derive(Debug)]
struct Mock {
    files: Mutex<BTreeMap<PathBuf, String>>,
    /// Each reading of the clock takes one.
    milliseconds: AtomicU64,
    bytes_per_millisecond: u64,
    thread: ThreadId,
}

impl Mock {
    fn new(files: &[(&str, &str)], bytes_per_millisecond: u64) -> Arc<Mock> {
        let files = files.iter().map(|&(name, text)| (name.into(), text.into())).collect();
        Arc::new(Mock {
            files: Mutex::new(files),
            milliseconds: AtomicU64::new(0),
            bytes_per_millisecond,
            thread: thread::current().id(),
        })
    }

    fn file(&self, path: &Path) -> io::Result<String> {
        self.files.lock().unwrap().get(path).cloned().ok_or(ErrorKind::NotFound.into())
    }

    fn session(self: &Arc<Mock>, timeout: Option<Duration>) -> Session {
        let mut options = Options::default();
        options.host = Some(self.clone());
        options.threads = Some(4);
        options.timeout = timeout;
        Session::new(options)
    }
}

impl Host for Mock {
    fn now(&self) -> Duration {
        assert_eq!(thread::current().id(), self.thread);
        Duration::from_millis(self.milliseconds.fetch_add(1, Relaxed))
    }

    fn may_start_threads(&self) -> bool {
        false
    }

    fn memory_in_use(&self) -> Memory {
        assert_eq!(thread::current().id(), self.thread);
        Memory { used: self.milliseconds.load(Relaxed) * self.bytes_per_millisecond, reserved: 0 }
    }

    fn memory_capacity(&self) -> Memory {
        Memory { used: 400 << 20, reserved: u64::MAX }
    }

    fn read(&self, path: &Path, allowance: &Allowance) -> io::Result<Vec<u8>> {
        if path == "huge" {
            allowance.check_size(1 << 30)?;
        }
        self.file(path).map(String::into_bytes)
    }

    fn write(&self, path: &Path, text: &str, _: &Allowance) -> io::Result<()> {
        self.files.lock().unwrap().insert(path.into(), text.into());
        Ok(())
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        self.file(path).map(|_| path.into())
    }
}

fn run(session: &mut Session, code: &str) -> Result<String, Diagnostic> {
    let mut output = String::new();
    session.run("test", code, &mut output).map(|()| output)
}

#[test]
fn programs_and_data_are_the_files_of_the_host() {
    let host = Mock::new(
        &[
            ("lib/a.tsi", "use \"b.tsi\""),
            ("lib/b.tsi", "fn twice(text: Str) -> Str { text + text }"),
            ("in.txt", "ab"),
        ],
        0,
    );
    let mut session = host.session(None);
    let code = "use \"lib/a.tsi\"\nwrite_file(\"out.txt\", twice(read_file(\"in.txt\")))";
    run(&mut session, code).unwrap();
    assert_eq!(host.file("out.txt".as_ref()).unwrap(), "abab");
    for on_disk in ["read_file(\"Cargo.toml\")", "use \"Cargo.toml\""] {
        let error = run(&mut session, on_disk).unwrap_err();
        assert!(error.message.starts_with("cannot read Cargo.toml"), "{error}");
    }
}

#[test]
fn a_file_too_large_is_a_limit() {
    let mut session = Mock::new(&[("huge", "")], 0).session(None);
    for code in ["read_file(\"huge\")", "use \"huge\""] {
        assert_eq!(run(&mut session, code).unwrap_err().kind, DiagnosticKind::Limit, "{code}");
    }
}

#[test]
fn work_for_many_threads_is_done_on_one() {
    let mut session = Mock::new(&[], 0).session(None);
    // In three variables these ideals of 20 points are the 64 partitions into distinct parts.
    let search = "count(strongly_stable_ideals(poly_ring(3), 20))";
    assert_eq!(run(&mut session, search).unwrap(), "64\n");
    let pipeline = "count(filter(1..20001, n => n % 2 == 0))";
    assert_eq!(run(&mut session, pipeline).unwrap(), "10000\n");
    assert_eq!(
        run(&mut session, "gcd(2^200000 - 1, 2^150000 - 1) == 2^50000 - 1").unwrap(),
        "true\n"
    );
}

#[test]
fn the_timeout_follows_the_clock_of_the_host() {
    let host = Mock::new(&[], 0);
    let mut session = host.session(Some(Duration::from_secs(2)));
    assert_eq!(run(&mut session, ENDLESS).unwrap_err().message, "the time limit was reached");
    assert!((2000..2020).contains(&host.milliseconds.load(Relaxed)));
    assert_eq!(run(&mut session, "1 + 1").unwrap(), "2\n");
}

#[test]
fn the_memory_limit_follows_the_readings_of_the_host() {
    let host = Mock::new(&[], 1 << 20);
    let error = run(&mut host.session(None), ENDLESS).unwrap_err();
    assert_eq!(error.message, "this needs more memory than the limit allows");
    assert!((300..320).contains(&host.milliseconds.load(Relaxed)));
}

/// A host inside them must not cost these types their auto traits.
const _: () = {
    const fn crosses_threads_and_panics<T: Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    crosses_threads_and_panics::<Options>();
    crosses_threads_and_panics::<Interrupter>();
};
