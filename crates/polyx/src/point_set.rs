//! Distinct points, prepared for evaluation and interpolation.

use std::fmt;
use std::sync::OnceLock;

use gf2m::{Field, MatMut, MatRef, Word};

use crate::error::{Error, same_field, same_length};
use crate::multipoint::Multipoint;
use crate::poly::Poly;

/// A list of n distinct points. Build it once and share it: its tables are made on first use.
///
/// Evaluation and interpolation are one dense matrix product for a few hundred points, a transform for a large
/// part of the field, and a subproduct tree in M(n) log n otherwise.
#[derive(Clone)]
pub struct PointSet<W: Word> {
    tables: Multipoint<W>,
    vanishing: OnceLock<Poly<W>>,
}

impl<W: Word> PointSet<W> {
    /// Takes the points in the given order.
    ///
    /// # Errors
    /// [`Error::Symbol`] if a point lies outside the field, and [`Error::RepeatedPoint`].
    #[inline(never)]
    pub fn new(field: &Field<W>, points: &[W]) -> Result<Self, Error> {
        field.check(points)?;
        let mut sorted: Vec<(W, usize)> = points.iter().copied().zip(0..).collect();
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::RepeatedPoint {
                point: pair[0].0.symbol(),
                first: pair[0].1,
                second: pair[1].1,
            });
        }
        let tables = Multipoint::new(field, points, points.len().max(field.lanes()));
        Ok(Self { tables, vanishing: OnceLock::new() })
    }

    /// The field of the points.
    pub fn field(&self) -> &Field<W> {
        &self.tables.field
    }

    /// The points.
    pub fn points(&self) -> &[W] {
        &self.tables.points
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.points().len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.points().is_empty()
    }

    /// G, the product of X − a over the points.
    pub fn vanishing(&self) -> &Poly<W> {
        self.vanishing
            .get_or_init(|| Poly::from_elements(self.field(), self.tables.tree().vanishing().to_vec()))
    }

    /// 1/G′(a) at each point a.
    pub fn barycentric_weights(&self) -> &[W] {
        self.tables.weights()
    }

    /// The values of a polynomial of any degree.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn evaluate(&self, poly: &Poly<W>) -> Result<Vec<W>, Error> {
        same_field(self.field(), poly.field())?;
        let mut values = vec![W::ZERO; self.len()];
        self.tables.evaluate(&mut values, poly.coefficients());
        Ok(values)
    }

    /// The polynomial of degree below n with these values.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there are n values, and [`Error::Symbol`] if one lies outside the field.
    pub fn interpolate(&self, values: &[W]) -> Result<Poly<W>, Error> {
        let n = self.len();
        same_length(n, values.len())?;
        self.field().check(values)?;
        let mut coefficients = vec![W::ZERO; n];
        self.interpolate_rows(MatMut::new(&mut coefficients, 1, n), MatRef::new(values, 1, n));
        Ok(Poly::from_elements(self.field(), coefficients))
    }

    /// Evaluates one polynomial a row, of any length. The words are not checked against the field.
    ///
    /// # Panics
    /// Unless `out` has n columns, and as many rows as `coefficients`.
    pub fn evaluate_rows(&self, out: MatMut<'_, W>, coefficients: MatRef<'_, W>) {
        assert_eq!((out.rows(), out.cols()), (coefficients.rows(), self.len()), "the shape of the output");
        self.tables.evaluate_rows(out, coefficients);
    }

    /// Interpolates one polynomial a row. The words are not checked against the field.
    ///
    /// # Panics
    /// Unless both matrices have n columns and the same number of rows.
    pub fn interpolate_rows(&self, out: MatMut<'_, W>, values: MatRef<'_, W>) {
        assert_eq!(values.cols(), self.len(), "a row must have one value a point");
        assert_eq!((out.rows(), out.cols()), (values.rows(), self.len()), "the shape of the output");
        self.tables.interpolate_rows(out, values);
    }
}

impl<W: Word> fmt::Debug for PointSet<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PointSet").field("field", self.field()).field("points", &self.points()).finish()
    }
}
