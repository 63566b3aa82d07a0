#![doc = include_str!("../README.md")]

mod additive_fft;
mod buffer;
mod chirp;
mod cosets;
mod error;
mod euclid;
mod instances;
mod local;
mod matrix;
mod multipoint;
mod point_set;
mod poly;
mod product;
mod series;
pub mod slices;
#[cfg(test)]
mod testing;
mod threads;
mod tree;
mod tuning;
mod vandermonde;
mod whole_field;

#[doc(hidden)]
pub use cosets::coset_order;
pub use error::Error;
pub use gf2m;
pub use local::release_memory;
pub use matrix::PolyMatrix;
pub use point_set::PointSet;
pub use poly::Poly;
pub use threads::Threads;
