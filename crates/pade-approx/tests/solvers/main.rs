//! Every entry point against the plain checker, on random, degenerate and bad input.

mod approximants;
mod check;
mod hermite_pade;
mod interpolants;
mod kernels;
mod reduction;
mod samples;
mod scalar;
