//! Points in geometric progression, whose barycentric weights have a closed form:
//!
//! Π_{j≠e} (β^e − β^j) = (−1)^e · β^(e(e−1)/2 + e(n−1−e)) · P_e · P_(n−1−e), with P_e = Π_{0<j≤e} (1 − β^j).

use std::iter::successors;

use gf2m::{Field, Word};

/// `start`, `start`·`ratio`, `start`·`ratio`², …
pub(crate) fn progression<W: Word>(field: &Field<W>, start: W, ratio: W, count: usize) -> Vec<W> {
    successors(Some(start), |&term| Some(field.mul(term, ratio))).take(count).collect()
}

/// Π_{j≠e} (β^e − β^j) for each of the distinct `powers` β^0, β^1, …, in linear time.
pub(crate) fn difference_products<W: Word>(field: &Field<W>, powers: &[W]) -> Vec<W> {
    let count = powers.len();
    let mut partial = vec![W::ONE; count];
    for e in 1..count {
        partial[e] = field.mul(partial[e - 1], field.sub(W::ONE, powers[e]));
    }
    // From e to e + 1 the exponent of β grows by n − 2 − e, and the sign changes.
    let mut factor = W::ONE;
    (0..count)
        .map(|e| {
            if e > 0 {
                factor = field.neg(field.mul(factor, powers[count - 1 - e]));
            }
            field.mul(factor, field.mul(partial[e], partial[count - 1 - e]))
        })
        .collect()
}
