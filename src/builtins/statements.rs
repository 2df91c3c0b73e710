//! What the checker turns statements and ring variables into.

use super::adapter::{Seq, builtins};
use super::monomials;
use crate::algebra::exterior::{FreeModule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::names::{Names, Run, Spelling};
use crate::algebra::{
    Field, Ideal, Int, Monomial, Poly, Result, Ring, RingKind, RingMonomial, brief, invalid,
    too_large,
};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::{Machine, Value};
use std::fmt::Display;
use std::sync::Arc;

builtins![
    _fail = fail,
    _ring = declare_ring,
    _module = declare_module,
    _at = variable_at,
    _index = variable_at,
    _named = named_variable,
    _subscripted = subscripted_variable,
    _at = basis_vector_at,
    _index = basis_vector_at,
    _named = named_basis_vector,
    _subscripted = subscripted_basis_vector,
    _ideal = ideal,
    _poly_ideal = poly_ideal,
    _placed = placed,
];

/// A stem, what joins it to a subscript, and the first and the last subscript.
type WrittenRun = (Arc<String>, Arc<String>, Int, Int);

fn fail(machine: &mut Machine, note: &str, sides: &Value) -> Outcome<()> {
    let mut message = "assertion failed".to_string();
    if !note.is_empty() {
        message += &format!(": {note}");
    }
    for (side, value) in [" left", "right"].into_iter().zip(sides.fields()) {
        message += &format!("\n  {side}: {}", machine.brief(value)?);
    }
    Err(Problem::runtime(message))
}

fn declare_ring(field: Field, is_exterior: bool, runs: Vec<WrittenRun>) -> Result<Ring> {
    let kind = if is_exterior { RingKind::Exterior } else { RingKind::Polynomial };
    Ring::new(field, kind, names(runs)?)
}

fn declare_module(
    machine: &mut Machine,
    ring: Ring,
    degrees: Option<Seq<Int>>,
    runs: Vec<WrittenRun>,
) -> Outcome<FreeModule> {
    let names = names(runs)?;
    let degrees = match degrees {
        Some(degrees) => degrees.to_vec(machine)?,
        None => vec![Int::ZERO; names.len()],
    };
    Ok(FreeModule::new(ring, names, &degrees)?)
}

fn names(runs: Vec<WrittenRun>) -> Result<Names> {
    let subscript = |n: Int| n.to().ok_or_else(|| too_large!("a subscript must fit in 64 bits"));
    let runs = runs.into_iter().map(|(stem, joint, first, last)| {
        let spelling = match joint.as_str() {
            "" => Spelling::Glued,
            "_" => Spelling::Underscore,
            "[" => Spelling::Bracket,
            _ => Spelling::Plain,
        };
        Ok(Run {
            stem: stem.to_string(),
            spelling,
            first: subscript(first)?,
            last: subscript(last)?,
        })
    });
    Names::new(runs.collect::<Result<_>>()?)
}

/// How a program asks for a variable of a ring, or a basis element of a module.
enum Member<'a> {
    At(Int),
    Named(&'a str),
    Subscripted(&'a str, Int),
}

impl Member<'_> {
    fn position(&self, names: &Names, owner: impl Display) -> Result<usize> {
        let found = match self {
            Member::At(position) => (position - 1).to().filter(|&index| index < names.len()),
            Member::Named(name) => names.position(name, None),
            Member::Subscripted(stem, subscript) => {
                subscript.to().and_then(|small| names.position(stem, Some(small)))
            }
        };
        found.ok_or_else(|| {
            let missing = match self {
                Member::At(position) => {
                    format!("position {}: they run from 1 to {}", brief(position), names.len())
                }
                Member::Named(name) => name.to_string(),
                Member::Subscripted(stem, subscript) => format!("{stem}[{}]", brief(subscript)),
            };
            invalid!("{} has no {missing}", brief(owner))
        })
    }

    fn of_ring(&self, ring: Ring) -> Result<RingMonomial> {
        Ok(RingMonomial::new(ring, Monomial::power(self.position(ring.names(), ring)?, 1)))
    }

    fn of_module(&self, module: Arc<FreeModule>) -> Result<Vector> {
        Ok(module.basis_vector(self.position(module.names(), &module)?))
    }
}

fn variable_at(ring: Ring, position: Int) -> Result<RingMonomial> {
    Member::At(position).of_ring(ring)
}

fn named_variable(ring: Ring, name: &str) -> Result<RingMonomial> {
    Member::Named(name).of_ring(ring)
}

fn subscripted_variable(ring: Ring, stem: &str, subscript: Int) -> Result<RingMonomial> {
    Member::Subscripted(stem, subscript).of_ring(ring)
}

fn basis_vector_at(module: Arc<FreeModule>, position: Int) -> Result<Vector> {
    Member::At(position).of_module(module)
}

fn named_basis_vector(module: Arc<FreeModule>, name: &str) -> Result<Vector> {
    Member::Named(name).of_module(module)
}

fn subscripted_basis_vector(module: Arc<FreeModule>, stem: &str, subscript: Int) -> Result<Vector> {
    Member::Subscripted(stem, subscript).of_module(module)
}

fn ring_of_ideal(ring: Option<Ring>) -> Result<Ring> {
    ring.ok_or_else(|| {
        invalid!("there is no ring to read for this ideal").hint("name the ring: `ideal(S, us)`")
    })
}

fn ideal(
    machine: &mut Machine,
    mut ring: Option<Ring>,
    us: Seq<Arc<RingMonomial>>,
) -> Outcome<Ideal> {
    let gens = us.map(machine, |_, u| {
        ring = Ring::common(ring, u.ring)?;
        Ok((u.sign != 0).then(|| u.monomial.clone()))
    })?;
    Ok(Ideal::new(ring_of_ideal(ring)?, gens.into_iter().flatten().collect(), machine.budget)?)
}

fn poly_ideal(
    machine: &mut Machine,
    ring: Option<Ring>,
    gens: Seq<Arc<Poly>>,
) -> Outcome<PolyIdeal> {
    let gens = monomials::polys(machine, &gens)?;
    let ring = ring_of_ideal(Poly::common_ring(ring, &gens)?)?;
    Ok(PolyIdeal::new(ring, &gens)?)
}

/// The numbers in a list literal take the ring of its polynomials, if they have only one.
fn placed(fs: Vec<Arc<Poly>>) -> Result<Vec<Arc<Poly>>> {
    let Ok(ring) = Poly::common_ring(None, fs.iter().map(Arc::as_ref)) else { return Ok(fs) };
    fs.iter().map(|f| Ok(Arc::new(f.placed(ring)?.into_owned()))).collect()
}
