//! What the criterion suite and the measuring programs share: workloads, a clock and a table.

pub mod report;
pub mod timing;
pub mod workloads;

/// The workspace's README, so that its code runs as a test. It lies outside every crate that is packaged.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
pub struct Readme;
