//! The [`Relations`] just before the first vote, by divide and conquer.
//!
//! The A·z + B that vanish wherever z is the received symbol, and whose A vanishes at the erasures, are an
//! F\[X\]-module of rank 2q. Let z weigh m. In a reduced basis the rows that lead in A·z are the voters, the others
//! are the partners, and −B/G is what counts of A·S.

use gf2m::{Matrix, Word};
use hermitian_ring::raw::Transposer;
use pade_approx::{Interpolator, Weights, Workspace};
use polyx::PolyMatrix;

use super::Hermitian;
use super::relations::Relations;
use super::unique::Closure;

impl<W: Word> Hermitian<W> {
    /// The word and its erasures are given by slot.
    pub(super) fn seed(
        &self,
        relations: &mut Relations<W>,
        closure: &Closure<W>,
        word: &[W],
        erased: &[usize],
    ) {
        let (curve, field, m) = (self.core.curve(), self.core.field(), self.core.m());
        let (q, basis, mut transposer) =
            (curve.q(), self.reduced_relations(word, erased), Transposer::default());
        relations.reset(curve, closure.steps, erased.len());
        relations.step = closure.top - m;
        let left = closure.steps - relations.step;
        let mut function = |row: usize, first: usize| {
            let rows =
                Matrix::from_fn(q, basis.len(), |j, degree| basis.coefficient(degree).row(row)[first + j]);
            transposer.rows_to_graded(curve.semigroup(), rows.view()).to_vec()
        };
        // Writes A, and from the index `start` the terms of −B/G that end at this pole order of B.
        let write = |row: &mut [W], a: &[W], mut b: Vec<W>, order: usize| {
            let start = order + 1 - m;
            b.resize(order + 1, W::ZERO);
            row[..a.len()].copy_from_slice(a);
            field.sub_assign(&mut row[start..start + left], &b[order + 1 - left..]);
            closure.vanishing.divide(field, &mut row[start..start + left]);
            start + left - 1
        };
        for j in 0..q {
            let (voter, a) = (&mut relations.voters[j], function(q + j, q));
            voter.degree = a.len() - 1;
            write(&mut voter.row, &a, function(q + j, 0), voter.degree + m);

            let (partner, b) = (&mut relations.partners[q - 1 - j], function(j, 0));
            let order = b.len() - 1;
            partner.factor = field.inv(b[order]).expect("B is trimmed");
            partner.lead = write(&mut partner.row, &function(j, q), b, order);
        }
    }

    /// The coordinates are those of B, and then those of A.
    fn reduced_relations(&self, word: &[W], erased: &[usize]) -> PolyMatrix<W> {
        let (field, q, abscissae) =
            (self.core.field(), self.core.curve().q(), self.core.points().abscissae());
        let fibres = polyx::coset_order(field, abscissae);
        // A fibre has a condition for each point, and with erasures a second one on A alone.
        let width = if erased.is_empty() { q } else { 2 * q };
        let [mut ordinates, mut on_b, mut on_a] = [(); 3].map(|()| vec![W::ZERO; width * fibres.len()]);
        for (first, &fibre) in (0..).step_by(width).zip(&fibres) {
            for (column, slot) in (first..).zip(q * fibre..q * fibre + q) {
                let y = self.point(slot).1;
                (ordinates[column], on_b[column], on_a[column]) = (y, W::ONE, word[slot]);
                if erased.binary_search(&slot).is_ok() {
                    (ordinates[column + q], on_a[column + q]) = (y, W::ONE);
                }
            }
        }
        let points: Vec<W> = fibres.iter().map(|&fibre| abscissae[fibre]).collect();
        let solver = Interpolator::new(field, 2 * q, &points, &[width]).expect("the abscissae are distinct");
        let solver = solver.with_algorithm(self.options.algorithm()).with_threads(self.options.threads);
        let mut workspace = Workspace::default();
        let mut conditions = solver.conditions(&mut workspace);
        for j in 0..q {
            for (row, values) in [(j, &mut on_b), (q + j, &mut on_a)] {
                conditions.row_mut(row).copy_from_slice(values);
                field.mul_assign(values, &ordinates);
            }
        }
        let offsets =
            [0, self.core.m()].into_iter().flat_map(|z| (0..q).map(move |j| (z + (q + 1) * j) as i64));
        let weights = Weights::new(q as u32, offsets.collect()).expect("pole orders are small weights");
        solver.basis(&mut workspace, &weights).expect("there is a weight for each row")
    }
}
