//! Products modulo Xⁿ − 1 over a prime field, by number-theoretic transforms.
//!
//! A field without a root of unity of order n lifts its coefficients to integers. The product is found
//! modulo enough primes that have one, and recovered by Garner's form of the Chinese remainder theorem.

use gf2m::{Field, MatMut, MatRef, Ntt, Word};

use super::entrywise::{self, Isomorphism, narrow};
use super::job::{Dimensions, Job, prime_field};
use crate::buffer::Buffer;
use crate::local;
use crate::tuning::Costs;

/// Rising primes between 2³⁰ and 2³¹ that are 1 modulo [`MAX_LIFTED_SIZE`].
const LIFTING_PRIMES: [u32; 3] = [1_811_939_329, 2_013_265_921, 2_113_929_217];
const MAX_LIFTED_SIZE: usize = 1 << 25;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cyclic {
    /// The n of Xⁿ − 1: a power of two that neither factor's length exceeds.
    pub(super) size: usize,
    /// How many lifting primes are needed; none if the field has the roots of unity itself.
    pub(super) primes: usize,
    /// Whether to transform whole blocks, which suits large ones, or each entry by itself.
    pub(super) blockwise: bool,
}

impl Cyclic {
    /// The cheaper layout and its cost, if the field allows this size. No coefficient of an entry's
    /// product is a sum of more than `terms` products.
    pub(super) fn plan<W: Word>(
        field: &Field<W>,
        shape: Dimensions,
        size: usize,
        terms: usize,
    ) -> Option<(Self, f32)> {
        if field.degree() > 1 || size < 2 {
            return None;
        }
        let largest = u128::from(field.order() - 1);
        let (primes, costs) = if largest.is_multiple_of(size as u128) {
            (0, Costs::of(&prime_field::<W, u32>(field, field.order())))
        } else if size <= MAX_LIFTED_SIZE {
            let bound = largest * largest * terms as u128 * shape.inner as u128;
            let range =
                |count: usize| LIFTING_PRIMES[..count].iter().map(|&p| u128::from(p)).product::<u128>();
            let primes = (1..=LIFTING_PRIMES.len()).find(|&count| bound < range(count))?;
            (primes, Costs::of(&prime_field::<W, u32>(field, LIFTING_PRIMES[0])))
        } else {
            return None;
        };
        let widths = shape.widths();
        let by_entry = entrywise::cost(costs, shape, size, costs.ntt(size, 1));
        let transform = |width: usize| {
            costs.ntt(size, width.next_multiple_of(Ntt::BLOCK)) + size as f32 * costs.add(width) / 2.0
        };
        let by_block = size as f32 * costs.matmul(shape.rows, shape.inner, shape.cols)
            + widths.map(transform).iter().sum::<f32>();
        let recovery = (primes * size * widths[2]) as f32 * Costs::SCALAR;
        let nanos = primes.max(1) as f32 * (by_entry.min(by_block) + Costs::PRODUCT_CALL) + recovery;
        Some((Self { size, primes, blockwise: by_block < by_entry }, nanos))
    }

    /// Sets `out` to the coefficients of the product modulo Xⁿ − 1, from `first` on.
    pub(super) fn run<W: Word>(self, job: Job<'_, W>, out: &mut [W], first: usize, a: &[W], b: &[W]) {
        if self.primes == 0 {
            return self.modulo(&prime_field(job.field, job.field.order()), job, out, first, a, b);
        }
        // The integer product is Σ digitᵢ·p₀⋯pᵢ₋₁.
        let (len, order) = (out.len(), u64::from(job.field.order()));
        let mut digits = Buffer::<u32>::new(self.primes * len);
        let mut radices = [1; LIFTING_PRIMES.len()];
        for (i, &prime) in LIFTING_PRIMES[..self.primes].iter().enumerate() {
            let field = prime_field::<W, u32>(job.field, prime);
            let (earlier, rest) = digits.split_at_mut(i * len);
            let digit = &mut rest[..len];
            self.modulo(&field, job, digit, first, a, b);
            for (earlier, &radix) in earlier.chunks_exact(len).zip(&LIFTING_PRIMES) {
                field.sub_assign(digit, earlier);
                field.scale(digit, field.inv(radix).expect("the primes are distinct"));
                radices[i] = radices[i] * u64::from(radix) % order;
            }
        }
        for (index, out) in out.iter_mut().enumerate() {
            let sum: u64 = (0..self.primes).map(|i| radices[i] * u64::from(digits[i * len + index])).sum();
            *out = W::truncate((sum % order) as u32);
        }
    }

    /// The same over `field`, which has the roots of unity.
    fn modulo<W: Word, U: Word>(
        self,
        field: &Field<u32>,
        job: Job<'_, W>,
        out: &mut [U],
        first: usize,
        a: &[W],
        b: &[W],
    ) {
        let size = self.size;
        let ntt =
            local::table(field, [size, 0], || Ntt::new(field, size).expect("the plan checked the size"));
        if !self.blockwise {
            let (forward, inverse) =
                (|data: &mut [u32]| ntt.forward(data), |data: &mut [u32]| ntt.inverse(data));
            return Isomorphism { field, size, forward, inverse }.multiply(job, out, first, a, b);
        }

        let (Dimensions { rows, inner, cols }, widths) = (job.shape, job.shape.widths());
        let strides = widths.map(|width| width.next_multiple_of(Ntt::BLOCK));
        let mut scratch = Buffer::new(size * strides.iter().sum::<usize>());
        let (a_values, rest) = scratch.split_at_mut(size * strides[0]);
        let (b_values, products) = rest.split_at_mut(size * strides[1]);
        let mut factors = [(&mut *a_values, a, widths[0]), (&mut *b_values, b, widths[1])];
        job.threads.for_each_chunk(&mut factors, 1, |_, factors| {
            for (values, blocks, width) in factors {
                let stride = values.len() / size;
                load_blocks(values, stride, blocks, *width, field.order());
                ntt.forward(values);
            }
        });
        job.threads.for_each_chunk(products, strides[2], |start, products| {
            for (point, product) in (start..).zip(products.chunks_exact_mut(strides[2])) {
                let (product, padding) = product.split_at_mut(widths[2]);
                let left = MatRef::strided(&a_values[point * strides[0]..], rows, inner, inner);
                let right = MatRef::strided(&b_values[point * strides[1]..], inner, cols, cols);
                field.matmul(MatMut::new(product, rows, cols), left, right);
                padding.fill(0);
            }
        });
        ntt.inverse(products);
        for (out, block) in out.chunks_exact_mut(widths[2]).zip(products.chunks_exact(strides[2]).skip(first))
        {
            out.iter_mut().zip(block).for_each(|(out, &coefficient)| *out = U::truncate(coefficient));
        }
    }
}

/// Copies blocks of `width` words to rows of `stride` residues, and zeroes all the rest.
fn load_blocks<W: Word>(rows: &mut [u32], stride: usize, blocks: &[W], width: usize, prime: u32) {
    let (rows, zeros) = rows.split_at_mut(blocks.len() / width * stride);
    for (row, block) in rows.chunks_exact_mut(stride).zip(blocks.chunks_exact(width)) {
        row.iter_mut().zip(block).for_each(|(residue, &word)| *residue = narrow(word, prime));
        row[width..].fill(0);
    }
    zeros.fill(0);
}
