//! Quadratic products, arranged as dense matrix products.
//!
//! Multiplying by b is a linear map whose matrix has the shifts of b as its rows. In reverse order these
//! are overlapping windows of one padded copy of b, a Hankel matrix that never has to be written out.

use gf2m::{Field, MatMut, MatRef, Word};

use super::job::{Dimensions, Job};
use crate::buffer::Buffer;
use crate::tuning::{Costs, HANKEL_PIECE, HANKEL_ROWS};

/// Adds one multiple of the polynomial `long` to `out` for each coefficient of `short`.
pub(crate) fn add_shifts<W: Word>(field: &Field<W>, out: &mut [W], short: &[W], long: &[W]) {
    for (d, &coefficient) in short.iter().enumerate() {
        field.axpy(&mut out[d..d + long.len()], coefficient, long);
    }
}

/// Stacks the coefficients of `a` into one tall matrix, and multiplies it by each coefficient of `b`.
pub(super) fn stacked<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W]) {
    let Dimensions { rows, inner, cols } = job.shape;
    let height = a.len() / inner;
    job.threads.for_each_chunk(out, cols, |first, out| {
        let end = first + out.len() / cols;
        out[(height.clamp(first, end) - first) * cols..].fill(W::ZERO);
        for (d, coefficient) in b.chunks_exact(inner * cols).enumerate() {
            let (top, bottom) = (first.max(d * rows), end.min(d * rows + height));
            if top >= bottom {
                continue;
            }
            let out =
                MatMut::new(&mut out[(top - first) * cols..(bottom - first) * cols], bottom - top, cols);
            let stack = MatRef::new(a, height, inner).block(top - d * rows..bottom - d * rows, 0..inner);
            let coefficient = MatRef::new(coefficient, inner, cols);
            if d == 0 {
                job.field.matmul(out, stack, coefficient)
            } else {
                job.field.matmul_add(out, stack, coefficient)
            }
        }
    });
}

pub(super) fn stacked_cost(costs: Costs, shape: Dimensions, a_len: usize, b_len: usize) -> f32 {
    b_len as f32 * costs.matmul(a_len * shape.rows, shape.inner, shape.cols)
}

/// The length and number of the pieces into which [`hankel`] cuts its left factor.
fn hankel_pieces(shape: Dimensions, a_len: usize) -> (usize, usize) {
    let piece = a_len.div_ceil(HANKEL_ROWS.div_ceil(shape.rows)).clamp(HANKEL_PIECE.0, HANKEL_PIECE.1);
    let pieces = a_len.div_ceil(piece);
    (a_len.div_ceil(pieces), pieces)
}

/// Multiplies pieces of `a` by the Hankel matrix of each row of `b`, and adds up the overlaps.
/// The vectors run along the coefficients, so they are full however small the blocks are.
pub(super) fn hankel<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W]) {
    let (field, Dimensions { rows, inner, cols }) = (job.field, job.shape);
    let (a_len, b_len) = job.lens(a, b);
    let (piece, pieces) = hankel_pieces(job.shape, a_len);
    let (height, margin) = (pieces * rows, (piece - 1) * cols);
    let width = (margin + b_len * cols).next_multiple_of(field.lanes());

    let mut scratch = Buffer::new(height * width + margin + width + height * piece);
    let (partial, rest) = scratch.split_at_mut(height * width);
    let (padded, reversed) = rest.split_at_mut(margin + width);
    padded.fill(W::ZERO);
    for k in 0..inner {
        // Row i of the left factor, highest coefficient first, is cut into consecutive rows.
        for (i, row) in reversed.chunks_exact_mut(pieces * piece).enumerate() {
            let (zeros, row) = row.split_at_mut(pieces * piece - a_len);
            zeros.fill(W::ZERO);
            copy_runs(row, 1, &a[i * inner + k..], rows * inner, 1, a_len);
            row.reverse();
        }
        copy_runs(&mut padded[margin..], cols, &b[k * cols..], inner * cols, cols, b_len);
        let partial = MatMut::new(partial, height, width);
        let (left, right) =
            (MatRef::new(reversed, height, piece), MatRef::strided(padded, piece, width, cols));
        if k == 0 { field.matmul(partial, left, right) } else { field.matmul_add(partial, left, right) }
    }

    let overlap_add = |sum: &mut [W], partial: &[W]| {
        sum.fill(W::ZERO);
        for (index, part) in partial.chunks_exact(width).rev().enumerate() {
            let sum = &mut sum[index * piece * cols..];
            let len = sum.len().min(width);
            field.add_assign(&mut sum[..len], &part[..len]);
        }
    };
    if rows == 1 {
        return overlap_add(out, partial);
    }
    let len = a_len + b_len - 1;
    let mut sum = Buffer::new(len * cols);
    for (i, partial) in partial.chunks_exact(pieces * width).enumerate() {
        overlap_add(&mut sum, partial);
        copy_runs(&mut out[i * cols..], rows * cols, &sum, cols, cols, len);
    }
}

pub(super) fn hankel_cost(costs: Costs, shape: Dimensions, a_len: usize, b_len: usize) -> f32 {
    let Dimensions { rows, inner, cols } = shape;
    let (piece, pieces) = hankel_pieces(shape, a_len);
    let width = (piece - 1 + b_len) * cols;
    let moves = if shape == Dimensions::SCALAR {
        a_len / 4
    } else {
        rows * inner * (a_len + 20) + 4 * inner * b_len + 4 * rows * (a_len + b_len)
    };
    inner as f32 * costs.matmul(pieces * rows, piece, width)
        + (pieces * rows + 2) as f32 * costs.add(width)
        + moves as f32 * Costs::MOVE
}

/// Copies `count` runs of `run` words, which start at the given strides.
fn copy_runs<W: Word>(
    out: &mut [W],
    out_stride: usize,
    words: &[W],
    stride: usize,
    run: usize,
    count: usize,
) {
    if out_stride == run && stride == run {
        return out[..run * count].copy_from_slice(&words[..run * count]);
    }
    if run > 4 {
        for (out, words) in out.chunks_mut(out_stride).zip(words.chunks(stride)).take(count) {
            out[..run].copy_from_slice(&words[..run]);
        }
        return;
    }
    for offset in 0..run {
        for index in 0..count {
            out[index * out_stride + offset] = words[index * stride + offset];
        }
    }
}
