//! What `simulate` and `waterfall` share: going through points with a progress bar, a result file and an ear for signals.

use std::collections::HashSet;
use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::{Context, Error, Result};
use decoders::{Code, CodeSpec, Strategy};
use fec_sim::{Channel, Contender, Experiment};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::signals;
use crate::args::{self, CODE_HELP, DECODER_HELP, MemoryArgs, ReportArgs, ThreadArgs};
use crate::embedded::{Entrant, Host};
use crate::message::{note, tell};
use crate::results::{Finding, Record, Store, channel_flags};

/// The length of one point on the progress bar.
const BAR_STEPS: u64 = 1_000_000;

#[derive(clap::Args)]
pub(super) struct CampaignArgs {
    /// The code, such as hermitian:q=4,m=15; repeat it to compare codes
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP, required = true)]
    code: Vec<CodeSpec>,
    /// The decoder; repeat it to compare decoders
    #[arg(long, value_name = "SPEC", long_help = DECODER_HELP, default_value = "auto")]
    #[arg(value_parser = |spec: &str| spec.parse().map(Entrant::Library))]
    pub(super) decoder: Vec<Entrant>,
    /// The same seed gives the same counts
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,
    /// Keep the results in this file as they grow, and resume from it
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// A name for these results in tables and legends
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    label: Option<String>,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    memory: MemoryArgs,
}

/// One code, with its decoders and an experiment for each channel.
pub(super) struct Subject {
    spec: String,
    pub(super) code: Code,
    /// With their names.
    pub(super) decoders: Vec<(String, Contender)>,
    pub(super) experiments: Vec<Experiment>,
    /// How many words to decode at once.
    pub(super) threads: usize,
}

/// The records that grow together, and what their command needs to run them.
pub(super) struct Point<T> {
    pub(super) records: Vec<Record>,
    pub(super) task: T,
}

impl CampaignArgs {
    pub(super) fn is_soft(&self) -> bool {
        self.decoder.iter().filter_map(Entrant::strategy).any(Strategy::is_soft)
    }

    /// Builds everything first, so that a mistake shows before any time is spent. A point has about `words` words.
    pub(super) fn subjects(&self, channels: &[Channel], words: u64) -> Result<Vec<Subject>> {
        let entrants = distinct(&self.decoder);
        let strategies = Vec::from_iter(entrants.iter().filter_map(Entrant::strategy));
        let subject = |spec: CodeSpec| {
            let code = args::build(&spec)?;
            let (decoders, threads) =
                self.memory.decoders(&code, &strategies, self.threads.count(), words)?;
            let mut built = decoders.iter().map(Contender::from);
            let named = |entrant: &Entrant| match entrant {
                Entrant::Library(strategy) => Some((strategy.to_string(), built.next()?)),
                Entrant::Own(name, contender) => Some((name.clone(), Contender::clone(contender))),
            };
            let decoders = entrants.iter().filter_map(named).collect();
            let experiment = |&channel| {
                Experiment::new(&code, channel, self.seed)
                    .with_context(|| format!("{} on {spec:#}", channel_flags(channel)))
            };
            let experiments = channels.iter().map(experiment).collect::<Result<_>>()?;
            Ok(Subject { spec: spec.to_string(), code, decoders, experiments, threads })
        };
        distinct(&self.code).into_iter().map(subject).collect()
    }

    pub(super) fn record(
        &self,
        subject: &Subject,
        decoder: &str,
        channel: Channel,
        finding: Finding,
    ) -> Record {
        let (label, code, decoder) = (self.label.clone(), subject.spec.clone(), decoder.to_owned());
        Record { label, code, decoder, channel, seed: self.seed, finding }
    }

    /// Has `work` bring each point's records up to date. Whatever ends that, the records so far are saved and,
    /// unless there is a host, printed.
    pub(super) fn run<T>(
        &self,
        host: Option<&dyn Host>,
        mut points: Vec<Point<T>>,
        mut work: impl FnMut(&mut Point<T>, &mut Campaign) -> Result<()>,
    ) -> Result<Vec<Record>> {
        let store = self.out.as_deref().map(Store::open).transpose()?;
        if let Some(store) = &store {
            points
                .iter_mut()
                .flat_map(|point| &mut point.records)
                .try_for_each(|record| store.restore(record))?;
        }
        let style = ProgressStyle::with_template("{bar:24.cyan/blue} {percent:>3}%, {eta} left  {wide_msg}")?;
        let bar = ProgressBar::new(points.len() as u64 * BAR_STEPS).with_style(style);
        match host {
            Some(_) => bar.set_draw_target(ProgressDrawTarget::hidden()),
            None => signals::listen()?,
        }
        let mut campaign =
            Campaign { host, store, bar, points_done: 0, is_resumed: false, is_stopping: false, error: None };

        let mut finished = Vec::new();
        for mut point in points {
            if campaign.is_stopping || signals::received() {
                break;
            }
            campaign.is_resumed = point.records.iter().any(|record| record.counts().0 > 0);
            if let Err(error) = work(&mut point, &mut campaign) {
                campaign.fail(error);
                break;
            }
            campaign.points_done += 1;
            if self.report.json {
                campaign.print(&self.report, &point.records);
            }
            finished.append(&mut point.records);
        }
        campaign.bar.finish_and_clear();
        campaign.save();
        if !self.report.json {
            campaign.print(&self.report, &finished);
        }
        campaign.end().map(|()| finished)
    }
}

/// A command on its way through its points.
pub(super) struct Campaign<'a> {
    host: Option<&'a dyn Host>,
    store: Option<Store>,
    bar: ProgressBar,
    points_done: u64,
    /// Whether the bar is yet to jump over the stored trials of this point, which say nothing about speed.
    is_resumed: bool,
    is_stopping: bool,
    /// The first error.
    error: Option<Error>,
}

impl Campaign<'_> {
    /// Takes the latest records of a point and its progress from 0 to 1, and says whether to go on.
    pub(super) fn observe(&mut self, records: &[Record], progress: f64) -> ControlFlow<()> {
        if self.host.is_some_and(Host::has_failed) {
            self.is_stopping = true;
            return ControlFlow::Break(());
        }
        self.bar.set_position(self.points_done * BAR_STEPS + (progress.min(1.0) * BAR_STEPS as f64) as u64);
        if std::mem::take(&mut self.is_resumed) {
            self.bar.reset_eta();
        }
        if let Some(record) = records.last() {
            let (trials, failures) = record.counts();
            self.bar.set_message(format!("{}: {failures} failed of {trials}", channel_flags(record.channel)));
        }
        if let Some(Err(error)) = self.store.as_mut().map(|store| store.update(records)) {
            self.fail(error);
        }
        if let Some(host) = self.host {
            let share = self.bar.position() as f64 / self.bar.length().unwrap_or(1) as f64;
            self.is_stopping |= host.progress(share, &self.bar.message()).is_break();
        }
        if signals::received() && !std::mem::replace(&mut self.is_stopping, true) {
            // The words in progress may take longer than the sender will wait.
            self.save();
        }
        if self.is_stopping { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub(super) fn note(&self, text: impl std::fmt::Display) {
        match self.host {
            Some(host) => host.note(&text.to_string()),
            None => self.bar.suspend(|| note(text)),
        }
    }

    fn fail(&mut self, error: Error) {
        self.is_stopping = true;
        self.error.get_or_insert(error);
    }

    fn save(&mut self) {
        if let Some(Err(error)) = self.store.as_mut().map(Store::save) {
            self.fail(error);
        }
    }

    /// When the reader of the output has gone, the run goes on only if it has a file to fill.
    fn print(&mut self, report: &ReportArgs, records: &[Record]) {
        if self.host.is_some() {
            return;
        }
        match self.bar.suspend(|| report.print(records)) {
            Err(error) if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) => {
                self.is_stopping |= self.store.is_none();
            }
            Err(error) => self.fail(error),
            Ok(()) => {}
        }
    }

    fn end(self) -> Result<()> {
        let has_file = self.store.is_some();
        drop(self.store);
        if !signals::received() {
            return self.error.map_or(Ok(()), Err);
        }
        match self.error {
            Some(error) => tell("error", format_args!("{error:#}")),
            None if has_file => note("interrupted; the same command resumes"),
            None => note("interrupted"),
        }
        signals::die()
    }
}

/// The specs without repeats, which would count the same trials twice.
fn distinct<T: Clone + ToString>(specs: &[T]) -> Vec<T> {
    let mut seen = HashSet::new();
    specs.iter().filter(|spec| seen.insert(spec.to_string())).cloned().collect()
}
