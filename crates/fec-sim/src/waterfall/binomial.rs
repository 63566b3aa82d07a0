//! Binomial distributions, with every term to full relative precision down to 1e-300.

/// The terms of a binomial distribution that do not underflow.
pub(super) struct Binomial {
    pub(super) first: usize,
    pub(super) terms: Vec<f64>,
}

impl Binomial {
    pub(super) fn new(draws: usize, chance: f64) -> Self {
        Self::at_least(0, draws, chance)
    }

    /// The number of hits, given that it is at least `least`, which must not pass `draws`.
    ///
    /// Terms follow from their neighbours, outwards from the greatest, so that no factorial is needed.
    pub(super) fn at_least(least: usize, draws: usize, chance: f64) -> Self {
        let peak = (((draws + 1) as f64 * chance) as usize).clamp(least, draws);
        let odds = chance / (1.0 - chance);
        let rise = |hits: usize| (draws - hits) as f64 / (hits + 1) as f64 * odds;
        let step = |term: &mut f64, ratio: f64| {
            *term *= ratio;
            term.is_normal().then_some(*term)
        };
        let mut terms: Vec<f64> = (least..peak).rev().map(|hits| 1.0 / rise(hits)).scan(1.0, step).collect();
        let first = peak - terms.len();
        terms.reverse();
        terms.push(1.0);
        terms.extend((peak..draws).map(rise).scan(1.0, step));
        let total: f64 = terms.iter().sum();
        terms.iter_mut().for_each(|term| *term /= total);
        Self { first, terms }
    }

    /// Each number of hits with its probability, rising.
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, f64)> {
        (self.first..).zip(self.terms.iter().copied())
    }

    pub(super) fn last(&self) -> usize {
        self.first + self.terms.len() - 1
    }
}
