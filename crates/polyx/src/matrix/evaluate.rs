//! Values of a polynomial matrix and of its Hasse derivatives.
//!
//! The derivative of order h is Σ C(d, h)·M_d·X^(d − h). By Lucas's theorem, if the t lowest digits of h
//! in the characteristic p are all p − 1, it is a polynomial in X^(pᵗ), with pᵗ times fewer terms.

use gf2m::{MatMut, MatRef, Word};

use super::PolyMatrix;
use crate::Threads;
use crate::buffer::Buffer;
use crate::cosets::Evaluator;
use crate::error::or_panic;
use crate::multipoint::Multipoint;
use crate::tuning::Costs;

impl<W: Word> PolyMatrix<W> {
    /// Writes the Hasse derivative of this order at each point to `out`, one row-major block a point.
    /// Order 0 gives the values. The points may repeat.
    ///
    /// With n coefficients, an entry costs at most n operations a point, and about 2√n where
    /// neighbouring points fill cosets of a multiplicative subgroup.
    ///
    /// # Panics
    /// If `out` does not have `points.len()`·rows·cols words, or a point lies outside the field.
    #[inline(never)]
    pub fn evaluate_into(&self, out: &mut [W], points: &[W], hasse_order: usize, threads: Threads) {
        assert_eq!(out.len(), self.words_in(points.len()), "the output must have one block a point");
        or_panic(self.field.check(points));
        let (field, width, used) = (&self.field, self.width(), self.used_len());
        if out.is_empty() || used <= hasse_order {
            return out.fill(W::ZERO);
        }
        let (p, mut step) = (field.characteristic() as usize, 1);
        while hasse_order / step % p == p - 1 {
            step *= p;
        }
        let degrees = (hasse_order..used).step_by(step);
        let coefficients =
            MatRef::strided(&self.words[hasse_order * width..], degrees.len(), width, step * width);
        let factors: Option<Vec<W>> = (hasse_order > 0)
            .then(|| degrees.map(|d| field.binomial(d as u64, hasse_order as u64)).collect());
        let points: Vec<W> = points.iter().map(|&point| field.pow(point, step as u64)).collect();

        let len = coefficients.rows();
        let least_nanos = Costs::of(field).matmul(points.len(), 2 * len.isqrt(), width);
        threads.worth(least_nanos).for_each_chunk(out, width, |first, out| {
            let points = &points[first..][..out.len() / width];
            let evaluator = Evaluator::new(field, points, len, width);
            let moves = (width * (len + points.len())) as f32 * Costs::TRANSPOSE;
            if evaluator.nanos > moves {
                let entries = Multipoint::for_batch(field, points, width, len);
                if moves + entries.evaluation_nanos(width, len) < evaluator.nanos {
                    return evaluate_entries(&entries, out, coefficients, factors.as_deref());
                }
            }
            evaluator.evaluate(out, coefficients, factors.as_deref());
        });
    }
}

/// For small blocks: one entry a row, so that the vectors run along the points.
fn evaluate_entries<W: Word>(
    at: &Multipoint<W>,
    out: &mut [W],
    coefficients: MatRef<'_, W>,
    factors: Option<&[W]>,
) {
    let (width, len, n) = (coefficients.cols(), coefficients.rows(), at.points.len());
    let mut scratch = Buffer::new(width * (len + n));
    let (entries, values) = scratch.split_at_mut(width * len);
    MatMut::new(entries, width, len).transpose_from(coefficients);
    if let Some(factors) = factors {
        entries.chunks_exact_mut(len).for_each(|entry| at.field.mul_assign(entry, factors));
    }
    at.evaluate_rows(MatMut::new(values, width, n), MatRef::new(entries, width, len));
    MatMut::new(out, n, width).transpose_from(MatRef::new(values, width, n));
}
