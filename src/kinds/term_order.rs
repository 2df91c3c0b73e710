//! Orders on the terms of declared types.

use super::Kind;
use crate::algebra::terms::completion::TermOrder;
use crate::algebra::{Result, Ring, brief, invalid};
use crate::notation::json::{Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, commas, latex, text, unwritable};
use std::cmp::Ordering;

impl Kind for TermOrder {
    const NAME: &'static str = "TermOrder";

    fn compare(&self, other: &TermOrder) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<TermOrder> {
        let mut object = reader.object(&["term_order"])?;
        let names = object.list("constructors", String::from_json)?;
        match &*object.field("name", Reader::string)? {
            "lpo" => TermOrder::lexicographic_path(names),
            "kbo" => {
                let weights = object.list("weights", |own| own.bounded("a weight", 0, u32::MAX))?;
                TermOrder::knuth_bendix(names, weights)
            }
            other => Err(invalid!("there is no order on terms {:?}", brief(other))),
        }
    }
}

fn function_name(order: &TermOrder) -> &'static str {
    if order.weights().is_some() { "kbo" } else { "lpo" }
}

/// The weights, unless they go without saying.
fn stated_weights(order: &TermOrder) -> Option<&[u32]> {
    order.weights().filter(|weights| weights.iter().any(|&weight| weight != 1))
}

fn write_call(
    order: &TermOrder,
    out: &mut Buffer,
    write_name: fn(&String, &mut Buffer) -> Result<()>,
) -> Result<()> {
    write!(out, "{}([", function_name(order))?;
    text::separated(order.names(), out, write_name)?;
    write!(out, "]")?;
    if let Some(weights) = stated_weights(order) {
        write!(out, ", weights: ")?;
        text::list(weights, out)?;
    }
    write!(out, ")")
}

impl Written for TermOrder {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write_call(self, out, String::text)
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        write_call(self, out, String::source)
    }

    fn latex(&self) -> Result<String> {
        let names: Vec<String> = self.names().iter().map(|name| latex::text(name)).collect();
        let weights =
            stated_weights(self).map_or(String::new(), |own| format!("; {}", commas(own)));
        Ok(format!("{}({}{weights})", latex::text(function_name(self)), names.join(" > ")))
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Err(unwritable("`TermOrder`", "Macaulay2"))
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Err(unwritable("`TermOrder`", "Singular"))
    }

    fn json(&self) -> Result<Tree> {
        let name = function_name(self);
        let mut tree = json!({"type": "term_order", "name": name, "constructors": self.names()});
        if let Some(weights) = self.weights() {
            tree["weights"] = weights.into();
        }
        Ok(tree)
    }
}
