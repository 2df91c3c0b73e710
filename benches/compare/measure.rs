//! Times whole processes, and brings what they print to one form.

use crate::polynomials::fingerprint;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};
use wait4::Wait4;

/// Runs are repeated until they have taken this long, within the bounds below.
const ENOUGH: Duration = Duration::from_secs(10);
const MOST_RUNS: usize = 21;

#[derive(Clone)]
pub struct Program {
    pub label: &'static str,
    pub words: Vec<String>,
    /// A file for standard input.
    pub input: Option<String>,
    /// Set if the program prints a polynomial a line, over a field of this characteristic.
    pub characteristic: Option<i64>,
    /// Set if the answer is not what the program prints, but a number in its report.
    pub report: Option<Report>,
}

#[derive(Clone)]
pub struct Report {
    /// Without a file, the report is on standard error.
    pub file: Option<PathBuf>,
    /// The words that follow the number.
    pub phrase: &'static str,
}

impl Report {
    fn number(&self, errors: &Path) -> std::io::Result<String> {
        let text = std::fs::read_to_string(self.file.as_deref().unwrap_or(errors))?;
        let before = text.split_once(self.phrase).map_or("", |(before, _)| before);
        Ok(before.split_whitespace().next_back().unwrap_or_default().into())
    }
}

pub struct Measured {
    pub seconds: f64,
    pub megabytes: u64,
    pub answer: Vec<Vec<String>>,
}

pub enum Failure {
    Missing,
    Capped,
    Failed(String),
}

/// Lines, and the items between commas in each, without order, brackets or the spelling of subscripts.
fn answer(program: &Program, output: &str) -> Vec<Vec<String>> {
    let mut lines: Vec<&str> = output.lines().filter(|line| !line.starts_with('#')).collect();
    if program.label == "Frobby" && lines.len() > 1 {
        // Its matrix has a header and a footer.
        lines = lines[1..lines.len() - 1].to_vec();
    }
    if program.label == "Maude" {
        // Among its statistics is the line `result Sort: term`.
        let result = |line| str::strip_prefix(line, "result ")?.split_once(": ");
        lines = lines.into_iter().filter_map(result).map(|(_, term)| term).collect();
    }
    let items = |line: &str| {
        if let Some(characteristic) = program.characteristic {
            return vec![fingerprint(line, characteristic).to_string()];
        }
        let plain = line.replace("ideal", "").replace(['_', '(', ')', '[', ']', '{', '}'], "");
        let mut items: Vec<String> = plain
            .split(',')
            .map(|item| item.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect();
        items.sort();
        items
    };
    let mut answer: Vec<_> = lines.into_iter().map(items).collect();
    answer.sort();
    answer
}

impl Program {
    fn run(&self, cap: Duration) -> std::io::Result<Result<Measured, Failure>> {
        let out = tempfile::NamedTempFile::new()?;
        let errors = tempfile::NamedTempFile::new()?;
        let input =
            self.input.as_ref().map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from);
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdin(input).stdout(out.reopen()?).stderr(errors.reopen()?);
        let started = Instant::now();
        let Ok(child) = command.spawn() else { return Ok(Err(Failure::Missing)) };
        let (done, finished) = channel::<()>();
        let id = child.id().to_string();
        std::thread::spawn(move || {
            if finished.recv_timeout(cap) == Err(RecvTimeoutError::Timeout) {
                let _ = Command::new("sh").args(["-c", "kill -9 $0", &id]).status();
            }
        });
        let ended = child.wait4()?;
        let elapsed = started.elapsed();
        drop(done);
        let output = || match &self.report {
            Some(report) => report.number(errors.path()),
            None => std::fs::read_to_string(&out),
        };
        Ok(match ended.status.success() {
            false if elapsed >= cap => Err(Failure::Capped),
            false => Err(Failure::Failed(std::fs::read_to_string(&errors)?)),
            true => Ok(Measured {
                seconds: elapsed.as_secs_f64(),
                megabytes: ended.rusage.maxrss >> 20,
                answer: answer(self, &output()?),
            }),
        })
    }

    /// The median time, and the most memory.
    pub fn measure(&self, cap: Duration, least_runs: usize) -> Result<Measured, Failure> {
        let started = Instant::now();
        let mut times = Vec::new();
        let mut megabytes = 0;
        loop {
            let run = self.run(cap).map_err(|error| Failure::Failed(error.to_string()))??;
            times.push(run.seconds);
            megabytes = megabytes.max(run.megabytes);
            if times.len() >= least_runs && (times.len() >= MOST_RUNS || started.elapsed() > ENOUGH)
            {
                times.sort_by(f64::total_cmp);
                return Ok(Measured {
                    seconds: times[(times.len() - 1) / 2],
                    megabytes,
                    answer: run.answer,
                });
            }
        }
    }
}
