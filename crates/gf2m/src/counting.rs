//! The count of field multiplications, which exists only with the feature `count-multiplications`.

#[cfg(feature = "count-multiplications")]
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub(crate) const ENABLED: bool = cfg!(feature = "count-multiplications");

#[cfg(feature = "count-multiplications")]
static COUNT: AtomicU64 = AtomicU64::new(0);

/// The multiplications that all threads have asked of all fields so far. Take the difference around the work to count.
///
/// An operation counts what its textbook form needs, whichever kernel runs: a·b·c for a product of a×b and b×c
/// matrices, and 1 for an inverse or a power. With this feature [`Field::lanes`](crate::Field::lanes) is 1, so that
/// callers add no padding to the count.
#[cfg(feature = "count-multiplications")]
pub fn multiplications() -> u64 {
    COUNT.load(Relaxed)
}

#[inline(always)]
pub(crate) fn record(_multiplications: usize) {
    #[cfg(feature = "count-multiplications")]
    COUNT.fetch_add(_multiplications as u64, Relaxed);
}
