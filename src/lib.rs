//! tsi is a typed language for combinatorial commutative algebra. This crate runs its programs.
//!
//! A [`Session`] checks and runs source text, writes to a [`Sink`], and reports a [`Diagnostic`].
//! It reaches the clock, threads, files and memory readings through a [`Host`].
//!
//! ```
//! let mut session = tsi::Session::new(tsi::Options::default());
//! let mut output = String::new();
//! session.run("first", "ring S = QQ[x1..x5]", &mut output)?;
//! session.run("second", "borel_set(x2*x4, t: 2)", &mut output)?;
//! assert_eq!(output, "[x1*x3, x1*x4, x2*x4]\n");
//! # Ok::<(), tsi::Diagnostic>(())
//! ```

#![warn(missing_docs)]
#![cfg_attr(
    not(test),
    deny(
        clippy::print_stdout,
        clippy::print_stderr,
        clippy::unwrap_used,
        clippy::expect_used,
        clippy::panic
    )
)]

mod algebra;
mod builtins;
mod check;
mod compile;
mod diagnostic;
mod formats;
mod kinds;
mod notation;
mod platform;
mod runtime;
mod session;
mod stdlib;
mod syntax;

pub use diagnostic::{Diagnostic, DiagnosticKind, Location};
#[cfg(target_family = "wasm")]
pub use platform::call_stacks::{StackSwitch, set_stack_switch};
pub use platform::{Allowance, Host, Memory};
pub use runtime::{Form, Format, Shown, Sink};
pub use session::{
    Analysis, CallHelp, Completion, Definition, Description, Finding, Hover, NameKind, Origin,
    Signature,
};
pub use session::{Highlight, Interrupter, Options, Session};
