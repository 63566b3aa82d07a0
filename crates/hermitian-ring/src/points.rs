//! The affine points.
//!
//! The trace y ↦ y^q + y is additive, so the fibre above a is a coset b + K of its kernel K. When b
//! is the least of the coset it is zero in every digit that leads an element of K, and therefore
//! k ↦ b + k keeps the order of the symbols.

use gf2m::{Field, Word};

/// All q³ points, in the space of q² + q elements.
#[derive(Debug)]
pub(crate) struct Points<W: Word> {
    /// The q elements of trace zero, rising.
    pub(crate) kernel: Vec<W>,
    /// For each abscissa, the least ordinate above it. Only that of the abscissa 0 is zero.
    pub(crate) least: Vec<W>,
}

impl<W: Word> Points<W> {
    pub(crate) fn new(field: &Field<W>, q: usize) -> Self {
        let elements = (0..field.order()).map(W::truncate);
        let conjugate = |x| field.pow(x, q as u64);
        let trace = |y| field.add(conjugate(y), y);
        let mut least_of_trace = vec![W::ZERO; q * q];
        for y in elements.clone().rev() {
            least_of_trace[trace(y).symbol() as usize] = y;
        }
        Self {
            kernel: elements.clone().filter(|&y| trace(y) == W::ZERO).collect(),
            least: elements.map(|x| least_of_trace[field.mul(conjugate(x), x).symbol() as usize]).collect(),
        }
    }

    pub(crate) fn position(&self, field: &Field<W>, (x, y): (W, W)) -> Option<usize> {
        let x = x.symbol() as usize;
        Some(x * self.kernel.len() + self.kernel.binary_search(&field.sub(y, self.least[x])).ok()?)
    }

    pub(crate) fn get(&self, field: &Field<W>, position: usize) -> Option<(W, W)> {
        let q = self.kernel.len();
        let least = *self.least.get(position / q)?;
        Some((W::truncate((position / q) as u32), field.add(least, self.kernel[position % q])))
    }
}
