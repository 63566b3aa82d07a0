//! A table that one row after another is multiplied by.
//!
//! A single row uses each operand once, so making the operands is half of its work. A small table keeps them.

use super::arith::Arith;
use super::product::{Product, Sign};
use super::raw::Rows;
use crate::counting;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::view::{MatMut, MatRef};
use crate::word::Word;

/// Larger operands would come from farther away than making them costs.
const MOST_BYTES: usize = 256 << 10;

/// A matrix with zero columns up to whole vectors.
#[derive(Debug)]
pub struct Prepared<W: Word> {
    field: Field<W>,
    rows: usize,
    cols: usize,
    form: Form<W>,
}

#[derive(Debug)]
enum Form<W: Word> {
    Entries(Matrix<W>),
    /// Each row as the operands of the field's kernels.
    Operands(Matrix<u8>),
}

impl<W: Word> Prepared<W> {
    /// Copies a matrix.
    pub fn new(field: &Field<W>, matrix: MatRef<'_, W>) -> Self {
        let (rows, cols) = (matrix.rows(), matrix.cols().next_multiple_of(field.lanes()));
        let mut entries = Matrix::zeros(rows, cols);
        entries.view_mut().block(0..rows, 0..matrix.cols()).copy_from(matrix);
        let form = match field.kernels.raw.prepared_bytes(rows, cols * size_of::<W>()) {
            Some(width) if rows * width <= MOST_BYTES && !counting::ENABLED => {
                let mut operands = Matrix::zeros(rows, width);
                for i in 0..rows {
                    let (to, from) = (operands.row_mut(i).as_mut_ptr(), entries.row(i));
                    // SAFETY: there is room for an operand for each vector.
                    unsafe { field.kernels.raw.prepare(to, from.as_ptr().cast(), size_of_val(from)) };
                }
                Form::Operands(operands)
            }
            _ => Form::Entries(entries),
        };
        Self { field: field.clone(), rows, cols, form }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns, in whole vectors.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// Writes `row` times as many of the last rows.
    ///
    /// # Panics
    /// If there are not so many, or `out` is not as long as one.
    #[inline]
    pub fn multiply(&self, out: &mut [W], row: &[W]) {
        let (rows, cols, depth) = (self.rows, self.cols, row.len());
        assert!(depth <= rows && out.len() == cols, "shapes do not match in a row's product");
        let (c, a, last) = (MatMut::new(out, 1, cols), MatRef::new(row, 1, depth), rows - depth..rows);
        let operands = match &self.form {
            Form::Entries(entries) => return self.field.matmul(c, a, entries.view().block(last, 0..cols)),
            Form::Operands(operands) => operands.view().block(last, 0..operands.cols()),
        };
        let (c, a, b) = (Rows::of_mut(c), Rows::of(a), Rows::of(operands));
        let (a_step, bytes) = (size_of::<W>(), cols * size_of::<W>());
        let product = Product { c, a, a_step, b, rows: 1, depth, bytes, sign: Sign::Plus, accumulate: false };
        // SAFETY: the views have these shapes, and these kernels made the operands.
        unsafe { self.field.kernels.raw.prepared_product(&product) };
    }
}

/// # Safety
/// `row` must be readable for `bytes`, which are whole vectors, and `operands` writable for one each.
#[inline(always)]
pub(super) unsafe fn prepare<A: Arith>(arith: &A, operands: *mut A::Operand, row: *const u8, bytes: usize) {
    for vector in 0..bytes / A::BYTES {
        // SAFETY: the vector is below `bytes`.
        unsafe {
            operands
                .add(vector)
                .write_unaligned(arith.operand(arith.load(row.add(vector * A::BYTES), A::BYTES)))
        };
    }
}

impl Product<'_> {
    /// c = a·b for one row, where `b` has been through [`prepare`].
    ///
    /// # Safety
    /// See [`Product`], but `b` has an operand in place of each vector. A sum must take any number of terms.
    #[inline(always)]
    pub(super) unsafe fn run_prepared<A: Arith>(self, arith: &A) {
        // Sums of two registers leave room for fewer.
        let (vectors, width) = (self.bytes / A::BYTES, if size_of::<A::Lane>() == 1 { 4 } else { 3 });
        // SAFETY: each strip ends at the last vector or before.
        unsafe {
            for strip in 0..vectors / width {
                match width {
                    4 => self.prepared_strip::<A, 4, 1>(arith, width * strip),
                    _ => self.prepared_strip::<A, 3, 1>(arith, width * strip),
                }
            }
            for vector in vectors / width * width..vectors {
                self.prepared_strip::<A, 1, 4>(arith, vector);
            }
        }
    }

    /// `V` vectors, in a loop that takes `TERMS` at a time.
    #[inline(always)]
    unsafe fn prepared_strip<A: Arith, const V: usize, const TERMS: usize>(self, arith: &A, first: usize) {
        let (Some(b), a, c) = (self.b.consecutive(), self.a.row(0), self.c.row(0)) else { unreachable!() };
        let mut sums = [arith.start(arith.splat(0)); V];
        let mut add = {
            #[inline(always)]
            // SAFETY: the term is below the depth, and its row has these operands.
            |k: usize| unsafe {
                let factor = arith.factor(A::element(a.add(k * self.a_step)));
                for v in 0..V {
                    let operand = b.row(k).cast::<A::Operand>().add(first + v).read_unaligned();
                    sums[v] = arith.accumulate(sums[v], factor, operand);
                }
            }
        };
        for round in 0..self.depth / TERMS {
            for term in 0..TERMS {
                add(round * TERMS + term);
            }
        }
        for k in self.depth / TERMS * TERMS..self.depth {
            add(k);
        }
        for v in 0..V {
            // SAFETY: the strip lies in the row of `c`.
            unsafe { arith.store(c.add((first + v) * A::BYTES), A::BYTES, arith.finish(sums[v])) };
        }
    }
}
