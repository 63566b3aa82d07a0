//! Failure rates by error weight.
//!
//! On a memoryless channel the rate is Σ P(w)·f(w), where P(w) is the binomial chance of w errors and f(w) is the
//! share of such words that the decoder loses. Guarantees give most f(w), and trials at a fixed weight the rest.

mod binomial;
mod bounds;
mod columns;
mod estimate;
mod patterns;
mod strata;

use std::collections::HashMap;
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

use decoders::Code;

pub use estimate::{Estimate, Sample};

use crate::channel::Channel;
use crate::contender::Contender;
use crate::error::SimError;
use crate::experiment::Experiment;
use crate::run::{REPORT_INTERVAL, Run};
use crate::tally::Tally;
use columns::Column;
use patterns::Patterns;
use strata::{Strata, batch_end};

/// Finds one decoder's failure rate on the symmetric channel or hard BPSK, far below where a [`Run`] sees a failure.
///
/// Rates are summed by the number of errors in a word, and only the numbers that the decoder's guarantees leave open
/// get trials. An estimate depends on the code, the decoder, the channel, the seed and the stop rules alone. Keep one
/// value for a whole curve: points of the symmetric channel have trials in common, which are then decoded once.
///
/// ```
/// use fec_sim::decoders::{Code, Decoder, Strategy};
/// use fec_sim::{Channel, Waterfall};
///
/// let code = Code::hermitian(4, 15)?;
/// let unique = Decoder::new(&code, Strategy::unique())?;
/// let estimate = Waterfall::new(&code, &unique, 1).estimate(Channel::Symmetric { probability: 0.05 })?;
/// assert!(estimate.is_exact());
/// assert_eq!(format!("{:.2e}", estimate.failure_rate()), "1.75e-16");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a waterfall does nothing until it estimates"]
pub struct Waterfall {
    code: Code,
    decoder: Contender,
    seed: u64,
    precision: f64,
    trials: u64,
    time: Duration,
    threads: usize,
    /// The errors that `batches` were drawn from.
    column: Option<Column>,
    /// The batches so far, by weight and first trial. A tally counts the trials before its batch as passed.
    batches: HashMap<(usize, u64), Tally>,
}

impl Waterfall {
    /// Plans estimates on one thread, each to within 10% or a million trials.
    pub fn new(code: &Code, decoder: impl Into<Contender>, seed: u64) -> Self {
        Self {
            code: code.clone(),
            decoder: decoder.into(),
            seed,
            precision: 0.1,
            trials: 1_000_000,
            time: Duration::MAX,
            threads: 1,
            column: None,
            batches: HashMap::new(),
        }
    }

    /// Ends an estimate when both ends of its interval are within this share of the rate.
    pub fn until_precision(self, precision: f64) -> Self {
        Self { precision, ..self }
    }

    /// Ends an estimate when it rests on this many trials.
    pub fn until_trials(self, trials: u64) -> Self {
        Self { trials, ..self }
    }

    /// Ends an estimate after this much wall-clock time. This is the one rule that makes it irreproducible.
    pub fn until_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    /// Works on this many threads, taken as at least 1 and at most 1024.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Estimates the rates on one channel.
    ///
    /// # Errors
    ///
    /// If the channel is neither symmetric nor BPSK, and as for [`Experiment::new`] and [`Run::finish`].
    pub fn estimate(&mut self, channel: Channel) -> Result<Estimate, SimError> {
        self.estimate_with(channel, &[], |_| ControlFlow::Continue(()))
    }

    /// Like [`estimate`](Self::estimate), going on from the [samples](Estimate::samples) of an `earlier` estimate, and
    /// showing `observer` the estimate about 20 times a second. If it breaks, the trials in progress are the last.
    ///
    /// # Errors
    ///
    /// As for [`estimate`](Self::estimate), or if the samples come from another code, decoder, channel or seed.
    pub fn estimate_with(
        &mut self,
        channel: Channel,
        earlier: &[Sample],
        mut observer: impl FnMut(&Estimate) -> ControlFlow<()>,
    ) -> Result<Estimate, SimError> {
        let started = Instant::now();
        let (column, mut strata) = self.prepare(channel, earlier)?;
        let (mut shown, mut stopped) = (started, false);
        while !stopped
            && started.elapsed() < self.time
            && let Some((index, ranks)) = self.next_batch(&strata)
        {
            let before = strata.open[index].sample;
            let time = self.time.saturating_sub(started.elapsed());
            self.run_batch(column, before.weight, ranks, time, |trials, failures| {
                strata.open[index].record(trials, before.failures + failures);
                if !stopped && shown.elapsed() >= REPORT_INTERVAL {
                    shown = Instant::now();
                    stopped = observer(&strata.estimate()).is_break();
                }
                if stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
        }
        Ok(strata.estimate())
    }

    fn prepare(&mut self, channel: Channel, earlier: &[Sample]) -> Result<(Column, Strata), SimError> {
        let experiment = Experiment::new(&self.code, channel, self.seed)?;
        experiment.admit(&self.decoder, 0)?;
        let origin = experiment.fingerprint(&self.decoder);
        let (column, weights) = Column::of(&self.code, channel)?;
        if self.column.replace(column) != Some(column) {
            self.batches.clear();
        }
        let mut strata = Strata::new(column, &weights, self.decoder.guarantee, origin);
        for (index, sample) in earlier.iter().enumerate() {
            if sample.origin.is_some_and(|other| other != origin) {
                return Err(SimError::OtherTrials { index });
            }
            if let Ok(place) = strata.open.binary_search_by_key(&sample.weight, |open| open.sample.weight) {
                strata.open[place].record(sample.trials, sample.failures);
            }
        }
        Ok((column, strata))
    }

    /// A stratum and its next trials, unless a stop rule is met.
    fn next_batch(&self, strata: &Strata) -> Option<(usize, Range<u64>)> {
        let neediest = || if strata.is_within(self.precision) { None } else { strata.neediest() };
        let index = strata.unfinished().or_else(neediest)?;
        let (start, left) = (strata.open[index].sample.trials, self.trials.saturating_sub(strata.trials()));
        (left > 0).then(|| (index, start..batch_end(start).min(start + left)))
    }

    /// Decodes those trials of a batch that no other point has. On the way and at the end, `report` learns which
    /// trial is next, and how many of the batch have failed.
    fn run_batch(
        &mut self,
        column: Column,
        weight: usize,
        ranks: Range<u64>,
        time: Duration,
        mut report: impl FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<(), SimError> {
        let mut report = |tally: &Tally| {
            let failures = tally.failed_trials().partition_point(|&rank| rank < ranks.end);
            report(tally.trials().min(ranks.end), failures as u64)
        };
        let tally = self.batches.entry((weight, ranks.start)).or_insert(Tally::new(ranks.start, 0, 0)?);
        if tally.trials() < ranks.end {
            let load = self.decoder.guarantee.row_radius.map_or(0, |radius| radius + 1);
            let patterns = Patterns::new(column, weight, load);
            let experiment = Experiment::with_channel(
                &self.code,
                move |word, _, generator| patterns.apply(word, generator),
                self.seed,
            );
            let run = Run::new(&experiment, &[], ranks.end)
                .with_decoder(self.decoder.clone())
                .threads(self.threads.min((ranks.end - tally.trials()).try_into().unwrap_or(usize::MAX)))
                .until_time(time)
                .keep_failed(usize::MAX)
                .resume(vec![tally.clone()]);
            *tally = run.finish_with(|tallies| report(&tallies[0]))?.remove(0);
        }
        let _ = report(tally);
        Ok(())
    }
}
