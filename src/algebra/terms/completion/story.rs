//! The first steps of a completion, in words.

pub struct Story {
    lines: Vec<String>,
    /// None if nobody listens.
    length: Option<usize>,
}

impl Story {
    pub fn untold() -> Story {
        Story { lines: Vec::new(), length: None }
    }

    pub fn of_length(length: usize) -> Story {
        Story { lines: Vec::new(), length: Some(length) }
    }

    pub fn tell(&mut self, line: impl FnOnce() -> String) {
        if self.length.is_some_and(|length| self.lines.len() < length) {
            self.lines.push(line());
        }
    }

    pub fn is_over(&self) -> bool {
        self.length == Some(self.lines.len())
    }

    pub fn into_lines(self) -> Vec<String> {
        self.lines
    }
}
