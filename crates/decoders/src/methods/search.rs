//! The search past the radius.
//!
//! With a few errors too many, the true solution is no longer the least, but it is a combination Σ cᵢ(X)·vᵢ of the
//! few lightest solutions of the basis, with polynomials cᵢ of small degree. Its [quadrics](super::quadrics) are
//! linear in the products cᵢ·c_k. From those, Σ_k cᵢ·c_k·v_k is the true solution times cᵢ, which has the same
//! quotients.

use std::ops::RangeInclusive;

use gf2m::{Field, Matrix, Word};

use super::division::Division;
use super::quadrics::{Expansions, Quadric, Unknown, list_quadrics};
use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::limits::{EQUATION_GROWTH, MAX_SEARCH_SOLUTIONS, SPARE_EQUATIONS};
use crate::pass::Basis;
use crate::planning::{cost, radius};

pub(super) struct Search {
    /// The numbers of errors past the radius to try, in turn.
    extra: RangeInclusive<usize>,
}

#[derive(Default)]
pub(super) struct SearchWork<W: Word> {
    system: System<W>,
    /// The polynomials cᵢ·c_k for one i, in the rows of their solutions v_k.
    factors: Matrix<W>,
    combination: Matrix<W>,
    division: Division<W>,
}

/// The linear system for one number of errors.
#[derive(Default)]
struct System<W: Word> {
    /// The blocks that the quadrics use.
    blocks: usize,
    quadrics: Vec<Quadric>,
    /// The solutions vᵢ of the basis that are light enough.
    generators: Vec<usize>,
    /// Lightest first.
    unknowns: Vec<Unknown>,
    expansions: Expansions<W>,
    equations: Matrix<W>,
    pivots: Vec<usize>,
}

impl Search {
    pub(super) fn new(extra: RangeInclusive<usize>) -> Self {
        Self { extra }
    }

    /// Whether `out` now holds a codeword within reach. No locator has less than `least_degree`.
    pub(super) fn run<W: Word, F: Family<W>>(
        &self,
        basis: &mut Basis<'_, W, F>,
        least_degree: usize,
        word: Received<'_, W>,
        mut out: EstimateMut<'_, W>,
        work: &mut SearchWork<W>,
    ) -> bool {
        let (pass, erasures) = (basis.pass(), word.erasures.len());
        let (shape, order) = (&pass.shape, pass.order);
        let radius = radius::power(shape, order, erasures);
        let reach = (radius + self.extra.end()).min(shape.distance - erasures - 1);
        // Higher powers are nearly free of conditions, and would only add unknowns.
        let degree = radius::best_degree(shape, order, erasures).0.max(2);
        if degree > order.degree {
            return false;
        }
        work.system.blocks = basis.exponents().below(degree + 1);
        list_quadrics(&mut work.system.quadrics, basis.exponents(), degree);

        let bounds = (radius + self.extra.start()..=reach).map(|errors| pass.locator_bound(errors, erasures));
        for bound in bounds.filter(|&bound| bound >= least_degree) {
            if !work.system.list_unknowns(
                basis,
                bound,
                cost::search_dimension(shape, order, *self.extra.end()),
            ) {
                return false;
            }
            for growth in [1, EQUATION_GROWTH] {
                work.system.solve(basis, growth);
                if work.try_solutions(basis, word, reach, out.reborrow()) {
                    return true;
                }
                if work.system.nullity() == 0 {
                    break;
                }
            }
            if work.system.nullity() > MAX_SEARCH_SOLUTIONS {
                // The equations have run out, and more errors only bring more unknowns.
                return false;
            }
        }
        false
    }
}

impl<W: Word> System<W> {
    /// Sets up the space of solutions up to a degree. Returns false if it has more than `most` dimensions.
    fn list_unknowns<F: Family<W>>(&mut self, basis: &Basis<'_, W, F>, bound: usize, most: u128) -> bool {
        let rank = basis.pass().shape.rank;
        let slack = |solution: usize| bound as i64 - basis.solution_degree(solution);
        let matters = |solution: usize| solution < self.blocks * rank || !basis.is_trivial(solution);
        self.generators.clear();
        self.generators
            .extend((0..basis.size()).filter(|&solution| slack(solution) >= 0 && matters(solution)));

        let (count, slack) = (self.generators.len(), |i: usize| slack(self.generators[i]));
        let greatest_shift = |i: usize| slack(i) as usize / rank;
        if (0..count).map(|i| greatest_shift(i) as u128 + 1).sum::<u128>() > most {
            return false;
        }
        self.unknowns.clear();
        for (i, k) in (0..count).flat_map(|k| (0..=k).map(move |i| (i, k))) {
            let unknown =
                |shift| Unknown { weight: (rank * shift) as i64 - slack(i) - slack(k), pair: (i, k), shift };
            self.unknowns.extend((0..=greatest_shift(i) + greatest_shift(k)).map(unknown));
        }
        self.unknowns.sort_unstable();
        true
    }

    fn greatest_shift(&self) -> usize {
        self.unknowns.iter().map(|unknown| unknown.shift).max().unwrap_or(0)
    }

    /// Sets up `growth` times as many equations as should be enough, and brings them to echelon form.
    fn solve<F: Family<W>>(&mut self, basis: &Basis<'_, W, F>, growth: usize) {
        let (field, unknowns, quadrics) = (basis.family.field(), self.unknowns.len(), self.quadrics.len());
        // Where X = 0 holds an error, every solution vanishes to order s, so the first 2s terms of a quadric say nothing.
        let skipped = 2 * basis.pass().order.multiplicity;
        let terms = (growth * (unknowns + SPARE_EQUATIONS)).div_ceil(quadrics) + self.greatest_shift();
        self.expansions.expand(basis, &self.generators, self.blocks, skipped + terms);
        self.equations.reset(quadrics * terms, unknowns);
        self.expansions.write_equations(field, &mut self.equations, &self.quadrics, &self.unknowns);
        field.echelonize(self.equations.view_mut(), &mut self.pivots);
    }

    fn nullity(&self) -> usize {
        self.unknowns.len() - self.pivots.len()
    }

    /// Writes each c_anchor·c_k in the row of v_k, from the solution in which `free` is the only free unknown that is
    /// not zero. Returns false if c_anchor is zero.
    fn read_factors(&self, field: &Field<W>, factors: &mut Matrix<W>, free: usize, anchor: usize) -> bool {
        let bound = self.pivots.iter().enumerate().map(|(row, &pivot)| (pivot, self.equations[(row, free)]));
        for (unknown, value) in bound.chain([(free, field.neg(W::ONE))]) {
            let Unknown { pair: (i, k), shift, .. } = self.unknowns[unknown];
            if i == anchor || k == anchor {
                factors[(self.generators[i + k - anchor], shift)] = value;
            }
        }
        factors.row(self.generators[anchor]).iter().any(|&c| c != W::ZERO)
    }
}

impl<W: Word> SearchWork<W> {
    /// Reads a candidate from each of the lightest solutions of the system, and for each choice of the factor cᵢ.
    ///
    /// One choice is not enough. The vᵢ are independent over F\[X\] but not over the ring, where one can be Y times
    /// another. Such a pair satisfies the quadrics for any word, so the system has solutions that mean nothing. One of
    /// them added to the true solution changes the products cᵢ·c_k for some i, and leaves the others right.
    fn try_solutions<F: Family<W>>(
        &mut self,
        basis: &mut Basis<'_, W, F>,
        word: Received<'_, W>,
        reach: usize,
        mut out: EstimateMut<'_, W>,
    ) -> bool {
        let Self { system, factors, combination, division } = self;
        let free = (0..system.unknowns.len()).filter(|unknown| system.pivots.binary_search(unknown).is_err());
        let (anchors, length) = (0..system.generators.len(), system.greatest_shift() + 1);
        let mut choices =
            free.take(MAX_SEARCH_SOLUTIONS).flat_map(|free| anchors.clone().map(move |i| (free, i)));
        choices.any(|(free, anchor)| {
            factors.reset(basis.size(), length);
            if !system.read_factors(basis.family.field(), factors, free, anchor) {
                return false;
            }
            basis.combine_solutions(factors.view(), 1, usize::MAX, combination);
            division.yields_codeword(basis, combination, out.reborrow())
                && word.distance(out.codeword) <= reach
        })
    }
}

#[cfg(test)]
mod tests {
    use onepoint_hermitian::{AnyCore, HermitianCode};
    use rand::SeedableRng;
    use rand::rngs::StdRng;

    use super::*;
    use crate::estimate::Estimate;
    use crate::hermitian::Hermitian;
    use crate::options::Options;
    use crate::pass::Pass;
    use crate::strategy::Order;

    /// Its time is cubic in the unknowns.
    #[test]
    fn powers_that_constrain_nothing_do_not_enlarge_the_system() {
        let (code, mut rng) = (HermitianCode::new(5, 20).unwrap(), StdRng::seed_from_u64(1));
        let AnyCore::U8(core) = code.core() else { unreachable!("GF(25) fits a byte") };
        let family = Hermitian::new(core, false, Options::new());
        let symbols: Vec<u8> =
            (0..125).map(|at| if at < 69 { family.field().random(&mut rng).max(1) } else { 0 }).collect();
        let word = Received::one_row(&symbols, &[]);
        let [useful, idle] = [7, 20].map(|degree| {
            let (pass, mut pass_work) = (
                Pass::new(family.shape(), Order { multiplicity: 2, degree }, Options::new()),
                Default::default(),
            );
            let (mut work, mut found) = (SearchWork::default(), Estimate::new(&family.shape()));
            let mut basis = pass.set_up(&family, word, &mut pass_work).solve();
            assert!(Search::new(1..=1).run(&mut basis, 0, word, found.as_mut(), &mut work));
            (work.system.unknowns.len(), work.system.equations.rows())
        });
        assert_eq!(idle, useful);
    }
}
