//! `tsi fmt`.

use crate::console::Console;
use std::path::PathBuf;

/// Returns the exit status.
pub fn run(_files: &[PathBuf], _only_check: bool, _console: Console) -> u8 {
    2
}
