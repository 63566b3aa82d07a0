//! Simulation results: their file format, merging, and the forms in which they are shown.

mod channel;
mod counted;
mod estimated;
mod line;
mod lock;
mod merge;
pub mod plot;
mod read;
mod record;
pub mod report;
mod seed;
mod store;

pub(crate) use channel::channel_flags;
pub use counted::Counted;
pub use estimated::Estimated;
pub use merge::merge;
pub(crate) use merge::merge_files;
pub use read::{ResultError, read_records};
pub use record::{Finding, Rate, Record};
pub(crate) use store::Store;
