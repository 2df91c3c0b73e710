//! The commands that start with a colon.

use super::Repl;
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;

#[derive(Clone, Copy)]
enum Action {
    Help,
    Doc,
    Type,
    Source,
    Vars,
    Time,
    Load,
    Save,
    Reset,
    Quit,
}

pub struct Command {
    action: Action,
    pub name: &'static str,
    /// What the help calls its argument, if it takes one.
    argument: &'static str,
    meaning: &'static str,
}

/// An abbreviation means the first command that begins with it.
pub const COMMANDS: &[Command] = &[
    Command { action: Action::Help, name: "help", argument: "", meaning: "show this list" },
    Command {
        action: Action::Doc,
        name: "doc",
        argument: "NAME",
        meaning: "describe a function, or search for a word",
    },
    Command {
        action: Action::Type,
        name: "type",
        argument: "EXPR",
        meaning: "show the type of an expression without running it",
    },
    Command {
        action: Action::Source,
        name: "source",
        argument: "NAME",
        meaning: "show a function's definition in tsi, or its textbook twin",
    },
    Command {
        action: Action::Vars,
        name: "vars",
        argument: "",
        meaning: "list what you have declared",
    },
    Command {
        action: Action::Time,
        name: "time",
        argument: "CODE",
        meaning: "run code and show how long it took",
    },
    Command {
        action: Action::Load,
        name: "load",
        argument: "FILE",
        meaning: "run a file in this session",
    },
    Command {
        action: Action::Save,
        name: "save",
        argument: "FILE",
        meaning: "write the lines that succeeded as a script",
    },
    Command {
        action: Action::Reset,
        name: "reset",
        argument: "",
        meaning: "forget every declaration",
    },
    Command { action: Action::Quit, name: "quit", argument: "", meaning: "leave; so does Ctrl-D" },
];

const HELP: &str = "\
Type an expression to see its value, which is then `ans`. For example:
    ring S = QQ[x1..x5]
    borel_set(x2*x4, t: 2)
Tab completes a name. Ctrl-C stops a computation and keeps every binding.

";

impl Command {
    fn usage(&self) -> String {
        format!(":{} {}", self.name, self.argument)
    }
}

fn help() -> String {
    let row = |command: &Command| format!("  {:14}{}\n", command.usage(), command.meaning);
    HELP.to_string() + &COMMANDS.iter().map(row).collect::<String>()
}

impl Repl {
    pub(super) fn command(&mut self, line: &str) -> ControlFlow<()> {
        let (word, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let argument = argument.trim();
        let path = Path::new(argument.trim_matches('"'));
        let Some(command) = COMMANDS.iter().find(|command| command.name.starts_with(word)) else {
            self.console.complain(&format!(
                "error: there is no command `:{word}`\n  hint: `:help` lists them"
            ));
            return ControlFlow::Continue(());
        };
        let reply = match command.action {
            Action::Quit => return ControlFlow::Break(()),
            Action::Help if argument.is_empty() => Ok(help()),
            Action::Doc if argument.is_empty() => Ok(self.session.borrow().contents()),
            Action::Help | Action::Doc => self
                .session
                .borrow()
                .documentation(argument)
                .ok_or(format!("nothing in the library mentions `{argument}`")),
            _ if argument.is_empty() && !command.argument.is_empty() => {
                Err(format!("write `{}`", command.usage()))
            }
            Action::Source => self
                .session
                .borrow()
                .source(argument)
                .ok_or(format!("there is no function `{argument}`")),
            Action::Vars => Ok(self.session.borrow().declared().join("\n")),
            Action::Save => self
                .session
                .borrow()
                .save_transcript(path)
                .map(|()| format!("saved {}", path.display()))
                .map_err(|error| format!("cannot write {}: {error}", path.display())),
            Action::Reset => {
                self.session.borrow_mut().reset();
                Ok(String::new())
            }
            Action::Type => {
                self.attempt(|session, console| {
                    session.type_of(argument).map(|ty| console.say(&ty))
                });
                Ok(String::new())
            }
            Action::Load => {
                self.attempt_wrapped(|session, sink| session.run_file(path, sink));
                Ok(String::new())
            }
            Action::Time => {
                let started = Instant::now();
                self.evaluate(argument);
                Ok(format!("time: {:.3?}", started.elapsed()))
            }
        };
        match reply {
            Ok(text) => self.console.say(&text),
            Err(message) => self.console.complain(&format!("error: {message}")),
        }
        ControlFlow::Continue(())
    }
}
