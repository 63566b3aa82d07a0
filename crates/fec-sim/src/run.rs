//! Running the trials of an experiment through decoders.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use decoders::{Decoded, Decoder, Scratch};

use crate::error::SimError;
use crate::experiment::{Experiment, Trial};
use crate::ledger::{Block, Failure, Ledger, Rules};
use crate::shard::Shard;
use crate::tally::Tally;

/// Blocks grow until they take this long: the ledger's lock is then idle, and threads still finish together.
const BLOCK_TIME: Duration = Duration::from_millis(2);
const REPORT_INTERVAL: Duration = Duration::from_millis(50);
const MOST_THREADS: usize = 1024;

/// A Monte-Carlo run: several decoders on the same words. It ends at the first stop rule that is met.
#[derive(Clone, Debug)]
#[must_use = "a run does nothing until it is finished"]
pub struct Run<'a> {
    experiment: &'a Experiment,
    decoders: &'a [Decoder],
    rules: Rules,
    time: Duration,
    threads: usize,
    start: Vec<Tally>,
}

impl<'a> Run<'a> {
    /// Plans the trials with indices below `trials`, on one thread.
    pub fn new(experiment: &'a Experiment, decoders: &'a [Decoder], trials: u64) -> Self {
        let rules = Rules { shard: Shard::WHOLE, trials, failures: u64::MAX, kept: 10 };
        let start = vec![Tally::default(); decoders.len()];
        Self { experiment, decoders, rules, time: Duration::MAX, threads: 1, start }
    }

    /// Stops each decoder at the very trial that brings it to this many failures.
    pub fn until_failures(mut self, failures: u64) -> Self {
        self.rules.failures = failures;
        self
    }

    /// Starts no trial after this much wall-clock time. This is the one rule that makes counts irreproducible.
    pub fn until_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// Runs only this shard's share of the trials.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.rules.shard = shard;
        self
    }

    /// Works on this many threads, taken as at least 1 and at most 1024.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, MOST_THREADS), ..self }
    }

    /// Records the indices of this many failures in [`Tally::failed_trials`], in place of 10.
    pub fn keep_failed(mut self, count: usize) -> Self {
        self.rules.kept = count;
        self
    }

    /// Goes on from the tallies of an earlier run of the same experiment and shard, one for each decoder.
    pub fn resume(self, tallies: Vec<Tally>) -> Self {
        Self { start: tallies, ..self }
    }

    /// Runs the trials, and returns a tally for each decoder.
    ///
    /// # Errors
    ///
    /// If a decoder is for another code, the tallies to resume from are not one for each decoder, or no
    /// thread can be started.
    pub fn finish(self) -> Result<Vec<Tally>, SimError> {
        self.finish_with(|_| ControlFlow::Continue(()))
    }

    /// Like [`finish`](Self::finish), and shows `observer` the tallies about 20 times a second.
    ///
    /// Whatever it is shown can be resumed from. If it breaks, the run ends after the trials in progress.
    ///
    /// # Errors
    ///
    /// As for [`finish`](Self::finish).
    pub fn finish_with(
        self,
        mut observer: impl FnMut(&[Tally]) -> ControlFlow<()>,
    ) -> Result<Vec<Tally>, SimError> {
        self.check()?;
        let ledger = Mutex::new(Ledger::new(self.rules, self.start.clone()));
        let snapshot = || lock(&ledger).tallies().to_vec();
        let (stop, started) = (AtomicBool::new(false), Instant::now());
        thread::scope(|scope| {
            let _stop_on_any_exit = SetOnDrop(&stop);
            // Nothing is sent: the channel closes when the last worker ends.
            let (sender, workers) = mpsc::channel::<()>();
            for _ in 0..self.threads {
                let (run, ledger, stop, sender) = (&self, &ledger, &stop, sender.clone());
                let worker = move || {
                    run.work(ledger, stop, started);
                    drop(sender);
                };
                thread::Builder::new().spawn_scoped(scope, worker).map_err(SimError::Thread)?;
            }
            drop(sender);
            while workers.recv_timeout(REPORT_INTERVAL) == Err(RecvTimeoutError::Timeout)
                && observer(&snapshot()).is_continue()
            {}
            Ok(())
        })?;
        Ok(snapshot())
    }

    fn check(&self) -> Result<(), SimError> {
        if self.start.len() != self.decoders.len() {
            return Err(SimError::Resume { tallies: self.start.len(), decoders: self.decoders.len() });
        }
        match self.decoders.iter().position(|decoder| decoder.code() != self.experiment.code()) {
            Some(index) => Err(SimError::OtherCode { index }),
            None => Ok(()),
        }
    }

    /// One thread's life: claim a block, run it, hand it in.
    fn work(&self, ledger: &Mutex<Ledger>, stop: &AtomicBool, started: Instant) {
        let mut scratches: Vec<Scratch> = self.decoders.iter().map(|_| Scratch::default()).collect();
        let mut trial = Trial::default();
        let mut size = 1;
        while !stop.load(Relaxed) && started.elapsed() < self.time {
            let Some(mut block) = lock(ledger).claim(size) else { break };
            let claimed = Instant::now();
            for rank in block.ranks.clone() {
                if stop.load(Relaxed) {
                    block.ranks.end = rank;
                    break;
                }
                self.experiment.trial_into(&mut trial, self.rules.shard.trial(rank));
                self.decode(&trial, rank, &mut block, &mut scratches);
            }
            size = if claimed.elapsed() < BLOCK_TIME { 2 * size } else { size.div_ceil(2) };
            lock(ledger).submit(block);
        }
    }

    fn decode(&self, trial: &Trial, rank: u64, block: &mut Block, scratches: &mut [Scratch]) {
        for ((decoder, scratch), entry) in self.decoders.iter().zip(scratches).zip(&mut block.entries) {
            if rank < entry.from {
                continue;
            }
            let begun = Instant::now();
            let result = decoder.decode_reusing(trial.received(), trial.erasures(), scratch);
            entry.time += begun.elapsed();
            let (miscorrected, symbol_errors) = match result {
                Ok(decoded) if recovers(decoded, trial) => continue,
                Ok(decoded) => (true, distance(decoded.codeword(), trial.codeword())),
                Err(error) if error.is_failure() => {
                    (false, damaged_symbols(trial, decoder.code().positions()))
                }
                Err(error) => unreachable!("the word was made for this code: {error}"),
            };
            entry.failures.push(Failure { rank, miscorrected, symbol_errors });
        }
    }
}

fn recovers(decoded: &Decoded, trial: &Trial) -> bool {
    decoded.codeword() == trial.codeword()
        || decoded.list().iter().any(|listed| listed.codeword() == trial.codeword())
}

fn distance(left: &[u32], right: &[u32]) -> u64 {
    left.iter().zip(right).filter(|(a, b)| a != b).count() as u64
}

/// The symbols that arrived wrong or not at all. An erased 0 looks right and is not.
fn damaged_symbols(trial: &Trial, length: usize) -> u64 {
    let erased_zeros =
        |row: &[u32]| trial.erasures().iter().filter(|&&position| row[position] == 0).count() as u64;
    distance(trial.received(), trial.codeword())
        + trial.codeword().chunks(length).map(erased_zeros).sum::<u64>()
}

/// A thread's panic reaches the caller through the scope, so poison has nothing to add.
fn lock(ledger: &Mutex<Ledger>) -> MutexGuard<'_, Ledger> {
    ledger.lock().unwrap_or_else(PoisonError::into_inner)
}

struct SetOnDrop<'a>(&'a AtomicBool);

impl Drop for SetOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}
