//! Simplicial complexes.

use super::adapter::{Seq, Size, builtins};
use crate::algebra::complexes::{Complex, Face, Shifting};
use crate::algebra::graphs::Graph;
use crate::algebra::{
    Budget, Error, Field, Ideal, Int, Result, Ring, brief, invalid, limits, require, too_large,
};
use crate::diagnostic::Outcome;
use crate::kinds::Picture;
use crate::notation::commas;
use crate::runtime::{Machine, Value};

builtins![
    complex,
    complex = Complex::of_ideal,
    clique_complex,
    stanley_reisner,
    facet_ideal,
    facets,
    faces,
    num_vertices = Complex::vertices,
    dim,
    f_vector = Complex::f_vector,
    link,
    deletion,
    alexander_dual = Complex::alexander_dual,
    homology = Complex::homology,
    is_cohen_macaulay = Complex::is_cohen_macaulay,
    shelling,
    is_vertex_decomposable = Complex::is_vertex_decomposable,
    exterior_shift,
    symmetric_shift,
    is_shifted = Complex::is_shifted,
    draw = Picture::of_complex,
];

/// From tsi's numbering, which is 1..n.
fn vertex(number: &Int, n: usize) -> Result<u32> {
    let vertex = (number - 1).to::<u32>().filter(|&vertex| (vertex as usize) < n);
    vertex.ok_or_else(|| invalid!("the vertex {} is not in 1..{n}", brief(number)))
}

/// A face is a set, so its vertices can come in any order and repeat.
fn face_of(numbers: &[Int], n: usize) -> Result<Face> {
    let mut face = numbers.iter().map(|number| vertex(number, n)).collect::<Result<Vec<_>>>()?;
    face.sort_unstable();
    face.dedup();
    Ok(Face::from_slice(&face))
}

fn read_face(machine: &mut Machine, numbers: &Seq<Int>, n: usize) -> Outcome<Face> {
    Ok(face_of(&numbers.to_vec(machine)?, n)?)
}

/// In tsi's numbering.
fn numbered(faces: &[Face], budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let entries: usize = faces.iter().map(|face| face.len() + 2).sum();
    budget.reserve(entries as u64, size_of::<usize>() + size_of::<Value>())?;
    let numbers = |face: &Face| face.iter().map(|&vertex| vertex as usize + 1).collect();
    Ok(faces.iter().map(numbers).collect())
}

fn complex(machine: &mut Machine, Size(n): Size, faces: Seq<Seq<Int>>) -> Outcome<Complex> {
    if n > limits::VARIABLES {
        return Err(too_large!("a complex can have at most {} vertices", limits::VARIABLES).into());
    }
    let mut count = 0;
    let faces = faces.map(machine, |machine, numbers| {
        count += 1;
        limits::check_terms(count, "faces")?;
        let numbers = numbers.to_vec(machine)?;
        let within =
            |error: Error| error.within(format_args!("the face [{}]", brief(commas(&numbers))));
        Ok(face_of(&numbers, n).map_err(within)?)
    })?;
    Ok(Complex::new(n, faces, machine.budget)?)
}

fn clique_complex(budget: &Budget, graph: &Graph) -> Result<Complex> {
    budget.reserve(2 * graph.num_edges() as u64, size_of::<u32>())?;
    let around = |vertex: usize| {
        budget.check()?;
        Ok(graph.neighbors(vertex).map(|neighbor| neighbor as u32).collect())
    };
    let neighbors = (0..graph.num_vertices()).map(around).collect::<Result<Vec<_>>>()?;
    Complex::of_cliques(&neighbors, budget)
}

fn stanley_reisner(budget: &Budget, ring: Ring, complex: &Complex) -> Result<Ideal> {
    complex.stanley_reisner(ring, budget)
}

fn facet_ideal(ring: Ring, complex: &Complex) -> Result<Ideal> {
    complex.facet_ideal(ring)
}

fn facets(budget: &Budget, complex: &Complex) -> Result<Vec<Vec<usize>>> {
    numbered(complex.facets(), budget)
}

fn faces(budget: &Budget, complex: &Complex, dimension: Int) -> Result<Vec<Vec<usize>>> {
    match Size::of(&(&dimension + &Int::from(1))) {
        Some(Size(size)) => numbered(&complex.faces(size, budget)?, budget),
        None => Ok(Vec::new()),
    }
}

fn dim(complex: &Complex) -> Result<i64> {
    require!(!complex.is_void(), "the void complex has no faces, and so no dimension");
    Ok(complex.top_size() as i64 - 1)
}

fn link(machine: &mut Machine, complex: &Complex, face: Seq<Int>) -> Outcome<Complex> {
    Ok(complex.link(&read_face(machine, &face, complex.vertices())?))
}

fn deletion(budget: &Budget, complex: &Complex, number: Int) -> Result<Complex> {
    complex.deletion(vertex(&number, complex.vertices())?, budget)
}

fn shelling(budget: &Budget, complex: &Complex) -> Result<Option<Vec<Vec<usize>>>> {
    complex.shelling(budget)?.map(|order| numbered(&order, budget)).transpose()
}

fn exterior_shift(budget: &Budget, complex: &Complex, field: Field, seed: Int) -> Result<Complex> {
    complex.shifted(Shifting::Exterior, field, seed.residue(u32::MAX).into(), budget)
}

fn symmetric_shift(budget: &Budget, complex: &Complex, field: Field, seed: Int) -> Result<Complex> {
    complex.shifted(Shifting::Symmetric, field, seed.residue(u32::MAX).into(), budget)
}
