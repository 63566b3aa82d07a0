//! Errors and erasures on a code with much parity, in nearly linear time.
//!
//! The syndromes are the series Σ Sⱼ·X^(−j−1) = Σ eᵢ·uᵢ/(X − aᵢ) = Ω/σ. Multiplying by the erasures' locator Γ takes
//! them out of the denominator, and the shortest recurrence of what is left locates the errors. It is sought in longer
//! and longer beginnings, so that few errors cost little. Then eᵢ = Ω(aᵢ)/(uᵢ·σ′(aᵢ)).

use gf2m::{Field, Word};
use grs_code::Core;
use polyx::Poly;
use polyx::slices::middle_product;

use super::erasure_locator::erasure_locator;
use crate::attempt::{Finding, Outcome};
use crate::limits::{FIRST_RECURRENCE_TERMS, RECURRENCE_GROWTH};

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

/// The shortest recurrence of a sequence, if it is at most half as long.
fn short_recurrence<W: Word>(field: &Field<W>, sequence: &[W]) -> Option<Poly<W>> {
    let beginnings =
        std::iter::successors(Some(FIRST_RECURRENCE_TERMS), |terms| Some(terms * RECURRENCE_GROWTH));
    let beginnings = beginnings.take_while(|terms| terms * RECURRENCE_GROWTH <= sequence.len());
    beginnings.chain([sequence.len()]).find_map(|terms| {
        let recurrence = pade_approx::shortest_recurrence(field, &sequence[..terms])
            .expect("a code's length fits in memory");
        let degree = recurrence.degree()?;
        if terms == sequence.len() {
            return (2 * degree <= terms).then_some(recurrence);
        }
        // Noise has a recurrence of about half its length, which is not worth a check on the rest.
        let holds = || {
            let (reversed, mut rest) = (
                Vec::from_iter(recurrence.coefficients().iter().rev().copied()),
                vec![W::ZERO; sequence.len() - terms],
            );
            middle_product(field, &mut rest, terms, &reversed, sequence);
            rest.iter().all(|&term| term == W::ZERO)
        };
        (2 * degree + 4 <= terms && holds()).then_some(recurrence)
    })
}
