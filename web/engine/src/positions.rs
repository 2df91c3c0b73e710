//! Between the bytes that tsi counts and the UTF-16 units that JavaScript does.

use serde_json::{Value, json};
use std::ops::Range;

/// A place in a text, counted both ways.
#[derive(Clone, Copy, Default)]
struct Place {
    byte: usize,
    unit: usize,
}

/// The place after each character that is not ASCII. Between two, both counts go in step.
pub struct Positions(Vec<Place>);

impl Positions {
    pub fn of(text: &str) -> Positions {
        let mut places = vec![Place::default()];
        let mut place = Place::default();
        for character in text.chars() {
            place.byte += character.len_utf8();
            place.unit += character.len_utf16();
            if !character.is_ascii() {
                places.push(place);
            }
        }
        Positions(places)
    }

    pub fn byte(&self, unit: usize) -> usize {
        let before = self.0[self.0.partition_point(|place| place.unit <= unit) - 1];
        before.byte.saturating_add(unit - before.unit)
    }

    pub fn unit(&self, byte: usize) -> usize {
        let before = self.0[self.0.partition_point(|place| place.byte <= byte) - 1];
        before.unit + (byte - before.byte)
    }

    pub fn range(&self, bytes: &Range<usize>) -> Value {
        json!({ "from": self.unit(bytes.start), "to": self.unit(bytes.end) })
    }
}
