//! The likeliest codeword so far, and how sure it is.
//!
//! Given the soft values, a word x has a probability p(x). A random code with r parity symbols holds each word with the
//! chance |F|^−r, so beside a codeword c its other codewords weigh (1 − p(c))·|F|^−r together. That and the rivals
//! that were actually found are the odds against c.

use super::values::Costs;
use crate::limits::SURE_ODDS;

/// Rivals this far below the best change nothing.
const NEGLIGIBLE: f32 = 20.0;

#[derive(Default)]
pub(super) struct Contest {
    /// The symbols of the likeliest codeword, and its cost. That is infinite while there is none.
    pub(super) best: Vec<u32>,
    pub(super) cost: f32,
    /// The hash and the cost of each codeword that was near the best when it came.
    entrants: Vec<(u64, f32)>,
    /// ln |F|^r, and minus the logarithm of the probability of the hard decisions.
    redundancy: f64,
    surprise: f64,
    is_over: bool,
}

pub(super) fn hash(words: impl Iterator<Item = u32>) -> u64 {
    words.fold(0, |hash, word| (hash.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}

impl Contest {
    pub(super) fn restart(&mut self, costs: &Costs, redundancy: f64) {
        (self.cost, self.redundancy, self.surprise, self.is_over) =
            (f32::INFINITY, redundancy, costs.surprise, false);
        self.entrants.clear();
    }

    /// Enters a codeword. One that contradicts a certain value has an infinite cost, and never wins.
    pub(super) fn enter(&mut self, costs: &Costs, codeword: &[u32]) {
        let changed =
            codeword.iter().zip(&costs.hard).enumerate().filter(|(_, (symbol, hard))| symbol != hard);
        let cost = changed.fold(0.0, |sum, (position, (&symbol, _))| sum + costs.cost(position, symbol));
        if cost.is_infinite() || cost > self.cost + NEGLIGIBLE {
            return;
        }
        let entrant = (hash(codeword.iter().copied()), cost);
        if self.entrants.contains(&entrant) {
            return;
        }
        if cost < self.cost {
            self.entrants.retain(|&(_, other)| other <= cost + NEGLIGIBLE);
            codeword.clone_into(&mut self.best);
            self.cost = cost;
        }
        // A full list has long since made the odds hopeless.
        if self.entrants.len() < 64 || cost == self.cost && self.best == codeword {
            self.entrants.push(entrant);
        }
        // Nothing is likelier than the hard decisions.
        self.is_over = self.cost == 0.0 || self.odds() < SURE_ODDS;
    }

    /// Whether looking further is pointless.
    pub(super) fn is_over(&self) -> bool {
        self.is_over
    }

    pub(super) fn confidence(&self) -> f64 {
        (1.0 + self.odds()).recip()
    }

    fn odds(&self) -> f64 {
        let found: f64 = self.entrants.iter().map(|&(_, cost)| f64::from(self.cost - cost).exp()).sum();
        let improbability = f64::from(self.cost) + self.surprise;
        found - 1.0 + (improbability - self.redundancy).exp() * -(-improbability).exp_m1()
    }
}
