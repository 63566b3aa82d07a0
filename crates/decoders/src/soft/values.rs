//! Soft values, as the *cost* of each symbol: its log-likelihood below that of the likeliest one at its position.

use crate::code::Code;
use crate::error::DecodeError;
use crate::limits::MAX_SOFT_VALUES;

/// Larger finite values are taken as this, so that their sums stay finite.
const LARGEST: f32 = 1e30;

/// What soft values are given for. They follow the symbols of a word in its own order and basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Soft {
    /// log(P(0)/P(1)) for each bit, so **a positive value means 0**. A symbol's most significant bit comes first.
    /// The field must have 2^b elements.
    Bits,
    /// The log-likelihood of each symbol of the field in turn, up to a constant for each position.
    Symbols,
}

impl Soft {
    /// The number of values in a word of this code: log₂|F| or |F| for each symbol.
    ///
    /// # Errors
    /// They are for bits and the field's order is odd, or they are more than [`MAX_SOFT_VALUES`].
    pub fn values_in_word(self, code: &Code) -> Result<usize, DecodeError> {
        let (order, symbols) = (code.field_order(), (code.depth() * code.length()) as u64);
        let count = match self {
            Self::Bits if order.is_power_of_two() => symbols * u64::from(order.ilog2()),
            Self::Bits => return Err(DecodeError::NotBinary { order }),
            Self::Symbols => symbols * u64::from(order),
        };
        if count <= MAX_SOFT_VALUES as u64 {
            Ok(count as usize)
        } else {
            Err(DecodeError::TooManySoftValues { count })
        }
    }

    /// The hard decisions for a word: the likeliest symbols, and of equally likely ones the least.
    ///
    /// # Errors
    /// The values are not a word's, as for [`Decoder::decode_soft`](crate::Decoder::decode_soft).
    pub fn likeliest_symbols(self, code: &Code, values: &[f32]) -> Result<Vec<u32>, DecodeError> {
        let word = SoftWord::new(self, values, code)?;
        Ok(values.chunks(word.width).map(|values| self.likeliest(values)).collect())
    }

    fn likeliest(self, values: &[f32]) -> u32 {
        if self == Self::Bits {
            return values.iter().fold(0, |symbol, &value| symbol << 1 | u32::from(value < 0.0));
        }
        let best = in_lanes(values, f32::NEG_INFINITY, |best, value| if value > best { value } else { best });
        values.iter().take_while(|&&value| value != best).count() as u32
    }
}

/// A fold that may take its terms in any order, as vector code does.
fn in_lanes(terms: &[f32], neutral: f32, join: impl Fn(f32, f32) -> f32) -> f32 {
    let (chunks, rest) = terms.as_chunks::<4>();
    let lanes =
        chunks.iter().fold([neutral; 4], |lanes, chunk| std::array::from_fn(|i| join(lanes[i], chunk[i])));
    rest.iter().chain(&lanes).fold(neutral, |all, &term| join(all, term))
}

/// e^−cost to four digits, or 0 if that is negligible. Unlike `exp` it is vector code, and the same on every platform.
pub(super) fn odds(cost: f32) -> f32 {
    // Adding this leaves the nearest integer in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let exponent = -std::f32::consts::LOG2_E * if cost < 18.0 { cost } else { 18.0 };
    let whole = exponent + ROUNDER;
    let x = std::f32::consts::LN_2 * (exponent - (whole - ROUNDER));
    let fraction = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0))));
    if cost < 17.0 { f32::from_bits(fraction.to_bits().wrapping_add(whole.to_bits() << 23)) } else { 0.0 }
}

/// A word's soft values, checked.
#[derive(Clone, Copy)]
pub(crate) struct SoftWord<'a> {
    pub(crate) kind: Soft,
    values: &'a [f32],
    width: usize,
}

impl<'a> SoftWord<'a> {
    pub(crate) fn new(kind: Soft, values: &'a [f32], code: &Code) -> Result<Self, DecodeError> {
        let expected = kind.values_in_word(code)?;
        if values.len() != expected {
            return Err(DecodeError::SoftCount { expected, found: values.len() });
        }
        let width = expected / (code.depth() * code.length());
        // With no early exit this is vector code.
        if values.iter().fold(false, |found, &value| found | value.is_nan() | (value == f32::NEG_INFINITY)) {
            if let Some(index) = values.iter().position(|value| value.is_nan()) {
                return Err(DecodeError::NotANumber { index, position: index / width });
            }
            let is_empty = |values: &[f32]| {
                kind == Soft::Symbols && values.iter().all(|&value| value == f32::NEG_INFINITY)
            };
            if let Some(position) = values.chunks(width).position(is_empty) {
                return Err(DecodeError::NoSymbol { position });
            }
        }
        Ok(Self { kind, values, width })
    }
}

/// The costs of some positions of a word.
#[derive(Default)]
pub(crate) struct Costs {
    /// The bits of a symbol, if the costs are those of flipping each, most significant first. Otherwise 0.
    bits: usize,
    width: usize,
    costs: Vec<f32>,
    /// The likeliest symbol of each position, and the cost of the next one.
    pub(crate) hard: Vec<u32>,
    pub(super) gaps: Vec<f32>,
    /// The probability of each likeliest symbol, and minus the logarithm of their product.
    pub(super) chances: Vec<f32>,
    pub(super) surprise: f64,
    odds: Vec<f32>,
}

impl Costs {
    /// Takes these positions of the word, and makes the hard decisions.
    pub(crate) fn load(&mut self, word: SoftWord<'_>, positions: impl Iterator<Item = usize>) {
        let SoftWord { kind, values, width } = word;
        (self.bits, self.width) = (if kind == Soft::Bits { width } else { 0 }, width);
        self.costs.clear();
        self.hard.clear();
        for values in positions.map(|position| &values[width * position..][..width]) {
            let hard = kind.likeliest(values);
            self.hard.push(hard);
            let bounded = |value: f32| {
                if value.abs() > LARGEST && value.is_finite() { LARGEST.copysign(value) } else { value }
            };
            if kind == Soft::Bits {
                self.costs.extend(values.iter().map(|&value| bounded(value.abs())));
            } else {
                let best = values[hard as usize];
                self.costs.extend(
                    values
                        .iter()
                        .map(|&value| if value == best { 0.0 } else { bounded(best) - bounded(value) }),
                );
            }
        }
        let least = |a: f32, b: f32| if b < a { b } else { a };
        let gap = |(costs, &hard): (&[f32], &u32)| match kind {
            Soft::Bits => costs.iter().copied().fold(f32::INFINITY, least),
            Soft::Symbols => {
                let (before, after) = (&costs[..hard as usize], &costs[hard as usize + 1..]);
                least(in_lanes(before, f32::INFINITY, least), in_lanes(after, f32::INFINITY, least))
            }
        };
        self.gaps.clear();
        self.gaps.extend(self.costs.chunks(width).zip(&self.hard).map(gap));
    }

    /// The likeliest symbol but one.
    pub(super) fn second(&self, position: usize) -> u32 {
        let (hard, mut costs) = (self.hard[position], (0..).zip(self.at(position)));
        let next =
            costs.find(|&(index, &cost)| cost == self.gaps[position] && (self.bits > 0 || index != hard));
        let (index, _) = next.expect("the gap is one of the costs");
        if self.bits > 0 { hard ^ 1 << (self.bits as u32 - 1 - index) } else { index }
    }

    /// Finds the `chances` and the `surprise`.
    pub(super) fn weigh(&mut self) {
        self.odds.clear();
        self.odds.extend(self.costs.iter().map(|&cost| odds(cost)));
        let total = |odds: &[f32]| match self.bits {
            0 => in_lanes(odds, 0.0, |a, b| a + b),
            _ => odds.iter().map(|odds| 1.0 + odds).product(),
        };
        self.chances.clear();
        self.chances.extend(self.odds.chunks(self.width).map(|odds| total(odds).recip()));
        let logarithm =
            |chances: &[f32]| chances.iter().map(|&chance| f64::from(chance)).product::<f64>().ln();
        self.surprise = -self.chances.chunks(32).map(logarithm).sum::<f64>();
    }

    pub(super) fn at(&self, position: usize) -> &[f32] {
        &self.costs[self.width * position..][..self.width]
    }

    pub(super) fn cost(&self, position: usize, symbol: u32) -> f32 {
        let (costs, mut flipped, mut sum) = (self.at(position), symbol ^ self.hard[position], 0.0);
        if self.bits == 0 {
            return costs[symbol as usize];
        }
        while flipped != 0 {
            sum += costs[self.bits - 1 - flipped.trailing_zeros() as usize];
            flipped &= flipped - 1;
        }
        sum
    }

    /// Whether the values say nothing about a position.
    pub(crate) fn is_blank(&self, position: usize) -> bool {
        self.gaps[position] == 0.0 && self.at(position).iter().all(|&cost| cost == 0.0)
    }

    /// Whether two symbols are the likeliest at a position.
    pub(crate) fn is_tied(&self, position: usize) -> bool {
        self.gaps[position] == 0.0
    }

    /// The cost of flipping each bit, most significant first: from values for symbols, that of the likeliest symbol
    /// with the bit flipped.
    pub(super) fn bit_costs<'a>(&'a self, spare: &'a mut Vec<f32>) -> &'a [f32] {
        if self.bits > 0 {
            return &self.costs;
        }
        spare.clear();
        for (costs, &hard) in self.costs.chunks(self.width).zip(&self.hard) {
            spare.extend((0..self.width.ilog2()).rev().map(|bit| {
                let flipping = (0..).zip(costs).filter(|&(symbol, _)| (symbol ^ hard) >> bit & 1 == 1);
                flipping.fold(f32::INFINITY, |least, (_, &cost)| least.min(cost))
            }));
        }
        spare
    }

    /// Visits each symbol of a position whose cost is at most `limit`, and always the likeliest.
    pub(super) fn for_each_within(&self, position: usize, limit: f32, visit: &mut impl FnMut(u32, f32)) {
        fn flip(costs: &[f32], (symbol, cost): (u32, f32), limit: f32, visit: &mut impl FnMut(u32, f32)) {
            visit(symbol, cost);
            for (index, more) in costs.iter().enumerate().filter(|&(_, more)| cost + more <= limit) {
                let rest = &costs[index + 1..];
                flip(rest, (symbol ^ 1 << rest.len(), cost + more), limit, visit);
            }
        }
        let (costs, hard) = (self.at(position), self.hard[position]);
        if self.bits > 0 {
            return flip(costs, (hard, 0.0), limit, visit);
        }
        (0..)
            .zip(costs)
            .filter(|&(symbol, &cost)| cost <= limit || symbol == hard)
            .for_each(|(symbol, &cost)| visit(symbol, cost));
    }

    /// Writes the positions by rising gap.
    pub(super) fn by_reliability(&self, positions: &mut Vec<usize>) {
        positions.clear();
        positions.extend(0..self.gaps.len());
        positions.sort_unstable_by_key(|&position| {
            u64::from(self.gaps[position].to_bits()) << 32 | position as u64
        });
    }

    /// A number that depends on all the costs and hard decisions.
    pub(super) fn fingerprint(&self) -> u64 {
        super::contest::hash(self.costs.iter().map(|cost| cost.to_bits()).chain(self.hard.iter().copied()))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_odds_are_the_exponential() {
        for cost in (0..1700).map(|step| step as f32 / 100.0) {
            assert!((super::odds(cost) * cost.exp() - 1.0).abs() < 1e-4, "{cost}");
        }
        assert_eq!([0.0, 17.0, f32::INFINITY].map(super::odds), [1.0, 0.0, 0.0]);
    }
}
