//! The decoders, as a user sees them.

mod allocation;
mod auto;
mod buffers;
mod explanations;
mod frames;
mod identify;
mod list;
mod power;
mod properties;
mod reed_solomon;
mod refusals;
mod search;
mod soft;
mod specs;
mod unique;
mod vectors;
mod words;
