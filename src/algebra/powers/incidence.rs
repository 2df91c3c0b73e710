//! The spanning vectors of a cone that lie on one of its faces, as a bit set.

use smallvec::{SmallVec, smallvec};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Incidence(SmallVec<[u64; 2]>);

impl Incidence {
    /// These of so many vectors.
    pub fn of(members: impl IntoIterator<Item = usize>, vectors: usize) -> Incidence {
        let mut set = Incidence(smallvec![0; vectors.div_ceil(64)]);
        for member in members {
            set.insert(member);
        }
        set
    }

    pub fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.0.len()).filter(|&member| self.contains(member))
    }

    pub fn common(&self, other: &Incidence) -> Incidence {
        Incidence(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    pub fn is_subset(&self, other: &Incidence) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }
}
