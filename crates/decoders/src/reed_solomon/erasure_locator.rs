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
    let mut powers = vec![W::ONE];
    for known in (0..field.degree()).map(|bit| 1 << bit) {
        powers.extend_from_within(..);
        field.scale(&mut powers[known..], field.pow(generator, known as u64));
    }
    let [mut sums, mut logarithms] = [(); 2].map(|()| vec![0; order as usize]);
    roots.iter().for_each(|root| sums[root.symbol() as usize] = 1);
    (0..i64::from(units))
        .zip(&powers)
        .for_each(|(exponent, power)| logarithms[power.symbol() as usize] = exponent);
    transform(&mut sums);
    transform(&mut logarithms);
    // The order is 1 modulo the group's, so adding up digits in that base spares a division. In a large field three
    // rounds nearly always end between 0 and the group's order.
    let (bits, units) = (field.degree(), i64::from(units));
    let fold = |x: i64| (x & units) + (x >> bits);
    let reduce = |x: i64| match fold(fold(fold(x))) {
        x if x >> bits == 0 => x,
        x => x.rem_euclid(units),
    };
    sums.iter_mut().zip(&logarithms).for_each(|(sum, logarithm)| *sum = reduce(*sum * logarithm));
    // Done twice, the transform multiplies by the order, which is 1 modulo the group's.
    transform(&mut sums);
    let mut values: Vec<W> =
        points.points().iter().map(|a| powers[reduce(sums[a.symbol() as usize]) as usize]).collect();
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
