//! Simulation results: their file format, merging, and the forms in which they are shown.

mod line;
mod merge;
pub(crate) mod plot;
mod read;
mod record;
pub(crate) mod report;
mod store;

pub use merge::merge;
pub(crate) use merge::merge_files;
pub use read::{ResultError, read_records};
pub use record::Record;
pub(crate) use record::channel_flags;
pub(crate) use store::Store;
