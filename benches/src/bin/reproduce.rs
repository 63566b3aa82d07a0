//! Published failure rates, beside the ones that this workspace's decoders give.

use std::num::NonZero;
use std::thread;
use std::time::Instant;

use anyhow::Result;
use benches::report::{self, Table};
use clap::Parser;
use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Experiment, Run, Tally};
use indicatif::ProgressBar;

/// Prints Table 1 of "Improved Power Decoding of One-Point Hermitian Codes", and four Reed–Solomon rates from
/// "Power Decoding Reed–Solomon Codes up to the Johnson Radius", beside our own.
#[derive(Debug, Parser)]
#[command(name = "reproduce", bin_name = "cargo xtask reproduce")]
struct Arguments {
    /// Seed of the random words; the counts depend on nothing else
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Run this percentage of each sample
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    percent: u32,
    /// Threads [default: every core]
    #[arg(long)]
    threads: Option<NonZero<usize>>,
}

/// One code and decoder of Table 1.
struct Block {
    /// q and m.
    code: (u32, usize),
    /// s and ℓ.
    decoder: (usize, usize),
    trials: u64,
    /// The errors, and the published failure rates of power decoding and of Guruswami–Sudan.
    rows: &'static [(usize, f64, f64)],
}

#[rustfmt::skip]
const TABLE_1: [Block; 6] = [
    Block { code: (4, 15), decoder: (2, 4), trials: 10_000,
            rows: &[(28, 0.0, 0.0), (29, 0.0, 3.30e-3), (30, 9.93e-1, 9.39e-1)] },
    Block { code: (5, 55), decoder: (2, 3), trials: 10_000,
            rows: &[(34, 0.0, 0.0), (35, 0.0, 0.0), (36, 0.0, 4.00e-4)] },
    Block { code: (5, 20), decoder: (2, 5), trials: 1_000,
            rows: &[(67, 0.0, 0.0), (68, 0.0, 7.00e-3), (69, 9.91e-1, 9.60e-1)] },
    Block { code: (7, 70), decoder: (2, 3), trials: 1_000,
            rows: &[(160, 0.0, 0.0), (161, 0.0, 0.0), (162, 9.78e-1, 9.86e-1)] },
    Block { code: (7, 70), decoder: (2, 4), trials: 1_000,
            rows: &[(168, 0.0, 0.0), (169, 0.0, 0.0), (170, 9.79e-1, 2.2e-2), (171, 1.0, 1.0)] },
    Block { code: (7, 55), decoder: (2, 4), trials: 1_000,
            rows: &[(184, 0.0, 0.0), (185, 9.82e-1, 1.9e-2), (186, 1.0, 1.0)] },
];

/// A published failure rate of power decoding on a Reed–Solomon code.
struct ReedSolomonRow {
    /// The field's order, n and k.
    code: (u32, usize, usize),
    /// s and ℓ.
    decoder: (usize, usize),
    errors: usize,
    published: f64,
    /// Our sample size.
    trials: u64,
}

#[rustfmt::skip]
const REED_SOLOMON: [ReedSolomonRow; 4] = [
    ReedSolomonRow { code: (25, 24, 7), decoder: (2, 3), errors: 10, published: 2.27e-3, trials: 100_000 },
    ReedSolomonRow { code: (37, 32, 10), decoder: (2, 4), errors: 13, published: 2.78e-2, trials: 100_000 },
    ReedSolomonRow { code: (64, 64, 27), decoder: (2, 3), errors: 20, published: 3.10e-4, trials: 100_000 },
    ReedSolomonRow { code: (23, 21, 3), decoder: (6, 19), errors: 14, published: 1.97e-1, trials: 2_000 },
];

struct Simulator {
    arguments: Arguments,
    threads: usize,
    progress: ProgressBar,
}

impl Simulator {
    /// Runs every decoder on the same words.
    fn run(&self, code: &Code, decoders: &[Decoder], errors: usize, trials: u64) -> Result<Vec<Tally>> {
        self.progress.set_message(format!("({},{}) with {errors} errors", code.length(), code.dimension()));
        let experiment = Experiment::new(code, Channel::Exact { errors, erasures: 0 }, self.arguments.seed)?;
        let trials = (trials * u64::from(self.arguments.percent)).div_ceil(100);
        let tallies = Run::new(&experiment, decoders, trials).threads(self.threads).finish()?;
        self.progress.inc(1);
        Ok(tallies)
    }

    fn table_1(&self) -> Result<Table> {
        let mut table =
            Table::new(0, &["", "", "", "", "", "", "", "", "power", "power", "GS", "GS", "search"]);
        table.push("q m n k s l errors trials paper ours paper ours ours".split(' '));
        for &Block { code: (q, m), decoder: (s, ell), trials, rows } in &TABLE_1 {
            let code = Code::hermitian(q, m)?;
            let radius = Decoder::new(&code, Strategy::power(s, ell))?.radius();
            table.push([""]);
            for &(errors, power, list) in rows {
                let search = Strategy::power_with_search(s, ell, errors.saturating_sub(radius).max(1));
                let strategies = [Strategy::power(s, ell), Strategy::list(s, ell), search];
                let decoders = strategies.map(|strategy| Decoder::new(&code, strategy));
                let ours =
                    self.run(&code, &decoders.into_iter().collect::<Result<Vec<_>, _>>()?, errors, trials)?;

                let parameters =
                    [q as usize, m, code.length(), code.dimension(), s, ell].map(|n| n.to_string());
                let mark = if errors == radius { "*" } else { "" };
                let sample = [format!("{mark}{errors}"), ours[0].trials().to_string()];
                let rates =
                    [power, observed(&ours[0]), list, observed(&ours[1]), observed(&ours[2])].map(rate);
                table.push(parameters.into_iter().chain(sample).chain(rates));
            }
        }
        Ok(table)
    }

    fn reed_solomon(&self) -> Result<Table> {
        let heading = ["field", "n", "k", "s", "l", "errors", "trials", "paper", "ours", "95% interval"];
        let mut table = Table::new(0, &heading);
        for &ReedSolomonRow { code: (order, n, k), decoder: (s, ell), errors, published, trials } in
            &REED_SOLOMON
        {
            let code = Code::reed_solomon(order, n, k)?;
            let ours =
                self.run(&code, &[Decoder::new(&code, Strategy::power(s, ell))?], errors, trials)?.remove(0);
            let parameters =
                [order as usize, n, k, s, ell, errors, ours.trials() as usize].map(|n| n.to_string());
            let interval = format!("{} to {}", rate(ours.interval().low()), rate(ours.interval().high()));
            table.push(parameters.into_iter().chain([rate(published), rate(observed(&ours)), interval]));
        }
        Ok(table)
    }
}

fn observed(tally: &Tally) -> f64 {
    tally.failure_rate().unwrap_or(f64::NAN)
}

fn rate(rate: f64) -> String {
    if rate == 0.0 || rate == 1.0 { rate.to_string() } else { format!("{rate:.2e}") }
}

fn main() -> Result<()> {
    let (arguments, start) = (Arguments::parse(), Instant::now());
    let threads = arguments.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let rows = TABLE_1.iter().map(|block| block.rows.len()).sum::<usize>() + REED_SOLOMON.len();
    let simulator = Simulator { arguments, threads, progress: report::progress(rows) };
    let (hermitian, reed_solomon) = (simulator.table_1()?, simulator.reed_solomon()?);
    simulator.progress.finish_and_clear();

    println!("Failure rates on Hermitian codes: Puchinger, Bouw and Rosenkilde, Table 1\n\n{hermitian}");
    println!(
        "* is the radius of power decoding, and GS is Guruswami–Sudan. The search, which is not in the paper,"
    );
    println!(
        "follows a failed power decoding as far as the row's errors. All three decode the same words.\n"
    );
    println!("Failure rates of power decoding on Reed–Solomon codes: Rosenkilde\n\n{reed_solomon}");
    let elapsed = report::time(start.elapsed().as_secs_f64());
    println!("Seed {}; threads: {threads}; {elapsed} in all.", simulator.arguments.seed);
    Ok(())
}
