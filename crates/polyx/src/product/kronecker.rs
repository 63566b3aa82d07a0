//! Products over an extension field, by Kronecker substitution into its prime field.
//!
//! An element of GF(pᵏ) is a polynomial of k digits in α. With 2k − 1 places for each coefficient, the
//! digits of a product do not run into each other, so one product over GF(p) gives them all.

use gf2m::{Field, Word};

use super::job::{Job, Multiply, prime_field};
use crate::buffer::Buffer;

/// The length over the prime field of a factor with `len` coefficients.
pub(super) fn spread_len<W: Word>(field: &Field<W>, len: usize) -> usize {
    let degree = field.degree() as usize;
    (len - 1) * (2 * degree - 1) + degree
}

/// The product of two plain polynomials.
pub(super) fn kronecker<W: Word>(job: Job<'_, W>, out: &mut [W], a: &[W], b: &[W], multiply: Multiply<W>) {
    let (field, p, degree) = (job.field, job.field.characteristic(), job.field.degree() as usize);
    let places = 2 * degree - 1;
    let spread = |coefficients: &[W]| {
        let mut digits = Buffer::padded(&[], spread_len(field, coefficients.len()));
        for (digits, coefficient) in digits.chunks_mut(places).zip(coefficients) {
            let mut rest = coefficient.symbol();
            for digit in &mut digits[..degree] {
                (*digit, rest) = (W::truncate(rest % p), rest / p);
            }
        }
        digits
    };
    let mut digits = Buffer::new(out.len() * places);
    multiply(Job { field: &prime_field(field, p), ..job }, &mut digits, &spread(a), &spread(b));

    // A coefficient is low + αᵏ·high, where both parts are symbols.
    let symbol =
        |digits: &[W]| W::truncate(digits.iter().rev().fold(0, |sum, digit| sum * p + digit.symbol()));
    let mut high = Buffer::new(out.len());
    for ((low, high), digits) in out.iter_mut().zip(high.iter_mut()).zip(digits.chunks_exact(places)) {
        (*low, *high) = (symbol(&digits[..degree]), symbol(&digits[degree..]));
    }
    field.axpy(out, field.pow(W::truncate(p), degree as u64), &high);
}
