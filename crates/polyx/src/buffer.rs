//! Temporary buffers, aligned for vector code and recycled within a thread.

use std::ops::{Deref, DerefMut, Range};

use gf2m::Word;

use crate::local;
use crate::tuning::{CACHE_LINE, POOLED_BYTES};

/// Idle buffers. Borrowers nest, so a stack hands each the buffer that it had last time.
#[derive(Default)]
struct Pool<W> {
    buffers: Vec<Vec<W>>,
    words: usize,
}

/// A buffer that returns to its thread's pool when dropped.
pub(crate) struct Buffer<W: Word> {
    buffer: Vec<W>,
    window: Range<usize>,
}

impl<W: Word> Buffer<W> {
    /// `len` words of arbitrary content, which need not lie in any field.
    pub(crate) fn new(len: usize) -> Self {
        let take = |pool: &mut Pool<W>| pool.buffers.pop().inspect(|buffer| pool.words -= buffer.len());
        let mut buffer = local::with(take).flatten().unwrap_or_default();
        let needed = len + CACHE_LINE / size_of::<W>();
        if buffer.len() < needed {
            buffer = vec![W::ZERO; needed];
        }
        let start = buffer.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<W>();
        Self { buffer, window: start..start + len }
    }

    /// `words`, followed by zeros up to `len`.
    pub(crate) fn padded(words: &[W], len: usize) -> Self {
        let mut scratch = Self::new(len);
        copy_padded(&mut scratch, words);
        scratch
    }
}

/// Copies `words` to the start of `out`, and zeroes the rest.
pub(crate) fn copy_padded<W: Word>(out: &mut [W], words: &[W]) {
    let (head, tail) = out.split_at_mut(words.len());
    head.copy_from_slice(words);
    tail.fill(W::ZERO);
}

impl<W: Word> Drop for Buffer<W> {
    fn drop(&mut self) {
        let buffer = std::mem::take(&mut self.buffer);
        local::with(|pool: &mut Pool<W>| {
            if (pool.words + buffer.len()) * size_of::<W>() <= POOLED_BYTES {
                pool.words += buffer.len();
                pool.buffers.push(buffer);
            }
        });
    }
}

impl<W: Word> Deref for Buffer<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        &self.buffer[self.window.clone()]
    }
}

impl<W: Word> DerefMut for Buffer<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.buffer[self.window.clone()]
    }
}
