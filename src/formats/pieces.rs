//! The bytes of a file, in the pieces in which the host hands them over.

use crate::algebra::{Budget, Result};
use std::path::Path;

pub struct Pieces {
    unread: Option<Vec<u8>>,
    can_be_reopened: bool,
}

impl Pieces {
    pub fn open(path: &Path, budget: &Budget) -> Result<Pieces> {
        let unread = Some(super::input::read(path, budget)?);
        Ok(Pieces { unread, can_be_reopened: !path.starts_with("/dev") })
    }

    pub fn can_be_reopened(&self) -> bool {
        self.can_be_reopened
    }

    pub fn next(&mut self, budget: &Budget) -> Result<Option<Vec<u8>>> {
        budget.check().map(|()| self.unread.take())
    }
}
