//! A plain interpolation solver, one condition at a time, until `pade-approx` has its own.

use gf2m::{Field, MatMut, Matrix, Word};
use pade_approx::{Algorithm, Error, Weights};

pub(crate) struct Interpolator<W: Word> {
    field: Field<W>,
    rows: usize,
    points: Vec<W>,
    widths: Vec<usize>,
}
#[derive(Default)]
pub(crate) struct Workspace<W: Word> {
    matrix: Matrix<W>,
    weights: Vec<i64>,
    layers: Vec<(W, Vec<(usize, usize, W)>, Vec<bool>)>,
}
pub(crate) struct Factored<'a, W: Word> {
    field: Field<W>,
    work: &'a Workspace<W>,
}

impl<W: Word> Interpolator<W> {
    pub(crate) fn new(field: &Field<W>, rows: usize, points: &[W], widths: &[usize]) -> Result<Self, Error> {
        Ok(Self { field: field.clone(), rows, points: points.to_vec(), widths: widths.to_vec() })
    }
    pub(crate) fn with_algorithm(self, _: Algorithm) -> Self {
        self
    }
    pub(crate) fn with_threads(self, _: polyx::Threads) -> Self {
        self
    }
    pub(crate) fn memory_estimate(rows: usize, points: usize, widths: &[usize]) -> u128 {
        3 * (rows * size_of::<W>()) as u128 * points as u128 * widths.iter().sum::<usize>() as u128
    }
    pub(crate) fn conditions<'a>(&self, work: &'a mut Workspace<W>) -> MatMut<'a, W> {
        work.matrix.reset(self.rows, self.points.len() * self.widths.iter().sum::<usize>());
        work.matrix.view_mut()
    }
    pub(crate) fn solve<'a>(
        &self,
        work: &'a mut Workspace<W>,
        weights: &Weights,
    ) -> Result<Factored<'a, W>, Error> {
        let (field, total) = (&self.field, self.widths.iter().sum::<usize>());
        work.weights = weights.offsets().to_vec();
        work.layers.clear();
        let mut start = 0;
        for &a in &self.points {
            for &width in &self.widths {
                let (mut steps, mut pivots) = (Vec::new(), vec![false; self.rows]);
                for column in start..start + width {
                    let mut live: Vec<_> = (0..self.rows)
                        .filter(|&i| !pivots[i] && work.matrix[(i, column)] != W::ZERO)
                        .collect();
                    live.sort_by_key(|&i| work.weights[i]);
                    let Some((&pivot, others)) = live.split_first() else { continue };
                    pivots[pivot] = true;
                    for &i in others {
                        let (row, source) = work.matrix.two_rows_mut(i, pivot);
                        let factor = field.neg(field.div(row[column], source[column]).unwrap_or(W::ZERO));
                        field.axpy(&mut row[start..], factor, &source[start..]);
                        steps.push((i, pivot, factor));
                    }
                }
                for i in (0..self.rows).filter(|&i| pivots[i]) {
                    work.weights[i] += i64::from(weights.scale());
                    for (&x, entries) in self.points.iter().zip(work.matrix.row_mut(i).chunks_mut(total)) {
                        let mut end = total;
                        for level in (0..self.widths.len()).rev() {
                            end -= self.widths[level];
                            for at in end..end + self.widths[level] {
                                let lower =
                                    if level == 0 { W::ZERO } else { entries[at - self.widths[level - 1]] };
                                entries[at] = field.add(field.mul(field.sub(x, a), entries[at]), lower);
                            }
                        }
                    }
                }
                work.layers.push((a, steps, pivots));
                start += width;
            }
        }
        Ok(Factored { field: field.clone(), work })
    }
}

impl<W: Word> Factored<'_, W> {
    pub(crate) fn weights(&self) -> &[i64] {
        &self.work.weights
    }
    pub(crate) fn row(&mut self, i: usize, out: &mut Matrix<W>) {
        self.unwind(i, out, false)
    }
    pub(crate) fn dual_column(&mut self, i: usize, out: &mut Matrix<W>) {
        self.unwind(i, out, true)
    }
    fn unwind(&self, i: usize, out: &mut Matrix<W>, dual: bool) {
        let field = &self.field;
        out.reset(self.work.weights.len(), self.work.layers.len() + 1);
        out[(i, 0)] = W::ONE;
        for (a, steps, pivots) in self.work.layers.iter().rev() {
            for i in (0..out.rows()).filter(|&i| pivots[i] != dual) {
                let old = out.row(i).to_vec();
                out.row_mut(i).rotate_right(1);
                field.axpy(out.row_mut(i), field.neg(*a), &old);
            }
            for &(i, pivot, factor) in steps.iter().rev() {
                let (row, source) = out.two_rows_mut(i, pivot);
                if dual {
                    field.axpy(row, field.neg(factor), source)
                } else {
                    field.axpy(source, factor, row)
                }
            }
        }
    }
}
