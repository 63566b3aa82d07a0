//! Planes over GF(p) for odd fields of degree 3 and more: k(k + 1)/2 products of digits in place of k².
//!
//! Let λ take the lowest digit, and let βⱼ be the basis dual to the αʲ under it. Then x = Σ xⱼβⱼ with xⱼ = λ(αʲx), and
//! digit i of c·x is Σ Sᵢⱼxⱼ for the symmetric matrix Sᵢⱼ = λ(cβᵢβⱼ). So digits i and j share the product
//! Sᵢⱼ·(xᵢ + xⱼ), and the product on the diagonal takes back the excess.

use std::array::from_fn;
use std::marker::PhantomData;

use super::pieces::boxed;
use super::steps::DotPairs;
use super::{LargeProduct, Planes};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;
use crate::kernels::fields::digits::{Digits, PerDigit};
use crate::kernels::fields::table::Table;
use crate::word::Word;

/// The plane of digits i ≥ j.
const fn plane(i: usize, j: usize) -> usize {
    i * (i + 1) / 2 + j
}

struct Symmetric<S: Simd, L, const PAIRS: usize, const SMALL: bool, const M: usize> {
    step: DotPairs<S, 16>,
    degree: usize,
    most_terms: usize,
    threshold: [usize; 3],
    /// Each factor is held twice, because a 32-bit broadcast is a plain load.
    factors: Table<[u32; M]>,
    /// λ(αⁱ⁺ʲ).
    hankel: PerDigit<PerDigit<S::Register, PAIRS>, PAIRS>,
    lane: PhantomData<fn() -> L>,
}

/// The product in planes from `threshold` on. `M` must cover 2·`PAIRS` digits.
pub(in crate::kernels) fn new<S: Simd, L: Word, const PAIRS: usize, const SMALL: bool, const M: usize>(
    simd: S,
    field: &Arithmetic,
    digits: &Digits<S, L, PAIRS, SMALL>,
    threshold: [usize; 3],
) -> Box<dyn LargeProduct<Digits<S, L, PAIRS, SMALL>>> {
    let (p, degree) = (field.characteristic, field.degree as usize);

    // Under the highest digit, the dual basis is the modulus with its low terms dropped.
    let truncated = |j: usize| field.modulus / p.pow(j as u32 + 1);
    let dual: Vec<u32> = (0..degree).map(|j| field.mul(truncated(j), field.inv(truncated(0)))).collect();
    let factors = |c: u32| {
        let mut factors = [0; M];
        for (i, &beta) in dual.iter().enumerate() {
            let (mut row, mut diagonal) = (field.mul(c, beta), 0);
            for j in 0..degree {
                factors[plane(i.max(j), i.min(j))] = row % p;
                diagonal += if i == j { row % p } else { p - row % p };
                row /= p;
            }
            factors[plane(i, i)] = diagonal % p;
        }
        factors.map(|factor| factor * 0x1_0001)
    };
    let hankel = |i: usize, j: usize| simd.splat16((field.pow(p, (i + j) as u64) % p) as u16);
    let row = |i: usize| from_fn(|pair| from_fn(|half| hankel(i, 2 * pair + half)));
    boxed(Symmetric::<S, L, PAIRS, SMALL, M> {
        step: DotPairs(simd),
        degree,
        most_terms: digits.most_terms(),
        threshold,
        factors: Table::new(field, factors),
        hankel: from_fn(|pair| from_fn(|half| row(2 * pair + half))),
        lane: PhantomData,
    })
}

impl<S: Simd, L: Word, const PAIRS: usize, const SMALL: bool, const M: usize>
    Symmetric<S, L, PAIRS, SMALL, M>
{
    inlined! {
        /// Only the last digit can be missing.
        fn has_digit(&self, i: usize) -> bool { i + 1 < 2 * PAIRS || i < self.degree }

        fn dual_coordinates(&self, arith: &Digits<S, L, PAIRS, SMALL>, x: S::Register) -> PerDigit<S::Register, PAIRS> {
            let (s, digits) = (self.step.0, arith.digits(x));
            let mut dual = digits;
            for j in 1..2 * PAIRS {
                let (weights, mut sum) = (self.hankel.as_flattened()[j].as_flattened(), s.splat8(0));
                for i in 1..2 * PAIRS {
                    sum = s.add16(sum, s.mul16(weights[i], digits.as_flattened()[i]));
                }
                dual.as_flattened_mut()[j] = arith.radix.reduce(sum);
            }
            dual
        }
    }
}

impl<S: Simd, L: Word, const PAIRS: usize, const SMALL: bool, const M: usize> Planes<M>
    for Symmetric<S, L, PAIRS, SMALL, M>
{
    type Arith = Digits<S, L, PAIRS, SMALL>;
    type Step = DotPairs<S, 16>;

    inlined! {
        fn step(&self) -> &DotPairs<S, 16> { &self.step }
        fn count(&self) -> usize { plane(self.degree, 0) }
        fn most_terms(&self) -> usize { self.most_terms }
        fn threshold(&self) -> [usize; 3] { self.threshold }
        fn factors(&self, c: u32) -> &[u32; M] { self.factors.get_lane::<L>(c) }

        fn split(&self, arith: &Self::Arith, x: [S::Register; 2], mut put: impl FnMut(usize, S::Register)) {
            let s = self.step.0;
            let (mut both, second) = (self.dual_coordinates(arith, x[0]), self.dual_coordinates(arith, x[1]));
            let both = both.as_flattened_mut();
            for i in 0..2 * PAIRS {
                both[i] = s.join_bytes(both[i], second.as_flattened()[i]);
                if self.has_digit(i) {
                    put(plane(i, i), both[i]);
                    for j in 0..i {
                        put(plane(i, j), arith.radix.reduce_bytes_once(s.add8(both[i], both[j])));
                    }
                }
            }
        }

        fn join(
            &self,
            arith: &Self::Arith,
            [y, _]: [S::Register; 2],
            sum: impl Fn(usize) -> S::Register,
        ) -> [S::Register; 2] {
            let (s, mut totals) = (self.step.0, arith.start(y));
            let digits = totals.as_flattened_mut();
            for i in 0..2 * PAIRS {
                if self.has_digit(i) {
                    digits[i] = s.add16(digits[i], sum(plane(i, i)));
                    for j in 0..i {
                        let shared = sum(plane(i, j));
                        (digits[i], digits[j]) = (s.add16(digits[i], shared), s.add16(digits[j], shared));
                    }
                }
            }
            [arith.finish(totals); 2]
        }
    }
}
