//! Hermitian codes as a [`Family`]: the curve Y^q + Y = X^(q+1), with q points in each fibre.

mod erasures;
mod relations;
mod seed;
mod syndromes;
mod unique;

use std::sync::{Arc, OnceLock};

use gf2m::{Field, MatMut, MatRef, Matrix, SymbolError, Word};
use hermitian_ring::raw::{Divider, FibreScratch, Fibres, Transposer, graded_roots, graded_to_message};
use hermitian_ring::{Curve, Function};
use onepoint_hermitian::{Core, CoreWork};

use crate::attempt::Finding;
use crate::estimate::EstimateMut;
use crate::family::Family;
use crate::inspection::RingElement;
use crate::options::Options;
use crate::planning::Shape;
use unique::{Closure, Start, UniqueWork};

#[derive(Debug)]
pub(crate) struct Hermitian<W: Word> {
    core: Arc<Core<W>>,
    systematic: bool,
    options: Options,
    closure: OnceLock<Closure<W>>,
}

#[derive(Default)]
pub(crate) struct Work<W: Word> {
    code: CoreWork<W>,
    fibres: FibreScratch<W>,
    rows: Matrix<W>,
    transposer: Transposer<W>,
    divider: Divider<W>,
    unique: UniqueWork<W>,
}

impl<W: Word> Hermitian<W> {
    pub(crate) fn new(core: &Arc<Core<W>>, systematic: bool, options: Options) -> Self {
        Self { core: Arc::clone(core), systematic, options, closure: OnceLock::new() }
    }

    /// Replaces a message's coefficients by the information set's symbols, if those are the message.
    fn finish_message(&self, out: EstimateMut<'_, W>) {
        if self.systematic {
            crate::pass::gather(out.message, out.codeword, self.core.information_set());
        }
    }
}

/// Coefficients are listed by rising pole order.
impl<W: Word> Family<W> for Hermitian<W> {
    type Fibres = Arc<Fibres<W>>;
    type Work = Work<W>;

    fn field(&self) -> &Field<W> {
        self.core.field()
    }

    fn shape(&self) -> Shape {
        let (core, q) = (&self.core, self.core.curve().q());
        Shape {
            length: core.length(),
            dimension: core.dimension(),
            distance: core.minimum_distance(),
            pole_order: core.m(),
            rank: q,
            y_order: q + 1,
            genus: core.curve().genus(),
            fibres: self.abscissae().len(),
            whole_fibres: core.points().whole_fibres(),
            depth: 1,
            field_order: self.field().order(),
        }
    }

    fn abscissae(&self) -> &[W] {
        self.core.points().abscissae()
    }

    fn slot(&self, position: usize) -> usize {
        self.core.points().slots()[position] as usize
    }

    fn import(&self, word: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        self.field().import(word, symbols)
    }

    fn export(&self, symbols: &mut [u32], elements: &[W]) {
        self.field().export(symbols, elements);
    }

    fn to_values(&self, _: &mut [W]) {}

    fn expand_y_powers(&self, powers: MatMut<'_, W>, abscissa: W, point: usize) {
        let curve = self.core.curve();
        let point = curve.point(curve.q() * abscissa.symbol() as usize + point);
        curve.expand_y_powers(powers, point.expect("a fibre's points are on the curve"));
    }

    /// The dual of Yʲ is Y^(q−1−j), except that the dual of 1 is Y^(q−1) + 1.
    fn undo_dual_basis(&self, functions: &mut Matrix<W>) {
        let last = self.core.curve().q() - 1;
        for first in (0..functions.rows()).step_by(last + 1) {
            for j in 0..last.div_ceil(2) {
                let (low, high) = functions.two_rows_mut(first + j, first + last - j);
                low.swap_with_slice(high);
                if j == 0 {
                    self.field().add_assign(low, high);
                }
            }
        }
    }

    fn ring_elements(&self, functions: &[MatRef<'_, W>]) -> Vec<RingElement> {
        let (orders, modulus) = (self.core.curve().semigroup(), self.field().modulus().unwrap_or(0));
        let curve =
            Curve::with_modulus(orders.q() as u32, modulus).expect("the curve exists in a narrower word");
        let element = |&rows: &MatRef<'_, W>| {
            let mut transposer = Transposer::default();
            let terms = transposer.rows_to_graded(orders, rows).iter().enumerate();
            let terms: Vec<_> =
                terms.filter(|&(order, _)| orders.contains(order)).map(|(_, c)| c.symbol() as u16).collect();
            RingElement::Function(Function::new(&curve, &terms).expect("the field is the same"))
        };
        functions.iter().map(element).collect()
    }

    fn prepare(&self, fibres: &[usize]) -> Self::Fibres {
        let abscissae: Vec<W> = fibres.iter().map(|&fibre| self.abscissae()[fibre]).collect();
        self.core.curve().fibres(&abscissae).expect("the fibres are distinct")
    }

    fn evaluate(&self, values: &mut [W], coefficients: &[W], fibres: &Self::Fibres, work: &mut Work<W>) {
        let rows = work.transposer.message_to_rows(self.core.curve().semigroup(), coefficients);
        fibres.evaluate(values, rows, &mut work.fibres);
    }

    fn interpolate(&self, coefficients: &mut [W], values: &[W], fibres: &Self::Fibres, work: &mut Work<W>) {
        let curve = self.core.curve();
        work.rows.reset(curve.q(), fibres.count());
        fibres.interpolate(work.rows.view_mut(), values, &mut work.fibres);
        work.transposer.rows_to_message(curve.semigroup(), coefficients, work.rows.view());
    }

    fn divide(
        &self,
        coefficients: &mut [W],
        numerator: MatRef<'_, W>,
        denominator: MatRef<'_, W>,
        work: &mut Work<W>,
    ) -> bool {
        let quotient = work.divider.exact(self.core.curve(), numerator, denominator, self.core.m());
        quotient.map(|quotient| coefficients.copy_from_slice(quotient)).is_some()
    }

    fn roots(&self, polynomial: &[MatRef<'_, W>], work: &mut Work<W>) -> Vec<Vec<W>> {
        let orders = self.core.curve().semigroup();
        let graded =
            polynomial.iter().map(|&rows| work.transposer.rows_to_graded(orders, rows).to_vec()).collect();
        let coefficients = |root: Vec<W>| {
            let mut coefficients = vec![W::ZERO; self.core.dimension()];
            graded_to_message(orders, &mut coefficients, &root);
            coefficients
        };
        graded_roots(self.core.curve(), self.core.m(), graded).into_iter().map(coefficients).collect()
    }

    fn encode(&self, out: EstimateMut<'_, W>, coefficients: &[W], work: &mut Work<W>) {
        self.core.encode(out.codeword, coefficients, false, &mut work.code);
        out.message.copy_from_slice(coefficients);
        self.finish_message(out);
    }

    fn reencode(&self, mut out: EstimateMut<'_, W>, word: &[W], fibres: &[usize], work: &mut Work<W>) {
        let (q, mut by_slot) = (self.core.curve().q(), Vec::new());
        self.core.points().spread(&mut by_slot, word);
        let values: Vec<W> = fibres.iter().flat_map(|fibre| &by_slot[q * fibre..][..q]).copied().collect();
        let coefficients = &mut by_slot[..self.core.dimension()];
        self.interpolate(coefficients, &values, &self.prepare(fibres), work);
        self.encode(out.reborrow(), coefficients, work);
    }

    fn screen(
        &self,
        out: EstimateMut<'_, W>,
        word: &[W],
        erasures: &[usize],
        work: &mut Work<W>,
    ) -> Option<Finding> {
        self.decode_uniquely(out, word, erasures, self.first_start(erasures.len()), work)
    }

    fn settle(&self, out: EstimateMut<'_, W>, word: &[W], erasures: &[usize], work: &mut Work<W>) -> Finding {
        self.decode_uniquely(out, word, erasures, Start::Interpolation, work)
            .expect("voting decides every word")
    }
}

#[cfg(test)]
mod tests;
