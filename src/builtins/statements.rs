//! What the checker turns statements and ring variables into.

use super::show::{self, Flow, Printer};
use super::{Table, basics, ok, reading};
use crate::algebra::exterior::FreeModule;
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::names::{Names, Run, Spelling};
use crate::algebra::{
    Ideal, Int, Monomial, Poly, Ring, RingKind, RingMonomial, brief, invalid, too_large,
};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Arguments, Value};

pub const NATIVES: Table = &[
    ("_show", |m, a| show::top_level(&a[0], m)),
    ("_print", |m, a| {
        m.allow_effect()?;
        let mut printer = Printer::new(Flow::Stream);
        for (index, value) in a[0].fields().iter().enumerate() {
            printer.out.push(if index > 0 { " " } else { "" })?;
            printer.bare(value, m)?;
        }
        printer.end_line(m)
    }),
    ("_interpolate", |m, a| basics::joined(m, a[0].fields())),
    ("_fail", |m, a| {
        let note: &String = a.get(0)?;
        let mut message = if note.is_empty() {
            "assertion failed".to_string()
        } else {
            format!("assertion failed: {note}")
        };
        for (side, value) in [" left", "right"].into_iter().zip(a[1].fields()) {
            message += &format!("\n  {side}: {}", show::brief(value, m)?);
        }
        Err(Problem::runtime(message))
    }),
    ("_ring", |_, a| {
        let kind = if a.get(1)? { RingKind::Exterior } else { RingKind::Polynomial };
        ok(Ring::new(a.get(0)?, kind, names(a.get(2)?)?)?)
    }),
    ("_module", |m, a| {
        let names = names(a.get(2)?)?;
        let degrees = a
            .get::<Option<&Value>>(1)?
            .map_or(Ok(vec![Int::ZERO; names.len()]), |degrees| reading::integers(m, degrees))?;
        ok(FreeModule::new(a.get(0)?, names, &degrees)?)
    }),
    ("_index FreeModule", |_, a| at(&a)),
    ("_at", |_, a| at(&a)),
    ("_index Ring", |_, a| at(&a)),
    ("_named", |_, a| named(&a, None)),
    ("_subscripted", |_, a| named(&a, Some(a.get(2)?))),
    ("_poly_ideal", |m, a| {
        let gens = reading::polys(m, &a[1])?;
        let ring = Poly::common_ring(a.get(0)?, &gens)?;
        ok(PolyIdeal::new(ring_of_ideal(ring)?, &gens)?)
    }),
    ("_placed", |m, a| {
        let fs = reading::polys(m, &a[0])?;
        let Ok(ring) = Poly::common_ring(None, &fs) else {
            return Ok(a[0].clone());
        };
        ok(fs.iter().map(|f| Ok(f.placed(ring)?.into_owned())).collect::<Outcome<Vec<_>>>()?)
    }),
    ("_ideal", |m, a| {
        let mut ring: Option<Ring> = a.get(0)?;
        let gens = a[1].gather(m, |_, item| {
            let u: &RingMonomial = item.to()?;
            ring = Ring::common(ring, u.ring)?;
            Ok((u.sign != 0).then(|| u.monomial.clone()))
        })?;
        ok(Ideal::new(ring_of_ideal(ring)?, gens.into_iter().flatten().collect(), m.budget)?)
    }),
];

fn ring_of_ideal(ring: Option<Ring>) -> Outcome<Ring> {
    Ok(ring.ok_or_else(|| {
        invalid!("there is no ring to read for this ideal").hint("name the ring: `ideal(S, us)`")
    })?)
}

fn names(runs: &[Value]) -> Outcome<Names> {
    let runs = runs.iter().map(|run| {
        let spelling = match run.field::<&String>(1)?.as_str() {
            "" => Spelling::Glued,
            "_" => Spelling::Underscore,
            "[" => Spelling::Bracket,
            _ => Spelling::Plain,
        };
        let end = |index| {
            Outcome::Ok(
                run.field::<Int>(index)?
                    .to()
                    .ok_or_else(|| too_large!("a subscript must fit in 64 bits"))?,
            )
        };
        Ok(Run { stem: run.field::<&String>(0)?.clone(), spelling, first: end(2)?, last: end(3)? })
    });
    Ok(Names::new(runs.collect::<Outcome<_>>()?)?)
}

/// The variable of a ring, or the basis element of a module, chosen by its names.
fn member(owner: &Value, choose: impl FnOnce(&Names) -> Result<usize, String>) -> Outcome<Value> {
    if let Value::FreeModule(module) = owner {
        return ok(module.basis_vector(
            choose(module.names())
                .map_err(|missing| invalid!("{} has no {missing}", brief(module)))?,
        ));
    }
    let ring: Ring = owner.to()?;
    let position =
        choose(ring.names()).map_err(|missing| invalid!("{} has no {missing}", brief(ring)))?;
    Ok(reading::monomial(ring, Monomial::power(position, 1)))
}

fn at(a: &Arguments) -> Outcome<Value> {
    let position: Int = a.get(1)?;
    member(&a[0], |names| {
        let found = (&position - 1).to().filter(|&position| position < names.len());
        found.ok_or_else(|| {
            format!("position {}: they run from 1 to {}", brief(&position), names.len())
        })
    })
}

fn named(a: &Arguments, subscript: Option<Int>) -> Outcome<Value> {
    let stem: &String = a.get(1)?;
    member(&a[0], |names| match subscript {
        None => names.position(stem, None).ok_or_else(|| stem.clone()),
        Some(subscript) => subscript
            .to()
            .and_then(|small| names.position(stem, Some(small)))
            .ok_or_else(|| format!("{stem}[{}]", brief(subscript))),
    })
}
