//! What the criterion suite and the measuring programs share: workloads, a clock, tables and figures.

pub mod figure;
pub mod report;
pub mod timing;
pub mod workloads;

/// The workspace's README, so that its code runs as a test. It lies outside every crate that is packaged.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
pub struct Readme;

/// The tutorial, for the same reason.
#[cfg(doctest)]
#[doc = include_str!("../../docs/tutorial.md")]
pub struct Tutorial;
