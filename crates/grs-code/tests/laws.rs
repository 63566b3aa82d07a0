//! Every encoder and syndrome against its definition, on both sides of the size at which tables end.

use gf2m::Field;
use grs_code::{GrsCode, SymbolOrder};
use rand::rngs::StdRng;
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};

fn random_symbols(rng: &mut StdRng, order: u32, count: usize) -> Vec<u32> {
    (0..count).map(|_| rng.random_range(0..order)).collect()
}

fn horner<'a>(field: &Field<u32>, highest_first: impl IntoIterator<Item = &'a u32>, x: u32) -> u32 {
    highest_first.into_iter().fold(0, |sum, &coefficient| field.add(field.mul(sum, x), coefficient))
}

fn random_code(rng: &mut StdRng, order: u32, n: usize, k: usize) -> GrsCode {
    let points: Vec<u32> = sample(rng, order as usize, n).iter().map(|point| point as u32).collect();
    let multipliers: Vec<u32> = (0..n).map(|_| rng.random_range(1..order)).collect();
    GrsCode::evaluation(order, n, k).points(&points).multipliers(&multipliers).build().unwrap()
}

fn assert_round_trips(rng: &mut StdRng, code: &GrsCode) {
    let (n, k, order) = (code.length(), code.dimension(), code.field_order());
    assert_eq!(code.encode(&vec![0; k]).unwrap(), vec![0; n]);
    let message = random_symbols(rng, order, k);
    let mut codeword = code.encode(&message).unwrap();
    assert_eq!(code.unencode(&codeword).unwrap(), message);
    assert_eq!(code.encode_systematic(&codeword[..k]).unwrap(), codeword);
    assert_eq!(code.unencode_systematic(&codeword).unwrap(), codeword[..k]);

    let position = rng.random_range(0..n);
    codeword[position] = (codeword[position] + 1) % order;
    assert_eq!(code.contains(&codeword), k == n);
}

#[test]
fn evaluation_codes_are_scaled_values() {
    let rng = &mut StdRng::seed_from_u64(1);
    for (order, n) in
        [(2, 2), (3, 1), (16, 16), (49, 49), (256, 256), (257, 70), (4096, 99), (0x7FFF_FFFF, 40)]
    {
        let field = Field::<u32>::new(order).unwrap();
        for k in [1, n / 2, n - 1, n.max(2) - 2, n].into_iter().filter(|&k| k > 0) {
            let code = random_code(rng, order, n, k);
            let message = random_symbols(rng, order, k);
            let values = code.points().into_iter().map(|point| horner(&field, message.iter().rev(), point));
            let expected: Vec<u32> = values.zip(code.multipliers()).map(|(y, v)| field.mul(y, v)).collect();
            assert_eq!(code.encode(&message).unwrap(), expected);
            assert_round_trips(rng, &code);
        }
    }
}

#[test]
fn cyclic_codewords_vanish_at_the_roots_for_every_first_root() {
    let rng = &mut StdRng::seed_from_u64(2);
    for (order, n, k, step) in
        [(256, 255, 247, 1), (16, 11, 10, 7), (27, 26, 24, 5), (29, 7, 3, 4), (2, 1, 1, 1)]
    {
        let field = Field::<u32>::new(order).unwrap();
        let ratio = field.pow(field.generator(), step.into());
        for first in (0..=order).chain([u32::MAX]) {
            let code = GrsCode::cyclic(order, n, k).first_root(first).root_step(step).build().unwrap();
            let at_roots = |word: &[u32]| -> Vec<u32> {
                (0..n - k)
                    .map(|i| horner(&field, word, field.pow(ratio, u64::from(first) + i as u64)))
                    .collect()
            };
            let codeword = code.encode(&random_symbols(rng, order, k)).unwrap();
            assert_eq!(at_roots(&codeword), vec![0; n - k]);
            let noise = random_symbols(rng, order, n);
            assert_eq!(code.syndrome(&noise).unwrap(), at_roots(&noise));

            let (points, multipliers) = (code.points(), code.multipliers());
            let same =
                GrsCode::evaluation(order, n, k).points(&points).multipliers(&multipliers).build().unwrap();
            assert_eq!(same.syndrome(&noise).unwrap(), at_roots(&noise));
        }
    }
}

#[test]
fn other_layouts_list_the_same_polynomial() {
    let rng = &mut StdRng::seed_from_u64(7);
    for (order, n, k) in [(16, 13, 7), (27, 26, 24), (8192, 4500, 2100)] {
        let builder = GrsCode::cyclic(order, n, k).first_root(6);
        let usual = builder.build().unwrap().encode(&random_symbols(rng, order, k)).unwrap();
        let (data, parity) = usual.split_at(k);
        let reversed = |symbols: &[u32]| symbols.iter().rev().copied().collect::<Vec<_>>();
        for (punctured, sent) in [0, 1, n - k].map(|punctured| (punctured, n - k - punctured)) {
            for (symbol_order, message, word) in [
                (SymbolOrder::Descending, data.to_vec(), [data, &parity[..sent]].concat()),
                (SymbolOrder::ParityFirst, data.to_vec(), [&parity[..sent], data].concat()),
                (
                    SymbolOrder::Ascending,
                    reversed(data),
                    [&reversed(parity)[..sent], &reversed(data)].concat(),
                ),
            ] {
                let code = builder.clone().symbol_order(symbol_order).punctured(punctured).build().unwrap();
                assert!(code.encode(&message).unwrap() == word, "{code:?}");
                assert!(code.unencode(&word).unwrap() == message, "{code:?}");
                assert!(code.information_set().iter().map(|&at| word[at]).eq(message));
            }
        }
    }
}

#[test]
fn a_modulus_need_not_be_primitive() {
    let code = GrsCode::cyclic(256, 255, 239).modulus(0x11B).build().unwrap();
    assert_eq!(code.conventions().roots().unwrap().alpha(), 3);
    assert_round_trips(&mut StdRng::seed_from_u64(3), &code);
}

#[test]
fn the_matrices_are_the_encoder_and_the_syndrome() {
    let rng = &mut StdRng::seed_from_u64(4);
    for code in [
        random_code(rng, 25, 25, 9),
        GrsCode::pdf417(30, 22).unwrap(),
        GrsCode::qr(5, 5).unwrap(),
        GrsCode::cyclic(16, 13, 7).symbol_order(SymbolOrder::Ascending).punctured(1).build().unwrap(),
    ] {
        let field = Field::<u32>::new(code.field_order()).unwrap();
        let generator = code.generator_matrix().unwrap();
        for i in 0..code.dimension() {
            let unit: Vec<u32> = (0..code.dimension()).map(|j| u32::from(i == j)).collect();
            assert_eq!(generator.row(i), code.encode(&unit).unwrap());
        }
        let checks = code.parity_check_matrix().unwrap();
        let word = random_symbols(rng, code.field_order(), code.length());
        let product: Vec<u32> = (0..checks.rows()).map(|j| field.dot(checks.row(j), &word)).collect();
        assert_eq!(code.syndrome(&word).unwrap(), product);
    }
}

#[test]
fn long_codes_agree_with_the_definitions() {
    let rng = &mut StdRng::seed_from_u64(5);
    for order in [8192, 65537] {
        let (n, k) = (4500, 2100);
        let field = Field::<u32>::new(order).unwrap();
        let cyclic = GrsCode::cyclic(order, n, k).build().unwrap();
        let noise = random_symbols(rng, order, n);
        let syndrome = cyclic.syndrome(&noise).unwrap();
        for j in [0, 1, 1000, n - k - 1] {
            assert_eq!(syndrome[j], horner(&field, &noise, field.pow(field.generator(), j as u64 + 1)));
        }
        assert_round_trips(rng, &cyclic);
        let scattered = random_code(rng, order, n, k);
        assert_round_trips(rng, &scattered);
    }
}

#[test]
fn the_longest_cyclic_code_builds_at_any_dimension() {
    for k in [1, 32_768, 65_503, 65_535] {
        assert_eq!(GrsCode::cyclic(65_536, 65_535, k).build().unwrap().minimum_distance(), 65_536 - k);
    }
    assert_round_trips(
        &mut StdRng::seed_from_u64(6),
        &GrsCode::cyclic(65_536, 65_535, 65_503).build().unwrap(),
    );
}
