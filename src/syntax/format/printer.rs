//! Chooses the line breaks in one pass: a group is broken if it does not fit on its line, outer
//! groups first. It looks ahead by at most a line.

use super::document::{Group, Piece, width_of};

const WIDTH: usize = 100;
const INDENT: usize = 4;
/// Deeper levels are indented no further, which keeps the output in proportion to the input.
const MAX_INDENT: usize = 80;

#[derive(Default)]
struct Printer<'a> {
    text: String,
    column: usize,
    level: usize,
    /// The level at which the current line started.
    line_level: usize,
    /// Whether the line has nothing yet but its indentation, which is written with its first text.
    is_fresh: bool,
    comment: Option<&'a str>,
    /// For each open group, whether it is broken.
    groups: Vec<bool>,
}

pub fn print(pieces: &[Piece]) -> String {
    let mut printer = Printer { is_fresh: true, ..Printer::default() };
    for piece in pieces {
        let is_broken = printer.groups.last().is_none_or(|&is_broken| is_broken);
        match *piece {
            Piece::Text(text) => printer.write(text),
            Piece::IfBroken(text) if is_broken => printer.write(text),
            Piece::Break(_) if is_broken => printer.start_line(printer.level),
            Piece::Break(text) => printer.write(text),
            Piece::Continuation if !printer.is_fresh => printer.start_line(printer.level + 1),
            Piece::NextLine => printer.start_line(printer.line_level),
            Piece::BlankLine => printer.text.push('\n'),
            Piece::Beside(comment) => printer.comment = Some(comment),
            Piece::Indent if is_broken => printer.level += 1,
            Piece::Outdent if is_broken => printer.level -= 1,
            Piece::Begin(group) => {
                let breaks = printer.breaks(group, &pieces[group.end + 1..]);
                printer.groups.push(breaks);
            }
            Piece::End => drop(printer.groups.pop()),
            Piece::IfBroken(_) | Piece::Continuation | Piece::Indent | Piece::Outdent => {}
        }
    }
    printer.start_line(0);
    printer.text
}

impl Printer<'_> {
    fn write(&mut self, text: &str) {
        if std::mem::take(&mut self.is_fresh) {
            self.text.extend(std::iter::repeat_n(' ', self.column));
        }
        self.text.push_str(text);
        self.column = match text.rsplit_once('\n') {
            Some((_, last_line)) => width_of(last_line),
            None => self.column + width_of(text),
        };
    }

    fn start_line(&mut self, level: usize) {
        if !self.is_fresh {
            if self.text.ends_with(' ') && !self.is_own_line_comment() {
                self.text.truncate(self.text.trim_end_matches(' ').len());
            }
            if let Some(comment) = self.comment.take() {
                self.text.extend(["  ", comment]);
            }
            self.text.push('\n');
        }
        self.is_fresh = true;
        self.line_level = level;
        self.column = indentation(level);
    }

    fn is_own_line_comment(&self) -> bool {
        self.text.rsplit('\n').next().is_some_and(|line| line.trim_start().starts_with('#'))
    }

    fn breaks(&self, group: Group, rest: &[Piece]) -> bool {
        let width = group.width.map(|width| width + self.width_to_next_break(rest));
        let fits = |column: usize, width: Option<usize>| {
            width.is_some_and(|width| column + width <= WIDTH)
        };
        if fits(self.column, width) {
            return false;
        }
        // The group's first space would become the line break.
        let fits_below = fits(indentation(self.level + 1) - 1, width);
        group.prefers_next_line && fits_below || !fits(self.column, group.head)
    }

    /// The width of what must follow a group on its last line.
    fn width_to_next_break(&self, rest: &[Piece]) -> usize {
        let mut outer = &self.groups[..];
        let (mut width, mut entered) = (0, 0);
        for piece in rest {
            let is_broken = entered == 0 && outer.last().is_none_or(|&is_broken| is_broken);
            match *piece {
                Piece::Break(_) if entered > 0 || is_broken => break,
                Piece::Continuation => break,
                Piece::Text(text) | Piece::Break(text) => {
                    width += text.chars().take(WIDTH + 1).take_while(|&c| c != '\n').count();
                }
                Piece::IfBroken(text) if is_broken => width += text.len(),
                Piece::Begin(_) => entered += 1,
                Piece::End if entered > 0 => entered -= 1,
                Piece::End => outer = outer.split_last().map_or(outer, |(_, others)| others),
                _ => {}
            }
            if width > WIDTH {
                break;
            }
        }
        width
    }
}

fn indentation(level: usize) -> usize {
    (INDENT * level).min(MAX_INDENT)
}
