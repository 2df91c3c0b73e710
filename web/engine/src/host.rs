//! The clock, files and memory of a page, as a [`Host`].

use std::cell::RefCell;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;
use tsi::{Allowance, Host, Memory};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const SURROUNDINGS: &str = r#"
/** What the engine needs from outside. A path is relative, with no `.` or `..` in it. */
export interface Surroundings {
  /** Milliseconds. A run asks every so often, which is the moment to pass on held-back output. */
  now(): number;
  read(path: string): Uint8Array | undefined;
  /** Gives the reason, if the file cannot be written. */
  write(path: string, text: string): string | undefined;
  /** As `write`. With `startsLine`, an unfinished last line is ended first. */
  append(path: string, text: string, startsLine: boolean): string | undefined;
  /** Takes an `Event`, as JSON. */
  emit(event: string): void;
}
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Surroundings")]
    pub type Surroundings;
    #[wasm_bindgen(method)]
    fn now(this: &Surroundings) -> f64;
    #[wasm_bindgen(method)]
    fn read(this: &Surroundings, path: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(method)]
    fn write(this: &Surroundings, path: &str, text: &str) -> Option<String>;
    #[wasm_bindgen(method)]
    fn append(this: &Surroundings, path: &str, text: &str, starts_line: bool) -> Option<String>;
    #[wasm_bindgen(method)]
    fn emit(this: &Surroundings, event: &str);
}

thread_local! {
    /// A `Host` must be able to cross threads, which a JavaScript object cannot.
    static CURRENT: RefCell<Option<Rc<Surroundings>>> = const { RefCell::new(None) };
}

fn with_surroundings<T: Default>(ask: impl FnOnce(&Surroundings) -> T) -> T {
    CURRENT.with_borrow(Clone::clone).map(|surroundings| ask(&surroundings)).unwrap_or_default()
}

pub fn emit(event: &serde_json::Value) {
    with_surroundings(|surroundings| surroundings.emit(&event.to_string()));
}

pub fn emit_text(text: &str) {
    emit(&serde_json::json!({ "kind": "text", "text": text }));
}

/// Makes these the surroundings of all that follows.
pub fn enter(surroundings: Surroundings) -> Arc<dyn Host> {
    CURRENT.set(Some(Rc::new(surroundings)));
    Arc::new(Page)
}

/// The one name of a file. There is a single folder tree, and `..` stops at its top.
fn name_of(path: &Path) -> String {
    let mut parts = Vec::new();
    for component in path.components() {
        match component {
            Component::Normal(part) => parts.push(part.to_string_lossy()),
            Component::ParentDir => _ = parts.pop(),
            Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
        }
    }
    parts.join("/")
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    match &*name_of(path) {
        "dev/null" => Ok(Vec::new()),
        "dev/stdin" | "-" => Err(io::Error::other("a page has no standard input")),
        name => with_surroundings(|surroundings| surroundings.read(name)).ok_or_else(|| {
            let reason = "there is no such file; drop one on the page to add it";
            io::Error::new(ErrorKind::NotFound, reason)
        }),
    }
}

/// Sends the text where a device would, or else has the surroundings keep it under the file's name.
fn store(
    path: &Path,
    text: &str,
    keep: impl FnOnce(&Surroundings, &str) -> Option<String>,
) -> io::Result<()> {
    let name = name_of(path);
    if name.is_empty() || path.to_string_lossy().ends_with('/') {
        return Err(io::Error::other("that is no name for a file"));
    }
    let refusal = match &*name {
        "dev/null" => None,
        "dev/stdout" | "dev/stderr" => {
            emit_text(text);
            None
        }
        name => with_surroundings(|surroundings| keep(surroundings, name)),
    };
    refusal.map_or(Ok(()), |reason| Err(io::Error::other(reason)))
}

#[derive(Debug)]
struct Page;

impl Host for Page {
    fn now(&self) -> Duration {
        let milliseconds = with_surroundings(Surroundings::now);
        let now = Duration::try_from_secs_f64(milliseconds / 1000.0).unwrap_or_default();
        crate::run::report_progress(now);
        now
    }

    fn memory_in_use(&self) -> Memory {
        crate::memory::in_use()
    }

    fn memory_capacity(&self) -> Memory {
        let address_space = 1 << 32;
        Memory { used: address_space, reserved: address_space }
    }

    fn read(&self, path: &Path, allowance: &Allowance) -> io::Result<Vec<u8>> {
        let bytes = contents(path)?;
        allowance.check_size(bytes.len())?;
        Ok(bytes)
    }

    fn write(&self, path: &Path, text: &str, _: &Allowance) -> io::Result<()> {
        store(path, text, |surroundings, name| surroundings.write(name, text))
    }

    fn append(&self, path: &Path, text: &str, starts_line: bool, _: &Allowance) -> io::Result<()> {
        store(path, text, |surroundings, name| surroundings.append(name, text, starts_line))
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        contents(path).map(|_| name_of(path).into())
    }

    fn is_standard_stream(&self, _: &Path) -> bool {
        false
    }
}
