use decoders::{CodeError, DecodeError, Scratch, Strategy};
use gf2m::Word;

use crate::words::*;

fn agrees_with_wide_symbols<S: Word>(spec: &str) {
    let (code, mut scratch) = (code(spec), Scratch::new());
    let narrow = |symbols: &[u32]| symbols.iter().map(|&symbol| S::truncate(symbol)).collect::<Vec<S>>();
    let message = random_symbols(&code, code.depth() * code.dimension(), &mut rng(1));
    let (sent, message) = (narrow(&code.encode(&message).unwrap()), narrow(&message));

    let mut word = vec![S::ZERO; sent.len()];
    code.encode_reusing(&mut word, &message, &mut scratch).unwrap();
    assert_eq!(word, sent, "{spec}");
    word[..message.len()].copy_from_slice(&message);
    code.encode_in_place(&mut word, &mut scratch).unwrap();
    assert_eq!(word, sent, "{spec}");

    (word[3], word[8]) = (S::truncate(word[3].symbol() ^ 1), S::truncate(u32::MAX));
    let (decoder, mut decoded) = (decoder(&code, Strategy::auto()), vec![S::ZERO; message.len()]);
    decoder.decode_into(&mut decoded, &word, &[8], &mut scratch).unwrap();
    assert_eq!(decoder.decode_in_place(&mut word, &[8], &mut scratch).unwrap().error_positions(), [3]);
    assert_eq!((decoded, word), (message, sent), "{spec}");
}

#[test]
fn every_width_gives_the_same_words() {
    ["ccsds:depth=2", "jt65", "hermitian:q=4,m=15,h=2", "hermitian:q=4,m=15,encoder=systematic"]
        .into_iter()
        .for_each(agrees_with_wide_symbols::<u8>);
    ["kr4", "dvb", "hermitian:q=32,m=600,n=900"].into_iter().for_each(agrees_with_wide_symbols::<u16>);
    agrees_with_wide_symbols::<u32>("rs:field=65536,n=20,k=10");
}

#[test]
fn a_refused_or_failed_word_stays_as_it_is() {
    let (wide, small, mut scratch) = (code("kr4"), code("rs:field=7,n=4,k=1"), Scratch::new());
    let mut bytes = [1u8; 528];
    assert!(matches!(
        wide.encode_in_place(&mut bytes, &mut scratch),
        Err(CodeError::NarrowSymbols { bits: 8, .. })
    ));
    let refused =
        decoder(&wide, Strategy::unique()).decode_in_place(&mut bytes, &[], &mut scratch).unwrap_err();
    assert_eq!(
        (refused.to_string().as_str(), bytes),
        ("the symbols of GF(1024) do not fit in 8 bits", [1; 528])
    );
    assert!(matches!(small.encode_in_place(&mut [1u8; 0], &mut scratch), Err(CodeError::WrongLength { .. })));

    let (decoder, mut word) = (decoder(&small, Strategy::unique()), [1u8, 2, 3, 4]);
    assert!(decoder.decode_in_place(&mut word, &[], &mut scratch).unwrap_err().is_failure());
    assert_eq!(word, [1, 2, 3, 4]);
    let short = decoder.decode_into(&mut [], &word, &[], &mut scratch);
    assert!(matches!(short, Err(DecodeError::MessageLength { expected: 1, found: 0, .. })));
}
