use decoders::{Code, CodeError, DecodeError, Decoder, DecoderError, Options, Scratch, Strategy};

use crate::words::*;

fn refusal(code: &Code, strategy: Strategy) -> DecoderError {
    Decoder::new(code, strategy).unwrap_err()
}

#[test]
fn impossible_codes() {
    assert!(Code::hermitian(6, 10).unwrap_err().to_string().contains('6'));
    assert!(Code::hermitian(4, 64).unwrap_err().to_string().contains("m=64"));
    assert!(Code::reed_solomon(16, 17, 3).unwrap_err().to_string().contains("n=17"));
    for depth in [0, 1 << 21, usize::MAX] {
        assert!(hermitian(4, 15).interleaved(depth).unwrap_err().to_string().contains(&format!("h={depth}")));
    }
}

#[test]
fn bad_messages() {
    let code = hermitian(2, 2).interleaved(2).unwrap();
    assert!(matches!(code.encode(&[0, 0]), Err(CodeError::WrongLength { expected: 4, found: 2, .. })));
    assert!(matches!(
        code.encode(&[0, 0, 0, 4]),
        Err(CodeError::Symbol { position: 3, symbol: 4, order: 4, .. })
    ));
    assert!(matches!(
        code.encode_into(&mut [0; 8], &[0; 4]),
        Err(CodeError::WrongLength { expected: 16, .. })
    ));
}

#[test]
fn impossible_strategies() {
    let code = hermitian(4, 15);
    for (s, l) in [(0, 0), (0, 3), (3, 2)] {
        for strategy in [Strategy::power(s, l), Strategy::list(s, l)] {
            assert!(refusal(&code, strategy).to_string().contains(&format!("s={s} and l={l}")));
        }
    }
    assert!(matches!(
        refusal(&code, Strategy::power_with_search(1, 1, 2)),
        DecoderError::SearchNeedsPowers { .. }
    ));
    let DecoderError::Unreachable { errors: 40, reach, .. } = refusal(&code, Strategy::auto_for(40)) else {
        panic!()
    };
    assert_eq!(decoder(&code, Strategy::auto_for(reach)).radius(), reach);
}

#[test]
fn huge_parameters_are_refused_with_the_estimate() {
    let unlimited = Options::new().with_memory_limit(u64::MAX);
    for code in [hermitian(2, 0), hermitian(64, 1000), reed_solomon(16, 16, 1).interleaved(1 << 20).unwrap()]
    {
        for huge in [100_000, 1 << 31, usize::MAX] {
            for strategy in [
                Strategy::power(1, huge),
                Strategy::power(huge, huge),
                Strategy::list(huge, huge),
                Strategy::power_with_search(2, 4, huge),
            ] {
                let message = refusal(&code, strategy).to_string();
                assert!(
                    message.starts_with(&strategy.to_string()) && message.ends_with("4.0 GiB"),
                    "{message}"
                );
            }
        }
        let error = Decoder::with_options(&code, Strategy::power(2, usize::MAX), unlimited).unwrap_err();
        assert!(error.to_string().ends_with("above the limit of 256.0 TiB"), "{error}");
        assert!(matches!(refusal(&code, Strategy::auto_for(usize::MAX)), DecoderError::Unreachable { .. }));
    }
}

#[test]
fn the_memory_limit_can_be_moved() {
    let code = hermitian(64, 52428);
    assert!(decoder(&code, Strategy::power(2, 4)).memory_estimate() < 4 << 30);
    let DecoderError::Memory { estimate, .. } = refusal(&code, Strategy::power(4, 8)) else { panic!() };
    let with_limit =
        |bytes| Decoder::with_options(&code, Strategy::power(4, 8), Options::new().with_memory_limit(bytes));
    assert_eq!(with_limit(estimate as u64).unwrap().memory_estimate(), estimate as u64);
    assert!(with_limit(estimate as u64 - 1).is_err());
}

#[test]
fn bad_words() {
    let decoder = decoder(&hermitian(2, 2).interleaved(2).unwrap(), Strategy::auto());
    let mut word = [0; 16];
    word[11] = 256;
    let errors =
        [decoder.decode(&word[..8]), decoder.decode(&word), decoder.decode_with_erasures(&word, &[3, 8])];
    let [length, symbol, erasure] = errors.map(Result::unwrap_err);
    assert!(matches!(length, DecodeError::WrongLength { expected: 16, found: 8, .. }));
    assert!(matches!(symbol, DecodeError::Symbol { position: 11, symbol: 256, order: 4, .. }));
    assert!(matches!(erasure, DecodeError::ErasureOutOfRange { position: 8, length: 8, .. }));
    assert!(![length, symbol, erasure].iter().any(DecodeError::is_failure));
    assert_eq!(decoder.decode_with_erasures(&word, &[3; 20]).unwrap().codeword(), [0; 16]);
}

#[test]
fn public_types_cross_threads() {
    fn shared<T: Clone + std::fmt::Debug + Send + Sync>(value: &T) -> T {
        std::thread::scope(|scope| scope.spawn(|| value.clone()).join().unwrap())
    }
    let decoder = shared(&decoder(&shared(&hermitian(2, 2)), Strategy::auto()));
    let decoded = decoder.decode_reusing(&[1; 8], &[], &mut shared(&Scratch::new())).cloned();
    assert_eq!(shared(&decoded).unwrap().message(), [1, 0]);
}

#[test]
fn extreme_parameters_give_a_working_decoder_or_a_refusal() {
    let extremes = [0, 1, 2, 1 << 31, usize::MAX];
    let mut strategies = vec![Strategy::auto(), Strategy::unique()];
    for a in extremes {
        strategies.push(Strategy::auto_for(a));
        for b in extremes {
            strategies.push(Strategy::list(a, b));
            strategies.extend(extremes.map(|extra| Strategy::power_with_search(a, b, extra)));
        }
    }
    let codes = [(2, 1, 1), (2, 2, 1), (3, 3, 3), (0x7FFF_FFFF, 2, 1)].map(|(q, n, k)| reed_solomon(q, n, k));
    let options = Options::new().with_threads(usize::MAX);
    for code in codes.into_iter().chain([hermitian(2, 0), hermitian(2, 7), punctured(2, 0, 1)]) {
        for code in [code.interleaved(3).unwrap(), code] {
            let word = code.encode(&vec![1; code.depth() * code.dimension()]).unwrap();
            for decoder in
                strategies.iter().flat_map(|&strategy| Decoder::with_options(&code, strategy, options))
            {
                assert_eq!(decoder.decode(&word).unwrap().codeword(), word, "{decoder:?}");
            }
        }
    }
}
