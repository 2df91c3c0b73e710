//! Term orders.

use super::Kind;
use crate::algebra::{Order, Result, Ring, brief, invalid};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, commas, latex, macaulay2, singular};
use std::cmp::Ordering;

impl Kind for Order {
    const NAME: &'static str = "Order";

    fn compare(&self, other: &Order) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn from_json(reader: &mut Reader) -> Result<Order> {
        let mut object = reader.object(&["order"])?;
        Ok(match &*object.field("name", Reader::string)? {
            "lex" => Order::Lex,
            "deglex" => Order::Deglex,
            "grevlex" => Order::Grevlex,
            "weights" => {
                Order::Weights(object.list("weights", |own| own.bounded("a weight", 0, u64::MAX))?)
            }
            other => return Err(invalid!("there is no order {:?}", brief(other))),
        })
    }
}

impl Written for Order {
    fn ring(&self) -> Option<Ring> {
        None
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        self.text(out)
    }

    fn latex(&self) -> Result<String> {
        Ok(match self {
            Order::Weights(weights) => format!("<_{{({})}}", commas(weights)),
            named => format!("<_{{{}}}", latex::text(&named.to_string())),
        })
    }

    fn macaulay2(&self, _: &mut Macaulay2) -> Result<String> {
        Ok(match self {
            Order::Lex => "Lex".into(),
            Order::Deglex => "GLex".into(),
            Order::Grevlex => "GRevLex".into(),
            Order::Weights(weights) => format!("{{Weights => {}, Lex}}", macaulay2::list(weights)),
        })
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        Ok(singular::quoted(&match self {
            Order::Lex => "lp".into(),
            Order::Deglex => "Dp".into(),
            Order::Grevlex => "dp".into(),
            Order::Weights(weights) => format!("(a({}), lp)", commas(weights)),
        }))
    }

    fn json(&self) -> Result<Tree> {
        Ok(match self {
            Order::Weights(weights) => {
                let weights = json::numbers(weights.iter().copied());
                json!({"type": "order", "name": "weights", "weights": weights})
            }
            named => json!({"type": "order", "name": named.to_string()}),
        })
    }
}
