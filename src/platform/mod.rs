//! The one seam between the core and the machine: clock, threads, stack, files and memory.
//!
//! A [`Host`] answers for the machine. Its defaults, in the other files here, ask the operating
//! system.

mod allowance;
#[cfg(target_family = "wasm")]
pub mod call_stacks;
mod memory;
mod reading;
pub mod stack;
pub mod threads;
mod writing;

pub use allowance::Allowance;
pub use memory::Memory;
pub use reading::OpenFile;

use std::io;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use writing::Fallback;

/// What a session knows of the machine that it runs on.
///
/// Every method asks the operating system unless it is overridden. So a host that keeps programs
/// away from the disk overrides all of `read`, `write` and `resolve`.
///
/// ```
/// #[derive(Debug)]
/// struct OneThread;
///
/// impl tsi::Host for OneThread {
///     fn may_start_threads(&self) -> bool {
///         false
///     }
/// }
///
/// let mut options = tsi::Options::default();
/// options.host = Some(std::sync::Arc::new(OneThread));
/// let session = tsi::Session::new(options);
/// ```
pub trait Host: std::fmt::Debug + Send + Sync + RefUnwindSafe {
    /// The time since some fixed moment. It never goes back.
    fn now(&self) -> Duration {
        static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);
        ORIGIN.elapsed()
    }

    /// If not, everything runs on the caller's thread, whatever the options say. A run then reads
    /// the clock and the memory between its steps, so one operation on huge numbers can overrun.
    fn may_start_threads(&self) -> bool {
        !cfg!(target_family = "wasm")
    }

    /// The memory that the process holds. A run asks every few milliseconds of [`Host::now`].
    fn memory_in_use(&self) -> Memory {
        memory::in_use()
    }

    /// The most memory that the process can have, with `u64::MAX` for no known bound.
    fn memory_capacity(&self) -> Memory {
        memory::capacity()
    }

    /// The bytes of a program or a data file.
    fn read(&self, path: &Path, allowance: &Allowance) -> io::Result<Vec<u8>> {
        reading::read(path, allowance)
    }

    /// Whether a long file may be read from the operating system in pieces, past [`Host::read`].
    /// Unlike the other defaults this one says no, so that overriding `read` covers every file.
    fn may_stream_files(&self) -> bool {
        false
    }

    /// Makes the text the content of a file.
    fn write(&self, path: &Path, text: &str, allowance: &Allowance) -> io::Result<()> {
        writing::write(path, text, Fallback::Overwrite, allowance)
    }

    /// As [`Host::write`], where a failure must leave the old content whole. By default it calls
    /// that, so that overriding `write` covers every file.
    fn replace(&self, path: &Path, text: &str, allowance: &Allowance) -> io::Result<()> {
        self.write(path, text, allowance)
    }

    /// Adds the text to the end of a file, which need not exist. With `starts_line`, an unfinished
    /// last line is ended first. By default it calls [`Host::read`] and [`Host::write`].
    fn append(
        &self,
        path: &Path,
        text: &str,
        starts_line: bool,
        allowance: &Allowance,
    ) -> io::Result<()> {
        let old = match self.read(path, allowance) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
            old => old?,
        };
        let mut whole = String::from_utf8(old).map_err(io::Error::other)?;
        if starts_line && !whole.is_empty() && !whole.ends_with('\n') {
            whole.push('\n');
        }
        self.write(path, &(whole + text), allowance)
    }

    /// The one name of a file that exists, by which `use` knows that it has loaded it.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    /// Whether the path leads to standard output or error. It is asked when a write finds its pipe
    /// broken, which then ends the run quietly.
    fn is_standard_stream(&self, path: &Path) -> bool {
        writing::is_standard_stream(path)
    }
}

/// The host that leaves everything to the operating system.
#[derive(Debug)]
pub struct OperatingSystem;

impl Host for OperatingSystem {
    fn may_stream_files(&self) -> bool {
        true
    }

    fn replace(&self, path: &Path, text: &str, allowance: &Allowance) -> io::Result<()> {
        writing::write(path, text, Fallback::Never, allowance)
    }

    fn append(
        &self,
        path: &Path,
        text: &str,
        starts_line: bool,
        allowance: &Allowance,
    ) -> io::Result<()> {
        writing::append(path, text, starts_line, allowance)
    }
}
