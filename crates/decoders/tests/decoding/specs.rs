use std::hash::{BuildHasher, RandomState};

use decoders::{Code, CodeSpec, GrsCode, HermitianCode};

use crate::words::*;

fn refusal(spec: &str) -> String {
    spec.parse::<Code>().unwrap_err().to_string()
}

#[test]
fn a_code_prints_as_its_spec() {
    for spec in [
        "hermitian:q=4,m=15,n=50,encoder=systematic,h=2",
        "hermitian:q=8,m=60,n=100,modulus=0x43,points=powers,depth=3",
        "hermitian:q=2,m=2,points=3:2/0:1/1:3",
        "rs:field=25,modulus=32,n=3,k=2,points=7/0/3,multipliers=1/1/24",
        "rs:field=16,n=9,k=2,points=powers",
        "rs-cyclic:field=16,modulus=0x19,n=13,k=7,alpha=4,first=6,step=2,basis=1/3/7/15,order=ascending,punctured=2",
        "rs-cyclic:field=256,n=13,k=7,basis=dual,parity=first",
        "ccsds:n=208,k=192,basis=conventional,depth=5",
        "jt65:punctured=1",
        "matlab:field=256,n=15,k=11,parity=first",
        "reedsolo:parity=4,n=20",
    ] {
        assert_eq!(code(spec).to_string(), spec);
    }
}

#[test]
fn any_code_reads_back_from_its_spec() {
    let resized = GrsCode::dvb().unwrap().to_cyclic_builder().unwrap().size(100, 84);
    let changed =
        [resized.clone(), resized.first_root(7)].map(|builder| Code::from(builder.build().unwrap()));
    for code in
        changed.into_iter().chain([scattered(5, 9, 30), code("jt65").shortened(2).unwrap().systematic()])
    {
        assert_eq!(code.to_string().parse::<Code>().unwrap(), code);
    }
}

#[test]
fn one_spec_has_one_spelling() {
    let spelling = |text: &str| text.parse::<CodeSpec>().unwrap().to_string();
    assert_eq!(spelling(" Hermitian: m = 0xF, q=4, h=1, "), "hermitian:q=4,m=15");
    assert_eq!(spelling("ccsds,h=4,BASIS=Dual,depth=1,punctured=0"), "ccsds:h=4");
    assert_eq!(spelling("rs:k=3,n=9,modulus=19,field=16"), "rs:field=16,modulus=0x13,n=9,k=3");
}

#[test]
fn a_code_equals_itself_under_any_name() {
    let hasher = RandomState::new();
    for (left, right) in [
        ("dvb", "rs-cyclic:field=256,modulus=0x11D,n=204,k=188,first=0"),
        ("dvb", "qr:n=204,k=188"),
        ("reedsolo:parity=10", "qr:n=255,k=245"),
        ("ccsds", "rs-cyclic:field=256,modulus=0x187,n=255,k=223,first=112,step=244,basis=dual"),
        ("rs-cyclic:field=16,n=15,k=9,alpha=4,first=16", "rs-cyclic:field=16,n=15,k=9,step=2,basis=1/2/4/8"),
        ("rs:field=7,k=2,points=0/1/2", "rs:field=7,k=2,multipliers=1/1/1"),
        ("hermitian:q=2,m=1,points=0:0/0:1", "hermitian:q=2,m=1,n=2,modulus=7"),
    ] {
        let (left, right) = (code(left), code(right));
        assert_eq!((&left, hasher.hash_one(&left)), (&right, hasher.hash_one(&right)));
        let message = random_symbols(&left, left.dimension(), &mut rng(1));
        assert_eq!(left.encode(&message), right.encode(&message));
    }
    assert_eq!(code("dvb").systematic().framed(1).unwrap(), code("dvb"));

    let different =
        ["dvb", "dvb:h=2", "dvb:depth=2", "dvb:parity=first", "dvb:order=ascending", "matlab:n=204,k=188"];
    let curves = ["", ",points=powers", ",modulus=25", ",encoder=systematic"]
        .map(|more| format!("hermitian:q=4,m=9{more}"));
    let codes: Vec<_> = different.into_iter().chain(curves.iter().map(String::as_str)).map(code).collect();
    assert!(codes.iter().enumerate().all(|(index, code)| !codes[..index].contains(code)));
}

#[test]
fn a_file_of_points_is_read_as_programs_write_it_and_then_forgotten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("My Points.txt");
    let spec = format!("hermitian:q=2,m=2,points=@{}", path.display());
    let windows: Vec<u8> =
        "\u{FEFF}x;y\r\n3;2\r\n0;1\r\n1;3\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        "3 2\n0 1\n1 3",
        "[(3, 2), (0, 1),\n (1, 3)] # three",
        "(a + 1 : a : 1)\n(0 : 1 : 1)\n(1 : a^2 : 1)",
    ];
    for bytes in texts.map(Vec::from).into_iter().chain([windows, b"3.0e+00,2\r0x0,1\r\r1,3".to_vec()]) {
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(spec.parse::<CodeSpec>().unwrap().to_string(), "hermitian:q=2,m=2,points=3:2/0:1/1:3");
    }
    for (text, cause, place) in [
        ("3 2\n\n0 2\n1 3", "the point (0, 2) at position 1 is not on the curve", "line 3 of"),
        ("3 2\n0 1\n3 2", "the point (3, 2) is at positions 0 and 2", "line 3 of"),
        ("3 2\n0 1\n1 4", "the point (1, 4) at position 2", "line 3 of"),
        ("3 2\n0 1 1\n3", "`0 1 1` is not a point", "line 2"),
        ("3 2\n0 1.5", "`1.5` is a fraction", "line 2"),
        ("3 2\n0 1", "the list has 2 points", "Points.txt"),
        ("3 2\n#N/A,#N/A\n1 3", "`#N/A`", "line 2"),
        ("3 2\n0 1%\n1 3", "`1%`", "line 2"),
        ("# none", "no entry", "points=@"),
    ] {
        std::fs::write(&path, text).unwrap();
        assert!(refusal(&spec).contains(cause) && refusal(&spec).contains(place), "{}", refusal(&spec));
    }
    folder.close().unwrap();
    assert!(refusal(&spec).contains(&format!("cannot read {}", path.display())));
}

#[test]
fn a_refusal_names_the_value() {
    for (spec, cause) in [
        ("rs:field=7,k=2", "`rs` needs n="),
        ("rs:field=7,n=4,k=2,points=1/2/3", "the list of points has 3 symbols, not 4"),
        ("rs:field=7,k=2,points=1/2/3,multipliers=1/2", "the list of multipliers has 2 symbols, not 3"),
        ("rs:field=7,k=2,points=1/2/1", "the point 1 is at positions 0 and 2"),
        (
            "rs:field=7,k=2,points=1/2/3,multipliers=1/9/1",
            "symbol 9 at position 1 is outside GF(7), whose symbols are 0 to 6 (in multipliers=)",
        ),
        ("rs:field=7,k=2,points=1//3", "`` at position 1 is not a number"),
        ("rs:field=7,n=7,k=2,points=powers", "n=7 is too great"),
        ("rs:field=7,k=2,points=all", "points=all: expected powers or @FILE or a list"),
        ("hermitian:q=2,m=1,n=3,points=0:0/0:1", "the list has 2 points, not n=3"),
        ("hermitian:q=2,m=1,points=0:0/1", "`1` at position 1 is not a point x:y"),
        ("hermitian:q=4,m=1,modulus=17", "reducible"),
        ("ccsds:k=200", "n − k = 32 or 16"),
        ("dvb:punctured=17", "punctured=17 is more than the 16 parity symbols"),
        ("dvb:order=up", "order=up: expected descending or ascending"),
        ("dvb:h=2,depth=2", "give one"),
        ("matlab:field=9,n=8,k=4", "not 9"),
    ] {
        assert!(refusal(spec).contains(cause), "{spec}: {}", refusal(spec));
    }
}

#[test]
fn points_by_powers_start_at_zero_and_one() {
    let points = HermitianCode::builder(4, 0).points_by_powers().build().unwrap().points();
    assert_eq!(points[..5], [(0, 0), (0, 1), (0, 6), (0, 7), (1, 2)]);
    assert_eq!(
        points.iter().step_by(4).map(|point| point.0).take(7).collect::<Vec<_>>(),
        [0, 1, 2, 4, 8, 3, 6]
    );
}
