use decoders::{Algorithm, Decoder, Options, Scratch, Strategy};

use crate::words::*;

#[test]
fn reaches_the_radius_and_no_further() {
    for (code, s, l, radius, trials) in [
        (hermitian(4, 15), 2, 4, 29, 200),
        (hermitian(4, 13), 2, 3, 29, 100),
        (hermitian(5, 55), 2, 3, 36, 50),
        (hermitian(7, 70), 2, 3, 161, 10),
        (reed_solomon(256, 256, 63), 2, 4, 116, 10),
        (hermitian(4, 15).interleaved(2).unwrap(), 2, 3, 35, 30),
        (hermitian(4, 15).interleaved(3).unwrap(), 2, 3, 38, 10),
    ] {
        let strategy = Strategy::power(s, l);
        assert_eq!(decoder(&code, strategy).radius(), radius);
        assert_eq!(failures(&code, strategy, radius, 0, trials), 0, "{code:?}");
        assert!(failures(&code, strategy, radius + 1, 0, trials) >= trials / 2, "{code:?}");
    }
}

#[test]
fn never_fails_within_the_guaranteed_radius() {
    for code in (0..27).map(|m| hermitian(3, m)).chain((1..=9).map(|k| reed_solomon(9, 9, k))) {
        for strategy in [(1, 1), (1, 4), (2, 2), (3, 4)].map(|(s, l)| Strategy::power(s, l)) {
            let errors = decoder(&code, strategy).guaranteed_radius();
            assert_eq!(failures(&code, strategy, errors, 0, 10), 0, "{code:?} {strategy}");
        }
    }
}

#[test]
fn decodes_a_codeword_of_any_punctured_code() {
    for (m, length) in (1..=27).flat_map(|length| (0..length).map(move |m| (m, length))) {
        assert_eq!(failures(&punctured(3, m, length), Strategy::power(1, 2), 0, 0, 3), 0, "m={m} n={length}");
    }
}

#[test]
fn a_power_too_high_to_constrain_does_no_harm() {
    let code = hermitian(4, 15);
    assert_eq!(decoder(&code, Strategy::power(2, 12)).radius(), 29);
    assert_eq!(failures(&code, Strategy::power(2, 12), 29, 0, 30), 0);
}

#[test]
fn the_locator_has_the_least_degree_that_the_genus_allows() {
    let (code, mut rng) = (hermitian(4, 15), rng(5));
    for (errors, erasures) in [(0, 0), (10, 0), (28, 0), (20, 6)] {
        let trial = Trial::random(&code, errors, erasures, &mut rng);
        let decoded = trial.decode(&decoder(&code, Strategy::power(2, 4)), &mut Scratch::new()).unwrap();
        let zeros = 2 * (errors + erasures);
        assert!((zeros..=zeros + code.genus()).contains(&decoded.locator_degree().unwrap()));
    }
}

#[test]
fn erasures_and_puncturing_leave_the_radius_of_the_shorter_code() {
    let strategy = Strategy::power(2, 4);
    for missing in [1, 3, 4, 10] {
        let errors = decoder(&punctured(4, 20, 64 - missing), strategy).radius() - 1;
        assert_eq!(failures(&punctured(4, 20, 64 - missing), strategy, errors, 0, 30), 0);
        assert_eq!(failures(&hermitian(4, 20), strategy, errors, missing, 30), 0);
    }
}

/// Erasures in the re-encoded fibres switch re-encoding off, so the two positions compare the two plans.
#[test]
fn reencoding_changes_nothing() {
    for code in [hermitian(4, 35), hermitian(5, 55), cyclic(64, 63, 20).interleaved(2).unwrap()] {
        let (power, mut scratch) = (decoder(&code, Strategy::power(2, 3)), Scratch::new());
        let mut trial = Trial::random(&code, power.radius() - 2, 0, &mut rng(6));
        for position in 0..code.length() {
            trial.erasures = vec![position];
            assert!(trial.succeeds(&power, &mut scratch), "{code:?} {position}");
        }
    }
}

#[test]
fn every_solver_decodes() {
    let mut rng = rng(7);
    for code in [hermitian(5, 20), hermitian(8, 100), punctured(4, 15, 61), reed_solomon(257, 200, 40)] {
        for (algorithm, threads) in [(Algorithm::Iterative, 1), (Algorithm::DivideAndConquer, 2)] {
            let options = Options::new().with_algorithm(algorithm).with_threads(threads);
            for (strategy, extra) in [(Strategy::power_with_search(2, 4, 1), 1), (Strategy::list(2, 4), 0)] {
                let decoder = Decoder::with_options(&code, strategy, options).unwrap();
                let trial = Trial::random(&code, decoder.radius() + extra, 0, &mut rng);
                assert!(trial.succeeds(&decoder, &mut Scratch::new()), "{decoder:?} {options:?}");
            }
        }
    }
}

#[test]
fn decodes_over_wide_symbols() {
    assert_eq!(failures(&punctured(17, 400, 800), Strategy::power(1, 1), 130, 0, 2), 0);
    assert_eq!(failures(&reed_solomon(998_244_353, 60, 10), Strategy::power(2, 4), 31, 0, 5), 0);
}
