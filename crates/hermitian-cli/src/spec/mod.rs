//! The small languages of the command line: codes, decoders and lists of values.

mod code;
mod decoder;
mod grammar;
pub mod values;

pub use code::CodeSpec;
pub use decoder::parse_decoder;
pub use grammar::SpecError;
