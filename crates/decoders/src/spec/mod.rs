//! The specs that name codes and decoders, such as `hermitian:q=4,m=15` and `power:s=2,l=4`.

mod code;
mod error;
mod grammar;
mod list;
mod spelling;
mod strategy;

pub use code::CodeSpec;
pub use error::SpecError;
