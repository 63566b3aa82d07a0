//! The words of one channel, split into those that a decoder's guarantees settle and a stratum for each other weight.
//!
//! Each stratum has its own bounds, at a share of the risk. The light strata, those below the decoder's radius, cost
//! most trials and seldom see a failure, so they also have a joint bound. Until one of them fails, 1/∏(1 − f)^trials
//! is a martingale, and so Σ trials·f stays below ln(1/risk).

use super::binomial::Binomial;
use super::bounds::bounds;
use super::columns::Column;
use super::estimate::{Estimate, Sample};
use crate::guarantee::Guarantee;
use crate::interval::Interval;

/// The chance that the interval misses, which the strata share.
const RISK: f64 = 0.05;
/// The part of it that goes to the joint bound, if there is one.
const JOINT_RISK: f64 = 0.025;
/// The trials of a stratum's first batch, and the least of any.
const FIRST_BATCH: u64 = 8;
/// How much a stratum's claim on trials counts its effect on the heavier words alone: see [`Strata::neediest`].
const LOCAL_CLAIM: f64 = 0.1;

/// The count at which the batch that has this trial ends. Each batch adds a quarter.
pub(super) fn batch_end(rank: u64) -> u64 {
    let mut end = FIRST_BATCH;
    while end <= rank && end < u64::MAX {
        end = end.saturating_add(FIRST_BATCH.max(end / 4));
    }
    end
}

/// The words of one weight whose fate only a trial can tell.
pub(super) struct Stratum {
    pub(super) sample: Sample,
    /// The chance of such a word.
    mass: f64,
    risk: f64,
    /// The share of them that is lost, and its bounds.
    rate: f64,
    low: f64,
    high: f64,
}

impl Stratum {
    pub(super) fn record(&mut self, trials: u64, failures: u64) {
        self.sample = Sample { trials, failures, ..self.sample };
        (self.low, self.high) = bounds(failures, trials, self.risk);
        if trials > 0 {
            self.rate = failures as f64 / trials as f64;
        }
    }

    /// The chance of a lost word that the joint bound allows in this stratum alone.
    fn joint_share(&self) -> f64 {
        -JOINT_RISK.ln() * self.mass / self.sample.trials.max(1) as f64
    }
}

fn trials(strata: &[Stratum]) -> u64 {
    strata.iter().map(|open| open.sample.trials).fold(0, u64::saturating_add)
}

pub(super) struct Strata {
    column: Column,
    /// The chance of a word that is certainly lost, and that times its mean weight.
    lost: f64,
    lost_weight: f64,
    /// By rising weight.
    pub(super) open: Vec<Stratum>,
    /// How many of them have the joint bound.
    light: usize,
}

impl Strata {
    /// Splits the words. Samples are marked with `origin`.
    pub(super) fn new(column: Column, weights: &Binomial, guarantee: Guarantee, origin: u64) -> Self {
        let Guarantee { safe_below, limit, row_radius, reach, radius } = guarantee;
        let overload = row_radius.map(|row_radius| column.overload_chances(row_radius, weights.last()));
        let mut strata = Self { column, lost: 0.0, lost_weight: 0.0, open: Vec::new(), light: 0 };
        for (weight, chance) in weights.iter().filter(|&(weight, _)| weight >= safe_below) {
            let (mass, is_lost) = match &overload {
                _ if weight > limit => (chance, true),
                Some(overload) => (chance * overload[weight], weight > reach),
                None => (chance, false),
            };
            if is_lost {
                strata.lost += mass;
                strata.lost_weight += mass * weight as f64;
            } else if mass > 0.0 {
                let sample = Sample { weight, trials: 0, failures: 0, origin: Some(origin) };
                let rate = f64::from(weight > radius);
                strata.open.push(Stratum { sample, mass, risk: 0.0, rate, low: 0.0, high: 1.0 });
            }
        }
        let light = strata.open.partition_point(|open| open.sample.weight < radius);
        strata.light = if light > 1 { light } else { 0 };
        // The risk is shared before any trial: half of it evenly, and half by mass.
        let risk = if light > 1 { RISK - JOINT_RISK } else { RISK };
        let (count, mass) = (strata.open.len() as f64, strata.open.iter().map(|open| open.mass).sum::<f64>());
        strata.open.iter_mut().for_each(|open| open.risk = risk * (1.0 / count).midpoint(open.mass / mass));
        strata
    }

    /// The strata whose joint bound still stands.
    fn joint(&self) -> &[Stratum] {
        let light = &self.open[..self.light];
        if light.iter().all(|open| open.sample.failures == 0) { light } else { &[] }
    }

    fn high(&self) -> f64 {
        let (joint, add) = (self.joint(), |sum, open: &Stratum| sum + open.mass * open.high);
        let is_tried = |open: &&Stratum| open.sample.trials > 0;
        let tried = joint.iter().filter(is_tried).map(Stratum::joint_share).fold(0.0, f64::max);
        let together = joint.iter().filter(|open| !is_tried(open)).fold(tried, add);
        let light = together.min(joint.iter().fold(0.0, add));
        self.open[joint.len()..].iter().fold(self.lost + light, add).min(1.0)
    }

    fn total(&self, rate: impl Fn(&Stratum) -> f64) -> f64 {
        self.open.iter().fold(self.lost, |sum, open| sum + open.mass * rate(open)).min(1.0)
    }

    /// A stratum whose batch was cut short. It goes first, so that a pause changes no count.
    pub(super) fn unfinished(&self) -> Option<usize> {
        let is_cut = |trials: u64| trials > 0 && batch_end(trials - 1) != trials;
        self.open.iter().position(|open| is_cut(open.sample.trials))
    }

    /// Whether both bounds are within this share of the rate.
    pub(super) fn is_within(&self, precision: f64) -> bool {
        let rate = self.total(|open| open.rate);
        (self.high() - rate).max(rate - self.total(|open| open.low)) <= precision * rate
    }

    /// The stratum where a trial narrows the interval most.
    ///
    /// Far below a decoder's radius words may be so common that no number of trials brings the upper bound near the
    /// rate. They would take every trial, and leave none where the failures are. So a stratum also has a claim by how
    /// much it widens the interval of the words of its weight and above.
    pub(super) fn neediest(&self) -> Option<usize> {
        let (mut local, high) = (self.total(|open| open.rate), self.high());
        let joint = self.joint();
        let per_trial =
            |width: f64, strata: &[Stratum]| width / trials(strata).saturating_add(FIRST_BATCH) as f64;
        // The joint bound falls only as all its strata grow.
        let jointly = per_trial(1.0, joint);
        let claims = self.open.iter().enumerate().rev().map(|(index, open)| {
            let width = open.mass * (open.high - open.low);
            let alone = per_trial(width, std::slice::from_ref(open));
            let is_joint = index < joint.len() && open.sample.trials > 0;
            let narrowing = if is_joint { jointly * open.joint_share() } else { alone };
            local += width;
            (index, narrowing / high + LOCAL_CLAIM * alone / local)
        });
        claims.filter(|&(_, claim)| claim > 0.0).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    pub(super) fn trials(&self) -> u64 {
        trials(&self.open)
    }

    pub(super) fn estimate(&self) -> Estimate {
        let weight = |open: &Stratum| open.mass * open.rate * open.sample.weight as f64;
        let weight = self.open.iter().map(weight).fold(self.lost_weight, |sum, term| sum + term);
        let symbol_error_rate =
            (weight / self.column.grid.columns as f64 * self.column.symbol_share()).min(1.0);
        Estimate {
            failure_rate: self.total(|open| open.rate),
            interval: Interval { low: self.total(|open| open.low), high: self.high() },
            is_exact: self.open.is_empty(),
            symbol_error_rate,
            bit_error_rate: self.column.bit_share().map(|share| share * symbol_error_rate),
            samples: self.open.iter().map(|open| open.sample).filter(|sample| sample.trials > 0).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Generator, Stream};
    use crate::waterfall::columns::Grid;

    /// A code that can be enumerated has too few light weights for a joint bound, so a coin stands for the decoder.
    #[test]
    fn the_joint_bound_misses_less_often_than_its_risk() {
        let column =
            Column { grid: Grid { rows: 1, columns: 9, is_framed: false }, order: 2, wrong: 1.0, flip: None };
        let guarantee = Guarantee { safe_below: 1, limit: 3, radius: 4, ..Guarantee::NONE };
        let (weights, rate) = (Binomial::new(9, 0.1), 0.03);
        let truth: f64 = weights
            .iter()
            .skip(1)
            .map(|(weight, chance)| if weight > 3 { chance } else { chance * rate })
            .sum();
        let ever_misses = |seed| {
            let mut strata = Strata::new(column, &weights, guarantee, 0);
            let mut generator = Generator::new(seed, 0, Stream::Noise);
            (0..20).any(|_| {
                let index = strata.neediest().unwrap();
                let Sample { trials, failures, .. } = strata.open[index].sample;
                let failed = (trials..batch_end(trials)).filter(|_| generator.uniform() < rate).count();
                strata.open[index].record(batch_end(trials), failures + failed as u64);
                let Interval { low, high } = strata.estimate().interval;
                !(low..=high).contains(&truth)
            })
        };
        let missed = (0..2000).filter(|&seed| ever_misses(seed)).count();
        assert!((1..50).contains(&missed), "{missed} of 2000");
    }
}
