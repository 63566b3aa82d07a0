//! Conversions between words and `u32`, in blocks that the compiler turns into vector code.

use crate::word::Word;

const BLOCK: usize = 16;

/// Truncates each symbol, and returns the largest.
#[inline(always)]
pub(super) fn narrow<W: Word>(words: &mut [W], symbols: &[u32]) -> u32 {
    convert(words, symbols, W::truncate);
    let (blocks, rest) = symbols.as_chunks::<BLOCK>();
    let mut largest =
        symbols.last_chunk().copied().unwrap_or_else(|| [rest.iter().fold(0, |a, &b| a.max(b)); BLOCK]);
    for block in blocks {
        largest = std::array::from_fn(|i| largest[i].max(block[i]));
    }
    largest.into_iter().fold(0, u32::max)
}

#[inline(always)]
pub(super) fn widen<W: Word>(symbols: &mut [u32], words: &[W]) {
    convert(symbols, words, W::symbol);
}

/// The last block overlaps its neighbour, which spares a short word a loop over single symbols.
#[inline(always)]
fn convert<A: Copy, B>(target: &mut [B], source: &[A], map: impl Fn(A) -> B + Copy) {
    let (Some(last_target), Some(last_source)) = (target.last_chunk_mut::<BLOCK>(), source.last_chunk())
    else {
        return target.iter_mut().zip(source).for_each(|(target, &source)| *target = map(source));
    };
    *last_target = last_source.map(map);
    for (target, source) in target.as_chunks_mut::<BLOCK>().0.iter_mut().zip(source.as_chunks::<BLOCK>().0) {
        *target = source.map(map);
    }
}
