//! Parallelism, as a value that the caller passes.

use crate::local::{self, Store};
use crate::tuning::{MOST_THREADS, NANOS_PER_THREAD};

/// How many threads an operation may use. Small operations use fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Threads(usize);

impl Threads {
    /// The calling thread alone.
    pub const ONE: Self = Self(1);

    /// Up to `count` threads, the calling one included. The count is taken as at least 1 and at most 1024.
    pub const fn new(count: usize) -> Self {
        Self(match count {
            0 => 1,
            1..=MOST_THREADS => count,
            _ => MOST_THREADS,
        })
    }

    /// The number of threads.
    pub const fn get(self) -> usize {
        self.0
    }

    /// No more threads than a job of this duration repays.
    pub(crate) fn worth(self, nanos: f32) -> Self {
        self.min(Self::new((nanos / NANOS_PER_THREAD) as usize))
    }

    /// Cuts `data` into one chunk a thread, at multiples of `unit` items, and runs
    /// `job(index of the chunk's first unit, chunk)` on each.
    #[doc(hidden)]
    pub fn for_each_chunk<T: Send>(self, data: &mut [T], unit: usize, job: impl Fn(usize, &mut [T]) + Sync) {
        if data.is_empty() {
            return;
        }
        if self.0 == 1 || data.len() <= unit {
            return job(0, data);
        }
        let share = data.len().div_ceil(unit).div_ceil(self.0);
        let (own, others) = data.split_at_mut(share * unit);
        // The new threads' stores wait in this one's between calls, so that their tables and buffers stay warm.
        let mut stores: Vec<Store> = local::with(std::mem::take).unwrap_or_default();
        stores.resize_with(stores.len().max(others.len().div_ceil(share * unit)), Store::default);
        std::thread::scope(|scope| {
            for (index, (chunk, store)) in others.chunks_mut(share * unit).zip(&mut stores).enumerate() {
                let job = &job;
                scope.spawn(move || {
                    local::exchange(store);
                    job((index + 1) * share, chunk);
                    local::exchange(store);
                });
            }
            job(0, own);
        });
        local::with(|kept| *kept = stores);
    }
}

impl Default for Threads {
    fn default() -> Self {
        Self::ONE
    }
}
