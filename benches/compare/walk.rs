//! The baseline for counting: a bare walk over the down-sets of the Borel poset.
//!
//! A saturated strongly stable ideal of points in four variables is a down-set of the triples
//! i ≤ j ≤ k. Each is visited once, by adding addable triples in order and never going back to one
//! that was passed over (Redelmeier, Counting polyominoes: yet another attack, 1981).

struct Walk {
    /// The upper covers of each triple.
    covers: Vec<Vec<u32>>,
    /// How many of its lower covers are not in the set yet.
    missing: Vec<u8>,
    addable: Vec<u32>,
}

impl Walk {
    fn count(&mut self, from: usize, left: usize) -> u64 {
        let end = self.addable.len();
        if left == 1 {
            return (end - from) as u64;
        }
        let mut total = 0;
        for index in from..end {
            let triple = self.addable[index] as usize;
            for &cover in &self.covers[triple] {
                self.missing[cover as usize] -= 1;
                if self.missing[cover as usize] == 0 {
                    self.addable.push(cover);
                }
            }
            total += self.count(index + 1, left - 1);
            self.covers[triple].iter().for_each(|&cover| self.missing[cover as usize] += 1);
            self.addable.truncate(end);
        }
        total
    }
}

pub fn count(points: usize) -> u64 {
    let side = points + 1;
    let id = |[i, j, k]: [usize; 3]| (i * side + j) * side + k;
    let mut walk = Walk {
        covers: vec![Vec::new(); side.pow(3)],
        missing: vec![0; side.pow(3)],
        addable: vec![0],
    };
    for [i, j, k] in
        (0..points).flat_map(|k| (0..=k).flat_map(move |j| (0..=j).map(move |i| [i, j, k])))
    {
        for cover in [[i + 1, j, k], [i, j + 1, k], [i, j, k + 1]]
            .into_iter()
            .filter(|cover| cover.is_sorted())
        {
            walk.covers[id([i, j, k])].push(id(cover) as u32);
            walk.missing[id(cover)] += 1;
        }
    }
    walk.count(0, points)
}
