//! Improved power decoding.
//!
//! If the locator ψ₀ vanishes to order s at the errors, the functions ψₜ = ψ₀·fᵗ solve linear key equations that
//! depend on the received word alone. Up to the radius they are nearly always the solution with the least ψ₀.

use std::ops::RangeInclusive;

use gf2m::{Matrix, Word};

use super::division::Division;
use super::search::{Search, SearchWork};
use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::options::Options;
use crate::pass::{Pass, PassWork};
use crate::planning::Shape;
use crate::strategy::Order;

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

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome {
    pub(crate) found: bool,
    /// The least pole order of ψ₀ in any solution.
    pub(crate) locator_degree: usize,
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

    pub(crate) fn decode(
        &self,
        family: &F,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut PowerWork<W, F::Work>,
    ) -> Outcome {
        let PowerWork { pass, solution, division, search: search_work } = work;

        let problem = self.pass.set_up(family, word, pass);
        let mut basis = problem.solve();
        let least = basis.block(0).min_by_key(|&i| basis.solution_degree(i)).unwrap_or(0);
        basis.solution(least, solution);
        let locator_degree = basis.solution_degree(least) as usize;
        let found = division.yields_codeword(&mut basis, solution, out.reborrow())
            || (self.search.as_ref())
                .is_some_and(|search| search.run(&mut basis, locator_degree, word, out, search_work));

        Outcome { found, locator_degree }
    }
}
