//! Guruswami–Sudan list decoding.
//!
//! If Q vanishes to order s at each (P, r_P), then Q(f) has s zeros wherever f agrees with the word. It is
//! therefore zero when those outnumber the weight of Q, and the least Q has the most roots.

use gf2m::{Matrix, Word};

use crate::estimate::{Estimate, Received};
use crate::family::Family;
use crate::options::Options;
use crate::pass::{Pass, PassWork};
use crate::planning::{Shape, radius};
use crate::strategy::Order;

pub(crate) struct List<W: Word, F: Family<W>> {
    shape: Shape,
    pass: Pass<W, F>,
}

impl<W: Word, F: Family<W>> List<W, F> {
    pub(crate) fn new(shape: Shape, order: Order, options: Options) -> Self {
        Self { shape, pass: Pass::new(shape.row(), order, options) }
    }

    /// The list, nearest first. For an interleaved word it has the nearest root of each row, and every other
    /// choice of roots that is within the guaranteed radius as a whole.
    pub(crate) fn decode(
        &self,
        family: &F,
        word: Received<'_, W>,
        work: &mut PassWork<W, F::Work>,
    ) -> Vec<Estimate<W>> {
        let mut list = self.decode_row(family, word.row(0), work);
        for row in 1..self.shape.depth {
            if list.is_empty() {
                break;
            }
            let radius = radius::list(&self.shape, self.pass.order, word.most_erasures());
            let so_far = Received { symbols: &word.symbols[..(row + 1) * word.length], ..word };
            let roots = self.decode_row(family, word.row(row), work);
            let choices = list.iter().flat_map(|rows| roots.iter().map(move |root| (rows, root)));
            let others: Vec<_> = (choices.skip(1).map(|(rows, root)| rows.clone().followed_by(root)))
                .filter(|rows| so_far.distance(&rows.codeword) <= radius)
                .collect();
            // The nearest choice grows in place: a copy for each row would be quadratic in the depth.
            let nearest = list.into_iter().zip(&roots).take(1).map(|(rows, root)| rows.followed_by(root));
            list = nearest.chain(others).collect();
        }
        list.sort_by_cached_key(|estimate| word.distance(&estimate.codeword));
        list
    }

    fn decode_row(
        &self,
        family: &F,
        word: Received<'_, W>,
        work: &mut PassWork<W, F::Work>,
    ) -> Vec<Estimate<W>> {
        let Order { multiplicity, degree } = self.pass.order;
        let mut basis = self.pass.set_up(family, word, work).solve();
        let mut vector = Matrix::default();
        basis.least_polynomial(&mut vector);

        let mut polynomial = vec![Matrix::default(); degree + 1];
        for (t, coefficient) in polynomial.iter_mut().enumerate() {
            basis.restore(coefficient, &vector, t, multiplicity.saturating_sub(t));
        }
        let polynomial: Vec<_> = polynomial.iter().map(Matrix::view).collect();
        let roots = family.roots(&polynomial, basis.family_work);

        let encode = |mut root: Vec<W>| {
            let mut estimate = Estimate::new(&self.pass.shape);
            basis.encode(estimate.as_mut(), &mut root, 0);
            estimate
        };
        let mut list: Vec<_> = roots.into_iter().map(encode).collect();
        list.sort_by_cached_key(|estimate| word.distance(&estimate.codeword));
        list
    }
}
