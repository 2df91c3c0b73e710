//! The Jupyter kernel.

use crate::console::Console;
use tsi::Options;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add the kernel to Jupyter's list, under the name tsi
    Install,
    /// Run the kernel, as Jupyter does
    Kernel { connection_file: std::path::PathBuf },
}

/// Returns the exit status.
pub fn run(_command: Command, _options: Options, _console: Console) -> u8 {
    2
}
