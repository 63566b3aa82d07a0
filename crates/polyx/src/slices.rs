//! Products of coefficient slices, lowest coefficient first, into the caller's buffer.
//!
//! The words are not checked against the field. Temporary memory comes from the thread's pool,
//! so a repeated product does not allocate.

use gf2m::{Field, Word};

use crate::buffer::Buffer;
use crate::product::{self, Job};

/// Sets `out` to the product of `a` and `b`, or to zero if either is empty. Costs M(n).
///
/// # Panics
/// If neither factor is empty and `out.len()` is not `a.len() + b.len() - 1`.
pub fn mul<W: Word>(field: &Field<W>, out: &mut [W], a: &[W], b: &[W]) {
    if has_terms(out, a, b) {
        product::multiply(Job::scalar(field), out, a, b);
    } else {
        out.fill(W::ZERO);
    }
}

/// Adds the product of `a` and `b` to `out`. Costs M(n).
///
/// # Panics
/// As [`mul`].
#[inline(never)]
pub fn mul_add<W: Word>(field: &Field<W>, out: &mut [W], a: &[W], b: &[W]) {
    if !has_terms(out, a, b) {
        return;
    }
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if product::is_tiny(short.len(), long.len(), field.lanes()) {
        return product::add_shifts(field, out, short, long);
    }
    let mut product = Buffer::new(out.len());
    mul(field, &mut product, short, long);
    field.add_assign(out, &product);
}

/// Sets `out` to the coefficients of the product from degree `first` on. Any lengths are allowed.
///
/// Costs at most M(n), where n counts only the coefficients that reach that range.
pub fn middle_product<W: Word>(field: &Field<W>, out: &mut [W], first: usize, a: &[W], b: &[W]) {
    product::middle(Job::scalar(field), out, first, a, b);
}

fn has_terms<W>(out: &[W], a: &[W], b: &[W]) -> bool {
    if a.is_empty() || b.is_empty() {
        return false;
    }
    assert_eq!(out.len(), a.len() + b.len() - 1, "the output must have the length of the product");
    true
}

/// The whole product, in a new vector.
pub(crate) fn product<W: Word>(field: &Field<W>, a: &[W], b: &[W]) -> Vec<W> {
    let mut out = vec![W::ZERO; (a.len() + b.len()).saturating_sub(1)];
    mul(field, &mut out, a, b);
    out
}

/// The formal derivative, in a new vector.
pub(crate) fn derivative<W: Word>(field: &Field<W>, coefficients: &[W]) -> Vec<W> {
    let degrees = (0..field.characteristic()).map(W::truncate).cycle().skip(1);
    let mut derivative = Vec::from_iter(degrees.take(coefficients.len().saturating_sub(1)));
    field.mul_assign(&mut derivative, coefficients.get(1..).unwrap_or_default());
    derivative
}
