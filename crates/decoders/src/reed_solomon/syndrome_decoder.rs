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

use gf2m::rows::{berlekamp_massey, difference_mask, whole_vectors};
use gf2m::{MatMut, MatRef, Matrix, Word};
use grs_code::Core;

use crate::attempt::{Finding, Outcome};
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
    /// The same, with a row for each point.
    powers_by_point: Matrix<W>,
}

/// Memory that any code can reuse.
#[derive(Debug, Default)]
pub(crate) struct SyndromeScratch<W: Word> {
    syndromes: Vec<W>,
    erased_points: Vec<W>,
    registers: Matrix<W>,
    /// ω and σ′, one after the other.
    fraction: Vec<W>,
    /// The powers of the roots alone, by root and transposed.
    powers: [Vec<W>; 2],
    values: Vec<W>,
    roots: Vec<usize>,
    erasures: Vec<usize>,
}

impl<W: Word> SyndromeDecoder<W> {
    pub(crate) fn new(core: &Arc<Core<W>>) -> Self {
        let (field, points, redundancy) = (core.field(), core.points(), core.redundancy());
        if redundancy >= LONG_REDUNDANCY {
            let (countdown, value_factors, falling_powers, powers_by_point) = Default::default();
            return Self {
                core: Arc::clone(core),
                countdown,
                value_factors,
                falling_powers,
                powers_by_point,
            };
        }
        let mut value_factors: Vec<W> = points.iter().map(|&a| field.pow(a, redundancy as u64)).collect();
        field.mul_assign(&mut value_factors, core.dual_multipliers());
        field.invert_all(&mut value_factors);

        let width = points.len().next_multiple_of(field.lanes());
        let rows = (redundancy.min(core.tabulated_powers()) + 1).min(LOCATOR_TABLE_ENTRIES / width);
        let mut falling_powers = Matrix::zeros(rows, width);
        let mut power = vec![W::ONE; points.len()];
        for row in (0..rows).rev() {
            falling_powers.row_mut(row)[..points.len()].copy_from_slice(&power);
            field.mul_assign(&mut power, points);
        }
        let countdown = (1..=redundancy as i64).rev().map(|count| field.integer(count)).collect();
        let mut powers_by_point = Matrix::zeros(width, rows);
        powers_by_point.view_mut().transpose_from(falling_powers.view());
        Self { core: Arc::clone(core), countdown, value_factors, falling_powers, powers_by_point }
    }

    /// Replaces `word` by the codeword with 2·errors + erasures ≤ n − k, or fails and leaves it.
    /// The `erasures` are at most n − k distinct positions, which may hold any element.
    pub(crate) fn correct(
        &self,
        word: &mut [W],
        erasures: &[usize],
        scratch: &mut SyndromeScratch<W>,
    ) -> Finding {
        let SyndromeScratch { syndromes, erased_points, registers, fraction, powers, values, roots, .. } =
            scratch;
        let (field, redundancy) = (self.core.field(), self.core.redundancy());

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

        if degree == erasures.len() {
            erasures.clone_into(roots);
            roots.sort_unstable();
        } else {
            self.find_roots(roots, locator, values);
        }
        if roots.len() != degree {
            return Finding::new(Outcome::TooFewRoots, degree);
        }

        fraction.resize(2 * degree, W::ZERO);
        fraction[..degree].copy_from_slice(evaluator);
        field.mul_into(&mut fraction[degree..], &locator[..degree], &self.countdown[redundancy - degree..]);
        let at_roots = self.evaluate_at(values, MatRef::new(fraction, 2, degree), roots, powers);
        self.subtract_errors(word, roots, at_roots.as_ref().row(0), at_roots.as_ref().row(1));
        Finding::new(Outcome::Found, degree)
    }

    /// Whether the word differs from a codeword only at the roots of a locator, which are all simple and among the
    /// points. It then becomes that codeword, and is otherwise spoilt. The lowest coefficient comes first.
    pub(crate) fn correct_at_roots(
        &self,
        word: &mut [W],
        locator: &[W],
        scratch: &mut SyndromeScratch<W>,
    ) -> bool {
        let (mut erasures, degree) = (std::mem::take(&mut scratch.erasures), locator.len() - 1);
        let is_corrected = degree <= self.countdown.len() && {
            scratch.fraction.clear();
            scratch.fraction.extend(locator.iter().rev());
            self.find_roots(&mut erasures, &scratch.fraction, &mut scratch.values);
            let expected = [Finding::CLEAN, Finding::new(Outcome::Found, degree)];
            erasures.len() == degree && expected.contains(&self.correct(word, &erasures, scratch))
        };
        scratch.erasures = erasures;
        is_corrected
    }

    /// Here and below, a polynomial is given from its highest coefficient.
    fn find_roots(&self, positions: &mut Vec<usize>, polynomial: &[W], values: &mut Vec<W>) {
        let values = self.evaluate(values, MatRef::new(polynomial, 1, polynomial.len()));
        positions.clear();
        for (block, values) in values.as_ref().row(0)[..self.core.length()].chunks(64).enumerate() {
            let mut zeros =
                difference_mask(values, &[W::ZERO; 64][..values.len()]) ^ (u64::MAX >> (64 - values.len()));
            while zeros != 0 {
                positions.push(64 * block + zeros.trailing_zeros() as usize);
                zeros &= zeros - 1;
            }
        }
    }

    /// The values of each row at every point.
    fn evaluate<'a>(&self, memory: &'a mut Vec<W>, polynomials: MatRef<'_, W>) -> MatMut<'a, W> {
        let (height, width) = (self.falling_powers.rows(), self.falling_powers.cols());
        let (count, terms) = (polynomials.rows(), polynomials.cols());
        let mut values = matrix_in(memory, count, width);
        if let Some(top) = height.checked_sub(terms) {
            let powers = self.falling_powers.view().block(top..height, 0..width);
            self.core.field().matmul(values.reborrow(), polynomials, powers);
        } else {
            let rising =
                Matrix::from_fn(count, terms, |row, degree| polynomials.row(row)[terms - 1 - degree]);
            let values = values.reborrow().block(0..count, 0..self.core.length());
            self.core.point_set().evaluate_rows(values, rising.view());
        }
        values
    }

    /// The values of each row at these rising positions.
    fn evaluate_at<'a>(
        &self,
        memory: &'a mut Vec<W>,
        polynomials: MatRef<'_, W>,
        positions: &[usize],
        [by_root, powers]: &mut [Vec<W>; 2],
    ) -> MatMut<'a, W> {
        let (field, count, terms) = (self.core.field(), polynomials.rows(), polynomials.cols());
        let Some(top) = self.falling_powers.rows().checked_sub(terms) else {
            let mut values = self.evaluate(memory, polynomials);
            for row in 0..count {
                let row = values.row_mut(row);
                positions.iter().enumerate().for_each(|(index, &position)| row[index] = row[position]);
            }
            return values;
        };
        let width = whole_vectors(field, 0..positions.len()).end;
        let (mut values, mut powers) = (matrix_in(memory, count, width), matrix_in(powers, terms, width));
        by_root.clear();
        positions
            .iter()
            .for_each(|&position| by_root.extend_from_slice(&self.powers_by_point.row(position)[top..]));
        let by_root = MatRef::new(by_root, positions.len(), terms);
        powers.reborrow().block(0..terms, 0..positions.len()).transpose_from(by_root);
        field.matmul(values.reborrow(), polynomials, powers.as_ref());
        values
    }

    /// Forney's formula at each root, given the values of ω and σ′ there.
    fn subtract_errors(&self, word: &mut [W], roots: &[usize], numerators: &[W], denominators: &[W]) {
        let field = self.core.field();
        let mut origin = None;
        for ((&position, &numerator), &denominator) in roots.iter().zip(numerators).zip(denominators) {
            let factor = self.value_factors[position];
            if factor == W::ZERO {
                origin = Some(position);
            }
            // The roots are simple, so σ′ vanishes at none.
            let inverse = field.inv(denominator).unwrap_or(W::ZERO);
            word[position] = field.add(word[position], field.mul(field.mul(numerator, factor), inverse));
        }
        if let Some(position) = origin {
            // An error at the point 0 shows in S_0 alone, and is now all that is left of it.
            let multipliers = self.core.dual_multipliers();
            let error = field.div(field.dot(word, multipliers), multipliers[position]).unwrap_or(W::ZERO);
            word[position] = field.sub(word[position], error);
        }
    }
}

/// A matrix of arbitrary words, in memory that only grows.
fn matrix_in<W: Word>(memory: &mut Vec<W>, rows: usize, cols: usize) -> MatMut<'_, W> {
    memory.resize(memory.len().max(rows * cols), W::ZERO);
    MatMut::new(memory, rows, cols)
}

#[cfg(test)]
mod tests;
