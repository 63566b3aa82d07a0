//! Power series at an affine point.
//!
//! At (a, b), u = X − a is a local parameter. Writing Y = b + a^q·u + v turns the curve into
//! v^q + v = u^(q+1), so v = u^(q+1) − u^(q(q+1)) + u^(q²(q+1)) − ….

use gf2m::{MatMut, MatRef, Word};
use polyx::Poly;

use crate::curve::Curve;

impl<W: Word> Curve<W> {
    /// Writes the coefficient of u^e in Y^j, at a point of the curve, to entry (j, e).
    #[doc(hidden)]
    pub fn expand_y_powers(&self, mut powers: MatMut<'_, W>, point: (W, W)) {
        powers.fill(W::ZERO);
        if powers.rows() == 0 || powers.cols() == 0 {
            return;
        }
        powers.row_mut(0)[0] = W::ONE;
        for j in 1..powers.rows() {
            let (done, mut rest) = powers.reborrow().split_at_row(j);
            self.add_times_y(rest.row_mut(0), done.as_ref().row(j - 1), point);
        }
    }

    /// The first `terms` coefficients of a function, given as rows, at a point of the curve.
    pub(crate) fn expand(&self, rows: MatRef<'_, W>, point: (W, W), terms: usize) -> Vec<W> {
        let field = self.field();
        let mut series = vec![W::ZERO; terms];
        for j in (0..rows.rows()).rev() {
            let coefficient = Poly::from_elements(field, rows.row(j).to_vec());
            let taylor = coefficient.taylor_coefficients(point.0, terms.min(rows.cols()));
            let mut next = taylor.expect("an abscissa is an element");
            next.resize(terms, W::ZERO);
            self.add_times_y(&mut next, &series, point);
            series = next;
        }
        series
    }

    /// sum += Y·series, both of the same length.
    fn add_times_y(&self, sum: &mut [W], series: &[W], (a, b): (W, W)) {
        let (q, field, terms) = (self.q(), self.field(), sum.len());
        let tail =
            std::iter::successors(Some((q + 1, W::ONE)), |&(e, c)| Some((e.checked_mul(q)?, field.neg(c))));
        let y = [(0, b), (1, field.pow(a, q as u64))].into_iter().chain(tail);
        for (e, c) in y.take_while(|&(e, _)| e < terms) {
            field.axpy(&mut sum[e..], c, &series[..terms - e]);
        }
    }
}
