//! The codes against stored vectors, and against their matrices and plain enumeration.

use gf2m::{Field, Matrix};
use onepoint_hermitian::{HermitianCode, HermitianError};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

fn records(text: &str) -> impl Iterator<Item = (HermitianCode, Value)> {
    text.lines().map(|line| {
        let record: Value = serde_json::from_str(line).unwrap();
        let spec = record["code"].as_str().unwrap().strip_prefix("hermitian:q=").unwrap();
        let (q, m) = spec.split_once(",m=").unwrap();
        (HermitianCode::new(q.parse().unwrap(), m.parse().unwrap()).unwrap(), record)
    })
}

fn symbols(value: &Value) -> Vec<u32> {
    serde_json::from_value(value.clone()).unwrap()
}

fn random(code: &HermitianCode, len: usize, rng: &mut StdRng) -> Vec<u32> {
    (0..len).map(|_| rng.random_range(0..code.field_order())).collect()
}

/// Every code with q ≤ 3 on the first points, a sample of the larger ones, and each again on other points.
fn small_codes() -> Vec<HermitianCode> {
    let mut rng = StdRng::seed_from_u64(1);
    let every = [2, 3]
        .into_iter()
        .flat_map(|q: u32| (1..=q.pow(3) as usize).flat_map(move |n| (0..n).map(move |m| (q, m, n))));
    let sample = [4u32, 5, 7, 8].repeat(12).into_iter().enumerate().map(|(index, q)| {
        let full = q.pow(3) as usize;
        let n = if index < 16 { full } else { rng.random_range(1..full) };
        (q, rng.random_range(0..n), n)
    });
    let prefixes: Vec<_> = every
        .chain(sample)
        .map(|(q, m, n)| HermitianCode::new(q, m).unwrap().punctured(n).unwrap())
        .collect();
    let others = prefixes.iter().enumerate().map(|(index, code)| {
        // One in three is whole fibres, and one partial at most.
        let mut points = HermitianCode::new(code.q(), 0).unwrap().points();
        if index % 3 == 0 {
            points.reverse()
        } else {
            points.shuffle(&mut rng)
        }
        points[..code.length()].shuffle(&mut rng);
        HermitianCode::builder(code.q(), code.m()).points(&points[..code.length()]).build().unwrap()
    });
    others.chain(prefixes.iter().cloned()).collect()
}

fn times(field: &Field<u32>, matrix: &Matrix<u32>, vector: &[u32]) -> Vec<u32> {
    (0..matrix.rows()).map(|row| field.dot(matrix.row(row), vector)).collect()
}

fn rank(field: &Field<u32>, mut matrix: Matrix<u32>) -> usize {
    let mut pivots = Vec::new();
    field.echelonize(matrix.view_mut(), &mut pivots);
    pivots.len()
}

fn assert_round_trips(code: &HermitianCode, rng: &mut StdRng) {
    let message = random(code, code.dimension(), rng);
    assert!(code.unencode(&code.encode(&message).unwrap()).unwrap() == message, "{code:?}");
    let codeword = code.encode_systematic(&message).unwrap();
    assert!(code.information_set().iter().map(|&at| codeword[at]).eq(message.iter().copied()), "{code:?}");
    assert!(code.unencode_systematic(&codeword).unwrap() == message, "{code:?}");
}

#[test]
fn stored_codewords_are_reproduced() {
    for (code, record) in records(include_str!("vectors/encode.jsonl")) {
        let (message, codeword) = (symbols(&record["message"]), symbols(&record["codeword"]));
        assert_eq!(code.encode(&message).unwrap(), codeword);
        assert_eq!(code.unencode(&codeword).unwrap(), message);
        let length = code.m() + 2;
        assert_eq!(code.punctured(length).unwrap().encode(&message).unwrap(), codeword[..length]);
    }
}

#[test]
fn stored_systematic_codewords_are_reproduced() {
    for (code, record) in records(include_str!("vectors/systematic.jsonl")) {
        let (message, codeword) = (symbols(&record["message"]), symbols(&record["codeword"]));
        assert_eq!(code.encode_systematic(&message).unwrap(), codeword);
        assert_eq!(code.unencode_systematic(&codeword).unwrap(), message);
    }
}

#[test]
fn a_code_is_shared_between_threads() {
    let code = HermitianCode::new(5, 20).unwrap();
    let encode = || code.encode_systematic(&[7; 11]).unwrap();
    std::thread::scope(|scope| {
        assert_eq!([scope.spawn(encode), scope.spawn(encode)].map(|t| t.join().unwrap()), [[7; 125]; 2])
    });
}

#[test]
fn stored_parameters_are_reproduced() {
    for (code, record) in records(include_str!("vectors/parameters.jsonl")) {
        assert_eq!(record["n"], code.length());
        assert_eq!(record["k"], code.dimension());
        assert_eq!(record["genus"], code.genus());
        assert_eq!(record["designed_distance"], code.designed_distance());
        assert_eq!(record["minimum_distance"], code.minimum_distance());
    }
}

#[test]
fn encoders_and_syndromes_match_the_matrices() {
    let mut rng = StdRng::seed_from_u64(2);
    for code in small_codes() {
        assert_round_trips(&code, &mut rng);
        let (field, n, k) = (Field::new(code.field_order()).unwrap(), code.length(), code.dimension());
        let (generator, parity_check) =
            (code.generator_matrix().unwrap(), code.parity_check_matrix().unwrap());
        let (message, word) = (random(&code, k, &mut rng), random(&code, n, &mut rng));
        let codeword = code.encode(&message).unwrap();
        assert_eq!(times(&field, &Matrix::from_fn(n, k, |i, j| generator[(j, i)]), &message), codeword);
        assert_eq!(times(&field, &parity_check, &codeword), vec![0; n - k], "{code:?}");
        let syndrome = code.syndrome(&word).unwrap();
        assert_eq!(times(&field, &parity_check, &word), syndrome, "{code:?}");
        assert_eq!(code.contains(&word), syndrome.iter().all(|&symbol| symbol == 0));
        if n <= 125 {
            assert_eq!((rank(&field, generator), rank(&field, parity_check)), (k, n - k));
        }
    }
}

#[test]
fn long_codes_round_trip() {
    let mut rng = StdRng::seed_from_u64(3);
    for (q, m, n) in
        [(16, 3703, 4096), (17, 900, 4000), (27, 100, 19_683), (32, 30_000, 32_768), (64, 9000, 20_001)]
    {
        assert_round_trips(&HermitianCode::new(q, m).unwrap().punctured(n).unwrap(), &mut rng);
    }
}

/// Whether some `size` columns of the matrix, with those chosen, are dependent.
fn has_dependent_columns(field: &Field<u32>, matrix: &Matrix<u32>, chosen: &[usize], size: usize) -> bool {
    if chosen.len() == size {
        return rank(field, Matrix::from_fn(size, matrix.rows(), |i, j| matrix[(j, chosen[i])])) < size;
    }
    let first = chosen.last().map_or(0, |last| last + 1);
    (first..matrix.cols()).any(|next| has_dependent_columns(field, matrix, &[chosen, &[next]].concat(), size))
}

/// The minimum distance, where the code or its dual is small enough to search.
fn searched_distance(code: &HermitianCode) -> Option<usize> {
    let (order, k) = (code.field_order(), code.dimension() as u32);
    if order.checked_pow(k).is_some_and(|count| count <= 4096) {
        let weight = |index: u32| {
            let message: Vec<u32> = (0..k).map(|digit| index / order.pow(digit) % order).collect();
            code.encode(&message).unwrap().iter().filter(|&&symbol| symbol != 0).count()
        };
        return (1..order.pow(k)).map(weight).min();
    }
    let (field, matrix) = (Field::new(order).unwrap(), code.parity_check_matrix().unwrap());
    let small = code.length() <= 27 && code.minimum_distance() <= 4;
    (1..=4).take_while(|_| small).find(|&size| has_dependent_columns(&field, &matrix, &[], size))
}

#[test]
fn the_order_bound_is_exact_at_full_length_and_holds_when_punctured() {
    let mut exact = 0;
    for code in small_codes().iter().filter(|code| code.q() == 2 || [11, 20, 27, 64].contains(&code.length()))
    {
        assert!(code.minimum_distance() >= code.designed_distance());
        let Some(distance) = searched_distance(code) else { continue };
        assert!(distance >= code.minimum_distance(), "{code:?}");
        if code.length() == code.q().pow(3) as usize {
            assert_eq!(distance, code.minimum_distance(), "{code:?}");
            exact += 1;
        }
    }
    assert!(exact >= 16);
}

#[test]
fn the_largest_code_has_its_parameters_at_once() {
    let code = HermitianCode::new(64, 262_143).unwrap();
    assert_eq!((code.dimension(), code.designed_distance(), code.minimum_distance()), (260_128, 1, 64));
    assert!(matches!(code.generator_matrix(), Err(HermitianError::MatrixTooLarge { rows: 260_128, .. })));
    assert!(matches!(code.parity_check_matrix(), Err(HermitianError::MatrixTooLarge { rows: 2016, .. })));
}

#[test]
fn a_dimension_picks_the_least_m() {
    for dimension in 1..=58 {
        let code = HermitianCode::with_dimension(4, dimension).unwrap();
        assert_eq!(code.dimension(), dimension);
        assert!(code.m() == 0 || HermitianCode::new(4, code.m() - 1).unwrap().dimension() < dimension);
    }
}

#[test]
fn bad_input_is_named() {
    let code = HermitianCode::new(2, 4).unwrap();
    let refusals = [
        (HermitianCode::new(6, 1).err(), "q=6 "),
        (HermitianCode::new(u32::MAX, 1).err(), "q=4294967295 "),
        (HermitianCode::new(4, 64).err(), "m=64 "),
        (HermitianCode::with_dimension(4, 0).err(), "k=0 "),
        (HermitianCode::with_dimension(4, 59).err(), "k=59 "),
        (HermitianCode::with_dimension(4, usize::MAX).err(), "between 1 and 58"),
        (code.punctured(4).err(), "n=4 "),
        (code.punctured(9).err(), "n=9 "),
        (code.encode(&[0; 5]).err(), "has 5 symbols, not 4"),
        (code.encode_systematic(&[0, 0, 256, 0]).err(), "256"),
        (code.encode_into(&mut [0; 7], &[0; 4]).err(), "has 7 symbols, not 8"),
        (code.syndrome(&[]).err(), "has 0 symbols, not 8"),
        (code.unencode_systematic(&[1, 0, 0, 0, 0, 0, 0, 0]).err(), "not a codeword"),
    ];
    for (error, expected) in refusals {
        let message = error.unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert!(!code.contains(&[0; 7]) && !code.contains(&[4; 8]));
}

#[test]
fn any_points_and_modulus_give_the_values_of_the_message() {
    let mut rng = StdRng::seed_from_u64(7);
    for (q, modulus, length) in [(3, 10, 20), (4, 25, 64), (8, 0x43, 200), (17, 292, 1500)] {
        let (field, builder) = (
            Field::<u32>::with_modulus(q * q, modulus).unwrap(),
            HermitianCode::builder(q, 2 * q as usize + 1),
        );
        let mut points = builder.clone().modulus(modulus).build().unwrap().points();
        points.shuffle(&mut rng);
        let code = builder.modulus(modulus).points(&points[..length]).build().unwrap();
        assert_eq!((code.points(), code.modulus()), (points[..length].to_vec(), modulus));
        // 2 + X·Y, whose monomials are the first and the fifth.
        let values: Vec<u32> = code.points().iter().map(|&(x, y)| field.add(2, field.mul(x, y))).collect();
        assert_eq!(code.encode(&[2, 0, 0, 0, 1]).unwrap(), values);
        assert_round_trips(&code, &mut rng);
    }
}

#[test]
fn the_distance_of_any_points_lies_between_the_designed_and_the_true_one() {
    let mut sharper = 0;
    for code in small_codes()
        .iter()
        .filter(|code| f64::from(code.field_order()).powi(code.dimension() as i32) < 5000.0)
    {
        let (order, k) = (code.field_order(), code.dimension() as u32);
        let weight = |index: u32| {
            let message: Vec<u32> = (0..k).map(|i| index / order.pow(i) % order).collect();
            code.encode(&message).unwrap().iter().filter(|&&symbol| symbol != 0).count()
        };
        let least = (1..order.pow(k)).map(weight).min().unwrap();
        assert!((code.designed_distance()..=least).contains(&code.minimum_distance()), "{code:?}");
        sharper += usize::from(code.minimum_distance() > code.designed_distance());
    }
    assert!(sharper > 0);
}
