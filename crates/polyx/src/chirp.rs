//! The transform at all the units as one polynomial product, for a field whose subgroups are no help (Bluestein).
//!
//! With T(i) = i·(i − 1)/2, the exponent i·j is T(i + j) − T(i) − T(j). So the value of Σ cᵢ·Xⁱ at gʲ is
//! g^(−T(j)) · Σ cᵢ·g^(−T(i)) · g^T(i + j).

use std::sync::Arc;

use gf2m::{Field, Word};

use crate::buffer::Buffer;
use crate::{local, slices};

pub(crate) struct Chirp<W> {
    /// g^T(i), up to twice the number of units.
    rising: Vec<W>,
    /// g^(−T(i)), for each unit.
    falling: Vec<W>,
}

impl<W: Word> Chirp<W> {
    pub(crate) fn get(field: &Field<W>) -> Arc<Self> {
        local::table(field, [0, 0], || {
            let (units, generator) = (field.order() as usize - 1, field.generator());
            let next = |&(term, ratio): &(W, W)| Some((field.mul(term, ratio), field.mul(ratio, generator)));
            let terms = std::iter::successors(Some((W::ONE, W::ONE)), next).map(|(term, _)| term);
            let rising = Vec::from_iter(terms.take(2 * units - 1));
            let mut falling = rising[..units].to_vec();
            field.invert_all(&mut falling);
            Self { rising, falling }
        })
    }

    /// Replaces one coefficient for each unit by the values at g⁰, g¹, …. The coefficients from `len` ≥ 1 on must be zero.
    pub(crate) fn forward(&self, field: &Field<W>, data: &mut [W], len: usize) {
        let len = len.min(data.len());
        let mut weighted = Buffer::new(len);
        field.mul_into(&mut weighted, &data[..len], &self.falling[..len]);
        weighted.reverse();
        slices::middle_product(field, data, len - 1, &weighted, &self.rising);
        field.mul_assign(data, &self.falling);
    }
}
