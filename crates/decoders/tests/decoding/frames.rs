use decoders::{Code, DecodeError, Outcome, Strategy};
use rand::RngExt;
use rand::seq::index::sample;

use crate::words::*;

fn sent(code: &Code) -> (Vec<u32>, Vec<u32>) {
    let message = random_symbols(code, code.depth() * code.dimension(), &mut rng(1));
    (code.encode(&message).unwrap(), message)
}

#[test]
fn a_frame_takes_a_symbol_from_each_row_in_turn() {
    for row in ["ccsds:n=50", "jt65", "hermitian:q=3,m=10", "hermitian:q=4,m=20,encoder=systematic"].map(code)
    {
        let frame = row.framed(3).unwrap();
        let (word, message) = sent(&frame);
        for index in 0..3 {
            let of_row = |symbols: &[u32]| symbols[index..].iter().step_by(3).copied().collect::<Vec<_>>();
            assert_eq!(row.encode(&of_row(&message)).unwrap(), of_row(&word), "{frame}");
        }
        for code in [frame, row.interleaved(3).unwrap()] {
            let (word, message) = sent(&code);
            let shown =
                code.message_positions().map(|positions| positions.iter().map(|&at| word[at]).collect());
            assert_eq!(shown, (code.is_cyclic() || code.is_systematic()).then_some(message), "{code}");
        }
    }
}

#[test]
fn ccsds_frames_survive_bursts_half_as_long_again() {
    let (code, mut rng) = (code("ccsds:depth=4"), rng(2));
    let [unique, auto] = [Strategy::unique(), Strategy::auto()].map(|strategy| decoder(&code, strategy));
    for (length, start) in [(64, 0), (64, 301), (65, 7), (96, 40), (96, 503), (96, 924)] {
        let (mut word, message) = sent(&code);
        (start..start + length).for_each(|at| word[at] ^= rng.random_range(1..256));
        assert_eq!(unique.decode(&word).is_ok(), length <= 64);
        let decoded = auto.decode(&word).unwrap();
        assert_eq!(
            (decoded.message(), decoded.error_positions()),
            (&message[..], &Vec::from_iter(start..start + length)[..])
        );
    }
}

#[test]
fn an_erasure_weakens_only_its_own_row() {
    let mut rng = rng(3);
    for code in ["qr:n=30,k=20,depth=4", "hermitian:q=3,m=16,depth=4"].map(code) {
        let (mut word, message) = sent(&code);
        let (mut erasures, mut errors) = (Vec::new(), Vec::new());
        for row in 0..4 {
            let mut positions = sample(&mut rng, code.length(), 9).into_iter().map(|column| 4 * column + row);
            errors.extend(positions.next());
            erasures.extend(positions);
        }
        errors.sort_unstable();
        errors.iter().for_each(|&at| word[at] = (word[at] + 1) % code.field_order());
        erasures.iter().for_each(|&at| word[at] = u32::MAX);
        for strategy in [Strategy::unique(), Strategy::auto(), Strategy::auto_for(1), Strategy::list(3, 4)] {
            let decoded = decoder(&code, strategy).decode_with_erasures(&word, &erasures).unwrap();
            assert_eq!(
                (decoded.message(), decoded.error_positions()),
                (&message[..], &errors[..]),
                "{strategy}"
            );
        }
        let together =
            decoder(&code, Strategy::power(1, 1)).decode_with_erasures(&word, &erasures).unwrap_err();
        assert_eq!(together.attempts()[0].outcome(), Outcome::TooManyErasures);
    }
}

#[test]
fn positions_count_along_the_frame() {
    let decoder = decoder(&code("rs:field=7,n=4,k=2,depth=2"), Strategy::unique());
    let error = |word: &[u32], erasures: &[usize]| decoder.decode_with_erasures(word, erasures).unwrap_err();
    assert!(matches!(error(&[0; 8], &[8]), DecodeError::ErasureOutOfRange { position: 8, length: 8, .. }));
    assert!(matches!(error(&[0, 0, 0, 9, 0, 7, 0, 0], &[3]), DecodeError::Symbol { position: 5, .. }));
    assert!(matches!(error(&[0; 8], &[0, 1, 3, 7]), DecodeError::TooManyErasures { erasures: 3, .. }));
}

#[test]
fn a_shortened_word_is_the_long_one_without_its_zeros() {
    for (spec, zeros) in
        [("dvb:depth=2", 0..10), ("qr:n=20,k=12,parity=first,punctured=2", 6..11), ("jt65", 58..63)]
    {
        let (long, short) = (code(spec), code(spec).shortened(5).unwrap());
        let (mut word, _) = sent(&short);
        word.splice(zeros.start..zeros.start, zeros.map(|_| 0));
        assert_eq!(
            decoder(&long, Strategy::unique()).decode(&word).unwrap().error_positions(),
            [0; 0],
            "{spec}"
        );
    }
    assert!(code("rs:field=7,n=4,k=2").shortened(1).is_err() && code("jt65").shortened(12).is_err());
}
