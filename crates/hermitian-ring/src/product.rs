//! Products in the graded layout.
//!
//! Z = Y/X has pole order 1, so entry qr + j stands for X^r·Z^j: block r holds the powers of Z beside X^r. The curve's
//! equation reads Z^q = X − Z·X^(1−q). The first term is what a product of plain polynomials does by itself, when it
//! carries Z^q into the next block. So a term whose powers of Z reach q *overflows*: it stays where it is, and is also
//! subtracted q² − 1 places lower.
//!
//! The rule holds for negative powers of X too, so it applies to any *run* of blocks cut from a function. The product
//! then starts below its factors, in the *underhang*.

use std::ops::Range;

use gf2m::rows::{matrix_in, whole_vectors};
use gf2m::{MatMut, MatRef, Matrix, Word};

use crate::curve::Curve;
use crate::layout::trimmed;
use crate::limits::{blocks_at_once, classical_length};

/// How far below its factors a product can reach: a whole number of blocks.
pub(crate) fn underhang(q: usize) -> usize {
    q * (q - 1)
}

/// How many places lower a term that overflows is subtracted.
fn overflow_drop(q: usize) -> usize {
    q * q - 1
}

/// The q multiples Z^j·b, so that a block times b is one vector-matrix product.
#[derive(Clone, Debug, Default)]
pub(crate) struct Multiples<W: Word> {
    rows: Matrix<W>,
    /// The products of several blocks, before they are added up.
    products: Vec<W>,
}

impl<W: Word> Multiples<W> {
    pub(crate) fn prepare(&mut self, curve: &Curve<W>, b: &[W]) {
        let (q, field) = (curve.q(), curve.field());
        let (start, end) = (underhang(q), underhang(q) + b.len());
        self.rows.reset(q, end + q - 1);
        self.rows.row_mut(0)[start..end].copy_from_slice(b);
        for j in 1..q {
            let (previous, next) = self.rows.two_rows_mut(j - 1, j);
            next[1..].copy_from_slice(&previous[..end + q - 2]);
            // The last term of each block overflows. In the underhang it is still zero, so b's first block starts.
            for at in (start + q - 1..end + j - 1).step_by(q) {
                let lower = at + 1 - overflow_drop(q);
                next[lower] = field.sub(next[lower], previous[at]);
            }
        }
    }

    /// The length of a block times b, underhang included.
    fn width(&self) -> usize {
        self.rows.cols()
    }

    /// Adds a·b to the entries `window` of `sum`, which starts at the underhang. `a` is whole blocks, or less than one.
    pub(crate) fn add_product(&mut self, curve: &Curve<W>, sum: &mut [W], a: &[W], window: Range<usize>) {
        let (field, q, width) = (curve.field(), curve.q(), self.width());
        let (blocks, start) = (MatRef::new(a, a.len().div_ceil(q), a.len().min(q)), underhang(q));
        let (skip, end) = (window.start.saturating_sub(a.len() - blocks.cols()), width.min(window.end));
        // What overflows is no longer than the product, so a short b leaves zeros between the two.
        let overflow = whole_vectors(field, 0..width - start).end;
        let has_gap = overflow + field.lanes() < start && skip < overflow;
        let parts = if has_gap { [skip..overflow.min(end), start..end] } else { [skip..end, 0..0] };
        for columns in parts.into_iter().filter(|columns| !columns.is_empty()) {
            let multiples = self.rows.view().block(0..blocks.cols(), columns.clone());
            if blocks.rows() == 1 {
                field.matmul_add(MatMut::new(&mut sum[columns.clone()], 1, columns.len()), blocks, multiples);
                continue;
            }
            let mut products = matrix_in(&mut self.products, blocks.rows(), columns.len());
            field.matmul(products.reborrow(), blocks, multiples);
            for block in 0..blocks.rows() {
                let first = q * block + columns.start;
                let kept = window.start.max(first)..window.end.min(first + columns.len());
                if !kept.is_empty() {
                    field.add_assign(
                        &mut sum[kept.clone()],
                        &products.row(block)[kept.start - first..kept.end - first],
                    );
                }
            }
        }
    }
}

/// Reusable memory for products.
#[derive(Clone, Debug, Default)]
pub(crate) struct Multiplier<W: Word> {
    multiples: Multiples<W>,
    product: Vec<W>,
    /// The two factors and their product, after Kronecker's substitution.
    spread: [Vec<W>; 3],
}

impl<W: Word> Multiplier<W> {
    /// The product of two graded functions, which is trimmed if they are.
    pub(crate) fn mul(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) -> &[W] {
        if a.is_empty() || b.is_empty() {
            return &[];
        }
        &self.mul_runs(curve, a, b)[underhang(curve.q())..]
    }

    /// Adds a·b to `sum`, all graded, and trims it. Zeros at the bottom of `a` cost nothing.
    pub(crate) fn add_product(&mut self, curve: &Curve<W>, sum: &mut Vec<W>, a: &[W], b: &[W]) {
        let Some(lowest) = a.iter().position(|&c| c != W::ZERO).filter(|_| !b.is_empty()) else { return };
        let (q, len) = (curve.q(), a.len() + b.len() - 1);
        let cut = lowest / q * q;
        let product = self.mul_runs(curve, &a[cut..], b);
        let product = &product[underhang(q).saturating_sub(cut)..];
        sum.resize(sum.len().max(len), W::ZERO);
        curve.field().add_assign(&mut sum[len - product.len()..len], product);
        sum.truncate(trimmed(sum).len());
    }

    /// Adds c·φ·b to `sum`, both graded, and trims it; φ is the monomial of this pole order.
    pub(crate) fn add_term_product(
        &mut self,
        curve: &Curve<W>,
        sum: &mut Vec<W>,
        (c, order): (W, usize),
        b: &[W],
    ) {
        let (q, field) = (curve.q(), curve.field());
        sum.resize(sum.len().max(order + b.len()), W::ZERO);
        field.axpy(&mut sum[order..order + b.len()], c, b);
        // Terms of b that would land below zero do not overflow.
        let (power_of_z, first) = (order % q, overflow_drop(q).saturating_sub(order));
        if power_of_z > 0 && first < b.len() {
            // −c at the terms of each block that overflow, and 0 at the others.
            let mask = &mut self.product;
            mask.clear();
            mask.resize(q - power_of_z, W::ZERO);
            mask.resize(q, field.neg(c));
            while mask.len() < b.len() {
                mask.extend_from_within(..);
            }
            let lower = &mut sum[order + first - overflow_drop(q)..][..b.len() - first];
            field.mul_accumulate(lower, &mask[first..b.len()], &b[first..]);
        }
        sum.truncate(trimmed(sum).len());
    }

    /// The product of two non-empty runs that start at a block, from the underhang on.
    pub(crate) fn mul_runs(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) -> &[W] {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let len = underhang(curve.q()) + a.len() + b.len() - 1;
        self.product.clear();
        self.product.resize(len + 3 * curve.q(), W::ZERO);
        if short.len() <= classical_length(curve.q()) {
            self.classical(curve, short, long);
        } else {
            self.kronecker(curve, short, long);
        }
        &self.product[..len]
    }

    fn classical(&mut self, curve: &Curve<W>, short: &[W], long: &[W]) {
        let q = curve.q();
        // The multiples of the longer factor make wider products, but may not fit the cache. Those of a
        // very short one are mostly underhang.
        let wide = long.len() <= classical_length(q) || 2 * short.len() <= underhang(q);
        let (blocks, factor) = if wide { (short, long) } else { (long, short) };
        self.multiples.prepare(curve, factor);
        let (whole, rest) = blocks.split_at(blocks.len() / q * q);
        let mut start = 0;
        for run in
            whole.chunks(q * blocks_at_once(q, factor.len())).chain([rest]).filter(|run| !run.is_empty())
        {
            self.multiples.add_product(curve, &mut self.product[start..], run, 0..usize::MAX);
            start += run.len();
        }
    }

    /// Substitutes X = Z^(2q−1), which leaves room for every power of Z in one polynomial product.
    fn kronecker(&mut self, curve: &Curve<W>, a: &[W], b: &[W]) {
        let (q, field) = (curve.q(), curve.field());
        let slot = 2 * q - 1;
        let [spread_a, spread_b, wide] = &mut self.spread;
        for (spread, run) in [(&mut *spread_a, a), (&mut *spread_b, b)] {
            spread.clear();
            for (index, block) in run.chunks(q).enumerate() {
                spread.resize(slot * index, W::ZERO);
                spread.extend_from_slice(block);
            }
        }
        wide.resize(spread_a.len() + spread_b.len() - 1, W::ZERO);
        polyx::slices::mul(field, wide, spread_a, spread_b);
        for (index, terms) in wide.chunks(slot).enumerate() {
            let (block, overflow) = (underhang(q) + q * index, terms.get(q..).unwrap_or_default());
            field.add_assign(&mut self.product[block..][..terms.len()], terms);
            field.sub_assign(&mut self.product[block + q - overflow_drop(q)..][..overflow.len()], overflow);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Function;

    #[test]
    fn accumulated_products_match_plain_ones() {
        let (mut rng, mut multiplier) = (StdRng::seed_from_u64(1), Multiplier::default());
        for q in [2, 3, 4, 5, 7, 8, 9, 16].repeat(12) {
            let curve = Curve::<u8>::new(q).unwrap();
            let [a, b, c] = [(); 3].map(|()| {
                let terms = rng.random_range(0..300);
                Function::new(&curve, &Vec::from_iter((0..terms).map(|_| curve.field().random(&mut rng))))
                    .unwrap()
            });
            let term = Function::monomial(&curve, rng.random_range(0..20), rng.random_range(0..curve.q()));
            let (term, mut sum) = (term.unwrap().scaled(3).unwrap(), c.graded.clone());
            multiplier.add_term_product(&curve, &mut sum, (3, term.pole_order().unwrap()), &b.graded);
            assert_eq!(sum, (&c + &term * &b).graded);
            multiplier.add_product(&curve, &mut sum, &(&term * &a).graded, &b.graded);
            assert_eq!(sum, (&c + &term * &b + &term * &a * &b).graded);
        }
    }
}
