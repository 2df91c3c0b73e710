//! Writes a file through the host, and gives up when the budget runs out.

use crate::algebra::Budget;
use crate::platform::Allowance;
use std::io;
use std::path::Path;

/// Fails if the budget runs out while a pipe or a device keeps it waiting.
pub fn write(path: &Path, text: &str, budget: &Budget) -> io::Result<()> {
    let may_go_on = |_| budget.check().map_err(|stop| io::Error::other(stop.0.message));
    let host = budget.host();
    host.write(path, text, &Allowance::new(&may_go_on, host.may_start_threads()))
}

/// Asks the host of the thread's budget.
pub fn is_standard_stream(path: &Path) -> bool {
    Budget::current().host().is_standard_stream(path)
}
