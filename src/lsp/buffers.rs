//! The files as an analysis sees them: an open buffer wins over the disk.

use super::uris::identity;
use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use tsi::{Allowance, Host};

#[derive(Debug)]
struct Disk;

impl Host for Disk {}

#[derive(Debug)]
pub struct Buffers {
    open: HashMap<PathBuf, Arc<String>>,
    /// The files that have been asked for, found or not.
    sought: Mutex<HashSet<PathBuf>>,
}

impl Buffers {
    pub fn new(open: HashMap<PathBuf, Arc<String>>) -> Buffers {
        Buffers { open, sought: Mutex::default() }
    }

    pub fn sought(&self) -> HashSet<PathBuf> {
        self.sought.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl Host for Buffers {
    fn read(&self, path: &Path, allowance: &Allowance) -> io::Result<Vec<u8>> {
        match self.open.get(&identity(path)) {
            Some(text) => Ok(text.as_bytes().to_vec()),
            // A pipe could keep the server waiting, and standard input carries the protocol.
            None if !path.metadata()?.is_file() => {
                Err(io::Error::other("it is not a regular file"))
            }
            None => Disk.read(path, allowance),
        }
    }

    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        let full = identity(path);
        self.sought.lock().unwrap_or_else(PoisonError::into_inner).insert(full.clone());
        if self.open.contains_key(&full) { Ok(full) } else { Disk.resolve(path) }
    }
}
