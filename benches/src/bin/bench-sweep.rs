//! Every size, rate and kind of damage, to show where the time sticks out.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use benches::figure::{Curve, Panel, Quantity};
use benches::report::{self, Files, Table};
use benches::{timing, workloads};
use clap::Parser;
use decoders::{Code, Decoder, GrsCode, Strategy};

const RATES: [f64; 3] = [0.2, 0.5, 0.8];
const DURATION: Duration = Duration::from_millis(100);

/// A time sticks out if a longer code takes this many times less.
const CLIFF: f64 = 2.0;

/// Times one word on one thread for every q and for Reed-Solomon codes, at three rates and with each kind of damage.
/// Marks each time that is twice that of a longer code, and writes sweep.csv and sweep.svg.
#[derive(Debug, Parser)]
#[command(name = "bench-sweep", bin_name = "cargo xtask bench-sweep")]
struct Arguments {
    /// The greatest length. 262144 takes in every q
    #[arg(long, default_value = "32768", value_parser = clap::value_parser!(u32).range(64..))]
    longest: u32,
    /// Folder for the two files [default: target/sweep]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

/// Errors and erasures, given the weight d − 1 that unique decoding allows.
type Damage = fn(usize) -> (usize, usize);

const DAMAGES: [(&str, Damage); 6] = [
    ("one error", |_| (1, 0)),
    ("d/16 errors", |weight| (weight.div_ceil(16), 0)),
    ("d/2 errors", |weight| (weight / 2, 0)),
    ("d/4 + d/2 erased", |weight| (weight / 4, weight / 2)),
    ("d erased", |weight| (0, weight)),
    ("one too many", |weight| (weight / 2 + 1, 0)),
];
const POWER: &str = "power (1,2)";

fn hermitian(longest: u32, rate: f64) -> Result<Vec<Code>> {
    let qs = (4..=64_u32).filter(|&q| gf2m::prime_power(q).is_some() && q.pow(3) <= longest);
    qs.map(|q| Ok(Code::hermitian(q, (rate * f64::from(q.pow(3))) as usize)?)).collect()
}

/// On whole fields, binary and prime in turn.
fn reed_solomon(longest: u32, rate: f64) -> Result<Vec<Code>> {
    let orders = [64, 127, 256, 509, 1024, 2039, 4096, 8191, 16384, 32749, 65536].into_iter();
    let code =
        |order: u32| GrsCode::evaluation(order, order as usize, (rate * f64::from(order)) as usize).build();
    orders.filter(|&order| order <= longest).map(|order| Ok(code(order)?.into())).collect()
}

/// The seconds for each of [`DAMAGES`] with `unique`, and then for a pass just within its radius if that is larger.
fn measure(code: &Code) -> Result<Vec<f64>> {
    let (unique, weight) = (Decoder::new(code, Strategy::unique())?, code.minimum_distance() - 1);
    let mut times = Vec::new();
    for (errors, erasures) in DAMAGES.map(|(_, damage)| damage(weight)) {
        let work =
            workloads::attempt(code, unique.clone(), (errors, erasures), 2 * errors + erasures <= weight)?;
        times.push(timing::median_seconds(DURATION, work));
    }
    let power = Decoder::new(code, Strategy::power(1, 2))?;
    if let errors = power.radius()
        && errors > unique.radius() + 1
    {
        times.push(timing::median_seconds(DURATION, workloads::decode(code, power, errors - 1)?));
    }
    Ok(times)
}

fn sticks_out(points: &[(f64, f64)], index: usize) -> bool {
    points[index..].iter().any(|&(_, seconds)| CLIFF * seconds <= points[index].1)
}

fn table(codes: &[Code], curves: &[Curve]) -> Table {
    let labels = curves.iter().map(|curve| curve.label.as_str());
    let mut table = Table::new(0, &Vec::from_iter(["n", "field"].into_iter().chain(labels)));
    for code in codes {
        let cell = |Curve { points, .. }: &Curve| match points
            .iter()
            .position(|&(n, _)| n == code.length() as f64)
        {
            Some(index) => format!(
                "{}{}",
                if sticks_out(points, index) { "* " } else { "" },
                report::time(points[index].1)
            ),
            None => "-".to_owned(),
        };
        table.push(
            [code.length().to_string(), code.field_order().to_string()]
                .into_iter()
                .chain(curves.iter().map(cell)),
        );
    }
    table
}

fn main() -> Result<()> {
    let Arguments { longest, out } = Arguments::parse();
    let (files, mut panels) = (Files::new(out, "sweep")?, Vec::new());
    let mut csv = String::from("family,rate,n,field,damage,seconds\n");
    println!("Back end: {}\n", gf2m::Backend::active()?);
    for rate in RATES {
        for (family, codes) in
            [("Hermitian", hermitian(longest, rate)?), ("Reed-Solomon", reed_solomon(longest, rate)?)]
        {
            let labels = DAMAGES.iter().map(|&(label, _)| label).chain([POWER]);
            let mut curves = Vec::from_iter(labels.map(|label| Curve {
                label: label.to_owned(),
                points: Vec::new(),
                fit: None,
            }));
            let progress = report::progress(codes.len());
            for code in progress.wrap_iter(codes.iter()) {
                let (n, order) = (code.length(), code.field_order());
                for (curve, seconds) in curves.iter_mut().zip(measure(code)?) {
                    curve.points.push((n as f64, seconds));
                    csv += &format!("{family},{rate},{n},{order},\"{}\",{seconds:.4e}\n", curve.label);
                }
            }
            progress.finish_and_clear();
            let title =
                format!("{family}, {} = {rate}·n", if codes[0].as_hermitian().is_some() { "m" } else { "k" });
            println!("{title}\n{}", table(&codes, &curves));
            panels.push(Panel { title, variable: "n", quantity: Quantity::Seconds, curves });
        }
    }
    println!("A star marks a time that is {CLIFF} times that of a longer code, or more.");
    files.write(&csv, &panels)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_time_sticks_out_against_longer_codes_only() {
        let points = [(1.0, 1.0), (2.0, 9.0), (3.0, 5.0), (4.0, 4.0), (5.0, 99.0)];
        assert_eq!(
            [0, 1, 2, 3, 4].map(|index| super::sticks_out(&points, index)),
            [false, true, false, false, false]
        );
    }
}
