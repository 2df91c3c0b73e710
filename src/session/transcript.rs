//! Turns the inputs that succeeded into a script that runs.
//!
//! Two things that the REPL allows have no place in a file. `ans` is bound by a `let`, and a
//! function that was defined again gets a numbered name for its earlier definition.

use super::Session;
use crate::check::tree::FunctionId;
use crate::check::{Environment, Program};
use crate::diagnostic::Span;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Transcript {
    inputs: Vec<u32>,
    /// The inputs that declare a type again.
    redeclaring: Vec<u32>,
    answers: Vec<Span>,
    /// The answers before this one are read by some input.
    read_answers: usize,
    mentions: Vec<(FunctionId, Span, bool)>,
    /// For each replaced function, whether its callers went over to the new definition.
    replaced: BTreeMap<FunctionId, bool>,
}

/// Text that goes in at one position does so in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Insertion {
    Version,
    AnswerEnd,
    AnswerStart,
}

impl Transcript {
    pub fn record(&mut self, file: u32, program: &Program, environment: &Environment) {
        self.inputs.push(file);
        self.redeclaring.extend(program.redeclares_type.then_some(file));
        self.answers.extend(&program.answers);
        if program.reads_answer {
            self.read_answers = self.answers.len();
        }
        self.mentions.extend(&program.mentions);
        for &(old, new) in &program.replaced {
            self.replaced
                .entry(old)
                .or_insert(environment.functions[old].same_result(&environment.functions[new]));
        }
    }

    /// The text to insert into an input, by position.
    fn insertions(&self, file: u32) -> BTreeMap<(u32, Insertion), String> {
        let mut insertions = BTreeMap::new();
        for (function, span, in_function) in
            self.mentions.iter().filter(|(_, span, _)| span.file == file)
        {
            if let Some(version) = self
                .replaced
                .iter()
                .position(|(old, followed)| old == function && !(*followed && *in_function))
            {
                insertions.insert((span.end, Insertion::Version), format!("_v{}", version + 1));
            }
        }
        for span in self.answers[..self.read_answers].iter().filter(|span| span.file == file) {
            insertions.insert((span.start, Insertion::AnswerStart), "let ans = ".into());
            insertions.insert((span.end, Insertion::AnswerEnd), "; ans".into());
        }
        insertions
    }
}

impl Session {
    /// Writes [`Session::transcript`] to a file, as `write_file` does.
    pub fn save_transcript(&self, path: &std::path::Path) -> std::io::Result<()> {
        self.budget.reset();
        let write = || crate::formats::output::write(path, &self.transcript(), &self.budget);
        self.watchdog
            .watch(&self.budget, write)
            .map_err(|stop| std::io::Error::other(stop.0.message))?
    }

    /// The inputs of an interactive session that succeeded, as one script.
    pub fn transcript(&self) -> String {
        let mut script = String::new();
        let Some(transcript) = &self.transcript else { return script };
        for &file in &transcript.inputs {
            let mut text = self.sources.whole(file).to_string();
            for ((position, _), insertion) in transcript.insertions(file).into_iter().rev() {
                text.insert_str(position as usize, &insertion);
            }
            // Consecutive declarations would see one another.
            if transcript.redeclaring.contains(&file) {
                script += "()  # The types above stay as they are.\n";
            }
            // In a file, a line that starts with `- ` would go on with the one before.
            if text.trim_start().starts_with("- ") && !script.is_empty() {
                script.push(';');
            }
            script += text.trim_end();
            script.push('\n');
        }
        script
    }
}
