//! Minimal generators of a homogeneous ideal J: in each degree d, a basis of J modulo mJ.
//!
//! The part of degree d of mJ is spanned by the multiples of the generators of lower degree. Where
//! those are many, a Gröbner basis gives fewer rows: one multiple for each leading monomial that is
//! met, and the S-pairs of degree d that Schreyer's theorem asks for.

use crate::algebra::groebner::{Basis, PolyIdeal, lead};
use crate::algebra::linear::{Arithmetic, Modular, Rational, SparseEchelon};
use crate::algebra::{Budget, Field, Ideal, Monomial, Order, Poly, Rat, Result, Ring, limits};
use rustc_hash::{FxHashMap, FxHashSet};

/// With more multiples than this in one degree, a Gröbner basis is the better way.
const FEW_MULTIPLES: u64 = 500;

pub fn multiple(u: &Monomial, f: &Poly) -> Result<Poly> {
    f.times_term(&(u.clone(), Rat::ONE), true)
}

fn degree(f: &Poly) -> u64 {
    f.degree().unwrap_or(0)
}

/// Rows that span mJ in one degree, as far as some columns tell.
struct Span {
    rows: Vec<Poly>,
    columns: FxHashSet<Monomial>,
}

impl Span {
    /// All the multiples of the lower generators, if they are few.
    fn of_multiples(
        ring: Ring,
        lower: &[Poly],
        candidates: &[Poly],
        budget: &Budget,
    ) -> Result<Option<Span>> {
        let gap = |f: &Poly| degree(&candidates[0]) - degree(f);
        let counts = lower
            .iter()
            .map(|f| limits::capped_multichoose(ring.variables() as u64, gap(f)).max(gap(f)));
        if counts.fold(0, u64::saturating_add) > FEW_MULTIPLES {
            return Ok(None);
        }
        let mut rows = Vec::new();
        for f in lower {
            for u in Ideal::maximal(ring).power(&gap(f).into(), budget)?.gens() {
                budget.check()?;
                rows.push(multiple(u, f)?);
            }
        }
        let terms = rows.iter().chain(candidates).flat_map(Poly::terms);
        let columns = terms.map(|(u, _)| u.clone()).collect();
        Ok(Some(Span { rows, columns }))
    }

    /// The columns are monomials of the initial ideal, since they determine an element of J.
    fn of_basis(basis: &Basis, candidates: &[Poly], budget: &Budget) -> Result<Span> {
        let top = degree(&candidates[0]);
        let leads = basis.elements.iter().map(|element| lead(element).monomial.clone());
        let leads: Vec<Monomial> = leads.take_while(|u| u.degree() <= top).collect();
        let lower = basis.elements.iter().take(leads.partition_point(|u| u.degree() < top));
        let lower: Vec<Poly> = lower.map(|element| basis.setting.poly(element)).collect();
        let mut pairs = Vec::new();
        for (index, g) in lower.iter().enumerate() {
            let multipliers = schreyer_ideal(basis.setting.ring, &leads, index, top, budget)?;
            for u in multipliers.gens().iter().filter(|u| u.degree() + degree(g) == top) {
                pairs.push(multiple(u, g)?);
            }
        }
        let monomials = |f: &Poly| f.terms().iter().map(|(u, _)| u.clone()).collect::<Vec<_>>();
        let mut waiting: Vec<Monomial> =
            pairs.iter().chain(candidates).flat_map(monomials).collect();
        let mut seen = FxHashSet::default();
        let mut span = Span { rows: Vec::new(), columns: FxHashSet::default() };
        while let Some(u) = waiting.pop() {
            budget.check()?;
            if !seen.insert(u.clone()) {
                continue;
            }
            // The first divisor, so that each S-pair meets an earlier element.
            let Some(index) = leads.iter().position(|lead| lead.divides(&u)) else { continue };
            if let Some(g) = lower.get(index) {
                let row = multiple(&u.colon(&leads[index]), g)?;
                waiting.extend(monomials(&row));
                span.rows.push(row);
            }
            span.columns.insert(u);
        }
        span.rows.append(&mut pairs);
        Ok(span)
    }

    /// The candidates that are independent of the rows and of the candidates before them.
    fn independent(self, candidates: &[Poly], field: Field, budget: &Budget) -> Result<Vec<Poly>> {
        match field {
            Field::Prime(prime) => self.eliminate(candidates, Modular::new(prime), budget),
            Field::Rationals => self.eliminate(candidates, Rational, budget),
        }
    }

    fn eliminate<A: Arithmetic>(
        self,
        candidates: &[Poly],
        field: A,
        budget: &Budget,
    ) -> Result<Vec<Poly>> {
        let mut columns: Vec<Monomial> = self.columns.into_iter().collect();
        columns.sort_by(|u, v| Order::Grevlex.compare(v, u));
        let places: FxHashMap<&Monomial, u32> = columns.iter().zip(0..).collect();
        let mut echelon = SparseEchelon::new(field, columns.len());
        let mut room = echelon.workspace();
        let mut rank = 0;
        let mut raises_rank = |f: &Poly| -> Result<bool> {
            budget.check()?;
            if rank == columns.len() {
                return Ok(false);
            }
            let entry = |(u, c): &(Monomial, Rat)| Some((*places.get(u)?, field.element(c)));
            let mut row: Vec<_> = f.terms().iter().filter_map(entry).collect();
            row.sort_by_key(|(column, _)| *column);
            let row = echelon.reduce(&row, false, &mut room, budget)?;
            let is_new = !row.is_empty();
            rank += usize::from(is_new);
            echelon.insert(row);
            Ok(is_new)
        };
        for row in &self.rows {
            raises_rank(row)?;
        }
        let mut kept = Vec::new();
        for f in candidates {
            if raises_rank(f)? {
                kept.push(f.clone());
            }
        }
        Ok(kept)
    }
}

/// The monomials that multiply one leading monomial into the earlier ones, or to 0, as far as the
/// product has at most the degree `top`.
fn schreyer_ideal(
    ring: Ring,
    leads: &[Monomial],
    index: usize,
    top: u64,
    budget: &Budget,
) -> Result<Ideal> {
    budget.check()?;
    let own = &leads[index];
    let quotients = leads[..index].iter().map(|earlier| earlier.colon(own));
    let mut gens: Vec<Monomial> = quotients.filter(|u| u.degree() + own.degree() <= top).collect();
    if ring.is_exterior() {
        gens.extend(own.support().map(|variable| Monomial::power(variable, 1)));
    }
    Ideal::new(ring, gens, budget)
}

fn by_degree(forms: &[Poly]) -> impl Iterator<Item = &[Poly]> {
    forms.chunk_by(|f, g| f.degree() == g.degree())
}

/// The minimal generators among a homogeneous grevlex basis, which may stop at some degree.
pub fn minimal_in_basis(basis: &Basis, budget: &Budget) -> Result<Vec<Poly>> {
    let mut kept = Vec::new();
    for candidates in by_degree(&basis.polys()) {
        let span = Span::of_basis(basis, candidates, budget)?;
        kept.extend(span.independent(candidates, basis.setting.ring.field(), budget)?);
    }
    Ok(kept)
}

impl PolyIdeal {
    /// By ascending degree. They are among the given generators, if those are homogeneous.
    pub fn minimal_gens(&self, budget: &Budget) -> Result<Vec<Poly>> {
        self.require_homogeneous(budget)?;
        let mut gens = self.gens();
        if self.converted().is_some() {
            return Ok(gens);
        }
        if !gens.iter().all(Poly::is_homogeneous) {
            return minimal_in_basis(&*self.basis(&Order::Grevlex, budget)?, budget);
        }
        gens.sort_by_key(degree);
        let mut kept = Vec::new();
        for candidates in by_degree(&gens) {
            let span = match Span::of_multiples(self.ring(), &kept, candidates, budget)? {
                Some(span) => span,
                None => Span::of_basis(&*self.basis(&Order::Grevlex, budget)?, candidates, budget)?,
            };
            kept.extend(span.independent(candidates, self.ring().field(), budget)?);
        }
        Ok(kept)
    }

    /// The same ideal without needless generators, if they are homogeneous.
    pub(super) fn trimmed(self, budget: &Budget) -> Result<PolyIdeal> {
        if !self.gens().iter().all(Poly::is_homogeneous) {
            return Ok(self);
        }
        PolyIdeal::new(self.ring(), &self.minimal_gens(budget)?)
    }

    /// The same ideal by its reduced grevlex basis or, if that is homogeneous, by the minimal
    /// generators in it. So the result of an operation does not show the way that was taken.
    pub(super) fn canonical(&self, budget: &Budget) -> Result<PolyIdeal> {
        let basis = self.basis(&Order::Grevlex, budget)?;
        if !basis.is_monomial() && basis.polys().iter().all(Poly::is_homogeneous) {
            let gens = minimal_in_basis(&basis, budget)?;
            if gens.len() < basis.elements.len() {
                return self.regenerated(&gens, budget);
            }
        }
        self.regenerated(&basis.polys(), budget)
    }
}
