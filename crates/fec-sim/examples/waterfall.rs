//! Holds a Hermitian code against a Reed–Solomon code of the same rate and field, over BPSK.

use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Waterfall};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for (name, code) in
        [("Hermitian (64,32)", Code::hermitian(4, 37)?), ("RS (16,8)", Code::reed_solomon(16, 16, 8)?)]
    {
        let mut curve = Waterfall::new(&code, &Decoder::new(&code, Strategy::unique())?, 1);
        for ebn0_db in [4.0, 6.0, 8.0, 10.0] {
            let rate = curve.estimate(Channel::Bpsk { ebn0_db })?.failure_rate();
            println!("{name} at {ebn0_db} dB: fails {rate:.1e} of words");
        }
    }
    Ok(())
}
