//! What a long computation is working on, for whoever shows its progress.

use super::Budget;
use std::fmt;
use std::sync::{MutexGuard, PoisonError};

/// Smaller matrices are over before anyone could see them.
const FEW_ROWS: usize = 64;

#[derive(Clone, Copy)]
pub enum Task {
    GroebnerBasis,
    /// The check over the integers of a basis that was found modulo primes.
    Proof,
    Resolution,
}

/// A matrix that is being reduced.
#[derive(Clone, Copy)]
pub struct Activity {
    pub task: Task,
    pub degree: i64,
    pub rows: usize,
    pub columns: usize,
}

impl fmt::Display for Activity {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let task = match self.task {
            Task::GroebnerBasis => "Gröbner basis",
            Task::Proof => "proving a Gröbner basis",
            Task::Resolution => "resolution",
        };
        write!(out, "{task}: degree {}, a {} × {} matrix", self.degree, self.rows, self.columns)
    }
}

/// Keeps an activity on show for as long as it lives.
#[must_use]
pub struct Reported<'a>(Option<&'a Budget>);

impl Drop for Reported<'_> {
    fn drop(&mut self) {
        if let Some(budget) = self.0 {
            *budget.shown() = None;
        }
    }
}

impl Budget {
    fn shown(&self) -> MutexGuard<'_, Option<Activity>> {
        self.common.activity.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn report(&self, activity: Activity) -> Reported<'_> {
        if activity.rows < FEW_ROWS {
            return Reported(None);
        }
        *self.shown() = Some(activity);
        Reported(Some(self))
    }

    pub fn activity(&self) -> Option<Activity> {
        *self.shown()
    }
}
