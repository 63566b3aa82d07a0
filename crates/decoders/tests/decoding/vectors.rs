//! Cases made with SageMath's arithmetic and libfec's encoder.

use decoders::{Code, GrsCode, Strategy};
use serde_json::Value;

use crate::words::{assert_consistent, decoder, hermitian, reed_solomon};

fn cases(lines: &str) -> impl Iterator<Item = Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap())
}

/// The name of a spec such as `power:s=2,l=4`, and a way to look up its values.
fn parse(spec: &Value) -> (&str, impl Fn(&str) -> Option<usize>) {
    let spec = spec.as_str().unwrap();
    let (name, values) = spec.split_once(':').unwrap_or((spec, ""));
    (name, move |key| {
        let value = values.split(',').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='))?;
        value.strip_prefix("0x").map_or_else(|| value.parse(), |hex| usize::from_str_radix(hex, 16)).ok()
    })
}

fn code(case: &Value) -> Code {
    let (name, value) = parse(&case["code"]);
    let (size, symbol) = (|key| value(key).unwrap(), |key| value(key).unwrap() as u32);
    let row = match name {
        "hermitian" => hermitian(symbol("q"), size("m")),
        "rs" => reed_solomon(symbol("field"), size("n"), size("k")),
        "rs-cyclic" => {
            let builder = GrsCode::cyclic(symbol("field"), size("n"), size("k")).modulus(symbol("modulus"));
            builder.first_root(symbol("first")).root_step(symbol("step")).build().unwrap().into()
        }
        "ccsds" => GrsCode::ccsds().unwrap().into(),
        "dvb" => GrsCode::dvb().unwrap().into(),
        "kp4" => GrsCode::kp4().unwrap().into(),
        "qr" => GrsCode::qr(size("n"), size("k")).unwrap().into(),
        "datamatrix" => GrsCode::data_matrix(size("n"), size("k")).unwrap().into(),
        _ => panic!("unknown code {name}"),
    };
    row.interleaved(value("h").unwrap_or(1)).unwrap()
}

fn strategy(case: &Value) -> Strategy {
    let (name, value) = parse(&case["decoder"]);
    let strategy = match name {
        "auto" => Strategy::auto(),
        "unique" => Strategy::unique(),
        "gs" => Strategy::list(value("s").unwrap(), value("l").unwrap()),
        _ => {
            Strategy::power_with_search(value("s").unwrap(), value("l").unwrap(), value("extra").unwrap_or(0))
        }
    };
    assert_eq!(case["decoder"], strategy.to_string());
    strategy
}

/// The symbols of nested rows, with `u32::MAX` for an erasure.
fn symbols(value: &Value) -> Vec<u32> {
    match value.as_array() {
        Some(items) => items.iter().flat_map(symbols).collect(),
        None => vec![value.as_u64().map_or(u32::MAX, |symbol| symbol as u32)],
    }
}

fn check_decoding(lines: &str) {
    for case in cases(lines) {
        let label = format!("{} {} {}", case["code"], case["decoder"], case["note"]);
        let (code, word) = (code(&case), symbols(&case["received"]));
        let erasures: Vec<usize> =
            (0..code.length()).filter(|&position| word[position] == u32::MAX).collect();
        let decoded = decoder(&code, strategy(&case)).decode_with_erasures(&word, &erasures).expect(&label);
        assert_consistent(&code, &word, &erasures, &decoded);
        assert_eq!(decoded.message(), symbols(&case["message"]), "{label}");
        assert_eq!(case["errors"], decoded.error_positions().len(), "{label}");
        for neighbour in case["also_listed"].as_array().into_iter().flatten() {
            assert!(decoded.list().iter().any(|listed| listed.message() == symbols(neighbour)), "{label}");
        }
    }
}

#[test]
fn radii() {
    for case in cases(include_str!("../vectors/info.jsonl")) {
        assert_eq!(case["radius"], decoder(&code(&case), strategy(&case)).radius(), "{case}");
    }
}

#[test]
fn power() {
    check_decoding(include_str!("../vectors/power.jsonl"));
}

#[test]
fn family() {
    check_decoding(include_str!("../vectors/family.jsonl"));
}

#[test]
fn reed_solomon_standards() {
    check_decoding(include_str!("../vectors/rs_decode.jsonl"));
}
