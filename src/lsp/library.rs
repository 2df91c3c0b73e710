//! A read-only copy of the standard library in the user's cache, for an editor to open.

use sha2::{Digest, Sha256};
use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::{fs, io};
use tsi::Analysis;

#[derive(Default)]
pub struct Library {
    /// Names the version and the content, so that two builds never share a copy.
    folder_name: OnceCell<String>,
}

impl Library {
    /// The copy of a file, which is written if it is missing or has been changed.
    pub fn file(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let chosen = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
        let cache = chosen.filter(|folder| folder.is_absolute()).or_else(dirs::cache_dir);
        let cache = cache.ok_or_else(|| io::Error::other("there is no cache folder"))?;
        let path = cache.join("tsi").join(self.folder_name.get_or_init(folder_name)).join(name);
        if !fs::read(&path).is_ok_and(|found| found == text.as_bytes()) {
            write_read_only(&path, text)?;
        }
        Ok(path)
    }
}

fn folder_name() -> String {
    let mut hash = Sha256::new();
    for (name, text) in Analysis::library() {
        hash.update(name);
        hash.update(text);
    }
    let digits: String = hash.finalize().iter().take(6).map(|byte| format!("{byte:02x}")).collect();
    format!("stdlib-{}-{digits}", env!("CARGO_PKG_VERSION"))
}

/// The file appears whole, since another server may be writing it too.
fn write_read_only(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let written = fs::write(&draft, text).and_then(|()| {
        let mut permissions = draft.metadata()?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&draft, permissions)?;
        fs::rename(&draft, path)
    });
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}
