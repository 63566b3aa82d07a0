//! Inverses of power series, and the division of polynomials that follows from them.
//!
//! If g inverts f modulo Xᵏ, then g − g·(fg − 1) inverts it modulo X²ᵏ. With the coefficients
//! reversed, the quotient of two polynomials is a quotient of series.

use gf2m::{Field, Word};

use crate::buffer::Buffer;
use crate::product;
use crate::slices::middle_product;
use crate::tuning::{Costs, NEWTON_DIVISION_LEN, NEWTON_INVERSE_LEN};

/// The first `len` terms of 1/f. The constant term of f must not be zero.
#[inline(never)]
pub(crate) fn inverse<W: Word>(field: &Field<W>, f: &[W], len: usize) -> Vec<W> {
    if len <= NEWTON_INVERSE_LEN {
        let mut inverse = vec![W::ZERO; len];
        let unit = field.inv(f[0]).expect("the constant term is not zero");
        let mut rest = Buffer::padded(&[W::ONE], len + 1);
        for (d, term) in inverse.iter_mut().enumerate() {
            *term = field.mul(rest[d], unit);
            let reach = f.len().min(len - d);
            field.axpy(&mut rest[d..d + reach], field.neg(*term), &f[..reach]);
        }
        return inverse;
    }
    let known = len.div_ceil(2);
    let mut inverse = inverse(field, f, known);
    let mut excess = Buffer::new(len - known);
    middle_product(field, &mut excess, known, f, &inverse);
    field.scale(&mut excess, field.neg(W::ONE));
    inverse.resize(len, W::ZERO);
    let (low, high) = inverse.split_at_mut(known);
    middle_product(field, high, 0, low, &excess);
    inverse
}

pub(crate) fn reversed<W: Word>(coefficients: &[W]) -> Vec<W> {
    coefficients.iter().rev().copied().collect()
}

/// A divisor, prepared for any number of divisions.
pub(crate) struct Divisor<'a, W: Word> {
    field: &'a Field<W>,
    coefficients: &'a [W],
    /// The first terms of the expansion of 1/divisor in 1/X, in reverse; empty for long division.
    reciprocal: Vec<W>,
}

impl<'a, W: Word> Divisor<'a, W> {
    /// Prepares for quotients of about `quotient_len` coefficients. The last of `coefficients` must not be zero.
    #[inline(never)]
    pub(crate) fn new(field: &'a Field<W>, coefficients: &'a [W], quotient_len: usize) -> Self {
        let (step, mut reciprocal) = (quotient_len.min(coefficients.len()), Vec::new());
        // The inverse is worth two products, and each step takes one and as many as cover the divisor.
        let products = || 2 + quotient_len.div_ceil(step) * (1 + coefficients.len() / step);
        if step > NEWTON_DIVISION_LEN
            && products() as f32 * product::nanos(field, step)
                < quotient_len as f32 * Costs::of(field).axpy(coefficients.len())
        {
            reciprocal = inverse(field, &reversed(coefficients), step);
            reciprocal.reverse();
        }
        Self { field, coefficients, reciprocal }
    }

    /// Divides in place: afterwards the first deg(divisor) words are the remainder, and the rest the quotient.
    #[inline(never)]
    pub(crate) fn divide(&self, words: &mut [W]) {
        let (field, degree) = (self.field, self.coefficients.len() - 1);
        let (lower, leading) = (&self.coefficients[..degree], self.coefficients[degree]);
        if self.reciprocal.is_empty() {
            let unit = field.inv(leading).expect("the leading coefficient is not zero");
            for top in (degree..words.len()).rev() {
                let term = field.mul(words[top], unit);
                words[top] = term;
                field.axpy(&mut words[top - degree..top], field.neg(term), lower);
            }
            return;
        }
        let (mut end, step) = (words.len(), self.reciprocal.len());
        let mut product = Buffer::new(degree.max(step));
        while end > degree {
            let start = end.saturating_sub(step).max(degree);
            let (rest, quotient) = words[start - degree..end].split_at_mut(degree);
            middle_product(field, &mut product[..end - start], step - 1, quotient, &self.reciprocal);
            quotient.copy_from_slice(&product[..end - start]);
            middle_product(field, &mut product[..degree], 0, quotient, lower);
            field.sub_assign(rest, &product[..degree]);
            end = start;
        }
    }
}
