//! Evaluation at a large part of a field, and its transpose, through a transform of the whole field.
//!
//! The transpose takes weights cᵢ to the power sums pₖ = Σ cᵢ·aᵢᵏ. The multiplicative transform is its own
//! transpose. In characteristic 2, the polynomial with the values cᵢ at the points and 0 elsewhere has pₖ
//! as its coefficient of X^(|F| − 1 − k), so there the inverse transform serves.
//!
//! A small field does not fill the vectors, so several polynomials go side by side: a *block* has a word from each.

use gf2m::{Field, MatMut, MatRef, Word};

use crate::additive_fft::AdditiveFft;
use crate::buffer::Buffer;
use crate::chirp::Chirp;
use crate::cosets::{Partition, Units, geometric};
use crate::tuning::{Costs, SIDE_BY_SIDE, SIDE_BY_SIDE_WORDS};
use crate::{local, product};

/// A choice of transform, made before any table is built.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fourier {
    Additive,
    /// On the cosets of a subgroup, or else as a [`Chirp`].
    Multiplicative(Option<Partition>),
}

impl Fourier {
    /// The fastest for this many polynomials at a time.
    pub(crate) fn best<W: Word>(field: &Field<W>, rows: usize) -> Self {
        *local::table(field, [rows, 0], || {
            let nanos = |fourier: &Self| fourier.plan(field, rows, field.order() as usize).1;
            let additive = (field.characteristic() == 2).then_some(Self::Additive);
            let all = additive.into_iter().chain(Partition::all(field).map(Some).map(Self::Multiplicative));
            all.fold(
                Self::Multiplicative(None),
                |best, next| if nanos(&next) < nanos(&best) { next } else { best },
            )
        })
    }

    /// How many of `rows` polynomials of this length to take side by side, and the estimated time for all.
    pub(crate) fn plan<W: Word>(self, field: &Field<W>, rows: usize, len: usize) -> (usize, f32) {
        let (costs, order) = (Costs::of(field), field.order() as usize);
        let singly = |nanos: f32| (1, rows as f32 * (nanos + order as f32 * Costs::MOVE));
        let partition = match self {
            Self::Additive => return singly(costs.additive_fft(order)),
            Self::Multiplicative(None) => {
                return singly(product::nanos(field, order) + 2.0 * costs.pointwise(order));
            }
            Self::Multiplicative(Some(partition)) => partition,
        };
        let batches = rows.div_ceil((SIDE_BY_SIDE_WORDS / order).clamp(1, SIDE_BY_SIDE.1)).max(1);
        let width = rows.div_ceil(batches);
        if width < SIDE_BY_SIDE.0 {
            return singly(partition.nanos(costs, len, 1));
        }
        let moves = ((len + order) * width) as f32 * Costs::TRANSPOSE + order as f32 * Costs::SCALAR;
        (width, batches as f32 * (partition.nanos(costs, len, width) + moves))
    }
}

/// Where the points and the exponents lie in a transform. A multiplicative one has the element 0 last.
#[derive(Clone)]
pub(crate) struct WholeField {
    fourier: Fourier,
    /// Where the transform puts the value at each point.
    positions: Vec<u32>,
    /// Where the transpose takes the weight of each point.
    weights: Vec<u32>,
    /// Where the transpose puts pₙ₋₁ … p₀.
    sums: Vec<u32>,
}

impl WholeField {
    pub(crate) fn new<W: Word>(field: &Field<W>, fourier: Fourier, points: &[W]) -> Self {
        let (units, exponents) = (field.order() - 1, (0..field.order()).take(points.len()).rev());
        let locate = |elements: Vec<W>| -> Vec<u32> {
            let mut index = vec![units; units as usize + 1];
            elements.iter().zip(0..).for_each(|(element, i)| index[element.symbol() as usize] = i);
            points.iter().map(|point| index[point.symbol() as usize]).collect()
        };
        let Fourier::Multiplicative(partition) = fourier else {
            let positions = locate(AdditiveFft::get(field, units as usize + 1).points());
            let sums = exponents.map(|k| units - k).collect();
            return Self { fourier, weights: positions.clone(), positions, sums };
        };
        let position =
            |e: u32| partition.filter(|_| e < units).map_or(e, |cosets| cosets.position(e as usize) as u32);
        let logarithms = locate(geometric(field, 1, units as usize));
        let positions = logarithms.iter().copied().map(position).collect();
        Self { fourier, positions, weights: logarithms, sums: exponents.map(position).collect() }
    }

    /// Evaluates one polynomial a row, `width` at a time. There must be a coefficient.
    pub(crate) fn evaluate<W: Word>(
        &self,
        field: &Field<W>,
        width: usize,
        mut values: MatMut<'_, W>,
        coefficients: MatRef<'_, W>,
    ) {
        let (order, len, n) = (field.order() as usize, coefficients.cols(), values.cols());
        for rows in batches(values.rows(), width) {
            let mut blocks = Buffer::padded(&[], len.max(order) * width);
            interleave(&mut blocks, width, coefficients.block(rows.clone(), 0..len));
            // X^|F| = X at every element.
            let (all, high) = blocks.split_at_mut(order * width);
            for high in high.chunks((order - 1) * width) {
                field.add_assign(&mut all[width..][..high.len()], high);
            }
            match self.fourier {
                Fourier::Additive => AdditiveFft::get(field, order).forward(all),
                Fourier::Multiplicative(partition) => {
                    // X^(|F| − 1) is 1 at the units, and the value at 0 is the constant term.
                    let (units, zero) = all.split_at_mut((order - 1) * width);
                    zero.swap_with_slice(&mut units[..width]);
                    field.add_assign(&mut units[..width], zero);
                    at_units(field, partition, width, units, len);
                }
            }
            gather(values.reborrow().block(rows, 0..n), all, width, &self.positions);
        }
    }

    /// Writes pₙ₋₁ … p₀ for each row, `width` at a time. The n points are distinct, and weigh `factor`·`terms`.
    pub(crate) fn power_sums<W: Word>(
        &self,
        field: &Field<W>,
        width: usize,
        mut sums: MatMut<'_, W>,
        factor: W,
        terms: MatRef<'_, W>,
    ) {
        let (order, n) = (field.order() as usize, terms.cols());
        for rows in batches(terms.rows(), width) {
            let mut all = Buffer::padded(&[], order * width);
            scatter(&mut all, width, &self.weights, terms.block(rows.clone(), 0..n));
            if factor != W::ONE {
                field.scale(&mut all, factor);
            }
            // p₀ counts the weight of 0, and the sum for the exponent |F| − 1 does not.
            match self.fourier {
                Fourier::Additive => {
                    AdditiveFft::get(field, order).inverse(&mut all);
                    all[0] = field.add(all[0], all[order - 1]);
                }
                Fourier::Multiplicative(partition) => {
                    let (units, zero) = all.split_at_mut((order - 1) * width);
                    at_units(field, partition, width, units, order - 1);
                    zero.swap_with_slice(&mut units[..width]);
                    field.add_assign(&mut units[..width], zero);
                }
            }
            gather(sums.reborrow().block(rows, 0..n), &all, width, &self.sums);
        }
    }
}

fn at_units<W: Word>(
    field: &Field<W>,
    partition: Option<Partition>,
    width: usize,
    data: &mut [W],
    len: usize,
) {
    match partition {
        Some(partition) => Units::get(field, partition, width).forward(data, len),
        None => Chirp::get(field).forward(field, data, len),
    }
}

fn batches(rows: usize, width: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
    (0..rows).step_by(width).map(move |first| first..rows.min(first + width))
}

/// Writes each column of `rows` to a block.
fn interleave<W: Word>(blocks: &mut [W], width: usize, rows: MatRef<'_, W>) {
    if width == 1 {
        return blocks[..rows.cols()].copy_from_slice(rows.row(0));
    }
    MatMut::strided(blocks, rows.cols(), rows.rows(), width).transpose_from(rows);
}

/// Writes column i of `rows` to the block at `places[i]`.
fn scatter<W: Word>(blocks: &mut [W], width: usize, places: &[u32], rows: MatRef<'_, W>) {
    if width == 1 {
        return rows.row(0).iter().zip(places).for_each(|(&word, &place)| blocks[place as usize] = word);
    }
    let mut columns = Buffer::new(places.len() * width);
    if rows.rows() < width {
        columns.fill(W::ZERO);
    }
    interleave(&mut columns, width, rows);
    for (column, &place) in columns.chunks_exact(width).zip(places) {
        copy_block(&mut blocks[place as usize * width..][..width], column);
    }
}

/// Sets column i of `rows` to the block at `places[i]`.
fn gather<W: Word>(mut rows: MatMut<'_, W>, blocks: &[W], width: usize, places: &[u32]) {
    if width == 1 {
        let row = rows.row_mut(0);
        return row.iter_mut().zip(places).for_each(|(word, &place)| *word = blocks[place as usize]);
    }
    let mut columns = Buffer::new(places.len() * width);
    for (column, &place) in columns.chunks_exact_mut(width).zip(places) {
        copy_block(column, &blocks[place as usize * width..][..width]);
    }
    rows.transpose_from(MatRef::strided(&columns, places.len(), rows.rows(), width));
}

/// A short copy is several times faster when the compiler knows its length.
#[inline(always)]
fn copy_block<W: Word>(target: &mut [W], source: &[W]) {
    const SHORT: usize = 16;
    if source.len() == SHORT {
        target[..SHORT].copy_from_slice(source)
    } else {
        target.copy_from_slice(source)
    }
}

#[cfg(test)]
mod tests {
    use gf2m::Matrix;

    use super::*;
    use crate::testing::random_words;
    use crate::vandermonde::{powers, transposed};

    const ROWS: usize = 7;

    fn check(field: &Field<u8>, points: &[u8], fourier: Fourier, width: usize) {
        let (whole, n, order) =
            (WholeField::new(field, fourier, points), points.len(), field.order() as usize);
        let (mut found, mut expected) = (Matrix::zeros(ROWS, n), Matrix::zeros(ROWS, n));
        let words = random_words(field, ROWS * 300, 1);
        for len in [1, 20, order - 1, order, 300] {
            let coefficients = MatRef::new(&words, ROWS, len);
            whole.evaluate(field, width, found.view_mut(), coefficients);
            field.matmul(expected.view_mut(), coefficients, powers(field, points, len).view());
            assert_eq!(found, expected, "{field}, {fourier:?}, width {width}, length {len}");
        }
        let (terms, factor) = (MatRef::new(&words, ROWS, n), 5);
        field.matmul(expected.view_mut(), terms, transposed(powers(field, points, n).view()).view());
        for i in 0..ROWS {
            expected.row_mut(i).reverse();
            field.scale(expected.row_mut(i), factor);
        }
        whole.power_sums(field, width, found.view_mut(), factor, terms);
        assert_eq!(found, expected, "{field}, {fourier:?}, width {width}");
    }

    #[test]
    fn every_transform_gives_values_and_power_sums() {
        for (order, step) in [(64, 1), (64, 3), (49, 1), (97, 3)] {
            let field = &Field::<u8>::new(order).unwrap();
            let points: Vec<u8> = (0..order as u8).rev().step_by(step).collect();
            if order == 64 {
                check(field, &points, Fourier::Additive, 1);
            }
            check(field, &points, Fourier::Multiplicative(None), 1);
            for fourier in Partition::all(field).map(Some).map(Fourier::Multiplicative) {
                [1, 4, ROWS].into_iter().for_each(|width| check(field, &points, fourier, width));
            }
        }
    }
}
