//! Kötter–Vardy decoding: list decoding in which likelier symbols have higher multiplicities.
//!
//! Each unit of multiplicity goes to the symbol with the greatest p/(multiplicity + 1), while the conditions are fewer
//! than the monomials lighter than z^(ℓ+1). A polynomial of degree at most ℓ in z then meets them all.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use gf2m::Word;
use pade_approx::Interpolator;

use super::interpolation::{InterpolationWork, Target};
use super::values::{Costs, odds};
use super::{Row, SoftDecoder, SoftWork};
use crate::error::DecodeError;
use crate::estimate::Estimate;
use crate::family::Family;
use crate::limits::LEAST_PROBABILITY;
use crate::planning::Shape;

/// The order to which the interpolation polynomial must vanish at one symbol of one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Multiplicity {
    pub(crate) position: usize,
    pub(crate) symbol: u32,
    pub(crate) order: usize,
}

impl Multiplicity {
    /// See [`Decoder::decode_with_multiplicities`](crate::Decoder::decode_with_multiplicities).
    pub const fn new(position: usize, symbol: u32, order: usize) -> Self {
        Self { position, symbol, order }
    }
}

#[derive(Default)]
pub(super) struct MultiplicityWork<W: Word> {
    multiplicities: Vec<Multiplicity>,
    probabilities: Vec<f32>,
    /// p/(multiplicity + 1) above the index of its symbol, reversed so that ties go to the first.
    claims: BinaryHeap<(u32, Reverse<u32>)>,
    interpolation: InterpolationWork<W>,
}

pub(super) fn run<W: Word, F: Family<W>>(
    row: &mut Row<'_, W, F>,
    degree: usize,
    work: &mut MultiplicityWork<W>,
) {
    work.assign(&row.work.costs, &row.decoder.shape, degree);
    let target = Target { decoder: row.decoder, family: row.family, degree };
    for codeword in
        target.codewords(&work.multiplicities, &mut work.interpolation, &mut row.power.pass.family)
    {
        row.work.estimate.codeword = codeword;
        row.enter_estimate();
    }
}

impl<W: Word> MultiplicityWork<W> {
    /// Leaves the multiplicities by rising position.
    fn assign(&mut self, costs: &Costs, shape: &Shape, degree: usize) {
        let Self { multiplicities, probabilities, claims, .. } = self;
        multiplicities.clear();
        probabilities.clear();
        for (position, &chance) in costs.chances.iter().enumerate() {
            let has_rivals = 1.0 - chance >= LEAST_PROBABILITY;
            let limit = if has_rivals { (chance / LEAST_PROBABILITY).ln() } else { -1.0 };
            costs.for_each_within(position, limit, &mut |symbol, cost| {
                multiplicities.push(Multiplicity { position, symbol, order: 0 });
                probabilities.push(chance * odds(cost));
            });
        }
        claims.clear();
        claims.extend(
            (0..).zip(&*probabilities).map(|(index, probability)| (probability.to_bits(), Reverse(index))),
        );

        // With m = 0 no monomial is lighter than a power of z, and z is taken to weigh 1.
        let below = |powers: usize| shape.monomials_below(powers as u128 * shape.pole_order.max(1) as u128);
        let mut budget = (1..=degree + 1).map(below).sum::<u128>() - 1;
        while let Some(mut claim) = claims.peek_mut() {
            let index = claim.1.0 as usize;
            let order = multiplicities[index].order + 1;
            let Some(rest) = budget.checked_sub(order as u128) else { break };
            (budget, multiplicities[index].order) = (rest, order);
            claim.0 = (probabilities[index] / (order + 1) as f32).to_bits();
        }
        multiplicities.retain(|multiplicity| multiplicity.order > 0);
    }
}

impl<W: Word, F: Family<W>> SoftDecoder<W, F> {
    /// The codewords among the roots for the caller's multiplicities, the one that collects the most first.
    pub(crate) fn list(
        &self,
        family: &F,
        degree: usize,
        given: &[Multiplicity],
        (work, family_work): (&mut SoftWork<W>, &mut F::Work),
    ) -> Result<Vec<Estimate<W>>, DecodeError> {
        let MultiplicityWork { multiplicities, interpolation, .. } = &mut work.koetter_vardy;
        given.clone_into(multiplicities);
        multiplicities.sort_unstable();
        self.check(multiplicities, degree).map_err(|reason| DecodeError::Multiplicities { reason })?;
        multiplicities.retain(|multiplicity| multiplicity.order > 0);

        let codewords =
            Target { decoder: self, family, degree }.codewords(multiplicities, interpolation, family_work);
        let mut symbols = vec![0; self.shape.length];
        let scored = codewords.iter().map(|codeword| {
            let mut estimate = Estimate::new(&self.shape);
            family.screen(estimate.as_mut(), codeword, &[], family_work);
            family.export(&mut symbols, codeword);
            let agreeing = multiplicities.iter().filter(|given| symbols[given.position] == given.symbol);
            (Reverse(agreeing.map(|given| given.order).sum::<usize>()), estimate)
        });
        let mut scored: Vec<_> = scored.collect();
        scored.sort_by_key(|&(score, _)| score);
        Ok(scored.into_iter().map(|(_, estimate)| estimate).collect())
    }

    /// They must be sorted.
    fn check(&self, multiplicities: &[Multiplicity], degree: usize) -> Result<(), String> {
        let Shape { length, field_order, rank, .. } = self.shape;
        for (index, &Multiplicity { position, symbol, .. }) in multiplicities.iter().enumerate() {
            if position >= length {
                return Err(format!("the position {position} is not below the length {length}"));
            } else if symbol >= field_order {
                return Err(format!(
                    "the symbol {symbol} at position {position} is outside GF({field_order})"
                ));
            } else if multiplicities[..index]
                .last()
                .is_some_and(|last| (last.position, last.symbol) == (position, symbol))
            {
                return Err(format!("the symbol {symbol} at position {position} is given twice"));
            }
        }
        let highest = multiplicities.iter().map(|given| given.order).max().unwrap_or(0);
        let conditions = multiplicities
            .iter()
            .fold(0, |sum: usize, given| sum.saturating_add(given.order.saturating_mul(degree + 1)));
        let series = highest as u128
            * (multiplicities.len() as u128 + length as u128)
            * (degree as u128 + 8)
            * size_of::<W>() as u128;
        let estimate =
            Interpolator::<W>::memory_estimate(rank * (degree + 1), conditions, &[1]).saturating_add(series);
        if estimate > self.options.memory_limit().min(1 << 48).into() {
            return Err(format!("with orders up to {highest} they need more memory than the limit"));
        }
        Ok(())
    }
}
