//! An information set: k points on which the messages take every word once.

use gf2m::{Matrix, Word};

use crate::footprint::Footprint;
use crate::points::PointList;

/// The positions of an information set for the functions of pole order at most m, rising.
pub(crate) fn information_set<W: Word>(points: &PointList<W>, m: usize) -> Vec<usize> {
    let messages = Footprint::of_messages(points.curve().semigroup(), m);
    if points.columns.contains(&messages) {
        in_shape_of(points, &messages)
    } else {
        first_independent(points, m)
    }
}

/// The lowest points of each fibre, as many as the messages have monomials in that column.
fn in_shape_of<W: Word>(points: &PointList<W>, messages: &Footprint) -> Vec<usize> {
    let (q, slots) = (points.curve().q() as u32, points.slots());
    let mut by_slot: Vec<usize> = (0..slots.len()).collect();
    by_slot.sort_by_key(|&position| slots[position]);
    let fibres = by_slot.chunk_by(|&a, &b| slots[a] / q == slots[b] / q).zip(messages.heights());
    let mut positions: Vec<usize> = fibres.flat_map(|(fibre, &height)| &fibre[..height]).copied().collect();
    positions.sort();
    positions
}

/// Takes each point at which some message that vanishes on those before does not. It costs O(q·k·n).
///
/// Row j holds the values of the least such function that leads at a power of X times Yʲ.
fn first_independent<W: Word>(points: &PointList<W>, m: usize) -> Vec<usize> {
    let (field, q) = (points.curve().field(), points.curve().q());
    let (xs, ys): (Vec<W>, Vec<W>) = points.coordinates().unzip();
    let mut values = Matrix::from_fn(q, xs.len(), |j, position| field.pow(ys[position], j as u64));
    let mut orders: Vec<usize> = (0..q).map(|j| (q + 1) * j).collect();
    let (mut positions, mut pivot_values) = (Vec::new(), Vec::new());
    for at in 0..xs.len() {
        let mut rows: Vec<usize> = (0..q).filter(|&j| orders[j] <= m && values[(j, at)] != W::ZERO).collect();
        rows.sort_by_key(|&j| orders[j]);
        let Some((&pivot, others)) = rows.split_first() else { continue };
        values.row(pivot)[at..].clone_into(&mut pivot_values);
        for &j in others {
            let ratio = field.div(values[(j, at)], pivot_values[0]).expect("the pivot is not zero");
            field.axpy(&mut values.row_mut(j)[at..], field.neg(ratio), &pivot_values);
        }
        let multiple = &mut values.row_mut(pivot)[at..];
        field.mul_assign(multiple, &xs[at..]);
        field.axpy(multiple, field.neg(xs[at]), &pivot_values);
        orders[pivot] += q;
        positions.push(at);
    }
    positions
}
