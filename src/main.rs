//! The `tsi` command.

mod cli;
mod console;
mod jupyter;
mod lsp;
mod repl;

fn main() -> std::process::ExitCode {
    cli::main()
}
