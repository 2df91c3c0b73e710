//! Free modules, submodules and Hilbert sequences over an exterior algebra.

use super::ideals::ideal;
use super::{Table, ok, reading};
use crate::algebra::exterior::{FreeModule, HilbertSequences, Submodule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::names::Names;
use crate::algebra::spread::Stability;
use crate::algebra::{Int, Order, Quotient, Ring, invalid, require};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{Arguments, Machine, Value};
use std::sync::Arc;

pub const NATIVES: Table = &[
    ("free_module", |m, a| {
        let degrees = reading::integers(m, &a[1])?;
        ok(FreeModule::new(a.get(0)?, Names::numbered("g", degrees.len())?, &degrees)?)
    }),
    ("basis", |_, a| {
        module(&a).map(|module| {
            Value::list((0..module.rank()).map(|component| module.basis_vector(component)))
        })
    }),
    ("rank FreeModule", |_, a| ok(module(&a)?.rank())),
    ("degrees", |_, a| ok(module(&a)?.degrees().to_vec())),
    ("module_of Vector", |_, a| ok(a.get::<&Vector>(0)?.module().clone())),
    ("module_of Submodule", |_, a| ok(submodule(&a)?.module().clone())),
    ("degree Vector", |_, a| ok(a.get::<&Vector>(0)?.degree()?)),
    ("is_homogeneous Vector", |_, a| ok(a.get::<&Vector>(0)?.is_homogeneous())),
    ("submodule FreeModule", |m, a| {
        let (module, ideals) = (module(&a)?, a[1].collect(m)?);
        require!(
            ideals.len() == module.rank(),
            "expected {} ideals, one for each basis element, found {}",
            module.rank(),
            ideals.len()
        );
        let products = ideals.iter().enumerate().map(|(component, ideal)| {
            Ok((ideal.to::<&PolyIdeal>()?, module.basis_vector(component)))
        });
        ok(Submodule::spanned(module.clone(), &products.collect::<Outcome<Vec<_>>>()?, m.budget)?)
    }),
    ("submodule Seq", |m, a| {
        let vectors = a[0].gather(m, |_, item| item.to::<&Vector>().cloned())?;
        let first = vectors.first().ok_or_else(|| {
            invalid!("there is no module to read from no vectors")
                .hint("the zero submodule of F is `submodule([0*F[1]])`")
        })?;
        ok(Submodule::new(first.module().clone(), vectors.clone(), m.budget)?)
    }),
    ("components", |m, a| ok(submodule(&a)?.components(m.budget)?)),
    ("gens Submodule", |_, a| ok(submodule(&a)?.gens())),
    ("is_monomial", |m, a| ok(submodule(&a)?.is_monomial(m.budget)?)),
    ("is_subset Submodule", |m, a| {
        let larger: &Submodule = a.get(1)?;
        larger.module().same(submodule(&a)?.module())?;
        ok(larger.contains_all(&submodule(&a)?.gens(), m.budget)?)
    }),
    ("initial_module", |m, a| {
        ok(Submodule::monomial(
            submodule(&a)?.module().clone(),
            submodule(&a)?.initial(a.get::<&Order>(1)?, m.budget)?,
        ))
    }),
    ("hilbert_sequence", |m, a| ok(a.get::<&Quotient>(0)?.hilbert_sequence(m.budget)?)),
    ("_subtractions", |m, a| ok(module(&a)?.subtract(&reading::integers(m, &a[1])?, m.budget)?)),
    ("hilbert_sequences", |_, a| {
        Ok(Value::lazy(AllSequences(a.get::<Ring>(0)?.require_exterior("a Hilbert sequence")?)))
    }),
    ("lex_module FreeModule", |m, a| {
        ok(module(&a)?.lex_module(&reading::integers(m, &a[1])?, m.budget)?)
    }),
    ("is_lex Submodule", |m, a| ok(submodule(&a)?.is_lex(false, m.budget)?)),
    ("is_almost_lex Submodule", |m, a| ok(submodule(&a)?.is_lex(true, m.budget)?)),
    ("is_stable Submodule", |m, a| {
        ok(submodule(&a)?.is_stable(Stability::Stable, a.get(1)?, m.budget)?)
    }),
    ("is_strongly_stable Submodule", |m, a| {
        ok(submodule(&a)?.is_stable(Stability::Strong, a.get(1)?, m.budget)?)
    }),
    ("stable_closure Submodule", |m, a| {
        ok(submodule(&a)?.closure(Stability::Stable, a.get(1)?, m.budget)?)
    }),
    ("strongly_stable_closure Submodule", |m, a| {
        ok(submodule(&a)?.closure(Stability::Strong, a.get(1)?, m.budget)?)
    }),
    ("annihilator", |m, a| ok(ideal(&a)?.annihilator(m.budget)?)),
];

fn module(a: &Arguments) -> Outcome<Arc<FreeModule>> {
    a.get(0)
}

fn submodule<'a>(a: &'a Arguments) -> Outcome<&'a Submodule> {
    a.get(0)
}

struct AllSequences(Ring);

fn reading_from(mut walk: HilbertSequences) -> Outcome<Box<dyn Cursor>> {
    cursor(move |m| Ok(walk.advance(m.budget)?.map(|sequence| sequence.to_vec().into())))
}

impl Sequence for AllSequences {
    fn cursor(&self, _: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        reading_from(HilbertSequences::new(self.0.variables()))
    }

    fn jump(&self, skipped: &Int, m: &mut Machine, _: Demand) -> Outcome<Option<Box<dyn Cursor>>> {
        // A short walk needs no table, and so works in any number of variables.
        if skipped.saturated() < 1000 {
            return Ok(None);
        }
        reading_from(HilbertSequences::after(self.0.variables(), skipped, m.budget)?).map(Some)
    }

    fn count(&self, m: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(HilbertSequences::count(self.0.variables(), m.budget)?))
    }

    fn contains(&self, item: &Value, m: &mut Machine) -> Outcome<Option<bool>> {
        let entries: Option<Vec<Int>> =
            item.collect(m)?.iter().map(|entry| entry.to().ok()).collect();
        let Some(entries) = entries.filter(|entries| entries.len() == self.0.variables() + 1)
        else {
            return Ok(Some(false));
        };
        Ok(Some(crate::algebra::spread::is_f_vector(
            crate::algebra::spread::Spread::new(self.0, 1),
            &entries,
            m.budget,
        )?))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}
