//! Padé and simultaneous Hermite–Padé approximation over finite fields.

mod algorithm;
mod error;
mod weights;

pub use algorithm::Algorithm;
pub use error::Error;
pub use weights::Weights;
