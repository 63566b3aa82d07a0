//! The order in which rows are offered as pivots.

use crate::Weights;

/// The weight of each row, and the rows from the lightest to the heaviest. Of equal weights the later row is heavier.
#[derive(Clone, Debug, Default)]
pub(super) struct RowOrder {
    scale: i64,
    weights: Vec<i64>,
    sorted: Vec<usize>,
}

impl RowOrder {
    /// Starts with no row on offer.
    pub(super) fn reset(&mut self, weights: &Weights) {
        self.scale = weights.scale().into();
        weights.offsets().clone_into(&mut self.weights);
        self.sorted.clear();
    }

    /// Offers all rows below this one.
    pub(super) fn admit(&mut self, rows: usize) {
        self.sorted.extend(self.sorted.len()..rows);
        self.sorted.sort_unstable_by_key(|&row| (self.weights[row], row));
    }

    pub(super) fn weights(&self) -> &[i64] {
        &self.weights
    }

    pub(super) fn sorted(&self) -> &[usize] {
        &self.sorted
    }

    /// Accounts for a factor X − a on each pivot. Both lists are sorted and stay so, so they are merged.
    #[inline]
    pub(super) fn raise(&mut self, pivots: &[usize], others: &[usize]) {
        let (weights, sorted, mut passed) = (&mut self.weights[..], &mut self.sorted[..], 0);
        for (placed, &pivot) in pivots.iter().enumerate() {
            let weight = weights[pivot] + self.scale;
            weights[pivot] = weight;
            while let Some(&other) = others.get(passed)
                && weights[other] < weight + i64::from(other < pivot)
            {
                sorted[placed + passed] = other;
                passed += 1;
            }
            sorted[placed + passed] = pivot;
        }
        let rest = pivots.len() + passed;
        sorted[rest..].copy_from_slice(&others[passed..]);
    }
}
