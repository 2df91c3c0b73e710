//! The homology of a complex on few vertices, by discrete Morse theory on its truth table.
//!
//! For one vertex after another, each face still single is paired with the face that differs from
//! it in that vertex, if that is single too. Such a matching is acyclic (Jonsson, Simplicial
//! Complexes of Graphs, chapter 4). So unless two single faces differ by one in size, they count
//! the reduced homology, over every field. A word holds 64 faces, which are paired at once.

use smallvec::{SmallVec, smallvec};

/// The most vertices of a complex. On more, matchings take long and settle less.
pub const VERTICES: usize = 9;
/// The vertices that vary within a word. The others make its index.
const IN_WORD: usize = 6;
const WORDS: usize = 1 << (VERTICES - IN_WORD);

/// The bits of the faces without each vertex.
const WITHOUT: [u64; IN_WORD] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

type Words = SmallVec<[u64; WORDS]>;

/// The reduced Betti numbers, by the size of the faces: one more than their dimension.
pub type BySize = [u16; VERTICES + 1];

#[inline]
fn pair_along(vertex: usize, single: &mut [u64]) {
    if let Some(without) = WITHOUT.get(vertex) {
        let distance = 1 << vertex;
        for word in single {
            let paired = *word & (*word >> distance) & without;
            *word ^= paired | paired << distance;
        }
    } else {
        let distance = 1 << (vertex - IN_WORD);
        for block in single.chunks_exact_mut(2 * distance) {
            let (without, with) = block.split_at_mut(distance);
            for (smaller, larger) in without.iter_mut().zip(with) {
                let paired = *smaller & *larger;
                *smaller ^= paired;
                *larger ^= paired;
            }
        }
    }
}

/// The homology, if pairing along the vertices in this order shows it. It uses up `faces`.
#[inline]
fn in_order(faces: &mut [u64], order: impl Iterator<Item = usize>) -> Option<BySize> {
    for vertex in order {
        pair_along(vertex, faces);
    }
    let mut counts = BySize::default();
    let mut sizes = 0u32;
    for (index, &word) in faces.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            let size = (index << IN_WORD | rest.trailing_zeros() as usize).count_ones();
            counts[size as usize] += 1;
            sizes |= 1 << size;
            rest &= rest - 1;
        }
    }
    (sizes & sizes >> 1 == 0).then_some(counts)
}

/// The homology, if one of a few orders shows it. Bit f of `faces` says whether the set f is a
/// face, and the number of words is a power of 2.
pub fn homology(faces: &[u64]) -> Option<BySize> {
    let vertices = IN_WORD + faces.len().ilog2() as usize;
    let mut room = [0; WORDS];
    let single = &mut room[..faces.len()];
    (0..vertices).find_map(|start| {
        single.copy_from_slice(faces);
        in_order(single, (0..start).rev().chain((start..vertices).rev()))
    })
}

/// The truth table of the complex with these minimal nonfaces, on the vertices below `vertices`.
pub fn truth_table(nonfaces: impl Iterator<Item = usize>, vertices: usize) -> Words {
    let simplex = WITHOUT.iter().skip(vertices).fold(u64::MAX, |bits, without| bits & without);
    let mut faces: Words = smallvec![simplex; 1 << vertices.saturating_sub(IN_WORD)];
    for nonface in nonfaces {
        let supersets = (0..IN_WORD).fold(u64::MAX, |bits, vertex| {
            if nonface >> vertex & 1 == 1 { bits & !WITHOUT[vertex] } else { bits }
        });
        let high = nonface >> IN_WORD;
        for (index, word) in faces.iter_mut().enumerate() {
            *word &= if index & high == high { !supersets } else { u64::MAX };
        }
    }
    faces
}
