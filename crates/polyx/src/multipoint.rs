//! Evaluation and interpolation of coefficient slices at fixed points, by the route that suits their number.
//!
//! With G = Π(X − aᵢ), the interpolant of the values yᵢ is N = Σ cᵢ·G/(X − aᵢ) for cᵢ = yᵢ/G′(aᵢ).
//! If H takes the values cᵢ at the points and 0 on the rest of a field of order q = 2ᵏ, then
//! G·H = N·(X^q + X), so one inverse FFT and one product also give N.

use std::sync::{Arc, OnceLock};

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

use crate::additive_fft::AdditiveFft;
use crate::scratch::{Scratch, copy_padded};
use crate::tree::Tree;
use crate::tuning::{Costs, DENSE_POINTS, WHOLE_FIELD_RATIO};
use crate::{slices, vandermonde};

/// Points and their tables, each built on first use. Only interpolation needs the points to be distinct.
#[derive(Clone)]
pub(crate) struct Multipoint<W: Word> {
    pub(crate) field: Field<W>,
    pub(crate) points: Vec<W>,
    /// The powers of the points up to this one are tabulated.
    depth: usize,
    powers: OnceLock<Matrix<W>>,
    lagrange: OnceLock<Matrix<W>>,
    tree: OnceLock<Tree<W>>,
    /// The FFT of the whole field, and where it puts the value at each point.
    fft: OnceLock<(Arc<AdditiveFft<W>>, Vec<u32>)>,
    weights: OnceLock<Vec<W>>,
}

impl<W: Word> Multipoint<W> {
    /// Prepares for polynomials that mostly have at most `len` coefficients.
    pub(crate) fn new(field: &Field<W>, points: &[W], len: usize) -> Self {
        Self {
            field: field.clone(),
            points: points.to_vec(),
            depth: len.min(DENSE_POINTS * DENSE_POINTS / points.len().max(DENSE_POINTS)).max(1),
            powers: OnceLock::new(),
            lagrange: OnceLock::new(),
            tree: OnceLock::new(),
            fft: OnceLock::new(),
            weights: OnceLock::new(),
        }
    }

    /// The values of a single polynomial, for which a table of all its powers would not pay.
    pub(crate) fn evaluate_once(field: &Field<W>, points: &[W], coeffs: &[W]) -> Vec<W> {
        let mut values = vec![W::ZERO; points.len()];
        Self::new(field, points, coeffs.len().isqrt()).evaluate(&mut values, coeffs);
        values
    }

    /// The estimated time to evaluate `rows` polynomials of `len` coefficients at `n` new points,
    /// with the transposition of both.
    pub(crate) fn cost(costs: Costs, rows: usize, len: usize, n: usize) -> f32 {
        let horner = 2.0 * (rows * len).isqrt() as f32 * costs.pointwise(n);
        costs.matmul(rows, len.min(8 * DENSE_POINTS), n) + horner + (rows * (len + n)) as f32 * Costs::MOVE
    }

    pub(crate) fn tree(&self) -> &Tree<W> {
        self.tree.get_or_init(|| Tree::new(&self.field, &self.points))
    }

    /// The FFT of the whole field, if the points are a large part of a binary field.
    fn fft(&self) -> Option<&(Arc<AdditiveFft<W>>, Vec<u32>)> {
        let order = self.field.order() as usize;
        (self.field.characteristic() == 2 && order <= WHOLE_FIELD_RATIO * self.points.len()).then(|| {
            self.fft.get_or_init(|| {
                let (fft, mut positions) = (AdditiveFft::get(&self.field, order), vec![0; order]);
                fft.points().iter().zip(0..).for_each(|(point, i)| positions[point.symbol() as usize] = i);
                (fft, self.points.iter().map(|point| positions[point.symbol() as usize]).collect())
            })
        })
    }

    /// The 1/G′(aᵢ).
    pub(crate) fn weights(&self) -> &[W] {
        self.weights.get_or_init(|| {
            let terms = self.tree().vanishing().iter().zip(0..).skip(1);
            let derivative: Vec<W> = terms.map(|(&c, d)| self.field.mul(c, self.field.integer(d))).collect();
            let mut weights = vec![W::ZERO; self.points.len()];
            if !weights.is_empty() {
                self.evaluate_fast(&mut weights, &derivative);
            }
            self.field.invert_all(&mut weights);
            weights
        })
    }

    pub(crate) fn evaluate(&self, values: &mut [W], coeffs: &[W]) {
        self.evaluate_rows(MatMut::new(values, 1, self.points.len()), MatRef::new(coeffs, 1, coeffs.len()));
    }

    pub(crate) fn evaluate_rows(&self, mut out: MatMut<'_, W>, coeffs: MatRef<'_, W>) {
        let (field, n, depth) = (&self.field, self.points.len(), self.depth);
        let (rows, len) = (coeffs.rows(), coeffs.cols());
        if rows == 0 || n == 0 || len == 0 {
            return out.fill(W::ZERO);
        }
        if n > DENSE_POINTS && len > depth.max(DENSE_POINTS / 4) {
            return (0..rows).for_each(|i| self.evaluate_fast(out.row_mut(i), coeffs.row(i)));
        }
        // Horner's rule in X^depth, with one dense product for each digit.
        let powers = self.powers.get_or_init(|| vandermonde::powers(field, &self.points, depth + 1));
        let mut start = (len - 1) / depth * depth;
        field.matmul(
            out.reborrow(),
            coeffs.block(0..rows, start..len),
            powers.view().block(0..len - start, 0..n),
        );
        while start > 0 {
            (0..rows).for_each(|i| field.mul_assign(out.row_mut(i), powers.row(depth)));
            let digit = coeffs.block(0..rows, start - depth..start);
            field.matmul_add(out.reborrow(), digit, powers.view().block(0..depth, 0..n));
            start -= depth;
        }
    }

    fn evaluate_fast(&self, values: &mut [W], coeffs: &[W]) {
        let order = self.field.order() as usize;
        match self.fft() {
            Some((fft, positions)) if coeffs.len() <= order => {
                let mut all = Scratch::padded(coeffs, order);
                fft.forward(&mut all);
                values.iter_mut().zip(positions).for_each(|(value, &i)| *value = all[i as usize]);
            }
            _ => self.tree().evaluate(&self.field, &self.points, values, coeffs),
        }
    }

    pub(crate) fn interpolate_rows(&self, mut out: MatMut<'_, W>, values: MatRef<'_, W>) {
        let (field, n) = (&self.field, self.points.len());
        if values.rows() == 0 || n == 0 {
            return;
        }
        if n <= DENSE_POINTS {
            let build = || vandermonde::transposed(&vandermonde::interpolation(field, &self.points));
            return field.matmul(out, values, self.lagrange.get_or_init(build).view());
        }
        for i in 0..values.rows() {
            field.mul_into(out.row_mut(i), values.row(i), self.weights());
            self.combine(out.row_mut(i));
        }
    }

    /// Replaces the cᵢ by the coefficients of N.
    fn combine(&self, terms: &mut [W]) {
        let (field, order) = (&self.field, self.field.order() as usize);
        let Some((fft, positions)) = self.fft() else {
            return self.tree().combine(field, &self.points, terms);
        };
        let mut all = Scratch::padded(&[], order);
        terms.iter().zip(positions).for_each(|(&term, &i)| all[i as usize] = term);
        fft.inverse(&mut all);
        if terms.len() == order {
            copy_padded(terms, &all);
        } else {
            slices::middle_product(field, terms, order, &all, self.tree().vanishing());
        }
    }
}
