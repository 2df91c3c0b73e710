//! The commands that start with a colon, for the REPL and for notebooks.

use std::path::Path;
use std::time::Instant;
use tsi::Session;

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
    Clear,
    Quit,
}

struct Command {
    action: Action,
    name: &'static str,
    /// What the help calls its argument, if it takes one.
    argument: &'static str,
    meaning: &'static str,
}

/// An abbreviation means the first command that begins with it.
const COMMANDS: &[Command] = &[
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
    Command { action: Action::Clear, name: "clear", argument: "", meaning: "wipe the output" },
    Command { action: Action::Quit, name: "quit", argument: "", meaning: "leave" },
];

const HELP: &str = "\
Type an expression to see its value, which is then `ans`. For example:
    ring S = QQ[x1..x5]
    borel_set(x2*x4, t: 2)
";

impl Command {
    fn usage(&self) -> String {
        format!(":{} {}", self.name, self.argument)
    }
}

fn find(word: &str) -> Option<&'static Command> {
    COMMANDS.iter().find(|command| command.name.starts_with(word))
}

fn help(keys: &str) -> String {
    let row = |command: &Command| format!("  {:14}{}\n", command.usage(), command.meaning);
    format!("{HELP}{keys}\n\n{}", COMMANDS.iter().map(row).collect::<String>())
}

pub fn names_starting_with(start: &str) -> Vec<String> {
    let names = COMMANDS.iter().map(|command| command.name);
    names.filter(|name| name.starts_with(start)).map(String::from).collect()
}

/// Whether the line is a command whose argument is a file.
pub fn takes_file(line: &str) -> bool {
    line.starts_with(":load ") || line.starts_with(":save ")
}

/// A part of an input, which may mix commands with code.
pub enum Stretch {
    /// Without its colon. It has several lines if its argument is code that needs them.
    Command(String),
    Code {
        text: String,
        lines_before: usize,
    },
}

impl Stretch {
    /// The code that it is, or that its command takes.
    pub fn code(&self) -> Option<&str> {
        match self {
            Stretch::Code { text, .. } => Some(text),
            Stretch::Command(line) => {
                let (word, argument) = line.split_once(char::is_whitespace)?;
                matches!(find(word)?.action, Action::Time | Action::Type).then_some(argument)
            }
        }
    }

    pub fn is_unfinished(&self) -> bool {
        self.code().is_some_and(Session::is_unfinished)
    }

    fn goes_on_with(&self, line: &str) -> bool {
        let is_code = matches!(self, Stretch::Code { .. }) && !line.trim().starts_with(':');
        // Within a string or a bracket, a colon starts no command.
        is_code || self.is_unfinished()
    }
}

pub fn stretches(input: &str) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for (lines_before, line) in input.lines().enumerate() {
        let open = stretches.last_mut().filter(|last| last.goes_on_with(line));
        match (open, line.trim_start().strip_prefix(':')) {
            (Some(Stretch::Command(text) | Stretch::Code { text, .. }), _) => {
                text.extend(["\n", line])
            }
            (None, Some(command)) => stretches.push(Stretch::Command(command.into())),
            (None, None) => stretches.push(Stretch::Code { text: line.into(), lines_before }),
        }
    }
    stretches
}

/// What a command leaves for the front end to do.
pub enum Task<'a> {
    Say(String),
    Type(&'a str),
    Load(&'a Path),
    /// Run the code, and then say [`time_since`] its start.
    Time(&'a str),
    Clear,
    Quit,
}

pub fn time_since(start: Instant) -> String {
    format!("time: {:.3?}", start.elapsed())
}

/// Carries out a command as far as that needs no output. `keys` is the front end's part of the help.
pub fn obey<'a>(line: &'a str, session: &mut Session, keys: &str) -> Result<Task<'a>, String> {
    let (word, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let argument = argument.trim();
    let path = Path::new(argument.trim_matches('"'));
    let Some(command) = find(word) else {
        return Err(format!("there is no command `:{word}`\n  hint: `:help` lists them"));
    };
    Ok(match command.action {
        Action::Help if argument.is_empty() => Task::Say(help(keys)),
        Action::Doc if argument.is_empty() => Task::Say(session.contents()),
        Action::Help | Action::Doc => Task::Say(documentation(argument, session)?),
        _ if argument.is_empty() && !command.argument.is_empty() => {
            return Err(format!("write `{}`", command.usage()));
        }
        Action::Source => {
            Task::Say(session.source(argument).ok_or(format!("there is no function `{argument}`"))?)
        }
        Action::Vars => Task::Say(session.declared().join("\n")),
        Action::Save => match session.save_transcript(path) {
            Ok(()) => Task::Say(format!("saved {}", path.display())),
            Err(error) => return Err(format!("cannot write {}: {error}", path.display())),
        },
        Action::Reset => {
            session.reset();
            Task::Say(String::new())
        }
        Action::Type => Task::Type(argument),
        Action::Load => Task::Load(path),
        Action::Time => Task::Time(argument),
        Action::Clear => Task::Clear,
        Action::Quit => Task::Quit,
    })
}

pub fn documentation(word: &str, session: &Session) -> Result<String, String> {
    session.documentation(word).ok_or(format!("nothing in the library mentions `{word}`"))
}
