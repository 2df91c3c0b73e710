//! New ideals from ideals with any generators, from maps and from matrices.
