//! Splits generators into groups that share no variable, by union–find on the variables.

use crate::algebra::Monomial;

/// The classes of variables that generators link, as trees.
struct Classes {
    /// A root is its own parent, and a variable that no generator has is without one.
    parent: Vec<Option<usize>>,
}

impl Classes {
    fn of(gens: &[Monomial], variables: usize) -> Classes {
        let mut classes = Classes { parent: vec![None; variables] };
        for u in gens {
            let first = u.support().next().map(|variable| classes.root(variable));
            for variable in u.support() {
                let other = classes.root(variable);
                classes.parent[other] = first;
            }
        }
        classes
    }

    /// Shortens the path on its way up.
    fn root(&mut self, mut variable: usize) -> usize {
        while let Some(above) = self.parent[variable]
            && above != variable
        {
            self.parent[variable] = self.parent[above];
            variable = above;
        }
        self.parent[variable] = Some(variable);
        variable
    }
}

/// A variable's group, and its number there.
#[derive(Clone, Copy, Default)]
struct Place {
    group: usize,
    number: usize,
}

/// Each group comes with its variables renumbered from 0, in their order. No generator is 1.
pub fn independent_parts(gens: &[Monomial]) -> Vec<Vec<Monomial>> {
    let variables =
        gens.iter().filter_map(Monomial::last_variable).max().map_or(0, |last| last + 1);
    let mut classes = Classes::of(gens, variables);
    let mut parts = Vec::new();
    let mut places = vec![Place::default(); variables];
    // For each root, the place that the next variable of its class takes.
    let mut next_places = vec![None; variables];
    for (variable, place) in places.iter_mut().enumerate() {
        if classes.parent[variable].is_none() {
            continue;
        }
        let next = next_places[classes.root(variable)]
            .get_or_insert(Place { group: parts.len(), number: 0 });
        if next.number == 0 {
            parts.push(Vec::new());
        }
        *place = *next;
        next.number += 1;
    }
    for u in gens {
        let Some(last) = u.last_variable() else { continue };
        let renumbered = u.powers().map(|(variable, exponent)| (places[variable].number, exponent));
        parts[places[last].group].push(renumbered.collect());
    }
    parts
}
