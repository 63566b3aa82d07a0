//! The subgroups of a field, and an order of the points that keeps their cosets together.

use gf2m::{Field, Word};

use crate::tuning::MAX_COSET_SIDE;

/// The orders of the field's multiplicative subgroups up to `limit`, rising from 1.
pub(crate) fn subgroup_orders<W: Word>(field: &Field<W>, limit: usize) -> impl Iterator<Item = usize> {
    let units = field.order() - 1;
    (1..=limit.clamp(1, MAX_COSET_SIDE)).filter(move |&order| units.is_multiple_of(order as u32))
}

/// The first `count` powers of g^`step`, where g generates the units.
pub(crate) fn geometric<W: Word>(field: &Field<W>, step: usize, count: usize) -> Vec<W> {
    let ratio = field.pow(field.generator(), step as u64);
    std::iter::successors(Some(W::ONE), |&power| Some(field.mul(power, ratio))).take(count).collect()
}

/// A permutation under which any run of the points nearly fills whole cosets, with 0 first.
///
/// It sorts by the coset in each group of a chain of subgroups, the largest group first.
#[inline(never)]
pub fn coset_order<W: Word>(field: &Field<W>, points: &[W]) -> Vec<usize> {
    let mut keyed: Vec<(W, usize)> = points.iter().copied().zip(0..).collect();
    keyed.sort_unstable();
    let mut index = field.order() - 1;
    for prime in 2..=MAX_COSET_SIDE as u32 {
        while index.is_multiple_of(prime) {
            index /= prime;
            keyed.iter_mut().for_each(|(key, _)| *key = field.pow(*key, prime.into()));
            keyed.sort_by_key(|&(key, _)| key);
        }
    }
    keyed.into_iter().map(|(_, position)| position).collect()
}
