#![doc = include_str!("../README.md")]

mod curve;
mod error;
mod expansion;
mod fibres;
mod function;
mod layout;
mod limits;
mod operators;
mod points;
mod product;
mod quotient;
mod roots;
mod semigroup;
mod vector_form;

pub use {gf2m, polyx};

pub use curve::Curve;
pub use error::RingError;
pub use function::Function;
pub use limits::{MAX_POLE_ORDER, MAX_Q};
pub use semigroup::Semigroup;

/// Forms that reuse their memory, for the codes and decoders. Not part of the stable API.
///
/// They trust their callers, and panic on a wrong shape. A function comes in one of three layouts:
///
/// - *rows*: a matrix whose row j holds the coefficients in X of Y^j, padded with zeros;
/// - *graded*: entry w is the coefficient of the monomial of pole order w, and zero at a gap;
/// - *message*: the graded layout without the gaps.
#[doc(hidden)]
pub mod raw {
    pub use crate::fibres::{FibreScratch, Fibres};
    pub use crate::layout::{Transposer, graded_to_message};
    pub use crate::quotient::Divider;
    pub use crate::roots::graded_roots;
}
