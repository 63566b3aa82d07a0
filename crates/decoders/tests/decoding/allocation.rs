//! What a word asks of the allocator.

use decoders::{Code, GrsCode, Scratch, Strategy};

use crate::words::{Trial, code, decoder, hermitian, reed_solomon, rng, scattered};

/// The allocations for new words with each (errors, erasures), after others like them have warmed the scratch.
fn allocations(code: &Code, strategy: Strategy, damage: &[(usize, usize)]) -> u64 {
    let (decoder, mut scratch, mut rng) = (decoder(code, strategy), Scratch::new(), rng(1));
    let mut round = |repeats| {
        let trials: Vec<_> = (damage.repeat(repeats).into_iter())
            .map(|(errors, erasures)| Trial::random(code, errors, erasures, &mut rng))
            .collect();
        let decode = |trial: &Trial| {
            let decoded = decoder.decode_reusing(&trial.word, &trial.erasures, &mut scratch);
            assert_eq!(decoded.unwrap().message(), trial.message);
        };
        allocation_counter::measure(|| trials.iter().for_each(decode)).count_total
    };
    assert!(round(20) > 0, "the first words build the tables");
    round(10)
}

#[test]
fn unique_on_short_codes_allocates_nothing() {
    let standards = [GrsCode::ccsds(), GrsCode::dvb(), GrsCode::kp4(), GrsCode::pdf417(200, 136)];
    let mut codes = Vec::from(standards.map(|code| Code::from(code.unwrap())));
    codes.extend([reed_solomon(256, 256, 63), reed_solomon(49, 40, 20).systematic()]);
    codes.extend([reed_solomon(65_537, 100, 50), codes[0].interleaved(4).unwrap()]);
    codes.extend([hermitian(4, 15), hermitian(7, 200).systematic(), scattered(5, 40, 100)]);
    for code in codes {
        let parity = code.minimum_distance() - 1;
        let damage = [(0, 0), (1, 0), (parity / 2, 0), (parity / 4, parity / 2), (0, parity)];
        assert_eq!(allocations(&code, Strategy::unique(), &damage), 0, "{code:?}");
    }
}

#[test]
fn a_power_pass_on_short_hermitian_codes_allocates_nothing() {
    for (code, strategy) in [
        (hermitian(4, 15), Strategy::power(2, 4)),
        (hermitian(4, 15).systematic().interleaved(2).unwrap(), Strategy::power(1, 2)),
        (hermitian(4, 15), Strategy::power(3, 5)),
        (hermitian(4, 40), Strategy::power(4, 6)),
        (hermitian(5, 20), Strategy::power(2, 5)),
        (hermitian(8, 300), Strategy::power(1, 1)),
    ] {
        let errors = decoder(&code, strategy).radius() - 3;
        let damage = [(0, 0), (errors, 0), (errors - 4, 4)];
        assert_eq!(allocations(&code, strategy, &damage), 0, "{strategy} on {code:?}");
    }
}

#[test]
fn bytes_are_encoded_repaired_and_given_up_on_without_allocation() {
    for spec in [
        "ccsds:depth=4",
        "qr:n=47,k=31,punctured=4",
        "rs:field=64,n=60,k=20",
        "hermitian:q=4,m=30,points=powers",
    ] {
        let (code, mut scratch) = (code(spec), Scratch::new());
        let (decoder, mut word) = (decoder(&code, Strategy::unique()), vec![0u8; code.positions()]);
        let mut round = |seed: usize| {
            (0..word.len()).for_each(|i| word[i] = ((i * i * i / 7 + seed) % 16) as u8);
            assert!(decoder.decode_in_place(&mut word, &[], &mut scratch).is_err());
            code.encode_in_place(&mut word, &mut scratch).unwrap();
            word[seed] ^= 1;
            assert_eq!(
                decoder.decode_in_place(&mut word, &[20], &mut scratch).unwrap().error_positions(),
                [seed]
            );
        };
        (0..5).for_each(&mut round);
        assert_eq!(allocation_counter::measure(|| (5..10).for_each(&mut round)).count_total, 0, "{spec}");
    }
}

#[test]
fn a_list_of_many_rows_is_not_copied_for_each() {
    let bytes = |depth| {
        let code = reed_solomon(16, 16, 4).interleaved(depth).unwrap();
        let (decoder, word) = (decoder(&code, Strategy::list(1, 1)), vec![0; 16 * depth]);
        allocation_counter::measure(|| assert_eq!(decoder.decode(&word).unwrap().codeword(), word))
            .bytes_total
    };
    assert!(bytes(4000) < 5 * bytes(1000));
}
