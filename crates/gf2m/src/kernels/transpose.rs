//! Matrix transposition.
//!
//! Interleaving row i with row i + N/2, log₂ N times over, transposes an N×N block. x86-64 always has the 16-byte
//! instructions for it, so nothing is detected.

use super::raw::Rows;
use crate::view::{MatMut, MatRef};
use crate::word::Word;

/// Bands of this many rows or columns keep the lines that run across them in the cache.
const BAND: usize = 64;

#[inline]
pub(crate) fn transpose<W: Word>(target: MatMut<'_, W>, source: MatRef<'_, W>) {
    let (rows, cols) = (source.rows(), source.cols());
    assert_eq!((target.rows(), target.cols()), (cols, rows), "shapes are not transposed");
    let job = Transposition { target: Rows::of_mut(target), source: Rows::of(source), rows, cols };
    // SAFETY: the views have these shapes, and hold words of this width.
    unsafe { job.run(W::BITS) }
}

/// To run it, `source` must be readable for `rows` × `cols` words, and `target` writable for `cols` × `rows`.
#[derive(Clone, Copy)]
struct Transposition<'a> {
    target: Rows<'a>,
    source: Rows<'a>,
    rows: usize,
    cols: usize,
}

impl Transposition<'_> {
    unsafe fn run(&self, word_bits: u32) {
        // SAFETY: each arm names the word of `word_bits` bits, and a block that fits in the matrix and a register.
        unsafe {
            match (word_bits, self.rows.min(self.cols)) {
                #[cfg(target_arch = "x86_64")]
                (8, 16..) => sse2::blocks::<u8, 16>(*self),
                #[cfg(target_arch = "x86_64")]
                (8, 8..) => sse2::blocks::<u8, 8>(*self),
                #[cfg(target_arch = "x86_64")]
                (16, 8..) => sse2::blocks::<u16, 8>(*self),
                #[cfg(target_arch = "x86_64")]
                (_, 4..) => on_word!(word_bits, |W| sse2::blocks::<W, 4>(*self)),
                _ => on_word!(word_bits, |W| self.entries::<W>()),
            }
        }
    }

    unsafe fn entries<W: Word>(self) {
        for top in (0..self.rows).step_by(BAND) {
            for j in 0..self.cols {
                for i in top..self.rows.min(top + BAND) {
                    // SAFETY: i is below `rows`, and j below `cols`.
                    unsafe {
                        *self.target.row(j).cast::<W>().add(i) = *self.source.row(i).cast::<W>().add(j)
                    };
                }
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod sse2 {
    use std::arch::x86_64::*;

    use super::{BAND, Transposition, Word};

    /// Covers the matrix with N×N blocks. The last ones overlap their neighbours.
    ///
    /// # Safety
    /// See [`Transposition`]. Neither side may be below N, and N words must fit in 16 bytes.
    pub(super) unsafe fn blocks<W: Word, const N: usize>(job: Transposition<'_>) {
        let Transposition { target, source, rows, cols } = job;
        let (Some(target), Some(source)) = (target.consecutive(), source.consecutive()) else {
            unreachable!()
        };
        // One flat loop: for a narrow matrix, nested ones would spend their time starting.
        let (mut band, mut top, mut left) = (0, 0, 0);
        while band < cols {
            let (i, j, word) = (top.min(rows - N), left.min(cols - N), size_of::<W>());
            let (from, to) = (source.row(i).wrapping_add(j * word), target.row(j).wrapping_add(i * word));
            // SAFETY: the block lies in both matrices.
            unsafe { block::<W, N>((to, target.stride()), (from, source.stride())) };
            left += N;
            if left >= cols.min(band + BAND) {
                (band, top) = if top + N < rows { (band, top + N) } else { (band + BAND, 0) };
                left = band;
            }
        }
    }

    /// # Safety
    /// Each pointer, with its stride, must cover N × N words, and N words must fit in 16 bytes.
    #[inline(always)]
    unsafe fn block<W: Word, const N: usize>(
        (mut to, down): (*mut u8, usize),
        (mut from, across): (*mut u8, usize),
    ) {
        let bytes = N * size_of::<W>();
        // SAFETY: SSE2 is part of x86-64, and each row has `bytes` bytes.
        unsafe {
            let mut block = [_mm_setzero_si128(); N];
            for register in &mut block {
                *register = match bytes {
                    16 => _mm_loadu_si128(from.cast()),
                    8 => _mm_loadu_si64(from),
                    _ => _mm_loadu_si32(from),
                };
                from = from.wrapping_add(across);
            }
            for _ in 0..N.ilog2() {
                block = interleave::<W, N>(block);
            }
            for register in block {
                std::ptr::copy_nonoverlapping((&raw const register).cast(), to, bytes);
                to = to.wrapping_add(down);
            }
        }
    }

    #[inline(always)]
    fn interleave<W: Word, const N: usize>(block: [__m128i; N]) -> [__m128i; N] {
        let mut next = block;
        for i in 0..N / 2 {
            let (a, b) = (block[i], block[i + N / 2]);
            // SAFETY: SSE2 is part of x86-64.
            unsafe {
                let (low, high) = match W::BITS {
                    8 => (_mm_unpacklo_epi8(a, b), _mm_unpackhi_epi8(a, b)),
                    16 => (_mm_unpacklo_epi16(a, b), _mm_unpackhi_epi16(a, b)),
                    _ => (_mm_unpacklo_epi32(a, b), _mm_unpackhi_epi32(a, b)),
                };
                next[2 * i] = low;
                next[2 * i + 1] = match N * size_of::<W>() {
                    16 => high,
                    8 => _mm_srli_si128::<8>(low),
                    _ => _mm_srli_si128::<4>(low),
                };
            }
        }
        next
    }
}
