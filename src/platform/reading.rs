//! Reads the bytes of a file, a pipe or a device, and gives up when the run stops.

use super::Allowance;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

const FILE_PIECE: u64 = 16 << 20;
/// What a pipe holds.
pub(super) const STREAM_PIECE: usize = 64 << 10;
/// How long to wait for a stream that is not ready.
pub(super) const PAUSE: Duration = Duration::from_millis(1);

pub fn read(path: &Path, allowance: &Allowance) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if std::fs::metadata(path)?.is_file() {
        let file = File::open(path)?;
        while (&file).take(FILE_PIECE).read_to_end(&mut bytes)? > 0 {
            allowance.check_size(bytes.len())?;
        }
    } else {
        let stream = open_stream(path, allowance)?;
        while let Some(piece) = next_piece(&stream, allowance)? {
            bytes.extend(piece);
            allowance.check_size(bytes.len())?;
        }
    }
    Ok(bytes)
}

/// A file, a pipe or a device that is read in pieces.
pub struct OpenFile {
    file: Arc<File>,
    pub is_regular: bool,
}

impl OpenFile {
    pub fn open(path: &Path, allowance: &Allowance) -> io::Result<OpenFile> {
        let is_regular = std::fs::metadata(path)?.is_file();
        Ok(OpenFile { file: open_stream(path, allowance)?, is_regular })
    }

    /// Waits for some bytes. `None` at the end.
    pub fn next(&self, allowance: &Allowance) -> io::Result<Option<Vec<u8>>> {
        loop {
            let piece = next_piece(&self.file, allowance)?;
            if piece.as_ref().is_none_or(|bytes| !bytes.is_empty()) {
                return Ok(piece);
            }
        }
    }
}

fn open_stream(path: &Path, allowance: &Allowance) -> io::Result<Arc<File>> {
    let path = path.to_path_buf();
    let stream = allowance.blocking(move || File::open(path))?;
    // A read that was left waiting would take data from the next one. Other systems share this
    // flag between `/dev/stdin` and the shell, so there it stays as it is.
    #[cfg(target_os = "linux")]
    rustix::fs::fcntl_setfl(&stream, rustix::fs::OFlags::NONBLOCK)?;
    Ok(Arc::new(stream))
}

/// `None` at the end of the stream.
fn next_piece(stream: &Arc<File>, allowance: &Allowance) -> io::Result<Option<Vec<u8>>> {
    let stream = Arc::clone(stream);
    allowance.blocking(move || {
        let mut piece = vec![0; STREAM_PIECE];
        match (&*stream).read(&mut piece) {
            Ok(0) => Ok(None),
            Ok(length) => {
                piece.truncate(length);
                Ok(Some(piece))
            }
            Err(error) if is_momentary(&error) => {
                std::thread::sleep(PAUSE);
                Ok(Some(Vec::new()))
            }
            Err(error) => Err(error),
        }
    })
}

pub(super) fn is_momentary(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
