//! A tree, with its root at the top. Each subtree has a band of its own, as wide as its root's label
//! or as its children's bands together.

use super::svg::{ACCENT, Canvas, INK, LABEL_HEIGHT, Picture, Point, label_width};

/// Between the labels of neighbours.
const GAP: i64 = 14;

/// Its depth is at most `graph::MAX_NODES`, so recursion on it is safe.
pub struct Tree {
    label: String,
    is_boxed: bool,
    children: Vec<Tree>,
    width: i64,
}

fn total_width(trees: &[Tree]) -> i64 {
    trees.iter().map(|tree| tree.width).sum()
}

impl Tree {
    pub fn node(label: String, children: Vec<Tree>) -> Tree {
        let width = total_width(&children).max(label_width(&label) + GAP);
        Tree { label, is_boxed: true, children, width }
    }

    /// A leaf without a box, for a value that is no term.
    pub fn datum(label: String) -> Tree {
        Tree { is_boxed: false, ..Tree::node(label, Vec::new()) }
    }

    pub fn draw(&self) -> Picture {
        let mut canvas = Canvas::default();
        self.place((0, 0), (self.width / 12).clamp(54, 120), &mut canvas);
        canvas.finish()
    }

    /// Draws in the band that starts at `left`, and gives the horizontal place of the root.
    fn place(&self, (left, y): Point, drop: i64, canvas: &mut Canvas) -> i64 {
        let mut next = left + (self.width - total_width(&self.children)) / 2;
        let mut below = Vec::new();
        for child in &self.children {
            below.push(child.place((next, y + drop), drop, canvas));
            next += child.width;
        }
        let middle = match (below.first(), below.last()) {
            (Some(first), Some(last)) => (first + last) / 2,
            _ => left + self.width / 2,
        };
        let half = (label_width(&self.label) + GAP) / 2;
        let x = middle.clamp(left + half, left + self.width - half);
        for child in below {
            canvas.line(&[(x, y + LABEL_HEIGHT / 2), (child, y + drop - LABEL_HEIGHT / 2)], INK);
        }
        if self.is_boxed {
            canvas.boxed_text((x, y), &self.label, INK);
        } else {
            canvas.text((x, y), &self.label, ACCENT);
        }
        x
    }
}
