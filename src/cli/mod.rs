//! Runs the command that the command line names, and chooses the exit status.

mod arguments;
mod formatting;

use crate::console::Console;
use arguments::{Command, CommandLine, Program};
use clap::{CommandFactory, Parser};
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;
use tsi::{Diagnostic, DiagnosticKind, Options, Session};

const FAILED: u8 = 1;
const NOTHING_RAN: u8 = 2;
const LIMIT: u8 = 3;
const INTERRUPTED: u8 = 130;
/// How long a run that was told to stop may take to do so, as when it waits on a pipe.
const GRACE: Duration = Duration::from_secs(2);

pub fn main() -> ExitCode {
    let line = CommandLine::parse();
    let options = line.options();
    let mut console = Console::new(line.color);
    ExitCode::from(match line.command {
        None => run(line.program, options, console),
        Some(_) if line.program.file.is_some() || line.program.code.is_some() => {
            console.complain("error: a program and a command cannot both be given");
            NOTHING_RAN
        }
        Some(Command::Run(program)) => run(program, options, console),
        Some(Command::Check { files }) => {
            let mut session = Session::new(options);
            files.iter().map(|file| check(&mut session, file, &mut console)).max().unwrap_or(0)
        }
        Some(Command::Doc { name, markdown }) => {
            document(&Session::new(options), &name.join(" "), markdown, console)
        }
        Some(Command::Fmt { check, files }) => formatting::run(&files, check, console),
        Some(Command::Lsp { .. }) => crate::lsp::run(console),
        Some(Command::Jupyter(command)) => crate::jupyter::run(command, options, console),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "tsi", &mut script);
            console.say(&String::from_utf8_lossy(&script));
            0
        }
    })
}

/// Reads one byte more than any program can have, so that an endless input ends.
fn standard_input() -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = io::stdin().take((64 << 20) + 1).read_to_end(&mut bytes);
    bytes
}

fn run(program: Program, mut options: Options, mut console: Console) -> u8 {
    options.arguments = program.words;
    if program.file.is_none() && program.code.is_none() && io::stdin().is_terminal() {
        return crate::repl::run(options, console);
    }
    if let Some(timeout) = options.timeout {
        std::thread::spawn(move || {
            give_up_after(
                timeout.saturating_add(GRACE),
                "limit reached: the time limit was reached",
                LIMIT,
            )
        });
    }
    let file = program.file.filter(|file| file != Path::new("-"));
    let (name, source) = match program.code {
        Some(code) => ("<code>", code.into_bytes()),
        None => ("<stdin>", if file.is_none() { standard_input() } else { Vec::new() }),
    };
    let mut session = Session::new(options);
    let interrupter = session.interrupter();
    let on_signal = interrupter.clone();
    let _ = ctrlc::set_handler(move || {
        on_signal.interrupt();
        give_up_after(GRACE / 4, "error: interrupted", INTERRUPTED);
    });
    let result = console.attend(&interrupter, |console| match &file {
        Some(file) => session.run_file(file, console),
        None => session.run(name, source, console),
    });
    // The process is about to end, which frees a large heap faster than dropping it.
    std::mem::forget(session);
    finish(result, &mut console)
}

fn give_up_after(wait: Duration, message: &str, status: u8) {
    std::thread::sleep(wait);
    let _ = io::Write::write_all(&mut io::stderr(), format!("{message}\n").as_bytes());
    std::process::exit(status.into());
}

fn check(session: &mut Session, file: &Path, console: &mut Console) -> u8 {
    let result = if file == Path::new("-") {
        session.check("<stdin>", standard_input(), console)
    } else {
        session.check_file(file, console)
    };
    finish(result, console)
}

fn finish(result: Result<(), Diagnostic>, console: &mut Console) -> u8 {
    match result {
        Err(diagnostic) if diagnostic.kind == DiagnosticKind::OutputClosed => 0,
        Err(diagnostic) => {
            console.report(&diagnostic);
            match diagnostic.kind {
                DiagnosticKind::Input | DiagnosticKind::Syntax | DiagnosticKind::Type => {
                    NOTHING_RAN
                }
                DiagnosticKind::Limit => LIMIT,
                DiagnosticKind::Interrupted => INTERRUPTED,
                _ => FAILED,
            }
        }
        Ok(()) => match console.settle() {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                console.complain(&format!("error: cannot write the output: {error}"));
                FAILED
            }
            _ => 0,
        },
    }
}

fn document(session: &Session, name: &str, markdown: bool, mut console: Console) -> u8 {
    let text = match name {
        "" if markdown => Some(session.reference()),
        "" => Some(session.contents()),
        _ => session.documentation(name),
    };
    let Some(text) = text else {
        console.complain(&format!(
            "error: nothing in the library mentions `{name}`\n  \
             hint: `tsi doc` lists every function"
        ));
        return FAILED;
    };
    console.say(&text);
    0
}
