#![doc = include_str!("../README.md")]

mod basis;
mod builder;
mod code;
mod conventions;
mod core;
mod description;
mod error;
mod geometric;
mod limits;
mod presets;

pub use builder::{CyclicBuilder, EvaluationBuilder};
pub use code::GrsCode;
pub use conventions::{Conventions, GeneratorRoots, SymbolOrder};
pub use error::GrsError;
pub use gf2m;
pub use limits::{MAX_LENGTH, MAX_MATRIX_ENTRIES};

#[doc(hidden)]
pub use crate::core::{AnyCore, Core};
