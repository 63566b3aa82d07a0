//! Bad input gives a typed error that names the value.

use std::panic::catch_unwind;

use gf2m::{Backend, Field, Gf256};
use polyx::{Error, PointSet, Poly, PolyMatrix, Threads};

fn field(order: u32) -> Field<u8> {
    Field::new(order).unwrap()
}

#[test]
fn symbols_outside_the_field_are_refused() {
    let f = field(7);
    let errors = [
        Poly::new(&f, vec![1, 9]).err(),
        Poly::monomial(&f, 9, 2).err(),
        Poly::from_roots(&f, &[9]).err(),
        Poly::one(&f).taylor_coefficients(9, 2).err(),
        PointSet::new(&f, &[9]).err(),
        PointSet::new(&f, &[1]).unwrap().interpolate(&[9]).err(),
    ];
    for error in errors {
        assert!(matches!(&error, Some(Error::Symbol(cause)) if cause.symbol() == 9), "{error:?}");
    }
}

#[test]
fn a_scalar_outside_the_field_panics_on_every_back_end() {
    for backend in Backend::available() {
        let f = field(16).with_backend(backend).unwrap();
        for poly in [Poly::zero(&f), Poly::new(&f, vec![1, 2, 3]).unwrap()] {
            let matrix = PolyMatrix::from_entries(&f, 1, 1, std::slice::from_ref(&poly)).unwrap();
            let panics = [
                catch_unwind(|| _ = poly.scaled(200)),
                catch_unwind(|| _ = poly.evaluate(200)),
                catch_unwind(|| matrix.evaluate_into(&mut [0; 2], &[1, 200], 0, Threads::ONE)),
            ];
            for panic in panics {
                assert!(panic.unwrap_err().downcast::<String>().unwrap().contains("200"), "{backend}");
            }
        }
    }
}

#[test]
fn undefined_operations_are_refused() {
    let f = field(7);
    assert_eq!(Poly::one(&f).div_rem(&Poly::zero(&f)), Err(Error::DivisionByZero));
    assert_eq!(Poly::monomial(&f, 1, 1).unwrap().series_inverse(3), Err(Error::NotInvertible));
    assert_eq!(Poly::one(&f).pow_mod(0, &Poly::zero(&f)), Err(Error::DivisionByZero));
    assert_eq!(Poly::one(&f).inverse_mod(&Poly::zero(&f)), Err(Error::DivisionByZero));
    assert!(catch_unwind(|| Poly::one(&f) % Poly::zero(&f)).is_err());
    assert_eq!(Poly::zero(&f).roots(), Err(Error::ZeroPolynomial));
    assert!(matches!(
        PointSet::new(&f, &[4, 2, 4]).err(),
        Some(Error::RepeatedPoint { point: 4, first: 0, second: 2, .. })
    ));
}

#[test]
fn mismatched_operands_are_refused() {
    let (f, g) = (field(7), field(5));
    let mismatch = Poly::one(&f).gcd(&Poly::one(&g)).err();
    assert!(matches!(mismatch, Some(Error::FieldMismatch { left: 7, right: 5, .. })));
    assert_eq!(PointSet::new(&f, &[1]).unwrap().evaluate(&Poly::one(&g)).err(), mismatch);
    assert_eq!(PolyMatrix::identity(&f, 2).mul(&PolyMatrix::identity(&g, 2)).err(), mismatch);
    let other_modulus = Poly::one(&Field::<u8>::with_modulus(256, 0x11B).unwrap());
    assert!(matches!(other_modulus.to_elements::<Gf256>(), Err(Error::FieldMismatch { .. })));

    let mut wide = PolyMatrix::zeros(&f, 2, 3, 1);
    assert!(matches!(wide.mul(&wide), Err(Error::Shape { left: (2, 3), right: (2, 3), .. })));
    assert!(matches!(
        wide.set_entry(2, 0, &Poly::one(&f)),
        Err(Error::Position { position: (2, 0), shape: (2, 3), .. })
    ));
    assert!(matches!(
        PolyMatrix::from_entries(&f, 2, 2, &[]),
        Err(Error::WrongLength { expected: 4, found: 0, .. })
    ));
    assert!(matches!(
        PointSet::new(&f, &[1, 2]).unwrap().interpolate(&[1]),
        Err(Error::WrongLength { expected: 2, found: 1, .. })
    ));
}

#[test]
fn absurd_sizes_are_refused_before_allocating() {
    let (f, huge) = (field(7), usize::MAX);
    let (one, identity) = (Poly::one(&f), PolyMatrix::identity(&f, 2));
    let errors = [
        Poly::monomial(&f, 1, huge).err(),
        one.series_inverse(huge).err(),
        one.taylor_coefficients(1, huge).err(),
        identity.middle_product(&identity, 0..huge).err(),
        PolyMatrix::from_fn(&f, huge, huge, |_, _| one.clone()).err(),
    ];
    for error in errors {
        assert!(matches!(error, Some(Error::TooLarge { .. })), "{error:?}");
    }
    assert_eq!(one.mul_truncated(&one, huge), Ok(one));
    assert_eq!(identity.middle_product(&identity, huge - 2..huge).unwrap().degree(), None);
}

#[test]
fn empty_matrices_of_any_size_cost_nothing() {
    let (f, huge) = (field(7), usize::MAX);
    let tall = PolyMatrix::from_entries(&f, huge, 0, &[]).unwrap();
    let wide = PolyMatrix::zeros(&f, huge, 0, huge).transpose();
    assert_eq!(tall.mul(&wide).unwrap().degree(), None);
    assert_eq!(wide.mul(&tall).unwrap().rows(), 0);
    assert_eq!(wide.add(&wide), Ok(wide.clone()));
    assert!(matches!(tall.middle_product(&wide, 0..1), Err(Error::TooLarge { .. })));
}

#[test]
fn a_thread_count_is_kept_within_what_a_system_can_start() {
    assert_eq!([0, 3, usize::MAX].map(|count| Threads::new(count).get()), [1, 3, 1024]);
}
