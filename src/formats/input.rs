//! Reads the bytes of a file, a pipe or a device, and gives up when the budget runs out.

use crate::algebra::{Budget, Result, invalid};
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

/// Makes a call that may block for good, on a thread that is left behind if the budget runs out.
pub(super) fn blocking<T: Send + 'static>(
    budget: &Budget,
    call: impl FnOnce() -> io::Result<T> + Send + 'static,
) -> io::Result<T> {
    budget.unpolled(u64::MAX, call).map_err(|stop| io::Error::other(stop.0.message))?
}

pub fn read(path: &Path, budget: &Budget) -> Result<Vec<u8>> {
    let failed = |error: io::Error| budget.check().err().unwrap_or_else(|| invalid!("{error}"));
    let mut bytes = Vec::new();
    if std::fs::metadata(path).map_err(failed)?.is_file() {
        let file = File::open(path).map_err(failed)?;
        while (&file).take(FILE_PIECE).read_to_end(&mut bytes).map_err(failed)? > 0 {
            budget.reserve(bytes.len() as u64, 2)?;
        }
    } else {
        let stream = open_stream(path, budget).map_err(failed)?;
        while let Some(piece) = next_piece(&stream, budget).map_err(failed)? {
            bytes.extend(piece);
            budget.reserve(bytes.len() as u64, 2)?;
        }
    }
    Ok(bytes)
}

fn open_stream(path: &Path, budget: &Budget) -> io::Result<Arc<File>> {
    let path = path.to_path_buf();
    let stream = blocking(budget, move || File::open(path))?;
    // A read that was left waiting would take data from the next one. Other systems share this
    // flag between `/dev/stdin` and the shell, so there it stays as it is.
    #[cfg(target_os = "linux")]
    rustix::fs::fcntl_setfl(&stream, rustix::fs::OFlags::NONBLOCK)?;
    Ok(Arc::new(stream))
}

/// `None` at the end of the stream.
fn next_piece(stream: &Arc<File>, budget: &Budget) -> io::Result<Option<Vec<u8>>> {
    let stream = Arc::clone(stream);
    blocking(budget, move || {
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
