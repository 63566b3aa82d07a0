use decoders::hermitian_ring::Function;
use decoders::polyx::Poly;
use decoders::{Attempt, Code, Outcome, Scratch, Strategy};

use crate::words::*;

fn attempts(code: &Code, strategy: Strategy, errors: usize) -> Vec<Attempt> {
    let result =
        Trial::random(code, errors, 0, &mut rng(1)).decode(&decoder(code, strategy), &mut Scratch::new());
    result.map_or_else(|error| error.attempts().to_vec(), |decoded| decoded.attempts().to_vec())
}

#[test]
fn each_stage_says_how_it_ended() {
    use Outcome::*;
    let (curve, line) = (hermitian(4, 15), code("ccsds"));
    for (code, spec, errors, outcomes) in [
        (&curve, "auto", 3, &[Found][..]),
        (&curve, "auto", 29, &[TooManyErrors, DivisionFailed, Found]),
        (&curve, "auto", 40, &[TooManyErrors, DivisionFailed, DivisionFailed]),
        (&curve, "auto:errors=5", 6, &[VerificationFailed]),
        (&curve, "power:s=2,l=4,extra=1", 30, &[FoundBySearch]),
        (&curve, "gs:s=1,l=2", 40, &[TooFewRoots]),
        (&line, "unique", 17, &[TooFewRoots]),
    ] {
        let attempts = attempts(code, spec.parse().unwrap(), errors);
        assert_eq!(
            attempts.iter().map(Attempt::outcome).collect::<Vec<_>>(),
            outcomes,
            "{spec}, {errors} errors"
        );
    }
}

#[test]
fn a_locator_is_held_against_its_bound() {
    let degrees = |code: &Code, strategy, errors| {
        let last = *attempts(code, strategy, errors).last().unwrap();
        (last.stage(), last.locator_degree().unwrap(), last.locator_bound().unwrap())
    };
    assert_eq!(degrees(&hermitian(4, 15), Strategy::auto(), 29), (Strategy::power(2, 4), 64, 64));
    assert_eq!(degrees(&hermitian(4, 15), Strategy::power(2, 4), 40), (Strategy::power(2, 4), 65, 64));
    assert_eq!(degrees(&code("dvb"), Strategy::auto(), 5), (Strategy::unique(), 5, 8));

    let mut word = [0; 24];
    word[1..13].fill(1);
    word[14] = 1;
    let error = decoder(&code("rs:field=13,n=12,k=2,h=2"), Strategy::auto_for(0)).decode(&word).unwrap_err();
    let reason = "unique, row 1: the verification failed (locator of degree 2, bound 5)";
    assert_eq!(error.to_string(), format!("no codeword was found near the word: {reason}"));
}

#[test]
fn the_algebra_of_a_hermitian_word_obeys_the_paper() {
    let code = code("hermitian:q=4,m=15,modulus=25,points=powers");
    let trial = Trial::random(&code, 22, 3, &mut rng(2));
    let inside = decoder(&code, Strategy::power(2, 4)).inspect(&trial.word, &trial.erasures).unwrap();
    let functions = |elements: &[decoders::RingElement]| {
        elements.iter().map(|e| e.as_function().unwrap().clone()).collect::<Vec<_>>()
    };
    let (solution, polynomial) = (functions(inside.solution()), functions(inside.interpolation_polynomial()));
    let curve = solution[0].curve();
    let message = Function::new(curve, &trial.message.iter().map(|&c| c as u16).collect::<Vec<_>>()).unwrap();

    assert_eq!(inside.exponents(), [[0], [1], [2], [3], [4]]);
    assert!(solution.windows(2).all(|pair| &pair[0] * &message == pair[1]));
    let points = code.as_hermitian().unwrap().points();
    for position in differences(&code, &trial.word, &code.encode(&trial.message).unwrap(), &[]) {
        let point = curve.position((points[position].0 as u16, points[position].1 as u16)).unwrap();
        assert_eq!(solution[0].expansion(point, 2).unwrap(), [0, 0]);
    }
    assert!(Function::roots_of(&polynomial, 15).unwrap().contains(&message));
    let weight = polynomial.iter().zip(0..).filter_map(|(term, t)| Some(term.pole_order()? + 15 * t)).max();
    assert_eq!(inside.weights().iter().min().map(|&least| least as usize), weight);
}

#[test]
fn interleaved_rows_share_one_locator() {
    let code = code("rs:field=31,n=30,k=10,h=2");
    let trial = Trial::random(&code, 12, 0, &mut rng(3));
    let inside = decoder(&code, Strategy::power(1, 1)).inspect(&trial.word, &[]).unwrap();
    let locator = inside.locator().as_polynomial().unwrap();
    assert_eq!((locator.roots().unwrap().len(), inside.exponents().concat()), (12, vec![0, 0, 1, 0, 0, 1]));
    for (row, numerator) in trial.message.chunks(10).zip(&inside.solution()[1..]) {
        assert_eq!(
            Some(&(locator * &Poly::new(locator.field(), row.to_vec()).unwrap())),
            numerator.as_polynomial()
        );
    }
}

#[test]
fn the_radius_falls_with_the_erasures() {
    let (auto, strategy) = (decoder(&hermitian(4, 15), Strategy::auto()), Strategy::power(2, 4));
    assert_eq!(
        [0, 1, 48, 49].map(|erasures| auto.guaranteed_radius_with_erasures(erasures)),
        [Some(24), Some(23), Some(0), None]
    );
    assert_eq!(
        auto.radius_with_erasures(10),
        Some(decoder(&punctured(4, 15, 54), Strategy::auto()).radius())
    );
    assert_eq!(
        (strategy.multiplicity(), strategy.degree(), Strategy::auto().degree()),
        (Some(2), Some(4), None)
    );
}

#[test]
fn noise_is_accepted_about_as_often_as_stated() {
    let mut rng = rng(4);
    for (spec, strategy, tolerance) in [
        ("rs:field=8,n=8,k=4", "unique", 1.1),
        ("rs:field=8,n=8,k=4,depth=2", "unique", 1.2),
        ("hermitian:q=2,m=3", "unique", 1.1),
        ("rs:field=16,n=8,k=3", "auto", 1.5),
        ("rs:field=16,n=8,k=3", "auto:errors=2", 1.4),
        ("rs:field=16,n=8,k=3", "power:s=2,l=3", 3.0),
        ("rs:field=16,n=8,k=3", "gs:s=2,l=3", 3.0),
    ] {
        let (code, mut scratch, words) = (code(spec), Scratch::new(), 8000);
        let decoder = decoder(&code, strategy.parse().unwrap());
        let mut accepts = || {
            decoder
                .decode_reusing(&random_symbols(&code, code.depth() * 8, &mut rng), &[], &mut scratch)
                .is_ok()
        };
        let ratio = (0..words).filter(|_| accepts()).count() as f64
            / f64::from(words)
            / 10_f64.powf(decoder.log10_acceptance());
        assert!((1.0 / tolerance..tolerance).contains(&ratio), "{spec} {strategy}: {ratio}");
    }
}
