//! Running the trials of an experiment through decoders.

use std::iter;
use std::ops::ControlFlow;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use decoders::Decoder;

use crate::contender::Contender;
use crate::error::SimError;
use crate::experiment::{Experiment, Trial};
use crate::ledger::{Ledger, Rules};
use crate::referee::Referee;
use crate::shard::Shard;
use crate::tally::Tally;

/// Blocks grow until they take this long: the ledger's lock is then idle, and threads still finish together.
const BLOCK_TIME: Duration = Duration::from_millis(2);
pub(crate) const REPORT_INTERVAL: Duration = Duration::from_millis(50);
const MOST_THREADS: usize = 1024;

/// A Monte-Carlo run: several decoders on the same words. It ends at the first stop rule that is met.
#[derive(Clone, Debug)]
#[must_use = "a run does nothing until it is finished"]
pub struct Run<'a> {
    experiment: &'a Experiment,
    decoders: Vec<Contender>,
    rules: Rules,
    time: Duration,
    threads: usize,
    start: Option<Vec<Tally>>,
}

impl<'a> Run<'a> {
    /// Plans the trials with indices below `trials`, on one thread.
    pub fn new(experiment: &'a Experiment, decoders: &'a [Decoder], trials: u64) -> Self {
        let rules = Rules { shard: Shard::WHOLE, trials, failures: u64::MAX, kept: 10 };
        let decoders = decoders.iter().map(Contender::from).collect();
        Self { experiment, decoders, rules, time: Duration::MAX, threads: 1, start: None }
    }

    /// Adds a decoder after those so far: a [`Contender`] of your own, or a `&Decoder`.
    pub fn with_decoder(mut self, decoder: impl Into<Contender>) -> Self {
        self.decoders.push(decoder.into());
        self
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
        Self { start: Some(tallies), ..self }
    }

    /// Runs the trials, and returns a tally for each decoder.
    ///
    /// # Errors
    ///
    /// If a decoder is for another code, or soft on a hard channel; the tallies to resume from are not one for each decoder, or count other
    /// trials; a channel or decoder of your own makes a malformed word; or no thread can be started.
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
        let ledger = Mutex::new(Ledger::new(self.rules, self.first_tallies()?));
        let snapshot = || lock(&ledger).tallies().to_vec();
        let (stop, started) = (AtomicBool::new(false), Instant::now());
        let referee = Referee::new(self.experiment.code());
        let work = || {
            // A thread that fails or panics leaves a gap, and no trial after it could be counted.
            let stop_others = SetOnDrop(&stop);
            self.work(&referee, &ledger, &stop, started).map(|()| std::mem::forget(stop_others))
        };
        thread::scope(|scope| {
            let _stop_on_any_exit = SetOnDrop(&stop);
            // Nothing is sent: the channel closes when the last worker ends.
            let (sender, running) = mpsc::channel::<()>();
            let spawn = |sender| {
                let worker = move || {
                    let _running = sender;
                    work()
                };
                thread::Builder::new().spawn_scoped(scope, worker).map_err(SimError::Thread)
            };
            let workers: Vec<_> =
                iter::repeat_n(sender, self.threads).map(spawn).collect::<Result<_, _>>()?;
            while running.recv_timeout(REPORT_INTERVAL) == Err(RecvTimeoutError::Timeout)
                && observer(&snapshot()).is_continue()
            {}
            stop.store(true, Relaxed);
            workers
                .into_iter()
                .try_for_each(|worker| worker.join().unwrap_or_else(|panic| resume_unwind(panic)))
        })?;
        Ok(snapshot())
    }

    /// The tallies to start from, checked, and marked as this run's.
    fn first_tallies(&self) -> Result<Vec<Tally>, SimError> {
        let (decoders, shard) = (self.decoders.len(), self.rules.shard);
        let mut tallies = self.start.clone().unwrap_or_else(|| vec![Tally::default(); decoders]);
        if tallies.len() != decoders {
            return Err(SimError::Resume { tallies: tallies.len(), decoders });
        }
        for (index, (decoder, tally)) in self.decoders.iter().zip(&mut tallies).enumerate() {
            let origin = self.experiment.fingerprint(decoder);
            self.experiment.admit(decoder, index)?;
            if !tally.is_of(shard) {
                return Err(SimError::OtherShard { index, shard });
            } else if tally.origin.is_some_and(|other| other != origin) {
                return Err(SimError::OtherTrials { index });
            }
            (tally.origin, tally.shard) = (Some(origin), Some(shard));
        }
        Ok(tallies)
    }

    /// One thread's life: claim a block, run it, hand it in.
    fn work(
        &self,
        referee: &Referee,
        ledger: &Mutex<Ledger>,
        stop: &AtomicBool,
        started: Instant,
    ) -> Result<(), SimError> {
        let mut workers: Vec<_> = self.decoders.iter().map(Contender::worker).collect();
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
                self.experiment.check_output(trial.received(), trial.erasures())?;
                let turns = workers.iter_mut().zip(&mut block.entries);
                for (worker, entry) in turns.filter(|(_, entry)| rank >= entry.from) {
                    let loss = worker.attempt(&trial, referee, &mut entry.time)?;
                    entry.failures.extend(loss.map(|loss| (rank, loss)));
                }
            }
            size = if claimed.elapsed() < BLOCK_TIME { 2 * size } else { size.div_ceil(2) };
            lock(ledger).submit(block);
        }
        Ok(())
    }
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
