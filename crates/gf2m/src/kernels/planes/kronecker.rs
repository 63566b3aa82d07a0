//! Planes for GF(5⁴) and GF(7⁴): three products of integers in place of ten of digits.
//!
//! Two digits x₀ + x₁·α are read as the integer x₀ + x₁·2¹¹. A sum of products of such integers holds the three
//! coefficients of the polynomials' side by side. Karatsuba's identity then needs the products of the low halves, of
//! the high halves and of their differences. A sum is twice as wide as a symbol, so each product takes two planes.

use std::array::from_fn;

use super::pieces::boxed;
use super::steps::DotPairs;
use super::{LargeProduct, Planes};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;
use crate::kernels::fields::digits::Digits;
use crate::kernels::fields::table::Table;

/// The place of α in an integer.
const SHIFT: i32 = 11;
/// Byte orders that interleave the two halves of eight 16-bit lanes, and that undo it.
const INTERLEAVED: [u8; 16] = [0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15];
const SEPARATED: [u8; 16] = [0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15];

type FourDigits<S> = Digits<S, u16, 2, true>;

struct Kronecker<S: Simd> {
    step: DotPairs<S, 32>,
    most_terms: usize,
    threshold: [usize; 3],
    factors: Table<[u32; 6]>,
    prime: S::Register,
    /// Given a constant, the compiler would trade this one shuffle for three.
    separated: S::Register,
    /// Each digit of α⁴, and that of α⁵ and α⁶ in one lane.
    overflow: [[S::Register; 2]; 4],
}

/// The product in planes from `threshold` on.
pub(in crate::kernels) fn new<S: Simd>(
    simd: S,
    field: &Arithmetic,
    threshold: [usize; 3],
) -> Box<dyn LargeProduct<FourDigits<S>>> {
    let p = field.characteristic;
    let digits = |symbol: u32| -> [u32; 4] { from_fn(|i| symbol / p.pow(i as u32) % p) };
    let factors = |c| {
        let [c0, c1, c2, c3] = digits(c);
        let halves = [[c0, c1], [c2, c3], [(c2 + p - c0) % p, (c3 + p - c1) % p]];
        from_fn(|plane| halves[plane / 2][0] + (halves[plane / 2][1] << SHIFT))
    };
    let [fourth, fifth, sixth] = [4, 5, 6].map(|power| digits(field.pow(p, power)));
    boxed(Kronecker {
        step: DotPairs(simd),
        // The top coefficient has ten bits, and the middle one, which grows twice as fast, eleven.
        most_terms: (1023 / (p - 1).pow(2)) as usize,
        threshold,
        factors: Table::new(field, factors),
        prime: simd.splat16(p as u16),
        separated: simd.splat128(&SEPARATED),
        overflow: from_fn(|i| [fourth[i], fifth[i] + (sixth[i] << 8)].map(|lane| simd.splat16(lane as u16))),
    })
}

impl<S: Simd> Kronecker<S> {
    inlined! {
        /// The integers of the low half, of the high half and of their difference.
        fn halves(&self, arith: &FourDigits<S>, x: S::Register) -> [S::Register; 3] {
            let (s, [low, high]) = (self.step.0, arith.digits(x));
            let (mut digits, mut integers) = ([low, high, low], [x; 3]);
            for i in 0..2 {
                digits[2][i] = arith.radix.reduce(s.sub16(s.add16(low[i], self.prime), high[i]));
            }
            for i in 0..3 {
                integers[i] = s.add16(digits[i][0], s.mul16(digits[i][1], s.splat16(1 << SHIFT)));
            }
            integers
        }

        /// The three coefficients in the two planes of a product.
        fn coefficients(&self, first: S::Register, second: S::Register) -> [S::Register; 3] {
            let (s, order) = (self.step.0, self.separated);
            let [low, high] = s.zip64(s.shuffle(first, order), s.shuffle(second, order));
            let (spill, mask) = (s.mul16(high, s.splat16(1 << (16 - SHIFT))), s.splat16((1 << SHIFT) - 1));
            let middle = s.add16(s.shift_right16(low, SHIFT), s.and(spill, mask));
            [s.and(low, mask), middle, s.shift_right16(high, 2 * SHIFT - 16)]
        }
    }
}

impl<S: Simd> Planes<6> for Kronecker<S> {
    type Arith = FourDigits<S>;
    type Step = DotPairs<S, 32>;

    inlined! {
        fn step(&self) -> &DotPairs<S, 32> { &self.step }
        fn count(&self) -> usize { 6 }
        fn most_terms(&self) -> usize { self.most_terms }
        fn threshold(&self) -> [usize; 3] { self.threshold }
        fn factors(&self, c: u32) -> &[u32; 6] { self.factors.get_lane::<u16>(c) }

        fn split(&self, arith: &Self::Arith, x: [S::Register; 2], mut put: impl FnMut(usize, S::Register)) {
            let (s, first, second) = (self.step.0, self.halves(arith, x[0]), self.halves(arith, x[1]));
            for i in 0..3 {
                for (half, terms) in s.zip64(first[i], second[i]).into_iter().enumerate() {
                    put(2 * i + half, s.shuffle(terms, s.splat128(&INTERLEAVED)));
                }
            }
        }

        fn join(
            &self,
            arith: &Self::Arith,
            [y, _]: [S::Register; 2],
            sum: impl Fn(usize) -> S::Register,
        ) -> [S::Register; 2] {
            let (s, low, high) = (self.step.0, self.coefficients(sum(0), sum(1)), self.coefficients(sum(2), sum(3)));
            let mut middle = self.coefficients(sum(4), sum(5));
            for i in 0..3 {
                middle[i] = s.add16(middle[i], s.add16(low[i], high[i]));
            }
            let (product, radix) = ([low[0], low[1], s.add16(low[2], middle[0]), middle[1]], &arith.radix);
            let fourth = radix.reduce(s.add16(middle[2], high[0]));
            let (higher, mut totals) = (s.join_bytes(radix.reduce(high[1]), radix.reduce(high[2])), arith.start(y));
            for (i, total) in totals.as_flattened_mut().iter_mut().enumerate() {
                let overflow = s.add16(s.mul16(fourth, self.overflow[i][0]), s.dot_pairs16(higher, self.overflow[i][1]));
                *total = s.add16(s.add16(*total, product[i]), overflow);
            }
            [arith.finish(totals); 2]
        }
    }
}
