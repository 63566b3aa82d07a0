//! What the decoders need from a family of codes: a curve whose points come in fibres over the X-line.
//!
//! Its ring is a free F\[X\]-module on 1, Y, …, Y^(rank−1). A *function* is a matrix with the coefficient of Yʲ
//! in row j, lowest power of X first. A function of pole order at most m is instead given by its k
//! *coefficients*, in the family's own order.

use std::fmt::Debug;

use gf2m::{Field, MatMut, MatRef, Matrix, SymbolError, Word};

use crate::attempt::Finding;
use crate::estimate::EstimateMut;
use crate::inspection::RingElement;
use crate::planning::Shape;

/// One code, with the arithmetic of its curve. Point t of fibre i has the *slot* rank·i + t.
/// Erasures are distinct positions in rising order, fewer than the minimum distance.
pub(crate) trait Family<W: Word>: Debug + Send + Sync + 'static {
    /// A list of fibres, prepared for evaluation and interpolation.
    type Fibres: Debug + Send + Sync;
    /// Scratch memory, which any code of the family can reuse.
    type Work: Default + Send + Sync + 'static;

    fn field(&self) -> &Field<W>;

    /// The numbers of one row.
    fn shape(&self) -> Shape;

    /// The value of X on each fibre that holds a position, whole fibres first.
    fn abscissae(&self) -> &[W];

    /// The slot of a position.
    fn slot(&self, position: usize) -> usize;

    /// Reads a word from plain symbols.
    fn import(&self, word: &mut [W], symbols: &[u32]) -> Result<(), SymbolError>;

    /// Writes a word or a message as plain symbols.
    fn export(&self, symbols: &mut [u32], elements: &[W]);

    /// Removes the column multipliers, so that a codeword becomes the values of its function.
    fn to_values(&self, word: &mut [W]);

    /// Writes the coefficient of (X − a)ᵉ in Yʲ, at a point of the fibre X = a, in row j and column e.
    fn expand_y_powers(&self, powers: MatMut<'_, W>, abscissa: W, point: usize);

    /// Turns each `rank` rows, from coordinates in the basis that the trace form makes dual to the Yʲ, into a function.
    fn undo_dual_basis(&self, functions: &mut Matrix<W>);

    /// The functions as values that users can compute with.
    fn ring_elements(&self, functions: &[MatRef<'_, W>]) -> Vec<RingElement>;

    fn prepare(&self, fibres: &[usize]) -> Self::Fibres;

    /// The values on whole fibres of the function with these coefficients.
    fn evaluate(&self, values: &mut [W], coefficients: &[W], fibres: &Self::Fibres, work: &mut Self::Work);

    /// The least function with these values, on so few fibres that its pole order is at most m.
    fn interpolate(&self, coefficients: &mut [W], values: &[W], fibres: &Self::Fibres, work: &mut Self::Work);

    /// Whether the quotient is a function of pole order at most m, whose coefficients are then written.
    fn divide(
        &self,
        coefficients: &mut [W],
        numerator: MatRef<'_, W>,
        denominator: MatRef<'_, W>,
        work: &mut Self::Work,
    ) -> bool;

    /// A short cut to what the division would give when s = 1: the codeword that differs from the word only at the
    /// locator's zeros. False proves nothing.
    fn locate(
        &self,
        _out: EstimateMut<'_, W>,
        _word: &[W],
        _locator: MatRef<'_, W>,
        _: &mut Self::Work,
    ) -> bool {
        false
    }

    /// The coefficients of every root of pole order at most m of Σ polynomial\[t\]·zᵗ, which is not zero.
    fn roots(&self, polynomial: &[MatRef<'_, W>], work: &mut Self::Work) -> Vec<Vec<W>>;

    /// The codeword and the message of the function with these coefficients.
    fn encode(&self, out: EstimateMut<'_, W>, coefficients: &[W], work: &mut Self::Work);

    /// Writes a codeword that agrees with the word on these fibres, of which there are [`Shape::free_fibres`], rising.
    fn reencode(&self, out: EstimateMut<'_, W>, word: &[W], fibres: &[usize], work: &mut Self::Work);

    /// Looks for the codeword within half the distance, in a way that is cheap for light damage. `None` if the
    /// damage is so heavy that a pass is faster.
    fn screen(
        &self,
        out: EstimateMut<'_, W>,
        word: &[W],
        erasures: &[usize],
        work: &mut Self::Work,
    ) -> Option<Finding>;

    /// Finds the codeword within half the distance, if there is one, for a word that `screen` left open.
    fn settle(
        &self,
        out: EstimateMut<'_, W>,
        word: &[W],
        erasures: &[usize],
        work: &mut Self::Work,
    ) -> Finding;
}
