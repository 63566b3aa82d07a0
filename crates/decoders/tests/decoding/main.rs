//! The decoders, as a user sees them.

mod allocation;
mod auto;
mod list;
mod power;
mod properties;
mod reed_solomon;
mod refusals;
mod search;
mod unique;
mod vectors;
mod words;
