#![doc = include_str!("../README.md")]
// What is public here serves the binary, the Python package, the tests and the fuzz targets. It is no API, and may change.
#![allow(missing_debug_implementations, clippy::missing_errors_doc)]

mod args;
mod bytes;
mod commands;
#[doc(hidden)]
pub mod embedded;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod input;
mod limits;
mod message;
mod pipeline;
#[doc(hidden)]
pub mod results;
#[doc(hidden)]
pub mod values;

#[doc(hidden)]
pub use commands::main;
