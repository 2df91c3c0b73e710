//! A session loads, checks and runs one input after another, and rolls back any that fails.

mod analysis;
mod assistance;
mod documentation;
mod formatting;
mod sources;
mod transcript;
mod watchdog;

pub use analysis::{
    Analysis, CallHelp, Completion, Definition, Description, Finding, Hover, NameKind, Origin,
    Signature,
};
pub use assistance::Highlight;

use crate::algebra::{Budget, Stop};
use crate::check::{Environment, Program};
use crate::compile::Compiled;
use crate::diagnostic::{Diagnostic, Outcome, Problem};
use crate::platform::stack::with_deep_stack;
use crate::platform::{Host, OperatingSystem, threads};
use crate::runtime::code::Function;
use crate::runtime::{Audience, Format, Machine, Settings, Shared, Sink, Value};
use sources::Sources;
use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use transcript::Transcript;
use watchdog::Watchdog;

/// How a session runs. Start from `Options::default()` and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How top-level values print.
    pub format: Format,
    /// The number of threads; by default, one for each core.
    pub threads: Option<usize>,
    /// The time that each input may take.
    pub timeout: Option<Duration>,
    /// The bytes that the process may hold; by default, three quarters of the machine's.
    pub max_memory: Option<u64>,
    /// What `args()` returns.
    pub arguments: Vec<String>,
    /// Binds `ans`, shows only the beginning of a long collection, and keeps a transcript.
    pub interactive: bool,
    /// Shows only the beginning of a long collection, without the rest of `interactive`.
    pub preview: bool,
    /// The clock, the files and the rest of the machine; by default, the operating system.
    pub host: Option<Arc<dyn Host>>,
}

/// Stops a session's current run from another thread, and watches its progress.
#[derive(Clone, Debug)]
pub struct Interrupter(Budget);

impl Interrupter {
    /// Makes the current run fail as interrupted. Between runs it does nothing.
    pub fn interrupt(&self) {
        self.0.stop(Stop::Interrupt);
    }

    /// How many ideals or graphs the searches of the current run have found.
    pub fn found(&self) -> u64 {
        self.0.found()
    }

    /// What the latest search finds: "ideals" or "graphs".
    pub fn sought(&self) -> &'static str {
        self.0.sought()
    }

    /// The degree and the matrix that a Gröbner basis or a resolution is at, while one is.
    pub fn activity(&self) -> Option<String> {
        self.0.activity().map(|activity| activity.to_string())
    }
}

/// All that a failed input must leave as it was.
#[derive(Clone, Default)]
struct State {
    environment: Environment,
    compiled: Compiled,
    globals: Vec<Value>,
}

/// Runs tsi programs. Each input sees what the earlier ones declared.
pub struct Session {
    state: State,
    sources: Sources,
    settings: Settings,
    budget: Budget,
    watchdog: Watchdog,
    transcript: Option<Transcript>,
}

impl Session {
    /// A session in which only the standard library is declared.
    pub fn new(options: Options) -> Session {
        let host = options.host.unwrap_or_else(|| Arc::new(OperatingSystem));
        let threads = if host.may_start_threads() {
            options.threads.unwrap_or_else(threads::cores).clamp(1, 1024)
        } else {
            1
        };
        Session {
            state: State::default(),
            sources: Sources::new(Arc::clone(&host)),
            settings: Settings {
                format: options.format,
                arguments: options.arguments,
                abbreviate: options.interactive || options.preview,
                binds_ans: options.interactive,
            },
            watchdog: Watchdog::new(options.timeout, options.max_memory, &*host),
            budget: Budget::on(host, threads),
            transcript: options.interactive.then(Transcript::default),
        }
    }

    /// A handle for other threads.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.budget.clone())
    }

    /// Checks and runs source text, or its bytes in any encoding that a file may have.
    /// Diagnostics call it `name`.
    pub fn run(
        &mut self,
        name: &str,
        source: impl AsRef<[u8]>,
        sink: &mut dyn Sink,
    ) -> Result<(), Diagnostic> {
        let file = self.sources.add(name, source.as_ref(), None);
        self.process(file, sink, true)
    }

    /// Checks and runs a file.
    pub fn run_file(&mut self, path: &Path, sink: &mut dyn Sink) -> Result<(), Diagnostic> {
        let file = self.sources.open(path);
        self.process(file, sink, true)
    }

    /// Checks source text without running it or declaring anything. The sink gets the warnings.
    pub fn check(
        &mut self,
        name: &str,
        source: impl AsRef<[u8]>,
        sink: &mut dyn Sink,
    ) -> Result<(), Diagnostic> {
        let file = self.sources.add(name, source.as_ref(), None);
        self.process(file, sink, false)
    }

    /// Checks a file without running it or declaring anything.
    pub fn check_file(&mut self, path: &Path, sink: &mut dyn Sink) -> Result<(), Diagnostic> {
        let file = self.sources.open(path);
        self.process(file, sink, false)
    }

    /// Forgets every declaration.
    pub fn reset(&mut self) {
        with_deep_stack(|| self.state = State::default());
        self.transcript.iter_mut().for_each(|transcript| *transcript = Transcript::default());
    }

    fn process(
        &mut self,
        file: Outcome<u32>,
        sink: &mut dyn Sink,
        run: bool,
    ) -> Result<(), Diagnostic> {
        self.budget.reset();
        let outcome = with_deep_stack(|| {
            let file = file?;
            let mut state = self.state.clone();
            let (program, code) = self.prepare(file, &mut state)?;
            program
                .warnings
                .iter()
                .for_each(|warning| sink.warn(&self.sources.diagnostic(warning)));
            if run {
                self.execute(&code, &mut state, sink)?;
                if let Some(transcript) = &mut self.transcript {
                    transcript.record(file, &program, &state.environment);
                }
                self.state = state;
            }
            Outcome::Ok(())
        });
        outcome.map_err(|problem| self.sources.diagnostic(&problem))
    }

    fn prepare(&mut self, file: u32, state: &mut State) -> Outcome<(Program, Function)> {
        let statements = self.sources.parse(file)?;
        let key = self.sources.key(file);
        key.iter().for_each(|key| state.environment.set_loading(key, true));
        let mut program =
            state.environment.check(&statements, &mut self.sources, self.transcript.is_some())?;
        key.iter().for_each(|key| state.environment.set_loading(key, false));
        drop(statements);
        let code = state.compiled.compile(&state.environment, &program, crate::builtins::find)?;
        program.statements = Vec::new();
        Ok((program, code))
    }

    fn execute(&self, code: &Function, state: &mut State, sink: &mut dyn Sink) -> Outcome<()> {
        let mut globals = std::mem::take(&mut state.globals);
        globals.resize(state.compiled.global_count(), Value::Unset);
        let shared = Shared {
            functions: &state.compiled.functions,
            constant_globals: &state.compiled.constant_globals(&state.environment),
            budget: &self.budget,
            settings: &self.settings,
        };
        let locate = |problem: &Problem| self.sources.diagnostic(problem);
        let mut machine =
            Machine::new(shared, Cow::Owned(globals), Some(Audience::new(sink, &locate)));
        self.watchdog.watch(&self.budget, || machine.run(code))??;
        state.globals = machine.globals.into_owned();
        Ok(())
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.reset();
    }
}
