//! A run's counts are those of a plain loop, however the run is divided or interrupted.

use std::ops::ControlFlow;
use std::time::Duration;

use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Experiment, Run, Shard, SimError, Tally};

/// A channel on which both decoders succeed, give up and miscorrect.
fn setting() -> (Experiment, [Decoder; 2]) {
    let code = Code::reed_solomon(8, 7, 2).unwrap();
    let decoders =
        [Strategy::unique(), Strategy::power(1, 2)].map(|strategy| Decoder::new(&code, strategy).unwrap());
    (Experiment::new(&code, Channel::Symmetric { probability: 0.45 }, 1).unwrap(), decoders)
}

fn untimed(tallies: Vec<Tally>) -> Vec<Tally> {
    tallies.into_iter().map(|tally| tally.with_time(Duration::ZERO)).collect()
}

fn counts(run: Run) -> Vec<Tally> {
    untimed(run.finish().unwrap())
}

fn plain_loop(experiment: &Experiment, decoder: &Decoder, trials: u64) -> Tally {
    let (mut failed, mut miscorrections, mut symbol_errors) = (Vec::new(), 0, 0);
    for index in 0..trials {
        let trial = experiment.trial(index);
        let decoded = decoder.decode(trial.received()).ok();
        let output = decoded.as_ref().map_or(trial.received(), |decoded| decoded.codeword());
        if decoded.as_ref().is_none_or(|decoded| decoded.message() != trial.message()) {
            failed.push(index);
            miscorrections += u64::from(decoded.is_some());
            symbol_errors += output.iter().zip(trial.codeword()).filter(|(a, b)| a != b).count() as u64;
        }
    }
    let tally = Tally::new(trials, failed.len() as u64, miscorrections).unwrap();
    tally.with_symbol_errors(symbol_errors).with_failed_trials(failed)
}

#[test]
fn threads_and_shards_give_the_counts_of_a_plain_loop() {
    let (experiment, decoders) = setting();
    let run = Run::new(&experiment, &decoders, 3001).keep_failed(usize::MAX);
    let expected = decoders.each_ref().map(|decoder| plain_loop(&experiment, decoder, 3001));
    assert_eq!(counts(run.clone()), expected);
    assert_eq!(counts(run.clone().threads(5)), expected);

    let mut merged = [Tally::default(), Tally::default()];
    for index in 0..7 {
        let part = counts(run.clone().shard(Shard::new(index, 7).unwrap()).threads(2));
        merged = [0, 1].map(|decoder| merged[decoder].merge(&part[decoder]).unwrap());
    }
    assert_eq!(merged, expected);
}

/// A bounded-distance decoder's outcome is fixed by the word, so these counts must never change.
#[test]
fn a_seed_gives_the_counts_it_always_gave() {
    let (experiment, decoders) = setting();
    let tally = &counts(Run::new(&experiment, &decoders[..1], 5000))[0];
    assert_eq!((tally.failures(), tally.miscorrections(), tally.symbol_errors()), (3442, 23, 13292));
}

#[test]
fn each_decoder_stops_at_its_own_last_failure() {
    let (experiment, decoders) = setting();
    let tallies =
        counts(Run::new(&experiment, &decoders, u64::MAX).until_failures(300).keep_failed(300).threads(3));
    for (tally, decoder) in tallies.iter().zip(&decoders) {
        assert_eq!(*tally, plain_loop(&experiment, decoder, tally.trials()));
        assert_eq!(tally.failed_trials()[299] + 1, tally.trials());
    }
    assert!(tallies[0].trials() < tallies[1].trials());
}

#[test]
fn an_interrupted_run_resumes_to_the_same_counts() {
    let (experiment, decoders) = setting();
    let mut shown = Vec::new();
    let interrupt = |tallies: &[Tally]| {
        shown = tallies.to_vec();
        ControlFlow::Break(())
    };
    let returned = Run::new(&experiment, &decoders, u64::MAX).threads(3).finish_with(interrupt).unwrap();
    let run = Run::new(&experiment, &decoders, returned[0].trials() + 100).threads(2);
    let expected = counts(run.clone());
    let uneven = vec![returned[0].clone(), Tally::default()];
    for start in [shown, returned, uneven, expected.clone()] {
        assert_eq!(counts(run.clone().resume(start)), expected);
    }
}

#[test]
fn the_time_rule_ends_an_endless_run() {
    let (experiment, decoders) = setting();
    let run = Run::new(&experiment, &decoders, u64::MAX).keep_failed(usize::MAX).threads(2);
    let tally = &counts(run.until_time(Duration::from_millis(20)))[1];
    assert_eq!(*tally, plain_loop(&experiment, &decoders[1], tally.trials()));
}

#[test]
fn a_listed_message_is_no_failure_even_if_another_is_nearer() {
    let code = Code::reed_solomon(8, 8, 2).unwrap();
    let decoders = [Decoder::new(&code, Strategy::list(2, 4)).unwrap()];
    let experiment = Experiment::new(&code, Channel::Exact { errors: 4, erasures: 0 }, 1).unwrap();
    let another_first = |index| {
        let trial = experiment.trial(index);
        decoders[0].decode(trial.received()).unwrap().message() != trial.message()
    };
    assert!((0..300).any(another_first));
    assert_eq!(counts(Run::new(&experiment, &decoders, 300))[0].failures(), 0);
}

#[test]
fn every_erased_symbol_of_a_lost_word_is_a_symbol_error() {
    let (experiment, decoders) = setting();
    let experiment =
        Experiment::new(experiment.code(), Channel::Exact { errors: 0, erasures: 6 }, 1).unwrap();
    assert_eq!(counts(Run::new(&experiment, &decoders[..1], 100))[0].symbol_errors(), 600);
}

#[test]
fn inconsistent_runs_and_counts_are_refused() {
    let (experiment, decoders) = setting();
    let other = [Decoder::new(&Code::hermitian(2, 4).unwrap(), Strategy::unique()).unwrap()];
    assert!(matches!(Run::new(&experiment, &other, 1).finish(), Err(SimError::OtherCode { index: 0, .. })));
    assert!(matches!(
        Run::new(&experiment, &decoders, 1).resume(Vec::new()).finish(),
        Err(SimError::Resume { .. })
    ));
    assert!(matches!(Shard::new(4, 4), Err(SimError::Shard { .. })));
    assert!(matches!(Tally::new(5, 6, 0), Err(SimError::Counts { .. })));
    let full = Tally::new(u64::MAX, 0, 0).unwrap();
    assert!(matches!(full.merge(&full), Err(SimError::Overflow)));
}

#[test]
fn the_counts_of_other_trials_are_not_resumed() {
    let (experiment, decoders) = setting();
    let [even, odd] = [0, 1].map(|index| Shard::new(index, 2).unwrap());
    let earlier = Run::new(&experiment, &decoders, 20).shard(even).keep_failed(0).finish().unwrap();
    let resume = |experiment: &Experiment, shard, tallies: &[Tally]| {
        Run::new(experiment, &decoders, 40).shard(shard).resume(tallies.to_vec()).finish()
    };
    assert!(resume(&experiment, even, &earlier).is_ok());

    let restored = Tally::new(10, 1, 0).unwrap().with_failed_trials(vec![4]);
    for (shard, tallies) in [(odd, &earlier), (Shard::WHOLE, &earlier), (odd, &vec![restored; 2])] {
        assert!(matches!(resume(&experiment, shard, tallies), Err(SimError::OtherShard { index: 0, .. })));
    }
    let other = |channel, seed| Experiment::new(experiment.code(), channel, seed).unwrap();
    for (experiment, tallies) in [
        (other(experiment.channel(), 2), earlier.clone()),
        (other(Channel::Symmetric { probability: 0.4 }, 1), earlier.clone()),
        (experiment.clone(), earlier.into_iter().rev().collect()),
    ] {
        assert!(matches!(resume(&experiment, even, &tallies), Err(SimError::OtherTrials { index: 0, .. })));
    }
}

#[test]
fn bit_errors_are_those_of_the_systematic_message() {
    let curve = Code::hermitian(2, 4).unwrap();
    let positions = curve.as_hermitian().unwrap().information_set();
    let code = curve.interleaved(2).unwrap().systematic();
    let decoders = [Decoder::new(&code, Strategy::unique()).unwrap()];
    let experiment = Experiment::new(&code, Channel::Symmetric { probability: 0.3 }, 1).unwrap();
    let wrong_bits = |index| -> u64 {
        let trial = experiment.trial(index);
        let as_received =
            trial.received().chunks(8).flat_map(|row| positions.iter().map(|&i| row[i])).collect();
        let message =
            decoders[0].decode(trial.received()).map_or(as_received, |found| found.message().to_vec());
        message.iter().zip(trial.message()).map(|(a, b)| u64::from((a ^ b).count_ones())).sum()
    };
    let run = Run::new(&experiment, &decoders, 500).threads(2);
    let tally = &counts(run.clone())[0];
    assert!(tally.miscorrections() > 0);
    assert_eq!(tally.bit_errors(), Some((0..500).map(wrong_bits).sum()));

    let uncounted = Tally::new(10, 3, 0).unwrap();
    assert_eq!(tally.merge(&uncounted).unwrap().bit_errors(), None);
    assert_eq!(counts(run.resume(vec![uncounted]))[0].bit_errors(), None);
}
