//! Errors and erasures within half the distance, from the r = n − k syndromes S_j = Σ eᵢ·uᵢ·aᵢ^j.
//!
//! The shortest recurrence Λ of the syndromes, of length L, is the reverse of the locator σ = Π(X − aᵢ).
//! Let Ω be the part of Λ·S from x^r on, and ω its reverse. Then eᵢ = −ω(aᵢ) / (σ′(aᵢ)·uᵢ·aᵢ^r).
//!
//! If σ has L distinct roots among the points, then some pattern on them has exactly these syndromes. The
//! corrected word is therefore a codeword, and needs no second check.

use std::mem;
use std::sync::Arc;

use gf2m::{MatRef, Matrix, Word};
use grs_code::Core;

/// The most entries in the table of powers on which a locator is evaluated.
const LOCATOR_TABLE_ENTRIES: usize = 1 << 22;

/// The decoder's tables for one code.
#[derive(Debug)]
pub(crate) struct SyndromeDecoder<W: Word> {
    core: Arc<Core<W>>,
    /// r, r − 1, …, 0 as field elements.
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
    registers: Matrix<W>,
    /// σ, X·σ′ and X·ω, highest degree first.
    polynomials: Matrix<W>,
    values: Matrix<W>,
    changed: Vec<usize>,
}

impl<W: Word> SyndromeScratch<W> {
    /// The positions that the last successful correction changed, in rising order. Erased ones are included.
    pub(crate) fn changed(&self) -> &[usize] {
        &self.changed
    }
}

impl<W: Word> SyndromeDecoder<W> {
    pub(crate) fn new(core: &Arc<Core<W>>) -> Self {
        let (field, points, redundancy) = (core.field(), core.points(), core.redundancy());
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
        let countdown = (0..=redundancy as i64).rev().map(|count| field.integer(count)).collect();
        Self { core: Arc::clone(core), countdown, value_factors, falling_powers }
    }

    /// Replaces `word` by the codeword with 2·errors + erasures ≤ n − k, or leaves it and returns false.
    /// The `erasures` are distinct positions, which may hold any element.
    pub(crate) fn correct(
        &self,
        word: &mut [W],
        erasures: &[usize],
        scratch: &mut SyndromeScratch<W>,
    ) -> bool {
        scratch.changed.clear();
        if erasures.len() > self.core.redundancy() {
            return false;
        }
        scratch.syndromes.resize(self.core.redundancy(), W::ZERO);
        self.core.syndromes(&mut scratch.syndromes, word);
        if scratch.syndromes.iter().fold(W::ZERO, |largest, &syndrome| largest.max(syndrome)) == W::ZERO {
            return true;
        }
        let Some(degree) = self.solve_key_equation(erasures, scratch) else { return false };
        self.evaluate_everywhere(scratch);
        push_zero_positions(&mut scratch.changed, &scratch.values.row(0)[..word.len()]);
        if scratch.changed.len() != degree {
            return false;
        }
        self.subtract_errors(word, scratch);
        true
    }

    /// Berlekamp–Massey. Writes the three polynomials and returns L, unless L is past the radius.
    ///
    /// One register holds Λ·(S + x^(r+M)), where M bounds L. Its coefficient i is the discrepancy of step i,
    /// and it ends with Ω and then Λ, so each step is a single pass over aligned vectors.
    fn solve_key_equation(&self, erasures: &[usize], scratch: &mut SyndromeScratch<W>) -> Option<usize> {
        let (field, redundancy) = (self.core.field(), self.core.redundancy());
        let most = (redundancy + erasures.len()) / 2;
        let locator_start = redundancy + most;
        // Each register has one vector of zeros in front, for a shifted copy to start in.
        let margin = field.lanes();
        let vector_start = |index: usize| margin + (index & !(margin - 1));
        let window =
            |step: usize, degree: usize| vector_start(step)..vector_start(locator_start + degree) + margin;

        scratch.registers.reset(3, window(0, most).end);
        let (mut first, others) = scratch.registers.view_mut().split_at_row(1);
        let (mut second, mut third) = others.split_at_row(1);
        let (current, mut previous, mut spare) = (first.row_mut(0), second.row_mut(0), third.row_mut(0));
        for register in [&mut *current, &mut *previous] {
            register[margin..][..redundancy].copy_from_slice(&scratch.syndromes);
            register[margin + locator_start] = W::ONE;
        }

        for (step, &position) in erasures.iter().enumerate() {
            let live = window(step, step + 1);
            let factor = field.neg(self.core.points()[position]);
            field.axpy(&mut current[live.clone()], factor, &previous[live.start - 1..live.end - 1]);
            previous[live.clone()].copy_from_slice(&current[live]);
        }

        let (mut degree, mut shift, mut scale) = (erasures.len(), 0, field.neg(W::ONE));
        for step in erasures.len()..redundancy {
            shift += 1;
            let discrepancy = current[margin + step];
            if discrepancy == W::ZERO {
                continue;
            }
            let grown_degree = step + 1 + erasures.len() - degree;
            if grown_degree > most.max(degree) {
                return None;
            }
            let live = window(step, degree.max(grown_degree));
            if grown_degree > degree {
                spare[live.clone()].copy_from_slice(&current[live.clone()]);
            }
            let shifted = &previous[live.start - shift..live.end - shift];
            field.axpy(&mut current[live], field.mul(discrepancy, scale), shifted);
            if grown_degree > degree {
                mem::swap(&mut previous, &mut spare);
                (degree, shift, scale) = (grown_degree, 0, field.neg(field.inv(discrepancy)?));
            }
        }

        let locator = &current[margin + locator_start..][..=degree];
        let polynomials = &mut scratch.polynomials;
        polynomials.reset(3, degree + 1);
        polynomials.row_mut(0).copy_from_slice(locator);
        field.mul_into(polynomials.row_mut(1), locator, &self.countdown[redundancy - degree..]);
        polynomials.row_mut(2)[..degree].copy_from_slice(&current[margin + redundancy..][..degree]);
        Some(degree)
    }

    /// The Chien search and the two sides of Forney's quotient, as one product.
    fn evaluate_everywhere(&self, scratch: &mut SyndromeScratch<W>) {
        let SyndromeScratch { polynomials, values, .. } = scratch;
        let (height, width) = (self.falling_powers.rows(), self.falling_powers.cols());
        if (values.rows(), values.cols()) != (3, width) {
            values.reset(3, width);
        }
        if let Some(top) = height.checked_sub(polynomials.cols()) {
            let powers: MatRef<'_, W> = self.falling_powers.view().block(top..height, 0..width);
            self.core.field().matmul(values.view_mut(), polynomials.view(), powers);
        } else {
            (0..3).for_each(|row| polynomials.row_mut(row).reverse());
            let values = values.view_mut().block(0..3, 0..self.core.length());
            self.core.point_set().evaluate_rows(values, polynomials.view());
        }
    }

    /// Corrects the word at the locator's roots, and keeps those where it changed.
    fn subtract_errors(&self, word: &mut [W], scratch: &mut SyndromeScratch<W>) {
        let field = self.core.field();
        let (denominators, numerators) = (scratch.values.row(1), scratch.values.row(2));
        let mut origin = None;
        for &position in &scratch.changed {
            // The roots are simple, so X·σ′ vanishes at none but 0.
            match field.div(numerators[position], denominators[position]) {
                Some(ratio) => {
                    word[position] =
                        field.add(word[position], field.mul(ratio, self.value_factors[position]));
                }
                None => origin = Some(position),
            }
        }
        let mut origin_changed = false;
        if let Some(position) = origin {
            // An error at the point 0 shows in S_0 alone, and is all that is left of it.
            let multipliers = self.core.dual_multipliers();
            let error = field.div(field.dot(word, multipliers), multipliers[position]).unwrap_or(W::ZERO);
            word[position] = field.sub(word[position], error);
            origin_changed = error != W::ZERO;
        }
        scratch
            .changed
            .retain(|&at| if Some(at) == origin { origin_changed } else { numerators[at] != W::ZERO });
    }
}

/// Appends the positions of the zeros. Bit masks keep the scan free of branches that depend on the data.
fn push_zero_positions<W: Word>(positions: &mut Vec<usize>, values: &[W]) {
    for (block, values) in values.chunks(64).enumerate() {
        let mut zeros =
            values.iter().rev().fold(0u64, |mask, &value| mask << 1 | u64::from(value == W::ZERO));
        while zeros != 0 {
            positions.push(64 * block + zeros.trailing_zeros() as usize);
            zeros &= zeros - 1;
        }
    }
}

#[cfg(test)]
mod tests;
