//! Reed–Solomon codes as a [`Family`]: the line, with one point in each fibre.

mod erasure_locator;
mod long_decoder;
mod syndrome_decoder;

use std::sync::{Arc, OnceLock};

use gf2m::{Field, MatMut, MatRef, Matrix, SymbolError, Word};
use grs_code::Core;
use polyx::{PointSet, Poly};

use crate::attempt::Finding;
use crate::estimate::EstimateMut;
use crate::family::Family;
use crate::inspection::RingElement;
use crate::limits::LONG_REDUNDANCY;
use crate::planning::Shape;
use syndrome_decoder::{SyndromeDecoder, SyndromeScratch};

#[derive(Debug)]
pub(crate) struct ReedSolomon<W: Word> {
    core: Arc<Core<W>>,
    systematic: bool,
    syndrome_decoder: OnceLock<SyndromeDecoder<W>>,
}

#[derive(Default)]
pub(crate) struct Work<W: Word> {
    syndromes: SyndromeScratch<W>,
    interpolation: Vec<W>,
}

impl<W: Word> ReedSolomon<W> {
    pub(crate) fn new(core: &Arc<Core<W>>, systematic: bool) -> Self {
        Self { core: Arc::clone(core), systematic, syndrome_decoder: OnceLock::new() }
    }

    fn syndrome_decoder(&self) -> &SyndromeDecoder<W> {
        self.syndrome_decoder.get_or_init(|| SyndromeDecoder::new(&self.core))
    }
}

/// Coefficients are listed by rising degree.
impl<W: Word> Family<W> for ReedSolomon<W> {
    type Fibres = PointSet<W>;
    type Work = Work<W>;

    fn field(&self) -> &Field<W> {
        self.core.field()
    }

    fn shape(&self) -> Shape {
        let (length, dimension) = (self.core.length(), self.core.dimension());
        Shape {
            length,
            dimension,
            distance: length - dimension + 1,
            pole_order: dimension - 1,
            rank: 1,
            y_order: 0,
            genus: 0,
            fibres: length,
            whole_fibres: length,
            depth: 1,
            field_order: self.field().order(),
        }
    }

    fn abscissae(&self) -> &[W] {
        self.core.points()
    }

    fn slot(&self, position: usize) -> usize {
        position
    }

    fn import(&self, word: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        self.core.import(word, symbols)
    }

    fn export(&self, symbols: &mut [u32], elements: &[W]) {
        self.core.export(symbols, elements);
    }

    fn to_values(&self, word: &mut [W]) {
        self.field().mul_assign(word, self.core.inverse_multipliers());
    }

    fn expand_y_powers(&self, mut powers: MatMut<'_, W>, _: W, _: usize) {
        powers.fill(W::ZERO);
        powers[(0, 0)] = W::ONE;
    }

    fn undo_dual_basis(&self, _: &mut Matrix<W>) {}

    fn ring_elements(&self, functions: &[MatRef<'_, W>]) -> Vec<RingElement> {
        let (order, modulus) = (self.field().order(), self.field().modulus());
        let field = modulus.map_or_else(|| Field::new(order), |modulus| Field::with_modulus(order, modulus));
        let field = field.expect("the field exists in a narrower word");
        let widened = |function: &MatRef<'_, W>| function.row(0).iter().map(|c| c.symbol()).collect();
        functions.iter().map(|f| RingElement::Polynomial(Poly::from_elements(&field, widened(f)))).collect()
    }

    fn prepare(&self, fibres: &[usize]) -> PointSet<W> {
        let points: Vec<W> = fibres.iter().map(|&position| self.abscissae()[position]).collect();
        PointSet::new(self.field(), &points).expect("the code's points are distinct")
    }

    fn evaluate(&self, values: &mut [W], coefficients: &[W], points: &PointSet<W>, _: &mut Work<W>) {
        points.evaluate_rows(
            MatMut::new(values, 1, points.len()),
            MatRef::new(coefficients, 1, coefficients.len()),
        );
    }

    fn interpolate(&self, coefficients: &mut [W], values: &[W], points: &PointSet<W>, _: &mut Work<W>) {
        coefficients[points.len()..].fill(W::ZERO);
        points.interpolate_rows(
            MatMut::new(coefficients, 1, points.len()),
            MatRef::new(values, 1, points.len()),
        );
    }

    fn divide(
        &self,
        coefficients: &mut [W],
        numerator: MatRef<'_, W>,
        denominator: MatRef<'_, W>,
        _: &mut Work<W>,
    ) -> bool {
        let [numerator, denominator] = [numerator, denominator]
            .map(|function| Poly::from_elements(self.field(), function.row(0).to_vec()));
        let Ok((quotient, remainder)) = numerator.div_rem(&denominator) else { return false };
        let Some((low, high)) = coefficients.split_at_mut_checked(quotient.coefficients().len()) else {
            return false;
        };
        low.copy_from_slice(quotient.coefficients());
        high.fill(W::ZERO);
        remainder.is_zero()
    }

    /// With little parity, the roots as erasures cost less than a quotient and its codeword.
    fn locate(
        &self,
        out: EstimateMut<'_, W>,
        word: &[W],
        locator: MatRef<'_, W>,
        work: &mut Work<W>,
    ) -> bool {
        out.codeword.copy_from_slice(word);
        let is_found = self.core.redundancy() < LONG_REDUNDANCY.min(self.core.dimension() / 2)
            && (self.systematic || self.core.is_cyclic())
            && self.syndrome_decoder().correct_at_roots(out.codeword, locator.row(0), &mut work.syndromes);
        out.message.copy_from_slice(&out.codeword[self.core.data()]);
        is_found
    }

    fn roots(&self, polynomial: &[MatRef<'_, W>], _: &mut Work<W>) -> Vec<Vec<W>> {
        let (field, dimension) = (self.field(), self.core.dimension());
        let terms = polynomial.iter().map(|term| polyx::Poly::from_elements(field, term.row(0).to_vec()));
        let roots =
            polyx::Poly::roots_of(&Vec::from_iter(terms), dimension).expect("a row of a basis is not zero");
        roots.iter().map(|root| (0..dimension).map(|degree| root.coefficient(degree)).collect()).collect()
    }

    fn encode(&self, out: EstimateMut<'_, W>, coefficients: &[W], _: &mut Work<W>) {
        self.core.evaluate(out.codeword, coefficients);
        let is_systematic = self.systematic || self.core.is_cyclic();
        out.message.copy_from_slice(if is_systematic {
            &out.codeword[self.core.data()]
        } else {
            coefficients
        });
    }

    fn reencode(&self, out: EstimateMut<'_, W>, word: &[W], fibres: &[usize], work: &mut Work<W>) {
        let others = (0..word.len()).filter(|position| fibres.binary_search(position).is_err());
        self.settle(out, word, &Vec::from_iter(others.take(self.core.redundancy())), work);
    }

    /// The guaranteed decoder is also the cheapest.
    fn screen(
        &self,
        out: EstimateMut<'_, W>,
        word: &[W],
        erasures: &[usize],
        work: &mut Work<W>,
    ) -> Option<Finding> {
        Some(self.settle(out, word, erasures, work))
    }

    fn settle(&self, out: EstimateMut<'_, W>, word: &[W], erasures: &[usize], work: &mut Work<W>) -> Finding {
        out.codeword.copy_from_slice(word);
        let finding = self.syndrome_decoder().correct(out.codeword, erasures, &mut work.syndromes);
        if finding.is_success() {
            self.core.message(out.message, out.codeword, self.systematic, &mut work.interpolation);
        }
        finding
    }
}
