//! How the time and the multiplications of a decode grow with n, s and ℓ, for each of the solver's two algorithms.

mod fit;
mod sweep;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use benches::figure::{Curve, Panel, Quantity};
use benches::report::{self, Files, Table};
use clap::Parser;

use fit::Crossover;
use sweep::{ALGORITHMS, Case, Measured};

const QUANTITIES: [Quantity; 2] = [Quantity::Seconds, Quantity::Multiplications];

/// Times power decoding of Hermitian codes against n, s and l on one thread, and counts its field multiplications,
/// with the iterative and the divide-and-conquer solver. Prints both with fitted exponents and crossovers, and writes
/// scaling.csv and scaling.svg. The default run stops at the cases that take 20 s, and lasts some minutes.
#[derive(Debug, Parser)]
#[command(name = "bench-scaling", bin_name = "cargo xtask bench-scaling")]
struct Arguments {
    /// Allow ten minutes for one word, so that both solvers reach q = 64 (n = 262,144)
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
    let seconds_a_word = match arguments {
        Arguments { full: true, .. } => 600.0,
        Arguments { quick: true, .. } => 0.1,
        _ => 20.0,
    };
    let files = Files::new(arguments.out, "scaling")?;
    ensure!(sweep::counter("build").status()?.success(), "the program that counts did not build");

    let sweeps = sweep::sweeps();
    let progress = report::progress(sweeps.iter().map(|sweep| ALGORITHMS.len() * sweep.cases.len()).sum());
    println!("Back end: {}\n", gf2m::Backend::active()?);
    let mut all = Vec::new();
    for sweep in sweeps {
        let measured = sweep.run(seconds_a_word, &progress)?;
        progress
            .suspend(|| println!("{}\n{}{}\n", measured.sweep.title, table(&measured), crossover(&measured)));
        all.push(measured);
    }
    progress.finish_and_clear();

    println!("Each exponent has its standard error, and needs three points.");
    println!(
        "Symbols take two bytes above q = 16. That raises an exponent of the time, and none of the counts."
    );
    println!("A dash is a case that was predicted to take more than {seconds_a_word} s a word.");
    let panels = all.iter().flat_map(|measured| QUANTITIES.map(|quantity| panel(measured, quantity)));
    files.write(&csv(&all), &Vec::from_iter(panels))
}

fn table(measured: &Measured) -> Table {
    let (sweep, [iterative, halving]) = (&measured.sweep, ALGORITHMS.map(|(_, name)| name));
    let mut table = Table::new(0, &["", "time", "", "multiplications", ""]);
    table.push([sweep.variable, iterative, halving, iterative, halving]);
    let mut push = |label: &str, cell: &dyn Fn(Quantity, usize) -> Option<String>| {
        let cells =
            QUANTITIES.into_iter().flat_map(|quantity| [0, 1].map(|algorithm| cell(quantity, algorithm)));
        table.push(
            [label.to_owned()].into_iter().chain(cells.map(|cell| cell.unwrap_or_else(|| "-".to_owned()))),
        );
    };
    for (index, (value, _)) in sweep.cases.iter().enumerate() {
        push(&value.to_string(), &|quantity, algorithm| {
            let &(_, y) = measured.curve(quantity, algorithm).get(index)?;
            Some(if quantity == Quantity::Seconds { report::time(y) } else { format!("{y:.2e}") })
        });
    }
    let law = |quantity, algorithm| measured.power_law(quantity, algorithm);
    push("fitted over", &|quantity, algorithm| {
        law(quantity, algorithm).map(|law| format!("{} to {}", law.from, law.to))
    });
    push("exponent", &|quantity, algorithm| law(quantity, algorithm).map(|law| law.to_string()));
    push("predicted", &|_, algorithm| Some(format!("{:.2}", sweep.predicted[algorithm])));
    table
}

fn panel(measured: &Measured, quantity: Quantity) -> Panel {
    let sweep = &measured.sweep;
    let curve = |algorithm: usize| {
        let (law, name) = (measured.power_law(quantity, algorithm), ALGORITHMS[algorithm].1);
        let predicted = sweep.predicted[algorithm];
        Curve {
            label: law.map_or(name.to_owned(), |law| format!("{name}: {law}, predicted {predicted:.2}")),
            points: measured.curve(quantity, algorithm).to_vec(),
            fit: law.map(|law| [law.from, law.to].map(|x| (x, law.at(x)))),
        }
    };
    Panel {
        title: sweep.title.to_owned(),
        variable: sweep.variable,
        quantity,
        curves: [0, 1].map(curve).into(),
    }
}

fn crossover(measured: &Measured) -> String {
    let variable = measured.sweep.variable;
    match measured.crossover() {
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

fn csv(all: &[Measured]) -> String {
    let mut text = String::from("swept,q,m,n,s,l,algorithm,seconds,multiplications\n");
    for Measured { sweep, times, counts } in all {
        let swept = sweep.variable.replace('ℓ', "l");
        for (((_, algorithm), times), counts) in ALGORITHMS.iter().zip(times).zip(counts) {
            for ((&(_, case), (_, seconds)), (_, count)) in sweep.cases.iter().zip(times).zip(counts) {
                let (Case { q, m, s, ell }, n) = (case, case.length());
                text += &format!("{swept},{q},{m},{n},{s},{ell},{algorithm},{seconds:.4e},{count}\n");
            }
        }
    }
    text
}
