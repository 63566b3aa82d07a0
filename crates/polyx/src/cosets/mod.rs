//! Evaluation and interpolation in two dense steps, on cosets of a multiplicative subgroup.
//!
//! The points with aʳ = c form a coset of the subgroup of order r, and there f(a) = (f mod Xʳ − c)(a).
//! One matrix product reduces f modulo every Xʳ − c, and one r×r product a coset gives its values:
//! D/r + r operations a point for D coefficients. A coefficient is a whole block of words, which the
//! vectors run along, and r = 1 is the plain Vandermonde product.
//!
//! `two_step` is that transform. `evaluator` picks its subgroup for given points, `grid` adds its inverse on whole
//! cosets, and `units` runs it on the whole field.

mod evaluator;
mod grid;
mod order;
mod two_step;
mod units;

pub(crate) use evaluator::Evaluator;
pub(crate) use grid::Grid;
pub use order::coset_order;
pub(crate) use order::{geometric, subgroup_orders};
pub(crate) use two_step::{TwoStep, reduce};
pub(crate) use units::{Partition, Units};
