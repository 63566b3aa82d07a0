//! What is swept, and the measuring of one sweep.
//!
//! The solver has q(ℓ+1) rows and n·s(s+1)/2 conditions, with n = q³. The iterative algorithm costs rows times
//! conditions squared: n^(7/3)·s⁴·ℓ. Divide and conquer costs rows squared times conditions: n^(5/3)·s²·ℓ².

use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use benches::figure::Quantity;
use benches::{timing, workloads};
use indicatif::ProgressBar;
use pade_approx::Algorithm;

pub(crate) const ALGORITHMS: [(Algorithm, &str); 2] =
    [(Algorithm::Iterative, "iterative"), (Algorithm::DivideAndConquer, "divide and conquer")];

/// One code and one power decoder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    pub(crate) q: u32,
    pub(crate) m: usize,
    pub(crate) s: usize,
    pub(crate) ell: usize,
}

impl Case {
    pub(crate) fn length(self) -> usize {
        (self.q as usize).pow(3)
    }

    fn seconds(self, algorithm: Algorithm, duration: Duration) -> Result<f64> {
        let decode = workloads::power_pass((self.q, self.m), (self.s, self.ell), algorithm)?;
        Ok(timing::median_seconds(duration, decode))
    }

    fn multiplications(self, algorithm: Algorithm) -> Result<f64> {
        let mut command = counter("run");
        command
            .args(["--quiet", "--"])
            .args([self.q as usize, self.m, self.s, self.ell].map(|n| n.to_string()));
        let done = command.args((algorithm == Algorithm::Iterative).then_some("--iterative")).output()?;
        ensure!(done.status.success(), "counting failed on {self:?}");
        String::from_utf8(done.stdout)?.trim().parse().context("the counter printed no number")
    }
}

/// Cargo on the program that counts. It has a build of its own, so that the timed one pays nothing.
pub(crate) fn counter(verb: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([
        verb,
        "--release",
        "--features",
        "count-multiplications",
        "--bin",
        "count-multiplications",
    ]);
    command.current_dir(env!("CARGO_MANIFEST_DIR")).stderr(Stdio::inherit());
    command
}

/// Cases that differ in one variable.
#[derive(Debug)]
pub(crate) struct Sweep {
    pub(crate) title: &'static str,
    pub(crate) variable: &'static str,
    /// The variable's value, rising, with its case.
    pub(crate) cases: Vec<(usize, Case)>,
    /// The exponent for each of [`ALGORITHMS`].
    pub(crate) predicted: [f64; 2],
    /// Times are fitted to the largest values, down to this fraction of the greatest.
    pub(crate) fitted_fraction: f64,
}

pub(crate) fn sweeps() -> [Sweep; 4] {
    let lengths = |title, qs: &[u32]| {
        let case = |&q: &u32| Case { q, m: (q as usize).pow(3) / 5, s: 1, ell: 2 };
        let cases = qs.iter().map(case).map(|case| (case.length(), case)).collect();
        Sweep { title, variable: "n", cases, predicted: [7.0 / 3.0, 5.0 / 3.0], fitted_fraction: 1.0 / 8.0 }
    };
    [
        lengths("Length, characteristic 2: m = n/5, s = 1, ℓ = 2", &[4, 8, 16, 32, 64]),
        lengths("Length, odd characteristic: m = n/5, s = 1, ℓ = 2", &[5, 7, 11, 13, 17, 23, 31, 43, 61]),
        Sweep {
            title: "Multiplicity: q = 8, m = 56, ℓ = 12",
            variable: "s",
            cases: [1, 2, 3, 4, 6, 8].map(|s| (s, Case { q: 8, m: 56, s, ell: 12 })).into(),
            predicted: [4.0, 2.0],
            fitted_fraction: 0.3,
        },
        Sweep {
            title: "Powers: q = 16, m = 240, s = 2",
            variable: "ℓ",
            cases: [3, 4, 6, 8, 12, 16].map(|ell| (ell, Case { q: 16, m: 240, s: 2, ell })).into(),
            predicted: [1.0, 2.0],
            fitted_fraction: 0.3,
        },
    ]
}

/// A sweep with its times and counts.
#[derive(Debug)]
pub(crate) struct Measured {
    pub(crate) sweep: Sweep,
    /// For each of [`ALGORITHMS`], (value, seconds) for as many of the first cases as were run.
    pub(crate) times: [Vec<(f64, f64)>; 2],
    /// The same with multiplications.
    pub(crate) counts: [Vec<(f64, f64)>; 2],
}

impl Measured {
    pub(crate) fn curve(&self, quantity: Quantity, algorithm: usize) -> &[(f64, f64)] {
        if quantity == Quantity::Seconds { &self.times[algorithm] } else { &self.counts[algorithm] }
    }
}

impl Sweep {
    /// Each algorithm stops before the first case that is predicted to take more than `limit` seconds a word.
    pub(crate) fn run(self, limit: f64, progress: &ProgressBar) -> Result<Measured> {
        let duration = Duration::from_secs_f64(limit.min(0.5));
        let [mut times, mut counts]: [[Vec<(f64, f64)>; 2]; 2] = Default::default();
        // The algorithms alternate, so that a drift in the machine's speed reaches both.
        for &(value, case) in &self.cases {
            for (index, (algorithm, name)) in ALGORITHMS.into_iter().enumerate() {
                progress.set_message(format!("{} = {value}, {name}", self.variable));
                let (value, exponent) = (value as f64, self.predicted[index]);
                if times[index]
                    .last()
                    .is_none_or(|&(last, seconds)| seconds * (value / last).powf(exponent) <= limit)
                {
                    times[index].push((value, case.seconds(algorithm, duration)?));
                    counts[index].push((value, case.multiplications(algorithm)?));
                }
                progress.inc(1);
            }
        }
        Ok(Measured { sweep: self, times, counts })
    }
}
