#![doc = include_str!("../README.md")]

mod builder;
mod code;
mod core;
mod error;
mod footprint;
mod ideal;
mod information;
mod matrices;
mod points;
mod staircase;

pub use builder::HermitianBuilder;
pub use code::HermitianCode;
pub use error::{HermitianError, MAX_MATRIX_ENTRIES};
pub use gf2m;
pub use hermitian_ring::{MAX_Q, RingError};

#[doc(hidden)]
pub use crate::core::{AnyCore, Core, CoreWork};
#[doc(hidden)]
pub use crate::points::PointList;
