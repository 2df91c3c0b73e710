//! Writes a file whole, or not at all.

use atomic_write_file::AtomicWriteFile;
use std::io::{self, Write};
use std::path::Path;

pub fn write_whole(path: &Path, text: &str) -> io::Result<()> {
    match std::fs::metadata(path) {
        // A device or a pipe must not be replaced by a file.
        Ok(found) if !found.is_file() => return std::fs::write(path, text),
        Ok(found) if found.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // A link stays a link.
    let mut file = AtomicWriteFile::open(path.canonicalize().as_deref().unwrap_or(path))?;
    file.write_all(text.as_bytes())?;
    file.commit()
}
