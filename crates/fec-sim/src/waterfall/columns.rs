//! A memoryless channel, column by column.
//!
//! Columns are damaged independently, so a word's *weight*, its number of damaged columns, is binomial. Given the
//! weight, those columns are a uniform choice, and each is a sample of one [`Column`].

use decoders::Code;

use super::binomial::Binomial;
use crate::channel::{Channel, flip_probability};
use crate::error::SimError;

/// Where the rows and columns of an interleaved word lie among its symbols.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Grid {
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// Whether the rows take turns symbol by symbol, and each symbol is a position of its own.
    pub(super) is_framed: bool,
}

impl Grid {
    pub(super) fn of(code: &Code) -> Self {
        Self { rows: code.depth(), columns: code.length(), is_framed: code.is_framed() }
    }

    pub(super) fn place(self, row: usize, column: usize) -> usize {
        if self.is_framed { column * self.rows + row } else { row * self.columns + column }
    }
}

/// What a damaged column is like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Column {
    pub(super) grid: Grid,
    pub(super) order: u32,
    /// The symbols are wrong independently with this chance, given that one is.
    pub(super) wrong: f64,
    /// The bits of a wrong symbol flip independently with this chance, given that one does. Without it, the symbol
    /// is uniform among the wrong ones.
    pub(super) flip: Option<f64>,
}

/// The chance that any of `count` independent events occurs, over the chance of each. It has no cancellation.
fn any_over_each(count: usize, each: f64) -> f64 {
    (0..count).fold(0.0, |sum, _| 1.0 + (1.0 - each) * sum)
}

impl Column {
    /// The damaged columns of a channel that suits the code, and the distribution of their number.
    pub(super) fn of(code: &Code, channel: Channel) -> Result<(Self, Binomial), SimError> {
        let (grid, order) = (Grid::of(code), code.field_order());
        let any = |count, each: f64| (each * any_over_each(count, each)).min(1.0);
        let (damaged, wrong, flip) = match channel {
            Channel::Symmetric { probability } if grid.is_framed => {
                (any(grid.rows, probability), probability, None)
            }
            Channel::Symmetric { probability } => (probability, 1.0 - 1.0 / f64::from(order), None),
            Channel::Bpsk { ebn0_db } => {
                let flip = flip_probability(code, ebn0_db);
                let wrong = any(order.ilog2() as usize, flip);
                (any(grid.rows, wrong), wrong, Some(flip))
            }
            channel => return Err(SimError::NoWaterfall { channel }),
        };
        Ok((Self { grid, order, wrong, flip }, Binomial::new(grid.columns, damaged)))
    }

    /// The chance that a given symbol of the column is wrong.
    pub(super) fn symbol_share(&self) -> f64 {
        1.0 / any_over_each(self.grid.rows, self.wrong)
    }

    /// The chance that a given bit of a wrong symbol is wrong, if symbols consist of bits.
    pub(super) fn bit_share(&self) -> Option<f64> {
        let share = || 1.0 / any_over_each(self.order.ilog2() as usize, self.flip.unwrap_or(0.5));
        self.order.is_power_of_two().then(share)
    }

    /// For each weight up to `most`, the chance that some row has more than `radius` errors.
    ///
    /// Rows are added one at a time. Of w damaged columns the new row has j, a binomial number. The rows before it
    /// then have the other w − j, and each of those j independently.
    pub(super) fn overload_chances(&self, radius: usize, most: usize) -> Vec<f64> {
        let mut chances: Vec<f64> = (0..=most).map(|weight| f64::from(weight > radius)).collect();
        let mut spread = 1.0;
        for rows in 2..=self.grid.rows {
            let shared = (self.wrong * spread).min(1.0);
            spread = 1.0 + (1.0 - self.wrong) * spread;
            // Entry j: the chance that an earlier row is overloaded if the new one has j errors, at the weight in
            // hand and at the one before.
            let (mut given, mut lighter) = (vec![0.0; radius + 1], vec![0.0; radius + 1]);
            // Heavier words overload some row for certain.
            for (weight, overload) in (radius + 1..=rows * radius).zip(chances.iter_mut().skip(radius + 1)) {
                std::mem::swap(&mut given, &mut lighter);
                given[0] = *overload;
                for errors in 1..=radius {
                    let chance = shared * given[errors - 1] + (1.0 - shared) * lighter[errors - 1];
                    given[errors] = if chance.is_normal() { chance } else { 0.0 };
                }
                let new_row = Binomial::new(weight, 1.0 / spread);
                let term = |(errors, chance): (usize, f64)| chance * given.get(errors).unwrap_or(&1.0);
                *overload = new_row.iter().map(term).sum::<f64>().min(1.0);
            }
        }
        chances
    }
}
