//! Symmetric polynomials, and Garsia's decomposition.

use crate::algebra::groebner::{Basis, Setting};
use crate::algebra::poly::Term;
use crate::algebra::spread::{MonomialSet, Segment};
use crate::algebra::{Budget, Monomial, Order, Poly, Rat, Result, Ring, RingKind, limits};
use rustc_hash::FxHashMap;

/// The sum of the monomials of a degree: all of them for t = 0, the squarefree for t = 1.
pub fn symmetric(ring: Ring, degree: u64, t: usize, budget: &Budget) -> Result<Poly> {
    let monomials = Segment::all(ring.require_polynomial("a symmetric polynomial")?, t, degree)?
        .list(budget)?;
    Ok(Poly::from_terms(Some(ring), monomials.into_iter().map(|u| (u, Rat::ONE)).collect()))
}

/// The pairs (x^w, g) with f = Σ x^w·g(σ1..σn) (Felszeghy–Rónyai, Theorem 6).
///
/// New variables z stand for the σ. The polynomials Σ (-1)^j·h(i-j)(xi..xn)·zj vanish there, and are
/// a lex Gröbner basis with leading monomials xi^i, so the normal form is the decomposition.
pub fn garsia_decomposition(f: &Poly, budget: &Budget) -> Result<Vec<(Monomial, Poly)>> {
    let ring = Ring::known(f.ring())?.require_polynomial("Garsia's decomposition")?;
    let (n, field) = (ring.variables(), ring.field());
    let wide = Ring::numbered(field, RingKind::Polynomial, 2 * n)?;
    let mut relations = Vec::new();
    let top = n.min(f.degree().unwrap_or(0) as usize);
    let sizes = (1..=top).map(|i| limits::capped_multichoose((n - i + 1) as u64, i as u64));
    limits::check_monomials(sizes.max().unwrap_or(0), "monomials", budget)?;
    for i in (1..=top).rev() {
        let (tail, mut terms) =
            (Ring::numbered(field, RingKind::Polynomial, n - i + 1)?, Vec::new());
        for j in 0..=i {
            let sign = field.element(&(1 - 2 * (j as i64 % 2)).into())?;
            let moved = |u: Monomial| {
                u.powers()
                    .map(|(variable, exponent)| (variable + i - 1, exponent))
                    .chain((j > 0).then_some((n + j - 1, 1)))
                    .collect()
            };
            terms.extend(
                Segment::all(tail, 0, (i - j) as u64)?
                    .list(budget)?
                    .into_iter()
                    .map(|u| (moved(u), sign.clone())),
            );
        }
        relations.push(Poly::from_terms(Some(wide), terms));
    }
    let form = Basis::known(Setting::new(wide, &Order::Lex)?, &relations)
        .normal_form(&Poly::from_terms(Some(wide), f.terms().to_vec()), budget)?;
    let mut parts: FxHashMap<Monomial, Vec<Term>> = FxHashMap::default();
    for (u, coefficient) in form.terms() {
        let in_sigmas = u
            .powers()
            .filter_map(|(variable, exponent)| Some((variable.checked_sub(n)?, exponent)))
            .collect();
        parts
            .entry(u.restricted(|variable| variable < n))
            .or_default()
            .push((in_sigmas, coefficient.clone()));
    }
    let mut pairs: Vec<_> =
        parts.into_iter().map(|(w, terms)| (w, Poly::from_terms(Some(ring), terms))).collect();
    pairs.sort_by(|a, b| a.0.listing_order(&b.0));
    Ok(pairs)
}
