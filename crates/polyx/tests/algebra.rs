//! The public operations against their definitions, over every kind of field.

use std::sync::LazyLock;

use gf2m::{Field, MatMut, MatRef, Matrix};
use polyx::{Error, PointSet, Poly, PolyMatrix, Threads, coset_order, slices};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::index;

const ORDERS: [u32; 16] =
    [2, 3, 4, 7, 49, 81, 256, 625, 929, 3721, 4096, 8192, 65536, 65537, 998_244_353, 2_147_483_647];
static FIELDS: LazyLock<[Field<u32>; 16]> = LazyLock::new(|| ORDERS.map(|order| Field::new(order).unwrap()));

/// Random objects over one field.
#[derive(Debug)]
struct Source {
    field: &'static Field<u32>,
    rng: StdRng,
}

impl Source {
    fn words(&mut self, len: usize) -> Vec<u32> {
        (0..len).map(|_| self.field.random(&mut self.rng)).collect()
    }

    fn poly(&mut self, len: usize) -> Poly<u32> {
        Poly::new(self.field, self.words(len)).unwrap()
    }

    fn distinct(&mut self, most: usize) -> Vec<u32> {
        let order = self.field.order() as usize;
        index::sample(&mut self.rng, order, most.min(order)).iter().map(|point| point as u32).collect()
    }

    fn matrix(&mut self, rows: usize, cols: usize, len: usize) -> PolyMatrix<u32> {
        PolyMatrix::from_fn(self.field, rows, cols, |_, _| self.poly(len)).unwrap()
    }
}

fn sources() -> impl Strategy<Value = Source> {
    (0..ORDERS.len(), any::<u64>())
        .prop_map(|(i, seed)| Source { field: &FIELDS[i], rng: StdRng::seed_from_u64(seed) })
}

/// Lengths below `limit`, with the short ones as likely as the long ones.
fn lens(limit: usize) -> impl Strategy<Value = usize> {
    prop_oneof![0..4usize, 0..limit / 8, 0..limit, limit / 2..limit]
}

fn plain_product(a: &Poly<u32>, b: &Poly<u32>) -> Poly<u32> {
    let mut out = vec![0; a.coefficients().len() + b.coefficients().len()];
    for (d, &coefficient) in a.coefficients().iter().enumerate() {
        a.field().axpy(&mut out[d..d + b.coefficients().len()], coefficient, b.coefficients());
    }
    Poly::new(a.field(), out).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn products_match_the_definition(mut s in sources(), m in lens(2500), n in lens(2500), first in lens(3000), len in lens(2000)) {
        let (a, b) = (s.poly(m), s.poly(n));
        let expected = plain_product(&a, &b);
        prop_assert_eq!(&(&a * &b), &expected);
        prop_assert_eq!(a.mul_truncated(&b, len)?, expected.truncated(len));

        let mut middle = vec![1; len];
        slices::middle_product(s.field, &mut middle, first, a.coefficients(), b.coefficients());
        prop_assert!(middle.into_iter().eq((first..first + len).map(|d| expected.coefficient(d))));

        let mut sum = (-&expected).into_coefficients();
        slices::mul_add(s.field, &mut sum, a.coefficients(), b.coefficients());
        prop_assert!(sum.iter().all(|&coefficient| coefficient == 0));
    }

    #[test]
    fn division_leaves_a_short_remainder(mut s in sources(), m in lens(3000), n in lens(900)) {
        let (a, b) = (s.poly(m), s.poly(n));
        prop_assume!(!b.is_zero());
        let (quotient, remainder) = a.div_rem(&b)?;
        prop_assert!(remainder.degree() < b.degree());
        prop_assert_eq!((&a / &b, &a % &b), (quotient.clone(), remainder.clone()));
        prop_assert_eq!(quotient * b + remainder, a);
    }

    #[test]
    fn series_inverses_invert(mut s in sources(), len in lens(900), precision in lens(1500)) {
        let f = s.poly(len);
        prop_assume!(f.coefficient(0) != 0);
        let inverse = f.series_inverse(precision)?;
        prop_assert!(inverse.coefficients().len() <= precision);
        prop_assert_eq!((f * inverse).truncated(precision), Poly::one(s.field).truncated(precision));
    }

    #[test]
    fn gcd_finds_the_common_factor(mut s in sources(), m in lens(300), n in lens(300)) {
        let (common, a) = (s.poly(m), s.poly(n));
        let coprime = &a * s.poly(5) + Poly::one(s.field);
        prop_assert_eq!((&common * a).gcd(&(&common * coprime))?, common.monic());
    }

    #[test]
    fn cofactors_are_short_and_give_the_gcd(mut s in sources(), [k, m, n] in [lens(40), lens(1500), lens(1500)]) {
        let common = s.poly(k);
        let (a, b) = (&common * s.poly(m), &common * s.poly(n));
        let (gcd, x, y) = a.extended_gcd(&b)?;
        prop_assert_eq!(&(&x * &a + &y * &b), &gcd);
        prop_assert_eq!(&a.gcd(&b)?, &gcd);
        if !a.is_zero() && !b.is_zero() {
            prop_assert!((&a % &gcd).is_zero() && (&b % &gcd).is_zero());
            prop_assert!(x.degree() < (&b / &gcd).degree().max(Some(1)) && y.degree() < (&a / &gcd).degree().max(Some(1)));
        }
    }

    #[test]
    fn modular_inverses_and_powers_match_products(mut s in sources(), m in lens(300), n in lens(200), exponent in 0..12u64) {
        let (a, modulus, one) = (s.poly(m), s.poly(n), Poly::one(s.field));
        prop_assume!(!modulus.is_zero());
        let power = (0..exponent).fold(&one % &modulus, |power, _| power * &a % &modulus);
        prop_assert_eq!(a.pow_mod(exponent, &modulus)?, power);
        match a.inverse_mod(&modulus) {
            Ok(inverse) => {
                prop_assert!(inverse.degree() < modulus.degree());
                prop_assert_eq!(inverse * a % &modulus, one % modulus);
            }
            Err(Error::CommonFactor { degree, .. }) => {
                prop_assert!(degree > 0 && a.gcd(&modulus)?.degree() == Some(degree));
            }
            Err(other) => prop_assert!(false, "{other}"),
        }
    }

    #[test]
    fn taylor_coefficients_are_hasse_derivatives(mut s in sources(), len in lens(400), count in lens(450)) {
        let (f, point) = (s.poly(len), s.words(1)[0]);
        let taylor = f.taylor_coefficients(point, count)?;
        let shift = Poly::new(s.field, vec![point, 1])?;
        let shifted = f.coefficients().iter().rev().fold(Poly::zero(s.field), |g, &c| g * &shift + Poly::new(s.field, vec![c]).unwrap());
        prop_assert!(taylor.iter().copied().eq((0..count).map(|d| shifted.coefficient(d))));
        for order in 0..6 {
            prop_assert_eq!(f.hasse_derivative(order).evaluate(point), shifted.coefficient(order));
        }
        prop_assert_eq!(f.derivative(), f.hasse_derivative(1));
    }

    #[test]
    fn roots_are_found_once_each(mut s in sources(), count in lens(48)) {
        // X² − g has no root in odd characteristic; in characteristic 2, some X² + X + c has none.
        let field = s.field;
        let rootless = if field.characteristic() == 2 {
            let trace = |c| (1..field.degree()).fold(c, |t, _| field.add(field.mul(t, t), c));
            vec![(1..field.order()).find(|&c| trace(c) == 1).unwrap(), 1, 1]
        } else {
            vec![field.neg(field.generator()), 0, 1]
        };
        let mut roots = s.distinct(count);
        let repeated = Poly::from_roots(field, &roots[..roots.len() / 3])?;
        let f = Poly::from_roots(field, &roots)? * repeated * Poly::new(field, rootless)?;
        roots.sort_unstable();
        prop_assert_eq!(f.roots()?, roots);
    }

    #[test]
    fn point_sets_evaluate_and_interpolate(mut s in sources(), count in lens(1800), len in lens(2500)) {
        let (field, points, f) = (s.field, s.distinct(count), s.poly(len));
        let set = PointSet::new(field, &points)?;
        let (values, derivative) = (set.evaluate(&f)?, set.vanishing().derivative());
        prop_assert_eq!(set.vanishing().degree(), Some(points.len()));
        for (i, &point) in points.iter().enumerate().step_by(37) {
            prop_assert_eq!(values[i], f.evaluate(point));
            prop_assert_eq!(set.vanishing().evaluate(point), 0);
            prop_assert_eq!(field.mul(set.barycentric_weights()[i], derivative.evaluate(point)), 1);
        }
        prop_assert_eq!(set.interpolate(&values)?, f.div_rem(set.vanishing())?.1);

        let (n, coefficients) = (points.len(), s.words(3 * points.len()));
        let (mut values, mut back) = (vec![1; 3 * n], vec![1; 3 * n]);
        set.evaluate_rows(MatMut::new(&mut values, 3, n), MatRef::new(&coefficients, 3, n));
        set.interpolate_rows(MatMut::new(&mut back, 3, n), MatRef::new(&values, 3, n));
        prop_assert_eq!(back, coefficients);
    }

    #[test]
    fn matrix_products_match_their_entries(
        mut s in sources(), [rows, inner, cols] in [lens(10), lens(10), lens(20)], [m, n, first, len] in [lens(90), lens(90), lens(90), lens(90)],
    ) {
        let (a, b) = (s.matrix(rows, inner, m), s.matrix(inner, cols, n));
        let entry = |i, j| (0..inner).fold(Poly::zero(s.field), |sum, k| sum + a.entry(i, k) * b.entry(k, j));
        let expected = PolyMatrix::from_fn(s.field, rows, cols, entry)?;
        prop_assert_eq!(&a.mul_with(&b, Threads::new(3))?, &expected);
        prop_assert_eq!(b.transpose().mul(&a.transpose())?, expected.transpose());
        prop_assert_eq!(a.add(&a)?.mul(&b)?.sub(&expected)?, expected.clone());
        prop_assert_eq!(&PolyMatrix::identity(s.field, rows).mul(&a)?, &a);

        let middle = a.middle_product(&b, first..first + len)?;
        let wanted = expected.as_slice().iter().chain([0].iter().cycle()).skip(first * rows * cols);
        prop_assert!(middle.as_slice().iter().eq(wanted.take(len * rows * cols)));
    }

    #[test]
    fn matrix_values_match_their_entries(
        mut s in sources(), [rows, cols] in [lens(24), lens(24)], len in lens(120), count in lens(260), order in 0..5usize, sort: bool,
    ) {
        let matrix = s.matrix(rows, cols, len);
        let mut points = s.distinct(count);
        points.extend(s.words(2));
        if sort {
            points = coset_order(s.field, &points).into_iter().map(|i| points[i]).collect();
        }
        let mut out = vec![1; points.len() * rows * cols];
        matrix.evaluate_into(&mut out, &points, order, Threads::new(2));
        for entry in (0..rows * cols).rev().step_by(23) {
            let derivative = matrix.entry(entry / cols, entry % cols).hasse_derivative(order);
            let values = out[entry..].iter().step_by(rows * cols).copied();
            prop_assert!(values.eq(points.iter().map(|&point| derivative.evaluate(point))));
        }
    }
}

#[test]
fn whole_fields_and_their_units_are_point_sets() {
    for (order, skipped) in [(2048, 0), (65536, 1), (2401, 0)] {
        let field = Field::<u16>::new(order).unwrap();
        let points: Vec<u16> = (skipped..order).map(|point| point as u16).collect();
        let set = PointSet::new(&field, &points).unwrap();
        let power = |degree| Poly::monomial(&field, 1, degree as usize).unwrap();
        assert_eq!(set.vanishing(), &(power(order - skipped) - power(1 - skipped)));

        let f = Poly::new(&field, points.iter().rev().map(|&c| c | 1).map(|c| c % 2000).collect()).unwrap();
        let values = set.evaluate(&f).unwrap();
        assert_eq!(values[1234], f.evaluate(points[1234]));
        assert_eq!(set.interpolate(&values).unwrap(), f);
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    let counts = [
        (2, &[0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99][..]),
        (3, &[0, 3, 3, 8, 18, 48, 116]),
        (4, &[0, 4, 6, 20, 60]),
    ];
    for (order, counts) in counts {
        let field = Field::<u32>::new(order).unwrap();
        assert!(!Poly::zero(&field).is_irreducible());
        for (degree, &count) in (0..).zip(counts) {
            let digits = |n: u32| (0..degree).map(move |d| n / order.pow(d) % order).chain([order - 1]);
            let all = (0..order.pow(degree)).map(|n| Poly::new(&field, digits(n).collect()).unwrap());
            assert_eq!(all.filter(Poly::is_irreducible).count(), count, "GF({order}), degree {degree}");
        }
    }
}

#[test]
fn batches_of_polynomials_match_single_ones() {
    for (order, count, rows) in [(256, 256, 16), (256, 230, 70), (121, 121, 11), (1024, 1000, 32)] {
        let (field, mut rng) = (Field::<u16>::new(order).unwrap(), StdRng::seed_from_u64(4));
        let set = PointSet::new(&field, &Vec::from_iter((0..count as u16).rev())).unwrap();
        let coefficients = Matrix::from_fn(rows, count, |_, _| field.random(&mut rng));
        let (mut values, mut back) = (Matrix::zeros(rows, count), Matrix::zeros(rows, count));
        set.evaluate_rows(values.view_mut(), coefficients.view());
        for i in 0..rows {
            let single = set.evaluate(&Poly::new(&field, coefficients.row(i).to_vec()).unwrap());
            assert_eq!(values.row(i), single.unwrap(), "GF({order})");
        }
        set.interpolate_rows(back.view_mut(), values.view());
        assert_eq!(back, coefficients, "GF({order})");
    }
}

#[test]
fn long_products_commute_with_evaluation() {
    // GF(2) and GF(3¹⁰) have too few points, and 65521 has too few roots of unity.
    for (order, len) in [(2, 3000), (256, 20_000), (49, 20_000), (59049, 3000), (65521, 40_000)] {
        let field = Field::<u16>::new(order).unwrap();
        let mut rng = StdRng::seed_from_u64(3);
        let [a, b] = [len, len - 77]
            .map(|len| Poly::new(&field, (0..len).map(|_| field.random(&mut rng)).collect()).unwrap());
        let product = &a * &b;
        for point in (0..20).map(|_| field.random(&mut rng)) {
            assert_eq!(
                product.evaluate(point),
                field.mul(a.evaluate(point), b.evaluate(point)),
                "GF({order})"
            );
        }
        assert!(product.div_rem(&a).unwrap() == (b, Poly::zero(&field)), "GF({order})");
    }
}

#[test]
fn coset_order_keeps_cosets_together() {
    let field = Field::<u16>::new(4096).unwrap();
    let points: Vec<u16> = (0..4096).rev().collect();
    let sorted: Vec<u16> = coset_order(&field, &points).into_iter().map(|i| points[i]).collect();
    assert_eq!(sorted[0], 0);
    for order in [3, 9, 45, 315] {
        for coset in sorted[1..].chunks(order) {
            assert!(coset.iter().all(|&a| field.pow(a, order as u64) == field.pow(coset[0], order as u64)));
        }
    }
}

#[test]
fn evaluation_commutes_with_products_of_wide_blocks() {
    let field = Field::<u8>::new(256).unwrap();
    let mut rng = StdRng::seed_from_u64(2);
    let [a, b] = [40, 33].map(|len| {
        let mut matrix = PolyMatrix::zeros(&field, 81, 81, len);
        matrix.as_mut_slice().fill_with(|| field.random(&mut rng));
        matrix
    });
    let product = a.mul_with(&b, Threads::new(2)).unwrap();
    let all: Vec<u8> = (0..=255).collect();
    let points: Vec<u8> = coset_order(&field, &all)[..100].iter().map(|&i| all[i]).collect();
    let [a, b, product] = [a, b, product].map(|matrix| {
        let mut values = vec![0; 100 * 81 * 81];
        matrix.evaluate_into(&mut values, &points, 0, Threads::ONE);
        values
    });
    let mut expected = vec![0; 81 * 81];
    for start in (0..100).map(|point| point * 81 * 81) {
        let [a, b] = [&a, &b].map(|values| MatRef::new(&values[start..], 81, 81));
        field.matmul(MatMut::new(&mut expected, 81, 81), a, b);
        assert!(product[start..][..81 * 81] == expected);
    }
}
