//! Evaluation and interpolation on whole fibres.
//!
//! Evaluating in X leaves a polynomial Σ v_j Y^j on each fibre b + K, and
//!
//! Σ_j v_j (b + k)^j = Σ_e k^e · b^(−e) · Σ_j C(j, e) · b^j v_j.
//!
//! Only the two scalings depend on the fibre. With one fibre a column, the two sums are matrix
//! products across all fibres at once, and interpolation undoes the four steps in turn.

use gf2m::{Field, MatMut, MatRef, Matrix, Word};
use polyx::PointSet;

use crate::limits::PADDED_ROW_BYTES;
use crate::points::Points;

/// A prepared list of whole fibres. Values are listed fibre by fibre, each by rising ordinate.
#[derive(Debug)]
pub struct Fibres<W: Word> {
    field: Field<W>,
    abscissae: PointSet<W>,
    q: usize,
    /// The row stride of the scalings and of the scratch matrices, which have a column for each fibre.
    stride: usize,
    /// The column of the fibre X = 0, whose b is zero and needs no shift.
    origin: Option<usize>,
    /// b^j and b^(−j), in row j.
    powers: Vec<W>,
    inverse_powers: Vec<W>,
    /// C(j, e) at (e, j), and the inverse.
    pascal: Matrix<W>,
    inverse_pascal: Matrix<W>,
    /// k^e in the row of k, and the inverse.
    vandermonde: Matrix<W>,
    inverse_vandermonde: Matrix<W>,
}

/// Reusable memory for [`Fibres`].
#[derive(Clone, Debug, Default)]
pub struct FibreScratch<W: Word> {
    /// Two matrices of q rows, each flattened.
    pair: Matrix<W>,
}

impl<W: Word> Fibres<W> {
    /// The abscissae must be distinct elements.
    pub(crate) fn new(field: &Field<W>, points: &Points<W>, abscissae: &[W]) -> Self {
        let (kernel, q, count) = (&points.kernel, points.kernel.len(), abscissae.len());
        let spare = usize::from(size_of_val(abscissae) >= PADDED_ROW_BYTES);
        let stride = (count.div_ceil(field.lanes()).max(1) + spare) * field.lanes();

        let mut least: Vec<W> = abscissae.iter().map(|x| points.least[x.symbol() as usize]).collect();
        least.resize(stride, W::ZERO);
        let powers = power_rows(field, &least, q);
        field.invert_all(&mut least);

        let binomial = |e: usize, j: usize| field.binomial(j as u64, e as u64);
        let signed = |c, exponent: usize| if exponent % 2 == 1 { field.neg(c) } else { c };
        // The Lagrange polynomial of k is (Y^q + Y)/(Y − k) = 1 + Σ k^(q−1−e) Y^e.
        let lagrange = |e: usize, t: usize| {
            field.add(field.pow(kernel[t], (q - 1 - e) as u64), if e == 0 { W::ONE } else { W::ZERO })
        };
        Self {
            field: field.clone(),
            abscissae: PointSet::new(field, abscissae).expect("the abscissae are distinct elements"),
            q,
            stride,
            origin: abscissae.iter().position(|&x| x == W::ZERO),
            powers,
            inverse_powers: power_rows(field, &least, q),
            pascal: Matrix::from_fn(q, q, binomial),
            inverse_pascal: Matrix::from_fn(q, q, |e, j| signed(binomial(e, j), e + j)),
            vandermonde: Matrix::from_fn(q, q, |t, e| field.pow(kernel[t], e as u64)),
            inverse_vandermonde: Matrix::from_fn(q, q, lagrange),
        }
    }

    /// The number of fibres.
    pub fn count(&self) -> usize {
        self.abscissae.points().len()
    }

    /// The fibres' values of X.
    pub fn abscissae(&self) -> &PointSet<W> {
        &self.abscissae
    }

    /// Writes the q·count values of a function given as at most q rows.
    pub fn evaluate(&self, values: &mut [W], rows: MatRef<'_, W>, scratch: &mut FibreScratch<W>) {
        let (q, count) = (self.q, self.count());
        scratch.pair.reset(2, q * self.stride);
        let (front, back) = scratch.pair.two_rows_mut(0, 1);
        let columns = MatMut::strided(front, rows.rows(), count, self.stride);
        self.abscissae.evaluate_rows(columns, rows);
        self.shift(back, front, &self.pascal);
        self.field.matmul(self.wide_mut(front), self.vandermonde.view(), self.wide(back));
        MatMut::new(values, count, q).transpose_from(MatRef::strided(front, q, count, self.stride));
    }

    /// Writes the q × count rows of the function that takes the q·count `values`.
    pub fn interpolate(&self, rows: MatMut<'_, W>, values: &[W], scratch: &mut FibreScratch<W>) {
        self.interpolate_with(rows, values, scratch, |_| ());
    }

    /// As [`Self::interpolate`], but lets `adjust` change the polynomial in Y that fits each fibre, which is
    /// a column of its argument.
    pub fn interpolate_with(
        &self,
        rows: MatMut<'_, W>,
        values: &[W],
        scratch: &mut FibreScratch<W>,
        adjust: impl FnOnce(MatMut<'_, W>),
    ) {
        let (q, count) = (self.q, self.count());
        scratch.pair.reset(2, q * self.stride);
        let (front, back) = scratch.pair.two_rows_mut(0, 1);
        MatMut::strided(front, q, count, self.stride).transpose_from(MatRef::new(values, count, q));
        self.field.matmul(self.wide_mut(back), self.inverse_vandermonde.view(), self.wide(front));
        self.shift(front, back, &self.inverse_pascal);
        let mut columns = MatMut::strided(front, q, count, self.stride);
        adjust(columns.reborrow());
        self.abscissae.interpolate_rows(rows, columns.as_ref());
    }

    /// Substitutes Y + b for Y in each column, or Y − b with the inverse matrix. Spoils `input`.
    fn shift(&self, output: &mut [W], input: &mut [W], pascal: &Matrix<W>) {
        self.field.mul_assign(input, &self.powers);
        self.field.matmul(self.wide_mut(output), pascal.view(), self.wide(input));
        self.field.mul_assign(output, &self.inverse_powers);
        if let Some(origin) = self.origin {
            for at in (origin..input.len()).step_by(self.stride) {
                output[at] = input[at];
            }
        }
    }

    fn wide<'a>(&self, data: &'a [W]) -> MatRef<'a, W> {
        MatRef::new(data, self.q, self.stride)
    }

    fn wide_mut<'a>(&self, data: &'a mut [W]) -> MatMut<'a, W> {
        MatMut::new(data, self.q, self.stride)
    }
}

/// The first `count` powers of each base, one exponent a row. A zero base counts as one.
fn power_rows<W: Word>(field: &Field<W>, bases: &[W], count: usize) -> Vec<W> {
    let bases: Vec<W> = bases.iter().map(|&base| base.max(W::ONE)).collect();
    let mut power = vec![W::ONE; bases.len()];
    let mut rows = Vec::with_capacity(count * bases.len());
    for _ in 0..count {
        rows.extend_from_slice(&power);
        field.mul_assign(&mut power, &bases);
    }
    rows
}
