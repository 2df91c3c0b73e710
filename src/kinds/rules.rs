//! Rewrite rules on monomials.

use super::Kind;
use crate::algebra::rewrite::{Instance, Rules};
use crate::algebra::{Result, Ring, brief, require};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{Buffer, Macaulay2, Singular, Written, latex, macaulay2, singular, text};
use std::cmp::Ordering;

impl Kind for Rules {
    const NAME: &'static str = "Rules";

    fn compare(&self, other: &Rules) -> Result<Ordering> {
        Ring::common(self.ring(), other.ring())?;
        let own = self.instances().iter().map(|own| (&own.left, own.right.terms()));
        Ok(own.cmp(other.instances().iter().map(|own| (&own.left, own.right.terms()))))
    }

    fn from_json(reader: &mut Reader) -> Result<Rules> {
        let mut object = reader.object(&["rules"])?;
        let ring = object.optional_ring()?;
        let instances = object.list("instances", |reader| {
            require!(ring.is_some(), "rules that have an instance need the field `ring`");
            let name = reader.item(0, 3, Reader::string)?;
            require!(json::is_name(&name), "{:?} is not the name of a rule", brief(&name));
            let left = reader.item(1, 3, |own| own.exponents(ring))?;
            let right = reader.item(2, 3, |own| own.terms(ring))?;
            Ok(Instance { name: name.into(), left, right })
        })?;
        Rules::new(ring, instances)
    }
}

impl Written for Rules {
    fn ring(&self) -> Option<Ring> {
        self.ring()
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "rules(")?;
        text::separated(self.instances(), out, |own, out| {
            write!(out, "{}: {} -> {}", own.name, own.left_side(), own.right)
        })?;
        write!(out, ")")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        // Each instance is declared in a block of its own, so that it keeps its name.
        write!(out, "(rules([], lex)")?;
        for instance @ Instance { name, left, right, .. } in self.instances() {
            let left = match right.ring().filter(|_| left.is_one()) {
                Some(ring) => format!("one({})", super::ring::declared(ring)),
                None => instance.left_side().to_string(),
            };
            write!(out, " + {{ rule {name} = {left} -> {right}; {name} }}")?;
        }
        write!(out, ")")
    }

    fn latex(&self) -> Result<String> {
        let arrow = |own: &Instance| {
            format!("{} \\to {}", latex::poly(&own.left_side()), latex::poly(&own.right))
        };
        Ok(latex::set(self.instances().iter().map(arrow)))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let arrow = |own: &Instance| {
            format!("{} => {}", program.poly(&own.left_side()), program.poly(&own.right))
        };
        Ok(macaulay2::list(self.instances().iter().map(arrow)))
    }

    fn singular(&self, program: &mut Singular) -> Result<String> {
        let pair = |own: &Instance| {
            Ok(singular::list([program.poly(&own.left_side())?, program.poly(&own.right)?]))
        };
        Ok(singular::list(self.instances().iter().map(pair).collect::<Result<Vec<_>>>()?))
    }

    fn json(&self) -> Result<Tree> {
        json::reserve_exponents(self.instances().len(), self.ring())?;
        let entry = |own: &Instance| {
            let left = json::exponents(&own.left, self.ring());
            Ok(json!([&*own.name, left, json::terms(&own.right)?]))
        };
        let instances = self.instances().iter().map(entry).collect::<Result<Tree>>()?;
        Ok(json!({"type": "rules", "instances": instances}))
    }
}
