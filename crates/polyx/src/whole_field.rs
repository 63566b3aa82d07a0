//! Evaluation at a large part of a field, and its transpose, through a transform of the whole field.
//!
//! The transpose takes weights cᵢ to the power sums pₖ = Σ cᵢ·aᵢᵏ. The multiplicative transform is its own
//! transpose. In characteristic 2, the polynomial with the values cᵢ at the points and 0 elsewhere has pₖ
//! as its coefficient of X^(|F| − 1 − k), so there the inverse transform serves.

use std::sync::Arc;

use gf2m::{Field, Word};

use crate::additive_fft::AdditiveFft;
use crate::multiplicative_fft::MultiplicativeFft;
use crate::scratch::Scratch;
use crate::tuning::Costs;

/// A choice of transform, made before any table is built.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    /// The rows of the multiplicative transform, or `None` for the additive one.
    rows: Option<usize>,
    pub(crate) nanos: f32,
}

impl Choice {
    pub(crate) fn best<W: Word>(field: &Field<W>) -> Option<Self> {
        let additive = (field.characteristic() == 2)
            .then(|| Self { rows: None, nanos: Costs::of(field).additive_fft(field.order() as usize) });
        let multiplicative =
            MultiplicativeFft::plan(field).map(|(rows, nanos)| Self { rows: Some(rows), nanos });
        additive.into_iter().chain(multiplicative).min_by(|a, b| a.nanos.total_cmp(&b.nanos))
    }
}

#[derive(Clone)]
enum Transform<W: Word> {
    Additive(Arc<AdditiveFft<W>>),
    /// With the logarithm of each point, and the position of the value at each power of the generator.
    /// The point 0 comes last in both orders.
    Multiplicative {
        fft: Arc<MultiplicativeFft<W>>,
        logarithms: Vec<u32>,
        positions: Vec<u32>,
    },
}

#[derive(Clone)]
pub(crate) struct WholeField<W: Word> {
    transform: Transform<W>,
    /// Where the transform puts the value at each point.
    positions: Vec<u32>,
}

impl<W: Word> WholeField<W> {
    pub(crate) fn new(field: &Field<W>, choice: Choice, points: &[W]) -> Self {
        let units = field.order() - 1;
        let locate = |elements: Vec<W>| -> Vec<u32> {
            let mut index = vec![units; units as usize + 1];
            elements.iter().zip(0..).for_each(|(element, i)| index[element.symbol() as usize] = i);
            points.iter().map(|point| index[point.symbol() as usize]).collect()
        };
        let Some(rows) = choice.rows else {
            let fft = AdditiveFft::get(field, units as usize + 1);
            return Self { positions: locate(fft.points()), transform: Transform::Additive(fft) };
        };
        let fft = MultiplicativeFft::get(field, rows);
        let logarithms = locate(MultiplicativeFft::generator_powers(field));
        let positions: Vec<u32> =
            (0..units as usize).map(|e| fft.position(e) as u32).chain([units]).collect();
        Self {
            positions: logarithms.iter().map(|&logarithm| positions[logarithm as usize]).collect(),
            transform: Transform::Multiplicative { fft, logarithms, positions },
        }
    }

    /// Sets `values` to those of a polynomial that is not empty.
    pub(crate) fn evaluate(&self, field: &Field<W>, values: &mut [W], coefficients: &[W]) {
        let order = field.order() as usize;
        // X^|F| = X at every element.
        let (low, high) = coefficients.split_at(coefficients.len().min(order));
        let mut all = Scratch::padded(low, order);
        high.chunks(order - 1).for_each(|high| field.add_assign(&mut all[1..=high.len()], high));
        match &self.transform {
            Transform::Additive(fft) => fft.forward(&mut all),
            Transform::Multiplicative { fft, .. } => {
                let mut folded = Scratch::padded(&all[..low.len().min(order - 1)], low.len().min(order - 1));
                folded[0] = field.add(folded[0], all[order - 1]);
                fft.forward(&mut all[..order - 1], &folded);
                all[order - 1] = coefficients[0];
            }
        }
        let all = &*all;
        values.iter_mut().zip(&self.positions).for_each(|(value, &i)| *value = all[i as usize]);
    }

    /// Replaces the weights of n distinct points by pₙ₋₁ … p₀.
    pub(crate) fn power_sums(&self, field: &Field<W>, terms: &mut [W]) {
        let (n, order) = (terms.len(), field.order() as usize);
        let mut all = Scratch::padded(&[], order);
        let all = &mut *all;
        match &self.transform {
            Transform::Additive(fft) => {
                terms.iter().zip(&self.positions).for_each(|(&term, &i)| all[i as usize] = term);
                fft.inverse(all);
                // The constant term is the weight of 0, which p₀ counts and the last sum does not.
                all[0] = field.add(all[0], all[order - 1]);
                terms.copy_from_slice(&all[order - n..]);
            }
            Transform::Multiplicative { fft, logarithms, positions } => {
                terms.iter().zip(logarithms).for_each(|(&term, &i)| all[i as usize] = term);
                let mut sums = Scratch::new(order);
                let sums = &mut *sums;
                fft.forward(&mut sums[..order - 1], &all[..order - 1]);
                (sums[0], sums[order - 1]) = (field.add(sums[0], all[order - 1]), sums[0]);
                terms.iter_mut().rev().zip(positions).for_each(|(term, &i)| *term = sums[i as usize]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_words;
    use crate::vandermonde::{horner, powers};

    #[test]
    fn both_transforms_give_values_and_power_sums() {
        for (order, rows) in [(64, None), (64, Some(7)), (49, Some(6)), (97, Some(1)), (97, Some(96))] {
            let field = &Field::<u8>::new(order).unwrap();
            for step in [1, 3] {
                let points: Vec<u8> = (0..order as u8).rev().step_by(step).collect();
                let (whole, n) = (WholeField::new(field, Choice { rows, nanos: 0.0 }, &points), points.len());
                for len in [1, 20, order as usize - 1, order as usize, 300] {
                    let (coefficients, mut values, mut expected) =
                        (random_words(field, len, 1), vec![0; n], vec![0; n]);
                    whole.evaluate(field, &mut values, &coefficients);
                    horner(field, &mut expected, &points, &coefficients, |_, _| ());
                    assert_eq!(values, expected, "GF({order}), {rows:?}, length {len}");
                }
                let (mut terms, powers) = (random_words(field, n, 2), powers(field, &points, n));
                let expected: Vec<u8> = (0..n).rev().map(|k| field.dot(powers.row(k), &terms)).collect();
                whole.power_sums(field, &mut terms);
                assert_eq!(terms, expected, "GF({order}), {rows:?}");
            }
        }
    }
}
