//! The language server.

use crate::console::Console;

/// Returns the exit status.
pub fn run(_console: Console) -> u8 {
    2
}
