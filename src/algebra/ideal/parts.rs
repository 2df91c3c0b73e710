//! Splits generators into groups that share no variable, by union–find on the variables.

use crate::algebra::Monomial;

/// Each group comes with its variables renumbered from 0, in their order. No generator is 1.
pub fn independent_parts(gens: &[Monomial]) -> Vec<Vec<Monomial>> {
    let variables =
        gens.iter().filter_map(Monomial::last_variable).max().map_or(0, |last| last + 1);
    let mut parent: Vec<Option<usize>> = vec![None; variables];
    let root = |parent: &mut [Option<usize>], mut variable: usize| {
        while let Some(above) = parent[variable].filter(|&above| above != variable) {
            parent[variable] = parent[above];
            variable = above;
        }
        parent[variable] = Some(variable);
        variable
    };
    for u in gens {
        let first = u.support().next().map(|variable| root(&mut parent, variable));
        for variable in u.support() {
            let other = root(&mut parent, variable);
            parent[other] = first;
        }
    }
    // For each root, its group and how many variables that has so far.
    let (mut groups, mut count) = (vec![None; variables], 0);
    let mut places = vec![(0, 0); variables];
    for variable in 0..variables {
        if parent[variable].is_some() {
            let group = groups[root(&mut parent, variable)].get_or_insert_with(|| {
                count += 1;
                (count - 1, 0)
            });
            places[variable] = *group;
            group.1 += 1;
        }
    }
    let mut parts = vec![Vec::new(); count];
    for (u, last) in gens.iter().filter_map(|u| Some((u, u.last_variable()?))) {
        parts[places[last].0]
            .push(u.powers().map(|(variable, exponent)| (places[variable].1, exponent)).collect());
    }
    parts
}
