//! Parallelism, as a value that the caller passes.

use std::panic::resume_unwind;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock};
use std::thread;

use crate::local::{self, Store};
use crate::tuning::{CLOSING_POLLS, MOST_THREADS, NANOS_PER_THREAD};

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

    /// Runs `job(index, count)` on `count` threads at once, and returns the results in order. They are fewer than
    /// asked for if the system refuses some.
    #[doc(hidden)]
    pub fn together<R: Send>(self, job: impl Fn(usize, usize) -> R + Sync) -> Vec<R> {
        // The new threads' stores wait in this one's between calls, so that their tables and buffers stay warm.
        let mut stores: Vec<Store> = local::with(std::mem::take).unwrap_or_default();
        stores.resize_with(stores.len().max(self.0 - 1), Store::default);
        let (count, finished) = (&OnceLock::new(), AtomicUsize::new(0));
        let job = &|index, count| {
            let result = job(index, count);
            finished.fetch_add(1, Relaxed);
            (0..CLOSING_POLLS)
                .take_while(|_| finished.load(Relaxed) < count)
                .for_each(|_| thread::yield_now());
            result
        };
        let results = thread::scope(|scope| {
            let others = (1..self.0).zip(&mut stores).map_while(|(index, store)| {
                let work = move || {
                    local::exchange(store);
                    let result = job(index, *count.wait());
                    local::exchange(store);
                    result
                };
                thread::Builder::new().spawn_scoped(scope, work).ok()
            });
            let others = Vec::from_iter(others);
            let own = job(0, *count.get_or_init(|| others.len() + 1));
            let others =
                others.into_iter().map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
            Vec::from_iter([own].into_iter().chain(others))
        });
        local::with(|kept| *kept = stores);
        results
    }

    /// Runs `job` on each item, in whichever thread is free first.
    #[doc(hidden)]
    pub fn for_each<T>(self, items: impl ExactSizeIterator<Item = T> + Send, job: impl Fn(T) + Sync) {
        let threads = self.min(Self::new(items.len()));
        if threads == Self::ONE {
            return items.for_each(job);
        }
        let items = Mutex::new(items);
        let work: &(dyn Fn(usize, usize) + Sync) =
            &|_, _| std::iter::from_fn(|| items.lock().ok()?.next()).for_each(&job);
        threads.together(work);
    }

    /// Cuts `data` into one chunk a thread, at multiples of `unit` items, and runs
    /// `job(index of the chunk's first unit, chunk)` on each.
    #[doc(hidden)]
    pub fn for_each_chunk<T: Send>(self, data: &mut [T], unit: usize, job: impl Fn(usize, &mut [T]) + Sync) {
        if data.is_empty() {
            return;
        }
        if self.0 == 1 {
            return job(0, data);
        }
        let share = data.len().div_ceil(unit).div_ceil(self.0);
        self.for_each(data.chunks_mut(share * unit).enumerate(), |(index, chunk)| job(index * share, chunk));
    }
}

impl Default for Threads {
    fn default() -> Self {
        Self::ONE
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn jobs_run_at_once_and_return_in_order() {
        let meeting = Barrier::new(3);
        let results = Threads::new(3).together(|index, count| {
            meeting.wait();
            (index, count)
        });
        assert_eq!(results, [(0, 3), (1, 3), (2, 3)]);
    }

    #[test]
    fn each_item_is_taken_once() {
        for (threads, len) in [(1, 5), (2, 0), (3, 2), (3, 50)] {
            let mut visits = vec![0; len];
            Threads::new(threads).for_each(visits.iter_mut(), |visits| *visits += 1);
            assert_eq!(visits, vec![1; len]);
        }
    }
}
