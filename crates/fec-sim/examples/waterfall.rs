//! Holds a Hermitian code against a Reed–Solomon code of the same rate and field, over BPSK.

use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Experiment, Run};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for (name, code) in
        [("Hermitian (64,32)", Code::hermitian(4, 37)?), ("RS (16,8)", Code::reed_solomon(16, 16, 8)?)]
    {
        let decoders = [Decoder::new(&code, Strategy::unique())?];
        for ebn0_db in [4.0, 5.0, 6.0, 7.0] {
            let experiment = Experiment::new(&code, Channel::Bpsk { ebn0_db }, 1)?;
            let tallies =
                Run::new(&experiment, &decoders, 100_000).until_failures(100).threads(2).finish()?;
            let interval = tallies[0].interval();
            println!(
                "{name} at {ebn0_db} dB: fails {:.1e} to {:.1e} of words",
                interval.low(),
                interval.high()
            );
        }
    }
    Ok(())
}
