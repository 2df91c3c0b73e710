//! Symmetric polynomials, and Garsia's decomposition.

use crate::algebra::groebner::{Basis, Setting};
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::poly::Term;
use crate::algebra::spread::{MonomialSet, Segment};
use crate::algebra::{Budget, Monomial, Order, Poly, Rat, Result, Ring, RingKind, limits};
use rustc_hash::FxHashMap;

/// The sum of the monomials of a degree: all of them for t = 0, the squarefree for t = 1.
pub fn symmetric(ring: Ring, degree: u64, t: usize, budget: &Budget) -> Result<Poly> {
    ring.require_polynomial("a symmetric polynomial")?;
    let monomials = Segment::all(ring, t, degree)?.list(budget)?;
    Ok(Poly::from_terms(Some(ring), monomials.into_iter().map(|u| (u, Rat::ONE)).collect()))
}

/// Σ (-1)^j·h(i-j)(xi..xn)·zj over j = 0..i, where z0 = 1. The ring has x1..xn and then z1..zn.
fn relation(wide: Ring, i: usize, budget: &Budget) -> Result<Poly> {
    let n = wide.variables() / 2;
    let field = wide.field();
    let tail = Ring::numbered(field, RingKind::Polynomial, n - i + 1)?;
    let mut terms = Vec::new();
    for j in 0..=i {
        let sign: i64 = if j % 2 == 0 { 1 } else { -1 };
        let coefficient = field.element(&sign.into())?;
        for u in Segment::all(tail, 0, (i - j) as u64)?.list(budget)? {
            let mut term: Monomial =
                u.powers().map(|(variable, exponent)| (variable + i - 1, exponent)).collect();
            if j > 0 {
                term.push(n + j - 1, 1);
            }
            terms.push((term, coefficient.clone()));
        }
    }
    Ok(Poly::from_terms(Some(wide), terms))
}

/// The pairs (x^w, g) with f = Σ x^w·g(σ1..σn) (Felszeghy–Rónyai, Theorem 6).
///
/// New variables z stand for the σ. Each `relation` vanishes there, and they are a lex Gröbner
/// basis with leading monomials xi^i, so the normal form is the decomposition.
pub fn garsia_decomposition(f: &Poly, budget: &Budget) -> Result<Vec<(Monomial, Poly)>> {
    let ring = Ring::known(f.ring())?.require_polynomial("Garsia's decomposition")?;
    let n = ring.variables();
    let wide = Ring::numbered(ring.field(), RingKind::Polynomial, 2 * n)?;
    let mut relations = Vec::new();
    let top = f.degree().unwrap_or(0).min(n as u64) as usize;
    let sizes = (1..=top).map(|i| limits::capped_multichoose((n - i + 1) as u64, i as u64));
    reserve_monomials(sizes.max().unwrap_or(0), "monomials", budget)?;
    for i in (1..=top).rev() {
        relations.push(relation(wide, i, budget)?);
    }
    let basis = Basis::known(Setting::new(wide, &Order::Lex)?, &relations);
    let form = basis.normal_form(&Poly::from_terms(Some(wide), f.terms().to_vec()), budget)?;
    let mut parts: FxHashMap<Monomial, Vec<Term>> = FxHashMap::default();
    for (u, coefficient) in form.terms() {
        let in_sigmas = u
            .powers()
            .filter_map(|(variable, exponent)| Some((variable.checked_sub(n)?, exponent)))
            .collect();
        let in_variables = u.restricted(|variable| variable < n);
        parts.entry(in_variables).or_default().push((in_sigmas, coefficient.clone()));
    }
    let mut pairs: Vec<_> =
        parts.into_iter().map(|(w, terms)| (w, Poly::from_terms(Some(ring), terms))).collect();
    pairs.sort_by(|(v, _), (w, _)| v.listing_order(w));
    Ok(pairs)
}
