//! The code's arithmetic, in one word type.
//!
//! A word has one interpolant spanned by the footprint of the points, its *normal form*. As m < n,
//! that footprint holds every message monomial. The normal form's terms up to m are therefore the
//! message of a codeword, and its terms above m are the syndrome.

use std::sync::{Arc, OnceLock};

use gf2m::{Field, MatRef, Matrix, Word};
use hermitian_ring::Curve;
use hermitian_ring::raw::{FibreScratch, Fibres, Transposer};

use crate::footprint::Footprint;
use crate::staircase::Staircase;

/// A code's [`Core`], in the narrowest word that holds its field.
#[derive(Clone, Debug)]
pub enum AnyCore {
    /// q ≤ 16.
    U8(Arc<Core<u8>>),
    /// q > 16.
    U16(Arc<Core<u16>>),
}

/// The arithmetic of one code. Slices must have the right lengths and hold field elements.
/// With a warm [`Scratch`], no method allocates on a short code.
#[derive(Debug)]
pub struct Core<W: Word> {
    curve: Curve<W>,
    m: usize,
    length: usize,
    pub(crate) points: Footprint,
    pub(crate) information: Footprint,
    on_points: OnceLock<Staircase<W>>,
    on_information: OnceLock<Staircase<W>>,
}

/// Reusable memory for a [`Core`].
#[derive(Clone, Debug, Default)]
pub struct Scratch<W: Word> {
    values: Values<W>,
    rows: Matrix<W>,
    transposer: Transposer<W>,
}

/// Room for a word that is padded to whole fibres.
#[derive(Clone, Debug, Default)]
struct Values<W: Word> {
    padded: Vec<W>,
    fibres: FibreScratch<W>,
}

impl<W: Word> Core<W> {
    /// Needs m < length ≤ q³.
    pub fn new(curve: Curve<W>, m: usize, length: usize) -> Self {
        let points = Footprint::of_points(curve.semigroup(), length);
        let information = Footprint::of_messages(curve.semigroup(), m);
        Self {
            curve,
            m,
            length,
            points,
            information,
            on_points: OnceLock::new(),
            on_information: OnceLock::new(),
        }
    }

    /// The curve.
    pub fn curve(&self) -> &Curve<W> {
        &self.curve
    }

    /// GF(q²).
    pub fn field(&self) -> &Field<W> {
        self.curve.field()
    }

    /// The largest pole order of a message.
    pub fn m(&self) -> usize {
        self.m
    }

    /// n.
    pub fn length(&self) -> usize {
        self.length
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.curve.semigroup().count_up_to(self.m)
    }

    /// The order bound.
    pub fn minimum_distance(&self) -> usize {
        self.points.order_bound(self.m)
    }

    /// The fibres that hold a point of the code.
    pub fn fibres(&self) -> &Fibres<W> {
        self.on_points().fibres()
    }

    /// Evaluates a message.
    pub fn encode(&self, codeword: &mut [W], message: &[W], scratch: &mut Scratch<W>) {
        let rows = scratch.transposer.message_to_rows(self.curve.semigroup(), message);
        self.evaluate(codeword, rows, &mut scratch.values);
    }

    /// Writes the codeword that has `symbols` on the information set.
    pub fn encode_systematic(&self, codeword: &mut [W], symbols: &[W], scratch: &mut Scratch<W>) {
        let staircase = self.on_information.get_or_init(|| Staircase::new(&self.curve, &self.information));
        let (q, heights) = (self.curve.q(), self.information.heights());
        let Scratch { values, rows, .. } = scratch;
        values.padded.clear();
        values.padded.resize(q * heights.len(), W::ZERO);
        let mut rest = symbols;
        for (fibre, &height) in values.padded.chunks_mut(q).zip(heights) {
            fibre[..height].copy_from_slice(&rest[..height]);
            rest = &rest[height..];
        }
        rows.reset(q, heights.len());
        staircase.interpolate(rows.view_mut(), &values.padded, &mut values.fibres);
        self.evaluate(codeword, rows.view(), values);
    }

    /// Copies the k symbols of a word's information set.
    pub fn information_symbols(&self, symbols: &mut [W], word: &[W]) {
        for (symbol, position) in symbols.iter_mut().zip(self.information.positions()) {
            *symbol = word[position];
        }
    }

    /// Writes the normal form's terms up to m, and tells whether the word is a codeword.
    pub fn unencode(&self, message: &mut [W], word: &[W], scratch: &mut Scratch<W>) -> bool {
        self.normal_form(word, scratch);
        scratch.transposer.rows_to_message(self.curve.semigroup(), message, scratch.rows.view())
    }

    /// The rows of the function of least pole order that takes the word's values.
    pub fn normal_form<'a>(&self, word: &[W], scratch: &'a mut Scratch<W>) -> MatRef<'a, W> {
        let (q, count) = (self.curve.q(), self.fibres().count());
        let Scratch { values, rows, .. } = scratch;
        values.padded.clear();
        values.padded.extend_from_slice(word);
        values.padded.resize(q * count, W::ZERO);
        rows.reset(q, count);
        self.on_points().interpolate(rows.view_mut(), &values.padded, &mut values.fibres);
        rows.view()
    }

    pub(crate) fn on_points(&self) -> &Staircase<W> {
        self.on_points.get_or_init(|| Staircase::new(&self.curve, &self.points))
    }

    fn evaluate(&self, word: &mut [W], rows: MatRef<'_, W>, values: &mut Values<W>) {
        let padded = self.curve.q() * self.fibres().count();
        if padded == self.length {
            return self.fibres().evaluate(word, rows, &mut values.fibres);
        }
        values.padded.resize(padded, W::ZERO);
        self.fibres().evaluate(&mut values.padded, rows, &mut values.fibres);
        word.copy_from_slice(&values.padded[..self.length]);
    }
}
