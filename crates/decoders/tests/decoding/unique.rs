use decoders::{Code, Scratch, Strategy};

use crate::words::*;

/// Compares with brute force on one word from each coset of the code, which covers all words by linearity.
fn check_every_coset(code: &Code, erasures: &[usize]) {
    let (unique, codewords, mut scratch) =
        (decoder(code, Strategy::unique()), all_codewords(code), Scratch::new());
    let information =
        code.as_hermitian().map_or((0..code.dimension()).collect(), |code| code.information_set());
    let offset = &codewords[codewords.len() - 1];
    for parity in all_words(code.field_order(), code.length() - code.dimension()) {
        let mut parity = parity.into_iter();
        let symbol = |position| {
            if information.contains(&position) { offset[position] } else { parity.next().unwrap() }
        };
        let word: Vec<u32> = (0..code.length()).map(symbol).collect();
        let near = |codeword: &&Vec<u32>| {
            2 * differences(code, &word, codeword, erasures).len() + erasures.len() < code.minimum_distance()
        };
        let found =
            unique.decode_reusing(&word, erasures, &mut scratch).ok().map(|decoded| decoded.codeword());
        assert_eq!(found, codewords.iter().find(near).map(Vec::as_slice), "{code:?} {word:?} {erasures:?}");
    }
}

#[test]
fn agrees_with_brute_force_on_the_smallest_codes() {
    for erasures in [&[][..], &[0], &[5, 2], &[1, 3, 4]] {
        (0..8).for_each(|m| check_every_coset(&hermitian(2, m), erasures));
        (0..7).for_each(|m| check_every_coset(&punctured(2, m, 7), erasures));
    }
    for erasures in [&[][..], &[0], &[4, 2]] {
        (1..=5).for_each(|k| check_every_coset(&reed_solomon(5, 5, k), erasures));
    }
}

#[test]
fn corrects_up_to_the_true_distance_for_every_m() {
    for (q, trials) in [(3, 20), (4, 4)] {
        for code in (0..q * q * q).map(|m| hermitian(q as u32, m)) {
            let spare = code.minimum_distance() - 1;
            for erasures in [0, spare / 3, spare] {
                assert_eq!(
                    failures(&code, Strategy::unique(), (spare - erasures) / 2, erasures, trials),
                    0,
                    "{code:?}"
                );
            }
        }
    }
}

#[test]
fn corrects_words_moved_towards_a_near_codeword() {
    let (mut rng, mut scratch) = (rng(1), Scratch::new());
    // The last two are long enough for the pass to take over.
    let whole = [(3, 9), (3, 22), (4, 16), (4, 58), (7, 42), (7, 49)].map(|(q, m)| hermitian(q, m));
    for code in [punctured(4, 12, 42)].into_iter().chain(whole) {
        let (neighbour, spare) = (light_codeword(&code), code.minimum_distance() - 1);
        for decoder in [Strategy::unique(), Strategy::auto()].map(|strategy| decoder(&code, strategy)) {
            for erasures in (0..=spare).chain([0; 30]) {
                let trial = towards(&code, &neighbour, (spare - erasures) / 2, erasures, &mut rng);
                assert!(trial.succeeds(&decoder, &mut scratch), "{decoder:?} {trial:?}");
            }
        }
    }
}

#[test]
fn corrects_the_words_that_the_basic_pass_fails_on() {
    let code = hermitian(3, 10);
    assert!(failures(&code, Strategy::power(1, 1), 8, 0, 2000) > 0);
    assert_eq!(failures(&code, Strategy::unique(), 8, 0, 2000), 0);
}

#[test]
fn returns_nothing_past_half_the_distance() {
    assert_eq!(failures(&hermitian(4, 15), Strategy::unique(), 25, 0, 100), 100);
    assert_eq!(failures(&hermitian(4, 15), Strategy::unique(), 20, 9, 100), 100);
}

#[test]
fn decodes_interleaved_rows_one_by_one() {
    let mut rng = rng(2);
    for row in [hermitian(3, 10), cyclic(16, 15, 7)] {
        let code = row.interleaved(3).unwrap();
        for strategy in [Strategy::unique(), Strategy::auto(), Strategy::list(2, 3)].repeat(30) {
            let rows = [(); 3]
                .map(|()| Trial::random(&row, decoder(&row, strategy).guaranteed_radius(), 0, &mut rng));
            let word: Vec<u32> = rows.iter().flat_map(|row| row.word.clone()).collect();
            let message: Vec<u32> = rows.iter().flat_map(|row| row.message.clone()).collect();
            assert_eq!(decoder(&code, strategy).decode(&word).unwrap().message(), message, "{strategy}");
        }
    }
}
