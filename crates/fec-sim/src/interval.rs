//! Clopper–Pearson intervals.
//!
//! For k failures in n trials the bounds are the 2.5% quantile of Beta(k, n−k+1) and the 97.5% quantile of
//! Beta(k+1, n−k). The usual route through ln Γ subtracts numbers of size n·ln n, which at 10^12 trials leaves two
//! digits. In the variable t = logit(x) − logit(a/(a+b)), Beta(a, b) has a density proportional to
//!
//! ```text
//! exp(a·t − (a+b)·ln(1 + (e^t − 1)·a/(a+b))),
//! ```
//!
//! a smooth bell of width √(1/a + 1/b) whose terms cancel only to the order of √min(a, b). It is integrated directly.

const TAIL: f64 = 0.025;
/// How many widths either side of the peak are integrated. The heaviest tail, at a = 1, falls as e^t.
const REACH: f64 = 32.0;
const PANELS: usize = 2048;

/// A two-sided 95% confidence interval for a failure rate.
///
/// That of a [`Tally`](crate::Tally) is exact, to about eight digits at any number of trials. With no failure it runs
/// from 0 to about 3.69 / trials. It is conservative for a run that stopped at a number of failures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Interval {
    pub(crate) fn new(failures: u64, trials: u64) -> Self {
        let (failed, passed) = (failures as f64, (trials - failures) as f64);
        Self {
            low: if failures == 0 { 0.0 } else { beta_quantile(failed, passed + 1.0, TAIL) },
            high: if failures == trials { 1.0 } else { beta_quantile(failed + 1.0, passed, 1.0 - TAIL) },
        }
    }

    /// The lower bound.
    pub fn low(self) -> f64 {
        self.low
    }

    /// The upper bound.
    pub fn high(self) -> f64 {
        self.high
    }
}

fn beta_quantile(a: f64, b: f64, level: f64) -> f64 {
    if a > b {
        return 1.0 - beta_quantile(b, a, 1.0 - level);
    }
    let density = |t: f64| (a * t - (a + b) * (t.exp_m1() * a / (a + b)).ln_1p()).exp();
    let simpson = |from: f64, span: f64| {
        span / 6.0 * (density(from) + 4.0 * density(from + span / 2.0) + density(from + span))
    };
    let reach = REACH * (1.0 / a + 1.0 / b).sqrt();
    let step = 2.0 * reach / PANELS as f64;
    let start = |panel: usize| step * panel as f64 - reach;
    let areas: Vec<f64> = (0..PANELS).map(|panel| simpson(start(panel), step)).collect();

    let mut wanted = level * areas.iter().sum::<f64>();
    let mut panel = 0;
    while areas[panel] < wanted {
        wanted -= areas[panel];
        panel += 1;
    }
    let from = start(panel);
    let newton = |span: f64, _| span + (wanted - simpson(from, span)) / density(from + span);
    let odds = a / b * (from + (0..5).fold(0.0, newton)).exp();
    odds / (1.0 + odds)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// P(at most `failures`), term by term.
    fn binomial_cdf(failures: u64, trials: u64, rate: f64) -> f64 {
        let mut term = (trials as f64 * (-rate).ln_1p()).exp();
        let mut sum = term;
        for k in 0..failures {
            term *= (trials - k) as f64 / (k + 1) as f64 * rate / (1.0 - rate);
            sum += term;
        }
        sum
    }

    #[test]
    fn each_bound_leaves_two_and_a_half_percent() {
        for trials in [1, 2, 10, 50, 10_000, 1_000_000_007, 1_000_000_000_000, u64::MAX] {
            for failures in [0, 1, 2, 9, 10, 49, 400].into_iter().filter(|&failures| failures <= trials) {
                let Interval { low, high } = Interval::new(failures, trials);
                let above = if failures == 0 { TAIL } else { 1.0 - binomial_cdf(failures - 1, trials, low) };
                let below = if failures == trials { TAIL } else { binomial_cdf(failures, trials, high) };
                assert!((above - TAIL).abs() < 1e-8, "{failures} of {trials}: {above}");
                assert!((below - TAIL).abs() < 1e-8, "{failures} of {trials}: {below}");
            }
        }
    }

    #[test]
    fn huge_counts_approach_the_normal_interval() {
        for (failures, trials) in [(500_000_000_000, 1_000_000_000_000), (u64::MAX / 4 * 3, u64::MAX)] {
            let rate = failures as f64 / trials as f64;
            let margin = 1.959_963_984_540_054 * (rate * (1.0 - rate) / trials as f64).sqrt();
            let Interval { low, high } = Interval::new(failures, trials);
            assert!(((rate - low) / margin - 1.0).abs() < 1e-5, "{low}");
            assert!(((high - rate) / margin - 1.0).abs() < 1e-5, "{high}");
        }
    }

    #[test]
    fn no_trials_say_nothing() {
        assert_eq!(Interval::new(0, 0), Interval { low: 0.0, high: 1.0 });
    }
}
