//! The portable transform against its definition, and every back end against the portable one.

use gf2m::{Backend, Field, Ntt};
use rand::SeedableRng;
use rand::rngs::StdRng;

/// Some lie just below and just above 2³⁰, where the reduction changes.
const PRIMES: [u32; 7] = [3, 257, 65537, 998_244_353, 1_073_692_673, 1_073_872_897, 2_113_929_217];

fn transform(prime: u32, backend: Backend, size: usize) -> Option<(Field<u32>, Ntt)> {
    let field = Field::new(prime).unwrap().with_backend(backend).unwrap();
    Ntt::new(&field, size).map(|ntt| (field, ntt))
}

/// Random words, with runs of the largest residue.
fn sample(field: &Field<u32>, len: usize) -> Vec<u32> {
    let mut rng = StdRng::seed_from_u64(len as u64);
    (0..len).map(|i| if i % 8 < 3 { field.order() - 1 } else { field.random(&mut rng) }).collect()
}

fn sorted(mut words: Vec<u32>) -> Vec<u32> {
    words.sort_unstable();
    words
}

#[test]
fn portable_values_are_those_at_the_roots_of_unity() {
    for (prime, size) in PRIMES.into_iter().flat_map(|prime| (0..8).map(move |k| (prime, 1 << k))) {
        let Some((field, ntt)) = transform(prime, Backend::Scalar, size) else { continue };
        let mut data = sample(&field, size);
        let root = field.pow(field.generator(), u64::from(prime - 1) / size as u64);
        let value = |x| data.iter().rev().fold(0, |value, &c| field.add(field.mul(value, x), c));
        let expected = (0..size as u64).map(|i| value(field.pow(root, i))).collect();
        ntt.forward(&mut data);
        assert_eq!(sorted(data), sorted(expected), "GF({prime}), size {size}");
    }
}

#[test]
fn back_ends_agree_and_invert() {
    let shapes = (0..15).map(|k| (1 << k, 1)).chain([(1, 16), (2, 16), (8, 48), (512, 48), (4, 4112)]);
    for (prime, (size, width)) in shapes.flat_map(|shape| PRIMES.map(|prime| (prime, shape))) {
        let Some((field, portable)) = transform(prime, Backend::Scalar, size) else { continue };
        let coefficients = sample(&field, size * width);
        let mut expected = coefficients.clone();
        portable.forward(&mut expected);
        for backend in Backend::available() {
            let (ntt, mut data) = (transform(prime, backend, size).unwrap().1, coefficients.clone());
            ntt.forward(&mut data);
            assert!(
                sorted(data.clone()) == sorted(expected.clone()),
                "GF({prime}), {size}×{width}, {backend}"
            );
            ntt.inverse(&mut data);
            assert!(data == coefficients, "GF({prime}), {size}×{width}, {backend}");
        }
    }
}

#[test]
fn sizes_without_roots_of_unity_are_refused() {
    for (order, size) in [(2, 1), (7, 4), (7, 3), (7, 0), (9, 2)] {
        assert!(transform(order, Backend::Scalar, size).is_none(), "GF({order}), size {size}");
    }
}
