#![doc = include_str!("../README.md")]

mod attempt;
mod code;
mod decoded;
mod decoder;
mod engine;
mod error;
mod estimate;
mod family;
mod hermitian;
mod identify;
mod inspection;
mod intake;
mod limits;
mod methods;
#[doc(hidden)]
pub mod notation;
mod options;
mod pass;
mod planning;
mod reed_solomon;
mod scratch;
mod soft;
mod spec;
mod strategy;
mod symbols;

pub use {grs_code, hermitian_ring, onepoint_hermitian, polyx};

pub use attempt::{Attempt, Attempts, Outcome};
pub use code::Code;
pub use decoded::{Candidate, Decoded};
pub use decoder::Decoder;
pub use error::{CodeError, DecodeError, DecoderError};
pub use grs_code::{GrsCode, GrsError};
pub use identify::{Fit, IdentifyError, identify};
pub use inspection::{Inspection, RingElement};
pub use limits::{DEFAULT_MEMORY_LIMIT, MAX_INTERLEAVED_SYMBOLS, MAX_SOFT_PATTERNS, MAX_SOFT_VALUES};
pub use onepoint_hermitian::{HermitianCode, HermitianError};
pub use options::Options;
pub use pade_approx::Algorithm;
pub use planning::Stage;
pub use scratch::Scratch;
pub use soft::{Multiplicity, Soft};
pub use spec::{CodeSpec, SpecError};
pub use strategy::Strategy;
