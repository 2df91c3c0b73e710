//! Writes a file through the host, and gives up when the budget runs out.

use crate::algebra::Budget;
use crate::platform::Allowance;
use std::io;
use std::path::Path;

pub fn write(path: &Path, text: &str, budget: &Budget) -> io::Result<()> {
    allowed(budget, |allowance| budget.host().write(path, text, allowance))
}

pub fn replace(path: &Path, text: &str, budget: &Budget) -> io::Result<()> {
    allowed(budget, |allowance| budget.host().replace(path, text, allowance))
}

pub fn append(path: &Path, text: &str, starts_line: bool, budget: &Budget) -> io::Result<()> {
    allowed(budget, |allowance| budget.host().append(path, text, starts_line, allowance))
}

/// Fails if the budget runs out while a pipe or a device keeps it waiting.
fn allowed(budget: &Budget, write: impl FnOnce(&Allowance) -> io::Result<()>) -> io::Result<()> {
    let may_go_on = |_| budget.check().map_err(|stop| io::Error::other(stop.0.message));
    write(&Allowance::new(&may_go_on, budget.host().may_start_threads()))
}

/// Asks the host of the thread's budget.
pub fn is_standard_stream(path: &Path) -> bool {
    Budget::current().host().is_standard_stream(path)
}
