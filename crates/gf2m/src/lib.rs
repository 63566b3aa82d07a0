//! Finite fields chosen at run time, with vector kernels and dense matrices.
