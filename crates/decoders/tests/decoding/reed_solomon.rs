//! The cases that Reed–Solomon libraries tend to get wrong.

use decoders::{Code, DecodeError, GrsCode, Scratch, Strategy};

use crate::words::*;

const STRATEGIES: [Strategy; 4] =
    [Strategy::unique(), Strategy::auto(), Strategy::power(1, 1), Strategy::list(1, 1)];

#[test]
fn exactly_n_minus_k_erasures_and_one_more() {
    for code in [cyclic(16, 15, 9), reed_solomon(25, 25, 19)] {
        for strategy in STRATEGIES {
            assert_eq!(failures(&code, strategy, 0, 6, 20), 0);
            let error = Trial::random(&code, 0, 7, &mut rng(1))
                .decode(&decoder(&code, strategy), &mut Scratch::new());
            assert!(matches!(error, Err(DecodeError::TooManyErasures { erasures: 7, distance: 7, .. })));
        }
    }
}

#[test]
fn no_one_or_two_parity_symbols() {
    for strategy in STRATEGIES {
        assert_eq!(failures(&cyclic(16, 15, 15), strategy, 0, 0, 5), 0);
        assert_eq!(failures(&cyclic(16, 15, 14), strategy, 0, 1, 30), 0);
        assert_eq!(failures(&cyclic(16, 15, 13), strategy, 1, 0, 30), 0);
        assert_eq!(failures(&cyclic(16, 15, 13), strategy, 0, 2, 30), 0);
    }
    assert_eq!(failures(&cyclic(16, 15, 14), Strategy::unique(), 1, 0, 30), 30);
}

#[test]
fn the_zero_message_and_erased_zeros() {
    let code = cyclic(256, 40, 30);
    for decoder in STRATEGIES.map(|strategy| decoder(&code, strategy)) {
        let mut trial = Trial::of(&code, vec![0; 30], 3, 4, &mut rng(2));
        assert!(trial.succeeds(&decoder, &mut Scratch::new()));
        trial.erasures.iter().for_each(|&position| trial.word[position] = 0);
        assert_eq!(trial.decode(&decoder, &mut Scratch::new()).unwrap().error_positions().len(), 3);
    }
}

#[test]
fn every_first_root() {
    for first in 0..=15 {
        let code = GrsCode::cyclic(16, 13, 5).first_root(first).root_step(7).build().unwrap().into();
        STRATEGIES.into_iter().for_each(|strategy| assert_eq!(failures(&code, strategy, 3, 2, 5), 0));
    }
}

#[test]
fn any_points_and_multipliers() {
    let builder = GrsCode::evaluation(13, 9, 3).points(&[5, 0, 12, 1, 7, 3, 9, 2, 11]);
    let code = Code::from(builder.multipliers(&[1, 2, 3, 4, 5, 6, 7, 8, 9]).build().unwrap());
    for strategy in STRATEGIES {
        assert_eq!(failures(&code, strategy, 3, 0, 30) + failures(&code.systematic(), strategy, 2, 2, 30), 0);
    }
}

#[test]
fn symbols_wider_than_a_byte() {
    for code in
        [cyclic(1024, 100, 80), cyclic(65536, 100, 80), cyclic(929, 100, 80), reed_solomon(65537, 100, 80)]
    {
        STRATEGIES.into_iter().for_each(|strategy| assert_eq!(failures(&code, strategy, 8, 4, 5), 0));
    }
}

#[test]
fn a_locator_root_in_the_shortened_part() {
    // One error away from a codeword of the full code, whose only non-zero data symbol was shortened away.
    let mut message = vec![0; 11];
    message[0] = 1;
    let word = cyclic(16, 15, 11).encode(&message).unwrap().split_off(5);
    for strategy in [Strategy::unique(), Strategy::auto()] {
        assert!(decoder(&cyclic(16, 10, 6), strategy).decode(&word).unwrap_err().is_failure());
    }
}

#[test]
fn noise_gives_a_codeword_within_the_radius_or_a_failure() {
    let (code, mut rng, mut scratch) = (cyclic(16, 15, 11), rng(3), Scratch::new());
    for decoder in [Strategy::unique(), Strategy::auto()].map(|strategy| decoder(&code, strategy)) {
        let noise = |_| Trial {
            message: Vec::new(),
            word: random_symbols(&code, 15, &mut rng),
            erasures: Vec::new(),
        };
        let found: Vec<_> =
            (0..500).map(noise).filter_map(|trial| trial.decode(&decoder, &mut scratch).ok()).collect();
        assert!((100..300).contains(&found.len()));
        assert!(found.iter().all(|decoded| decoded.error_positions().len() <= 2));
    }
}

#[test]
fn a_decoder_is_reused_after_a_failure() {
    let (code, mut rng, mut scratch) = (Code::from(GrsCode::ccsds().unwrap()), rng(4), Scratch::new());
    for decoder in STRATEGIES.map(|strategy| decoder(&code, strategy)) {
        for errors in [40, 16, 17, 0, 100, 1] {
            assert_eq!(
                Trial::random(&code, errors, 0, &mut rng).succeeds(&decoder, &mut scratch),
                errors <= 16
            );
        }
    }
}

#[test]
fn the_longest_sixteen_bit_code() {
    assert_eq!(failures(&cyclic(65536, 65535, 65503), Strategy::auto(), 14, 4, 1), 0);
}

#[test]
fn codes_with_much_parity_are_decoded_to_half_their_distance() {
    for spec in [
        "rs:field=4096,n=4096,k=2000",
        "rs-cyclic:field=4096,n=2100,k=500,first=3",
        "rs:field=3329,n=2000,k=301",
    ] {
        let (code, mut scratch, mut rng) = (crate::words::code(spec), Scratch::new(), rng(1));
        let (unique, parity) = (decoder(&code, Strategy::unique()), code.length() - code.dimension());
        for (errors, erasures) in [
            (0, 0),
            (1, 0),
            (30, 3),
            (100, 0),
            (parity / 2, 0),
            (parity / 4, parity / 2),
            (0, parity),
            (1, parity - 2),
        ] {
            assert!(
                Trial::random(&code, errors, erasures, &mut rng).succeeds(&unique, &mut scratch),
                "{spec}: {errors}, {erasures}"
            );
        }
        assert!(Trial::random(&code, parity / 2 + 1, 0, &mut rng).decode(&unique, &mut scratch).is_err());
    }
}
