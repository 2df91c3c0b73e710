//! The `tsi` command.

mod cli;
mod console;
mod repl;

fn main() -> std::process::ExitCode {
    cli::main()
}
