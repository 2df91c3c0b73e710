//! A canvas that grows around what is drawn on it, and the picture that it becomes.

use crate::algebra::names::Spelling;
use crate::algebra::{Monomial, Ring};

pub type Point = (i64, i64);

pub const INK: &str = "#1f2933";
pub const ACCENT: &str = "#c2410c";
pub const LABEL_HEIGHT: i64 = 22;
const MARGIN: i64 = 16;

/// The text of an SVG file.
pub type Picture = String;

#[derive(Default)]
pub struct Canvas {
    elements: String,
    corners: Option<(Point, Point)>,
}

/// With raised and lowered digits, as x₁²x₃.
pub fn label(u: &Monomial, ring: Ring) -> String {
    let shifted = |number: i64, digits: &str| -> String {
        number
            .to_string()
            .chars()
            .filter_map(|c| digits.chars().nth(c.to_digit(10).unwrap_or(10) as usize))
            .collect()
    };
    let factors = u.powers().map(|(variable, exponent)| {
        let name = ring.names().get(variable);
        let subscript =
            (name.spelling != Spelling::Plain).then(|| shifted(name.subscript, "₀₁₂₃₄₅₆₇₈₉₋"));
        let power = (exponent > 1).then(|| shifted(exponent.into(), "⁰¹²³⁴⁵⁶⁷⁸⁹"));
        [name.stem, &subscript.unwrap_or_default(), &power.unwrap_or_default()].concat()
    });
    let has_words = ring.names().runs().iter().any(|run| run.stem.chars().count() > 1);
    if u.is_one() {
        "1".into()
    } else {
        factors.collect::<Vec<_>>().join(if has_words { "·" } else { "" })
    }
}

/// Enough for the text in any usual font.
pub fn label_width(text: &str) -> i64 {
    let width = |c| match c {
        '\u{2070}'..='\u{208b}' | '¹' | '²' | '³' => 7,
        '(' | ')' | ',' | ' ' => 6,
        'm' | 'w' | 'A'..='Z' | '\u{2e80}'.. => 15,
        _ => 10,
    };
    text.chars().map(width).sum::<i64>() + 10
}

/// Text that XML reads as text. It has no way to write most control characters.
fn escaped(text: &str) -> String {
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace('\n', " ").replace(is_barred, "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Canvas {
    fn cover(&mut self, (x, y): Point) {
        let ((left, top), (right, bottom)) = self.corners.unwrap_or(((x, y), (x, y)));
        self.corners = Some(((left.min(x), top.min(y)), (right.max(x), bottom.max(y))));
    }

    fn shape(&mut self, tag: &str, points: &[Point], attributes: &str) {
        for &point in points {
            self.cover(point);
        }
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
        self.elements += &format!("<{tag} points=\"{}\" {attributes}/>\n", points.join(" "));
    }

    pub fn polygon(&mut self, points: &[Point], fill: &str, stroke: &str) {
        self.shape("polygon", points, &format!("fill=\"{fill}\" stroke=\"{stroke}\""));
    }

    pub fn line(&mut self, points: &[Point], stroke: &str) {
        self.shape(
            "polyline",
            points,
            &format!("fill=\"none\" stroke=\"{stroke}\" stroke-width=\"1.3\""),
        );
    }

    pub fn arrow(&mut self, points: &[Point], stroke: &str) {
        self.line(points, stroke);
        if let [.., (from_x, from_y), (x, y)] = *points {
            let (dx, dy) = (from_x - x, from_y - y);
            let length = (dx * dx + dy * dy).isqrt().max(1);
            let barb =
                |side: i64| (x + (9 * dx - side * dy) / length, y + (9 * dy + side * dx) / length);
            self.polygon(&[(x, y), barb(3), barb(-3)], stroke, stroke);
        }
    }

    pub fn dot(&mut self, (x, y): Point, fill: &str) {
        self.cover((x, y));
        self.elements += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"4\" fill=\"{fill}\"/>\n");
    }

    /// Centred on the point.
    pub fn text(&mut self, (x, y): Point, text: &str, fill: &str) {
        self.cover((x - label_width(text) / 2, y - LABEL_HEIGHT / 2));
        self.cover((x + label_width(text) / 2, y + LABEL_HEIGHT / 2));
        let text = escaped(text);
        self.elements +=
            &format!("<text x=\"{x}\" y=\"{}\" fill=\"{fill}\">{text}</text>\n", y + 5);
    }

    pub fn boxed_text(&mut self, (x, y): Point, text: &str, stroke: &str) {
        let width = label_width(text);
        self.elements += &format!(
            "<rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{LABEL_HEIGHT}\" \
             rx=\"5\" fill=\"white\" stroke=\"{stroke}\"/>\n",
            x - width / 2,
            y - LABEL_HEIGHT / 2
        );
        self.text((x, y), text, INK);
    }

    pub fn finish(self) -> Picture {
        let ((left, top), (right, bottom)) = self.corners.unwrap_or_default();
        let (x, y) = (left - MARGIN, top - MARGIN);
        let (width, height) = (right + MARGIN - x, bottom + MARGIN - y);
        let size = format!("width=\"{width}\" height=\"{height}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} \
             viewBox=\"{x} {y} {width} {height}\" \
             font-family=\"DejaVu Sans, Verdana, sans-serif\" font-size=\"15\" \
             text-anchor=\"middle\" stroke-linejoin=\"round\">\n\
             <rect x=\"{x}\" y=\"{y}\" {size} fill=\"white\"/>\n{}</svg>",
            self.elements
        )
    }
}
