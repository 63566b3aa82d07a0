//! Products of polynomials whose coefficients are matrices. A plain polynomial is the 1×1 case.
//!
//! Each method has its own file; `plan` chooses between them and this file dispatches.

mod cyclic;
mod entrywise;
mod job;
mod karatsuba;
mod kronecker;
mod plan;
mod schoolbook;
#[cfg(test)]
mod tests;
mod toom;

use gf2m::{Field, Word};

pub(crate) use job::{Dimensions, Job, transpose_blocks};
pub(crate) use schoolbook::add_shifts;

use crate::buffer::{Buffer, copy_padded};
use crate::tuning::{AXPY_PRODUCT_VECTORS, Costs, UNCONTESTED_NANOS};
use cyclic::Cyclic;
use plan::{Method, plan};

/// Whether a product of plain polynomials is best left to [`add_shifts`].
pub(crate) fn is_tiny(short: usize, long: usize, lanes: usize) -> bool {
    short <= 2 || short.saturating_mul(long + 2 * lanes) <= AXPY_PRODUCT_VECTORS * lanes
}

/// The estimated time to multiply two plain polynomials of this length.
#[inline(never)]
pub(crate) fn nanos<W: Word>(field: &Field<W>, len: usize) -> f32 {
    plan(Job::scalar(field), len, len).nanos + Costs::PRODUCT_CALL
}

/// Sets `out` to the whole product.
#[inline(never)]
pub(crate) fn multiply<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W]) {
    if job.shape == Dimensions::SCALAR {
        if a.len() > b.len() {
            return multiply(job, out, b, a);
        }
        if is_tiny(a.len(), b.len(), job.field.lanes()) {
            out.fill(W::ZERO);
            return add_shifts(job.field, out, a, b);
        }
    }
    let (a_len, b_len) = job.lens(a, b);
    let plan = plan(job, a_len, b_len);
    run(plan.method, Job { threads: job.threads.worth(plan.nanos), ..job }, out, a, b);
}

fn run<W: Word>(method: Method, job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W]) {
    match method {
        Method::Stacked => schoolbook::stacked(job, out, a, b),
        Method::Hankel => schoolbook::hankel(job, out, a, b),
        Method::Transposed => transposed(job, out, a, b),
        Method::Halve => karatsuba::halve(job, out, a, b, multiply),
        Method::Karatsuba => karatsuba::karatsuba(job, out, a, b, multiply),
        Method::Kronecker => kronecker::kronecker(job, out, a, b, multiply),
        Method::Additive(size) => entrywise::additive(job, size, out, a, b),
        Method::Toom(toom) if toom.piece > 1 => toom.run(job, out, a, b, multiply),
        Method::Toom(toom) => {
            unwrap(job, toom.order * toom.cosets, out, a, b, |out| toom.run(job, out, a, b, multiply));
        }
        Method::Cyclic(cyclic) => unwrap(job, cyclic.size, out, a, b, |out| cyclic.run(job, out, 0, a, b)),
    }
}

/// Completes a product that `cyclic` computes modulo X^period − 1. The coefficients that wrapped round
/// depend only on as many top coefficients of the factors.
fn unwrap<W: Word>(
    job: Job<'_, W>,
    period: usize,
    out: &mut [W],
    a: &[W],
    b: &[W],
    cyclic: impl Fn(&mut [W]),
) {
    let [left, right, width] = job.shape.widths();
    let (low, high) = out.split_at_mut(out.len().min(period * width));
    cyclic(low);
    let excess = high.len() / width;
    if excess > 0 {
        middle(job, high, excess - 1, &a[a.len() - excess * left..], &b[b.len() - excess * right..]);
        job.field.sub_assign(&mut low[..high.len()], high);
    }
}

/// ab = (bᵀaᵀ)ᵀ.
fn transposed<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W]) {
    let Dimensions { rows, inner, cols } = job.shape;
    let mut scratch = Buffer::new(a.len() + b.len() + out.len());
    let (a_transposed, rest) = scratch.split_at_mut(a.len());
    let (b_transposed, product) = rest.split_at_mut(b.len());
    transpose_blocks(a_transposed, a, rows, inner);
    transpose_blocks(b_transposed, b, inner, cols);
    multiply(Job { shape: job.shape.transposed(), ..job }, product, b_transposed, a_transposed);
    transpose_blocks(out, product, cols, rows);
}

/// Sets `out` to the coefficients of the product from `first` on. The factors may be empty.
#[inline(never)]
pub(crate) fn middle<W: Word>(job: Job<'_, W>, out: &mut [W], first: usize, a: &[W], b: &[W]) {
    let [left, right, width] = job.shape.widths();
    let (a_len, b_len) = job.lens(a, b);
    if out.is_empty() || a_len == 0 || b_len == 0 || first >= a_len + b_len - 1 {
        return out.fill(W::ZERO);
    }
    // Keep only the coefficients that reach the range.
    let end = (first + out.len() / width).min(a_len + b_len - 1);
    let a_kept = first.saturating_sub(b_len - 1)..a_len.min(end);
    let b_kept = first.saturating_sub(a_len - 1)..b_len.min(end);
    let (a, b) = (&a[a_kept.start * left..a_kept.end * left], &b[b_kept.start * right..b_kept.end * right]);
    let (a_len, b_len, dropped) = (a_kept.len(), b_kept.len(), a_kept.start + b_kept.start);
    let (first, end, len) = (first - dropped, end - dropped, a_len + b_len - 1);

    // Modulo Xⁿ − 1 the top of the product may wrap onto the coefficients below the range.
    let size = end.max(len - first).next_power_of_two();
    if size < len
        && job.field.degree() == 1
        && let whole = plan(job, a_len, b_len).nanos
        && whole > UNCONTESTED_NANOS
        && let Some((cyclic, nanos)) = Cyclic::plan(job.field, job.shape, size, a_len.min(b_len))
        && nanos < whole
    {
        let (out, zeros) = out.split_at_mut((end - first) * width);
        zeros.fill(W::ZERO);
        return cyclic.run(Job { threads: job.threads.worth(nanos), ..job }, out, first, a, b);
    }
    let mut product = Buffer::new(len * width);
    multiply(job, &mut product, a, b);
    copy_padded(out, &product[first * width..end * width]);
}
