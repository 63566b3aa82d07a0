//! Prints the field multiplications of one warm power pass. `bench-scaling` runs it, since counting needs its own build.

use anyhow::Result;
use benches::workloads;
use clap::Parser;
use pade_approx::Algorithm;

#[derive(Debug, Parser)]
struct Arguments {
    q: u32,
    m: usize,
    s: usize,
    ell: usize,
    /// In place of divide and conquer
    #[arg(long)]
    iterative: bool,
}

fn main() -> Result<()> {
    let Arguments { q, m, s, ell, iterative } = Arguments::parse();
    let algorithm = if iterative { Algorithm::Iterative } else { Algorithm::DivideAndConquer };
    let (mut decode, before) = (workloads::power_pass((q, m), (s, ell), algorithm)?, gf2m::multiplications());
    decode();
    println!("{}", gf2m::multiplications() - before);
    Ok(())
}
