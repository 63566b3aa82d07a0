//! Improved power decoding.
//!
//! If the locator ψ₀ vanishes to order s at the errors, the functions ψₜ = ψ₀·fᵗ solve linear key equations that
//! depend on the received word alone. Up to the radius they are nearly always the solution with the least ψ₀.

use std::ops::RangeInclusive;

use gf2m::{Matrix, Word};

use super::division::{Division, locates};
use super::search::{Search, SearchWork};
use crate::attempt::{Attempt, Finding, Outcome};
use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::limits::SEEDING_PAUSE;
use crate::options::Options;
use crate::pass::{Pass, PassWork};
use crate::planning::{Shape, radius};
use crate::strategy::{Order, Strategy};

pub(crate) struct Power<W: Word, F: Family<W>> {
    pub(super) pass: Pass<W, F>,
    search: Option<Search>,
}

/// Scratch memory for any power pass, with the family's own.
#[derive(Default)]
pub(crate) struct PowerWork<W: Word, T> {
    pub(crate) pass: PassWork<W, T>,
    solution: Matrix<W>,
    division: Division<W>,
    search: SearchWork<W>,
    pauses: Pauses,
}

/// For each ℓ, the words that still get the whole pass at once. Words come in kinds, and no result depends on this.
#[derive(Default)]
struct Pauses(Vec<usize>);

impl Pauses {
    /// Counts a word.
    fn is_over(&mut self, Order { degree, .. }: Order) -> bool {
        self.0.resize(self.0.len().max(degree + 1), 0);
        let left = self.0[degree];
        self.0[degree] = left.saturating_sub(1);
        left == 0
    }

    fn begin(&mut self, order: Order) {
        self.0[order.degree] = SEEDING_PAUSE;
    }
}

impl<W: Word, F: Family<W>> Power<W, F> {
    /// A pass that, when it fails, searches at these numbers of errors past its radius.
    pub(crate) fn new(
        shape: Shape,
        order: Order,
        extra: Option<RangeInclusive<usize>>,
        options: Options,
    ) -> Self {
        Self { pass: Pass::new(shape, order, options), search: extra.map(Search::new) }
    }

    /// Sets up the key equations, takes their least solution, and divides. Only if that fails does it search.
    pub(crate) fn decode(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Finding {
        if word.erasures.len() >= self.pass.shape.distance {
            return Finding::without_locator(Outcome::TooManyErasures);
        }
        let mut key_equations = self.pass.set_up(family, word, &mut work.pass);
        // The quotients need ψ₀, and one ψₜ for each row.
        let blocks = 1 + self.pass.shape.depth;
        if key_equations.has_seeds() && work.pauses.is_over(self.pass.order) {
            if let Some(mut basis) = key_equations.solve_if_unique() {
                let locator_degree = basis.least_solution(&mut work.solution, blocks);
                if work.division.yields_codeword(&mut basis, &work.solution, out.reborrow()) {
                    return Finding::new(Outcome::Found, locator_degree);
                }
                if self.search.is_none() {
                    return Finding {
                        is_alone: true,
                        ..Finding::new(Outcome::DivisionFailed, locator_degree)
                    };
                }
            }
            work.pauses.begin(self.pass.order);
        }
        let mut basis = key_equations.solve();
        let locator_degree = basis.least_solution(&mut work.solution, blocks);
        let outcome = if locates(&mut basis, &work.solution, word, out.reborrow())
            || work.division.yields_codeword(&mut basis, &work.solution, out.reborrow())
        {
            Outcome::Found
        } else if let Some(search) = &self.search
            && search.run(&mut basis, locator_degree, word, out, &mut work.search)
        {
            Outcome::FoundBySearch
        } else {
            Outcome::DivisionFailed
        };
        Finding {
            is_alone: !outcome.is_success() && basis.is_least_unique(),
            ..Finding::new(outcome, locator_degree)
        }
    }

    pub(crate) fn radius(&self, erasures: usize) -> usize {
        radius::power(&self.pass.shape, self.pass.order, erasures)
    }

    /// The record of what this pass found, as the `stage` of a decoder.
    pub(crate) fn record(&self, stage: Strategy, finding: Finding, erasures: usize) -> Attempt {
        let locator_bound =
            finding.locator_degree.map(|_| self.pass.locator_bound(self.radius(erasures), erasures));
        Attempt { stage, row: None, finding, locator_bound }
    }
}
