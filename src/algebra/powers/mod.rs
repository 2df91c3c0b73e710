//! Symbolic powers, integral closures and normality of monomial ideals. Each is a question about
//! the lattice points of a polyhedron that is closed upwards.

mod closure;
mod covering;
mod incidence;
mod newton;
mod parallelepiped;
mod symbolic;
mod triangulation;
