//! Standard output and standard error, shared with a thread that flushes and shows progress.

mod progress;

pub use progress::{PATIENCE, Progress};

use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use tsi::{Diagnostic, Interrupter, Sink};

const TICK: Duration = Duration::from_millis(50);

struct Streams {
    out: BufWriter<Stdout>,
    at_line_start: bool,
    /// Whether anything was written since the last tick.
    active: bool,
    progress: Option<ProgressBar>,
    /// A failure that the flushing thread met, kept for the next write.
    failure: Option<io::Error>,
}

impl Streams {
    fn hide_progress(&mut self) {
        if let Some(bar) = self.progress.take() {
            bar.finish_and_clear();
        }
    }

    fn show_progress(&mut self, message: String) {
        let style = ProgressStyle::with_template("{spinner} {msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = self.progress.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style));
        bar.set_message(message);
        bar.tick();
    }
}

#[derive(Clone)]
pub struct Console {
    streams: Arc<Mutex<Streams>>,
    color: ColorChoice,
}

impl Console {
    pub fn new(color: ColorChoice) -> Console {
        let out = BufWriter::with_capacity(1 << 16, io::stdout());
        let streams =
            Streams { out, at_line_start: true, active: false, progress: None, failure: None };
        Console { streams: Arc::new(Mutex::new(streams)), color }
    }

    fn streams(&self) -> MutexGuard<'_, Streams> {
        self.streams.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_color(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Auto => {
                stream.is_terminal()
                    && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
            choice => choice == ColorChoice::Always,
        }
    }

    /// Writes out everything, and ends a line that a failure left open.
    pub fn settle(&mut self) -> io::Result<()> {
        let open = !self.streams().at_line_start;
        self.write(if open { "\n" } else { "" })?;
        self.streams().out.flush()
    }

    /// Prints text of the command's own. A closed pipe is no concern of it.
    pub fn say(&mut self, text: &str) {
        let _ = self.write(text).and_then(|()| self.settle());
    }

    pub fn complain(&mut self, text: &str) {
        let _ = self.settle();
        let _ = writeln!(io::stderr(), "{}", text.trim_end());
    }

    pub fn report(&mut self, diagnostic: &Diagnostic) {
        self.complain(&diagnostic.render(self.has_color(&io::stderr())));
    }

    /// Does the work, while another thread keeps its output flowing and shows its progress.
    pub fn attend<T>(
        &mut self,
        interrupter: &Interrupter,
        work: impl FnOnce(&mut Console) -> T,
    ) -> T {
        let console = self.clone();
        let (done, finished) = channel::<()>();
        std::thread::scope(|scope| {
            let _ = std::thread::Builder::new()
                .stack_size(256 << 10)
                .spawn_scoped(scope, move || console.tick_until(&finished, interrupter));
            let result = work(self);
            drop(done);
            result
        })
    }

    fn tick_until(&self, finished: &std::sync::mpsc::Receiver<()>, interrupter: &Interrupter) {
        let mut progress = Progress::start(interrupter);
        let on_screen = io::stdout().is_terminal();
        let mut quiet_since = Instant::now();
        while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let mut streams = self.streams();
            streams.failure = streams.out.flush().err();
            if on_screen && (std::mem::take(&mut streams.active) || !streams.at_line_start) {
                quiet_since = Instant::now();
            }
            if let Some(message) = progress.message()
                && quiet_since.elapsed() >= PATIENCE
                && io::stderr().is_terminal()
            {
                streams.show_progress(message);
            }
        }
        self.streams().hide_progress();
    }
}

impl Sink for Console {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let mut streams = self.streams();
        if streams.progress.is_some() && io::stdout().is_terminal() {
            streams.hide_progress();
        }
        if !text.is_empty() {
            streams.active = true;
            streams.at_line_start = text.ends_with('\n');
        }
        streams.failure.take().map_or(Ok(()), Err)?;
        streams.out.write_all(text.as_bytes())
    }

    fn flush_output(&mut self) -> io::Result<()> {
        let mut streams = self.streams();
        streams.hide_progress();
        streams.failure.take().map_or(Ok(()), Err)?;
        streams.out.flush()
    }

    fn warn(&mut self, warning: &Diagnostic) {
        self.report(warning);
    }
}
