//! The code in one word type: the words (vᵢ·f(aᵢ)) with deg f < k.
//!
//! Its dual has the same points and the multipliers uᵢ = 1/(vᵢ·G′(aᵢ)), where G = Π(X − aᵢ). A cyclic code
//! has aᵢ = β^d and uᵢ = aᵢ^first at the coefficient of degree d, with β = α^step.

mod parity;
mod syndromes;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use gf2m::{Field, MatMut, MatRef, Matrix, SymbolError, Word};
use polyx::PointSet;

use crate::basis::SymbolBasis;
use crate::conventions::SymbolOrder;
use crate::geometric::{difference_products, progression};
use crate::limits::TRANSFORM_ROWS;
use parity::ParityEncoder;
use syndromes::SyndromeMap;

/// A code's [`Core`], in the narrowest word that holds its field.
#[derive(Clone, Debug)]
pub enum AnyCore {
    /// Fields of at most 256 elements.
    U8(Arc<Core<u8>>),
    /// Fields of at most 65,536 elements.
    U16(Arc<Core<u16>>),
    /// Larger prime fields.
    U32(Arc<Core<u32>>),
}

/// The arithmetic of one code. Slices must have the documented lengths and hold field elements.
/// Once its tables exist, no method allocates on a short code.
#[derive(Debug)]
pub struct Core<W: Word> {
    field: Field<W>,
    dimension: usize,
    points: PointSet<W>,
    multipliers: Vec<W>,
    inverse_multipliers: Vec<W>,
    cycle: Option<Cycle<W>>,
    basis: Option<SymbolBasis<W>>,
    dual_multipliers: OnceLock<Vec<W>>,
    information_points: OnceLock<PointSet<W>>,
    parity_encoder: OnceLock<ParityEncoder<W>>,
    syndrome_map: OnceLock<SyndromeMap<W>>,
}

/// What a cyclic code has beyond its size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cycle<W> {
    pub(crate) first_root: W,
    /// The ratio of consecutive roots. Its order is at least the length.
    pub(crate) ratio: W,
    pub(crate) symbol_order: SymbolOrder,
    pub(crate) punctured: usize,
}

impl<W> Cycle<W> {
    /// The degree of the coefficient at each position that is sent.
    fn degrees(&self, length: usize, dimension: usize) -> Vec<usize> {
        let (data, parity) = (length - dimension..length, 0..length - dimension);
        let sent = parity.len() - self.punctured;
        match self.symbol_order {
            SymbolOrder::Descending => data.rev().chain(parity.rev().take(sent)).collect(),
            SymbolOrder::Ascending => parity.take(sent).chain(data).collect(),
            SymbolOrder::ParityFirst => parity.rev().take(sent).chain(data.rev()).collect(),
        }
    }
}

fn distinct<W: Word>(field: &Field<W>, points: &[W]) -> PointSet<W> {
    PointSet::new(field, points).expect("the builder has checked that the points are distinct")
}

fn one_row<W: Word>(row: &[W]) -> MatRef<'_, W> {
    MatRef::new(row, 1, row.len())
}

fn one_row_mut<W: Word>(row: &mut [W]) -> MatMut<'_, W> {
    let length = row.len();
    MatMut::new(row, 1, length)
}

impl<W: Word> Core<W> {
    /// Needs non-zero multipliers.
    pub(crate) fn by_evaluation(points: PointSet<W>, multipliers: Vec<W>, dimension: usize) -> Self {
        let field = points.field().clone();
        let mut inverse_multipliers = multipliers.clone();
        field.invert_all(&mut inverse_multipliers);
        Self {
            points,
            field,
            dimension,
            multipliers,
            inverse_multipliers,
            cycle: None,
            basis: None,
            dual_multipliers: OnceLock::new(),
            information_points: OnceLock::new(),
            parity_encoder: OnceLock::new(),
            syndrome_map: OnceLock::new(),
        }
    }

    /// The length counts the punctured symbols.
    pub(crate) fn cyclic(
        field: Field<W>,
        (length, dimension): (usize, usize),
        cycle: Cycle<W>,
        basis: Option<SymbolBasis<W>>,
    ) -> Self {
        let points = progression(&field, W::ONE, cycle.ratio, length);
        let dual_multipliers = progression(&field, W::ONE, cycle.first_root, length);
        let mut multipliers = difference_products(&field, &points);
        field.mul_assign(&mut multipliers, &dual_multipliers);
        field.invert_all(&mut multipliers);

        let degrees = cycle.degrees(length, dimension);
        let listed = |by_degree: Vec<W>| degrees.iter().map(|&degree| by_degree[degree]).collect::<Vec<W>>();
        Self {
            cycle: Some(cycle),
            basis,
            // Puncturing changes G, and so the dual.
            dual_multipliers: if cycle.punctured == 0 {
                listed(dual_multipliers).into()
            } else {
                OnceLock::new()
            },
            ..Self::by_evaluation(distinct(&field, &listed(points)), listed(multipliers), dimension)
        }
    }

    /// The field.
    pub fn field(&self) -> &Field<W> {
        &self.field
    }

    /// n.
    pub fn length(&self) -> usize {
        self.multipliers.len()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// n − k.
    pub fn redundancy(&self) -> usize {
        self.length() - self.dimension
    }

    /// The points aᵢ, by position.
    pub fn points(&self) -> &[W] {
        self.points.points()
    }

    /// The points, prepared for evaluation and interpolation.
    pub fn point_set(&self) -> &PointSet<W> {
        &self.points
    }

    /// The most powers of each point for which a table can beat the point set's own evaluation.
    pub fn tabulated_powers(&self) -> usize {
        if 2 * self.length() > self.field.order() as usize { TRANSFORM_ROWS } else { usize::MAX }
    }

    /// The column multipliers vᵢ.
    pub(crate) fn multipliers(&self) -> &[W] {
        &self.multipliers
    }

    /// 1/vᵢ, which turns a codeword into the values of its polynomial.
    pub fn inverse_multipliers(&self) -> &[W] {
        &self.inverse_multipliers
    }

    /// The multipliers uᵢ of the dual code.
    pub fn dual_multipliers(&self) -> &[W] {
        self.dual_multipliers.get_or_init(|| {
            let mut multipliers = self.points.barycentric_weights().to_vec();
            self.field.mul_assign(&mut multipliers, &self.inverse_multipliers);
            multipliers
        })
    }

    /// Whether plain messages are the data symbols, and not coefficients.
    pub fn is_cyclic(&self) -> bool {
        self.cycle.is_some()
    }

    /// The positions of a systematic message.
    pub fn data(&self) -> Range<usize> {
        if self.has_parity_first() { self.redundancy()..self.length() } else { 0..self.dimension }
    }

    /// The other positions.
    fn parity(&self) -> Range<usize> {
        if self.has_parity_first() { 0..self.redundancy() } else { self.dimension..self.length() }
    }

    fn has_parity_first(&self) -> bool {
        self.cycle.is_some_and(|cycle| cycle.symbol_order != SymbolOrder::Descending)
    }

    /// Reads symbols of a word or a message, in the code's symbol basis.
    ///
    /// # Errors
    /// A symbol is outside the field.
    pub fn import(&self, out: &mut [W], symbols: &[u32]) -> Result<(), SymbolError> {
        self.field.import(out, symbols)?;
        if let Some(basis) = &self.basis {
            basis.to_elements.apply(&self.field, out);
        }
        Ok(())
    }

    /// Writes symbols of a word or a message, in the code's symbol basis.
    pub fn export(&self, out: &mut [u32], elements: &[W]) {
        const RUN: usize = 256;
        let Some(basis) = &self.basis else { return self.field.export(out, elements) };
        let mut symbols = [W::ZERO; RUN];
        for (out, elements) in out.chunks_mut(RUN).zip(elements.chunks(RUN)) {
            let symbols = &mut symbols[..elements.len()];
            symbols.copy_from_slice(elements);
            basis.to_symbols.apply(&self.field, symbols);
            self.field.export(out, symbols);
        }
    }

    /// The codeword vᵢ·f(aᵢ) of the polynomial f with these `coefficients`, lowest first.
    pub fn evaluate(&self, codeword: &mut [W], coefficients: &[W]) {
        self.points.evaluate_rows(one_row_mut(codeword), one_row(coefficients));
        self.field.mul_assign(codeword, &self.multipliers);
    }

    /// The k coefficients of the polynomial whose codeword has these data symbols.
    fn interpolate(&self, coefficients: &mut [W], data: &[W], scratch: &mut Vec<W>) {
        scratch.resize(self.dimension, W::ZERO);
        self.field.mul_into(scratch, data, &self.inverse_multipliers[self.data()]);
        self.information_points().interpolate_rows(one_row_mut(coefficients), one_row(scratch));
    }

    /// The codeword of a plain or `systematic` message.
    pub fn encode(&self, codeword: &mut [W], message: &[W], systematic: bool) {
        if systematic || self.is_cyclic() {
            codeword[self.data()].copy_from_slice(message);
            let parity = &mut codeword[self.parity()];
            if !parity.is_empty() {
                self.parity_encoder.get_or_init(|| ParityEncoder::new(self)).apply(self, parity, message);
            }
        } else {
            self.evaluate(codeword, message);
        }
    }

    /// The plain or `systematic` message of a codeword, which is not checked.
    pub fn message(&self, message: &mut [W], codeword: &[W], systematic: bool, scratch: &mut Vec<W>) {
        if systematic || self.is_cyclic() {
            message.copy_from_slice(&codeword[self.data()]);
        } else {
            self.interpolate(message, &codeword[self.data()], scratch);
        }
    }

    /// Overwrites `syndromes` with the n − k sums Σᵢ wordᵢ·uᵢ·aᵢ^j.
    pub fn syndromes(&self, syndromes: &mut Vec<W>, word: &[W]) {
        if self.redundancy() > 0 {
            self.syndrome_map.get_or_init(|| SyndromeMap::new(self)).apply(self, syndromes, word);
        }
        syndromes.truncate(self.redundancy());
    }

    /// The matrix whose row j is `first_row`ᵢ·aᵢ^j.
    pub(crate) fn power_rows(&self, first_row: &[W], rows: usize) -> Matrix<W> {
        let mut matrix = Matrix::zeros(rows, self.length());
        let mut row = first_row.to_vec();
        for j in 0..rows {
            matrix.row_mut(j).copy_from_slice(&row);
            self.field.mul_assign(&mut row, self.points());
        }
        matrix
    }

    /// The matrix whose rows encode the unit messages.
    pub(crate) fn generator_matrix(&self) -> Matrix<W> {
        let (n, k) = (self.length(), self.dimension);
        if !self.is_cyclic() {
            return self.power_rows(&self.multipliers, k);
        }
        let mut matrix =
            Matrix::from_fn(k, n, |i, j| if self.data().start + i == j { W::ONE } else { W::ZERO });
        matrix.view_mut().block(0..k, self.parity()).copy_from(parity::cauchy_matrix(self).view());
        matrix
    }

    fn information_points(&self) -> &PointSet<W> {
        self.information_points.get_or_init(|| distinct(&self.field, &self.points()[self.data()]))
    }
}
