//! Hilbert series, as a numerator over a power of 1 - t.

use super::Kind;
use crate::algebra::hilbert::HilbertSeries;
use crate::algebra::{Result, Ring, limits};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex, macaulay2};
use std::cmp::Ordering;

impl Kind for HilbertSeries {
    const NAME: &'static str = "HilbertSeries";

    fn compare(&self, other: &HilbertSeries) -> Result<Ordering> {
        HilbertSeries::compare(self, other)
    }

    fn from_json(reader: &mut Reader) -> Result<HilbertSeries> {
        let mut object = reader.object(&["hilbert_series"])?;
        let poles = object
            .field("poles", |own| own.bounded("the number of poles", 0, limits::VARIABLES))?;
        HilbertSeries::new(object.field("numerator", Reader::terms_in_t)?, poles)
    }
}

impl Written for HilbertSeries {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "series(t => {}, poles: {})", self.numerator(), self.poles())
    }

    fn latex(&self) -> Result<String> {
        let numerator = latex::in_t(self.numerator().terms().iter());
        Ok(match self.poles() {
            0 => numerator,
            1 => format!("\\frac{{{numerator}}}{{1 - t}}"),
            poles => format!("\\frac{{{numerator}}}{{(1 - t)^{{{poles}}}}}"),
        })
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let numerator = self.numerator().macaulay2(program)?;
        let ring = program.ring(macaulay2::ring_of_t()?);
        Ok(format!("({numerator})/(1 - {ring}_0)^{}", self.poles()))
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        Ok(format!("list({}, (1 - t)^{})", self.numerator().singular(program)?, self.poles()))
    }

    fn json(&self) -> Result<Tree> {
        let numerator = json::terms_in_t(self.numerator());
        Ok(json!({"type": "hilbert_series", "numerator": numerator, "poles": self.poles()}))
    }
}
