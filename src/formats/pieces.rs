//! The bytes of a file, in the pieces in which the host hands them over.

use super::input;
use crate::algebra::{Budget, Result};
use crate::platform::OpenFile;
use std::path::Path;

pub enum Pieces {
    /// From a host that has files of its own: one piece, until it is taken.
    Whole(Option<Vec<u8>>),
    Streamed(OpenFile),
}

impl Pieces {
    pub fn open(path: &Path, budget: &Budget) -> Result<Pieces> {
        if !budget.host().may_stream_files() {
            return Ok(Pieces::Whole(Some(input::read(path, budget)?)));
        }
        input::allowed(budget, |allowance| OpenFile::open(path, allowance)).map(Pieces::Streamed)
    }

    pub fn can_be_reopened(&self) -> bool {
        match self {
            Pieces::Whole(_) => true,
            Pieces::Streamed(file) => file.is_regular,
        }
    }

    pub fn next(&mut self, budget: &Budget) -> Result<Option<Vec<u8>>> {
        match self {
            Pieces::Whole(unread) => Ok(unread.take()),
            Pieces::Streamed(file) => input::allowed(budget, |allowance| file.next(allowance)),
        }
    }
}
