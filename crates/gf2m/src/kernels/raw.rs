//! Matrices as raw bytes, so that a kernel is compiled once for all word types.
//!
//! A field in a wider word than it needs runs on its narrow kernel: the spare lanes hold zero, and stay zero.

use crate::view::{MatMut, MatRef};
use crate::word::Word;

/// Rows at a fixed distance, or a selection of them. All sizes are in bytes.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    base: *mut u8,
    stride: usize,
    selection: Option<&'a [usize]>,
    /// The rows that a selection may choose from.
    limit: usize,
}

impl<'a> Rows<'a> {
    /// The rows may only be read.
    #[inline]
    pub(super) fn of<W: Word>(matrix: MatRef<'a, W>) -> Self {
        let (data, stride) = matrix.parts();
        Self::new(data.as_ptr().cast_mut(), stride)
    }

    #[inline]
    pub(super) fn of_mut<W: Word>(matrix: MatMut<'a, W>) -> Self {
        let (data, stride) = matrix.parts();
        Self::new(data.as_mut_ptr(), stride)
    }

    #[inline]
    fn new<W>(base: *mut W, stride: usize) -> Self {
        // A single row may have any stride.
        Self { base: base.cast(), stride: stride.wrapping_mul(size_of::<W>()), selection: None, limit: 0 }
    }

    #[inline]
    pub(super) fn stride(self) -> usize {
        self.stride
    }

    #[inline]
    pub(super) fn with_stride(self, stride: usize) -> Self {
        Self { stride, ..self }
    }

    /// An index that is not below `limit` panics when its row is reached.
    #[inline]
    pub(super) fn select(self, selection: &'a [usize], limit: usize) -> Self {
        Self { selection: Some(selection), limit, ..self }
    }

    /// These rows, if they are no selection. The compiler then knows that too.
    #[inline(always)]
    pub(super) fn consecutive(self) -> Option<Self> {
        self.selection.is_none().then_some(Self { selection: None, ..self })
    }

    /// The rows of a selection.
    #[inline(always)]
    pub(super) fn selected(self) -> impl Iterator<Item = *mut u8> + use<'a> {
        self.selection
            .unwrap_or_default()
            .iter()
            .map(move |&i| self.base.wrapping_add(below(i, self.limit) * self.stride))
    }

    /// The same, with every index checked first. A loop that cannot panic has its invariants taken out of it.
    #[inline(always)]
    pub(super) fn all_selected(self) -> impl Iterator<Item = *mut u8> + Clone + use<'a> {
        self.selected().for_each(drop);
        self.selection.unwrap_or_default().iter().map(move |&i| self.base.wrapping_add(i * self.stride))
    }

    #[inline(always)]
    pub(super) fn row(self, i: usize) -> *mut u8 {
        self.base
            .wrapping_add(self.selection.map_or(i, |selection| below(selection[i], self.limit)) * self.stride)
    }
}

/// Panics unless it is.
#[inline(always)]
pub(super) fn below(index: usize, limit: usize) -> usize {
    assert!(index < limit, "an index is outside the matrix");
    index
}
