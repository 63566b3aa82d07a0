//! Fractions and recurrences, against a search through every denominator over a tiny field.

use gf2m::Field;
use pade_approx::{
    Error, Fraction, pade, rational_interpolation, rational_reconstruction, shortest_common_recurrence,
    shortest_recurrence,
};
use polyx::Poly;

use crate::samples::{Sampler, for_samples};

/// Every monic polynomial up to a degree, by rising degree.
fn monic(field: &Field<u32>, most_degree: usize) -> impl Iterator<Item = Poly<u32>> {
    let order = field.order();
    (0..=most_degree as u32).flat_map(move |degree| {
        let digits = move |n: u32| (0..=degree).map(|i| n / order.pow(i) % order).collect();
        (order.pow(degree)..2 * order.pow(degree)).map(move |n| Poly::new(field, digits(n)).unwrap())
    })
}

/// The pair (p, q) with the least monic q that is prime to the modulus.
fn search(residue: &Poly<u32>, modulus: &Poly<u32>, m: usize, n: usize) -> Option<(Poly<u32>, Poly<u32>)> {
    let mut pairs = monic(modulus.field(), n).map(|q| ((&q * residue).div_rem(modulus).unwrap().1, q));
    pairs.find(|(p, q)| p.coefficients().len() <= m + 1 && q.gcd(modulus).unwrap().degree() == Some(0))
}

#[test]
fn fractions_exist_exactly_when_a_search_finds_them() {
    let mut sampler = Sampler::over(3);
    let field = sampler.field.clone();
    for _ in 0..500 {
        let (m, n, spare) = (sampler.up_to(3), sampler.up_to(3), sampler.up_to(1));
        let (residue, degree) = (sampler.poly(9), m + n + 1 + spare);
        let modulus = &sampler.poly(degree) + &Poly::monomial(&field, 2, degree).unwrap();
        let found = rational_reconstruction(&residue, &modulus, m, n).unwrap();
        assert_eq!(found.map(Fraction::into_parts), search(&residue, &modulus, m, n));

        let expected =
            search(&residue, &Poly::monomial(&field, 1, m + n + 1).unwrap(), m, n).map(|(p, q)| {
                let factor = field.inv(q.evaluate(0)).unwrap();
                (p.scaled(factor), q.scaled(factor))
            });
        assert_eq!(pade(&residue, m, n).unwrap().map(Fraction::into_parts), expected);
    }
}

#[test]
fn interpolation_reports_unattainable_points() {
    let mut sampler = Sampler::over(5);
    let (field, points) = (sampler.field.clone(), [3, 0, 1, 4]);
    let (vanishing, mut unattainable) = (Poly::from_roots(&field, &points).unwrap(), 0);
    for _ in 0..200 {
        let (residue, n) = (sampler.dense(4), sampler.up_to(3));
        let found =
            rational_interpolation(&field, &points, &points.map(|x| residue.evaluate(x)), 3 - n, n).unwrap();
        unattainable += usize::from(found.is_none());
        assert_eq!(found.map(Fraction::into_parts), search(&residue, &vanishing, 3 - n, n));
    }
    assert!((1..200).contains(&unattainable));
}

fn obeys(sequence: &[u32], recurrence: &Poly<u32>) -> bool {
    sequence
        .windows(recurrence.coefficients().len())
        .all(|terms| recurrence.field().dot(terms, recurrence.coefficients()) == 0)
}

#[test]
fn recurrences_are_as_short_as_a_search_finds() {
    let mut sampler = Sampler::over(2);
    for _ in 0..400 {
        let count = sampler.up_to(4);
        let sequences: Vec<_> = sampler.sizes(count, 9).into_iter().map(|len| sampler.symbols(len)).collect();
        let fits = |recurrence: &Poly<u32>| sequences.iter().all(|sequence| obeys(sequence, recurrence));
        let found = shortest_common_recurrence(&sampler.field, &sequences).unwrap();
        assert!(fits(&found));
        assert_eq!(found.degree(), monic(&sampler.field, 9).find(fits).unwrap().degree());
    }
}

#[test]
fn a_planted_recurrence_is_found() {
    for_samples(20, |sampler| {
        let (field, degree) = (sampler.field.clone(), 1 + sampler.up_to(700));
        let recurrence = &sampler.dense(degree) + &Poly::monomial(&field, 1, degree).unwrap();
        // The response to an impulse obeys no shorter recurrence.
        let mut sequence = [vec![0; degree - 1], vec![1]].concat();
        for i in 0..degree {
            sequence.push(field.neg(field.dot(&sequence[i..], &recurrence.coefficients()[..degree])));
        }
        assert_eq!(shortest_recurrence(&field, &sequence).unwrap(), recurrence);
    });
}

#[test]
fn bad_input_is_refused_by_name() {
    let field = Sampler::over(7).field;
    let (x, zero) = (Poly::monomial(&field, 1, 1).unwrap(), Poly::zero(&field));
    assert!(matches!(pade(&x, usize::MAX, usize::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(rational_reconstruction(&x, &zero, 0, 0), Err(Error::ZeroModulus { .. })));
    assert!(matches!(
        rational_reconstruction(&x, &x, 1, usize::MAX),
        Err(Error::Underdetermined { conditions: 1, .. })
    ));
    let interpolate =
        |points: &[u32], values: &[u32]| rational_interpolation(&field, points, values, 0, 0).unwrap_err();
    assert!(matches!(interpolate(&[], &[]), Error::Underdetermined { conditions: 0, .. }));
    assert!(matches!(interpolate(&[1, 2], &[1]), Error::ShapeMismatch { what: "values", .. }));
    assert!(matches!(interpolate(&[1, 1], &[1, 1]), Error::RepeatedPoint { position: 1, point: 1, .. }));
    assert!(matches!(interpolate(&[1, 2], &[1, 9]), Error::Symbol(cause) if cause.symbol() == 9));
    assert!(matches!(
        shortest_recurrence(&field, &[0, 7]),
        Err(Error::Symbol(cause)) if cause.position() == 1
    ));
}
