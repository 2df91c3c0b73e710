//! From a graph to its edge ideal, and back.

use super::Graph;
use super::vertex_set::WORD;
use crate::algebra::monomial::reserve_monomials;
use crate::algebra::{
    Budget, Field, Ideal, Monomial, Result, Ring, RingKind, brief, invalid, require,
};
use std::sync::OnceLock;

impl Graph {
    /// The graph whose edge ideal this is, with a vertex for each variable of the ring.
    pub fn of_ideal(ideal: &Ideal, budget: &Budget) -> Result<Graph> {
        for u in ideal.gens() {
            budget.check()?;
            require!(
                u.degree() == 2 && u.is_squarefree(),
                "the generator {} is no edge: it is not a product of two different variables",
                u.shown(ideal.ring())
            );
        }
        let edge = |u: &Monomial| (u.factors()[0].variable(), u.factors()[1].variable());
        Graph::new(ideal.ring().variables(), ideal.gens().iter().map(edge))
    }

    /// The ring over QQ with so many variables for each vertex.
    pub fn default_ring(&self, per_vertex: usize) -> Result<Ring> {
        // Looking a ring up takes a lock, for which the threads of a search would queue.
        static SMALL: [OnceLock<Ring>; WORD + 1] = [const { OnceLock::new() }; WORD + 1];
        let variables = self.vertices.saturating_mul(per_vertex);
        if variables == 0 {
            return Err(invalid!("a graph with no vertex has no ring of its own")
                .hint("give a ring as the first argument"));
        }
        let make = || Ring::numbered(Field::Rationals, RingKind::Polynomial, variables);
        let Some(known) = SMALL.get(variables) else { return make() };
        match known.get() {
            Some(&ring) => Ok(ring),
            None => make().map(|ring| *known.get_or_init(|| ring)),
        }
    }

    pub fn edge_ideal(&self, ring: Ring, budget: &Budget) -> Result<Ideal> {
        require!(
            ring.variables() >= self.vertices,
            "the ring {} is too small: it needs a variable for each of the {} vertices",
            brief(ring),
            self.vertices
        );
        let count = self.num_edges();
        reserve_monomials(count as u64, "generators", budget)?;
        let mut gens = Vec::with_capacity(count);
        for (u, v) in self.edges() {
            budget.check()?;
            gens.push(Monomial::squarefree([u, v]));
        }
        // The dictionary order of the edges is the listing order of their monomials.
        Ok(Ideal::from_minimal(ring, gens))
    }
}
