//! A decoder and a channel of the user's own get all that ours get.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use decoders::{Code, Decoder, Scratch, Strategy};
use fec_sim::{Channel, Contender, Experiment, Generator, Run, Shard, SimError, Tally};

fn code() -> Code {
    Code::reed_solomon(8, 8, 2).unwrap()
}

/// Lists its erasures out of order and twice, and leaves their symbols as they are.
fn fading(word: &mut [u32], erasures: &mut Vec<usize>, random: &mut Generator) {
    for (position, symbol) in word.iter_mut().enumerate().rev() {
        match random.uniform() {
            ..0.1 => erasures.extend([position; 2]),
            0.5.. => *symbol = random.below(8),
            _ => {}
        }
    }
}

fn counts(run: Run) -> Vec<Tally> {
    run.finish().unwrap().into_iter().map(|tally| tally.with_time(Duration::ZERO)).collect()
}

#[test]
fn a_closure_is_counted_like_the_decoder_that_it_calls() {
    let decoders = [Decoder::new(&code(), Strategy::list(1, 2)).unwrap()];
    let inner = decoders[0].clone();
    let own = Contender::with_scratch(Scratch::new, move |scratch, trial| {
        let found = inner.decode_reusing(trial.received(), trial.erasures(), scratch);
        Vec::from_iter(found.iter().flat_map(|found| found.list()).map(|listed| listed.codeword().to_vec()))
    });
    let experiment = Experiment::with_channel(&code(), fading, 5);
    let run = |trials| Run::new(&experiment, &decoders, trials).with_decoder(own.clone()).keep_failed(1000);

    let whole = counts(run(1000));
    assert_eq!((&whole[0], whole[0].bit_errors()), (&whole[1], whole[1].bit_errors()));
    assert!(0 < whole[1].miscorrections() && whole[1].miscorrections() < whole[1].failures());
    assert_eq!(counts(run(1000).threads(3).resume(counts(run(300)))), whole);
    let [even, odd] = [0, 1].map(|index| counts(run(1000).shard(Shard::new(index, 2).unwrap())));
    assert_eq!(even[1].merge(&odd[1]).unwrap(), whole[1]);
    assert_eq!(counts(run(1000).until_failures(9))[1].trials(), whole[1].failed_trials()[8] + 1);
}

#[test]
fn a_channels_erasures_are_sorted_and_blanked() {
    let experiment = Experiment::with_channel(&code(), fading, 5);
    let trials = Vec::from_iter((0..1000).map(|index| experiment.trial(index)));
    for trial in &trials {
        assert!(trial.erasures().is_sorted_by(|a, b| a < b));
        assert!(trial.erasures().iter().all(|&position| trial.received()[position] == 0));
    }
    assert!((700..900).contains(&trials.iter().map(|trial| trial.erasures().len()).sum::<usize>()));
    assert!(matches!(Experiment::new(&code(), experiment.channel(), 5), Err(SimError::NoClosure)));
}

#[test]
fn a_malformed_word_ends_even_an_endless_run() {
    let refusal = |experiment: &Experiment, answer: &'static [u32]| {
        let run = Run::new(experiment, &[], u64::MAX).with_decoder(Contender::new(|_| Some(answer.to_vec())));
        run.threads(2).finish().unwrap_err().to_string()
    };
    let experiment = Experiment::with_channel(&code(), fading, 0);
    assert!(refusal(&experiment, &[0; 2]).contains("no codeword: the word has 2 symbols, not 8"));
    assert!(refusal(&experiment, &[8; 8]).contains("no codeword: the symbol 8 is outside"));
    let loud = Experiment::with_channel(&code(), |word, _, _| word[0] = 9, 0);
    assert!(refusal(&loud, &[0; 8]).contains("channel's output is malformed: the symbol 9"));
    let long = Experiment::with_channel(&code(), |_, erasures, _| erasures.push(8), 0);
    assert!(refusal(&long, &[0; 8]).contains("position 8 is erased, but a word has only 8"));
    assert!(matches!(long.damage(&mut [0; 8], &mut Vec::new(), 0), Err(SimError::ChannelOutput(_))));
}

#[test]
fn one_threads_panic_stops_the_others_and_reaches_the_caller() {
    let experiment =
        Experiment::new(&Code::hermitian(4, 15).unwrap(), Channel::Symmetric { probability: 0.1 }, 0);
    let experiment = experiment.unwrap();
    let fatal = experiment.trial(5);
    let fragile = Contender::new(move |trial| if *trial == fatal { panic!("my bug") } else { None });
    let run = Run::new(&experiment, &[], u64::MAX).with_decoder(fragile).threads(2);
    let panic = catch_unwind(AssertUnwindSafe(|| run.finish())).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"my bug"));
}
