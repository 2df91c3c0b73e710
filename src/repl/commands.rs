//! The commands that start with a colon.

use super::Repl;
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Instant;

/// Each command's name, argument and meaning.
pub const COMMANDS: &[(&str, &str, &str)] = &[
    ("help", "", "show this list"),
    ("doc", "NAME", "describe a function, or search for a word"),
    ("type", "EXPR", "show the type of an expression without running it"),
    ("source", "NAME", "show a function's definition in tsi, or its textbook twin"),
    ("vars", "", "list what you have declared"),
    ("time", "CODE", "run code and show how long it took"),
    ("load", "FILE", "run a file in this session"),
    ("save", "FILE", "write the lines that succeeded as a script"),
    ("reset", "", "forget every declaration"),
    ("quit", "", "leave; so does Ctrl-D"),
];

const HELP: &str = "\
Type an expression to see its value, which is then `ans`. For example:
    ring S = QQ[x1..x5]
    borel_set(x2*x4, t: 2)
Tab completes a name. Ctrl-C stops a computation and keeps every binding.

";

impl Repl {
    pub(super) fn command(&mut self, line: &str) -> ControlFlow<()> {
        let (word, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let argument = argument.trim();
        let path = Path::new(argument.trim_matches('"'));
        let Some((name, needs, _)) = COMMANDS.iter().find(|command| command.0.starts_with(word))
        else {
            self.console.complain(&format!(
                "error: there is no command `:{word}`\n  hint: `:help` lists them"
            ));
            return ControlFlow::Continue(());
        };
        let reply = match *name {
            "quit" => return ControlFlow::Break(()),
            "help" if argument.is_empty() => {
                let rows = COMMANDS.iter().map(|(name, needs, meaning)| {
                    format!("  {:14}{meaning}\n", format!(":{name} {needs}"))
                });
                Ok(rows.fold(HELP.to_string(), |text, row| text + &row))
            }
            "doc" if argument.is_empty() => Ok(self.session.borrow().contents()),
            "help" | "doc" => self
                .session
                .borrow()
                .documentation(argument)
                .ok_or(format!("nothing in the library mentions `{argument}`")),
            _ if argument.is_empty() && !needs.is_empty() => {
                Err(format!("write `:{name} {needs}`"))
            }
            "source" => self
                .session
                .borrow()
                .source(argument)
                .ok_or(format!("there is no function `{argument}`")),
            "vars" => Ok(self.session.borrow().declared().join("\n")),
            "save" => self
                .session
                .borrow()
                .save_transcript(path)
                .map(|()| format!("saved {}", path.display()))
                .map_err(|error| format!("cannot write {}: {error}", path.display())),
            "reset" => {
                self.session.borrow_mut().reset();
                Ok(String::new())
            }
            "type" => {
                self.attempt(|session, console| {
                    session.type_of(argument).map(|ty| console.say(&ty))
                });
                Ok(String::new())
            }
            "load" => {
                self.attempt_wrapped(|session, sink| session.run_file(path, sink));
                Ok(String::new())
            }
            _ => {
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
