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
    /// Starts with so many of the first rows on offer.
    pub(super) fn reset(&mut self, weights: &Weights, rows: usize) {
        self.scale = weights.scale().into();
        weights.offsets().clone_into(&mut self.weights);
        self.sorted.clear();
        self.sorted.extend(0..rows);
        self.sorted.sort_unstable_by_key(|&row| (self.weights[row], row));
    }

    /// Offers one more row.
    pub(super) fn admit(&mut self, row: usize) {
        let before = self.sorted.iter().rposition(|&other| self.is_lighter(other, row));
        self.sorted.insert(before.map_or(0, |before| before + 1), row);
    }

    /// Whether there is a seed, and the last of these rows is no lighter.
    #[inline]
    pub(super) fn reaches(&self, rows: &[usize], seed: Option<usize>) -> bool {
        seed.zip(rows.last()).is_some_and(|(seed, &last)| !self.is_lighter(last, seed))
    }

    #[inline]
    fn is_lighter(&self, row: usize, other: usize) -> bool {
        (self.weights[row], row) < (self.weights[other], other)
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
