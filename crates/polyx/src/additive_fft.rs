//! Cantor's additive FFT: evaluation on a subspace of a field of characteristic 2.
//!
//! The polynomial sᵢ that vanishes on the span of β₀ … βᵢ₋₁ is GF(2)-linear, so it has at most i + 1
//! terms and is constant on each coset of that span. Dividing f = low + sᵢ·high splits f between two
//! cosets. Half way down the blocks are transposed, so that vectors stay long to the last level.

use std::sync::Arc;

use gf2m::{Field, MatMut, MatRef, Word};

use crate::buffer::Buffer;
use crate::local;

/// What the transform needs of one sᵢ.
struct Level<W> {
    /// The coefficients of X^(2ᵗ) for t < i.
    lower_terms: Vec<W>,
    /// sᵢ(βᵢ), by which sᵢ differs between the halves of a block.
    step: W,
    /// sᵢ on the first half of each block, in the order that the blocks are stored.
    twiddles: Vec<W>,
}

pub(crate) struct AdditiveFft<W: Word> {
    field: Field<W>,
    basis: Vec<W>,
    levels: Vec<Level<W>>,
}

impl<W: Word> AdditiveFft<W> {
    /// The transform of this size, a power of two no larger than the field.
    pub(crate) fn get(field: &Field<W>, size: usize) -> Arc<Self> {
        local::table(field, [size, 0], || Self::new(field, size.ilog2() as usize))
    }

    fn new(field: &Field<W>, dimension: usize) -> Self {
        let basis = sparse_basis(field, dimension);
        let (mut terms, mut images) = (vec![W::ONE], basis.clone());
        let mut levels = Vec::new();
        for i in 0..dimension {
            let step = images[i];
            let twiddles = if i < dimension / 2 {
                let (within, across) = images[i + 1..].split_at(dimension / 2 - i - 1);
                span(field, &[across, within].concat())
            } else {
                span(field, &images[i + 1..])
            };
            levels.push(Level { lower_terms: terms[..i].to_vec(), step, twiddles });

            // sᵢ₊₁ = sᵢ·(sᵢ + step)
            images.iter_mut().for_each(|image| *image = field.mul(*image, field.add(*image, step)));
            let mut next: Vec<W> = [W::ZERO].iter().chain(&terms).map(|&c| field.mul(c, c)).collect();
            field.axpy(&mut next[..=i], step, &terms);
            terms = next;
        }
        Self { field: field.clone(), basis, levels }
    }

    /// The points, in the order of the transform's values.
    pub(crate) fn points(&self) -> Vec<W> {
        let (low, high) = self.basis.split_at(self.basis.len() / 2);
        span(&self.field, &[high, low].concat())
    }

    /// The levels done after transposing, and the number of blocks that they work on side by side.
    fn split(&self) -> (usize, usize) {
        let low = self.levels.len() / 2;
        (low, 1 << (self.levels.len() - low))
    }

    /// Replaces coefficients by values.
    pub(crate) fn forward(&self, data: &mut [W]) {
        let (low, blocks) = self.split();
        (low..self.levels.len()).rev().for_each(|i| self.descend(data, i, 1));
        transpose(data, blocks);
        (0..low).rev().for_each(|i| self.descend(data, i, blocks));
    }

    /// Replaces values by coefficients.
    pub(crate) fn inverse(&self, data: &mut [W]) {
        let (low, blocks) = self.split();
        (0..low).for_each(|i| self.ascend(data, i, blocks));
        transpose(data, 1 << low);
        (low..self.levels.len()).for_each(|i| self.ascend(data, i, 1));
    }

    fn descend(&self, data: &mut [W], i: usize, width: usize) {
        let (field, level, half) = (&self.field, &self.levels[i], width << i);
        for (block, twiddles) in data.chunks_exact_mut(2 * half).zip(level.twiddles.chunks_exact(width)) {
            self.eliminate(block, i, width, half / 2);
            self.eliminate(block, i, width, 0);
            let (low, high) = block.split_at_mut(half);
            self.twist(low, twiddles, high);
            if level.step != W::ONE {
                field.scale(high, level.step);
            }
            field.add_assign(high, low);
        }
    }

    fn ascend(&self, data: &mut [W], i: usize, width: usize) {
        let (field, level, half) = (&self.field, &self.levels[i], width << i);
        let unstep = field.inv(level.step).expect("a basis element lies outside the earlier ones' span");
        for (block, twiddles) in data.chunks_exact_mut(2 * half).zip(level.twiddles.chunks_exact(width)) {
            let (low, high) = block.split_at_mut(half);
            field.add_assign(high, low);
            if unstep != W::ONE {
                field.scale(high, unstep);
            }
            self.twist(low, twiddles, high);
            self.eliminate(block, i, width, 0);
            self.eliminate(block, i, width, half / 2);
        }
    }

    /// Half of a long division by sᵢ, for the half of the quotient at `offset`. It is its own inverse.
    fn eliminate(&self, block: &mut [W], i: usize, width: usize, offset: usize) {
        let half = block.len() / 2;
        let (rest, quotient) = block[offset..].split_at_mut(half);
        let quotient = &quotient[..half / 2];
        for (t, &term) in self.levels[i].lower_terms.iter().enumerate() {
            let target = &mut rest[width << t..][..half / 2];
            if term == W::ONE {
                self.field.add_assign(target, quotient);
            } else if term != W::ZERO {
                self.field.axpy(target, term, quotient);
            }
        }
    }

    /// Adds `high` to `low`, each column times its twiddle.
    fn twist(&self, low: &mut [W], twiddles: &[W], high: &[W]) {
        if let [twiddle] = *twiddles {
            return self.field.axpy(low, twiddle, high);
        }
        for (low, high) in low.chunks_exact_mut(twiddles.len()).zip(high.chunks_exact(twiddles.len())) {
            self.field.mul_accumulate(low, twiddles, high);
        }
    }
}

/// All sums of the generators: bit t of the index selects generator t.
fn span<W: Word>(field: &Field<W>, generators: &[W]) -> Vec<W> {
    let mut sums = vec![W::ZERO];
    for &generator in generators {
        let known = sums.len();
        sums.resize(2 * known, generator);
        let (old, new) = sums.split_at_mut(known);
        field.add_assign(new, old);
    }
    sums
}

/// A basis with βᵢ² + βᵢ = βᵢ₋₁ as far as the field allows, which makes the sᵢ sparse and binary.
fn sparse_basis<W: Word>(field: &Field<W>, dimension: usize) -> Vec<W> {
    let elements = || (1..field.order()).map(W::truncate);
    let mut basis = vec![W::ONE];
    // x² + x is linear, so its values at the bits give all the others.
    let bits = (0..field.degree()).map(|bit| W::truncate(1 << bit));
    let images = span(field, &Vec::from_iter(bits.map(|x| field.add(field.mul(x, x), x))));
    while let Some(next) = images.iter().position(|image| Some(image) == basis.last()) {
        basis.push(W::truncate(next as u32));
    }
    while basis.len() < dimension {
        let mut spanned = span(field, &basis);
        spanned.sort_unstable();
        basis.extend(elements().find(|x| spanned.binary_search(x).is_err()));
    }
    basis.truncate(dimension);
    basis
}

fn transpose<W: Word>(data: &mut [W], rows: usize) {
    let (copy, cols) = (Buffer::padded(data, data.len()), data.len() / rows);
    MatMut::new(data, cols, rows).transpose_from(MatRef::new(&copy, rows, cols));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_words;
    use crate::vandermonde::horner;

    #[test]
    fn values_match_horner_and_the_inverse_undoes_them() {
        for degree in 1..=16 {
            let field = Field::<u16>::new(1 << degree).unwrap();
            for size in (1..=degree.min(10)).map(|dimension| 1 << dimension) {
                let fft = AdditiveFft::get(&field, size);
                let coefficients = random_words(&field, size, 1);
                let (mut data, mut expected) = (coefficients.clone(), vec![0; size]);
                horner(&field, &mut expected, &fft.points(), &coefficients, |_, _| ());
                fft.forward(&mut data);
                assert_eq!(data, expected, "degree {degree}, size {size}");
                fft.inverse(&mut data);
                assert_eq!(data, coefficients, "degree {degree}, size {size}");
            }
        }
    }
}
