//! How the time of a decode grows with n, s and ℓ, for each of the solver's two algorithms.

mod figure;
mod fit;
mod sweep;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use benches::report::{self, Table};
use clap::Parser;

use fit::Crossover;
use sweep::{ALGORITHMS, Case, Timings};

/// Times power decoding of Hermitian codes against n, s and l on one thread, with the iterative and the
/// divide-and-conquer solver. Prints the times, fitted exponents and crossovers, and writes scaling.csv and
/// scaling.svg. The default run goes to q = 32 and takes a few minutes.
#[derive(Debug, Parser)]
#[command(name = "bench-scaling", bin_name = "cargo xtask bench-scaling")]
struct Arguments {
    /// Go to q = 64 (n = 262,144), and allow ten minutes for one word
    #[arg(long)]
    full: bool,
    /// Stop at the cases that take a tenth of a second
    #[arg(long, conflicts_with = "full")]
    quick: bool,
    /// Folder for the two files [default: target/scaling]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let (largest_q, seconds_a_word) = match arguments {
        Arguments { full: true, .. } => (64, 600.0),
        Arguments { quick: true, .. } => (23, 0.1),
        _ => (32, 10.0),
    };
    let folder =
        arguments.out.map_or_else(|| report::target_directory().map(|path| path.join("scaling")), Ok)?;
    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;

    let sweeps = sweep::sweeps(largest_q);
    let progress = report::progress(sweeps.iter().map(|sweep| ALGORITHMS.len() * sweep.cases.len()).sum());
    println!("Back end: {}\n", gf2m::Backend::active()?);
    let mut all = Vec::new();
    for sweep in sweeps {
        let timings = sweep.run(seconds_a_word, &progress)?;
        progress
            .suspend(|| println!("{}\n{}{}\n", timings.sweep.title, table(&timings), crossover(&timings)));
        all.push(timings);
    }
    progress.finish_and_clear();

    let (csv_path, svg_path) = (folder.join("scaling.csv"), folder.join("scaling.svg"));
    fs::write(&csv_path, csv(&all)).with_context(|| format!("cannot write {}", csv_path.display()))?;
    figure::draw(&svg_path, &all).with_context(|| format!("cannot write {}", svg_path.display()))?;
    println!(
        "Exponents are fitted to the largest cases with symbols of one width, which changes above q = 16."
    );
    println!("A dash is a case that was predicted to take more than {seconds_a_word} s a word.");
    println!("Wrote {} and {}", csv_path.display(), svg_path.display());
    Ok(())
}

fn table(timings: &Timings) -> Table {
    let Timings { sweep, curves } = timings;
    let mut table = Table::new(0, &[sweep.variable, ALGORITHMS[0].1, ALGORITHMS[1].1]);
    let mut push = |label: &str, cell: &dyn Fn(usize) -> Option<String>| {
        let cells = (0..ALGORITHMS.len()).map(|algorithm| cell(algorithm).unwrap_or_else(|| "-".to_owned()));
        table.push([label.to_owned()].into_iter().chain(cells));
    };
    for (index, (value, _)) in sweep.cases.iter().enumerate() {
        push(&value.to_string(), &|algorithm| Some(report::time(curves[algorithm].get(index)?.1)));
    }
    push("fitted over", &|algorithm| {
        timings.power_law(algorithm).map(|law| format!("{} to {}", law.from, law.to))
    });
    push("exponent", &|algorithm| timings.power_law(algorithm).map(|law| format!("{:.2}", law.exponent)));
    push("predicted", &|algorithm| Some(format!("{:.2}", sweep.predicted[algorithm])));
    table
}

fn crossover(timings: &Timings) -> String {
    let variable = timings.sweep.variable;
    match timings.crossover() {
        Crossover::Nowhere => "No crossover: the iterative solver is faster wherever both ran.".to_owned(),
        Crossover::Everywhere => "No crossover: divide and conquer is faster wherever both ran.".to_owned(),
        Crossover::From(value) => {
            format!("Crossover: divide and conquer is faster from {variable} ≈ {value:.0}.")
        }
        Crossover::UpTo(value) => {
            format!("Crossover: divide and conquer is faster up to {variable} ≈ {value:.0}.")
        }
    }
}

fn csv(all: &[Timings]) -> String {
    let mut text = String::from("swept,q,m,n,s,l,algorithm,seconds\n");
    for Timings { sweep, curves } in all {
        let swept = sweep.variable.replace('ℓ', "l");
        for ((_, algorithm), curve) in ALGORITHMS.iter().zip(curves) {
            for (&(_, case), (_, seconds)) in sweep.cases.iter().zip(curve) {
                let (Case { q, m, s, ell }, n) = (case, case.length());
                text += &format!("{swept},{q},{m},{n},{s},{ell},{algorithm},{seconds:.4e}\n");
            }
        }
    }
    text
}
