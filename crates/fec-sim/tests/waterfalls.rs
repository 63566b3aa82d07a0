//! Rates by error weight, against closed forms and against decoding every word of a small code.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Contender, Estimate, Experiment, Run, Sample, SimError, Waterfall};

/// The chance that a bit flips on the channel of [`bpsk`]: Q(1).
const FLIP: f64 = 0.158_655_253_931_457;

fn bpsk(code: &Code) -> Channel {
    Channel::Bpsk { ebn0_db: 10.0 * (code.length() as f64 / code.dimension() as f64 / 2.0).log10() }
}

fn symmetric(probability: f64) -> Channel {
    Channel::Symmetric { probability }
}

fn waterfall(code: &Code, strategy: Strategy, seed: u64) -> Waterfall {
    Waterfall::new(code, &Decoder::new(code, strategy).unwrap(), seed)
}

/// The chance of more than `radius` errors.
fn tail(length: usize, radius: usize, chance: f64) -> f64 {
    let log_ways = |errors| (0..errors).map(|i| ((length - i) as f64 / (i + 1) as f64).ln()).sum::<f64>();
    let log_one = |errors| errors as f64 * chance.ln() + (length - errors) as f64 * (-chance).ln_1p();
    (radius + 1..=length).map(|errors| (log_ways(errors) + log_one(errors)).exp()).sum()
}

#[track_caller]
fn assert_exact(estimate: &Estimate, rate: f64) {
    let found = [estimate.interval().low(), estimate.failure_rate(), estimate.interval().high()];
    assert!(found.iter().all(|found| (found - rate).abs() <= 1e-9 * rate), "{found:?} for {rate}");
    assert!(estimate.is_exact() && estimate.trials() == 0);
}

fn covers(estimate: &Estimate, rate: f64) -> bool {
    (estimate.interval().low()..=estimate.interval().high()).contains(&rate)
}

/// The failure rate on each channel, from decoding every possible word.
fn enumerated<const N: usize>(decoder: &Decoder, channels: [Channel; N]) -> [f64; N] {
    let code = decoder.code();
    let (order, symbols, positions) = (code.field_order(), code.length() * code.depth(), code.positions());
    let likelihood = |channel, sent: &[u32], word: &[u32]| -> f64 {
        let Channel::Symmetric { probability } = channel else {
            let flips = sent.iter().zip(word).map(|(a, b)| (a ^ b).count_ones() as i32).sum();
            return FLIP.powi(flips) * (1.0 - FLIP).powi(symbols as i32 * order.ilog2() as i32 - flips);
        };
        let wrong = probability / f64::from(order.pow((symbols / positions) as u32) - 1);
        let is_right = |position| (position..symbols).step_by(positions).all(|i| sent[i] == word[i]);
        (0..positions).map(|position| if is_right(position) { 1.0 - probability } else { wrong }).product()
    };
    let mut decoded = [0.0; N];
    for number in 0..order.pow(symbols as u32) {
        let word = Vec::from_iter((0..symbols as u32).map(|place| number / order.pow(place) % order));
        for listed in decoder.decode(&word).iter().flat_map(|found| found.list()) {
            for (sum, channel) in decoded.iter_mut().zip(channels) {
                *sum += likelihood(channel, listed.codeword(), &word);
            }
        }
    }
    decoded.map(|sum| 1.0 - sum / f64::from(order.pow((code.dimension() * code.depth()) as u32)))
}

#[test]
fn a_bounded_distance_decoder_has_the_binomial_tail() {
    let code = Code::hermitian(4, 15).unwrap();
    for (strategy, radius) in [(Strategy::unique(), 24), (Strategy::auto_for(20), 20)] {
        let mut curve = waterfall(&code, strategy, 0);
        for chance in [0.9, 0.3, 0.02, 1e-9] {
            assert_exact(&curve.estimate(symmetric(chance)).unwrap(), tail(64, radius, chance));
        }
        assert_exact(&curve.estimate(symmetric(0.0)).unwrap(), 0.0);
        assert_exact(&curve.estimate(symmetric(1.0)).unwrap(), 1.0);
        assert_exact(&curve.estimate(bpsk(&code)).unwrap(), tail(64, radius, 1.0 - (1.0 - FLIP).powi(4)));
    }
}

#[test]
fn rows_that_are_decoded_one_by_one_are_exact() {
    let any_of_5 = |row: f64| -(5.0 * (-row).ln_1p()).exp_m1();
    let rows = Code::reed_solomon(16, 16, 2).unwrap().interleaved(5).unwrap();
    let wrong = 1.0 - (1.0 - FLIP).powi(4);
    assert_exact(
        &waterfall(&rows, Strategy::unique(), 0).estimate(bpsk(&rows)).unwrap(),
        any_of_5(tail(16, 7, wrong)),
    );
    let mut frames =
        waterfall(&Code::reed_solomon(256, 255, 223).unwrap().framed(5).unwrap(), Strategy::unique(), 0);
    for chance in [0.06, 0.003, 1e-7] {
        assert_exact(&frames.estimate(symmetric(chance)).unwrap(), any_of_5(tail(255, 16, chance)));
    }

    let small = Code::reed_solomon(4, 4, 1).unwrap();
    for (code, strategy) in [
        (small.interleaved(2).unwrap(), Strategy::unique()),
        (small.interleaved(2).unwrap(), Strategy::auto_for(1)),
        (small.framed(2).unwrap(), Strategy::auto_for(1)),
        (small.framed(2).unwrap(), Strategy::auto_for(0)),
        (Code::reed_solomon(4, 3, 1).unwrap().interleaved(3).unwrap(), Strategy::unique()),
    ] {
        let (decoder, channels) =
            (Decoder::new(&code, strategy).unwrap(), [symmetric(0.2), symmetric(1.0), bpsk(&code)]);
        for (channel, rate) in channels.into_iter().zip(enumerated(&decoder, channels)) {
            assert_exact(&Waterfall::new(&code, &decoder, 0).estimate(channel).unwrap(), rate);
        }
    }
}

#[test]
fn the_interval_covers_the_enumerated_rate() {
    let (curve, line) = (Code::hermitian(2, 2).unwrap(), Code::reed_solomon(4, 4, 1).unwrap());
    for (code, strategy) in [
        (curve.clone(), Strategy::power(1, 2)),
        (curve, Strategy::list(1, 2)),
        (line.interleaved(2).unwrap(), Strategy::auto()),
        (line.interleaved(2).unwrap(), Strategy::power(1, 1)),
        (line.framed(2).unwrap(), Strategy::auto()),
        (line.framed(2).unwrap(), Strategy::auto_for(2)),
        (line.framed(2).unwrap(), Strategy::list(1, 2)),
    ] {
        let (decoder, channels) = (Decoder::new(&code, strategy).unwrap(), [symmetric(0.02), bpsk(&code)]);
        for (channel, rate) in channels.into_iter().zip(enumerated(&decoder, channels)) {
            let estimate = |seed, precision, trials| {
                let curve = Waterfall::new(&code, &decoder, seed).until_precision(precision);
                curve.until_trials(trials).estimate(channel).unwrap()
            };
            let covered = (0..40).filter(|&seed| covers(&estimate(seed, 0.5, 10 + 5 * seed), rate)).count();
            assert!(covered >= 38, "{strategy} on {channel:?}: {covered} of 40");
            let fine = estimate(0, 0.1, u64::MAX);
            assert!(covers(&fine, rate) && !fine.is_exact(), "{strategy} on {channel:?}: {rate}, {fine:?}");
            assert!(fine.interval().high() - fine.interval().low() <= 0.2 * fine.failure_rate());
        }
    }
}

#[test]
fn weights_near_the_radius_get_trials_even_if_lighter_ones_keep_the_interval_wide() {
    let code = Code::reed_solomon(32, 31, 4).unwrap();
    let decoder = Decoder::new(&code, Strategy::power(1, 2)).unwrap();
    let estimate = Waterfall::new(&code, &decoder, 0).until_trials(5000).estimate(symmetric(1e-4)).unwrap();
    let (interval, beyond) = (estimate.interval(), tail(31, decoder.radius(), 1e-4));
    assert!(interval.low() > 0.5 * beyond && interval.high() > 1e3 * estimate.failure_rate(), "{estimate:?}");
    assert_eq!(estimate.trials(), 5000);
}

#[test]
fn symbol_and_bit_rates_are_those_of_a_simulation() {
    let code = Code::reed_solomon(16, 16, 2).unwrap().interleaved(2).unwrap();
    let decoders = [Decoder::new(&code, Strategy::unique()).unwrap()];
    for channel in [symmetric(0.45), bpsk(&code)] {
        let estimate = Waterfall::new(&code, &decoders[0], 0).estimate(channel).unwrap();
        let experiment = Experiment::new(&code, channel, 0).unwrap();
        let tally = Run::new(&experiment, &decoders, 10_000).finish().unwrap().remove(0);
        let symbols = tally.symbol_errors() as f64 / 32e4 / estimate.symbol_error_rate();
        let bits = tally.bit_errors().unwrap() as f64 / 16e4 / estimate.bit_error_rate().unwrap();
        assert!((symbols - 1.0).abs() < 0.08 && (bits - 1.0).abs() < 0.08, "{symbols}, {bits}");
    }
}

#[test]
fn threads_pauses_and_other_points_change_no_estimate() {
    let code = Code::reed_solomon(16, 15, 2).unwrap();
    let fresh = || waterfall(&code, Strategy::power(1, 2), 4).until_precision(0.0);
    let go_on = |_: &Estimate| ControlFlow::Continue(());
    for channel in [symmetric(0.3), bpsk(&code)] {
        let stopped =
            fresh().until_trials(u64::MAX).estimate_with(channel, &[], |_| ControlFlow::Break(())).unwrap();
        let timed =
            fresh().until_trials(u64::MAX).until_time(Duration::from_millis(5)).estimate(channel).unwrap();
        let trials = stopped.trials().max(timed.trials()) + 2000;
        let expected = fresh().until_trials(trials).estimate(channel).unwrap();

        let mut used = fresh().until_trials(trials).threads(3);
        for other in [Channel::Bpsk { ebn0_db: 3.0 }, symmetric(0.35), channel] {
            assert_eq!(used.estimate(other).unwrap() == expected, other == channel);
        }
        for earlier in
            [stopped, timed, fresh().until_trials(777).estimate(channel).unwrap(), expected.clone()]
        {
            assert_eq!(
                fresh().until_trials(trials).estimate_with(channel, earlier.samples(), go_on).unwrap(),
                expected
            );
        }
    }
}

#[test]
fn a_decoder_of_ones_own_is_spared_promised_and_repeated_trials() {
    let code = Code::reed_solomon(16, 15, 9).unwrap();
    let (decoder, calls) = (Decoder::new(&code, Strategy::unique()).unwrap(), Arc::new(AtomicU64::new(0)));
    let counter = Arc::clone(&calls);
    let own = Contender::new(move |trial| {
        counter.fetch_add(1, Relaxed);
        decoder.decode(trial.received()).ok().map(|found| found.codeword().to_vec())
    });
    let promised = own.clone().corrects_up_to(3).fails_beyond(3);
    assert_exact(&Waterfall::new(&code, promised, 0).estimate(symmetric(1e-3)).unwrap(), tail(15, 3, 1e-3));

    let mut curve = Waterfall::new(&code, own, 0);
    let estimates = [0.1, 0.11, 0.12].map(|chance| curve.estimate(symmetric(chance)).unwrap());
    assert!(covers(&estimates[0], tail(15, 3, 0.1)));
    assert_eq!(estimates[0].samples()[0].weight(), 0);
    assert!(calls.load(Relaxed) < estimates.iter().map(Estimate::trials).sum::<u64>() / 2);
}

#[test]
fn other_channels_codes_and_samples_are_refused() {
    let code = Code::reed_solomon(9, 8, 2).unwrap();
    let mut curve = waterfall(&code, Strategy::power(1, 2), 0).until_trials(20);
    assert!(matches!(
        curve.estimate(Channel::Erasure { probability: 0.1 }),
        Err(SimError::NoWaterfall { .. })
    ));
    assert!(matches!(curve.estimate(symmetric(f64::NAN)), Err(SimError::Probability { .. })));
    assert!(matches!(curve.estimate(bpsk(&code)), Err(SimError::NotBinary { .. })));
    assert!(matches!(Sample::new(3, 5, 6), Err(SimError::Counts { .. })));

    let earlier = curve.estimate(symmetric(0.1)).unwrap();
    let resumed = curve.estimate_with(symmetric(0.2), earlier.samples(), |_| ControlFlow::Continue(()));
    assert!(matches!(resumed, Err(SimError::OtherTrials { .. })));
    let other = Decoder::new(&Code::hermitian(2, 4).unwrap(), Strategy::unique()).unwrap();
    assert!(matches!(
        Waterfall::new(&code, &other, 0).estimate(symmetric(0.1)),
        Err(SimError::OtherCode { .. })
    ));
}

/// Stored samples are resumed with these words. They must never change.
#[test]
fn a_seed_gives_the_samples_it_always_gave() {
    let code = Code::reed_solomon(16, 8, 3).unwrap().interleaved(3).unwrap();
    let lottery = Contender::new(|trial| {
        (trial.received().iter().sum::<u32>() % 2 == 0).then(|| trial.codeword().to_vec())
    });
    let curve = Waterfall::new(&code, lottery.corrects_up_to(3).fails_beyond(4), 1);
    let mut curve = curve.until_precision(0.0).until_trials(10_000);
    let failures =
        [symmetric(0.1), bpsk(&code)].map(|channel| curve.estimate(channel).unwrap().samples()[0].failures());
    assert_eq!(failures, [4912, 5011]);
}
