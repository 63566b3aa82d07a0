//! What the criterion suite and the measuring programs share: workloads, a clock and a table.

pub mod report;
pub mod timing;
pub mod workloads;
