//! The channels with soft outputs.

use fec_sim::decoders::{Code, Decoder, Soft};
use fec_sim::{Channel, Experiment, Run, SimError, Waterfall};

fn decoders(code: &Code, specs: &[&str]) -> Vec<Decoder> {
    specs.iter().map(|spec| Decoder::new(code, spec.parse().unwrap()).unwrap()).collect()
}

/// The share of wrong hard decisions, and the share that the soft values predict.
fn error_rates(code: &Code, channel: Channel, kind: Soft) -> (f64, f64) {
    let (experiment, mut wrong, mut predicted, mut count) =
        (Experiment::new(code, channel, 1).unwrap(), 0.0, 0.0, 0.0);
    for index in 0..1500 {
        let sent = experiment.trial(index).codeword().to_vec();
        let values = experiment.transmit(&sent, kind, index).unwrap();
        for (values, &symbol) in values.chunks(values.len() / sent.len()).zip(&sent) {
            let mut add = |is_wrong: bool, odds_against: f64| {
                (wrong, count) = (wrong + f64::from(is_wrong), count + 1.0);
                predicted += odds_against / (1.0 + odds_against);
            };
            if kind == Soft::Bits {
                for (bit, &ratio) in values.iter().rev().enumerate() {
                    add((ratio < 0.0) != (symbol >> bit & 1 == 1), f64::from(-ratio.abs()).exp());
                }
            } else {
                let best = values.iter().copied().fold(f32::MIN, f32::max);
                add(
                    values[symbol as usize] < best,
                    values.iter().map(|&value| f64::from(value - best).exp()).sum::<f64>() - 1.0,
                );
            }
        }
    }
    (wrong / count, predicted / count)
}

#[test]
fn soft_values_are_true_likelihoods_with_the_error_rates_of_theory() {
    let code = Code::reed_solomon(16, 16, 8).unwrap();
    // At Eb/N0 = 0 dB a bit fails with Q(1). One of M tones fails with Σ (−1)^(j+1)·C(M − 1, j)/(j + 1)·e^(−j/(j+1)·Es/N0).
    let choose = |j: i32| (0..j).map(|i| f64::from(15 - i) / f64::from(i + 1)).product::<f64>();
    let term = |j: i32| {
        -(-1_f64).powi(j) * choose(j) / f64::from(j + 1) * (-2.0 * f64::from(j) / f64::from(j + 1)).exp()
    };
    let (bpsk, fsk) = (Channel::SoftBpsk { ebn0_db: 0.0 }, Channel::Fsk { ebn0_db: 0.0 });
    for (channel, kind, theory) in [
        (bpsk, Soft::Bits, Some(0.158_655)),
        (bpsk, Soft::Symbols, Some(1.0 - 0.841_345_f64.powi(4))),
        (fsk, Soft::Symbols, Some((1..16).map(term).sum())),
        (fsk, Soft::Bits, None),
    ] {
        let (seen, predicted) = error_rates(&code, channel, kind);
        assert!((seen / predicted - 1.0).abs() < 0.025, "{channel:?} {kind:?}: {seen} against {predicted}");
        assert!(
            theory.is_none_or(|theory| (seen / theory - 1.0).abs() < 0.025),
            "{channel:?}: {seen} against {theory:?}"
        );
    }
}

#[test]
fn hard_and_soft_decoders_see_the_same_noise_on_any_number_of_threads() {
    let code = Code::reed_solomon(16, 15, 11).unwrap();
    let decoders = decoders(&code, &["unique", "chase:positions=0", "osd:order=3"]);
    for channel in [Channel::SoftBpsk { ebn0_db: 2.5 }, Channel::Fsk { ebn0_db: 4.0 }] {
        let experiment = Experiment::new(&code, channel, 3).unwrap();
        let counts = |threads| {
            let tallies = Run::new(&experiment, &decoders, 600).threads(threads).finish().unwrap();
            Vec::from_iter(
                tallies
                    .iter()
                    .map(|tally| (tally.failures(), tally.likelier(), tally.failed_trials().to_vec())),
            )
        };
        let [hard, same, soft] = counts(1).try_into().unwrap();
        assert_eq!(hard, same);
        assert!(soft.0 < hard.0 && soft.1 > hard.1, "{soft:?} against {hard:?}");
        // On bits this decoder is nearly maximum likelihood.
        assert!(channel.soft() != Some(Soft::Bits) || 2 * soft.1 > soft.0, "{soft:?}");
        assert_eq!(counts(3), [hard, same, soft]);
    }
}

#[test]
fn what_has_no_soft_values_is_refused() {
    let (code, odd) = (Code::hermitian(4, 15).unwrap(), Code::hermitian(3, 9).unwrap());
    let (soft, hard) = (decoders(&code, &["soft"]), Channel::Bpsk { ebn0_db: 3.0 });
    let experiment = Experiment::new(&code, hard, 0).unwrap();
    assert!(matches!(Run::new(&experiment, &soft, 1).finish(), Err(SimError::HardChannel { .. })));
    assert!(matches!(Waterfall::new(&code, &soft[0], 0).estimate(hard), Err(SimError::HardChannel { .. })));
    assert!(matches!(
        Experiment::new(&odd, Channel::SoftBpsk { ebn0_db: 3.0 }, 0),
        Err(SimError::NotBinary { .. })
    ));
    assert!(matches!(
        Experiment::new(&odd, Channel::Fsk { ebn0_db: f64::NAN }, 0),
        Err(SimError::SignalToNoise { .. })
    ));
    let wide = Code::reed_solomon(65_536, 60_000, 50_000).unwrap();
    assert!(matches!(Experiment::new(&wide, Channel::Fsk { ebn0_db: 3.0 }, 0), Err(SimError::SoftValues(_))));
}
