//! Voters that vanish at the erasures: a reduced basis of those points' ideal, times the series.

use gf2m::{MatRef, Matrix, Word};
use pade_approx::{Interpolator, Weights, Workspace};

use super::Hermitian;
use super::relations::Relations;

#[derive(Default)]
pub(super) struct ErasureWork<W: Word> {
    solver: Option<Interpolator<W>>,
    weights: Option<Weights>,
    workspace: Workspace<W>,
    /// The fibres that hold an erasure, and how many.
    abscissae: Vec<W>,
    widths: Vec<usize>,
    basis: Matrix<W>,
    /// One column of the basis, from the highest power of X.
    column: Matrix<W>,
    /// One Yʲ·S, after zeros for the powers of X to shift in.
    series: Vec<W>,
    terms: Matrix<W>,
}

impl<W: Word> Hermitian<W> {
    /// Replaces the voters Yʲ by the least functions that vanish at these rising slots.
    pub(super) fn erase(&self, relations: &mut Relations<W>, erased: &[usize], work: &mut ErasureWork<W>) {
        let (field, q, steps) = (self.core.field(), self.core.curve().q(), relations.steps);
        let mut degrees = [0; hermitian_ring::MAX_Q as usize];
        let degrees = self.reduce_ideal(&mut degrees[..q], erased, work);
        let ErasureWork { basis, column, series, terms, .. } = work;

        // No term below the least voter's degree is kept.
        let lowest = degrees.iter().fold(steps, |lowest, &degree| lowest.min(degree)) + 1;
        terms.reset(q, steps + 1 - lowest);
        for (j, voter) in relations.voters.iter().enumerate().filter(|_| lowest <= steps) {
            let is_used = |&power: &usize| (0..q).any(|i| basis[(i, q * power + j)] != W::ZERO);
            let top = (0..basis.cols() / q).rfind(is_used).unwrap_or(0);
            column.reset(q, top + 1);
            for i in 0..q {
                let coefficients = basis.row(i)[j..].iter().step_by(q);
                column.row_mut(i).iter_mut().rev().zip(coefficients).for_each(|(to, &c)| *to = c);
            }
            series.clear();
            series.resize(q * top, W::ZERO);
            series.extend_from_slice(&voter.row[..=steps]);
            let shifted = MatRef::strided(&series[lowest..], top + 1, terms.cols(), q);
            field.matmul_add(terms.view_mut(), column.view(), shifted);
        }
        for (i, (voter, &degree)) in relations.voters.iter_mut().zip(degrees).enumerate() {
            voter.degree = degree;
            voter.row[lowest..=steps].copy_from_slice(terms.row(i));
            voter.row[..=degree].fill(W::ZERO);
            for j in 0..q {
                let places = voter.row[..=degree].iter_mut().skip((q + 1) * j).step_by(q);
                places.zip(basis.row(i)[j..].iter().step_by(q)).for_each(|(to, &c)| *to = c);
            }
        }
    }

    /// Writes the basis, and returns the pole order of each row.
    fn reduce_ideal<'a>(
        &self,
        degrees: &'a mut [usize],
        erased: &[usize],
        work: &mut ErasureWork<W>,
    ) -> &'a [usize] {
        let (field, q) = (self.core.field(), self.core.curve().q());
        let ErasureWork { solver, weights, workspace, abscissae, widths, basis, series: ordinates, .. } =
            work;
        abscissae.clear();
        widths.clear();
        for slots in erased.chunk_by(|a, b| a / q == b / q) {
            abscissae.push(self.point(slots[0]).0);
            widths.push(slots.len());
        }
        let kept = Interpolator::reusing(solver.take(), field, q);
        let solver =
            solver.insert(kept.with_algorithm(self.options.algorithm()).with_threads(self.options.threads));
        solver.set_points(abscissae, |fibre| &widths[fibre..=fibre]).expect("the erasures fit in memory");

        ordinates.clear();
        ordinates.extend(erased.iter().map(|&slot| self.point(slot).1));
        let mut conditions = solver.conditions(workspace);
        conditions.row_mut(0).fill(W::ONE);
        for j in 1..q {
            let (lower, mut rest) = conditions.reborrow().split_at_row(j);
            field.mul_into(rest.row_mut(0), lower.as_ref().row(j - 1), ordinates);
        }
        weights.take_if(|weights| weights.offsets().len() != q);
        let weights = weights.get_or_insert_with(|| {
            let orders = (0..q).map(|j| ((q + 1) * j) as i64);
            Weights::new(q as u32, orders.collect()).expect("pole orders are small weights")
        });
        let factored = solver.solve(workspace, weights).expect("there is a weight for each row");
        factored.rows(basis);
        degrees.iter_mut().zip(factored.weights()).for_each(|(degree, &weight)| *degree = weight as usize);
        degrees
    }
}
