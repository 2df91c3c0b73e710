//! The one form in which a hint proposes code.
//!
//! A correction replaces exactly the text that its diagnostic marks. It alone is worded
//! "write `…`" or "did you mean `…`?"; a hint that only shows a form says "is written" or "as in".

use crate::diagnostic::{Problem, Span};

/// Longer code is not quoted in a hint.
pub const MAX_QUOTED: usize = 120;

pub struct Correction {
    span: Span,
    code: String,
    is_guess: bool,
    note: Option<String>,
}

impl Correction {
    pub fn new(span: Span, code: impl Into<String>) -> Correction {
        Correction { span, code: code.into(), is_guess: false, note: None }
    }

    /// A correction that rests on nothing but a similar spelling.
    pub fn guess(span: Span, code: impl Into<String>) -> Correction {
        Correction { is_guess: true, ..Correction::new(span, code) }
    }

    pub fn noting(self, note: impl Into<String>) -> Correction {
        Correction { note: Some(note.into()), ..self }
    }
}

/// What a diagnostic can add to its message.
pub enum Hint {
    Correction(Correction),
    Advice(String),
}

impl From<Correction> for Hint {
    fn from(correction: Correction) -> Hint {
        Hint::Correction(correction)
    }
}

impl From<&str> for Hint {
    fn from(advice: &str) -> Hint {
        Hint::Advice(advice.into())
    }
}

impl From<String> for Hint {
    fn from(advice: String) -> Hint {
        Hint::Advice(advice)
    }
}

impl Problem {
    /// Marks the text that the correction replaces, and makes the correction the hint.
    pub fn corrected(mut self: Box<Self>, correction: Correction) -> Box<Problem> {
        let Correction { span, code, is_guess, note } = correction;
        self.span = Some(span);
        let proposal =
            if is_guess { format!("did you mean `{code}`?") } else { format!("write `{code}`") };
        self.hint = Some(match note {
            Some(note) => format!("{proposal}; {note}"),
            None => proposal,
        });
        self.correction = Some((span, code));
        self
    }

    pub fn helped(self: Box<Self>, hint: Option<Hint>) -> Box<Problem> {
        match hint {
            Some(Hint::Correction(correction)) => self.corrected(correction),
            Some(Hint::Advice(advice)) => self.hint(advice),
            None => self,
        }
    }
}
