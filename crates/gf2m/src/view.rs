//! Borrowed matrices: a slice with a shape and a row stride.

use std::ops::{Index, IndexMut, Range};

use crate::word::Word;

/// Where the entries of a view lie in its slice. The kernels rely on every row lying inside it.
#[derive(Clone, Copy, Debug)]
struct Placement {
    rows: usize,
    cols: usize,
    stride: usize,
}

impl Placement {
    #[inline]
    fn new(available: usize, rows: usize, cols: usize, stride: usize) -> Self {
        let this @ Self { stride, .. } = Self::known_to_fit(rows, cols, stride);
        let needed = rows.checked_sub(1).map_or(0, |last| last.saturating_mul(stride).saturating_add(cols));
        assert!(needed <= available, "{rows}×{cols} entries at stride {stride} do not fit in {available}");
        this
    }

    #[inline]
    fn known_to_fit(rows: usize, cols: usize, stride: usize) -> Self {
        // Empty rows all start at 0, so that they need no storage.
        Self { rows, cols, stride: if cols == 0 { 0 } else { stride } }
    }

    #[inline]
    fn row(self, i: usize) -> Range<usize> {
        assert!(i < self.rows, "row {i} is outside a matrix of {} rows", self.rows);
        i * self.stride..i * self.stride + self.cols
    }

    /// The offset and the placement of a block.
    #[inline]
    fn block(self, rows: Range<usize>, cols: Range<usize>) -> (usize, Self) {
        let inside = |range: &Range<usize>, limit| range.start <= range.end && range.end <= limit;
        if !inside(&rows, self.rows) || !inside(&cols, self.cols) {
            outside(rows.start, rows.end, cols.start, cols.end, self.rows, self.cols);
        }
        let empty = rows.is_empty() || cols.is_empty();
        let (offset, stride) =
            if empty { (0, 0) } else { (rows.start * self.stride + cols.start, self.stride) };
        (offset, Self { rows: rows.len(), cols: cols.len(), stride })
    }
}

/// Takes plain numbers, which stay in registers until it is called.
#[cold]
#[inline(never)]
fn outside(top: usize, bottom: usize, left: usize, right: usize, rows: usize, cols: usize) -> ! {
    panic!("{top}..{bottom} × {left}..{right} is outside a matrix of {rows}×{cols}")
}

/// A borrowed row-major matrix.
///
/// # Panics
/// Every method panics on an index or a range outside the matrix.
#[derive(Clone, Copy, Debug)]
pub struct MatRef<'a, W> {
    data: &'a [W],
    placement: Placement,
}

/// A mutably borrowed row-major matrix.
///
/// # Panics
/// Every method panics on an index or a range outside the matrix.
#[derive(Debug)]
pub struct MatMut<'a, W> {
    data: &'a mut [W],
    placement: Placement,
}

impl<'a, W: Word> MatRef<'a, W> {
    /// The kernels rely on the rows lying in `data`.
    #[inline]
    pub(crate) fn known_to_fit(data: &'a [W], rows: usize, cols: usize, stride: usize) -> Self {
        Self { data, placement: Placement::known_to_fit(rows, cols, stride) }
    }

    /// Views the start of `data` as consecutive rows.
    ///
    /// # Panics
    /// If `data` is too short.
    #[inline]
    pub fn new(data: &'a [W], rows: usize, cols: usize) -> Self {
        Self::strided(data, rows, cols, cols)
    }

    /// Row i starts at `i * stride`. Rows may overlap: stride 1 gives a Hankel matrix.
    ///
    /// # Panics
    /// If `data` is too short.
    #[inline]
    pub fn strided(data: &'a [W], rows: usize, cols: usize, stride: usize) -> Self {
        Self { placement: Placement::new(data.len(), rows, cols, stride), data }
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.placement.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.placement.cols
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &'a [W] {
        &self.data[self.placement.row(i)]
    }

    /// The entries in the given rows and columns.
    #[inline]
    pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
        let (offset, placement) = self.placement.block(rows, cols);
        Self { data: &self.data[offset..], placement }
    }

    /// The entries and the stride.
    #[inline]
    pub(crate) fn parts(self) -> (&'a [W], usize) {
        (self.data, self.placement.stride)
    }
}

impl<'a, W: Word> MatMut<'a, W> {
    /// The kernels rely on the rows lying in `data`, and apart.
    #[inline]
    pub(crate) fn known_to_fit(data: &'a mut [W], rows: usize, cols: usize, stride: usize) -> Self {
        Self { data, placement: Placement::known_to_fit(rows, cols, stride) }
    }

    /// Views the start of `data` as consecutive rows.
    ///
    /// # Panics
    /// If `data` is too short.
    #[inline]
    pub fn new(data: &'a mut [W], rows: usize, cols: usize) -> Self {
        Self::strided(data, rows, cols, cols)
    }

    /// Row i starts at `i * stride`.
    ///
    /// # Panics
    /// If `data` is too short, or rows overlap.
    #[inline]
    pub fn strided(data: &'a mut [W], rows: usize, cols: usize, stride: usize) -> Self {
        assert!(rows <= 1 || cols <= stride, "rows of {cols} entries overlap at stride {stride}");
        Self { placement: Placement::new(data.len(), rows, cols, stride), data }
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.placement.rows
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.placement.cols
    }

    /// Row `i`.
    #[inline]
    pub fn row(&self, i: usize) -> &[W] {
        &self.data[self.placement.row(i)]
    }

    /// Row `i`, to write to.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [W] {
        &mut self.data[self.placement.row(i)]
    }

    /// The entries in the given rows and columns.
    #[inline]
    pub fn block(self, rows: Range<usize>, cols: Range<usize>) -> Self {
        let (offset, placement) = self.placement.block(rows, cols);
        Self { data: &mut self.data[offset..], placement }
    }

    /// A shorter borrow of the same entries, which leaves this view usable afterwards.
    #[inline]
    pub fn reborrow(&mut self) -> MatMut<'_, W> {
        MatMut { data: self.data, placement: self.placement }
    }

    /// The same entries, read-only.
    #[inline]
    pub fn as_ref(&self) -> MatRef<'_, W> {
        MatRef { data: self.data, placement: self.placement }
    }

    /// The rows before `i`, and the rest.
    #[inline]
    pub fn split_at_row(self, i: usize) -> (Self, Self) {
        let Placement { rows, cols, .. } = self.placement;
        let (_, top) = self.placement.block(0..i, 0..cols);
        let (offset, bottom) = self.placement.block(i..rows, 0..cols);
        let (before, after) = self.data.split_at_mut(if i == rows { self.data.len() } else { offset });
        (Self { data: before, placement: top }, Self { data: after, placement: bottom })
    }

    /// Sets every entry to `value`.
    #[inline]
    pub fn fill(&mut self, value: W) {
        (0..self.rows()).for_each(|i| self.row_mut(i).fill(value));
    }

    /// Overwrites this view with `source`.
    ///
    /// # Panics
    /// If the shapes differ.
    #[inline]
    pub fn copy_from(&mut self, source: MatRef<'_, W>) {
        assert_eq!((self.rows(), self.cols()), (source.rows(), source.cols()), "shapes differ");
        (0..self.rows()).for_each(|i| self.row_mut(i).copy_from_slice(source.row(i)));
    }

    /// The entries and the stride.
    #[inline]
    pub(crate) fn parts(self) -> (&'a mut [W], usize) {
        (self.data, self.placement.stride)
    }
}

impl<W: Word> Index<(usize, usize)> for MatRef<'_, W> {
    type Output = W;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &W {
        &self.row(i)[j]
    }
}

impl<W: Word> Index<(usize, usize)> for MatMut<'_, W> {
    type Output = W;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &W {
        &self.row(i)[j]
    }
}

impl<W: Word> IndexMut<(usize, usize)> for MatMut<'_, W> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut W {
        &mut self.row_mut(i)[j]
    }
}
