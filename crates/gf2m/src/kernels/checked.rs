//! The safe face of the kernels: every shape is checked here, before a raw pointer is made.

use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use super::arch::InstructionSet;
use super::convert::{narrow, substitute, widen};
use super::dispatch::RawKernels;
use super::echelon::Echelon;
use super::product::{Product, Sign};
use super::raw::Rows;
use super::recurrence::{Recurrence, RegisterLayout};
use super::shift::{Carry, RawCarry, RowSpans};
use super::slices::Pointwise;
use crate::arithmetic::Arithmetic;
use crate::backend::{Backend, BackendError};
use crate::counting::{self, record};
use crate::matrix::Matrix;
use crate::view::{MatMut, MatRef};
use crate::word::Word;

/// The kernels' lane is never wider than `W`, so a `W` is aligned for it and holds a whole number of lanes.
#[derive(Clone)]
pub(crate) struct Kernels<W> {
    pub(super) raw: Arc<dyn RawKernels>,
    set: InstructionSet,
    lanes: usize,
    word: PhantomData<W>,
}

#[inline]
fn common_bytes<W>(a: &[W], b: &[W]) -> usize {
    assert_eq!(a.len(), b.len(), "slices differ in length");
    size_of_val(a)
}

impl<W: Word> Kernels<W> {
    pub(crate) fn new(field: &Arc<Arithmetic>, backend: Backend) -> Result<Self, BackendError> {
        let set = InstructionSet::detect(backend).ok_or(BackendError::Unsupported(backend))?;
        Ok(Self::from_raw(super::fields::select(field, set, W::BITS), set))
    }

    /// The kernels of AVX-512 on a model of its instructions, if the field has any of its own there.
    #[cfg(feature = "_avx512-model")]
    pub(crate) fn modelled(field: &Arc<Arithmetic>) -> Option<Self> {
        Some(Self::from_raw(super::fields::modelled(field)?, InstructionSet::Scalar))
    }

    fn from_raw(raw: Arc<dyn RawKernels>, set: InstructionSet) -> Self {
        Self { lanes: raw.vector_bytes() / size_of::<W>(), raw, set, word: PhantomData }
    }

    #[inline]
    pub(crate) fn lanes(&self) -> usize {
        self.lanes
    }

    #[inline]
    pub(crate) fn narrow(&self, words: &mut [W], symbols: &[u32], order: u32) -> bool {
        narrow(self.set, words, symbols, order)
    }

    #[inline]
    pub(crate) fn widen(&self, symbols: &mut [u32], words: &[W]) {
        widen(self.set, symbols, words);
    }

    #[inline]
    pub(crate) fn substitute(&self, words: &mut [W], images: &[[u8; 16]; 2]) {
        substitute(self.set, words, images);
    }

    #[inline]
    pub(crate) fn axpy(&self, y: &mut [W], c: u32, x: &[W]) {
        let bytes = common_bytes(y, x);
        record(y.len());
        // SAFETY: both slices have `bytes` bytes.
        unsafe { self.raw.axpy(y.as_mut_ptr().cast(), c, x.as_ptr().cast(), bytes) }
    }

    #[inline]
    pub(crate) fn scale(&self, y: &mut [W], c: u32) {
        let bytes = size_of_val(y);
        record(y.len());
        // SAFETY: the slice has `bytes` bytes.
        unsafe { self.raw.scale(y.as_mut_ptr().cast(), c, bytes) }
    }

    #[inline]
    pub(crate) fn pointwise(&self, operation: Pointwise, y: &mut [W], a: &[W], b: &[W]) {
        let bytes = common_bytes(y, a).min(common_bytes(y, b));
        record(if matches!(operation, Pointwise::Add | Pointwise::Subtract) { 0 } else { y.len() });
        // SAFETY: all three slices have `bytes` bytes.
        unsafe {
            self.raw.pointwise(operation, y.as_mut_ptr().cast(), a.as_ptr().cast(), b.as_ptr().cast(), bytes)
        }
    }

    #[inline]
    pub(crate) fn dot(&self, a: &[W], b: &[W]) -> W {
        let bytes = common_bytes(a, b);
        record(a.len());
        // SAFETY: both slices have `bytes` bytes.
        W::truncate(unsafe { self.raw.dot(a.as_ptr().cast(), b.as_ptr().cast(), bytes) })
    }

    #[inline]
    pub(crate) fn matmul(&self, c: MatMut<'_, W>, a: MatRef<'_, W>, b: MatRef<'_, W>, accumulate: bool) {
        let (rows, depth, cols) = (c.rows(), a.cols(), c.cols());
        assert_eq!((a.rows(), b.rows(), b.cols()), (rows, depth, cols), "shapes do not match in c = a·b");
        if rows == 0 {
            return;
        }
        record(rows * depth * cols);
        let (c, a, b) = (Rows::of_mut(c), Rows::of(a), Rows::of(b));
        let (a_step, bytes) = (size_of::<W>(), cols * size_of::<W>());
        // SAFETY: the views have these shapes.
        unsafe {
            self.raw.product(&Product { c, a, a_step, b, rows, depth, bytes, sign: Sign::Plus, accumulate })
        }
    }

    #[inline]
    pub(crate) fn combine(
        &self,
        matrix: MatMut<'_, W>,
        targets: &[usize],
        sign: Sign,
        coefficients: MatRef<'_, W>,
        sources: &[usize],
    ) {
        assert!(sources.len() <= coefficients.rows(), "a source has no coefficients");
        if targets.is_empty() || sources.is_empty() {
            return;
        }
        record(targets.len() * sources.len() * matrix.cols());
        let (rows, bytes) = (matrix.rows(), matrix.cols() * size_of::<W>());
        let limit = rows.min(coefficients.cols());
        let (matrix, coefficients) = (Rows::of_mut(matrix), Rows::of(coefficients));
        let product = Product {
            c: matrix.select(targets, limit),
            a: coefficients.with_stride(size_of::<W>()).select(targets, limit),
            a_step: coefficients.stride(),
            b: matrix.select(sources, rows),
            rows: targets.len(),
            depth: sources.len(),
            bytes,
            sign,
            accumulate: true,
        };
        // SAFETY: each index is held to its limit. Rows are reached by raw pointers alone, so a repeated one is harmless.
        unsafe { self.raw.product(&product) }
    }

    #[inline]
    pub(crate) fn echelonize(
        &self,
        matrix: MatMut<'_, W>,
        order: Option<&[usize]>,
        sign: Sign,
        pivots: &mut Vec<usize>,
    ) {
        let (rows, cols, earlier) = (matrix.rows(), matrix.cols(), pivots.len());
        let echelon =
            Echelon { matrix: Rows::of_mut(matrix), rows, cols, word_bytes: size_of::<W>(), order, sign };
        // SAFETY: the view has this shape.
        unsafe { self.raw.echelonize(&echelon, pivots) };
        record((pivots.len() - earlier) * rows * cols);
    }

    #[inline]
    pub(crate) fn berlekamp_massey<'a>(
        &self,
        registers: &'a mut Matrix<W>,
        sequence: &[W],
        roots: &[W],
    ) -> Option<(&'a [W], &'a [W])> {
        let (lanes, terms, known) = (self.lanes, sequence.len(), roots.len());
        let layout = RegisterLayout { lanes, terms, longest: known + terms.checked_sub(known)? / 2 };
        registers.reset(3, layout.len());
        let first = registers.row_mut(0);
        first[lanes..][..terms].copy_from_slice(sequence);
        first[layout.recurrence()] = W::ONE;

        let (rows, roots) = (Rows::of_mut(registers.view_mut()), roots.as_ptr().cast());
        let recurrence = Recurrence { registers: rows, layout, word_bytes: size_of::<W>(), roots, known };
        // SAFETY: the registers have just been given the size that it needs.
        let found = unsafe { self.raw.recurrence(&recurrence) };
        record(terms * found.map_or(layout.longest, |(_, length)| length));
        let (row, length) = found?;
        let result = registers.row(row);
        Some((&result[layout.recurrence()..][..=length], &result[lanes + terms..][..length]))
    }

    #[inline]
    pub(crate) fn mul_by_linear(
        &self,
        matrix: MatMut<'_, W>,
        rows: &[usize],
        columns: Range<usize>,
        root: u32,
        shift: usize,
    ) {
        assert!(shift <= columns.start, "the carry starts before the row");
        let spans = self.spans(matrix, rows, columns);
        // SAFETY: the spans and their carry lie in the matrix.
        unsafe { self.raw.mul_by_linear(&spans, root, shift * size_of::<W>()) }
    }

    #[inline]
    pub(crate) fn mul_expansions_by_linear(
        &self,
        matrix: MatMut<'_, W>,
        rows: &[usize],
        columns: Range<usize>,
        root: u32,
        nodes: &[W],
        carries: &[Carry<W>],
    ) {
        assert!(columns.end <= nodes.len(), "a column has no node");
        let raw = |carry: &Carry<W>| {
            assert!(
                carry.shift <= columns.start && columns.end <= carry.mask.len(),
                "a carry leaves the row"
            );
            RawCarry { shift: carry.shift * size_of::<W>(), mask: carry.mask.as_ptr().cast() }
        };
        // Low multiplicities are spared the allocation.
        let carries: &[RawCarry] = match carries {
            [only] => &[raw(only)],
            [a, b] => &[raw(a), raw(b)],
            [a, b, c] => &[raw(a), raw(b), raw(c)],
            _ => &carries.iter().map(raw).collect::<Vec<_>>(),
        };
        let spans = self.spans(matrix, rows, columns);
        // SAFETY: the spans and their carries lie in the matrix, and the nodes and masks cover them.
        unsafe { self.raw.mul_expansions(&spans, nodes.as_ptr().cast(), root, carries) }
    }

    #[inline]
    fn spans<'a>(&self, matrix: MatMut<'a, W>, rows: &'a [usize], columns: Range<usize>) -> RowSpans<'a> {
        let limit = matrix.rows();
        let whole = counting::ENABLED || columns.len() & (self.lanes - 1) == 0;
        assert!(whole && columns.end <= matrix.cols(), "{columns:?} are not whole vectors of the matrix");
        record(rows.len() * columns.len());
        let (start, bytes) = (columns.start * size_of::<W>(), columns.len() * size_of::<W>());
        RowSpans { rows: Rows::of_mut(matrix).select(rows, limit), start, bytes }
    }
}
