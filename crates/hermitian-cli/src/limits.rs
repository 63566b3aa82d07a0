//! The tool's limits and thresholds. Those of codes and decoders belong to their crates.

use std::time::Duration;

/// The longest line of text. It holds the longest Hermitian word as NumPy saves it several times over.
pub(crate) const LINE_BYTES: usize = 32 << 20;
/// The most lines skipped as a title or header.
pub(crate) const HEADER_LINES: usize = 20;
pub(crate) const THREADS: u32 = 1024;
pub(crate) const SHARDS: u32 = 100_000;
/// The most values in one list or range.
pub(crate) const SWEEP_POINTS: usize = 10_000;
/// The most failed trials that a result lists, so that it fits a line.
pub(crate) const KEPT_FAILURES: u32 = 1_000_000;

/// A batch's words have at most this many symbols together, unless it is one word. It then stays in the cache.
pub(crate) const BATCH_SYMBOLS: usize = 1 << 16;
/// Batches shrink to take about this long, so that slow words are spread over the threads and printed promptly.
pub(crate) const BATCH_TIME: Duration = Duration::from_millis(4);
/// From this length (q = 32) on, one decode can keep several threads busy.
pub(crate) const THREADED_LENGTH: usize = 1 << 15;

pub(crate) const DEFAULT_TRIALS: u64 = 10_000;
/// The trials after which `--failures` alone gives up.
pub(crate) const DEFAULT_TRIALS_FOR_FAILURES: u64 = 1_000_000;
/// The time for a point when neither trials nor time are given.
pub(crate) const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// The most work that killing a simulation loses.
pub(crate) const SAVE_INTERVAL: Duration = Duration::from_secs(1);
/// Interrupts this close together are one: `timeout` signals both the process and its group.
pub(crate) const SIGNAL_ECHO: Duration = Duration::from_millis(50);
