//! Field construction and the laws of arithmetic.

use gf2m::{Backend, Field, FieldError, Gf25, Gf256, prime_power};
use num_traits::{Inv, One, Pow, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn default_moduli_are_the_conway_polynomials() {
    let known: [(u32, &[u32]); 12] = [
        (4, &[1, 1, 1]),
        (9, &[2, 2, 1]),
        (25, &[2, 4, 1]),
        (49, &[3, 6, 1]),
        (27, &[1, 2, 0, 1]),
        (64, &[1, 1, 0, 1, 1, 0, 1]),
        (81, &[2, 0, 0, 2, 1]),
        (169, &[2, 12, 1]),
        (256, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
        (1024, &[1, 1, 1, 1, 0, 1, 1, 0, 0, 0, 1]),
        (4096, &[1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1]),
        (65536, &[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
    ];
    for (order, coefficients) in known {
        let field = Field::<u16>::new(order).unwrap();
        let modulus = coefficients.iter().rev().fold(0, |symbol, c| symbol * field.characteristic() + c);
        assert_eq!(field.modulus(), Some(modulus), "GF({order})");
    }
}

#[test]
fn every_extension_field_is_generated_by_the_root_of_its_modulus() {
    let extensions = (4..=65536).filter(|&order| prime_power(order).is_some_and(|(_, degree)| degree > 1));
    assert_eq!(extensions.clone().count(), 93);
    for order in extensions {
        let field = Field::<u16>::new(order).unwrap();
        assert_eq!(field.multiplicative_order(field.characteristic() as u16), Some(order - 1));
    }
}

#[test]
fn a_modulus_need_not_be_primitive() {
    let aes = Field::<u8>::with_modulus(256, 0x11B).unwrap();
    assert_eq!((aes.mul(0x57, 0x83), aes.generator(), aes.multiplicative_order(2)), (0xC1, 3, Some(51)));
    assert_ne!(aes, Field::new(256).unwrap());
}

#[test]
fn exactly_the_irreducible_moduli_are_accepted() {
    for (order, irreducible) in [(256, 30), (81, 18), (49, 21)] {
        let accepted = (0..3 * order).filter(|&modulus| Field::<u8>::with_modulus(order, modulus).is_ok());
        assert_eq!(accepted.count(), irreducible);
    }
}

#[test]
fn impossible_fields_are_named() {
    for order in [0, 1, 12, u32::MAX] {
        assert!(
            matches!(Field::<u32>::new(order), Err(FieldError::NotPrimePower { order: o, .. }) if o == order)
        );
    }
    for order in [1 << 17, 1 << 31, 257 * 257, 4_294_967_291] {
        assert!(matches!(Field::<u32>::new(order), Err(FieldError::TooLarge { order: o, .. }) if o == order));
    }
    assert_eq!(Field::<u8>::new(257).unwrap_err().to_string(), "the symbols of GF(257) do not fit in 8 bits");
    assert!(Field::<u8>::with_modulus(256, 0x1D).unwrap_err().to_string().contains("0x1d"));
    assert!("sse9".parse::<Backend>().unwrap_err().to_string().contains("sse9"));
}

#[test]
fn a_symbol_outside_the_field_is_named() {
    let field = Field::<u8>::new(49).unwrap();
    let error = field.import(&mut [0; 3], &[48, 256, 49]).unwrap_err();
    assert_eq!((error.position(), error.symbol(), error.order()), (1, 256, 49));
    assert_eq!(field.check(&[0, 1, 49]).unwrap_err().position(), 2);
    assert!(field.element(49).is_err() && Gf25::new(25).is_err());
}

#[test]
fn binomials_obey_pascals_rule() {
    for order in [2, 9, 25, 65537] {
        let f = Field::<u32>::new(order).unwrap();
        for (n, k) in (0..40).flat_map(|n| (0..42).map(move |k| (n, k))) {
            assert_eq!(f.binomial(n + 1, k + 1), f.add(f.binomial(n, k), f.binomial(n, k + 1)));
            assert_eq!(f.binomial(n, 0), 1);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn field_laws(
        order in prop::sample::select(vec![2, 3, 4, 25, 27, 49, 256, 625, 929, 1024, 65537, (1 << 31) - 1]),
        symbols in any::<[u32; 3]>(),
    ) {
        let f = Field::<u32>::new(order).unwrap();
        let [a, b, c] = symbols.map(|symbol| symbol % order);
        let (p, digit) = (f.characteristic(), |x: u32, i| x / f.characteristic().pow(i) % f.characteristic());
        prop_assert_eq!(f.add(a, b), (0..f.degree()).map(|i| (digit(a, i) + digit(b, i)) % p * p.pow(i)).sum::<u32>());
        prop_assert_eq!(f.add(f.sub(a, b), b), a);
        prop_assert_eq!(f.mul(a, b), f.mul(b, a));
        prop_assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c)));
        prop_assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
        prop_assert_eq!(f.div(f.mul(a, b), b), (b != 0).then_some(a));
        prop_assert_eq!(f.pow(a, order.into()), a);
        prop_assert_eq!(f.pow(a, 3), f.mul(a, f.mul(a, a)));
    }

    #[test]
    fn element_types_agree_with_their_fields(a in 0..25_u32, b in 1..25_u32) {
        let (f, x, y) = (Gf25::field(), Gf25::new(a).unwrap(), Gf25::new(b).unwrap());
        prop_assert_eq!((x * y - x).symbol(), f.sub(f.mul(a as u8, b as u8), a as u8));
        prop_assert_eq!(x / y, x * y.inv());
        prop_assert!((x + -x).is_zero() && y.pow(24).is_one());
        prop_assert_eq!([Gf256::new(a).unwrap(); 3].into_iter().sum::<Gf256>().symbol(), a as u8);
    }
}
