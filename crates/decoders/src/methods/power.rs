//! Improved power decoding.
//!
//! If the locator ψ₀ vanishes to order s at the errors, the functions ψₜ = ψ₀·fᵗ solve linear key equations that
//! depend on the received word alone. Up to the radius they are nearly always the solution with the least ψ₀.

use std::ops::RangeInclusive;

use gf2m::{Matrix, Word};

use super::division::Division;
use super::search::{Search, SearchWork};
use crate::attempt::{Attempt, Finding, Outcome};
use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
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
        let key_equations = self.pass.set_up(family, word, &mut work.pass);
        let mut basis = key_equations.solve();
        // The quotients need ψ₀, and one ψₜ for each row.
        let locator_degree = basis.least_solution(&mut work.solution, 1 + self.pass.shape.depth);
        let outcome = if work.division.yields_codeword(&mut basis, &work.solution, out.reborrow()) {
            Outcome::Found
        } else if let Some(search) = &self.search
            && search.run(&mut basis, locator_degree, word, out, &mut work.search)
        {
            Outcome::FoundBySearch
        } else {
            Outcome::DivisionFailed
        };
        Finding::new(outcome, locator_degree)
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
