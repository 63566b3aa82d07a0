//! The transform at all the units, for blocks too narrow to fill a vector.
//!
//! On the coset gⁱH a residue takes the values that it takes on H once its coefficient t is multiplied by g^(it).
//! After these *twiddles* every coset has the same second step, so that the vectors can run across the cosets.

use std::sync::Arc;

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use super::{TwoStep, geometric};
use crate::buffer::Buffer;
use crate::tuning::{Costs, MAX_DENSE_POINTS};
use crate::{local, vandermonde};

/// The units of a field, as the cosets of one subgroup.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Partition {
    cosets: usize,
    order: usize,
}

impl Partition {
    /// The partitions whose matrices are small enough.
    pub(crate) fn all<W: Word>(field: &Field<W>) -> impl Iterator<Item = Self> {
        let units = field.order() as usize - 1;
        (units.div_ceil(MAX_DENSE_POINTS)..=MAX_DENSE_POINTS.min(units))
            .filter(move |&cosets| units.is_multiple_of(cosets))
            .map(move |cosets| Self { cosets, order: units / cosets })
    }

    /// Where the value at g^`exponent` is put: by coset, and then by the element of the subgroup.
    pub(crate) fn position(self, exponent: usize) -> usize {
        exponent % self.cosets * self.order + exponent / self.cosets
    }

    /// The estimated time for `len` coefficients of `width` words.
    pub(crate) fn nanos(self, costs: Costs, len: usize, width: usize) -> f32 {
        let Self { cosets, order } = self;
        let words = cosets * order * width;
        let second = match width {
            1 => costs.matmul(cosets, order, order),
            _ => costs.matmul(order, order, width * cosets) + 2.0 * words as f32 * Costs::TRANSPOSE,
        };
        costs.matmul(cosets, len.div_ceil(order).min(cosets), order * width) + costs.pointwise(words) + second
    }
}

pub(crate) struct Units<W: Word> {
    field: Field<W>,
    partition: Partition,
    width: usize,
    /// The transform at the points gⁱ, one from each coset.
    leaders: TwoStep<W>,
    /// In the order that the residues have when they are multiplied.
    twiddles: Vec<W>,
    /// The symmetric matrix of the second step on H.
    subgroup: Matrix<W>,
}

impl<W: Word> Units<W> {
    /// The transform of coefficients that are blocks of `width` words.
    pub(crate) fn get(field: &Field<W>, partition: Partition, width: usize) -> Arc<Self> {
        let Partition { cosets, order } = partition;
        local::table(field, [order, width], || {
            let leaders = TwoStep::new(field, &geometric(field, 1, cosets), order, cosets * order);
            let (powers, mut twiddles) = (leaders.powers(), Vec::with_capacity(cosets * order * width));
            if width == 1 {
                (0..cosets).for_each(|i| twiddles.extend_from_slice(powers.row(i)));
            } else {
                let by_exponent = vandermonde::transposed(powers);
                (0..order * width).for_each(|word| twiddles.extend_from_slice(by_exponent.row(word / width)));
            }
            let subgroup = vandermonde::powers(field, &geometric(field, cosets, order), order);
            Self { field: field.clone(), partition, width, leaders, twiddles, subgroup }
        })
    }

    /// Replaces one coefficient for each unit by the values. The coefficients from `len` on must be zero.
    pub(crate) fn forward(&self, data: &mut [W], len: usize) {
        let Self { ref field, partition: Partition { cosets, order }, width, .. } = *self;
        let (span, across) = (order * width, width * cosets);
        let mut spare = Buffer::new(data.len());
        let coefficients = &data[..len.div_ceil(order).min(cosets) * span];
        self.leaders.reduce(MatMut::new(&mut spare, cosets, span), 0..cosets, coefficients);
        if width == 1 {
            field.mul_assign(&mut spare, &self.twiddles);
            let residues = MatRef::new(&spare, cosets, order);
            return field.matmul(MatMut::new(data, cosets, order), residues, self.subgroup.view());
        }
        MatMut::new(data, span, cosets).transpose_from(MatRef::new(&spare, cosets, span));
        field.mul_assign(data, &self.twiddles);
        let residues = MatRef::new(data, order, across);
        field.matmul(MatMut::new(&mut spare, order, across), self.subgroup.view(), residues);
        MatMut::new(data, cosets, span).transpose_from(MatRef::new(&spare, span, cosets));
    }
}
