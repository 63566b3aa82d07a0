#![doc = include_str!("../README.md")]

mod code;
mod core;
mod error;
mod footprint;
mod matrices;
mod staircase;

pub use code::HermitianCode;
pub use error::{HermitianError, MAX_MATRIX_ENTRIES};
pub use gf2m;
pub use hermitian_ring::{MAX_Q, RingError};

#[doc(hidden)]
pub use crate::core::{AnyCore, Core, Scratch};
