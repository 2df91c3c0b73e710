//! `tsi fmt`.

use super::{FAILED, finish, standard_input};
use crate::console::Console;
use std::path::{Path, PathBuf};
use tsi::{Diagnostic, Session, Sink};

/// Returns the exit status. An error in one file does not keep the others from being formatted.
pub fn run(files: &[PathBuf], only_check: bool, mut console: Console) -> u8 {
    let status = |file: &PathBuf| {
        let result = format(file, only_check, &mut console);
        let is_unformatted = only_check && matches!(result, Ok(true));
        finish(result.map(drop), &mut console).max(if is_unformatted { FAILED } else { 0 })
    };
    files.iter().map(status).max().unwrap_or(0)
}

/// Returns whether the layout changes. `finish` reports a failure to write the output.
fn format(file: &Path, only_check: bool, console: &mut Console) -> Result<bool, Diagnostic> {
    let (name, has_changed) = if file == Path::new("-") {
        let (text, has_changed) = Session::reformat("<stdin>", &standard_input())?;
        if !only_check {
            let _ = console.write(&text);
        }
        ("<stdin>".into(), has_changed)
    } else {
        (file.display().to_string(), Session::format_file(file, only_check)?)
    };
    if only_check && has_changed {
        let _ = console.write(&format!("{name}\n"));
    }
    Ok(has_changed)
}
