//! Each channel does the damage that it states, with the right distribution.

use decoders::Code;
use fec_sim::{Channel, Experiment, SimError, Trial};

fn trials(code: &Code, channel: Channel, count: u64) -> Vec<Trial> {
    let experiment = Experiment::new(code, channel, 7).unwrap();
    (0..count).map(|index| experiment.trial(index)).collect()
}

/// The positions that changed in some row and are not erased.
fn errors(trial: &Trial, length: usize) -> Vec<usize> {
    let differs = |i: usize| trial.received()[i] != trial.codeword()[i];
    let changed = |&position: &usize| (position..trial.received().len()).step_by(length).any(differs);
    (0..length).filter(changed).filter(|position| !trial.erasures().contains(position)).collect()
}

/// Fails if `count` is five standard deviations from its mean.
fn assert_binomial(count: usize, draws: usize, probability: f64) {
    let mean = draws as f64 * probability;
    assert!(
        (count as f64 - mean).abs() < 5.0 * (mean * (1.0 - probability)).sqrt(),
        "{count} against {mean}"
    );
}

#[test]
fn exact_damage_is_exact_and_uniform() {
    let code = Code::reed_solomon(9, 8, 3).unwrap();
    let (mut wrong, mut lost, mut symbols) = ([0; 8], [0; 8], [0; 9]);
    for trial in trials(&code, Channel::Exact { errors: 3, erasures: 2 }, 8000) {
        assert_eq!(code.encode(trial.message()).unwrap(), trial.codeword());
        assert_eq!((errors(&trial, 8).len(), trial.erasures().len()), (3, 2));
        assert!(trial.erasures().is_sorted() && trial.erasures().iter().all(|&i| trial.received()[i] == 0));
        errors(&trial, 8).iter().for_each(|&position| wrong[position] += 1);
        trial.erasures().iter().for_each(|&position| lost[position] += 1);
        symbols[trial.message()[2] as usize] += 1;
    }
    wrong.iter().for_each(|&count| assert_binomial(count, 8000, 3.0 / 8.0));
    lost.iter().for_each(|&count| assert_binomial(count, 8000, 2.0 / 8.0));
    symbols.iter().for_each(|&count| assert_binomial(count, 8000, 1.0 / 9.0));
}

#[test]
fn an_interleaved_error_is_a_uniform_non_zero_column() {
    let code = Code::reed_solomon(3, 3, 1).unwrap().interleaved(2).unwrap();
    let experiment = Experiment::new(&code, Channel::Exact { errors: 3, erasures: 0 }, 7).unwrap();
    let mut columns = [0; 9];
    for index in 0..8000 {
        let mut word = [0; 6];
        experiment.damage(&mut word, &mut Vec::new(), index).unwrap();
        columns[(3 * word[1] + word[4]) as usize] += 1;
    }
    assert_eq!(columns[0], 0);
    columns[1..].iter().for_each(|&count| assert_binomial(count, 8000, 1.0 / 8.0));
}

#[test]
fn the_symmetric_channel_has_its_probability() {
    let code = Code::hermitian(3, 10).unwrap();
    let count = |probability| -> usize {
        trials(&code, Channel::Symmetric { probability }, 1000)
            .iter()
            .map(|trial| errors(trial, 27).len())
            .sum()
    };
    assert_binomial(count(0.2), 27_000, 0.2);
    assert_eq!((count(0.0), count(1.0)), (0, 27_000));
}

#[test]
fn the_erasure_channel_loses_positions_independently_and_changes_no_other() {
    let (code, channel) =
        (Code::hermitian(3, 10).unwrap().interleaved(2).unwrap(), Channel::Erasure { probability: 0.2 });
    let (mut lost, mut both) = ([0; 27], 0);
    for trial in trials(&code, channel, 4000) {
        assert_eq!(errors(&trial, 27), []);
        assert!(trial.erasures().iter().all(|&i| trial.received()[i] == 0 && trial.received()[27 + i] == 0));
        trial.erasures().iter().for_each(|&position| lost[position] += 1);
        both += usize::from(trial.erasures().starts_with(&[0, 1]));
    }
    lost.iter().for_each(|&count| assert_binomial(count, 4000, 0.2));
    assert_binomial(both, 4000, 0.04);
    assert!(channel.erases() && !Channel::Exact { errors: 1, erasures: 0 }.erases());
}

#[test]
fn bursts_take_every_placement_equally_often() {
    let code = Code::reed_solomon(8, 8, 3).unwrap();
    let mut placements = std::collections::BTreeMap::new();
    for trial in trials(&code, Channel::Burst { bursts: 2, length: 3 }, 6000) {
        let positions = errors(&trial, 8);
        assert!(positions.len() == 6 && positions.chunks(3).all(|run| run[2] == run[0] + 2), "{positions:?}");
        *placements.entry(positions).or_insert(0) += 1;
    }
    assert_eq!(placements.len(), 6);
    placements.values().for_each(|&count| assert_binomial(count, 6000, 1.0 / 6.0));
}

#[test]
fn bpsk_flips_bits_independently() {
    // At rate 1/2 and 0 dB a bit flips with probability Q(1).
    let (code, flip) = (Code::reed_solomon(8, 8, 4).unwrap(), 0.158_655_f64);
    let mut patterns = [0; 8];
    for trial in trials(&code, Channel::Bpsk { ebn0_db: 0.0 }, 10_000) {
        trial.received().iter().zip(trial.codeword()).for_each(|(a, b)| patterns[(a ^ b) as usize] += 1);
    }
    for (pattern, &count) in patterns.iter().enumerate() {
        let flipped = pattern.count_ones() as i32;
        assert_binomial(count, 80_000, flip.powi(flipped) * (1.0 - flip).powi(3 - flipped));
    }
}

#[test]
fn impossible_channels_and_words_are_refused() {
    let code = Code::hermitian(3, 10).unwrap();
    let refusal = |channel| Experiment::new(&code, channel, 0).unwrap_err();
    assert!(matches!(
        refusal(Channel::Exact { errors: 20, erasures: 8 }),
        SimError::TooMuchDamage { damaged: 28, .. }
    ));
    assert!(matches!(
        refusal(Channel::Burst { bursts: usize::MAX, length: 2 }),
        SimError::TooMuchDamage { .. }
    ));
    assert!(matches!(refusal(Channel::Symmetric { probability: f64::NAN }), SimError::Probability { .. }));
    assert!(matches!(refusal(Channel::Erasure { probability: 1.5 }), SimError::Probability { .. }));
    assert!(matches!(refusal(Channel::Bpsk { ebn0_db: 3.0 }), SimError::NotBinary { order: 9, .. }));

    let experiment = Experiment::new(&code, Channel::Exact { errors: 1, erasures: 0 }, 0).unwrap();
    let damage = |word: &mut [u32]| experiment.damage(word, &mut Vec::new(), 0).unwrap_err();
    assert!(matches!(damage(&mut [0; 26]), SimError::WrongLength { found: 26, expected: 27, .. }));
    assert!(matches!(damage(&mut [9; 27]), SimError::Symbol { symbol: 9, .. }));
}

/// Users' published seeds depend on these words. They must never change.
#[test]
fn a_seed_gives_the_words_it_always_gave() {
    let code = Code::reed_solomon(16, 8, 3).unwrap();
    let received = |channel| Experiment::new(&code, channel, 1).unwrap().trial(1 << 40).received().to_vec();
    assert_eq!(received(Channel::Exact { errors: 2, erasures: 1 }), [7, 2, 3, 3, 0, 4, 6, 5]);
    assert_eq!(received(Channel::Symmetric { probability: 0.3 }), [2, 2, 3, 8, 8, 4, 5, 12]);
    assert_eq!(received(Channel::Burst { bursts: 2, length: 2 }), [2, 2, 3, 9, 5, 4, 10, 9]);
    assert_eq!(received(Channel::Bpsk { ebn0_db: 1.5 }), [2, 2, 11, 6, 4, 12, 0, 5]);
    assert_eq!(received(Channel::Erasure { probability: 0.3 }), [2, 2, 3, 0, 4, 0, 0, 5]);
}
