//! The ring against its definition: laws, points, and each fast path against a plain one.

use gf2m::{Matrix, Word};
use hermitian_ring::raw::{Divider, Transposer, graded_to_message};
use hermitian_ring::{Curve, Function, RingError, Semigroup};
use polyx::{Poly, PolyMatrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

const SMALL_Q: [u32; 8] = [2, 3, 4, 5, 7, 8, 9, 16];

fn random<W: Word>(curve: &Curve<W>, terms: usize, rng: &mut StdRng) -> Function<W> {
    let coefficients: Vec<W> = (0..terms).map(|_| curve.field().random(rng)).collect();
    Function::new(curve, &coefficients).unwrap()
}

fn plain_value<W: Word>(f: &Function<W>, (x, y): (W, W)) -> W {
    let field = f.curve().field();
    f.vector_form().iter().rev().fold(W::ZERO, |sum, entry| field.add(field.mul(sum, y), entry.evaluate(x)))
}

/// ν(a)·μ(b)·Ξ.
fn matrix_product<W: Word>(a: &Function<W>, b: &Function<W>) -> Function<W> {
    let (curve, vector) = (a.curve(), a.vector_form());
    let len = vector.iter().map(|entry| entry.coefficients().len()).max().unwrap();
    let mut row = PolyMatrix::zeros(curve.field(), 1, curve.q(), len);
    for (j, entry) in vector.iter().enumerate() {
        for (degree, &c) in entry.coefficients().iter().enumerate() {
            row.coefficient_mut(degree).row_mut(0)[j] = c;
        }
    }
    let product = row.mul(&b.multiplication_matrix()).unwrap().mul(&curve.reduction_matrix()).unwrap();
    let vector: Vec<Poly<W>> = (0..curve.q()).map(|j| product.entry(0, j)).collect();
    Function::from_vector_form(curve, &vector).unwrap()
}

fn truncated_quotient<W: Word>(divider: &mut Divider<W>, a: &Function<W>, b: &Function<W>) -> Function<W> {
    let (curve, orders) = (a.curve(), a.curve().semigroup());
    let [a, b] = [a, b].map(|f| Transposer::default().rows_to_graded(orders, rows_of(f).view()).to_vec());
    let graded = divider.truncated_graded(curve, &a, &b).unwrap();
    let mut message = vec![W::ZERO; orders.count_up_to(graded.len())];
    graded_to_message(orders, &mut message, graded);
    Function::new(curve, &message).unwrap()
}

fn rows_of<W: Word>(f: &Function<W>) -> Matrix<W> {
    let vector = f.vector_form();
    let len = vector.iter().map(|entry| entry.coefficients().len()).max().unwrap() + 3;
    Matrix::from_fn(vector.len(), len, |j, i| vector[j].coefficients().get(i).copied().unwrap_or(W::ZERO))
}

/// Long division a term at a time, after a shift by X^q that makes every weight a pole order.
fn plain_truncated_quotient(a: &Function<u8>, b: &Function<u8>) -> Function<u8> {
    let (curve, field, q) = (a.curve(), a.curve().field(), a.curve().q());
    let (mut rest, mut quotient) = (a * Function::monomial(curve, q, 0).unwrap(), Function::zero(curve));
    let low = b.pole_order().unwrap();
    while let Some(high) = rest.pole_order().filter(|&high| high >= low + q * q) {
        let c = field.div(rest.coefficient(high), b.coefficient(low)).unwrap();
        let (i, j) = curve.semigroup().exponents(high - low).unwrap();
        rest = rest - Function::monomial(curve, i, j).unwrap().scaled(c).unwrap() * b;
        if i >= q {
            quotient = quotient + Function::monomial(curve, i - q, j).unwrap().scaled(c).unwrap();
        }
    }
    quotient
}

fn triples() -> impl Strategy<Value = [Function<u8>; 3]> {
    let terms = || prop_oneof![0..6usize, 0..200usize];
    (prop::sample::select(&SMALL_Q[..]), [terms(), terms(), terms()], any::<u64>()).prop_map(
        |(q, terms, seed)| {
            let (curve, mut rng) = (Curve::new(q).unwrap(), StdRng::seed_from_u64(seed));
            terms.map(|terms| random(&curve, terms, &mut rng))
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn ring_laws_hold([a, b, c] in triples()) {
        prop_assert_eq!(&a * &b, &b * &a);
        prop_assert_eq!(&a * &b * &c, &a * (&b * &c));
        prop_assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
        prop_assert_eq!(&a - &b, &a + -&b);
        prop_assert_eq!(&a * Function::one(a.curve()), a.clone());
        prop_assert_eq!(a.pow(3).unwrap(), &a * &a * &a);
        prop_assert_eq!((&a * &b).pole_order(), a.pole_order().zip(b.pole_order()).map(|(x, y)| x + y));
    }

    #[test]
    fn products_match_the_matrix_form([a, b, _] in triples()) {
        prop_assert_eq!(&a * &b, matrix_product(&a, &b));
    }

    #[test]
    fn layouts_round_trip([a, _, _] in triples()) {
        let (orders, rows, coefficients) = (a.curve().semigroup(), rows_of(&a), a.coefficients());
        prop_assert_eq!(&Function::new(a.curve(), &coefficients).unwrap(), &a);
        let mut message = vec![1; coefficients.len()];
        prop_assert!(Transposer::default().rows_to_message(orders, &mut message, rows.view()));
        prop_assert_eq!(&message, &coefficients);
        if message.pop().is_some() {
            prop_assert!(!Transposer::default().rows_to_message(orders, &mut message, rows.view()));
        }
    }

    #[test]
    fn division_is_exact_or_refused([a, b, c] in triples()) {
        prop_assume!(!b.is_zero());
        prop_assert_eq!(&(&a * &b).div_exact(&b).unwrap(), &a);
        let dividend = &a * &b + &c;
        let quotient = plain_truncated_quotient(&dividend, &b);
        prop_assert_eq!(dividend.div_exact(&b).ok(), (&quotient * &b == dividend).then(|| quotient.clone()));

        let (curve, mut divider) = (a.curve(), Divider::default());
        prop_assert_eq!(truncated_quotient(&mut divider, &dividend, &b), quotient);
        if let Some(order @ 1..) = a.pole_order() {
            let (product, divisor) = (rows_of(&(&a * &b)), rows_of(&b));
            prop_assert_eq!(divider.exact(curve, product.view(), divisor.view(), order).unwrap(), a.coefficients());
            prop_assert!(divider.exact(curve, product.view(), divisor.view(), order - 1).is_none());
        }
    }

    #[test]
    fn expansion_is_a_ring_homomorphism([a, b, _] in triples(), position in 0..4096usize) {
        let (curve, terms) = (a.curve(), 40);
        let position = position % curve.point_count();
        let series = |f: &Function<u8>| f.expansion(position, terms).unwrap();
        let mut product = vec![0; 2 * terms - 1];
        polyx::slices::mul(curve.field(), &mut product, &series(&a), &series(&b));
        prop_assert_eq!(series(&(&a * &b)), &product[..terms]);

        let point = curve.point(position).unwrap();
        prop_assert_eq!(a.value_at(position).unwrap(), plain_value(&a, point));
        prop_assert_eq!(&series(&Function::x(curve))[..3], [point.0, 1, 0]);
        let mut powers = Matrix::zeros(curve.q(), terms);
        curve.expand_y_powers(powers.view_mut(), point);
        for j in 0..curve.q() {
            prop_assert_eq!(powers.row(j), series(&Function::monomial(curve, 0, j).unwrap()));
        }
    }

    #[test]
    fn fibres_in_any_order_evaluate_and_interpolate([a, _, _] in triples(), count in 0..257usize, seed: u64) {
        let (curve, q) = (a.curve(), a.curve().q());
        let mut abscissae: Vec<u8> = (0..q * q).map(|x| x as u8).collect();
        abscissae.shuffle(&mut StdRng::seed_from_u64(seed));
        abscissae.truncate(count % (q * q + 1));
        let (all, values) = (a.values(), a.values_on(&abscissae).unwrap());
        let expected: Vec<u8> = abscissae.iter().flat_map(|&x| &all[q * x as usize..][..q]).copied().collect();
        prop_assert_eq!(&values, &expected);
        let interpolant = Function::interpolate_on(curve, &abscissae, &values).unwrap();
        prop_assert_eq!(interpolant.values_on(&abscissae).unwrap(), values);
        prop_assert!(interpolant.pole_order() <= a.pole_order());
    }
}

#[test]
fn every_curve_has_its_points_in_order() {
    let curves: Vec<Curve<u16>> = (0..100).filter_map(|q| Curve::new(q).ok()).collect();
    assert_eq!(curves.len(), 27);
    for curve in curves {
        let (field, q) = (curve.field(), curve.q() as u64);
        let points: Vec<_> = curve.points().collect();
        assert_eq!(points.len(), curve.point_count());
        assert!(points.is_sorted_by(|a, b| a < b));
        assert!(points.iter().all(|&(x, y)| field.add(field.pow(y, q), y) == field.pow(x, q + 1)));
    }
}

#[test]
fn values_match_horner_and_interpolate_back() {
    let mut rng = StdRng::seed_from_u64(2);
    for q in SMALL_Q.into_iter().chain([25, 27, 32]) {
        let curve = Curve::<u16>::new(q).unwrap();
        let f = random(&curve, curve.point_count() - curve.genus(), &mut rng);
        let values = f.values();
        for position in (0..values.len()).step_by(values.len() / 60 + 1) {
            assert_eq!(values[position], plain_value(&f, curve.point(position).unwrap()));
        }
        assert!(Function::interpolate(&curve, &values).unwrap() == f);

        let word: Vec<u16> = values.iter().map(|_| curve.field().random(&mut rng)).collect();
        let interpolant = Function::interpolate(&curve, &word).unwrap();
        assert!(interpolant.values() == word);
        assert_eq!(word[1], plain_value(&interpolant, curve.point(1).unwrap()));
        let falling: Vec<u16> = (1..(q * q) as u16).rev().collect();
        let expected = values.rchunks(curve.q()).take(falling.len()).flatten();
        assert!(f.values_on(&falling).unwrap().iter().eq(expected));
    }
}

#[test]
fn large_products_and_quotients_match_the_plain_ones() {
    let mut rng = StdRng::seed_from_u64(3);
    for (q, terms) in [
        (2, [9000, 8300]),
        (7, [20_000, 8500]),
        (8, [90, 1500]),
        (9, [700, 300]),
        (16, [8400, 21_000]),
        (16, [30_000, 90]),
        (32, [5000, 3000]),
    ] {
        let curve = Curve::<u16>::new(q).unwrap();
        let [a, b] = terms.map(|terms| random(&curve, terms, &mut rng));
        let product = &a * &b;
        assert!(product == matrix_product(&a, &b));
        assert!(product.div_exact(&b).unwrap() == a);
        let near = product + random(&curve, 20, &mut rng);
        assert!(matches!(near.div_exact(&b), Err(RingError::NotDivisible { .. })));
        assert!(truncated_quotient(&mut Divider::default(), &near, &b) == a);
    }
}

#[test]
fn the_semigroup_is_generated_by_q_and_its_successor() {
    for q in SMALL_Q {
        let (orders, q) = (Semigroup::new(q).unwrap(), q as usize);
        let mut count = 0;
        for order in 0..2 * q * q {
            let generated = (0..=order / (q + 1)).any(|j| (order - (q + 1) * j) % q == 0);
            assert_eq!(orders.contains(order), generated);
            if generated {
                assert_eq!(orders.nth(count), Some(order));
                count += 1;
            }
            assert_eq!(orders.count_up_to(order), count);
        }
        assert_eq!(orders.nth(usize::MAX), None);
    }
}

#[test]
fn bad_input_is_named() {
    let message = |result: Result<Function<u8>, RingError>| result.unwrap_err().to_string();
    let (curve, other) = (Curve::<u8>::new(3).unwrap(), Curve::<u8>::new(4).unwrap());
    let (x, y) = (Function::x(&curve), Function::y(&curve));
    for q in [0, 1, 6, 67, 65_536, u32::MAX] {
        assert!(Curve::<u16>::new(q).unwrap_err().to_string().starts_with(&format!("q={q} ")));
    }
    assert!(matches!(Curve::<u8>::new(17), Err(RingError::Field(_))));
    assert!(matches!(Function::new(&curve, &[9]), Err(RingError::Symbol(_))));
    assert!(matches!(x.scaled(9), Err(RingError::Symbol(_))));
    assert!(matches!(x.value_at(27), Err(RingError::Position { position: 27, .. })));
    assert!(matches!(x.expansion(0, usize::MAX), Err(RingError::TooLarge { .. })));
    assert!(matches!(x.pow(u32::MAX), Err(RingError::TooLarge { .. })));
    assert!(matches!(Function::monomial(&curve, usize::MAX, usize::MAX), Err(RingError::TooLarge { .. })));
    assert!(matches!(x.div_exact(&Function::x(&other)), Err(RingError::FieldMismatch { .. })));
    assert_eq!(x.div_exact(&Function::zero(&curve)), Err(RingError::DivisionByZero));
    assert_eq!(
        message(y.div_exact(&x)),
        "the function of pole order 3 does not divide the one of pole order 4"
    );
    assert_eq!(message(Function::interpolate(&curve, &[0; 26])), "expected 27 entries, found 26");
    assert_eq!(
        message(Function::interpolate_on(&curve, &[2, 2], &[0; 6])),
        "the fibre X = 2 is listed twice"
    );
}

#[test]
fn functions_print_by_falling_pole_order() {
    let curve = Curve::<u8>::new(3).unwrap();
    assert_eq!(Function::monomial(&curve, 1, 3).unwrap().to_string(), "X^5 + 2*X*Y");
    assert_eq!(Function::one(&curve).to_string(), "1");
    assert_eq!(Function::zero(&curve).to_string(), "0");
}
