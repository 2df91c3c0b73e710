//! Writes a file as a shell's `>` does, and whole or not at all where that is possible.
//!
//! A new file is renamed over the old one only if nothing but its content would tell them apart.
//! Otherwise the old one is overwritten. What standard output or error points to is never
//! truncated: the text joins that stream.

use super::Allowance;
use super::reading::{PAUSE, STREAM_PIECE, is_momentary};
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// What becomes of an old file that no new one can stand in for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    Overwrite,
    /// It is renamed over all the same, and where that cannot be done the write fails.
    Never,
}

/// Fails if the run stops while a pipe or a device keeps it waiting.
pub fn write(path: &Path, text: &str, fallback: Fallback, allowance: &Allowance) -> io::Result<()> {
    let found = match fs::metadata(path) {
        Ok(found) => found,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return write_file(path, None, text, fallback);
        }
        Err(error) => return Err(error),
    };
    if let Some(stream) = system::standard_stream(&found) {
        io::stdout().flush()?;
        write_stream(stream, text, allowance)
    } else if found.is_file() {
        // Opening it asks the system whether we may write it, which a rename would not.
        write_file(path, Some(OpenOptions::new().write(true).open(path)?), text, fallback)
    } else {
        let path = path.to_path_buf();
        let stream = allowance.blocking(move || OpenOptions::new().write(true).open(path))?;
        write_stream(stream, text, allowance)
    }
}

/// The text goes to a file in one call, which the system keeps apart from those of other writers.
pub fn append(path: &Path, text: &str, starts_line: bool, allowance: &Allowance) -> io::Result<()> {
    if fs::metadata(path)
        .is_ok_and(|found| !found.is_file() || system::standard_stream(&found).is_some())
    {
        return write(path, text, Fallback::Overwrite, allowance);
    }
    let mut file = OpenOptions::new().append(true).create(true).open(path)?;
    // Another writer's line can look unfinished while it arrives, which costs a blank line.
    if starts_line && last_byte(path).is_ok_and(|byte| byte != b'\n') {
        return file.write_all(format!("\n{text}").as_bytes());
    }
    file.write_all(text.as_bytes())
}

fn last_byte(path: &Path) -> io::Result<u8> {
    let mut file = File::open(path)?;
    let mut byte = [0];
    file.seek(SeekFrom::End(-1))?;
    file.read_exact(&mut byte)?;
    Ok(byte[0])
}

pub fn is_standard_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| system::standard_stream(&found).is_some())
}

/// In pieces, so that little more arrives once the write was given up.
fn write_stream(stream: File, text: &str, allowance: &Allowance) -> io::Result<()> {
    let stream = Arc::new(stream);
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        let stream = Arc::clone(&stream);
        let piece = rest[..rest.len().min(STREAM_PIECE)].to_vec();
        match allowance.blocking(move || (&*stream).write(&piece)) {
            Ok(0) => return Err(ErrorKind::WriteZero.into()),
            Ok(length) => rest = &rest[length..],
            Err(error) if is_momentary(&error) => std::thread::sleep(PAUSE),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn write_file(path: &Path, old: Option<File>, text: &str, fallback: Fallback) -> io::Result<()> {
    let Some(target) = link_target(path) else { return fs::write(path, text) };
    if let Some(mut draft) = Draft::beside(&target, old.as_ref(), fallback)? {
        draft.file.write_all(text.as_bytes())?;
        draft.file.sync_all()?;
        // A file that is a mount point cannot be renamed over.
        if fs::rename(&draft.path, &target).is_ok() {
            return Ok(());
        }
    }
    if old.is_some() && fallback == Fallback::Never {
        return Err(io::Error::other(
            "no new file can take its place, and overwriting could lose it",
        ));
    }
    fs::write(path, text)
}

/// The name at the end of a chain of links, which need not exist. `None` if the chain names a
/// descriptor, whose holder would keep the old file.
fn link_target(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..=MAX_LINKS {
        let folder = path.parent()?.canonicalize().ok()?;
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Some(path),
        }
    }
    None
}

/// A new file that is removed again, unless it was renamed.
struct Draft {
    path: PathBuf,
    file: File,
}

impl Draft {
    /// `None` if the folder takes no new file, or none that can stand in for the old one.
    fn beside(target: &Path, old: Option<&File>, fallback: Fallback) -> io::Result<Option<Draft>> {
        let path = target.with_file_name(format!(".tsi-{:016x}", fastrand::u64(..)));
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        if old.is_some() {
            system::make_private(&mut options);
        }
        let draft = match options.open(&path) {
            Ok(file) => Draft { path, file },
            // Overwriting could then lose the old text and not fit the new.
            Err(error) if is_out_of_space(&error) => return Err(error),
            Err(_) => return Ok(None),
        };
        let stands_in = old.is_none_or(|old| system::imitate(&draft.file, old).unwrap_or(false));
        if let Some(old) = old.filter(|_| !stands_in && fallback == Fallback::Never) {
            draft.file.set_permissions(old.metadata()?.permissions())?;
            return Ok(Some(draft));
        }
        Ok(stands_in.then_some(draft))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

fn is_out_of_space(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded)
}

#[cfg(unix)]
mod system {
    use super::{File, Metadata, OpenOptions, io};
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};

    /// Standard output or error, if it is this file. The copy shares the stream's position.
    pub fn standard_stream(file: &Metadata) -> Option<File> {
        let is_same = |own: Metadata| own.dev() == file.dev() && own.ino() == file.ino();
        [io::stdout().as_fd(), io::stderr().as_fd()]
            .into_iter()
            .filter_map(|stream| stream.try_clone_to_owned().ok().map(File::from))
            .find(|stream| stream.metadata().is_ok_and(is_same))
    }

    pub fn make_private(options: &mut OpenOptions) {
        options.mode(0o600);
    }

    /// Gives the new file the old one's owner and permissions, and says if they are then alike.
    pub fn imitate(new: &File, old: &File) -> io::Result<bool> {
        let wanted = old.metadata()?;
        if wanted.nlink() != 1 {
            return Ok(false);
        }
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
        new.set_permissions(wanted.permissions())?;
        Ok(attributes(new)? == attributes(old)?)
    }

    /// The extended attributes, which hold access lists too, by name.
    #[cfg(target_os = "linux")]
    fn attributes(file: &File) -> io::Result<std::collections::BTreeMap<Vec<u8>, Vec<u8>>> {
        const MAX_SIZE: usize = 64 << 10;
        let mut names = vec![0; MAX_SIZE];
        let length = match rustix::fs::flistxattr(file, &mut names[..]) {
            Err(rustix::io::Errno::NOTSUP) => 0,
            listed => listed?,
        };
        let entry = |name: &[u8]| {
            let mut value = vec![0; MAX_SIZE];
            let length = rustix::fs::fgetxattr(file, name, &mut value[..])?;
            Ok((name.to_vec(), value[..length].to_vec()))
        };
        names[..length]
            .split(|&byte| byte == 0)
            .filter(|name| !name.is_empty())
            .map(entry)
            .collect()
    }

    #[cfg(not(target_os = "linux"))]
    fn attributes(_: &File) -> io::Result<Vec<u8>> {
        Ok(Vec::new())
    }
}

/// Without a way to see links and owners, a file that exists is overwritten.
#[cfg(not(unix))]
mod system {
    use super::{File, Metadata, OpenOptions, io};

    pub fn standard_stream(_: &Metadata) -> Option<File> {
        None
    }

    pub fn make_private(_: &mut OpenOptions) {}

    pub fn imitate(_: &File, _: &File) -> io::Result<bool> {
        Ok(false)
    }
}
