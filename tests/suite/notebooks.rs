//! The Jupyter kernel, as far as it can be tested without Python.
