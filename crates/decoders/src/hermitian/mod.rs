//! Hermitian codes as a [`Family`]: the curve Y^q + Y = X^(q+1), with q points in each fibre.

mod roots;
mod voting;

use std::sync::{Arc, OnceLock};

use gf2m::{Field, MatMut, MatRef, Matrix, SymbolError, Word};
use hermitian_ring::raw::{Divider, FibreScratch, Fibres, Transposer};
use onepoint_hermitian::{Core, Scratch};

use crate::estimate::EstimateMut;
use crate::family::{Family, Verdict};
use crate::options::Options;
use voting::Voting;

#[derive(Debug)]
pub(crate) struct Hermitian<W: Word> {
    core: Arc<Core<W>>,
    systematic: bool,
    abscissae: Vec<W>,
    options: Options,
    voting: OnceLock<Voting<W>>,
}

#[derive(Default)]
pub(crate) struct Work<W: Word> {
    code: Scratch<W>,
    fibres: FibreScratch<W>,
    rows: Matrix<W>,
    transposer: Transposer<W>,
    divider: Divider<W>,
}

impl<W: Word> Hermitian<W> {
    pub(crate) fn new(core: &Arc<Core<W>>, systematic: bool, options: Options) -> Self {
        let abscissae = (0..core.length().div_ceil(core.curve().q()) as u32).map(W::truncate).collect();
        Self { core: Arc::clone(core), systematic, abscissae, options, voting: OnceLock::new() }
    }
}

/// Coefficients are listed by rising pole order.
impl<W: Word> Family<W> for Hermitian<W> {
    type Fibres = Fibres<W>;
    type Work = Work<W>;

    fn field(&self) -> &Field<W> {
        self.core.field()
    }

    fn abscissae(&self) -> &[W] {
        &self.abscissae
    }

    fn import(&self, word: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        self.field().import(word, symbols)
    }

    fn export(&self, symbols: &mut [u32], elements: &[W]) {
        self.field().export(symbols, elements);
    }

    fn to_values(&self, _: &mut [W]) {}

    fn expand_y_powers(&self, powers: MatMut<'_, W>, point: usize) {
        let curve = self.core.curve();
        curve.expand_y_powers(powers, curve.point(point).expect("a fibre's points are on the curve"));
    }

    fn prepare(&self, fibres: &[usize]) -> Fibres<W> {
        let abscissae: Vec<W> = fibres.iter().map(|&fibre| self.abscissae[fibre]).collect();
        self.core.curve().fibres(&abscissae).expect("the fibres are distinct")
    }

    fn evaluate(&self, values: &mut [W], coefficients: &[W], fibres: &Fibres<W>, work: &mut Work<W>) {
        let rows = work.transposer.message_to_rows(self.core.curve().semigroup(), coefficients);
        fibres.evaluate(values, rows, &mut work.fibres);
    }

    fn interpolate(&self, coefficients: &mut [W], values: &[W], fibres: &Fibres<W>, work: &mut Work<W>) {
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

    fn roots(&self, polynomial: &[MatRef<'_, W>], _: &mut Work<W>) -> Vec<Vec<W>> {
        roots::roots(self.core.curve(), self.core.m(), polynomial)
    }

    fn encode(&self, out: EstimateMut<'_, W>, coefficients: &[W], work: &mut Work<W>) {
        self.core.encode(out.codeword, coefficients, &mut work.code);
        if self.systematic {
            self.core.information_symbols(out.message, out.codeword);
        } else {
            out.message.copy_from_slice(coefficients);
        }
    }

    fn screen(&self, out: EstimateMut<'_, W>, word: &[W], erasures: &[usize], work: &mut Work<W>) -> Verdict {
        if !erasures.is_empty() || !self.core.unencode(out.message, word, &mut work.code) {
            return Verdict::Unknown;
        }
        out.codeword.copy_from_slice(word);
        if self.systematic {
            self.core.information_symbols(out.message, word);
        }
        Verdict::Found
    }

    fn settle(&self, out: EstimateMut<'_, W>, word: &[W], erasures: &[usize], work: &mut Work<W>) -> bool {
        let core = &self.core;
        let prepare = || Voting::new(core.curve(), core.m(), core.length()).with_options(self.options);
        let coefficients = self.voting.get_or_init(prepare).decode(word, erasures);
        coefficients.map(|coefficients| self.encode(out, &coefficients, work)).is_some()
    }
}
