//! `hermitian waterfall`.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use fec_sim::{Channel, Estimate};

use super::campaign::{Campaign, CampaignArgs, Point};
use crate::embedded::Host;
use crate::results::{Finding, Record};
use crate::values::{self, Sweep};

const EXAMPLES: &str = "\
Examples:
  hermitian waterfall --code kp4 --decoder unique --ebn0 6..8.5:0.25
  hermitian waterfall --code hermitian:q=4,m=15 --decoder unique --decoder auto --probability 0.2..0.4:0.05

The rate is summed by the number of errors in a word. It is exact where the decoder's guarantees settle it, and
trials decide the other numbers. A point ends at the first stop rule that it meets. Ctrl-C prints what is finished.";

/// Find failure rates far below the reach of a simulation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Waterfall {
    #[command(flatten)]
    pub(super) campaign: CampaignArgs,
    #[command(flatten)]
    channel: MemorylessArgs,
    #[command(flatten)]
    stop: StopArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Channel (choose one; a number, a range or a list)")]
#[group(required = true, multiple = false)]
struct MemorylessArgs {
    /// The q-ary symmetric channel, with this chance of an error at each position
    #[arg(long, value_name = "P", value_parser = values::reals, allow_negative_numbers = true)]
    probability: Option<Sweep<f64>>,
    /// Hard-decision BPSK over Gaussian noise at this Eb/N0, for fields of 2^k elements
    #[arg(long, value_name = "DB", value_parser = values::reals, allow_hyphen_values = true)]
    ebn0: Option<Sweep<f64>>,
}

impl MemorylessArgs {
    fn channels(&self) -> Vec<Channel> {
        let [probabilities, ratios] =
            [&self.probability, &self.ebn0].map(|sweep| sweep.iter().flat_map(|all| &all.0));
        let symmetric = probabilities.map(|&probability| Channel::Symmetric { probability });
        symmetric.chain(ratios.map(|&ebn0_db| Channel::Bpsk { ebn0_db })).collect()
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Stop rules (for each decoder and point)")]
struct StopArgs {
    /// Stop when the interval is within this share of the rate, such as 0.02 or 2%
    #[arg(long, value_name = "SHARE", value_parser = values::share, default_value = "10%")]
    precision: f64,
    /// Stop after this many trials
    #[arg(long, value_name = "N", value_parser = values::positive_count, default_value = "1000000")]
    trials: u64,
    /// Stop after this long, such as 30s or 2h
    #[arg(long, value_name = "TIME", value_parser = values::time)]
    time: Option<Duration>,
}

impl StopArgs {
    fn time(&self) -> Duration {
        self.time.unwrap_or(Duration::MAX)
    }

    /// About how far an estimate has come, from 0 to 1.
    fn progress(&self, estimate: &Estimate, elapsed: Duration) -> f64 {
        let (rate, interval) = (estimate.failure_rate(), estimate.interval());
        let narrowed = self.precision * rate / (interval.high() - rate).max(rate - interval.low());
        let tried = estimate.trials() as f64 / self.trials as f64;
        tried.max(narrowed).max(elapsed.div_duration_f64(self.time()))
    }
}

impl Waterfall {
    pub(super) fn run(self, host: Option<&dyn Host>) -> Result<Vec<Record>> {
        let (Self { campaign, stop, .. }, channels) = (&self, self.channel.channels());
        ensure!(
            !campaign.is_soft(),
            "a waterfall counts errors, so it takes no soft decoder; `simulate` does"
        );
        // A point's task is the index of its curve, whose points share their trials.
        let (mut curves, mut points) = (Vec::new(), Vec::new());
        for subject in campaign.subjects(&channels, stop.trials)? {
            for &channel in &channels {
                for (task, (decoder, _)) in (curves.len()..).zip(&subject.decoders) {
                    let record =
                        campaign.record(&subject, decoder, channel, Finding::Estimated(Default::default()));
                    points.push(Point { records: vec![record], task });
                }
            }
            curves.extend(subject.decoders.iter().map(|(_, decoder)| {
                fec_sim::Waterfall::new(&subject.code, decoder.clone(), campaign.seed)
                    .until_precision(stop.precision)
                    .until_trials(stop.trials)
                    .until_time(stop.time())
                    .threads(subject.threads)
            }));
        }
        campaign.run(host, points, |point, campaign| {
            self.estimate(&mut curves[point.task], &mut point.records[0], campaign)
        })
    }

    fn estimate(
        &self,
        curve: &mut fec_sim::Waterfall,
        record: &mut Record,
        campaign: &mut Campaign,
    ) -> Result<()> {
        let (started, channel) = (Instant::now(), record.channel);
        let earlier = record.estimated().map(|stored| stored.samples.clone()).unwrap_or_default();
        let mut observe = |estimate: &Estimate| {
            record.finding = Finding::Estimated(estimate.into());
            campaign.observe(std::slice::from_ref(record), self.stop.progress(estimate, started.elapsed()))
        };
        let estimate = curve.estimate_with(channel, &earlier, &mut observe)?;
        let _ = observe(&estimate);
        Ok(())
    }
}
