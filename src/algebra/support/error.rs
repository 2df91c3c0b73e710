//! Why a computation gave no answer.

/// The three ways to fail, which callers tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The input has no answer.
    Invalid,
    /// The answer exists, but is past a limit of size, time or memory.
    Limit,
    Interrupted,
}

#[derive(Clone, Debug)]
pub struct Details {
    pub cause: Cause,
    pub message: String,
    pub hint: Option<String>,
}

/// Boxed, so that a `Result` stays small on the paths that succeed.
#[derive(Clone, Debug)]
pub struct Error(pub Box<Details>);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[cold]
    pub fn new(cause: Cause, message: String) -> Error {
        Error(Box::new(Details { cause, message, hint: None }))
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Error {
        self.0.hint = Some(hint.into());
        self
    }

    /// Says where in the input the fault lies, unless it is a matter of limits.
    pub fn within(mut self, place: impl std::fmt::Display) -> Error {
        if self.0.cause == Cause::Invalid {
            self.0.message = format!("{place}: {}", self.0.message);
        }
        self
    }
}

macro_rules! invalid {
    ($($text:tt)*) => {
        $crate::algebra::Error::new($crate::algebra::Cause::Invalid, format!($($text)*))
    };
}

macro_rules! too_large {
    ($($text:tt)*) => {
        $crate::algebra::Error::new($crate::algebra::Cause::Limit, format!($($text)*))
    };
}

/// Returns an `Invalid` error unless the condition holds.
macro_rules! require {
    ($condition:expr, $($text:tt)*) => {
        if !$condition {
            return Err($crate::algebra::invalid!($($text)*).into());
        }
    };
}

pub(crate) use {invalid, require, too_large};

/// The text of a value for a message, cut short if it is long.
pub fn brief(value: impl std::fmt::Display) -> String {
    use std::fmt::Write;
    struct Capped(String);
    impl Write for Capped {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            for c in text.chars() {
                if self.0.len() >= 160 {
                    return Err(std::fmt::Error);
                }
                self.0.push(c);
            }
            Ok(())
        }
    }
    let mut text = Capped(String::new());
    if write!(text, "{value}").is_err() {
        text.0.push('…');
    }
    text.0
}
