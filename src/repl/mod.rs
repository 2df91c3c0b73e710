//! The read-eval-print loop.

pub mod commands;
mod editor;
mod wrapping;

use crate::console::Console;
use commands::{Stretch, Task};
use editor::Assistant;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};
use std::cell::RefCell;
use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Instant;
use tsi::{Diagnostic, DiagnosticKind, Format, Options, Session, Sink};
use wrapping::Wrapping;

pub const INTERRUPTED: &str = "interrupted; every binding is as it was";
const KEYS: &str =
    "Tab completes a name. Ctrl-C stops a computation and keeps every binding. Ctrl-D leaves.";
const CLEAR_SCREEN: &str = "\x1b[H\x1b[2J";

struct Repl {
    session: Rc<RefCell<Session>>,
    console: Console,
    /// The columns at which lines of values break, if they go to a terminal as text.
    width: Option<usize>,
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("tsi");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

/// Returns the exit status.
pub fn run(mut options: Options, console: Console) -> u8 {
    options.interactive = true;
    let format = options.format;
    let session = Rc::new(RefCell::new(Session::new(options)));
    let mut repl = Repl { session, console, width: None };
    let interrupter = repl.session.borrow().interrupter();
    let _ = ctrlc::set_handler(move || interrupter.interrupt());
    match repl.converse(format) {
        Ok(()) => 0,
        Err(error) => {
            repl.console.complain(&format!("error: cannot read from the terminal: {error}"));
            1
        }
    }
}

impl Repl {
    fn converse(&mut self, format: Format) -> rustyline::Result<()> {
        let color = if self.console.has_color(&std::io::stdout()) {
            ColorMode::Forced
        } else {
            ColorMode::Disabled
        };
        let config = Config::builder()
            .color_mode(color)
            .completion_type(CompletionType::List)
            .max_history_size(10_000)?;
        let mut editor: Editor<Assistant, DefaultHistory> = Editor::with_config(config.build())?;
        editor.set_helper(Some(Assistant(self.session.clone())));
        let history = history_file();
        history.iter().for_each(|file| _ = editor.load_history(file));
        self.console.say(&format!(
            "tsi {}. Type :help for help, and :quit or Ctrl-D to leave.\n",
            env!("CARGO_PKG_VERSION")
        ));
        loop {
            let input = match editor.readline("tsi> ") {
                Ok(input) if input.trim().is_empty() => continue,
                Ok(input) => input,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Io(error))
                    if error.kind() == std::io::ErrorKind::InvalidData =>
                {
                    continue;
                }
                Err(ReadlineError::Eof) => return Ok(()),
                Err(error) => return Err(error),
            };
            editor.add_history_entry(&input)?;
            history.iter().for_each(|file| _ = editor.append_history(file));
            let wraps = format == Format::Text && std::io::stdout().is_terminal();
            self.width = editor.dimensions().filter(|_| wraps).map(|(columns, _)| columns.into());
            if self.answer(&input).is_break() {
                return Ok(());
            }
        }
    }

    /// A pasted block may mix commands with code, which runs in stretches between them.
    fn answer(&mut self, input: &str) -> ControlFlow<()> {
        for stretch in commands::stretches(input) {
            match stretch {
                Stretch::Command(command) => self.command(&command)?,
                Stretch::Code { text, .. } => self.evaluate(&text),
            }
        }
        ControlFlow::Continue(())
    }

    fn command(&mut self, line: &str) -> ControlFlow<()> {
        let task = commands::obey(line, &mut self.session.borrow_mut(), KEYS);
        match task {
            Ok(Task::Say(text)) => self.console.say(&text),
            Ok(Task::Type(code)) => {
                self.attempt(|session, console| session.type_of(code).map(|ty| console.say(&ty)))
            }
            Ok(Task::Load(path)) => {
                self.attempt_wrapped(|session, sink| session.run_file(path, sink))
            }
            Ok(Task::Time(code)) => {
                let start = Instant::now();
                self.evaluate(code);
                self.console.say(&commands::time_since(start));
            }
            Ok(Task::Clear) if std::io::stdout().is_terminal() => self.console.say(CLEAR_SCREEN),
            Ok(Task::Clear) => {}
            Ok(Task::Quit) => return ControlFlow::Break(()),
            Err(message) => self.console.complain(&format!("error: {message}")),
        }
        ControlFlow::Continue(())
    }

    fn evaluate(&mut self, code: &str) {
        self.attempt_wrapped(|session, sink| session.run("<input>", code, sink));
    }

    fn attempt_wrapped(
        &mut self,
        work: impl FnOnce(&mut Session, &mut dyn Sink) -> Result<(), Diagnostic>,
    ) {
        let width = self.width;
        self.attempt(|session, console| {
            let mut sink = Wrapping::new(console, width);
            let outcome = work(session, &mut sink);
            let _ = sink.finish();
            outcome
        });
    }

    fn attempt(&mut self, work: impl FnOnce(&mut Session, &mut Console) -> Result<(), Diagnostic>) {
        let session = &mut *self.session.borrow_mut();
        match self.console.attend(&session.interrupter(), |console| work(session, console)) {
            Ok(()) => self.console.say(""),
            Err(error) if error.kind == DiagnosticKind::Interrupted => {
                self.console.complain(INTERRUPTED)
            }
            Err(error) => self.console.report(&error),
        }
    }
}
