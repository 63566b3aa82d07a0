//! Drawing a channel's errors, given their weight and that some row has at least so many.

use super::binomial::Binomial;
use super::columns::Column;
use crate::channel::{add, choose};
use crate::random::{Chance, Generator};

/// A distribution on 0, 1, 2, …, as its running sums.
struct Discrete(Vec<Chance>);

impl Discrete {
    fn new(weights: &[f64]) -> Self {
        let total: f64 = weights.iter().sum();
        let running = |sum: &mut f64, weight: &f64| {
            *sum += weight;
            Some(Chance::new(*sum / total))
        };
        Self(weights.iter().scan(0.0, running).collect())
    }

    fn draw(&self, generator: &mut Generator) -> usize {
        let draw = generator.next_u64();
        self.0.partition_point(|sum| !sum.covers(draw))
    }
}

/// A number of independent events of one chance.
struct Events {
    count: usize,
    each: Chance,
    /// The first that occurs, given that one does.
    first: Discrete,
}

impl Events {
    fn new(count: usize, each: f64) -> Self {
        let firsts = std::iter::successors(Some(1.0), |weight| Some(weight * (1.0 - each)));
        Self { count, each: Chance::new(each), first: Discrete::new(&Vec::from_iter(firsts.take(count))) }
    }

    /// The events from `start` on that occur.
    fn from(&self, start: usize, generator: &mut Generator) -> impl Iterator<Item = usize> {
        (start..self.count).filter(|_| self.each.covers(generator.next_u64()))
    }

    fn at_least_one(&self, generator: &mut Generator) -> impl Iterator<Item = usize> {
        let first = self.first.draw(generator);
        std::iter::once(first).chain(self.from(first + 1, generator))
    }
}

pub(super) struct Patterns {
    column: Column,
    weight: usize,
    /// Some row has at least this many errors, and is called heavy.
    load: usize,
    /// The errors of a heavy row, counted from the least that it can have.
    heavy_errors: (usize, Discrete),
    other_rows: Events,
    bits: Option<Events>,
}

impl Patterns {
    pub(super) fn new(column: Column, weight: usize, load: usize) -> Self {
        let heavy = Binomial::at_least(load, weight, column.symbol_share());
        Self {
            column,
            weight,
            load,
            heavy_errors: (heavy.first, Discrete::new(&heavy.terms)),
            other_rows: Events::new(column.grid.rows - 1, column.wrong),
            bits: column.flip.map(|flip| Events::new(column.order.ilog2() as usize, flip)),
        }
    }

    pub(super) fn apply(&self, word: &mut [u32], generator: &mut Generator) {
        let (grid, order) = (self.column.grid, self.column.order);
        let mut columns = Vec::new();
        choose(&mut columns, self.weight, grid.columns, generator);
        for (row, column) in self.wrong_symbols(&columns, generator) {
            let symbol = &mut word[grid.place(row, column)];
            *symbol = match &self.bits {
                Some(bits) => bits.at_least_one(generator).fold(*symbol, |symbol, bit| symbol ^ 1 << bit),
                None => add(*symbol, 1 + generator.below(order - 1), order),
            };
        }
    }

    /// Rows and columns. A pattern is drawn with a uniform row made heavy, and kept if that is its first heavy row, so
    /// that one with several is not favoured.
    fn wrong_symbols(&self, columns: &[usize], generator: &mut Generator) -> Vec<(usize, usize)> {
        let rows = self.column.grid.rows;
        let mut wrong = Vec::with_capacity(columns.len());
        loop {
            let heavy = generator.below(rows as u32) as usize;
            let (least, more) = &self.heavy_errors;
            let (with_heavy, without) = columns.split_at(least + more.draw(generator));
            let other = |column| move |row: usize| (row + usize::from(row >= heavy), column);
            for &column in with_heavy {
                wrong.push((heavy, column));
                wrong.extend(self.other_rows.from(0, generator).map(other(column)));
            }
            for &column in without {
                wrong.extend(self.other_rows.at_least_one(generator).map(other(column)));
            }
            let mut earlier = vec![0; heavy];
            wrong.iter().filter(|(row, _)| *row < heavy).for_each(|&(row, _)| earlier[row] += 1);
            if self.load == 0 || earlier.iter().all(|&errors| errors < self.load) {
                return wrong;
            }
            wrong.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;
    use crate::waterfall::columns::Grid;

    /// Three rows of four binary symbols have few enough patterns to list.
    #[test]
    fn each_pattern_is_as_likely_as_on_the_channel_given_its_weight_and_load() {
        let (grid, wrong) = (Grid { rows: 3, columns: 4, is_framed: false }, 0.4_f64);
        let column = Column { grid, order: 2, wrong, flip: None };
        let chance = |pattern: u32, load| {
            let (rows, errors) = ([0, 4, 8].map(|shift| pattern >> shift & 15), pattern.count_ones() as i32);
            let fits = (rows[0] | rows[1] | rows[2]).count_ones() == 3
                && rows.iter().any(|row| row.count_ones() as usize >= load);
            f64::from(fits) * wrong.powi(errors) * (1.0 - wrong).powi(12 - errors)
        };
        let total = |load| (0..1 << 12).map(|pattern| chance(pattern, load)).sum::<f64>();
        for load in [0, 2, 3] {
            let (patterns, mut counts) = (Patterns::new(column, 3, load), [0.0; 1 << 12]);
            for index in 0..200_000 {
                let mut word = [0; 12];
                patterns.apply(&mut word, &mut Generator::new(0, index, Stream::Noise));
                counts[word.iter().fold(0, |pattern, &bit| 2 * pattern + bit as usize)] += 1.0;
            }
            let scale = 200_000.0 / total(load);
            for (pattern, count) in (0..).zip(counts) {
                let mean = scale * chance(pattern, load);
                assert!((count - mean).abs() <= 5.0 * mean.sqrt(), "{pattern:012b}: {count} for {mean}");
            }
        }
        assert!((column.overload_chances(2, 4)[3] - total(3) / total(0)).abs() < 1e-12);
    }
}
