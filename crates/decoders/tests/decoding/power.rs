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

/// `inspect` runs the same pass without re-encoding. Past the radius the two must agree on a false locator too.
#[test]
fn reencoding_changes_no_locator_degree_and_no_message() {
    let mut rng = rng(6);
    for code in
        [hermitian(4, 22), hermitian(5, 55), scattered(4, 19, 58), cyclic(64, 63, 20).interleaved(2).unwrap()]
    {
        let power = decoder(&code, Strategy::power(2, 3));
        for round in 0..40 {
            let (erasures, is_within) = (round % 4, round % 5 > 0);
            let radius = power.radius_with_erasures(erasures).unwrap();
            let trial =
                Trial::random(&code, if is_within { radius - 1 } else { radius + 2 }, erasures, &mut rng);
            let result = trial.decode(&power, &mut Scratch::new());
            let attempt =
                result.as_ref().map_or_else(|error| error.attempts()[0], |decoded| decoded.attempts()[0]);
            let plain = power.inspect(&trial.word, &trial.erasures).unwrap();
            assert_eq!(attempt.locator_degree(), plain.locator().degree(), "{code} round {round}");
            assert_eq!(
                result.is_ok_and(|decoded| decoded.message() == trial.message),
                is_within,
                "{code} round {round}"
            );
        }
    }
}

#[test]
fn every_solver_and_number_of_threads_gives_the_same_result() {
    let mut rng = rng(7);
    for code in [hermitian(5, 20), hermitian(8, 100), punctured(4, 15, 61), reed_solomon(257, 200, 40)] {
        for (strategy, extra) in [(Strategy::power_with_search(2, 4, 1), 1), (Strategy::list(2, 4), 0)] {
            let trial = Trial::random(&code, decoder(&code, strategy).radius() + extra, 0, &mut rng);
            let solvers = [Algorithm::Iterative, Algorithm::DivideAndConquer, Algorithm::Auto];
            let results = solvers.map(|algorithm| {
                [1, 2].map(|threads| {
                    let options = Options::new().with_algorithm(algorithm).with_threads(threads);
                    let decoder = Decoder::with_options(&code, strategy, options).unwrap();
                    assert!(trial.succeeds(&decoder, &mut Scratch::new()), "{decoder:?} {options:?}");
                    (decoder.decode(&trial.word).unwrap(), decoder.inspect(&trial.word, &[]).unwrap())
                })
            });
            assert!(
                results.as_flattened().iter().all(|result| *result == results[0][0]),
                "{code} {strategy}"
            );
        }
    }
}

#[test]
fn scattered_points_have_the_radius_of_their_number() {
    let strategy = Strategy::power(2, 4);
    for (q, m, length) in [(4, 15, 64), (4, 15, 50), (5, 20, 91), (8, 60, 300)] {
        let (code, radius) = (scattered(q, m, length), decoder(&punctured(q, m, length), strategy).radius());
        assert_eq!(decoder(&code, strategy).radius(), radius);
        assert_eq!(failures(&code, strategy, radius - 1, 0, 20), 0, "{code:?}");
        assert_eq!(failures(&code, Strategy::power_with_search(2, 4, 1), radius, 0, 20), 0, "{code:?}");
        assert_eq!(failures(&code, Strategy::list(2, 4), radius - 1, 0, 20), 0, "{code:?}");
    }
}

#[test]
fn decodes_over_wide_symbols() {
    assert_eq!(failures(&punctured(17, 400, 800), Strategy::power(1, 1), 130, 0, 2), 0);
    assert_eq!(failures(&reed_solomon(998_244_353, 60, 10), Strategy::power(2, 4), 31, 0, 5), 0);
}

#[test]
fn long_words_are_reencoded_around_their_erasures() {
    let long = [
        (hermitian(16, 3000), 1, 1),
        (scattered(11, 500, 1320), 2, 3),
        (reed_solomon(4096, 4096, 3000).interleaved(2).unwrap(), 1, 1),
    ];
    for (code, s, l) in long {
        for erasures in [1, 40, 400] {
            let errors =
                decoder(&code, Strategy::power(s, l)).radius_with_erasures(erasures).unwrap() * 4 / 5;
            assert_eq!(
                failures(&code, Strategy::power(s, l), errors, erasures, 2),
                0,
                "{code:#}, {erasures}"
            );
        }
    }
}
