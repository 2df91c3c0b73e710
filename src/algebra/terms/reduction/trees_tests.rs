use super::*;
use fastrand::Rng;

/// Rows over a flat tuple, which test about a third of its fields.
fn random_rows(random: &mut Rng, count: u32, width: u32, keys: &[u32]) -> Vec<Row> {
    let mut registers = Registers::default();
    let mut row = |id| {
        let mut tests = Vec::new();
        for field in 0..width {
            if random.u8(..3) == 0 {
                let key = keys[random.usize(..keys.len())];
                tests.push(registers.test(Position { parent: 0, field }, key));
            }
        }
        Row { id, tests, is_final: false }
    };
    (0..count).map(&mut row).collect()
}

/// The rows that the tree offers, and the number of fields that it looked at.
fn offered(forest: &Forest, mut branch: Branch, value: &[u32]) -> (Vec<u32>, usize) {
    let (mut rows, mut looks) = (Vec::new(), 0);
    loop {
        branch = match forest.at(branch) {
            Decision::NoMatch | Decision::Certain { .. } => return (rows, looks),
            Decision::Candidate { row, otherwise } => {
                rows.push(*row);
                *otherwise
            }
            Decision::Switch { position, cases, .. } => {
                looks += 1;
                cases.branch(value[position.field as usize])
            }
        };
    }
}

#[test]
fn a_tree_offers_the_rows_that_fit_whatever_its_allowance() {
    let (mut random, keys) = (Rng::with_seed(1), [3, 4, 1000]);
    for allowance in [0, 30, 300, usize::MAX].repeat(50) {
        let rows = random_rows(&mut random, 10, 5, &keys);
        let mut forest = Forest::default();
        let root = forest.plant_within(rows.clone(), allowance);
        for _ in 0..30 {
            let value: Vec<u32> = (0..5).map(|_| [0, 3, 4, 1000][random.usize(..4)]).collect();
            let passes = |test: &Test| value[test.position.field as usize] == test.key;
            let fitting = rows.iter().filter(|row| row.tests.iter().all(passes));
            let (found, looks) = offered(&forest, root, &value);
            assert_eq!(found, fitting.map(|row| row.id).collect::<Vec<_>>());
            assert!(allowance < usize::MAX || looks <= 5);
        }
    }
}

#[test]
fn a_tree_that_would_be_exponential_stays_small() {
    let mut forest = Forest::default();
    forest.plant(random_rows(&mut Rng::with_seed(2), 60, 60, &[0, 1]));
    assert!(forest.0.len() < 400_000, "{} decisions", forest.0.len());
}
