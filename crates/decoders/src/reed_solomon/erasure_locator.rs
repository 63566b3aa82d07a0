//! The polynomial that vanishes at the erased points.
//!
//! In characteristic 2, log Γ(a) = Σ log(a + e) is a convolution on the additive group. The Walsh–Hadamard transform
//! turns that into a product, so all the values of Γ cost a few additions each, and one interpolation gives the rest.

use gf2m::Word;
use polyx::{PointSet, Poly};

use crate::limits::ELEMENTS_FOR_AN_ERASURE;

/// Π(X − a) over these positions, which are fewer than all.
pub(super) fn erasure_locator<W: Word>(points: &PointSet<W>, erasures: &[usize]) -> Poly<W> {
    let (field, order) = (points.field(), points.field().order());
    let roots: Vec<W> = erasures.iter().map(|&position| points.points()[position]).collect();
    if field.characteristic() != 2
        || roots.len() * ELEMENTS_FOR_AN_ERASURE < order as usize
        || 2 * points.len() <= order as usize
    {
        return Poly::from_roots(field, &roots).expect("the points are field elements");
    }
    let (units, generator) = (order - 1, field.generator());
    let powers: Vec<W> = std::iter::successors(Some(W::ONE), |&power| Some(field.mul(power, generator)))
        .take(units as usize)
        .collect();
    let [mut sums, mut logarithms] = [(); 2].map(|()| vec![0; order as usize]);
    roots.iter().for_each(|root| sums[root.symbol() as usize] = 1);
    (0..).zip(&powers).for_each(|(exponent, power)| logarithms[power.symbol() as usize] = exponent);
    transform(&mut sums);
    transform(&mut logarithms);
    let units = i64::from(units);
    sums.iter_mut().zip(&logarithms).for_each(|(sum, logarithm)| *sum = *sum * logarithm % units);
    // Done twice, the transform multiplies by the order, which is 1 modulo the group's.
    transform(&mut sums);
    let mut values: Vec<W> = points
        .points()
        .iter()
        .map(|a| powers[sums[a.symbol() as usize].rem_euclid(units) as usize])
        .collect();
    erasures.iter().for_each(|&position| values[position] = W::ZERO);
    points.interpolate(&values).expect("there is a value for each point")
}

fn transform(terms: &mut [i64]) {
    for half in (0..terms.len().ilog2()).map(|level| 1 << level) {
        for (low, high) in terms.chunks_exact_mut(2 * half).map(|block| block.split_at_mut(half)) {
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
}
