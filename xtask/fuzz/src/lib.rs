//! What the fuzz targets check. Each entry point takes any bytes, and panics only if the product is at fault.

mod choices;
pub mod decoding;
pub mod results;
pub mod solver;
pub mod spec;
pub mod words;
