//! The command line's languages: what is accepted reads back, and what it names is built or refused.

use decoders::{Code, CodeSpec, Decoder, Options, Strategy};
use hermitian_cli::values;

/// Longer words take too long to encode at every run.
const ENCODED_SYMBOLS: usize = 1 << 10;

/// The text is a code and a decoder, with `|` between them, or the value of an option.
pub fn fuzz(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    match text.split_once('|') {
        // What a file holds is not the fuzzer's to choose.
        Some(_) if text.contains('@') => {}
        Some((code, decoder)) => code_and_decoder(code, decoder),
        None => value(&text),
    }
}

fn code_and_decoder(code: &str, decoder: &str) {
    let strategy = accepted(decoder.parse::<Strategy>());
    if let Some(strategy) = strategy {
        assert_eq!(strategy.to_string().parse::<Strategy>().unwrap(), strategy);
    }
    let Some(spec) = accepted(code.parse::<CodeSpec>()) else { return };
    assert_eq!(spec.to_string().parse::<CodeSpec>().unwrap().to_string(), spec.to_string());

    let Some(code) = accepted(spec.build()) else { return };
    assert_eq!(code.to_string().parse::<Code>().unwrap(), code);
    assert!((1..=code.length()).contains(&code.dimension()));
    assert!((1..=code.length() - code.dimension() + 1).contains(&code.minimum_distance()));
    if code.depth() * code.length() <= ENCODED_SYMBOLS {
        let codeword = code.encode(&vec![1; code.depth() * code.dimension()]).unwrap();
        assert!(codeword.iter().filter(|&&symbol| symbol != 0).count() >= code.minimum_distance());
    }
    if let Some(decoder) = strategy.and_then(|strategy| accepted(Decoder::new(&code, strategy))) {
        assert!(decoder.guaranteed_radius() <= decoder.radius() && decoder.radius() < code.length());
        assert!(decoder.memory_estimate() <= Options::new().memory_limit());
    }
}

fn value(text: &str) {
    assert!(accepted(values::counts(text)).is_none_or(|sweep| !sweep.0.is_empty()));
    if let Some(sweep) = accepted(values::reals(text)) {
        assert!(!sweep.0.is_empty() && sweep.0.iter().all(|value| value.is_finite()));
    }
    assert!(accepted(values::time(text)).is_none_or(|time| !time.is_zero()));
    assert!(accepted(values::shard(text)).is_none_or(|shard| shard.index() < shard.count()));
    assert!(accepted(values::positive_count(text)).is_none_or(|count| count > 0));
    accepted(values::size(text));
}

/// The value, after checking that a refusal has something to say.
pub(crate) fn accepted<T>(result: Result<T, impl std::fmt::Display>) -> Option<T> {
    result.map_err(|error| assert!(!format!("{error:#}").is_empty())).ok()
}
