use decoders::{Code, Scratch, Strategy};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::words::*;

/// Words spliced from a few codewords are near several at once.
fn check_against_brute_force(code: &Code, shortened: &Code, strategy: Strategy) {
    let erasures: Vec<usize> = (shortened.length()..code.length()).collect();
    let radius = decoder(shortened, strategy).guaranteed_radius();
    let (list, codewords, mut rng) = (decoder(code, strategy), all_codewords(code), rng(3));
    let mut longest = 0;
    for parts in [2, 2, 3].repeat(20) {
        let sources: Vec<_> = codewords.sample(&mut rng, parts).collect();
        let choices: Vec<usize> = (0..code.length()).map(|_| rng.random_range(0..parts)).collect();
        let word: Vec<u32> =
            (0..sources[0].len()).map(|at| sources[choices[at % code.length()]][at]).collect();
        let decoded = list.decode_with_erasures(&word, &erasures);
        decoded.iter().for_each(|decoded| assert_consistent(code, &word, &erasures, decoded));
        let listed: Vec<_> =
            decoded.iter().flat_map(|decoded| decoded.list()).map(|found| found.codeword()).collect();
        for codeword in
            codewords.iter().filter(|codeword| differences(code, &word, codeword, &erasures).len() <= radius)
        {
            assert!(listed.contains(&&codeword[..]), "{list:?} {word:?}");
        }
        longest = longest.max(listed.len());
    }
    assert!(longest > 1, "{list:?}");
}

#[test]
fn lists_every_codeword_within_the_radius() {
    let interleaved = reed_solomon(8, 8, 2).interleaved(2).unwrap();
    for code in [hermitian(2, 2), hermitian(3, 4), punctured(3, 3, 20), cyclic(16, 15, 3), interleaved] {
        for strategy in [Strategy::list(1, 3), Strategy::list(2, 5), Strategy::list(4, 9)] {
            check_against_brute_force(&code, &code, strategy);
        }
    }
}

#[test]
fn erasures_cost_what_puncturing_does() {
    check_against_brute_force(&hermitian(3, 4), &punctured(3, 4, 22), Strategy::list(2, 5));
    check_against_brute_force(&reed_solomon(13, 13, 3), &reed_solomon(13, 11, 3), Strategy::list(3, 7));
}

#[test]
fn the_least_polynomial_reaches_past_the_guarantee() {
    let (code, strategy) = (hermitian(4, 15), Strategy::list(2, 4));
    assert_eq!(decoder(&code, strategy).radius(), 26);
    assert_eq!(failures(&code, strategy, 28, 0, 200), 0);
    assert!((170..200).contains(&failures(&code, strategy, 30, 0, 200)));
}

#[test]
fn a_codeword_is_listed_at_any_rate() {
    for code in [
        hermitian(3, 0),
        hermitian(3, 26),
        reed_solomon(7, 7, 7),
        reed_solomon(7, 7, 1),
        reed_solomon(2, 1, 1),
    ] {
        let trial = Trial::random(&code, 0, 0, &mut rng(4));
        assert!(trial.succeeds(&decoder(&code, Strategy::list(2, 3)), &mut Scratch::new()), "{code:?}");
    }
}
