//! Products by a fast transform of each entry. Every entry is transformed once, however often it is used.

use gf2m::{Field, Word};

use super::job::{Dimensions, Job};
use crate::additive_fft::AdditiveFft;
use crate::buffer::Buffer;
use crate::tuning::Costs;

/// A ring isomorphism from polynomials of `size` coefficients, modulo some fixed one, to as many values.
pub(super) struct Isomorphism<'a, V: Word, Forward, Inverse> {
    pub(super) field: &'a Field<V>,
    pub(super) size: usize,
    pub(super) forward: Forward,
    pub(super) inverse: Inverse,
}

/// A symbol below twice the field's order, reduced into the field.
pub(super) fn narrow<W: Word, V: Word>(word: W, order: u32) -> V {
    V::truncate(word.symbol().min(word.symbol().wrapping_sub(order)))
}

impl<V: Word, Forward: Fn(&mut [V]) + Sync, Inverse: Fn(&mut [V]) + Sync>
    Isomorphism<'_, V, Forward, Inverse>
{
    /// Sets `out` to the coefficients of the product, in the transform's ring, from `first` on.
    pub(super) fn multiply<W: Word, U: Word>(
        &self,
        job: Job<'_, W>,
        out: &mut [U],
        first: usize,
        a: &[W],
        b: &[W],
    ) {
        let (Dimensions { inner, cols, .. }, size) = (job.shape, self.size);
        let [left, right, width] = job.shape.widths();
        let mut scratch = Buffer::new((left + right + width) * size);
        let (factors, products) = scratch.split_at_mut((left + right) * size);
        job.threads.for_each_chunk(factors, size, |start, factors| {
            for (entry, values) in (start..).zip(factors.chunks_exact_mut(size)) {
                match entry.checked_sub(left) {
                    None => self.load(values, a, entry, left),
                    Some(entry) => self.load(values, b, entry, right),
                }
            }
        });

        let values = |entry: usize| &factors[entry * size..][..size];
        job.threads.for_each_chunk(products, size, |start, products| {
            for (entry, sum) in (start..).zip(products.chunks_exact_mut(size)) {
                let (row, column) = (entry / cols * inner, left + entry % cols);
                self.field.mul_into(sum, values(row), values(column));
                for k in 1..inner {
                    self.field.mul_accumulate(sum, values(row + k), values(column + k * cols));
                }
                (self.inverse)(sum);
            }
        });

        if width == 1 {
            return out
                .iter_mut()
                .zip(&products[first..])
                .for_each(|(out, c)| *out = U::truncate(c.symbol()));
        }
        for (entry, coefficients) in products.chunks_exact(size).enumerate() {
            for (block, coefficient) in out.chunks_exact_mut(width).zip(&coefficients[first..]) {
                block[entry] = U::truncate(coefficient.symbol());
            }
        }
    }

    /// Transforms one entry of blocks of `width` words.
    fn load<W: Word>(&self, values: &mut [V], blocks: &[W], entry: usize, width: usize) {
        let order = self.field.order();
        let (coefficients, zeros) = values.split_at_mut(blocks.len() / width);
        if width == 1 {
            coefficients
                .iter_mut()
                .zip(blocks)
                .for_each(|(coefficient, &word)| *coefficient = narrow(word, order));
        } else {
            let blocks = blocks.chunks_exact(width);
            coefficients
                .iter_mut()
                .zip(blocks)
                .for_each(|(coefficient, block)| *coefficient = narrow(block[entry], order));
        }
        zeros.fill(V::ZERO);
        (self.forward)(values);
    }
}

/// The cost of a product, given that of one transform.
pub(super) fn cost(costs: Costs, shape: Dimensions, size: usize, transform: f32) -> f32 {
    let [left, right, width] = shape.widths();
    let moves = if shape == Dimensions::SCALAR { costs.add(size) } else { size as f32 * Costs::MOVE };
    (left + right + width) as f32 * (transform + moves) + (width * shape.inner) as f32 * costs.pointwise(size)
}

/// The product by additive FFTs of a size that it fits in.
pub(super) fn additive<W: Word>(job: Job<'_, W>, size: usize, out: &mut [W], a: &[W], b: &[W]) {
    let fft = AdditiveFft::get(job.field, size);
    let (forward, inverse) = (|data: &mut [W]| fft.forward(data), |data: &mut [W]| fft.inverse(data));
    Isomorphism { field: job.field, size, forward, inverse }.multiply(job, out, 0, a, b);
}
