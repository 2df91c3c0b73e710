//! Dense Gaussian elimination over GF(2), with 64 entries to a word.

use super::Echelon;

/// The entries, and then a bit for each absorbed vector that went into them.
pub struct BitRow {
    words: Vec<u64>,
    met: usize,
}

pub struct Bits {
    words: usize,
    /// Each with the place of its first 1.
    rows: Vec<(usize, Vec<u64>)>,
}

fn bit(words: &[u64], place: usize) -> bool {
    words[place / 64] >> (place % 64) & 1 == 1
}

impl Bits {
    pub fn new(length: usize) -> Bits {
        Bits { words: length.div_ceil(64), rows: Vec::new() }
    }
}

impl Echelon for Bits {
    type Vector = Vec<u64>;
    type Pending = BitRow;

    fn vector(&self, residues: &[u32]) -> Vec<u64> {
        residues
            .chunks(64)
            .map(|chunk| chunk.iter().rev().fold(0, |word, &entry| word << 1 | u64::from(entry)))
            .collect()
    }

    fn product(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        a.iter().zip(b).map(|(a, b)| a & b).collect()
    }

    fn start(&self, vector: &Vec<u64>) -> BitRow {
        BitRow { words: [&vector[..], &vec![0; self.words]].concat(), met: 0 }
    }

    fn catch_up(&self, group: &mut [&mut BitRow]) {
        for BitRow { words, met } in group.iter_mut().map(|pending| &mut **pending) {
            let unmet = &self.rows[*met..];
            *met = self.rows.len();
            for (pivot, row) in unmet {
                if bit(words, *pivot) {
                    for (word, other) in words[pivot / 64..].iter_mut().zip(&row[pivot / 64..]) {
                        *word ^= other;
                    }
                }
            }
        }
    }

    fn absorb(&mut self, mut pending: BitRow) -> Option<BitRow> {
        let Some(word) = pending.words[..self.words].iter().position(|&word| word != 0) else {
            return Some(pending);
        };
        let own = self.words + self.rows.len() / 64;
        pending.words[own] |= 1 << (self.rows.len() % 64);
        pending.words.truncate(own + 1);
        self.rows.push((64 * word + pending.words[word].trailing_zeros() as usize, pending.words));
        None
    }

    fn combination(&self, dependent: BitRow) -> Vec<u32> {
        (0..dependent.met).map(|place| bit(&dependent.words[self.words..], place).into()).collect()
    }

    fn work(&self) -> usize {
        self.rows.len() * self.words / 2
    }
}
