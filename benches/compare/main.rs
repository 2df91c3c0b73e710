//! Runs each workload in tsi and in its peers, checks that they agree, and prints a table.

mod many_rules;
mod measure;
mod polynomials;
mod rows;
mod walk;

use clap::Parser;
use measure::{Failure, Measured};
use rows::{ROWS, Row};
use std::process::ExitCode;
use std::time::Duration;

#[derive(Parser)]
struct Arguments {
    /// The rows to run [default: all]
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(ROWS.iter().map(|row| row.name)))]
    rows: Vec<String>,
    /// Stop a program after so many seconds
    #[arg(long, default_value_t = 60)]
    cap: u64,
    /// Run each program at least so often
    #[arg(long, default_value_t = 3)]
    runs: usize,
    #[arg(long, hide = true)]
    walk: Option<usize>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

fn shown(run: &Measured) -> String {
    let time = match run.seconds {
        short if short < 0.1 => format!("{:.1} ms", short * 1000.0),
        long => format!("{long:.2} s"),
    };
    format!("{time}, {} MB", run.megabytes)
}

/// Prints the row, and says whether all is well with it.
fn compare(row: &Row, arguments: &Arguments) -> bool {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let (cap, programs) = (Duration::from_secs(arguments.cap), (row.programs)(scratch.path()));
    let (mut own, mut fastest, mut cells, mut is_well) =
        (None::<Measured>, None::<f64>, Vec::new(), true);
    for (index, program) in programs.iter().enumerate() {
        let outcome = match program.measure(cap, arguments.runs) {
            Ok(run) if own.as_ref().is_some_and(|own| own.answer != run.answer) => {
                is_well = false;
                "DISAGREES".into()
            }
            Ok(run) if index == 0 => shown(own.insert(run)),
            Ok(run) => {
                fastest = Some(fastest.map_or(run.seconds, |best| best.min(run.seconds)));
                shown(&run)
            }
            Err(Failure::Missing) => "is not installed".into(),
            Err(Failure::Capped) => format!("over {} s", arguments.cap),
            Err(Failure::Failed(errors)) => {
                eprintln!("{errors}");
                is_well = false;
                "FAILED".into()
            }
        };
        cells.push(if index == 0 { outcome } else { format!("{} {outcome}", program.label) });
    }
    let ratio = own.zip(fastest).map(|(own, peer)| peer / own.seconds);
    let ratio =
        ratio.map_or(String::new(), |ratio| format!("{ratio:.*}×", usize::from(ratio < 20.0)));
    println!(
        "| {} | {} | {} | {ratio} | {} |",
        row.name,
        cells[0],
        cells[1..].join("; "),
        row.target
    );
    is_well
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if let Some(points) = arguments.walk {
        println!("{}", walk::count(points));
        return ExitCode::SUCCESS;
    }
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/rows"))
        .expect("the workloads");
    println!("| Row | tsi | Peers | Ratio | Target |\n|---|---|---|---|---|");
    let chosen = ROWS.iter().filter(|row| {
        arguments.rows.is_empty() || arguments.rows.iter().any(|name| name == row.name)
    });
    let faults = chosen.filter(|row| !compare(row, &arguments)).count();
    ExitCode::from(u8::from(faults > 0))
}
