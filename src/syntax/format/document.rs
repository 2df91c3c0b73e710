//! Text with groups of possible line breaks, as a flat list in which each group knows its width.

pub enum Piece<'a> {
    Text(&'a str),
    /// Text that appears only if its group is broken.
    IfBroken(&'static str),
    /// A line break if its group is broken, and otherwise this text.
    Break(&'static str),
    /// A line break that a comment needs, unless there is one already.
    Continuation,
    /// A line break that keeps the indentation.
    NextLine,
    BlankLine,
    /// A comment for the end of the current line.
    Beside(&'a str),
    /// These two count only if their group is broken.
    Indent,
    Outdent,
    Begin(Group),
    End,
}

#[derive(Clone, Copy, Default)]
pub struct Group {
    /// Its width on one line, if it can stand on one.
    pub width: Option<usize>,
    /// The width up to a bracket whose inside may be broken in place of the group itself.
    pub head: Option<usize>,
    /// Whether moving it whole to the next line is better than that.
    pub prefers_next_line: bool,
    /// The index of its `End`.
    pub end: usize,
}

/// A place in the document.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    width: usize,
    forced_breaks: usize,
}

impl Mark {
    fn width_to(self, later: Mark) -> Option<usize> {
        (self.forced_breaks == later.forced_breaks).then(|| later.width - self.width)
    }
}

struct Open {
    index: usize,
    start: Mark,
    is_forced: bool,
}

#[derive(Default)]
pub struct Document<'a> {
    pieces: Vec<Piece<'a>>,
    open: Vec<Open>,
    mark: Mark,
}

/// The columns of the first line.
pub fn width_of(text: &str) -> usize {
    text.chars().take_while(|&c| c != '\n').count()
}

impl<'a> Document<'a> {
    pub fn push(&mut self, piece: Piece<'a>) {
        if let Piece::Text(text) | Piece::Break(text) = piece {
            self.mark.width += width_of(text);
        }
        self.pieces.push(piece);
    }

    pub fn text(&mut self, text: &'a str) {
        self.push(Piece::Text(text));
    }

    pub fn mark(&self) -> Mark {
        self.mark
    }

    pub fn begin(&mut self) {
        self.open.push(Open { index: self.pieces.len(), start: self.mark, is_forced: false });
        self.pieces.push(Piece::Begin(Group::default()));
    }

    /// Breaks the innermost group, so that none around it stands on one line either.
    pub fn force_break(&mut self) {
        self.mark.forced_breaks += 1;
        if let Some(open) = self.open.last_mut() {
            open.is_forced = true;
        }
    }

    pub fn end(&mut self) {
        self.end_with_head(None, false);
    }

    pub fn end_with_head(&mut self, head: Option<Mark>, prefers_next_line: bool) {
        let Some(Open { index, start, is_forced }) = self.open.pop() else { return };
        self.pieces[index] = Piece::Begin(Group {
            width: start.width_to(self.mark),
            head: head.filter(|_| !is_forced).and_then(|head| start.width_to(head)),
            prefers_next_line,
            end: self.pieces.len(),
        });
        self.pieces.push(Piece::End);
    }

    pub fn finish(self) -> Vec<Piece<'a>> {
        self.pieces
    }
}
