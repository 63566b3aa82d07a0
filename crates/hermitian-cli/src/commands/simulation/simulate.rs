//! `hermitian simulate`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::value_parser;
use decoders::{Decoder, Strategy};
use fec_sim::{Experiment, Run, Shard, Tally};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::args::{CODE_HELP, ChannelArgs, DECODER_HELP, MemoryArgs, ReportArgs, ThreadArgs};
use crate::limits::{DEFAULT_TIME, DEFAULT_TRIALS, DEFAULT_TRIALS_FOR_FAILURES, KEPT_FAILURES};
use crate::message::note;
use crate::results::{Record, Store, channel_flags};
use crate::spec::{CodeSpec, parse_decoder, values};

const EXAMPLES: &str = "\
Examples:
  hermitian simulate --code hermitian:q=4,m=15 --decoder unique --decoder auto --errors 24,28..30 --trials 1000
  hermitian simulate --code dvb --decoder unique --ebn0 5..6:0.5 --failures 100 --out rates.jsonl
  hermitian simulate --code hermitian:q=4,m=15 --errors 30 --trials 1e3 --shard 0/4 --out shard-0.jsonl

A channel takes a number, an inclusive range (28..30, or 3..6:0.5 with a step) or a list with commas.
A point ends at the first stop rule that it meets. Ctrl-C prints what is finished.";

/// The status by which shells know a program that Ctrl-C ended.
const INTERRUPTED_STATUS: u8 = 130;
/// The length of one point on the progress bar.
const BAR_STEPS: u64 = 1_000_000;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Measure how often decoders fail
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Simulate {
    /// The code, such as hermitian:q=4,m=15; repeat it to compare codes
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP, required = true)]
    code: Vec<CodeSpec>,
    /// The decoder; repeat it to compare decoders on the same words
    #[arg(long, value_name = "SPEC", long_help = DECODER_HELP, value_parser = parse_decoder, default_value = "auto")]
    decoder: Vec<Strategy>,
    /// The same seed gives the same counts
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Run only share I of N, counting from 0; `merge` adds the shares up
    #[arg(long, value_name = "I/N", value_parser = values::shard, conflicts_with = "failures")]
    shard: Option<Shard>,
    /// Keep the results in this file as they grow, and resume from it
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// A name for these results in tables and legends
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    label: Option<String>,
    /// How many failed trials each result lists, for `replay`
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(..=i64::from(KEPT_FAILURES)))]
    keep: u32,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    memory: MemoryArgs,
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
        let done = |record: &Record| {
            part(record.tally.trials(), record.share()).max(part(record.tally.failures(), self.failures))
        };
        records.iter().map(done).fold(1.0, f64::min)
    }
}

/// One code on one channel, with a record for each decoder.
struct Point {
    experiment: Experiment,
    decoders: Rc<[Decoder]>,
    threads: usize,
    records: Vec<Record>,
}

impl Simulate {
    pub(super) fn run(self) -> Result<ExitCode> {
        let mut points = self.points()?;
        let mut store = self.out.as_deref().map(Store::open).transpose()?;
        if let Some(store) = &store {
            points
                .iter_mut()
                .flat_map(|point| &mut point.records)
                .try_for_each(|record| store.restore(record))?;
        }
        // The second Ctrl-C does not wait for a slow word.
        ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Relaxed) {
                std::process::exit(INTERRUPTED_STATUS.into());
            }
        })?;

        let finished = self.run_points(points, &mut store);
        let saved = store.as_mut().map_or(Ok(()), Store::save);
        let finished = finished?;
        if !self.report.json {
            self.report.print(&finished)?;
        }
        saved?;
        if !INTERRUPTED.load(Relaxed) {
            return Ok(ExitCode::SUCCESS);
        }
        note(if store.is_some() { "interrupted; the same command resumes" } else { "interrupted" });
        Ok(ExitCode::from(INTERRUPTED_STATUS))
    }

    /// Builds everything first, so that a mistake shows before any time is spent.
    fn points(&self) -> Result<Vec<Point>> {
        let (channels, strategies) = (self.channel.channels()?, distinct(&self.decoder));
        let (shard, planned_trials) = (self.shard.unwrap_or_default(), self.stop.trials());
        let mut points = Vec::new();
        for spec in distinct(&self.code) {
            let code = spec.build()?;
            let words = shard.share(planned_trials.unwrap_or(u64::MAX));
            let (decoders, threads) =
                self.memory.decoders(&code, &strategies, self.threads.count(), words)?;
            let decoders = Rc::from(decoders);
            for &channel in &channels {
                let experiment = Experiment::new(&code, channel, self.seed);
                let experiment =
                    experiment.with_context(|| format!("{} on {spec}", channel_flags(channel)))?;
                let record = |strategy: &Strategy| Record {
                    label: self.label.clone(),
                    code: spec.to_string(),
                    decoder: strategy.to_string(),
                    channel,
                    seed: self.seed,
                    planned_trials,
                    shard_count: shard.count(),
                    shards: vec![shard.index()],
                    word_symbols: (code.length() * code.depth()) as u64,
                    keep: self.keep as usize,
                    tally: Tally::default(),
                };
                let records = strategies.iter().map(record).collect();
                points.push(Point { experiment, decoders: Rc::clone(&decoders), threads, records });
            }
        }
        Ok(points)
    }

    /// JSON Lines are printed as the points finish.
    fn run_points(&self, points: Vec<Point>, store: &mut Option<Store>) -> Result<Vec<Record>> {
        let style = ProgressStyle::with_template("{bar:24.cyan/blue} {percent:>3}%, {eta} left  {wide_msg}")?;
        let bar = ProgressBar::new(points.len() as u64 * BAR_STEPS)
            .with_style(style)
            .with_finish(ProgressFinish::AndClear);
        let mut finished = Vec::new();
        for (index, mut point) in (0..).zip(points).take_while(|_| !INTERRUPTED.load(Relaxed)) {
            let started = Instant::now();
            let show = |records: &[Record]| {
                let progress =
                    self.stop.progress(records).max(started.elapsed().div_duration_f64(self.stop.time()));
                bar.set_position(index * BAR_STEPS + (progress.min(1.0) * BAR_STEPS as f64) as u64);
                let Record { channel, tally, .. } = &records[records.len() - 1];
                bar.set_message(format!(
                    "{}: {} failed of {}",
                    channel_flags(*channel),
                    tally.failures(),
                    tally.trials()
                ));
            };
            if point.records.iter().any(|record| record.tally.trials() > 0) {
                show(&point.records);
                bar.reset_eta(); // Resumed trials say nothing about speed.
            }
            self.run_point(&mut point, |records| {
                show(records);
                store.as_mut().map_or(Ok(()), |store| store.update(records))
            })?;
            if self.stop.time.is_none()
                && self.stop.progress(&point.records) < 1.0
                && !INTERRUPTED.load(Relaxed)
            {
                let (point, seconds) = (channel_flags(point.experiment.channel()), DEFAULT_TIME.as_secs());
                bar.suspend(|| {
                    note(format_args!(
                        "{point} stopped after {seconds} s; --trials or --time lifts that limit"
                    ))
                });
            }
            if self.report.json {
                bar.suspend(|| self.report.print(&point.records))?;
            }
            finished.append(&mut point.records);
        }
        Ok(finished)
    }

    /// Runs a point, and shows its records to `observe` on the way and at the end.
    fn run_point(&self, point: &mut Point, mut observe: impl FnMut(&[Record]) -> Result<()>) -> Result<()> {
        let run = Run::new(&point.experiment, &point.decoders, self.stop.trials().unwrap_or(u64::MAX))
            .until_failures(self.stop.failures.unwrap_or(u64::MAX))
            .until_time(self.stop.time())
            .shard(self.shard.unwrap_or_default())
            .threads(point.threads)
            .keep_failed(self.keep as usize)
            .resume(point.records.iter().map(|record| record.tally.clone()).collect());
        let mut update = |tallies: &[Tally]| {
            point.records.iter_mut().zip(tallies).for_each(|(record, tally)| record.tally.clone_from(tally));
            observe(&point.records)
        };
        let mut observed = Ok(());
        let tallies = run.finish_with(|tallies| {
            observed = update(tallies);
            if observed.is_err() || INTERRUPTED.load(Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        observed.and_then(|()| update(&tallies))
    }
}

/// The specs without repeats, which would count the same trials twice.
fn distinct<T: Clone + ToString>(specs: &[T]) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    specs.iter().filter(|spec| seen.insert(spec.to_string())).cloned().collect()
}
