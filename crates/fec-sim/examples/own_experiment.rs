//! Holds a new decoder against `unique` on the same words, over a channel that the crate does not have.

use decoders::{Code, Decoder, Strategy};
use fec_sim::{Contender, Experiment, Generator, Run};

/// The Gilbert–Elliott channel: spells of pure noise, eight symbols long on average.
fn fading(word: &mut [u32], _erasures: &mut Vec<usize>, random: &mut Generator) {
    let mut is_noisy = false;
    for symbol in word {
        is_noisy ^= random.uniform() < if is_noisy { 0.125 } else { 0.005 };
        if is_noisy {
            *symbol = random.below(16);
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = Code::hermitian(4, 37)?;
    let unique = Decoder::new(&code, Strategy::unique())?;

    // Where `unique` fails, guess the burst and erase it: an erasure costs half as much as an error.
    let inner = unique.clone();
    let burst_hunter = Contender::new(move |trial| {
        let bursts = (0..=44).step_by(4).map(|start| Vec::from_iter(start..start + 20));
        let mut guesses = [Vec::new()].into_iter().chain(bursts);
        let found = guesses.find_map(|erased| inner.decode_with_erasures(trial.received(), &erased).ok());
        found.map(|found| found.codeword().to_vec())
    });

    let experiment = Experiment::with_channel(&code, fading, 1);
    let tallies = Run::new(&experiment, &[unique], 20_000).with_decoder(burst_hunter).threads(2).finish()?;
    for (name, tally) in ["unique", "burst hunter"].into_iter().zip(tallies) {
        let interval = tally.interval();
        println!("{name} fails {:.3} to {:.3} of words", interval.low(), interval.high());
    }
    Ok(())
}
