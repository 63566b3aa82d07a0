//! The code's arithmetic, in one word type.
//!
//! A word has one interpolant spanned by the footprint of the points, its *normal form*. As m < n,
//! that footprint holds every message monomial. The normal form's terms up to m are therefore the
//! message of a codeword, and its terms above m are the syndrome.

use std::sync::{Arc, OnceLock};

use gf2m::{Field, Word};
use hermitian_ring::Curve;
use hermitian_ring::raw::{Transposer, graded_to_message};

use crate::information::information_set;
use crate::points::{PointList, PointsWork};

/// A code's [`Core`], in the narrowest word that holds its field.
#[derive(Clone, Debug)]
pub enum AnyCore {
    /// q ≤ 16.
    U8(Arc<Core<u8>>),
    /// q > 16.
    U16(Arc<Core<u16>>),
}

/// The arithmetic of one code. Slices must have the right lengths and hold field elements.
/// With a warm [`CoreWork`], no method allocates on a short code.
#[derive(Debug)]
pub struct Core<W: Word> {
    m: usize,
    points: PointList<W>,
    distance: OnceLock<usize>,
    /// The positions of the information set, and its points.
    information: OnceLock<(Vec<usize>, PointList<W>)>,
}

/// Reusable memory for a [`Core`].
#[derive(Clone, Debug, Default)]
pub struct CoreWork<W: Word> {
    points: PointsWork<W>,
    graded: Vec<W>,
    transposer: Transposer<W>,
}

impl<W: Word> Core<W> {
    /// Needs more than m points.
    pub(crate) fn new(points: PointList<W>, m: usize) -> Self {
        Self { m, points, distance: OnceLock::new(), information: OnceLock::new() }
    }

    /// The curve.
    pub fn curve(&self) -> &Curve<W> {
        self.points.curve()
    }

    /// GF(q²).
    pub fn field(&self) -> &Field<W> {
        self.curve().field()
    }

    /// The point of each position.
    pub fn points(&self) -> &PointList<W> {
        &self.points
    }

    /// The largest pole order of a message.
    pub fn m(&self) -> usize {
        self.m
    }

    /// n.
    pub fn length(&self) -> usize {
        self.points.slots().len()
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.curve().semigroup().count_up_to(self.m)
    }

    /// The order bound.
    pub fn minimum_distance(&self) -> usize {
        *self.distance.get_or_init(|| self.points.footprint().order_bound(self.m))
    }

    /// The positions of a systematic message, rising.
    pub fn information_set(&self) -> &[usize] {
        &self.information().0
    }

    /// Writes the codeword of a function's coefficients or, if `systematic`, of the information set's symbols.
    pub fn encode(&self, codeword: &mut [W], message: &[W], systematic: bool, work: &mut CoreWork<W>) {
        let orders = self.curve().semigroup();
        let rows = if systematic {
            self.information().1.interpolate(&mut work.graded, message, &mut work.points);
            work.transposer.graded_to_rows(orders, &work.graded)
        } else {
            work.transposer.message_to_rows(orders, message)
        };
        self.points.evaluate(codeword, rows, &mut work.points);
    }

    /// Writes the normal form's terms up to m, and tells whether the word is a codeword.
    pub fn unencode(&self, message: &mut [W], word: &[W], work: &mut CoreWork<W>) -> bool {
        let graded = self.normal_form(word, work);
        graded_to_message(self.curve().semigroup(), message, graded);
        graded.iter().skip(self.m + 1).all(|&term| term == W::ZERO)
    }

    /// The function of least pole order that takes the word's values, graded. It may end in zeros.
    fn normal_form<'a>(&self, word: &[W], work: &'a mut CoreWork<W>) -> &'a [W] {
        self.points.interpolate(&mut work.graded, word, &mut work.points);
        &work.graded
    }

    /// The normal form's n − k terms above m, rising.
    pub(crate) fn syndrome(&self, word: &[W], work: &mut CoreWork<W>) -> Vec<u32> {
        let (q, graded) = (self.curve().q(), self.normal_form(word, work));
        let term = |(i, j)| graded.get(q * i + (q + 1) * j).map_or(0, |term: &W| term.symbol());
        self.points.footprint().monomials_above(self.m).map(term).collect()
    }

    fn information(&self) -> &(Vec<usize>, PointList<W>) {
        self.information.get_or_init(|| {
            let (positions, indices) =
                (information_set(&self.points, self.m), Vec::from_iter(self.points.indices()));
            let points = PointList::new(self.curve(), positions.iter().map(|&position| indices[position]));
            (positions, points)
        })
    }
}
