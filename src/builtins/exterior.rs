//! Free modules, submodules and Hilbert sequences over an exterior algebra.

use super::adapter::{List, Seq, Size, builtins};
use crate::algebra::betti::Betti;
use crate::algebra::exterior::{FreeModule, HilbertSequences, Submodule, Vector};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::names::Names;
use crate::algebra::spread::{Spread, Stability, is_f_vector};
use crate::algebra::{Budget, Ideal, Int, Order, Quotient, Result, Ring, invalid, require};
use crate::diagnostic::Outcome;
use crate::runtime::sequence::{Cursor, Demand, Sequence, cursor};
use crate::runtime::{Machine, Value};
use std::sync::Arc;

builtins![
    free_module,
    basis,
    rank = FreeModule::rank,
    degrees,
    module_of = module_of_vector,
    module_of = module_of_submodule,
    degree = Vector::degree,
    is_homogeneous = Vector::is_homogeneous,
    submodule = sum_of_ideals,
    submodule = spanned_by,
    components = Submodule::components,
    gens = Submodule::gens,
    is_monomial = Submodule::is_monomial,
    is_subset,
    initial_module,
    hilbert_sequence = Quotient::hilbert_sequence,
    _subtractions = subtractions,
    hilbert_sequences,
    lex_module,
    is_lex,
    is_almost_lex,
    is_stable,
    is_strongly_stable,
    stable_closure,
    strongly_stable_closure,
    annihilator = Ideal::annihilator,
    bass_table = bass_of_ideal,
    bass_table = bass_of_submodule,
    bass_table = bass_of_quotient,
];

fn bass_of_ideal(budget: &Budget, ideal: &PolyIdeal, Size(steps): Size) -> Result<Betti> {
    ideal.ring().require_exterior("a Bass number")?;
    Submodule::of_ideal(ideal, budget)?.bass(steps, budget)
}

fn bass_of_submodule(budget: &Budget, module: &Submodule, Size(steps): Size) -> Result<Betti> {
    module.bass(steps, budget)
}

fn bass_of_quotient(budget: &Budget, module: &Quotient, Size(steps): Size) -> Result<Betti> {
    module.ring().require_exterior("a Bass number")?;
    match module {
        Quotient::Ring(ideal) => {
            Submodule::of_ideal(ideal, budget)?.bass_of_quotient(steps, budget)
        }
        Quotient::Module(submodule) => submodule.bass_of_quotient(steps, budget),
    }
}

fn free_module(machine: &mut Machine, ring: Ring, degrees: Seq<Int>) -> Outcome<FreeModule> {
    let degrees = degrees.to_vec(machine)?;
    Ok(FreeModule::new(ring, Names::numbered("g", degrees.len())?, &degrees)?)
}

fn basis(module: Arc<FreeModule>) -> List<Vector> {
    (0..module.rank()).map(|component| module.basis_vector(component)).collect()
}

fn degrees(module: &FreeModule) -> Vec<i64> {
    module.degrees().to_vec()
}

fn module_of_vector(vector: &Vector) -> Arc<FreeModule> {
    vector.module().clone()
}

fn module_of_submodule(submodule: &Submodule) -> Arc<FreeModule> {
    submodule.module().clone()
}

fn sum_of_ideals(
    machine: &mut Machine,
    module: Arc<FreeModule>,
    ideals: Seq<Arc<PolyIdeal>>,
) -> Outcome<Submodule> {
    let ideals = ideals.to_vec(machine)?;
    require!(
        ideals.len() == module.rank(),
        "expected {} ideals, one for each basis element, found {}",
        module.rank(),
        ideals.len()
    );
    let basis = (0..module.rank()).map(|component| module.basis_vector(component));
    let products: Vec<_> = ideals.iter().map(Arc::as_ref).zip(basis).collect();
    Ok(Submodule::spanned(module.clone(), &products, machine.budget)?)
}

fn spanned_by(machine: &mut Machine, vectors: Seq<Arc<Vector>>) -> Outcome<Submodule> {
    let vectors = vectors.map(machine, |_, vector| Ok(Arc::unwrap_or_clone(vector)))?;
    let first = vectors.first().ok_or_else(|| {
        invalid!("there is no module to read from no vectors")
            .hint("the zero submodule of F is `submodule([0*F[1]])`")
    })?;
    Ok(Submodule::new(first.module().clone(), vectors, machine.budget)?)
}

fn is_subset(budget: &Budget, smaller: &Submodule, larger: &Submodule) -> Result<bool> {
    larger.module().same(smaller.module())?;
    larger.contains_all(&smaller.gens(), budget)
}

fn initial_module(budget: &Budget, submodule: &Submodule, order: &Order) -> Result<Submodule> {
    Ok(Submodule::monomial(submodule.module().clone(), submodule.initial(order, budget)?))
}

fn subtractions(
    machine: &mut Machine,
    module: Arc<FreeModule>,
    h: Seq<Int>,
) -> Outcome<(Vec<Vec<Int>>, Vec<Int>)> {
    Ok(module.subtract(&h.to_vec(machine)?, machine.budget)?)
}

fn lex_module(machine: &mut Machine, module: Arc<FreeModule>, h: Seq<Int>) -> Outcome<Submodule> {
    Ok(module.lex_module(&h.to_vec(machine)?, machine.budget)?)
}

fn is_lex(budget: &Budget, submodule: &Submodule) -> Result<bool> {
    submodule.is_lex(false, budget)
}

fn is_almost_lex(budget: &Budget, submodule: &Submodule) -> Result<bool> {
    submodule.is_lex(true, budget)
}

fn is_stable(budget: &Budget, submodule: &Submodule, componentwise: bool) -> Result<bool> {
    submodule.is_stable(Stability::Stable, componentwise, budget)
}

fn is_strongly_stable(budget: &Budget, submodule: &Submodule, componentwise: bool) -> Result<bool> {
    submodule.is_stable(Stability::Strong, componentwise, budget)
}

fn stable_closure(
    budget: &Budget,
    submodule: &Submodule,
    componentwise: bool,
) -> Result<Submodule> {
    submodule.closure(Stability::Stable, componentwise, budget)
}

fn strongly_stable_closure(
    budget: &Budget,
    submodule: &Submodule,
    componentwise: bool,
) -> Result<Submodule> {
    submodule.closure(Stability::Strong, componentwise, budget)
}

fn hilbert_sequences(ring: Ring) -> Result<Seq<Vec<Int>>> {
    Ok(Seq::lazy(AllSequences(ring.require_exterior("a Hilbert sequence")?)))
}

struct AllSequences(Ring);

/// A shorter walk needs no table, and so works in any number of variables.
const SHORTEST_JUMP: u64 = 1000;

fn reading_from(mut walk: HilbertSequences) -> Box<dyn Cursor> {
    cursor(move |machine| {
        Ok(walk.advance(machine.budget)?.map(|sequence| sequence.to_vec().into()))
    })
}

impl Sequence for AllSequences {
    fn cursor(&self, _: &mut Machine, _: Demand) -> Outcome<Box<dyn Cursor>> {
        Ok(reading_from(HilbertSequences::new(self.0.variables())))
    }

    fn jump(
        &self,
        skipped: &Int,
        machine: &mut Machine,
        _: Demand,
    ) -> Outcome<Option<Box<dyn Cursor>>> {
        if skipped.saturated() < SHORTEST_JUMP {
            return Ok(None);
        }
        Ok(Some(reading_from(HilbertSequences::after(
            self.0.variables(),
            skipped,
            machine.budget,
        )?)))
    }

    fn count(&self, machine: &mut Machine) -> Outcome<Option<Int>> {
        Ok(Some(HilbertSequences::count(self.0.variables(), machine.budget)?))
    }

    fn contains(&self, item: &Value, machine: &mut Machine) -> Outcome<Option<bool>> {
        let entries: Option<Vec<Int>> =
            item.collect(machine)?.iter().map(|entry| entry.to().ok()).collect();
        Ok(Some(match entries {
            Some(entries) if entries.len() == self.0.variables() + 1 => {
                is_f_vector(Spread::new(self.0, 1), &entries, machine.budget)?
            }
            _ => false,
        }))
    }

    fn reads_ahead(&self, demand: Demand) -> bool {
        demand == Demand::All
    }
}
