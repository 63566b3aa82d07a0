//! What is swept, and the timing of one sweep.
//!
//! The solver has q(ℓ+1) rows and n·s(s+1)/2 conditions, with n = q³. The iterative algorithm costs rows times
//! conditions squared: n^(7/3)·s⁴·ℓ. Divide and conquer costs rows squared times conditions: n^(5/3)·s²·ℓ².

use std::time::Duration;

use anyhow::Result;
use benches::{timing, workloads};
use decoders::{Code, Decoder, Options, Strategy};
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

    /// The bytes of a symbol. Wider ones cost more each, which is no part of an exponent.
    pub(crate) fn symbol_bytes(self) -> usize {
        if self.q <= 16 { 1 } else { 2 }
    }

    /// The time of a whole decode, with one error less than the radius.
    fn seconds(self, algorithm: Algorithm, duration: Duration) -> Result<f64> {
        let code = Code::hermitian(self.q, self.m)?;
        let options = Options::new().with_algorithm(algorithm).with_memory_limit(16 << 30);
        let decoder = Decoder::with_options(&code, Strategy::power(self.s, self.ell), options)?;
        let errors = decoder.radius() - 1;
        Ok(timing::median_seconds(duration, workloads::decode(&code, decoder, errors)?))
    }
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
    /// Exponents are fitted to the largest values, down to this fraction of the greatest.
    pub(crate) fitted_fraction: f64,
}

/// The four sweeps, up to this q.
pub(crate) fn sweeps(largest_q: u32) -> [Sweep; 4] {
    let lengths = |title, qs: &[u32]| {
        let case = |&q: &u32| Case { q, m: (q as usize).pow(3) / 5, s: 1, ell: 2 };
        let cases =
            qs.iter().filter(|&&q| q <= largest_q).map(case).map(|case| (case.length(), case)).collect();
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

/// A sweep with its times.
#[derive(Debug)]
pub(crate) struct Timings {
    pub(crate) sweep: Sweep,
    /// For each of [`ALGORITHMS`], (value, seconds) for as many of the first cases as were run.
    pub(crate) curves: [Vec<(f64, f64)>; 2],
}

impl Sweep {
    /// Each algorithm stops before the first case that is predicted to take more than `limit` seconds a word.
    pub(crate) fn run(self, limit: f64, progress: &ProgressBar) -> Result<Timings> {
        let duration = Duration::from_secs_f64(limit.min(0.5));
        let mut curves = [Vec::<(f64, f64)>::new(), Vec::new()];
        // The algorithms alternate, so that a drift in the machine's speed reaches both.
        for &(value, case) in &self.cases {
            for (((algorithm, name), exponent), curve) in
                ALGORITHMS.into_iter().zip(self.predicted).zip(&mut curves)
            {
                progress.set_message(format!("{} = {value}, {name}", self.variable));
                let value = value as f64;
                if curve
                    .last()
                    .is_none_or(|&(last, seconds)| seconds * (value / last).powf(exponent) <= limit)
                {
                    curve.push((value, case.seconds(algorithm, duration)?));
                }
                progress.inc(1);
            }
        }
        Ok(Timings { sweep: self, curves })
    }
}
