//! Where two words differ. x86-64 always has the 16-byte instructions for it, so nothing is detected.

use crate::word::Word;

/// Bit i says whether two slices of at most 64 words differ at i.
///
/// # Panics
/// If the slices are longer, or differ in length.
#[inline(always)]
pub fn difference_mask<W: Word>(a: &[W], b: &[W]) -> u64 {
    assert!(a.len() == b.len() && a.len() <= 64, "the words have no mask");
    let (Some(last), Some(other)) = (a.last_chunk(), b.last_chunk()) else { return plain(a, b) };
    // The last chunk overlaps its neighbour, in place of a scalar tail.
    let (whole, mut mask) = ((a.as_chunks().0, b.as_chunks().0), sixteen(last, other) << (a.len() - 16));
    for i in 0..3 {
        if let (Some(a), Some(b)) = (whole.0.get(i), whole.1.get(i)) {
            mask |= sixteen(a, b) << (16 * i);
        }
    }
    mask
}

#[inline]
fn plain<W: Word>(a: &[W], b: &[W]) -> u64 {
    a.iter().zip(b).enumerate().fold(0, |mask, (i, (a, b))| mask | u64::from(a != b) << i)
}

#[cfg(not(target_arch = "x86_64"))]
#[inline]
fn sixteen<W: Word>(a: &[W; 16], b: &[W; 16]) -> u64 {
    plain(a, b)
}

#[cfg(target_arch = "x86_64")]
#[inline]
fn sixteen<W: Word>(a: &[W; 16], b: &[W; 16]) -> u64 {
    use std::arch::x86_64::*;
    // SAFETY: SSE2 is part of x86-64, and each array holds one register for each byte of a word.
    unsafe {
        let load = |words: &[W; 16], i: usize| _mm_loadu_si128(words.as_ptr().cast::<__m128i>().add(i));
        let same16 = |i: usize| match W::BITS {
            16 => _mm_cmpeq_epi16(load(a, i), load(b, i)),
            _ => _mm_packs_epi32(
                _mm_cmpeq_epi32(load(a, 2 * i), load(b, 2 * i)),
                _mm_cmpeq_epi32(load(a, 2 * i + 1), load(b, 2 * i + 1)),
            ),
        };
        let same = match W::BITS {
            8 => _mm_cmpeq_epi8(load(a, 0), load(b, 0)),
            _ => _mm_packs_epi16(same16(0), same16(1)),
        };
        u64::from(!_mm_movemask_epi8(same) as u16)
    }
}
