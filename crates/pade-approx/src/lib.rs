#![doc = include_str!("../README.md")]

mod algorithm;
mod approximant;
mod basis;
mod blocks;
mod error;
mod fraction;
mod hermite_pade;
mod instances;
mod interpolant;
mod interpolator;
mod kernel;
mod options;
mod recurrence;
mod reduction;
mod term;
mod tuning;
mod weights;

pub use {gf2m, polyx};

pub use algorithm::Algorithm;
pub use approximant::{approximant_basis, popov_approximant_basis};
pub use basis::Basis;
pub use error::Error;
pub use fraction::{Fraction, pade, rational_interpolation, rational_reconstruction};
pub use hermite_pade::{HermitePade, Solutions};
pub use interpolant::{Condition, interpolant_basis, popov_interpolant_basis};
#[doc(hidden)]
pub use interpolator::{Factored, Interpolator, Workspace};
pub use kernel::kernel_basis;
pub use options::Options;
pub use recurrence::{shortest_common_recurrence, shortest_recurrence};
pub use reduction::{popov_form, weak_popov_form};
pub use weights::Weights;
