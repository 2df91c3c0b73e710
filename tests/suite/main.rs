//! The integration tests, in one binary so that they link once.

mod architecture;
mod clients;
mod command_line;
mod course;
mod formatting;
mod graph_search;
mod hints;
mod host;
mod in_and_out;
mod language_server;
mod nauty;
mod notebooks;
mod openings;
mod peers;
mod programs;
mod scale;
mod session;
mod support;
mod term_systems;
#[cfg(unix)]
mod terminal;
