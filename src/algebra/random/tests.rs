//! Which degrees `ideal` refuses, against a list of all ideals.

use super::ideal;
use crate::algebra::spread::{MonomialSet, Segment, Spread};
use crate::algebra::{Budget, Cause, Field, Ideal, Monomial, Result, Ring, RingKind};
use std::collections::BTreeSet;

/// The numbers of generators in the degrees 1, 2 and 3.
type Profile = [usize; 3];

/// Adds the profiles of all ideals with further generators among the candidates, by ascending degree.
fn collect(candidates: &[&Monomial], profile: Profile, found: &mut BTreeSet<Profile>) {
    found.insert(profile);
    for (place, u) in candidates.iter().enumerate() {
        let rest: Vec<_> =
            candidates[place + 1..].iter().copied().filter(|v| !u.divides(v)).collect();
        let mut longer = profile;
        longer[u.degree() as usize - 1] += 1;
        collect(&rest, longer, found);
    }
}

#[test]
fn exactly_the_degrees_of_no_ideal_are_refused() -> Result<()> {
    let budget = &Budget::new(1);
    for (n, t) in [(1, 0), (2, 0), (3, 0), (4, 1), (5, 1), (5, 2), (6, 2), (7, 3), (8, 3)] {
        let ring = Ring::numbered(Field::Rationals, RingKind::Polynomial, n)?;
        let level = |degree| Segment::all(ring, t, degree)?.list(budget);
        let levels = [level(1)?, level(2)?, level(3)?];
        let mut possible = BTreeSet::new();
        collect(&levels.iter().flatten().collect::<Vec<_>>(), [0; 3], &mut possible);

        let counts = |degree: usize| 0..=levels[degree - 1].len() + 1;
        let pairs = counts(1).flat_map(|a| counts(2).map(move |b| (a, b)));
        for profile in pairs.flat_map(|(a, b)| counts(3).map(move |c| [a, b, c])) {
            let case = format!("{profile:?} for n = {n}, t = {t}");
            let repeated = (1..).zip(profile).flat_map(|(degree, count)| vec![degree; count]);
            let degrees: Vec<u32> = repeated.collect();
            match ideal(ring, degrees.clone(), t, &n.into(), budget) {
                Ok(found) => {
                    let minimal = Ideal::new(ring, found.gens().to_vec(), budget)?;
                    assert!(minimal.gens().iter().map(|u| u.degree() as u32).eq(degrees), "{case}");
                    assert!(found.gens().iter().all(|u| Spread { n, t }.allows(u)), "{case}");
                }
                Err(error) => {
                    assert_eq!(error.0.cause, Cause::Invalid, "{case}");
                    assert!(!possible.contains(&profile), "{case}");
                }
            }
        }
    }
    Ok(())
}
