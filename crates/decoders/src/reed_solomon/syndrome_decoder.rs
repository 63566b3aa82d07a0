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

use gf2m::rows::{Prepared, berlekamp_massey, difference_mask, matrix_in, whole_vectors};
use gf2m::{MatMut, MatRef, Matrix, Word};
use grs_code::Core;

use crate::attempt::{Finding, Outcome};
use crate::limits::{FEW_ROOTS, LOCATOR_TABLE_ENTRIES, LONG_REDUNDANCY};
use crate::pass::gather;

/// A copy of this many words is a few instructions, where one of any length is a call.
const CHUNK: usize = 16;

/// The decoder's tables for one code, which are empty if it has much parity.
#[derive(Debug)]
pub(crate) struct SyndromeDecoder<W: Word> {
    core: Arc<Core<W>>,
    /// r, r − 1, …, 1 as field elements.
    countdown: Vec<W>,
    /// 1/(uᵢ·aᵢ^r), and 0 at the point 0.
    value_factors: Vec<W>,
    /// The position of the point 0.
    origin: Option<usize>,
    /// Rows aᵢ^d, …, aᵢ, 1, for as high a d ≤ r as is worth its memory.
    falling_powers: Prepared<W>,
    /// The same in chunks of rows, from the last: each chunk point by point.
    powers_by_point: Vec<[W; CHUNK]>,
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
    powers: (Vec<[W; CHUNK]>, Vec<W>),
    values: Vec<W>,
    roots: Vec<usize>,
    erasures: Vec<usize>,
}

impl<W: Word> SyndromeDecoder<W> {
    pub(crate) fn new(core: &Arc<Core<W>>) -> Self {
        let (field, points, redundancy) = (core.field(), core.points(), core.redundancy());
        let origin = points.iter().position(|&point| point == W::ZERO);
        if redundancy >= LONG_REDUNDANCY {
            let (countdown, value_factors, powers_by_point) = Default::default();
            let falling_powers = Prepared::new(field, Matrix::default().view());
            return Self {
                core: Arc::clone(core),
                countdown,
                value_factors,
                origin,
                falling_powers,
                powers_by_point,
            };
        }
        let mut value_factors: Vec<W> = points.iter().map(|&a| field.pow(a, redundancy as u64)).collect();
        field.mul_assign(&mut value_factors, core.dual_multipliers());
        field.invert_all(&mut value_factors);

        let width = whole_vectors(field, 0..points.len()).end;
        let rows = (redundancy.min(core.tabulated_powers()) + 1).min(LOCATOR_TABLE_ENTRIES / width);
        let mut falling_powers = Matrix::zeros(rows, points.len());
        let mut power = vec![W::ONE; points.len()];
        for row in (0..rows).rev() {
            falling_powers.row_mut(row).copy_from_slice(&power);
            field.mul_assign(&mut power, points);
        }
        let countdown = (1..=redundancy as i64).rev().map(|count| field.integer(count)).collect();
        let mut powers_by_point = vec![[W::ZERO; CHUNK]; points.len() * rows.div_ceil(CHUNK)];
        for (index, chunk) in powers_by_point.chunks_mut(points.len()).enumerate() {
            let (end, columns) = (rows - index * CHUNK, 0..points.len());
            let own = falling_powers.view().block(end.saturating_sub(CHUNK)..end, columns.clone());
            let chunk = MatMut::new(chunk.as_flattened_mut(), points.len(), CHUNK);
            chunk.block(columns, CHUNK - own.rows()..CHUNK).transpose_from(own);
        }
        let falling_powers = Prepared::new(field, falling_powers.view());
        Self { core: Arc::clone(core), countdown, value_factors, origin, falling_powers, powers_by_point }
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

        let countdown = &self.countdown[redundancy - degree..];
        if degree <= FEW_ROOTS {
            for &position in &*roots {
                let step = |value, term| field.add(field.mul(value, self.core.points()[position]), term);
                let slope = locator.iter().zip(countdown).map(|(&term, &count)| field.mul(term, count));
                let factor = field.div(self.value_factors[position], slope.fold(W::ZERO, step));
                let value = evaluator.iter().copied().fold(W::ZERO, step);
                word[position] =
                    field.add(word[position], field.mul(value, factor.expect("the roots are simple")));
            }
        } else {
            fraction.resize(2 * degree, W::ZERO);
            fraction[..degree].copy_from_slice(evaluator);
            field.mul_into(&mut fraction[degree..], &locator[..degree], countdown);
            let at_roots = self.evaluate_at(values, MatRef::new(fraction, 2, degree), roots, powers);
            self.subtract_errors(word, roots, at_roots);
        }
        if let Some(position) = self.origin.filter(|origin| roots.contains(origin)) {
            // An error at the point 0 shows in S_0 alone, and is now all that is left of it.
            let multipliers = self.core.dual_multipliers();
            let error = field.div(field.dot(word, multipliers), multipliers[position]).unwrap_or(W::ZERO);
            word[position] = field.sub(word[position], error);
        }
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
        let (count, terms, powers) = (polynomials.rows(), polynomials.cols(), &self.falling_powers);
        let mut values = matrix_in(memory, count, powers.cols());
        if terms <= powers.rows() {
            (0..count).for_each(|row| powers.multiply(values.row_mut(row), polynomials.row(row)));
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
        (by_root, powers): &mut (Vec<[W; CHUNK]>, Vec<W>),
    ) -> MatMut<'a, W> {
        let (field, count, terms) = (self.core.field(), polynomials.rows(), polynomials.cols());
        if terms > self.falling_powers.rows() {
            let mut values = self.evaluate(memory, polynomials);
            for row in 0..count {
                let row = values.row_mut(row);
                positions.iter().enumerate().for_each(|(index, &position)| row[index] = row[position]);
            }
            return values;
        }
        let width = whole_vectors(field, 0..positions.len()).end;
        let (height, mut tables) = (terms.next_multiple_of(CHUNK), &self.powers_by_point[..]);
        let (mut values, mut powers) = (matrix_in(memory, count, width), matrix_in(powers, height, width));
        by_root.resize(positions.len(), [W::ZERO; CHUNK]);
        for chunk in (0..height / CHUNK).rev() {
            gather(by_root, tables, positions);
            let mut rows = powers.reborrow().block(chunk * CHUNK..(chunk + 1) * CHUNK, 0..positions.len());
            rows.transpose_from(MatRef::new(by_root.as_flattened(), positions.len(), CHUNK));
            tables = &tables[self.core.length()..];
        }
        // Single rows need no panel of operands.
        for row in (0..count).map(|row| row..row + 1) {
            let powers = powers.as_ref().block(height - terms..height, 0..width);
            field.matmul(
                values.reborrow().block(row.clone(), 0..width),
                polynomials.block(row, 0..terms),
                powers,
            );
        }
        values
    }

    /// Forney's formula at each root, given the values of ω and σ′ there.
    fn subtract_errors(&self, word: &mut [W], roots: &[usize], values: MatMut<'_, W>) {
        let (field, (mut first, mut second)) = (self.core.field(), values.split_at_row(1));
        let whole = whole_vectors(field, 0..roots.len());
        let (errors, factors) = (&mut first.row_mut(0)[whole.clone()], &mut second.row_mut(0)[whole]);
        // The roots are simple, so σ′ vanishes at none.
        field.invert_all(&mut factors[..roots.len()]);
        field.mul_assign(errors, factors);
        gather(factors, &self.value_factors, roots);
        field.mul_assign(errors, factors);
        roots
            .iter()
            .zip(errors)
            .for_each(|(&position, error)| word[position] = field.add(word[position], *error));
    }
}

#[cfg(test)]
mod tests;
