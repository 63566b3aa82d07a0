//! Evaluation and interpolation of q polynomials on the whole of GF(q²), in O(q⁴).
//!
//! The non-zero elements are γ^e with e = a + (q−1)b. For an exponent i = t + (q+1)r,
//!
//! γ^(ei) = γ^((q+1)ar) · γ^(at) · γ^((q−1)bt),
//!
//! so their Fourier transform is a product with a matrix of size q − 1, a scaling, and a product with
//! one of size q + 1. Its inverse is minus the same transform, with γ⁻¹ for γ.
//!
//! `polyx` transforms one polynomial at a time. Here the q polynomials lie side by side, which fills the vectors.

use gf2m::{Field, MatMut, MatRef, Matrix, Word};

#[derive(Debug)]
pub(crate) struct Transform<W: Word> {
    field: Field<W>,
    q: usize,
    /// The exponent of each element; that of zero is q² − 1.
    logarithms: Vec<usize>,
    /// The symbol of γ^(−e) for each e, and then zero.
    inverse_powers: Vec<usize>,
    /// Where [`Self::fourier`] leaves the result for each exponent.
    places: Vec<usize>,
    /// Indexed by (a, r), by (t, polynomial, a), and by (b, t).
    first: Matrix<W>,
    twiddles: Vec<W>,
    second: Matrix<W>,
}

impl<W: Word> Transform<W> {
    pub(crate) fn new(field: &Field<W>, q: usize) -> Self {
        let period = q * q - 1;
        let successor = |&power: &W| Some(field.mul(power, field.generator()));
        let powers: Vec<W> = std::iter::successors(Some(W::ONE), successor).take(period).collect();
        let mut logarithms = vec![period; q * q];
        for (exponent, power) in powers.iter().enumerate() {
            logarithms[power.symbol() as usize] = exponent;
        }
        let power = |exponent: usize| powers[exponent % period];
        let twiddles = |t: usize| (0..q - 1).map(|a| power(a * t)).collect::<Vec<W>>().repeat(q);
        Self {
            field: field.clone(),
            q,
            logarithms,
            inverse_powers: (0..period).map(|e| power(period - e).symbol() as usize).chain([0]).collect(),
            places: (0..period).map(|e| e % (q - 1) * (q + 1) + e / (q - 1)).chain([period]).collect(),
            first: Matrix::from_fn(q - 1, q - 1, |a, r| power((q + 1) * a * r)),
            twiddles: (0..=q).flat_map(twiddles).collect(),
            second: Matrix::from_fn(q + 1, q + 1, |b, t| power((q - 1) * b * t)),
        }
    }

    /// Evaluates at most q rows of at most q² coefficients at the points.
    pub(crate) fn evaluate(
        &self,
        mut values: MatMut<'_, W>,
        rows: MatRef<'_, W>,
        points: &[W],
        scratch: &mut Matrix<W>,
    ) {
        let (q, period) = (self.q, self.places.len() - 1);
        scratch.reset(2, q * q * q);
        let (data, spare) = scratch.two_rows_mut(0, 1);
        MatMut::strided(data, rows.cols(), rows.rows(), q).transpose_from(rows);

        // X^(q²−1) is one everywhere but at zero, where the value is the constant term.
        let (terms, at_zero) = data.split_at_mut(q * period);
        at_zero.swap_with_slice(&mut terms[..q]);
        self.field.add_assign(&mut terms[..q], at_zero);
        self.fourier(terms, spare, rows.cols().min(period));

        gather(spare, data, q, points.iter().map(|x| self.places[self.logarithms[x.symbol() as usize]]));
        values.transpose_from(MatRef::strided(spare, points.len(), rows.rows(), q));
    }

    /// Interpolates q rows of values at all the elements, which are in rising order.
    pub(crate) fn interpolate(
        &self,
        mut rows: MatMut<'_, W>,
        values: MatRef<'_, W>,
        scratch: &mut Matrix<W>,
    ) {
        let (q, period) = (self.q, self.places.len() - 1);
        scratch.reset(2, q * q * q);
        let (data, spare) = scratch.two_rows_mut(0, 1);
        MatMut::new(spare, q * q, q).transpose_from(values);
        gather(data, spare, q, self.inverse_powers.iter().copied());

        let (terms, at_zero) = data.split_at_mut(q * period);
        self.field.scale(terms, self.field.neg(W::ONE));
        self.fourier(terms, spare, period);
        self.field.sub_assign(&mut terms[..q], at_zero);
        at_zero.swap_with_slice(&mut terms[..q]);

        gather(spare, data, q, self.places.iter().copied());
        rows.transpose_from(MatRef::new(spare, q * q, q));
    }

    /// Transforms q² − 1 groups of q entries, which are zero from group `len` on.
    fn fourier(&self, data: &mut [W], spare: &mut [W], len: usize) {
        let (q, spare) = (self.q, &mut spare[..data.len()]);
        let (wide, narrow, used) = (q * (q + 1), q * (q - 1), len.div_ceil(q + 1));
        let first = self.first.view().block(0..q - 1, 0..used);
        self.field.matmul(MatMut::new(spare, q - 1, wide), first, MatRef::new(data, used, wide));
        MatMut::new(data, wide, q - 1).transpose_from(MatRef::new(spare, q - 1, wide));
        self.field.mul_assign(data, &self.twiddles);
        self.field.matmul(
            MatMut::new(spare, q + 1, narrow),
            self.second.view(),
            MatRef::new(data, q + 1, narrow),
        );
        MatMut::new(data, q - 1, wide).transpose_from(MatRef::new(spare, wide, q - 1));
    }
}

/// Copies the groups of `size` entries that have these indices.
fn gather<W: Word>(target: &mut [W], source: &[W], size: usize, indices: impl Iterator<Item = usize>) {
    for (group, index) in target.chunks_exact_mut(size).zip(indices) {
        group.copy_from_slice(&source[size * index..][..size]);
    }
}
