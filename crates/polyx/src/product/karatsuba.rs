//! Products by halves, which work in every field.
//!
//! With Y = Xʰ, (a₀ + a₁Y)(b₀ + b₁Y) = a₀b₀ + ((a₀ + a₁)(b₀ + b₁) − a₀b₀ − a₁b₁)Y + a₁b₁Y².

use gf2m::Word;

use super::job::{Job, Multiply};
use crate::buffer::Buffer;

/// Three products of half the length. Both factors must be longer than half of the longer one.
pub(super) fn karatsuba<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W], multiply: Multiply<W>) {
    let (field, [left, right, width]) = (job.field, job.shape.widths());
    let (a_len, b_len) = job.lens(a, b);
    let half = a_len.max(b_len).div_ceil(2);
    let (a, b) = (a.split_at(half * left), b.split_at(half * right));

    let mut middle = Buffer::new((2 * half - 1) * width);
    let sum = |(low, high): (&[W], &[W])| {
        let mut sum = Buffer::padded(low, low.len());
        field.add_assign(&mut sum[..high.len()], high);
        sum
    };
    multiply(job, &mut middle, &sum(a), &sum(b));

    let (low, high) = out.split_at_mut(2 * half * width);
    let (low, gap) = low.split_at_mut(middle.len());
    gap.fill(W::ZERO);
    multiply(job, low, a.0, b.0);
    multiply(job, high, a.1, b.1);
    field.sub_assign(&mut middle, low);
    field.sub_assign(&mut middle[..high.len()], high);
    field.add_assign(&mut out[half * width..][..middle.len()], &middle);
}

/// Two products, one for each half of the longer factor.
pub(super) fn halve<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W], multiply: Multiply<W>) {
    let [left, right, width] = job.shape.widths();
    let (a_len, b_len) = job.lens(a, b);
    let half = a_len.max(b_len).div_ceil(2);
    let (a, b) =
        if a_len >= b_len { (a.split_at(half * left), (b, b)) } else { ((a, a), b.split_at(half * right)) };

    let overlap = half * width..(half + a_len.min(b_len) - 1) * width;
    multiply(job, &mut out[..overlap.end], a.0, b.0);
    let carry = Buffer::padded(&out[overlap.clone()], overlap.len());
    multiply(job, &mut out[overlap.start..], a.1, b.1);
    job.field.add_assign(&mut out[overlap], &carry);
}
