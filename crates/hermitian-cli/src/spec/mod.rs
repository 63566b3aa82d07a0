//! The small languages of the command line. Those of codes and decoders are the library's.

pub mod values;

pub use decoders::CodeSpec;
use decoders::{SpecError, Strategy};

pub fn parse_decoder(text: &str) -> Result<Strategy, SpecError> {
    text.parse()
}
