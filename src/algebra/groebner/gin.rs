//! Generic initial ideals (Galligo; Bayer and Stillman), by random changes of coordinates.
//!
//! An answer is accepted once two changes agree. Over QQ each change also takes a random prime
//! near 2^31, since the coefficients would otherwise grow without adding to the evidence.

use super::PolyIdeal;
use crate::algebra::numbers::primes_below;
use crate::algebra::{
    Budget, Field, Ideal, Monomial, Order, Poly, Result, Ring, invalid, limits, require,
};

const SMALLEST_FIELD: u32 = 10_000;
const ATTEMPTS: usize = 8;

impl PolyIdeal {
    pub fn generic_initial(&self, order: &Order, seed: u64, budget: &Budget) -> Result<Ideal> {
        let field = self.ring().field();
        require!(
            !matches!(field, Field::Prime(p) if p < SMALLEST_FIELD),
            "{field} is too small for a random change to be generic: \
             p must be at least {SMALLEST_FIELD}"
        );
        limits::check_terms((self.ring().variables() as u64).pow(2), "terms")?;
        let mut random = fastrand::Rng::with_seed(seed);
        let mut found = Vec::new();
        for _ in 0..ATTEMPTS {
            let prime = if let Field::Prime(p) = field {
                p
            } else {
                primes_below(random.u32(1 << 30..1 << 31)).next().unwrap_or(2)
            };
            let Some(changed) = self.changed(
                self.ring().over(Field::Prime(prime))?,
                &mut || random.u32(..prime),
                budget,
            )?
            else {
                continue;
            };
            let gens = changed.initial(order, budget)?.gens().to_vec();
            if found.contains(&gens) {
                return Ok(Ideal::from_minimal(self.ring(), gens));
            }
            found.push(gens);
        }
        Err(invalid!("no two of {ATTEMPTS} random changes of coordinates agree")
            .hint("use a larger field, or another `seed`"))
    }

    /// The image under random linear forms, unless a denominator vanishes in the ring.
    fn changed(
        &self,
        ring: Ring,
        random: &mut dyn FnMut() -> u32,
        budget: &Budget,
    ) -> Result<Option<PolyIdeal>> {
        let mut form = |_| {
            Poly::from_terms(
                Some(ring),
                (0..ring.variables())
                    .map(|variable| (Monomial::power(variable, 1), random().into()))
                    .collect(),
            )
        };
        let forms: Vec<Poly> = (0..ring.variables()).map(&mut form).collect();
        let mut gens = Vec::new();
        for f in self.gens() {
            let Ok(terms) = f
                .terms()
                .iter()
                .map(|(u, c)| Ok((u.clone(), ring.field().element(c)?)))
                .collect::<Result<_>>()
            else {
                return Ok(None);
            };
            gens.push(Poly::from_terms(Some(ring), terms).substitute(&forms, budget)?);
        }
        PolyIdeal::new(ring, &gens).map(Some)
    }
}
