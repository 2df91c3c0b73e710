//! Mathematical objects as text, LaTeX, Macaulay2, Singular, JSON and SVG.

pub mod betti;
