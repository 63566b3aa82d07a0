//! The order on terms X^d·e_j that [`Weights`] define: by weight, then by column.

use gf2m::Word;
use polyx::PolyMatrix;

use crate::Weights;

/// A place in the order on terms. The derived comparison is that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub(crate) weight: i64,
    pub(crate) column: usize,
}

impl Term {
    /// The term X^degree in `column`.
    pub(crate) fn new(weights: &Weights, column: usize, degree: usize) -> Self {
        Self { weight: i64::from(weights.scale()) * degree as i64 + weights.offsets()[column], column }
    }

    /// The exponent of X in this term.
    pub(crate) fn degree(self, weights: &Weights) -> usize {
        self.degree_bound(weights, self.column) as usize
    }

    /// The greatest degree in `column` that is no heavier than this term. It is negative if none is.
    pub(crate) fn degree_bound(self, weights: &Weights, column: usize) -> i64 {
        let room = self.weight - weights.offsets()[column] - i64::from(column > self.column);
        room.div_euclid(weights.scale().into())
    }

    /// The lightest term in `column` that is no lighter than this one.
    pub(crate) fn next_in(self, weights: &Weights, column: usize) -> Self {
        let below = Self::new(weights, column, self.degree_bound(weights, column).max(0) as usize);
        if below >= self { below } else { below.raised(weights, 1) }
    }

    /// This term times X^power.
    pub(crate) fn raised(self, weights: &Weights, power: usize) -> Self {
        Self { weight: self.weight + i64::from(weights.scale()) * power as i64, ..self }
    }

    /// The heaviest term of a row, unless the row is zero.
    pub(crate) fn leading<W: Word>(matrix: &PolyMatrix<W>, row: usize, weights: &Weights) -> Option<Self> {
        let degree = |column| (0..matrix.len()).rfind(|&d| matrix.coefficient(d).row(row)[column] != W::ZERO);
        (0..matrix.cols()).filter_map(|column| Some(Self::new(weights, column, degree(column)?))).max()
    }
}

/// Narrows each gap between offsets to about `degree` powers of X, by whole powers, and moves the least to 0.
///
/// Terms of degree at most `degree` compare as before, so a solver's cost need not grow with the gaps.
pub(crate) fn close_gaps(scale: u32, offsets: &[i64], degree: usize) -> Vec<i64> {
    let scale = i64::from(scale);
    let widest = i64::try_from(degree).unwrap_or(i64::MAX).saturating_add(1);
    let mut rising: Vec<usize> = (0..offsets.len()).collect();
    rising.sort_by_key(|&j| offsets[j]);
    let mut closed = vec![0; offsets.len()];
    for pair in rising.windows(2) {
        let gap = offsets[pair[1]] - offsets[pair[0]];
        closed[pair[1]] = closed[pair[0]] + (gap / scale).min(widest) * scale + gap % scale;
    }
    closed
}
