//! The integration tests, in one binary so that they link once.

mod command_line;
mod manual;
mod programs;
mod scale;
mod session;
mod support;
