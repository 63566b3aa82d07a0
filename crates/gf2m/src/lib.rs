#![doc = include_str!("../README.md")]

mod arithmetic;
mod backend;
mod counting;
mod elements;
mod error;
mod field;
mod integers;
#[allow(unsafe_code)]
mod kernels;
mod linear;
mod maps;
mod matrix;
mod modulus;
mod roots_of_unity;
#[doc(hidden)]
pub mod rows;
mod slices;
mod systems;
mod view;
mod word;

pub use backend::{Backend, BackendError};
#[cfg(feature = "count-multiplications")]
pub use counting::multiplications;
pub use elements::{Element, Gf4, Gf9, Gf16, Gf25, Gf49, Gf64, Gf256, Gf65536, Gf65537};
pub use error::{FieldError, MatrixError, SymbolError};
pub use field::Field;
pub use integers::prime_power;
#[doc(hidden)]
pub use kernels::Ntt;
pub use matrix::Matrix;
pub use view::{MatMut, MatRef};
pub use word::Word;
/// The crates whose traits appear in this one's API, at the versions that it uses.
pub use {num_traits, rand};
