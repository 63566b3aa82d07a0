//! Timing in the way that the peers' harnesses do it, so that the two can be compared.

use std::time::{Duration, Instant};

/// A batch lasts at least this long, to make the clock's own cost negligible.
const SHORTEST_BATCH: Duration = Duration::from_millis(5);

/// The median seconds for one call of `work`, over batches that last about `duration` in all.
pub fn median_seconds(duration: Duration, mut work: impl FnMut()) -> f64 {
    let mut batch = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| work());
        start.elapsed()
    };
    let (mut calls, mut batches) = (1, vec![batch(1)]);
    while batches[0] < SHORTEST_BATCH {
        calls *= 2;
        batches[0] = batch(calls);
    }
    while batches.iter().sum::<Duration>() < duration {
        batches.push(batch(calls));
    }
    batches.sort();
    batches[(batches.len() - 1) / 2].as_secs_f64() / f64::from(calls)
}
