//! The roots of unity that a number-theoretic transform runs on.

use crate::field::Field;
use crate::kernels::{Ntt, Roots};

impl Ntt {
    /// The transform of `size` points, if that is a power of two dividing p − 1 in a field of odd prime order p.
    pub fn new(field: &Field<u32>, size: usize) -> Option<Self> {
        let units = field.order() as usize - 1;
        if field.degree() > 1 || units == 1 || !size.is_power_of_two() || !units.is_multiple_of(size) {
            return None;
        }
        let root = field.pow(field.generator(), (units / size) as u64);
        let roots = |root, scale| Roots::new(field.order(), bit_reversed_powers(field, root, size), scale);
        Self::from_roots(
            field.backend(),
            size,
            roots(root, 1),
            roots(field.inv(root)?, field.inv(size as u32)?),
        )
    }
}

/// The first half of the powers of a root of order `size`, in bit-reversed order.
fn bit_reversed_powers(field: &Field<u32>, root: u32, size: usize) -> Vec<u32> {
    let mut powers = vec![1];
    while powers.len() < size / 2 {
        let known = powers.len();
        powers.extend_from_within(..);
        field.scale(&mut powers[known..], field.pow(root, (size / 4 / known) as u64));
    }
    powers
}
