//! The book-keeping of a run.
//!
//! Threads finish blocks of trials in any order, and the ledger enters them in the order of the trials. A tally
//! therefore always covers exactly the shard's first so many trials, which is what makes it resumable, and a stop at
//! the n-th failure falls on the same trial on any number of threads.

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Duration;

use crate::referee::Loss;
use crate::shard::Shard;
use crate::tally::{Tally, known_sum};

/// When a tally is complete, and what it records.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub(crate) shard: Shard,
    /// The trials of all shards together.
    pub(crate) trials: u64,
    pub(crate) failures: u64,
    pub(crate) kept: usize,
}

impl Rules {
    fn met_by(&self, tally: &Tally) -> bool {
        tally.trials >= self.shard.share(self.trials) || tally.failures >= self.failures
    }
}

/// One decoder's part of a block.
pub(crate) struct Entry {
    /// The decoder skips the trials before this rank, which it has already seen or does not need.
    pub(crate) from: u64,
    /// The failed trials, by rank.
    pub(crate) failures: Vec<(u64, Loss)>,
    pub(crate) time: Duration,
}

/// Consecutive trials of the shard, for one thread.
pub(crate) struct Block {
    pub(crate) ranks: Range<u64>,
    pub(crate) entries: Vec<Entry>,
}

pub(crate) struct Ledger {
    rules: Rules,
    tallies: Vec<Tally>,
    claimed: u64,
    entered: u64,
    waiting: BTreeMap<u64, Block>,
}

impl Ledger {
    pub(crate) fn new(rules: Rules, tallies: Vec<Tally>) -> Self {
        let start = tallies.iter().filter(|tally| !rules.met_by(tally)).map(Tally::trials).min().unwrap_or(0);
        Self { rules, tallies, claimed: start, entered: start, waiting: BTreeMap::new() }
    }

    pub(crate) fn tallies(&self) -> &[Tally] {
        &self.tallies
    }

    /// The next `size` trials at most, unless none is needed.
    pub(crate) fn claim(&mut self, size: u64) -> Option<Block> {
        let end = self.rules.shard.share(self.rules.trials).min(self.claimed.saturating_add(size));
        if end <= self.claimed || self.tallies.iter().all(|tally| self.rules.met_by(tally)) {
            return None;
        }
        let start = std::mem::replace(&mut self.claimed, end);
        let entries = self.tallies.iter().map(|tally| Entry {
            from: if self.rules.met_by(tally) { end } else { tally.trials.max(start) },
            failures: Vec::new(),
            time: Duration::ZERO,
        });
        Some(Block { ranks: start..end, entries: entries.collect() })
    }

    /// Takes a claimed block back. If it was cut short, the blocks after it are never entered.
    pub(crate) fn submit(&mut self, block: Block) {
        self.waiting.insert(block.ranks.start, block);
        while let Some(block) = self.waiting.remove(&self.entered) {
            for (tally, entry) in self.tallies.iter_mut().zip(&block.entries) {
                if entry.from < block.ranks.end && !self.rules.met_by(tally) {
                    enter(tally, entry, block.ranks.end, &self.rules);
                }
            }
            self.entered = block.ranks.end;
        }
    }
}

fn enter(tally: &mut Tally, entry: &Entry, end: u64, rules: &Rules) {
    tally.trials = end;
    for (rank, loss) in &entry.failures {
        // The list stays the first failures, even if an earlier run kept fewer.
        if tally.failed_trials.len() < rules.kept && tally.failed_trials.len() as u64 == tally.failures {
            tally.failed_trials.push(rules.shard.trial(*rank));
        }
        tally.failures += 1;
        tally.miscorrections += u64::from(loss.miscorrected);
        tally.likelier += u64::from(loss.is_likelier);
        tally.symbol_errors = tally.symbol_errors.saturating_add(loss.symbol_errors);
        tally.bit_errors = known_sum(tally.bit_errors, loss.bit_errors);
        if tally.failures == rules.failures {
            tally.trials = rank + 1;
            break;
        }
    }
    let used = (tally.trials - entry.from) as f64 / (end - entry.from) as f64;
    tally.time = tally.time.saturating_add(entry.time.mul_f64(used));
}
