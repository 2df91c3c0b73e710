//! Finite sets of points.

use super::Kind;
use crate::algebra::points::{Points, PointsBuilder};
use crate::algebra::{Rat, Result, Ring};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{
    Buffer, Extent, Latex, Macaulay2, Singular, Style, Written, commas, latex, macaulay2, singular,
    text,
};
use std::cmp::Ordering;

impl Kind for Points {
    const NAME: &'static str = "Points";

    fn compare(&self, other: &Points) -> Result<Ordering> {
        self.ring().same(other.ring())?;
        Ok(self.coordinates().cmp(&other.coordinates()))
    }

    fn from_json(reader: &mut Reader) -> Result<Points> {
        let mut object = reader.object(&["points"])?;
        let mut points = PointsBuilder::new(object.ring()?)?;
        object.field("coordinates", |reader| {
            reader.each(|reader| points.push(&reader.list(Reader::rational)?, reader.budget))
        })?;
        Ok(points.finish())
    }
}

impl Written for Points {
    fn ring(&self) -> Option<Ring> {
        Some(self.ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write_in(&self.ring().to_string(), self, out)
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write_in(&super::ring::declared(self.ring()), self, out)
    }

    fn latex(&self) -> Result<String> {
        let point = |row: &Vec<Rat>| format!("({})", commas(row.iter().map(Latex::number)));
        Ok(latex::set(self.coordinates().iter().map(point)))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let ring = program.ring(self.ring());
        let rows = macaulay2::list(self.coordinates().iter().map(macaulay2::list));
        Ok(format!("applyTable({rows}, c -> promote(c, coefficientRing {ring}))"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        let point = |row: &Vec<Rat>| singular::list(row.iter().map(|c| format!("number({c})")));
        Ok(singular::list(self.coordinates().iter().map(point)))
    }

    fn json(&self) -> Result<Tree> {
        let rows: Tree = self.coordinates().into_iter().map(json::numbers).collect();
        Ok(json!({"type": "points", "coordinates": rows}))
    }

    fn extent(&self) -> Extent {
        Extent::Listed { count: self.count(), noun: "points", function: "coordinates" }
    }
}

fn write_in(ring: &str, points: &Points, out: &mut Buffer) -> Result<()> {
    write!(out, "points({ring}, [")?;
    text::separated(&points.coordinates(), out, |row, out| text::list(row, out))?;
    write!(out, "])")
}
