//! Operations on words and on chosen rows of a matrix, for this workspace's solvers and decoders only.
//!
//! Every function panics on an index or a range outside its matrix, and on a root outside the field.

use std::ops::Range;

use crate::field::Field;
pub use crate::kernels::{Carry, Prepared, Sign, difference_mask};
use crate::matrix::Matrix;
use crate::view::{MatMut, MatRef};
use crate::word::Word;

/// The least range of whole vectors that covers these columns.
#[inline]
pub fn whole_vectors<W: Word>(field: &Field<W>, columns: Range<usize>) -> Range<usize> {
    let spare = field.lanes() - 1;
    columns.start & !spare..(columns.end + spare) & !spare
}

/// Replaces each byte of the words by `images[0][its low nibble] ^ images[1][its high nibble]`.
#[inline]
pub fn substitute_nibbles<W: Word>(field: &Field<W>, words: &mut [W], images: &[[u8; 16]; 2]) {
    field.kernels.substitute(words, images);
}

/// A reduced row echelon form whose pivots are −1. Seeks pivots in the columns `order`, in that order, and appends
/// them to `pivots`.
#[inline]
pub fn negated_echelon<W: Word>(
    field: &Field<W>,
    matrix: MatMut<'_, W>,
    order: &[usize],
    pivots: &mut Vec<usize>,
) {
    field.kernels.echelonize(matrix, Some(order), Sign::Minus, pivots);
}

/// For each t in `targets`: `row t ±= Σ_k coefficients[k][t] · row sources[k]`. No target may be a source.
#[inline]
pub fn combine<W: Word>(
    field: &Field<W>,
    matrix: MatMut<'_, W>,
    targets: &[usize],
    sign: Sign,
    coefficients: MatRef<'_, W>,
    sources: &[usize],
) {
    field.kernels.combine(matrix, targets, sign, coefficients, sources);
}

/// Multiplies rows by X − `root`, where X moves entries by `shift`: `y[i] = y[i − shift] − root·y[i]` for i in `columns`.
///
/// `columns` must start at `shift` or later, and be [`whole_vectors`].
#[inline]
pub fn mul_by_linear<W: Word>(
    field: &Field<W>,
    matrix: MatMut<'_, W>,
    rows: &[usize],
    columns: Range<usize>,
    root: W,
    shift: usize,
) {
    field.kernels.mul_by_linear(matrix, rows, columns, field.checked(root), shift);
}

/// Multiplies rows of Taylor coefficients by X − `root`: yᵢ = (nodesᵢ − root)·yᵢ + the carries, for i in `columns`.
///
/// `columns` must start at the largest shift or later, and be [`whole_vectors`].
#[inline]
pub fn mul_expansions_by_linear<W: Word>(
    field: &Field<W>,
    matrix: MatMut<'_, W>,
    rows: &[usize],
    columns: Range<usize>,
    root: W,
    nodes: &[W],
    carries: &[Carry<W>],
) {
    field.kernels.mul_expansions_by_linear(matrix, rows, columns, field.checked(root), nodes, carries);
}

/// The shortest recurrence Λ of the `sequence` S among the multiples of Π(1 − root·x), in three rows of `registers`.
///
/// Returns the L + 1 coefficients of Λ, up to a constant factor, and the L coefficients of Λ·S from x^r on, where S
/// has r terms. Returns `None` if 2L − `roots.len()` > r, when the sequence does not determine Λ.
#[inline]
pub fn berlekamp_massey<'a, W: Word>(
    field: &Field<W>,
    registers: &'a mut Matrix<W>,
    sequence: &[W],
    roots: &[W],
) -> Option<(&'a [W], &'a [W])> {
    roots.iter().for_each(|&root| _ = field.checked(root));
    field.kernels.berlekamp_massey(registers, sequence, roots)
}

/// A matrix of arbitrary words, in memory that only grows.
#[inline]
pub fn matrix_in<W: Word>(memory: &mut Vec<W>, rows: usize, cols: usize) -> MatMut<'_, W> {
    if memory.len() < rows * cols {
        *memory = vec![W::ZERO; rows * cols];
    }
    MatMut::new(memory, rows, cols)
}
