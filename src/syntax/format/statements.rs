//! The style of statements, and of what stands in braces.

use super::document::Piece;
use super::tree::{Node, Rule};
use super::writer::{BlankLines, Writer};

impl Writer<'_> {
    pub fn program(&mut self, root: &Node) {
        self.lines(&root.children, |writer, statement| writer.statement(statement, true));
        self.out.push(Piece::Break(""));
        let at_start = !root.children.is_empty();
        self.comment_lines(root.words.end, BlankLines { at_start, at_end: false });
    }

    fn lines(&mut self, items: &[Node], write: impl Fn(&mut Self, &Node)) {
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                if self.starts_with_spaced_minus(item) && !item.is(Rule::arm) {
                    self.out.text(";");
                }
                self.out.push(Piece::Break(""));
            }
            let blank_lines = BlankLines { at_start: position > 0, at_end: true };
            self.comment_lines(item.words.start, blank_lines);
            write(self, item);
        }
    }

    /// Such a line would go on with the statement before, as a subtraction.
    fn starts_with_spaced_minus(&self, statement: &Node) -> bool {
        let second = statement.words.start + 1;
        self.first_word(statement) == "-"
            && (self.words[second].text == "-" || self.follows_comment(second))
    }

    /// Only a statement that is sure of a line of its own keeps the author's open braces. Keeping
    /// them elsewhere would let one run's breaks change the next run's choices around them.
    fn statement(&mut self, statement: &Node, has_own_line: bool) {
        let inner = statement.unwrapped();
        match (inner.rule, inner.children.split_last()) {
            (Some(Rule::conditional), _) => self.conditional(inner, has_own_line),
            (Some(Rule::function | Rule::for_loop | Rule::while_loop), Some((body, head)))
                if body.is(Rule::block) =>
            {
                self.phrase(head);
                self.out.text(" ");
                self.block(body, has_own_line);
            }
            _ => self.node(statement),
        }
    }

    pub fn block(&mut self, block: &Node, keeps_open: bool) {
        self.comments(block.words.start);
        self.out.begin();
        self.block_in_group(block, keeps_open);
        self.out.end();
    }

    fn block_in_group(&mut self, block: &Node, keeps_open: bool) {
        let [open, statements @ .., close] = &block.children[..] else { return };
        let was_open = self.words[open.words.end].line_breaks > 0;
        let is_open = statements.len() > 1 || keeps_open && was_open && !statements.is_empty();
        self.node(open);
        if is_open {
            self.out.force_break();
        }
        self.inside_braces(statements, close, |writer, own| writer.statement(own, is_open));
    }

    fn inside_braces(&mut self, items: &[Node], close: &Node, write: impl Fn(&mut Self, &Node)) {
        if !items.is_empty() || self.follows_comment(close.words.start) {
            self.out.push(Piece::Indent);
            self.out.push(Piece::Break(" "));
            self.lines(items, write);
            self.close(close, " ", !items.is_empty());
        } else {
            self.node(close);
        }
    }

    /// Ends the indented inside of a bracket, with the comments that stand last in it.
    pub fn close(&mut self, close: &Node, padding: &'static str, has_items: bool) {
        self.out.push(Piece::Break(padding));
        self.comment_lines(close.words.start, BlankLines { at_start: has_items, at_end: false });
        self.out.push(Piece::Outdent);
        self.out.push(Piece::Break(""));
        self.node(close);
    }

    /// The branches are one group, so that all of them open if one does.
    pub fn conditional(&mut self, conditional: &Node, keeps_open: bool) {
        self.out.begin();
        for (position, part) in conditional.children.iter().enumerate() {
            if part.is(Rule::kw_else) && self.follows_comment(part.words.start) {
                self.out.push(Piece::Break(""));
                self.comment_lines(part.words.start, BlankLines { at_start: false, at_end: false });
            } else if position > 0 {
                self.out.text(" ");
            }
            if part.is(Rule::block) {
                self.block_in_group(part, keeps_open);
            } else {
                self.node(part);
            }
        }
        self.out.end();
    }

    pub fn matching(&mut self, matching: &Node) {
        let Some((head, [arms @ .., close])) = matching.children.split_at_checked(3) else {
            return;
        };
        self.phrase(head);
        self.out.begin();
        if !arms.is_empty() {
            self.out.force_break();
        }
        self.inside_braces(arms, close, Self::arm);
        self.out.end();
    }

    fn arm(&mut self, arm: &Node) {
        match arm.children.split_last() {
            Some((body, head)) if body.unwrapped().is(Rule::block) => {
                self.phrase(head);
                self.out.text(" ");
                self.block(body.unwrapped(), true);
            }
            _ => self.node(arm),
        }
        if self.takes_comma(arm) {
            self.out.text(",");
        }
    }

    pub fn assertion(&mut self, parts: &[Node]) {
        self.phrase(&parts[..2]);
        if let Some(message) = parts.get(2) {
            self.out.text(", ");
            self.node(message);
        }
    }

    pub fn type_declaration(&mut self, parts: &[Node]) {
        let Some((body, head)) = parts.split_last().filter(|(body, _)| body.is(Rule::variants))
        else {
            return self.phrase(parts);
        };
        self.phrase(head);
        if let [record] = &body.children[..]
            && record.children.len() > 1
            && !self.follows_comment(record.words.start)
        {
            self.out.text(" ");
            return self.node(record);
        }
        self.out.begin();
        self.out.push(Piece::Indent);
        for (position, variant) in body.children.iter().enumerate() {
            self.out.push(Piece::Break(" "));
            self.comment_lines(variant.words.start, BlankLines { at_start: false, at_end: false });
            // Without its bar, a lone constructor would be another name for a type.
            let needs_bar = position > 0 || body.children.len() == 1;
            self.out.push(if needs_bar { Piece::Text("| ") } else { Piece::IfBroken("| ") });
            self.node(variant);
        }
        self.out.push(Piece::Outdent);
        self.out.end();
    }
}
