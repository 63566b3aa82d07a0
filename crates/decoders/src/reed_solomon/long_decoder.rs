//! Errors and erasures on a code with much parity, in nearly linear time.
//!
//! The syndromes are the series Σ Sⱼ·X^(−j−1) = Σ eᵢ·uᵢ/(X − aᵢ) = Ω/σ. Multiplying by the erasures' locator Γ takes
//! them out of the denominator, and the shortest recurrence of what is left locates the errors. It is sought in longer
//! and longer beginnings, so that few errors cost little. Then eᵢ = Ω(aᵢ)/(uᵢ·σ′(aᵢ)).

use gf2m::{Field, Word};
use grs_code::Core;
use pade_approx::{Options, Weights, approximant_basis};
use polyx::slices::middle_product;
use polyx::{Poly, PolyMatrix};

use super::erasure_locator::erasure_locator;
use crate::attempt::{Finding, Outcome};
use crate::limits::FIRST_RECURRENCE_TERMS;

/// As [`SyndromeDecoder::correct`](super::SyndromeDecoder::correct), given the word's syndromes.
pub(super) fn correct<W: Word>(
    core: &Core<W>,
    word: &mut [W],
    erasures: &[usize],
    syndromes: &[W],
) -> Finding {
    let (field, points, redundancy) = (core.field(), core.point_set(), syndromes.len());
    // With the syndromes reversed, the series is a polynomial over X^r.
    let reversed: Vec<W> = syndromes.iter().rev().copied().collect();
    let erased = erasure_locator(points, erasures);
    let mut left = vec![W::ZERO; redundancy - erasures.len()];
    middle_product(field, &mut left, erasures.len(), erased.coefficients(), &reversed);
    left.reverse();
    let Some(errors) = short_recurrence(field, &left) else {
        return Finding::without_locator(Outcome::TooManyErrors);
    };

    let values = |polynomial: &Poly<W>| points.evaluate(polynomial).expect("the field is the same");
    let (locator, mut roots) = (&errors * &erased, erasures.to_vec());
    let degree = locator.degree().unwrap_or(0);
    if degree > erasures.len() {
        let mut values = values(&errors);
        erasures.iter().for_each(|&position| values[position] = W::ONE);
        roots.extend((0..word.len()).filter(|&position| values[position] == W::ZERO));
    }
    if roots.len() != degree {
        return Finding::new(Outcome::TooFewRoots, degree);
    }

    let mut evaluator = vec![W::ZERO; degree];
    middle_product(field, &mut evaluator, degree, locator.coefficients(), &reversed[redundancy - degree..]);
    let (numerators, mut denominators) =
        (values(&Poly::from_elements(field, evaluator)), values(&locator.derivative()));
    field.mul_assign(&mut denominators, core.dual_multipliers());
    let mut inverses: Vec<W> = roots.iter().map(|&position| denominators[position]).collect();
    field.invert_all(&mut inverses);
    for (position, inverse) in roots.into_iter().zip(inverses) {
        word[position] = field.sub(word[position], field.mul(numerators[position], inverse));
    }
    Finding::new(Outcome::Found, degree)
}

/// A multiple of the shortest recurrence of a sequence S, if that is at most half as long.
///
/// Reversed, it is the Λ of the lightest (Λ, Ω) with Λ·S + Ω ≡ 0, where Ω weighs one more. A basis of those is extended to
/// twice as many terms at a time, until its lighter row suits them all. So no beginning is solved in vain.
fn short_recurrence<W: Word>(field: &Field<W>, sequence: &[W]) -> Option<Poly<W>> {
    const FITS: &str = "a code's length fits in memory";
    let (len, mut series) = (sequence.len(), PolyMatrix::zeros(field, 2, 1, sequence.len().max(1)));
    series.as_mut_slice()[1] = W::ONE;
    series.as_mut_slice().iter_mut().step_by(2).zip(sequence).for_each(|(to, &term)| *to = term);

    let (mut basis, mut weights, mut done) = (PolyMatrix::identity(field, 2), vec![0, 1], 0);
    let lighter = |weights: &[i64]| usize::from(weights[1] < weights[0]);
    for end in (0..=(len / FIRST_RECURRENCE_TERMS).max(1).ilog2()).rev().map(|halvings| len >> halvings) {
        let next = basis.middle_product(&series, done..end).expect(FITS);
        // Ω does not reach the later terms.
        let suits_the_rest = || {
            let (lambda, mut rest) = (basis.entry(lighter(&weights), 0), vec![W::ZERO; len - end]);
            middle_product(field, &mut rest, end, lambda.coefficients(), sequence);
            rest.iter().all(|&term| term == W::ZERO)
        };
        if next.entry(lighter(&weights), 0).is_zero() && suits_the_rest() {
            break;
        }
        let shift = Weights::shift(&weights).expect(FITS);
        let later = approximant_basis(&next, &[end - done], &shift, Options::default()).expect(FITS);
        (basis, weights, done) = (later.matrix().mul(&basis).expect(FITS), later.row_weights(), end);
        basis.trim();
    }
    let (row, degree) = (lighter(&weights), weights[lighter(&weights)] as usize);
    let mut recurrence = basis.entry(row, 0).into_coefficients();
    recurrence.resize(degree + 1, W::ZERO);
    recurrence.reverse();
    (2 * degree <= len && recurrence[degree] != W::ZERO).then(|| Poly::from_elements(field, recurrence))
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn a_recurrence_is_the_shortest_however_late_a_sequence_leaves_it() {
        let (field, mut rng, mut short) = (Field::<u8>::new(7).unwrap(), StdRng::seed_from_u64(1), 0);
        for len in (0..9).chain(60..300) {
            let period =
                Vec::from_iter((0..rng.random_range(1..=len / 2 + 2)).map(|_| field.random(&mut rng)));
            let mut sequence = Vec::from_iter(period.into_iter().cycle().take(len));
            match len % 3 {
                1 => sequence[rng.random_range(0..len)] = field.random(&mut rng),
                2 => sequence[..rng.random_range(0..=len)].fill(0),
                _ => {}
            }
            let shortest = pade_approx::shortest_recurrence(&field, &sequence).unwrap();
            let expected = Some(shortest).filter(|shortest| 2 * shortest.degree().unwrap() <= len);
            assert_eq!(
                short_recurrence(&field, &sequence).map(|found| found.monic()),
                expected,
                "{sequence:?}"
            );
            short += usize::from(expected.is_some());
        }
        assert!((100..220).contains(&short), "{short}");
    }
}
