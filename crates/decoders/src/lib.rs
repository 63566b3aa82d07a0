#![doc = include_str!("../README.md")]

mod code;
mod decoded;
mod decoder;
mod engine;
mod error;
mod estimate;
mod family;
mod hermitian;
mod limits;
mod methods;
mod options;
mod pass;
mod planning;
mod reed_solomon;
mod strategy;

pub use {grs_code, onepoint_hermitian};

pub use code::Code;
pub use decoded::{Candidate, Decoded};
pub use decoder::Decoder;
pub use engine::Scratch;
pub use error::{CodeError, DecodeError, DecoderError};
pub use grs_code::{GrsCode, GrsError};
pub use limits::{DEFAULT_MEMORY_LIMIT, MAX_INTERLEAVED_SYMBOLS};
pub use onepoint_hermitian::{HermitianCode, HermitianError};
pub use options::Options;
pub use pade_approx::Algorithm;
pub use planning::Stage;
pub use strategy::Strategy;
