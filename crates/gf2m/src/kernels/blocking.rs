//! Cutting a product into pieces that fit in the cache.

use std::ops::Range;

/// Memory for the stack that is aligned for any register.
#[repr(align(64))]
pub(super) struct Buffer<const BYTES: usize>([u8; BYTES]);

/// Cuts `0..len` into runs whose lengths differ by 1 at most. There is always one, since an empty sum is stored too.
#[inline(always)]
pub(super) fn runs(len: usize, longest: usize) -> impl Iterator<Item = Range<usize>> {
    let count = if len <= longest { 1 } else { len.div_ceil(longest) };
    let (shortest, longer) = if count == 1 { (len, 0) } else { (len / count, len % count) };
    let start = move |run: usize| run * shortest + run.min(longer);
    (0..count).map(move |run| start(run)..start(run + 1))
}

/// Asks for a place in the next strip. A strip crosses more rows than the processor follows by itself.
#[inline(always)]
pub(super) fn prefetch(_place: *const u8) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch reads nothing, so any address will do.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(_place.cast());
    }
}
