//! `hermitian simulate`.

use std::time::{Duration, Instant};

use anyhow::Result;
use clap::value_parser;
use fec_sim::{Experiment, Run, Shard, Tally};

use super::campaign::{Campaign, CampaignArgs, Point, Subject};
use crate::args::ChannelArgs;
use crate::embedded::Host;
use crate::limits::{DEFAULT_TIME, DEFAULT_TRIALS, DEFAULT_TRIALS_FOR_FAILURES, KEPT_FAILURES};
use crate::results::{Counted, Finding, Record, channel_flags};
use crate::values;

const EXAMPLES: &str = "\
Examples:
  hermitian simulate --code hermitian:q=4,m=15 --decoder unique --decoder auto --errors 24,28..30 --trials 1000
  hermitian simulate --code hermitian:q=4,k=32 --decoder unique --decoder soft --ebn0 2..4:0.5
  hermitian simulate --code dvb --decoder unique --ebn0 5..6:0.5 --failures 100 --out rates.jsonl
  hermitian simulate --code hermitian:q=4,m=15 --errors 30 --trials 1e3 --shard 0/4 --out shard-0.jsonl

A channel takes a number, an inclusive range (28..30, or 3..6:0.5 with a step) or a list with commas.
A point ends at the first stop rule that it meets. Ctrl-C prints what is finished.";

/// Measure how often decoders fail
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Simulate {
    #[command(flatten)]
    pub(super) campaign: CampaignArgs,
    /// Run only share I of N, counting from 0; `merge` adds the shares up
    #[arg(long, value_name = "I/N", value_parser = values::shard, conflicts_with = "failures")]
    shard: Option<Shard>,
    /// How many failed trials each result lists, for `replay`
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(..=i64::from(KEPT_FAILURES)))]
    keep: u32,
    #[command(flatten)]
    channel: ChannelArgs,
    #[command(flatten)]
    stop: StopArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Stop rules (for each point)")]
struct StopArgs {
    /// The trials, of all shards together [default: 10000, or 1000000 with --failures]
    #[arg(long, value_name = "N", value_parser = values::positive_count)]
    trials: Option<u64>,
    /// Stop each decoder at this many failures
    #[arg(long, value_name = "N", value_parser = values::positive_count)]
    failures: Option<u64>,
    /// Stop after this long, such as 30s or 2h [default: 60s, unless --trials is given]
    #[arg(long, value_name = "TIME", value_parser = values::time)]
    time: Option<Duration>,
}

impl StopArgs {
    fn trials(&self) -> Option<u64> {
        let default = if self.failures.is_some() { DEFAULT_TRIALS_FOR_FAILURES } else { DEFAULT_TRIALS };
        self.trials.or(self.time.is_none().then_some(default))
    }

    fn time(&self) -> Duration {
        self.time.unwrap_or(if self.trials.is_some() { Duration::MAX } else { DEFAULT_TIME })
    }

    /// How far the decoder with the most left to do has come, from 0 to 1.
    fn progress(&self, records: &[Record]) -> f64 {
        let part = |count: u64, goal: Option<u64>| {
            goal.map_or(0.0, |goal| if count < goal { count as f64 / goal as f64 } else { 1.0 })
        };
        let done = |run: &Counted| {
            part(run.tally.trials(), run.share()).max(part(run.tally.failures(), self.failures))
        };
        records.iter().filter_map(Record::counted).map(done).fold(1.0, f64::min)
    }
}

impl Simulate {
    pub(super) fn run(self, host: Option<&dyn Host>) -> Result<Vec<Record>> {
        let (shard, planned) = (self.shard.unwrap_or_default(), self.stop.trials());
        let words = shard.share(planned.unwrap_or(u64::MAX));
        let subjects = self.campaign.subjects(&self.channel.channels(self.campaign.is_soft())?, words)?;
        let mut points = Vec::new();
        for subject in &subjects {
            let empty = Counted::new(&subject.code, planned, shard, self.keep as usize, Tally::default());
            for experiment in &subject.experiments {
                let records = subject.decoders.iter().map(|(decoder, _)| {
                    self.campaign.record(
                        subject,
                        decoder,
                        experiment.channel(),
                        Finding::Counted(empty.clone()),
                    )
                });
                points.push(Point { records: records.collect(), task: (subject, experiment) });
            }
        }
        self.campaign.run(host, points, |point, campaign| self.count(point, campaign))
    }

    /// Runs every decoder of a code on the same words.
    fn count(&self, point: &mut Point<(&Subject, &Experiment)>, campaign: &mut Campaign) -> Result<()> {
        let Point { records, task: (subject, experiment) } = point;
        let run = Run::new(experiment, &[], self.stop.trials().unwrap_or(u64::MAX));
        let run = (subject.decoders.iter().fold(run, |run, (_, decoder)| run.with_decoder(decoder.clone())))
            .until_failures(self.stop.failures.unwrap_or(u64::MAX))
            .until_time(self.stop.time())
            .shard(self.shard.unwrap_or_default())
            .threads(subject.threads)
            .keep_failed(self.keep as usize)
            .resume(records.iter().filter_map(Record::counted).map(|run| run.tally.clone()).collect());
        let started = Instant::now();
        let mut observe = |tallies: &[Tally]| {
            for (record, tally) in records.iter_mut().zip(tallies) {
                if let Finding::Counted(run) = &mut record.finding {
                    run.tally.clone_from(tally);
                }
            }
            let elapsed = started.elapsed().div_duration_f64(self.stop.time());
            campaign.observe(records, self.stop.progress(records).max(elapsed))
        };
        let tallies = run.finish_with(&mut observe)?;
        if observe(&tallies).is_continue() && self.stop.time.is_none() && self.stop.progress(records) < 1.0 {
            let (point, seconds) = (channel_flags(experiment.channel()), DEFAULT_TIME.as_secs());
            campaign
                .note(format_args!("{point} stopped after {seconds} s; --trials or --time lifts that limit"));
        }
        Ok(())
    }
}
