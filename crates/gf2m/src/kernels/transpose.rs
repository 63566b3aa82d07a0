//! Matrix transposition.
//!
//! Interleaving row i with row i + N/2, log₂ N times over, transposes an N×N block. x86-64 always has the 16-byte
//! instructions for it, so nothing is detected.

use crate::view::{MatMut, MatRef};
use crate::word::Word;

#[inline]
pub(crate) fn transpose<W: Word>(mut target: MatMut<'_, W>, source: MatRef<'_, W>) {
    assert_eq!((target.rows(), target.cols()), (source.cols(), source.rows()), "shapes are not transposed");
    #[cfg(target_arch = "x86_64")]
    if sse2::transpose(target.reborrow(), source) {
        return;
    }
    // Bands of rows keep the lines that a column touches in the cache.
    const BAND: usize = 64;
    let (data, stride) = source.parts();
    for top in (0..source.rows()).step_by(BAND) {
        let bottom = source.rows().min(top + BAND);
        for j in 0..source.cols() {
            for (i, entry) in (top..bottom).zip(&mut target.row_mut(j)[top..bottom]) {
                *entry = data[i * stride + j];
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod sse2 {
    use std::arch::x86_64::*;

    use super::super::raw::Rows;
    use super::{MatMut, MatRef, Word};

    /// Returns `false`, having done nothing, if the matrix is smaller than every block.
    #[inline]
    pub(super) fn transpose<W: Word>(target: MatMut<'_, W>, source: MatRef<'_, W>) -> bool {
        match (W::BITS, source.rows().min(source.cols())) {
            (8, 16..) => blocks::<W, 16>(target, source),
            (8 | 16, 8..) => blocks::<W, 8>(target, source),
            (_, 4..) => blocks::<W, 4>(target, source),
            _ => return false,
        }
        true
    }

    /// Covers the matrix with N×N blocks. The last ones overlap their neighbours.
    fn blocks<W: Word, const N: usize>(target: MatMut<'_, W>, source: MatRef<'_, W>) {
        let (rows, cols) = (source.rows(), source.cols());
        let (target, source) = (Rows::of_mut(target), Rows::of(source));
        let (word, bytes) = (size_of::<W>(), N * size_of::<W>());
        assert!(bytes <= 16 && N <= rows.min(cols));
        for top in (0..rows).step_by(N).map(|top| top.min(rows - N)) {
            for left in (0..cols).step_by(N).map(|left| left.min(cols - N)) {
                // SAFETY: SSE2 is part of x86-64, the block lies in both matrices, and a register holds `bytes`.
                unsafe {
                    let mut block = [_mm_setzero_si128(); N];
                    for (i, register) in block.iter_mut().enumerate() {
                        let from = source.row(top + i).add(left * word);
                        *register = match bytes {
                            16 => _mm_loadu_si128(from.cast()),
                            8 => _mm_loadu_si64(from),
                            _ => _mm_loadu_si32(from),
                        };
                    }
                    for _ in 0..N.ilog2() {
                        block = interleave::<W, N>(block);
                    }
                    for (j, &register) in block.iter().enumerate() {
                        let to = target.row(left + j).add(top * word);
                        std::ptr::copy_nonoverlapping((&raw const register).cast(), to, bytes);
                    }
                }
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
