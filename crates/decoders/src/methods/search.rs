//! The search past the radius.
//!
//! With a few errors too many, the true solution is no longer the least, but it is a combination Σ cᵢ(X)·vᵢ of the
//! few lightest solutions of the basis, with polynomials cᵢ of small degree. Its [quadrics](super::quadrics) are
//! linear in the products cᵢ·c_k. From those, Σ_k cᵢ·c_k·v_k is the true solution times cᵢ, which has the same
//! quotients.

use std::ops::RangeInclusive;

use gf2m::{Field, Matrix, Word};

use super::division::Division;
use super::quadrics::{Expansions, Quadric, list_quadrics};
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
    space: Space<W>,
    system: System<W>,
    combination: Matrix<W>,
    division: Division<W>,
}

/// The solutions of at most some degree.
#[derive(Default)]
struct Space<W: Word> {
    /// The solutions of the basis that are not yet generators, lightest last.
    waiting: Vec<usize>,
    /// The degree of each generator vᵢ.
    degrees: Vec<i64>,
    /// The generators, and spare memory after them.
    vectors: Vec<Matrix<W>>,
}

/// The coefficient of X^shift in cᵢ·c_k, for i ≤ k.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Unknown {
    weight: i64,
    pair: (usize, usize),
    shift: usize,
}

#[derive(Default)]
struct System<W: Word> {
    quadrics: Vec<Quadric>,
    /// Lightest first.
    unknowns: Vec<Unknown>,
    expansions: Expansions<W>,
    transposed: Matrix<W>,
    equations: Matrix<W>,
    pivots: Vec<usize>,
    solution: Vec<W>,
}

impl Search {
    pub(super) fn new(extra: RangeInclusive<usize>) -> Self {
        Self { extra }
    }

    /// Whether `out` now holds a codeword within reach. `least` is the solution that has just failed.
    pub(super) fn run<W: Word, F: Family<W>>(
        &self,
        basis: &mut Basis<'_, W, F>,
        least: (usize, &Matrix<W>),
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
        if degree > order.degree
            || basis.solution_degree(least.0) > pass.locator_bound(reach, erasures) as i64
        {
            return false;
        }
        let blocks = basis.exponents().below(degree + 1);
        let most_dimensions = cost::search_dimension(shape, order, *self.extra.end());
        list_quadrics(&mut work.system.quadrics, basis.exponents(), degree);
        work.space.start(basis, least);

        for errors in radius + self.extra.start()..=reach {
            let bound = pass.locator_bound(errors, erasures) as i64;
            if bound < work.space.degrees[0] {
                continue;
            }
            if !work.space.grow(basis, bound, blocks, most_dimensions) {
                return false;
            }
            work.system.list_unknowns(&work.space.degrees, bound, shape.rank);
            for growth in [1, EQUATION_GROWTH] {
                work.system.solve(basis, &work.space, blocks, growth);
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

impl<W: Word> Space<W> {
    fn start<F: Family<W>>(&mut self, basis: &Basis<'_, W, F>, (least, vector): (usize, &Matrix<W>)) {
        self.waiting.clear();
        self.waiting.extend((0..basis.size()).filter(|&i| i != least));
        self.waiting.sort_unstable_by_key(|&i| (-basis.solution_degree(i), i));
        self.degrees.clear();
        let first = self.next_vector();
        first.reset(vector.rows(), vector.cols());
        first.view_mut().copy_from(vector.view());
        self.degrees.push(basis.solution_degree(least));
    }

    /// Takes in the solutions up to a degree, unless they are zero in the first `blocks` blocks.
    /// Returns false if the space passes `most` dimensions.
    fn grow<F: Family<W>>(&mut self, basis: &Basis<'_, W, F>, bound: i64, blocks: usize, most: u128) -> bool {
        let rank = basis.pass().shape.rank;
        let fits = |degrees: &[i64]| {
            degrees.iter().map(|d| (bound - d) / rank as i64 + 1).sum::<i64>() as u128 <= most
        };
        while let Some(solution) = self.waiting.pop_if(|&mut i| basis.solution_degree(i) <= bound) {
            let vector = self.next_vector();
            basis.solution(solution, vector);
            if (0..blocks * rank).any(|row| vector.row(row).iter().any(|&c| c != W::ZERO)) {
                self.degrees.push(basis.solution_degree(solution));
            }
            if !fits(&self.degrees) {
                return false;
            }
        }
        fits(&self.degrees)
    }

    fn next_vector(&mut self) -> &mut Matrix<W> {
        if self.vectors.len() == self.degrees.len() {
            self.vectors.push(Matrix::default());
        }
        &mut self.vectors[self.degrees.len()]
    }

    fn generators(&self) -> &[Matrix<W>] {
        &self.vectors[..self.degrees.len()]
    }
}

impl<W: Word> System<W> {
    fn list_unknowns(&mut self, degrees: &[i64], bound: i64, rank: usize) {
        let room = |i: usize| (bound - degrees[i]) as usize / rank;
        self.unknowns.clear();
        for (i, k) in (0..degrees.len()).flat_map(|k| (0..=k).map(move |i| (i, k))) {
            let weight = |shift: usize| degrees[i] + degrees[k] + (rank * shift) as i64;
            let shifts = 0..=room(i) + room(k);
            self.unknowns.extend(shifts.map(|shift| Unknown { weight: weight(shift), pair: (i, k), shift }));
        }
        self.unknowns.sort_unstable();
    }

    fn greatest_shift(&self) -> usize {
        self.unknowns.iter().map(|unknown| unknown.shift).max().unwrap_or(0)
    }

    /// Sets up `growth` times as many equations as should be enough, and brings them to echelon form.
    fn solve<F: Family<W>>(
        &mut self,
        basis: &Basis<'_, W, F>,
        space: &Space<W>,
        blocks: usize,
        growth: usize,
    ) {
        let (field, unknowns) = (basis.family.field(), self.unknowns.len());
        // The key equations alone can make a quadric vanish to order 2s.
        let skipped = 2 * basis.pass().order.multiplicity;
        let terms =
            (growth * (unknowns + SPARE_EQUATIONS)).div_ceil(self.quadrics.len()) + self.greatest_shift();
        self.expansions.expand(basis, space.generators().iter(), blocks, skipped + terms);

        self.transposed.reset(unknowns, self.quadrics.len() * terms);
        for (index, &quadric) in self.quadrics.iter().enumerate() {
            self.expansions.multiply(field, quadric);
            for (row, &Unknown { pair: (i, k), shift, .. }) in self.unknowns.iter().enumerate() {
                let column =
                    &mut self.transposed.row_mut(row)[index * terms..][shift.saturating_sub(skipped)..terms];
                column.copy_from_slice(
                    &self.expansions.form(i, k)[skipped.saturating_sub(shift)..][..column.len()],
                );
            }
        }
        self.equations.reset(self.transposed.cols(), unknowns);
        self.equations.view_mut().transpose_from(self.transposed.view());
        field.echelonize(self.equations.view_mut(), &mut self.pivots);
    }

    fn nullity(&self) -> usize {
        self.unknowns.len() - self.pivots.len()
    }

    /// Takes the solution in which, of the free unknowns, only this one is not zero.
    fn select(&mut self, field: &Field<W>, free: usize) {
        self.solution.clear();
        self.solution.resize(self.unknowns.len(), W::ZERO);
        self.solution[free] = field.neg(W::ONE);
        for (row, &pivot) in self.pivots.iter().enumerate() {
            self.solution[pivot] = self.equations[(row, free)];
        }
    }

    /// The non-zero terms of the selected solution.
    fn terms(&self) -> impl Iterator<Item = (&Unknown, W)> {
        self.unknowns.iter().zip(self.solution.iter().copied()).filter(|&(_, value)| value != W::ZERO)
    }
}

impl<W: Word> SearchWork<W> {
    /// Relations within the ring can add to the true solution, and then spoil some choices of cᵢ. So all are tried.
    fn try_solutions<F: Family<W>>(
        &mut self,
        basis: &mut Basis<'_, W, F>,
        word: Received<'_, W>,
        reach: usize,
        mut out: EstimateMut<'_, W>,
    ) -> bool {
        let field = basis.family.field();
        let mut tried = 0;
        for free in 0..self.system.unknowns.len() {
            if tried == MAX_SEARCH_SOLUTIONS || self.system.pivots.binary_search(&free).is_ok() {
                continue;
            }
            tried += 1;
            self.system.select(field, free);
            for anchor in 0..self.space.degrees.len() {
                if !self.system.terms().any(|(unknown, _)| unknown.pair == (anchor, anchor)) {
                    continue;
                }
                self.combine(field, anchor, basis.block(basis.pass().shape.depth).end);
                if self.division.yields_codeword(basis, &self.combination, out.reborrow())
                    && word.distance(out.codeword) <= reach
                {
                    return true;
                }
            }
        }
        false
    }

    /// The first coordinates of Σ_k c_anchor·c_k·v_k.
    fn combine(&mut self, field: &Field<W>, anchor: usize, rows: usize) {
        let longest = self.space.generators().iter().map(Matrix::cols).max().unwrap_or(0);
        self.combination.reset(rows, longest + self.system.greatest_shift());
        for (&Unknown { pair: (i, k), shift, .. }, value) in self.system.terms() {
            if i == anchor || k == anchor {
                let vector = &self.space.vectors[i + k - anchor];
                for row in 0..rows {
                    field.axpy(
                        &mut self.combination.row_mut(row)[shift..][..vector.cols()],
                        value,
                        vector.row(row),
                    );
                }
            }
        }
    }
}
