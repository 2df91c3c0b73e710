//! The command line's grammar.

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;
use std::time::Duration;
use tsi::{Format, Options};

/// A typed language for combinatorial commutative algebra.
///
/// With no program, starts the REPL, or runs standard input if that is not a terminal.
#[derive(Parser)]
#[command(name = "tsi", version, after_help = EXIT_STATUS)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub program: Program,
    /// How top-level values print
    #[arg(long, global = true, value_enum, default_value_t = FormatName::Text)]
    format: FormatName,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    threads: Option<u32>,
    /// Stop a run after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop a run that needs more, such as 500M or 4G [default: 3/4 of the machine's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
}

const EXIT_STATUS: &str = "Exit status: 0 success; 1 run-time error or failed assertion; \
    2 usage, syntax or type error; 3 a limit was reached; 130 interrupted.";

#[derive(Args)]
pub struct Program {
    /// The program to run; - is standard input
    pub file: Option<PathBuf>,
    /// Run this code
    #[arg(short = 'e', value_name = "CODE", conflicts_with = "file", allow_hyphen_values = true)]
    pub code: Option<String>,
    /// Words for args()
    #[arg(last = true, value_name = "ARGS")]
    pub words: Vec<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program
    Run(Program),
    /// Parse and type-check programs without running them
    Check {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Describe a function, or search the library for a word
    Doc {
        name: Vec<String>,
        /// Print the whole reference as Markdown
        #[arg(long, conflicts_with = "name")]
        markdown: bool,
    },
    /// Rewrite programs in the one style
    Fmt {
        /// Change nothing, and fail if a file would change
        #[arg(long)]
        check: bool,
        /// The programs; - formats standard input to standard output
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Run the language server, on standard input and output
    Lsp {
        /// Some editors pass this; there is no other transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Install or run the Jupyter kernel
    #[command(subcommand)]
    Jupyter(crate::jupyter::Command),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Text,
    Latex,
    M2,
    Json,
}

impl CommandLine {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.format = match self.format {
            FormatName::Text => Format::Text,
            FormatName::Latex => Format::Latex,
            FormatName::M2 => Format::Macaulay2,
            FormatName::Json => Format::Json,
        };
        options.threads = self.threads.map(|threads| threads as usize);
        options.timeout = self.timeout;
        options.max_memory = self.max_memory;
        options
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds".into())
}

fn size(text: &str) -> Result<u64, String> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_uppercase();
    let power = ["", "K", "M", "G", "T"].iter().position(|prefix| {
        ["", "B", "IB"].iter().any(|suffix| unit == format!("{prefix}{suffix}"))
    });
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => {
            Ok((number * 1024f64.powi(power as i32)) as u64)
        }
        _ => Err("expected a size such as 500M or 4G".into()),
    }
}
