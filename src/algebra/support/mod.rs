//! What every algorithm needs beside its mathematics: errors, fixed limits, and the budget.

pub mod budget;
pub mod error;
pub mod limits;
