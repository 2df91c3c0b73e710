//! `tsi fmt`.
