//! Reads the bytes of a file through the host, and gives up when the budget runs out.

use crate::algebra::{Budget, Result, invalid};
use crate::platform::Allowance;
use std::cell::Cell;
use std::io;
use std::path::Path;

pub fn read(path: &Path, budget: &Budget) -> Result<Vec<u8>> {
    allowed(budget, |allowance| budget.host().read(path, allowance))
}

/// Does some reading, for as long as the budget allows.
pub(super) fn allowed<T>(
    budget: &Budget,
    read: impl FnOnce(&Allowance) -> io::Result<T>,
) -> Result<T> {
    // The host knows only `io::Error`, so the budget's own error is kept aside.
    let refusal = Cell::new(None);
    let may_hold = |bytes| {
        // The bytes are held twice while they are decoded.
        budget.reserve(bytes, 2).map_err(|stop| {
            let error = io::Error::other(stop.0.message.clone());
            refusal.set(Some(stop));
            error
        })
    };
    read(&Allowance::new(&may_hold, budget.host().may_start_threads())).map_err(|error| {
        let stop = refusal.take().or_else(|| budget.check().err());
        stop.unwrap_or_else(|| invalid!("{error}"))
    })
}
