//! Colons and saturations by one polynomial (Bayer and Stillman, 1987).
//!
//! In grevlex the last variable divides a form as often as it divides the leading monomial. So
//! dividing a Gröbner basis by that variable gives one of the colon. A form f of degree d becomes a
//! power of a new last variable y by the relation y^d = f, over which the ring stays free. What is
//! not homogeneous is homogenised first.

use super::variables::{extended, grevlex_basis, ideal_of, moved, rewritten};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Monomial, Poly, Result, limits};

/// How often a polynomial is divided out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Times {
    Once,
    Always,
}

impl Times {
    /// The greatest exponent to divide out, for a divisor with this one.
    fn limit(self, exponent: u32) -> u32 {
        match self {
            Times::Once => exponent,
            Times::Always => u32::MAX,
        }
    }
}

/// The colon of a homogeneous ideal by a power of a variable.
pub fn by_power(
    ideal: &PolyIdeal,
    variable: usize,
    exponent: u32,
    budget: &Budget,
) -> Result<PolyIdeal> {
    let ring = ideal.ring();
    let last = ring.variables() - 1;
    let exchange = |own: usize| match own {
        _ if own == variable => last,
        _ if own == last => variable,
        _ => own,
    };
    let basis = if variable == last {
        grevlex_basis(ideal, budget)?
    } else {
        let exchanged = |f: &Poly| rewritten(f, ring, |own, power| (exchange(own), power));
        grevlex_basis(&ideal_of(ring, &ideal.gens(), exchanged, budget)?, budget)?
    };
    let divided = |f: &Poly| {
        let common = f.terms().iter().map(|(u, _)| u.exponent(last)).fold(exponent, u32::min);
        rewritten(f, ring, |own, power| {
            (exchange(own), if own == last { power - u64::from(common) } else { power })
        })
    };
    ideal_of(ring, &basis, divided, budget)
}

fn by_form(ideal: &PolyIdeal, form: &Poly, times: Times, budget: &Budget) -> Result<PolyIdeal> {
    let ring = ideal.ring();
    if let [(u, _)] = form.terms() {
        let mut colon: Option<PolyIdeal> = None;
        for (variable, exponent) in u.powers().rev() {
            let so_far = colon.as_ref().unwrap_or(ideal);
            colon = Some(by_power(so_far, variable, times.limit(exponent), budget)?);
        }
        return colon.map_or_else(|| PolyIdeal::new(ring, &ideal.gens()), Ok);
    }
    let degree = limits::check_exponent(form.degree().unwrap_or(0))?;
    let larger = extended(ring, 1)?;
    let y = ring.variables();
    let mut gens = ideal.gens().iter().map(|f| moved(f, larger)).collect::<Result<Vec<_>>>()?;
    gens.push(moved(form, larger)?.sub(&Poly::monomial(larger, Monomial::power(y, degree)))?);
    let colon = by_power(&PolyIdeal::new(larger, &gens)?, y, times.limit(degree), budget)?;
    let variables = (0..y).map(|variable| Poly::monomial(ring, Monomial::power(variable, 1)));
    let images: Vec<Poly> = variables.chain([form.clone()]).collect();
    // Only powers of y^d occur, in the relation and so in the basis.
    let restored = |f: &Poly| {
        let lowered = rewritten(f, larger, |own, power| {
            (own, if own == y { power / u64::from(degree) } else { power })
        })?;
        lowered.substitute(&images, budget)
    };
    ideal_of(ring, &colon.gens(), restored, budget)
}

/// The colon or the saturation of an ideal of a polynomial ring by a polynomial that is not 0.
pub fn by_poly(ideal: &PolyIdeal, f: &Poly, times: Times, budget: &Budget) -> Result<PolyIdeal> {
    if f.is_homogeneous() && ideal.gens().iter().all(Poly::is_homogeneous) {
        return by_form(ideal, f, times, budget);
    }
    let ring = ideal.ring();
    let larger = extended(ring, 1)?;
    let raised = |g: &Poly| moved(g, larger)?.homogenize(ring.variables());
    let closure = ideal_of(larger, &grevlex_basis(ideal, budget)?, raised, budget)?;
    let colon = by_form(&closure, &raised(f)?, times, budget)?;
    ideal_of(ring, &colon.gens(), |g| moved(g, ring), budget)
}
