//! Free resolutions and Betti tables of homogeneous ideals of a polynomial ring.
