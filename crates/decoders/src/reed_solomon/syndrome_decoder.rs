//! Errors and erasures within half the distance, from the r = n − k syndromes S_j = Σ eᵢ·uᵢ·aᵢ^j.
//!
//! The shortest recurrence Λ of the syndromes, of length L, is the reverse of the locator σ = Π(X − aᵢ).
//! Let ω be the reverse of the part of Λ·S from x^r on. Then eᵢ = −ω(aᵢ) / (σ′(aᵢ)·uᵢ·aᵢ^r).
//!
//! If σ has L distinct roots among the points, then some pattern on them has exactly these syndromes. The
//! corrected word is therefore a codeword, and needs no second check.
//!
//! Λ costs O(r·L) vectorised operations. The rest is matrix products, or fast evaluation on a long code. A code with
//! much parity goes to the [long decoder](super::long_decoder) once its syndromes are known.

use std::sync::Arc;

use gf2m::rows::berlekamp_massey;
use gf2m::{MatMut, MatRef, Matrix, Word};
use grs_code::Core;

use crate::attempt::{Finding, Outcome};
use crate::estimate::difference_mask;
use crate::limits::{LOCATOR_TABLE_ENTRIES, LONG_REDUNDANCY};

/// The decoder's tables for one code, which are empty if it has much parity.
#[derive(Debug)]
pub(crate) struct SyndromeDecoder<W: Word> {
    core: Arc<Core<W>>,
    /// r, r − 1, …, 1 as field elements.
    countdown: Vec<W>,
    /// 1/(uᵢ·aᵢ^r), and 0 at the point 0.
    value_factors: Vec<W>,
    /// Rows aᵢ^d, …, aᵢ, 1 in whole vectors, for as high a d ≤ r as is worth its memory.
    falling_powers: Matrix<W>,
}

/// Memory that any code can reuse.
#[derive(Debug, Default)]
pub(crate) struct SyndromeScratch<W: Word> {
    syndromes: Vec<W>,
    erased_points: Vec<W>,
    registers: Matrix<W>,
    derivative: Vec<W>,
    /// Two polynomials at every point.
    values: Matrix<W>,
    roots: Vec<usize>,
}

impl<W: Word> SyndromeDecoder<W> {
    pub(crate) fn new(core: &Arc<Core<W>>) -> Self {
        let (field, points, redundancy) = (core.field(), core.points(), core.redundancy());
        if redundancy >= LONG_REDUNDANCY {
            let (countdown, value_factors, falling_powers) = Default::default();
            return Self { core: Arc::clone(core), countdown, value_factors, falling_powers };
        }
        let mut value_factors: Vec<W> = points.iter().map(|&a| field.pow(a, redundancy as u64)).collect();
        field.mul_assign(&mut value_factors, core.dual_multipliers());
        field.invert_all(&mut value_factors);

        let width = points.len().next_multiple_of(field.lanes());
        let rows = (redundancy + 1).min(LOCATOR_TABLE_ENTRIES / width);
        let mut falling_powers = Matrix::zeros(rows, width);
        let mut power = vec![W::ONE; points.len()];
        for row in (0..rows).rev() {
            falling_powers.row_mut(row)[..points.len()].copy_from_slice(&power);
            field.mul_assign(&mut power, points);
        }
        let countdown = (1..=redundancy as i64).rev().map(|count| field.integer(count)).collect();
        Self { core: Arc::clone(core), countdown, value_factors, falling_powers }
    }

    /// Replaces `word` by the codeword with 2·errors + erasures ≤ n − k, or fails and leaves it.
    /// The `erasures` are at most n − k distinct positions, which may hold any element.
    pub(crate) fn correct(
        &self,
        word: &mut [W],
        erasures: &[usize],
        scratch: &mut SyndromeScratch<W>,
    ) -> Finding {
        let SyndromeScratch { syndromes, erased_points, registers, derivative, values, roots } = scratch;
        let (field, redundancy) = (self.core.field(), self.core.redundancy());

        syndromes.resize(redundancy, W::ZERO);
        self.core.syndromes(syndromes, word);
        if syndromes.iter().fold(0, |bits, syndrome| bits | syndrome.symbol()) == 0 {
            return Finding::CLEAN;
        }

        if redundancy >= LONG_REDUNDANCY {
            return super::long_decoder::correct(&self.core, word, erasures, syndromes);
        }
        erased_points.clear();
        erased_points.extend(erasures.iter().map(|&position| self.core.points()[position]));
        let Some((locator, evaluator)) = berlekamp_massey(field, registers, syndromes, erased_points) else {
            return Finding::without_locator(Outcome::TooManyErrors);
        };
        let degree = locator.len() - 1;

        if values.cols() != self.falling_powers.cols() {
            values.reset(2, self.falling_powers.cols());
        }
        let (numerators, denominators) = values.two_rows_mut(0, 1);
        self.evaluate(numerators, locator);
        find_zeros(roots, &numerators[..word.len()]);
        if roots.len() != degree {
            return Finding::new(Outcome::TooFewRoots, degree);
        }

        derivative.resize(degree, W::ZERO);
        field.mul_into(derivative, &locator[..degree], &self.countdown[redundancy - degree..]);
        self.evaluate(numerators, evaluator);
        self.evaluate(denominators, derivative);
        self.subtract_errors(word, roots, numerators, denominators);
        Finding::new(Outcome::Found, degree)
    }

    /// The values at every point of a polynomial that is given from its highest coefficient.
    fn evaluate(&self, values: &mut [W], polynomial: &[W]) {
        let (height, width, terms) = (self.falling_powers.rows(), values.len(), polynomial.len());
        if let Some(top) = height.checked_sub(terms) {
            let powers = self.falling_powers.view().block(top..height, 0..width);
            self.core.field().matmul(
                MatMut::new(values, 1, width),
                MatRef::new(polynomial, 1, terms),
                powers,
            );
        } else {
            let rising: Vec<W> = polynomial.iter().rev().copied().collect();
            let values = MatMut::strided(values, 1, self.core.length(), width);
            self.core.point_set().evaluate_rows(values, MatRef::new(&rising, 1, terms));
        }
    }

    /// Forney's formula at each root, given ω and σ′ at every point.
    fn subtract_errors(&self, word: &mut [W], roots: &[usize], numerators: &[W], denominators: &[W]) {
        let field = self.core.field();
        let mut origin = None;
        for &position in roots {
            let factor = self.value_factors[position];
            if factor == W::ZERO {
                origin = Some(position);
            }
            // The roots are simple, so σ′ vanishes at none.
            let inverse = field.inv(denominators[position]).unwrap_or(W::ZERO);
            word[position] =
                field.add(word[position], field.mul(field.mul(numerators[position], factor), inverse));
        }
        if let Some(position) = origin {
            // An error at the point 0 shows in S_0 alone, and is now all that is left of it.
            let multipliers = self.core.dual_multipliers();
            let error = field.div(field.dot(word, multipliers), multipliers[position]).unwrap_or(W::ZERO);
            word[position] = field.sub(word[position], error);
        }
    }
}

fn find_zeros<W: Word>(positions: &mut Vec<usize>, values: &[W]) {
    positions.clear();
    for (block, values) in values.chunks(64).enumerate() {
        let mut zeros = difference_mask(values, &[W::ZERO; 64]) ^ (u64::MAX >> (64 - values.len()));
        while zeros != 0 {
            positions.push(64 * block + zeros.trailing_zeros() as usize);
            zeros &= zeros - 1;
        }
    }
}

#[cfg(test)]
mod tests;
