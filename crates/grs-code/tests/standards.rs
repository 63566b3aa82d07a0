//! Codewords that were computed elsewhere: by libfec and SageMath, or as a standard's worked example.

use grs_code::{GrsCode, GrsError};
use serde_json::Value;

fn named(spec: &str) -> Result<GrsCode, GrsError> {
    match spec {
        "ccsds" => GrsCode::ccsds(),
        "dvb" => GrsCode::dvb(),
        "kp4" => GrsCode::kp4(),
        "qr:n=26,k=19" => GrsCode::qr(26, 19),
        "datamatrix:n=24,k=12" => GrsCode::data_matrix(24, 12),
        "rs-cyclic:field=16,modulus=0x13,n=15,k=9,first=2,step=1" => {
            GrsCode::cyclic(16, 15, 9).modulus(0x13).first_root(2).build()
        }
        "rs-cyclic:field=256,modulus=0x187,n=255,k=223,first=112,step=11" => {
            GrsCode::cyclic(256, 255, 223).modulus(0x187).first_root(112).root_step(11).build()
        }
        "rs:field=25,n=24,k=7" => GrsCode::new(25, 24, 7),
        "rs:field=256,n=256,k=63" => GrsCode::new(256, 256, 63),
        "rs:field=59,n=40,k=12" => GrsCode::new(59, 40, 12),
        "rs:field=65537,n=300,k=100" => GrsCode::new(65537, 300, 100),
        _ => panic!("no code for {spec}"),
    }
}

#[test]
fn stored_codewords_match_bit_for_bit() {
    for line in include_str!("vectors/encode.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let symbols = |key: &str| serde_json::from_value::<Vec<u32>>(case[key].clone()).unwrap();
        let (message, codeword) = (symbols("message"), symbols("codeword"));
        let code = named(case["code"].as_str().unwrap()).unwrap();
        assert_eq!(code.encode(&message).unwrap(), codeword, "{code:?}");
        assert_eq!(code.unencode(&codeword).unwrap(), message, "{code:?}");
        assert_eq!(code.encode_systematic(&codeword[..code.dimension()]).unwrap(), codeword, "{code:?}");
    }
}

#[test]
fn barcode_examples_match() {
    let parity =
        |code: Result<GrsCode, _>, data: &[u32]| code.unwrap().encode(data).unwrap()[data.len()..].to_vec();
    assert_eq!(parity(GrsCode::data_matrix(8, 3), &[142, 164, 186]), [114, 25, 5, 88, 102]);
    assert_eq!(parity(GrsCode::pdf417(9, 5), &[5, 453, 178, 121, 239]), [452, 327, 657, 619]);
    assert_eq!(parity(GrsCode::aztec(16, 7, 2), &[0, 9]), [12, 2, 3, 1, 9]);
}

#[test]
fn aztec_picks_its_modulus_by_the_field() {
    for (order, modulus) in [(16, 0x13), (64, 0x43), (256, 0x12D), (1024, 0x409), (4096, 0x1069)] {
        let code = GrsCode::aztec(order, order as usize - 1, 5).unwrap();
        assert_eq!(code.conventions().modulus(), Some(modulus));
    }
    assert!(matches!(GrsCode::aztec(32, 9, 5), Err(GrsError::AztecField { order: 32, .. })));
}

#[test]
fn conventions_name_everything_in_force() {
    let ccsds = GrsCode::ccsds().unwrap().conventions().to_string();
    for part in ["CCSDS", "0x187 = x^8 + x^7 + x^2 + x + 1", "7B AF 99 FA 86 EC EF 8D", "alpha^(11*(112+i))"]
    {
        assert!(ccsds.contains(part), "{part} is missing from\n{ccsds}");
    }
    assert!(GrsCode::dvb().unwrap().conventions().to_string().contains("51 leading zeros of 255"));
    let evaluation = GrsCode::new(25, 24, 7).unwrap().conventions().to_string();
    assert!(evaluation.contains("47 = x^2 + 4x + 2") && evaluation.contains("0 to 23"), "{evaluation}");
}
