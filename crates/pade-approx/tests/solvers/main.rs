//! Every entry point against the plain checker, on random, degenerate and bad input.

mod approximants;
mod hermite_pade;
mod reduction;
mod samples;
mod scalar;
