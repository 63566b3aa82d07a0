//! Odd extension fields, digit by digit in 16-bit lanes.
//!
//! A product with a constant is a matrix over GF(p) on the digits. With two digits in a lane, one instruction applies
//! two of its entries. Sums are reduced modulo p only when they are about to overflow.

use std::marker::PhantomData;

use super::table::{Table, product_or_zero};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;
use crate::word::Word;

/// Something for each digit: digit i is at `[i / 2][i % 2]`.
type PerDigit<T, const PAIRS: usize> = [[T; 2]; PAIRS];

/// For each digit of c·x and each pair of digits of x, two entries of the matrix. Each is held twice, because a
/// 32-bit broadcast is a plain load.
type Entries<const PAIRS: usize> = PerDigit<[u32; PAIRS], PAIRS>;

/// Up to 2·`PAIRS` digits, stored in `L`. `LARGE` is for p > 127, where a lane holds one product only.
pub(super) struct Digits<S: Simd, L, const PAIRS: usize, const LARGE: bool> {
    simd: S,
    prime: S::Register,
    /// 2¹⁶/p, rounded down and rounded up.
    reciprocal: [S::Register; 2],
    degree: usize,
    /// The digits of minus the modulus.
    overflow: PerDigit<S::Register, PAIRS>,
    matrices: Table<Entries<PAIRS>>,
    most_terms: usize,
    lane: PhantomData<fn() -> L>,
}

/// Evaluates `$value` for each digit `$i`, in a loop that is sure to be inlined.
macro_rules! per_digit {
    ($self:ident, |$i:ident| $value:expr) => {{
        let mut digits = [[$self.prime; 2]; PAIRS];
        for $i in 0..2 * PAIRS {
            digits[$i / 2][$i % 2] = $value;
        }
        digits
    }};
}

#[inline(always)]
fn at<T: Copy, const PAIRS: usize>(digits: &PerDigit<T, PAIRS>, i: usize) -> T {
    digits[i / 2][i % 2]
}

impl<S: Simd, L: Word, const PAIRS: usize, const LARGE: bool> Digits<S, L, PAIRS, LARGE> {
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
        use std::array::from_fn;
        let p = field.characteristic;
        let digits_of = Table::new(field, |symbol| Self::scalar_digits(symbol, p));
        let matrix = |c: u32| {
            let column = |j: usize| *digits_of.get(product_or_zero(field, c, p.saturating_pow(j as u32)));
            let columns: PerDigit<_, PAIRS> = from_fn(|pair| from_fn(|half| column(2 * pair + half)));
            let row = |i| {
                columns.map(|[even, odd]| u32::from_le_bytes([at(&even, i), at(&odd, i), 0, 0]) * 0x1_0001)
            };
            from_fn(|pair| from_fn(|half| row(2 * pair + half)))
        };
        let negated = |digit: u8| simd.splat16(((p - u32::from(digit)) % p) as u16);
        let largest_term = if LARGE { 2 * (p - 1) } else { field.degree * (p - 1) * (p - 1) };
        Self {
            simd,
            prime: simd.splat16(p as u16),
            reciprocal: [65536 / p, 65536 / p + 1].map(|reciprocal| simd.splat16(reciprocal as u16)),
            degree: field.degree as usize,
            overflow: Self::scalar_digits(field.modulus, p).map(|pair| pair.map(negated)),
            matrices: Table::new(field, matrix),
            most_terms: ((65536 - p) / largest_term) as usize,
            lane: PhantomData,
        }
    }

    fn scalar_digits(mut symbol: u32, p: u32) -> PerDigit<u8, PAIRS> {
        let mut digits = [[0; 2]; PAIRS];
        for digit in digits.as_flattened_mut() {
            (*digit, symbol) = ((symbol % p) as u8, symbol / p);
        }
        digits
    }

    /// Runs `work` out of line when there are many digits: the call is then cheap, and copies are slow to compile.
    #[inline(always)]
    fn shared<O>(&self, work: impl FnOnce(&Self) -> O) -> O {
        #[inline(never)]
        fn out_of_line<A: Arith, O>(arith: &A, work: impl FnOnce(&A) -> O) -> O {
            arith.vectorize(work)
        }
        if const { PAIRS > 2 } { out_of_line(self, work) } else { work(self) }
    }

    inlined! {
        fn split(&self, mut symbol: S::Register) -> PerDigit<S::Register, PAIRS> {
            per_digit!(self, |i| {
                let mut digit = symbol;
                if i + 1 < 2 * PAIRS {
                    (symbol, digit) = self.div_rem(symbol);
                }
                digit
            })
        }

        /// a·b = Σ aⱼ·(αʲb).
        fn product(&self, a: S::Register, b: S::Register) -> S::Register {
            let (a, mut multiple) = (self.start(a), self.start(b));
            let mut sum = per_digit!(self, |i| self.term(at(&a, 0), at(&multiple, i)));
            for j in 1..if PAIRS == 1 { 2 } else { self.degree } {
                multiple = self.times_alpha(multiple);
                sum = per_digit!(self, |i| self.simd.add16(at(&sum, i), self.term(at(&a, j), at(&multiple, i))));
            }
            self.finish(sum)
        }

        fn add_product(&self, sum: <Self as Arith>::Sum, c: &Entries<PAIRS>, x: [S::Register; PAIRS]) -> <Self as Arith>::Sum {
            let s = self.simd;
            per_digit!(self, |i| {
                let mut digit = at(&sum, i);
                for (&pair, &entries) in x.iter().zip(&c[i / 2][i % 2]) {
                    let entries = s.splat32(entries);
                    let terms = if const { LARGE } {
                        let even = self.term(s.and(pair, s.splat16(255)), s.and(entries, s.splat16(255)));
                        s.add16(even, self.term(s.shift_right16(pair, 8), s.shift_right16(entries, 8)))
                    } else {
                        s.dot_pairs16(pair, entries)
                    };
                    digit = s.add16(digit, terms);
                }
                digit
            })
        }

        /// For a < 2p.
        fn reduce_once(&self, a: S::Register) -> S::Register {
            self.simd.min16(a, self.simd.sub16(a, self.prime))
        }

        fn reduce(&self, a: S::Register) -> S::Register {
            let s = self.simd;
            self.reduce_once(s.sub16(a, s.mul16(s.mul_high16(a, self.reciprocal[0]), self.prime)))
        }

        fn div_rem(&self, a: S::Register) -> (S::Register, S::Register) {
            let s = self.simd;
            // Rounding up makes the quotient exact for a byte, and at most 1 too large otherwise.
            let quotient = s.mul_high16(a, self.reciprocal[1]);
            let remainder = s.sub16(a, s.mul16(quotient, self.prime));
            if L::BITS == 8 {
                return (quotient, remainder);
            }
            (s.sub16(quotient, s.shift_right16(remainder, 15)), s.min16(remainder, s.add16(remainder, self.prime)))
        }

        /// The symbol of reduced digits.
        fn join(&self, digits: PerDigit<S::Register, PAIRS>) -> S::Register {
            let mut symbol = at(&digits, 2 * PAIRS - 1);
            for i in (0..2 * PAIRS - 1).rev() {
                symbol = self.simd.add16(self.simd.mul16(symbol, self.prime), at(&digits, i));
            }
            symbol
        }

        /// The product of two digits, small enough to sum.
        fn term(&self, a: S::Register, b: S::Register) -> S::Register {
            if const { LARGE } { self.reduce(self.simd.mul16(a, b)) } else { self.simd.mul16(a, b) }
        }

        fn times_alpha(&self, a: PerDigit<S::Register, PAIRS>) -> PerDigit<S::Register, PAIRS> {
            let s = self.simd;
            let top = at(&a, if PAIRS == 1 { 1 } else { self.degree - 1 });
            per_digit!(self, |i| {
                let carried = if i == 0 { s.splat8(0) } else { at(&a, i - 1) };
                self.reduce(s.add16(carried, s.mul16(top, at(&self.overflow, i))))
            })
        }
    }
}

impl<S: Simd, L: Word, const PAIRS: usize, const LARGE: bool> Arith for Digits<S, L, PAIRS, LARGE> {
    type Factor = Entries<PAIRS>;
    type Operand = [S::Register; PAIRS];
    type Sum = PerDigit<S::Register, PAIRS>;

    const TILE: (usize, usize) = match (PAIRS, S::ROOMY) {
        (1, true) => (4, 2),
        (1, false) | (2, true) => (2, 2),
        _ => (2, 1),
    };
    const FOLDS: bool = true;

    one_register!(S, L, 16, splat16);

    inlined! {
        fn add(&self, a: S::Register, b: S::Register) -> S::Register {
            let (a, b) = (self.start(a), self.start(b));
            self.join(per_digit!(self, |i| self.reduce_once(self.simd.add16(at(&a, i), at(&b, i)))))
        }

        fn sub(&self, a: S::Register, b: S::Register) -> S::Register {
            let (s, a, b) = (self.simd, self.start(a), self.start(b));
            self.join(per_digit!(self, |i| self.reduce_once(s.add16(at(&a, i), s.sub16(self.prime, at(&b, i))))))
        }

        fn mul(&self, a: S::Register, b: S::Register) -> S::Register {
            self.shared(#[inline(always)] |this| this.product(a, b))
        }

        fn factor(&self, c: u32) -> Self::Factor {
            if L::BITS == 8 { *self.matrices.get_byte(c) } else { *self.matrices.get(c) }
        }

        fn operand(&self, x: S::Register) -> Self::Operand {
            let (s, digits) = (self.simd, self.start(x));
            let mut pairs = [x; PAIRS];
            for (pair, [even, odd]) in pairs.iter_mut().zip(digits) {
                *pair = s.add16(even, s.mul16(odd, s.splat16(256)));
            }
            pairs
        }

        fn start(&self, y: S::Register) -> Self::Sum { self.shared(#[inline(always)] |this| this.split(y)) }

        fn accumulate(&self, sum: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            if const { PAIRS > 3 } {
                self.shared(#[inline(always)] |this| this.add_product(sum, &c, x))
            } else {
                self.add_product(sum, &c, x)
            }
        }

        fn most_terms(&self) -> usize { self.most_terms }

        fn fold(&self, sum: Self::Sum) -> Self::Sum {
            self.shared(#[inline(always)] |this| per_digit!(this, |i| this.reduce(at(&sum, i))))
        }

        fn finish(&self, sum: Self::Sum) -> S::Register { self.join(self.fold(sum)) }
    }
}
