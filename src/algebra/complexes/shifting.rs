//! Exterior and symmetric algebraic shifting (Kalai, Algebraic shifting; Herzog and Hibi, Monomial
//! Ideals, chapter 11).
//!
//! The monomials outside the revlex gin are found by linear algebra in the face ring, a degree at a
//! time: of the products of random linear forms, taken from the least on, they are those that do not
//! depend on earlier ones. A product is a word, the ascending list of its forms. Form 0 stands for
//! the last variable, so that the least product is the first word in dictionary order.
//!
//! An unlucky draw can only skip a word that belongs. So the answer is the first in dictionary order
//! of all that were drawn, and it is accepted once enough draws have given it.

use super::large_field::{LargeField, Span};
use super::stars::Stars;
use super::{Complex, Face, has, reserve_faces};
use crate::algebra::{Budget, Field, Int, Result, invalid, require};
use std::cmp::Ordering;

const DRAWS: usize = 16;
/// The sizes of the fields of the draws that agree must multiply to so many binary digits.
const EVIDENCE: u32 = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shifting {
    Exterior,
    Symmetric,
}

/// Ascending, and in a polynomial ring with repeats.
type Word = Face;

/// A way to write a monomial of the face ring as a variable times a monomial of the degree below.
struct Factoring {
    variable: usize,
    cofactor: usize,
    is_negative: bool,
}

/// The face ring in one degree: the factorings of each monomial of its basis.
type Degree = Vec<Vec<Factoring>>;

/// A word outside the gin, with its product in the basis of the face ring.
struct Standard {
    word: Word,
    product: Vec<u32>,
}

fn position(standard: &[Standard], word: &Word) -> Option<usize> {
    standard.binary_search_by(|own| own.word.cmp(word)).ok()
}

fn omitting(word: &Word, place: usize) -> Word {
    let mut rest = word.clone();
    rest.remove(place);
    rest
}

impl Shifting {
    /// The least letter that may follow the word.
    fn next_letter(self, word: &[u32]) -> u32 {
        word.last().map_or(0, |last| last + u32::from(self == Shifting::Exterior))
    }

    /// The degrees from 1 to the size of the largest face.
    fn face_ring(self, complex: &Complex, budget: &Budget) -> Result<Vec<Degree>> {
        let top = complex.top_size();
        reserve_faces(1 << top.min(63), top / 2, budget)?;
        let stars = Stars::of(&complex.facets);
        let mut degrees = Vec::new();
        let mut below = vec![Word::new()];
        for _ in 0..top {
            let mut basis = Vec::new();
            for word in &below {
                budget.check()?;
                let letters = self.next_letter(word)..complex.vertices as u32;
                let longer = letters.map(|letter| word.iter().copied().chain([letter]).collect());
                basis.extend(longer.filter(|longer: &Word| stars.cover(longer)));
                // The products, their echelon form, and the products of the degree below.
                budget.reserve((basis.len() as u64).pow(2), 3 * size_of::<u32>())?;
            }
            degrees.push(basis.iter().map(|word| self.factorings(word, &below)).collect());
            below = basis;
        }
        Ok(degrees)
    }

    fn factorings(self, word: &Word, below: &[Word]) -> Vec<Factoring> {
        let places = (0..word.len()).filter(|&place| place == 0 || word[place - 1] != word[place]);
        let factoring = |place: usize| {
            let rest = omitting(word, place);
            Factoring {
                variable: word[place] as usize,
                cofactor: below.partition_point(|other| *other < rest),
                is_negative: self == Shifting::Exterior && place % 2 == 1,
            }
        };
        places.map(factoring).collect()
    }

    /// The face that a word outside the gin stands for, if any, with the vertices in reverse.
    fn face(self, word: &Word) -> Option<Face> {
        match self {
            Shifting::Exterior => Some(word.clone()),
            Shifting::Symmetric => {
                let steps = (0..word.len() as u32).rev();
                word.iter().zip(steps).map(|(letter, step)| letter.checked_sub(step)).collect()
            }
        }
    }
}

/// One choice of linear forms.
struct Draw<'a> {
    shifting: Shifting,
    field: LargeField,
    forms: Vec<Vec<u32>>,
    /// Whether the gin is known to be strongly stable, which rules out most words unseen.
    is_stable: bool,
    budget: &'a Budget,
}

impl Draw<'_> {
    /// The words outside the gin in each degree, unless the draw is plainly unlucky.
    fn standard_words(&self, ring: &[Degree]) -> Result<Option<Vec<Vec<Word>>>> {
        let mut words = Vec::new();
        let mut standard = vec![Standard { word: Word::new(), product: vec![1] }];
        for degree in ring {
            standard = self.next_degree(&standard, degree)?;
            if standard.len() < degree.len() {
                return Ok(None);
            }
            words.push(standard.iter().map(|own| own.word.clone()).collect());
        }
        Ok(Some(words))
    }

    fn next_degree(&self, below: &[Standard], degree: &Degree) -> Result<Vec<Standard>> {
        let mut span = Span::new(&self.field, degree.len());
        let mut standard = Vec::new();
        for start in below {
            for letter in self.shifting.next_letter(&start.word)..self.forms.len() as u32 {
                if standard.len() == degree.len() {
                    return Ok(standard);
                }
                self.budget.check()?;
                let word: Word = start.word.iter().copied().chain([letter]).collect();
                if !self.may_be_standard(&word, below, &standard) {
                    continue;
                }
                let product = self.times(&self.forms[letter as usize], &start.product, degree);
                if span.grows_by(&product, self.budget)? {
                    standard.push(Standard { word, product });
                }
            }
        }
        Ok(standard)
    }

    /// Its divisors must be, and in a stable ideal also the words that have one letter less by 1.
    fn may_be_standard(&self, word: &Word, below: &[Standard], earlier: &[Standard]) -> bool {
        (0..word.len()).all(|place| {
            if self.is_stable && word[place] > self.shifting.next_letter(&word[..place]) {
                let mut lowered = word.clone();
                lowered[place] -= 1;
                if position(earlier, &lowered).is_none() {
                    return false;
                }
            }
            position(below, &omitting(word, place)).is_some()
        })
    }

    fn times(&self, form: &[u32], element: &[u32], degree: &Degree) -> Vec<u32> {
        let field = &self.field;
        let add = |sum: u32, factoring: &Factoring| {
            let term = field.product(form[factoring.variable], element[factoring.cofactor]);
            let sign = if factoring.is_negative { field.minus_one() } else { 1 };
            field.sum(sum, field.product(sign, term))
        };
        degree.iter().map(|factorings| factorings.iter().fold(0, add)).collect()
    }
}

impl Complex {
    /// Whether a face stays one when a vertex is replaced by a greater one. It is enough to raise a
    /// vertex of a facet by 1.
    pub fn is_shifted(&self, budget: &Budget) -> Result<bool> {
        let stars = Stars::of(&self.facets);
        for facet in &self.facets {
            for (place, &vertex) in facet.iter().enumerate() {
                budget.check()?;
                if vertex as usize + 1 < self.vertices && !has(facet, vertex + 1) {
                    let mut raised = facet.clone();
                    raised[place] += 1;
                    if !stars.cover(&raised) {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// Shifting commutes with taking cones, so only the core is shifted. Its vertices come just
    /// before the apexes, which are the last.
    pub fn shifted(
        &self,
        shifting: Shifting,
        field: Field,
        seed: u64,
        budget: &Budget,
    ) -> Result<Complex> {
        let mut core = self.core();
        if !core.is_shifted(budget)? {
            core = core.shifted_by_gin(shifting, field, seed, budget)?;
        }
        let apexes = (self.vertices - self.apexes().len()) as u32..self.vertices as u32;
        let first = apexes.start - core.vertices as u32;
        let cone =
            |facet: &Face| facet.iter().map(|own| first + own).chain(apexes.clone()).collect();
        Ok(Complex::from_facets(self.vertices, core.facets.iter().map(cone).collect()))
    }

    fn shifted_by_gin(
        &self,
        shifting: Shifting,
        field: Field,
        seed: u64,
        budget: &Budget,
    ) -> Result<Complex> {
        let is_stable = shifting == Shifting::Exterior
            || !matches!(field, Field::Prime(p) if p as usize <= self.top_size());
        let words = self.outside_gin(shifting, field, is_stable, seed, budget)?;
        let last = self.vertices as u32 - 1;
        let reversed = |face: Face| face.iter().rev().map(|vertex| last - vertex).collect();
        let faces = words.iter().flatten().filter_map(|word| shifting.face(word)).map(reversed);
        let faces: Vec<Face> = faces.collect();
        let count = faces.len();
        let shifted = Complex::new(self.vertices, faces, budget)?;
        if !is_stable {
            let f_vector = self.f_vector(budget)?;
            require!(
                shifted.is_shifted(budget)?
                    && shifted.f_vector(budget)? == f_vector
                    && f_vector.into_iter().skip(1).sum::<Int>() == count.into(),
                "over {field} the gin of this complex is not strongly stable, \
                 and gives no shifted complex"
            );
        }
        Ok(shifted)
    }

    fn outside_gin(
        &self,
        shifting: Shifting,
        field: Field,
        is_stable: bool,
        seed: u64,
        budget: &Budget,
    ) -> Result<Vec<Vec<Word>>> {
        let ring = shifting.face_ring(self, budget)?;
        let mut random = fastrand::Rng::with_seed(seed);
        let mut best: Option<Vec<Vec<Word>>> = None;
        let mut evidence = 0;
        for _ in 0..DRAWS {
            let field = LargeField::like(field, &mut random);
            let digits = field.size().ilog2();
            let form = |_| {
                budget.check()?;
                Ok((0..self.vertices).map(|_| field.random(&mut random)).collect())
            };
            let forms = (0..self.vertices).map(form).collect::<Result<_>>()?;
            let draw = Draw { shifting, field, forms, is_stable, budget };
            let Some(words) = draw.standard_words(&ring)? else { continue };
            match best.as_ref().map_or(Ordering::Less, |best| words.cmp(best)) {
                Ordering::Less => evidence = digits,
                Ordering::Equal => evidence += digits,
                Ordering::Greater => continue,
            }
            if evidence >= EVIDENCE {
                return Ok(words);
            }
            best = Some(words);
        }
        Err(invalid!("too few of {DRAWS} random changes of coordinates agree")
            .hint("use another `seed`"))
    }
}
