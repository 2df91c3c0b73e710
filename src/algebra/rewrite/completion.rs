//! Critical pairs, confluence and completion: Buchberger's algorithm in the words of Knuth and
//! Bendix.

use super::{Instance, Rules};
use crate::algebra::groebner::PolyIdeal;
use crate::algebra::{Budget, Monomial, Order, Poly, Rat, Result, Ring, limits};

impl Rules {
    /// Each polynomial rewrites its leading monomial to the rest. The rules are r1, r2, …
    pub fn oriented(polys: &[Poly], order: &Order) -> Result<Rules> {
        let (ring, mut instances) = (Poly::common_ring(None, polys)?, Vec::new());
        for f in polys.iter().filter(|f| !f.is_zero()) {
            let f = f.within(Ring::known(ring)?)?;
            order.check(Ring::known(ring)?)?;
            if let Some((lead, c)) = f.terms().iter().max_by(|a, b| order.compare(&a.0, &b.0)) {
                let right = Poly::term(ring, lead.clone(), Rat::ONE).sub(&f.divide(c)?)?;
                instances.push(Instance {
                    name: format!("r{}", instances.len() + 1).into(),
                    left: lead.clone(),
                    right,
                });
            }
        }
        Rules::new(ring, instances)
    }

    pub fn equations(&self) -> Result<Vec<Poly>> {
        self.instances.iter().map(|instance| instance.left_side().sub(&instance.right)).collect()
    }

    pub fn is_decreasing(&self, order: &Order) -> Result<bool> {
        self.ring.map(|ring| order.check(ring)).transpose()?;
        Ok(self.instances.iter().all(|instance| {
            instance.right.terms().iter().all(|term| order.compare(&term.0, &instance.left).is_lt())
        }))
    }

    /// Shows `visit` the two results of each overlap, until it says to stop.
    fn overlaps(
        &self,
        coprime_too: bool,
        mut visit: impl FnMut(Poly, Poly) -> Result<bool>,
        budget: &Budget,
    ) -> Result<bool> {
        for (index, first) in self.instances.iter().enumerate() {
            for second in &self.instances[index + 1..] {
                budget.check()?;
                let overlap = first.left.lcm(&second.left);
                if (coprime_too || !first.left.is_coprime(&second.left))
                    && !visit(
                        first.apply(&overlap, &Rat::ONE)?,
                        second.apply(&overlap, &Rat::ONE)?,
                    )?
                {
                    return Ok(false);
                }
            }
            // In an exterior algebra, a variable of the left side makes it 0 as well.
            for variable in
                first.left.support().filter(|_| self.ring.is_some_and(Ring::is_exterior))
            {
                if !visit(
                    first.right.times_term(&(Monomial::power(variable, 1), Rat::ONE), false)?,
                    Poly::zero(self.ring),
                )? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Left sides without a common variable are no overlap, unless the ring is exterior.
    pub fn critical_pairs(&self, budget: &Budget) -> Result<Vec<(Poly, Poly)>> {
        let mut pairs = Vec::new();
        let collect = |a, b| {
            pairs.push((a, b));
            limits::check_terms(pairs.len() as u64, "pairs").map(|()| true)
        };
        self.overlaps(self.ring.is_some_and(Ring::is_exterior), collect, budget).map(|_| pairs)
    }

    /// Newman's lemma, which needs the rules to end: each right side is reduced to see that they do.
    pub fn is_confluent(&self, budget: &Budget) -> Result<bool> {
        let ordered = [Order::Lex, Order::Deglex, Order::Grevlex]
            .iter()
            .any(|order| self.is_decreasing(order).unwrap_or(false));
        self.instances
            .iter()
            .filter(|_| !ordered)
            .try_for_each(|instance| self.normal_form(&instance.right, budget).map(drop))?;
        self.overlaps(
            !ordered || self.ring.is_some_and(Ring::is_exterior),
            |a, b| Ok(self.normal_form(&a.sub(&b)?, budget)?.is_zero()),
            budget,
        )
    }

    /// The rules of the reduced Gröbner basis.
    pub fn completed(&self, order: &Order, budget: &Budget) -> Result<Rules> {
        let Some(ring) = self.ring else { return Rules::new(None, Vec::new()) };
        Rules::oriented(
            &PolyIdeal::new(ring, &self.equations()?)?.basis(order, budget)?.polys(),
            order,
        )
    }
}
