//! Conversions between words and `u32`, and between bases. On a clean word they are a good part of all the work.

use super::arch::{InstructionSet, Simd, on_instruction_set};
use crate::word::Word;

/// Narrows the symbols, and tells whether all are below `order`. If not, the words are unspecified.
#[inline]
pub(super) fn narrow<W: Word>(set: InstructionSet, words: &mut [W], symbols: &[u32], order: u32) -> bool {
    assert_eq!(words.len(), symbols.len(), "slices differ in length");
    // SAFETY: there is a word of `W::BITS` bits for each symbol.
    unsafe { narrow_to(W::BITS, set, words.as_mut_ptr().cast(), symbols, order) }
}

#[inline]
pub(super) fn widen<W: Word>(set: InstructionSet, symbols: &mut [u32], words: &[W]) {
    assert_eq!(words.len(), symbols.len(), "slices differ in length");
    // SAFETY: there is a word of `W::BITS` bits for each symbol.
    unsafe { widen_from(W::BITS, set, symbols, words.as_ptr().cast()) }
}

/// # Safety
/// `words` must be a slice of words of `bits` bits, one for each symbol, that nothing else uses meanwhile.
unsafe fn narrow_to(bits: u32, set: InstructionSet, words: *mut u8, symbols: &[u32], order: u32) -> bool {
    on_word!(bits, |W| {
        // SAFETY: `W` has `bits` bits, so this is the slice that `words` came from.
        let words = unsafe { std::slice::from_raw_parts_mut(words.cast::<W>(), symbols.len()) };
        on_instruction_set!(set, |simd| narrow_vectors(simd, words, symbols, order), {
            words.iter_mut().zip(symbols).for_each(|(word, &symbol)| *word = Word::truncate(symbol));
            symbols.iter().all(|&symbol| symbol < order)
        })
    })
}

/// # Safety
/// `words` must be a slice of words of `bits` bits, one for each symbol.
unsafe fn widen_from(bits: u32, set: InstructionSet, symbols: &mut [u32], words: *const u8) {
    on_word!(bits, |W| {
        // SAFETY: `W` has `bits` bits, so this is the slice that `words` came from.
        let words = unsafe { std::slice::from_raw_parts(words.cast::<W>(), symbols.len()) };
        on_instruction_set!(set, |simd| widen_vectors(simd, symbols, words), {
            symbols.iter_mut().zip(words).for_each(|(symbol, word)| *symbol = word.symbol());
        });
    });
}

#[inline]
pub(super) fn substitute<W: Word>(set: InstructionSet, words: &mut [W], images: &[[u8; 16]; 2]) {
    // SAFETY: a word is a plain integer, so its bytes may take any values.
    let bytes = unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) };
    substitute_bytes(set, bytes, images);
}

fn substitute_bytes(set: InstructionSet, bytes: &mut [u8], images: &[[u8; 16]; 2]) {
    on_instruction_set!(set, |simd| substitute_vectors(simd, bytes, images), {
        for byte in bytes {
            *byte = images[0][usize::from(*byte % 16)] ^ images[1][usize::from(*byte / 16)];
        }
    });
}

fn substitute_vectors<S: Simd>(s: S, bytes: &mut [u8], images: &[[u8; 16]; 2]) {
    let (start, len) = (bytes.as_mut_ptr(), bytes.len());
    s.vectorize(
        images,
        #[inline(always)]
        // SAFETY: every vector ends at `len` or before.
        move |[low, high]| unsafe {
            let (low, high, part) = (s.splat128(low), s.splat128(high), len.min(S::BYTES));
            // The last vector overlaps its neighbour, so it is read before anything is written.
            let last = s.load(start.add(len - part), part, S::BYTES);
            for at in (0..len - part).step_by(S::BYTES) {
                let [x, y] = s.nibbles(s.load(start.add(at), S::BYTES, S::BYTES));
                s.store(start.add(at), S::BYTES, S::BYTES, s.xor(s.shuffle(low, x), s.shuffle(high, y)));
            }
            let [x, y] = s.nibbles(last);
            s.store(start.add(len - part), part, S::BYTES, s.xor(s.shuffle(low, x), s.shuffle(high, y)));
        },
    );
}

/// Calls `step(first, count)` on runs that cover `len` symbols. The last overlaps its neighbour, if it has one.
#[inline(always)]
fn cover<S: Simd>(len: usize, mut step: impl FnMut(usize, usize)) {
    let lanes = S::BYTES / 4;
    if len < lanes {
        return step(0, len);
    }
    for vector in 0..(len - 1) / lanes {
        step(vector * lanes, lanes);
    }
    step(len - lanes, lanes);
}

fn narrow_vectors<S: Simd, W: Word>(s: S, words: &mut [W], symbols: &[u32], order: u32) -> bool {
    let (to, from, len) = (words.as_mut_ptr(), symbols.as_ptr(), words.len().min(symbols.len()));
    s.vectorize(
        &(),
        #[inline(always)]
        // SAFETY: `cover` stays inside both slices, and `lanes` holds a register.
        move |()| unsafe {
            // The least complement is the complement of the largest symbol.
            let (ones, mut least) = (s.splat32(u32::MAX), s.splat32(u32::MAX));
            cover::<S>(
                len,
                #[inline(always)]
                |first, count| {
                    let vector = s.load(from.add(first).cast(), 4 * count, S::BYTES);
                    least = s.min32(least, s.xor(vector, ones));
                    s.store_narrowed::<W>(to.add(first).cast(), count * size_of::<W>(), 32, vector);
                },
            );
            let mut lanes = [u32::MAX; 16];
            s.store(lanes.as_mut_ptr().cast(), S::BYTES, S::BYTES, least);
            lanes.iter().fold(true, |all, &complement| all & (!complement < order))
        },
    )
}

fn widen_vectors<S: Simd, W: Word>(s: S, symbols: &mut [u32], words: &[W]) {
    let (to, from, len) = (symbols.as_mut_ptr(), words.as_ptr(), words.len().min(symbols.len()));
    s.vectorize(
        &(),
        #[inline(always)]
        move |()| {
            cover::<S>(
                len,
                #[inline(always)]
                // SAFETY: `cover` stays inside both slices.
                |first, count| unsafe {
                    let vector = s.load_widened::<W>(from.add(first).cast(), count * size_of::<W>(), 32);
                    s.store(to.add(first).cast(), 4 * count, S::BYTES, vector);
                },
            );
        },
    );
}
