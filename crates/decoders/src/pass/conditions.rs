//! The linear conditions for vanishing to order s at (P, r_P).
//!
//! With u = X − a at P, the coefficient of uᵉ·(z − r_P)ᵇ must vanish for |b| + e < s. In the coordinate
//! G₀^max(s − |t|, 0)·Yʲ·zᵗ that coefficient is
//!
//! C(t, b)·r_P^(t − b)  ·  \[uᵉ\] G₀^max(s − |t|, 0)·Yʲ.
//!
//! The first factor does not depend on j, and the second not on the word. So each row of conditions is one
//! pointwise product, of a vector made for the word with a row of a prepared table.

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use super::exponents::Exponents;
use super::reencoding::{Reencoded, Reencoding, gather};
use crate::family::Family;

/// The condition on uᵉ·(z − r)ᵇ at one of the kept points, where e is the level.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) level: usize,
    pub(super) b: usize,
    pub(super) point: usize,
}

/// The columns in their order: by fibre, then e, then b, then point.
pub(super) fn columns(points: usize, rank: usize, widths: &[usize]) -> impl Iterator<Item = Column> {
    let of_level = move |first: usize, level: usize| {
        (0..widths[level] / rank)
            .flat_map(move |b| (first..first + rank).map(move |point| Column { level, b, point }))
    };
    (0..points)
        .step_by(rank)
        .flat_map(move |first| (0..widths.len()).flat_map(move |level| of_level(first, level)))
}

/// The prepared factors.
pub(super) struct Conditions<W: Word> {
    rank: usize,
    multiplicity: usize,
    /// The coefficients of G₀ⁱ·Yʲ, in row i·rank + j. Without re-encoding there is only i = 0.
    table: Matrix<W>,
    /// For the first column of each `rank`, b·points + point.
    sources: Vec<usize>,
}

#[derive(Default)]
pub(super) struct ConditionsWork<W> {
    /// C(t, b)·r^(t − b), by t, then b, then point.
    terms: Vec<W>,
    vector: Vec<W>,
}

impl<W: Word> Conditions<W> {
    pub(super) fn new<F: Family<W>>(
        family: &F,
        split: &Reencoding<W, F>,
        rank: usize,
        widths: &[usize],
    ) -> Self {
        let (field, levels, points) = (family.field(), widths.len(), split.kept_points());
        let (sources, table_sources): (Vec<_>, Vec<_>) = columns(points, rank, widths)
            .step_by(rank)
            .map(|Column { level, b, point }| (b * points + point, level * points + point))
            .unzip();

        let vanishing = split.expand_vanishing(levels);
        let powers = if vanishing.is_some() { levels + 1 } else { 1 };
        let mut table = Matrix::zeros(powers * rank, rank * sources.len());
        let mut leading = vec![W::ZERO; levels * points];
        leading[..points].fill(W::ONE);
        for i in 0..powers {
            let mut series = leading.clone();
            for j in 0..rank {
                gather_fibres(table.row_mut(i * rank + j), &series, &table_sources, rank);
                multiply_series(field, &mut series, split.y.view());
            }
            vanishing.iter().for_each(|vanishing| multiply_series(field, &mut leading, vanishing.view()));
        }
        Self { rank, multiplicity: levels, table, sources }
    }

    /// Fills the solver's matrix, or its first rows. An absent point gets zero columns, which are no conditions.
    pub(super) fn write(
        &self,
        field: &Field<W>,
        mut matrix: MatMut<'_, W>,
        exponents: &Exponents,
        word: &Reencoded<W>,
        work: &mut ConditionsWork<W>,
    ) {
        let size = exponents.below(self.multiplicity) * word.present.len();
        self.expand_powers(field, &mut work.terms, exponents, word);
        work.vector.resize(self.table.cols(), W::ZERO);
        for (t, monomial) in exponents.monomials()[..matrix.rows().div_ceil(self.rank)].iter().enumerate() {
            let terms = &work.terms[t * size..];
            let vector = if self.multiplicity == 1 {
                &terms[..size]
            } else {
                gather_fibres(&mut work.vector, terms, &self.sources, self.rank);
                &work.vector
            };
            let power = self.multiplicity.saturating_sub(monomial.degree);
            let first = (power * self.rank).min(self.table.rows() - self.rank);
            for j in 0..self.rank.min(matrix.rows() - t * self.rank) {
                field.mul_into(matrix.row_mut(t * self.rank + j), vector, self.table.row(first + j));
            }
        }
    }

    /// Expands each zᵗ in powers of z − r, from zᵢ = rᵢ + (zᵢ − rᵢ).
    fn expand_powers(
        &self,
        field: &Field<W>,
        terms: &mut Vec<W>,
        exponents: &Exponents,
        word: &Reencoded<W>,
    ) {
        let points = word.present.len();
        let size = exponents.below(self.multiplicity) * points;
        terms.clear();
        terms.resize(exponents.monomials().len() * size, W::ZERO);
        terms[..points].copy_from_slice(&word.present);
        for (t, monomial) in exponents.monomials().iter().enumerate().skip(1) {
            let (earlier, power) = terms.split_at_mut(t * size);
            let residual = word.residuals.row(monomial.variable);
            for (b, term) in earlier[monomial.parent * size..][..size].chunks(points).enumerate() {
                field.mul_accumulate(&mut power[b * points..][..points], term, residual);
                if exponents.monomials()[b].degree + 1 < self.multiplicity {
                    field.add_assign(
                        &mut power[exponents.raise(b, monomial.variable) * points..][..points],
                        term,
                    );
                }
            }
        }
    }
}

/// Copies the `rank` words from each of the `starts`.
fn gather_fibres<W: Word>(out: &mut [W], source: &[W], starts: &[usize], rank: usize) {
    if rank == 1 {
        return gather(out, source, starts);
    }
    // A copy of a fixed length needs no call, and the next one overwrites its excess.
    const RUN: usize = 16;
    let runs = if rank <= RUN { out.len().saturating_sub(RUN) / rank } else { 0 };
    for (index, &start) in starts.iter().enumerate() {
        match source.get(start..start + RUN) {
            Some(run) if index < runs => out[index * rank..index * rank + RUN].copy_from_slice(run),
            _ => out[index * rank..][..rank].copy_from_slice(&source[start..][..rank]),
        }
    }
}

/// The coefficient of uᵉ in Y, in row e, with a column for each point, which is an abscissa and a place in its fibre.
/// The line has no Y, and gets an empty matrix.
pub(crate) fn expand_y<W: Word>(
    family: &impl Family<W>,
    points: impl ExactSizeIterator<Item = (W, usize)>,
    levels: usize,
) -> Matrix<W> {
    if family.shape().rank == 1 {
        return Matrix::default();
    }
    let (mut y, mut powers) = (Matrix::zeros(levels, points.len()), Matrix::zeros(2, levels));
    for (column, (abscissa, point)) in points.enumerate() {
        family.expand_y_powers(powers.view_mut(), abscissa, point);
        (0..levels).for_each(|level| y[(level, column)] = powers[(1, level)]);
    }
    y
}

/// Multiplies a truncated series at each point by another. Both are stored level by level.
pub(crate) fn multiply_series<W: Word>(field: &Field<W>, series: &mut [W], factor: MatRef<'_, W>) {
    let points = factor.cols();
    for level in (0..factor.rows()).rev() {
        let (lower, rest) = series.split_at_mut(level * points);
        field.mul_assign(&mut rest[..points], factor.row(0));
        for (i, term) in lower.chunks(points).enumerate() {
            field.mul_accumulate(&mut rest[..points], term, factor.row(level - i));
        }
    }
}
