//! The Jupyter kernel, after "Messaging in Jupyter" in the manual of `jupyter_client`.
//!
//! The main thread serves the sockets, so the heartbeat and the control channel answer while a
//! cell runs. A second thread owns the session, and takes the shell's requests in order.

mod assistance;
mod cell;
mod connection;
mod display;
mod history;
mod install;
mod outbox;
mod output;
mod parent;
mod server;
mod shell;
mod switches;
mod wire;

use crate::console::Console;
use std::path::PathBuf;
use tsi::Options;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add the kernel to Jupyter's list, under the name tsi
    Install(install::Destination),
    /// Run the kernel, as Jupyter does
    Kernel { connection_file: PathBuf },
}

/// Returns the exit status.
pub fn run(command: Command, options: Options, mut console: Console) -> u8 {
    let outcome = match command {
        Command::Install(destination) => install::install(destination)
            .map(|folder| console.say(&format!("installed the kernel in {}", folder.display()))),
        Command::Kernel { connection_file } => connection::Connection::read(&connection_file)
            .and_then(|connection| server::run(&connection, options, console.clone())),
    };
    let Err(message) = outcome else { return 0 };
    console.complain(&format!("error: {message}"));
    1
}
