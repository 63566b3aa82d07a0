//! Odd extension fields, digit by digit in 16-bit lanes.
//!
//! A product with a constant is a matrix over GF(p) on the digits. With two digits in a lane, one instruction applies
//! two of its entries. Sums are reduced modulo p only when they are about to overflow.

use std::array::from_fn;
use std::marker::PhantomData;

use super::radix::{Radix, exact_below};
use super::table::{Table, product_or_zero};
use crate::arithmetic::Arithmetic;
use crate::kernels::arch::Simd;
use crate::kernels::arith::Arith;
use crate::word::Word;

/// Something for each digit: digit i is at `[i / 2][i % 2]`.
pub(in crate::kernels) type PerDigit<T, const PAIRS: usize> = [[T; 2]; PAIRS];

/// For each digit of c·x and each pair of digits of x, two entries of the matrix.
type Entries<T, const PAIRS: usize> = PerDigit<[T; PAIRS], PAIRS>;

/// Whether a symbol plus another, or plus a few products, is within the reach of the quick division.
pub(super) fn is_small(field: &Arithmetic) -> bool {
    let p = field.characteristic;
    field.order + field.order.max(4 * field.degree * (p - 1) * (p - 1)) <= exact_below(p)
}

/// Up to 2·`PAIRS` digits, stored in `L`. `SMALL` needs [`is_small`]. `LARGE` is for p > 127, where a lane holds one
/// product only.
pub(in crate::kernels) struct Digits<
    S: Simd,
    L,
    const PAIRS: usize,
    const SMALL: bool,
    const LARGE: bool = false,
> {
    simd: S,
    pub(in crate::kernels) radix: Radix<S, SMALL>,
    /// A multiple of p that is above every digit of [`Arith::start`].
    ceiling: S::Register,
    has_last_digit: bool,
    /// The digits of minus the modulus.
    overflow: PerDigit<S::Register, PAIRS>,
    /// Each pair of entries is held twice, because a 32-bit broadcast is a plain load.
    matrices: Table<Entries<u32, PAIRS>>,
    most_terms: usize,
    lane: PhantomData<fn() -> L>,
}

/// Evaluates `$value` for each digit `$i`, in a loop that is sure to be inlined.
macro_rules! per_digit {
    ($self:ident, |$i:ident| $value:expr) => {{
        let mut digits = [[$self.ceiling; 2]; PAIRS];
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

impl<S: Simd, L: Word, const PAIRS: usize, const SMALL: bool, const LARGE: bool>
    Digits<S, L, PAIRS, SMALL, LARGE>
{
    pub(super) fn new(simd: S, field: &Arithmetic) -> Self {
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
        let ceiling = if SMALL { field.order } else { p };
        let limit = if SMALL { exact_below(p) } else { 1 << 16 };
        let largest_term = if LARGE { 2 * (p - 1) } else { field.degree * (p - 1) * (p - 1) };
        Self {
            simd,
            radix: Radix::new(simd, p),
            ceiling: simd.splat16(ceiling as u16),
            has_last_digit: field.degree as usize == 2 * PAIRS,
            overflow: Self::scalar_digits(field.modulus, p).map(|pair| pair.map(negated)),
            matrices: Table::new(field, matrix),
            most_terms: ((limit - ceiling) / largest_term) as usize,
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

    inlined! {
        /// The quotients by the powers of p. Each is congruent to its digit.
        fn quotients(&self, mut symbol: S::Register) -> PerDigit<S::Register, PAIRS> {
            per_digit!(self, |i| {
                symbol = if i == 0 { symbol } else { self.radix.quotient(symbol) };
                symbol
            })
        }

        pub(in crate::kernels) fn digits(&self, symbol: S::Register) -> PerDigit<S::Register, PAIRS> {
            let (s, quotients) = (self.simd, self.quotients(symbol));
            per_digit!(self, |i| {
                let above = if i + 1 < 2 * PAIRS { at(&quotients, i + 1) } else { s.splat8(0) };
                s.sub16(at(&quotients, i), s.mul16(above, self.radix.prime))
            })
        }

        /// The symbol of reduced digits.
        fn join(&self, digits: PerDigit<S::Register, PAIRS>) -> S::Register {
            let mut symbol = at(&digits, 2 * PAIRS - 1);
            for i in (0..2 * PAIRS - 1).rev() {
                symbol = self.simd.add16(self.simd.mul16(symbol, self.radix.prime), at(&digits, i));
            }
            symbol
        }

        /// Reduces the sum of two digits of [`Arith::start`].
        fn reduce_sum(&self, a: S::Register, b: S::Register) -> S::Register {
            let sum = self.simd.add16(a, b);
            if SMALL { self.radix.reduce(sum) } else { self.radix.reduce_once(sum) }
        }

        /// a₀b₀ + a₁b₁ on the two digits of each lane, small enough to sum.
        fn dot(&self, a: S::Register, b: S::Register) -> S::Register {
            let s = self.simd;
            if !LARGE {
                return s.dot_pairs16(a, b);
            }
            let (a, b) = (s.bytes(a), s.bytes(b));
            s.add16(self.radix.reduce(s.mul16(a[0], b[0])), self.radix.reduce(s.mul16(a[1], b[1])))
        }

        fn times_alpha(&self, a: PerDigit<S::Register, PAIRS>) -> PerDigit<S::Register, PAIRS> {
            let (s, [before_last, last]) = (self.simd, a[PAIRS - 1]);
            let top = if PAIRS == 1 || self.has_last_digit { last } else { before_last };
            per_digit!(self, |i| {
                let carried = if i == 0 { s.splat8(0) } else { at(&a, i - 1) };
                self.radix.reduce(s.add16(carried, s.mul16(top, at(&self.overflow, i))))
            })
        }
    }
}

impl<S: Simd, L: Word, const PAIRS: usize, const SMALL: bool, const LARGE: bool> Arith
    for Digits<S, L, PAIRS, SMALL, LARGE>
{
    type Factor = Entries<S::Register, PAIRS>;
    type Operand = [S::Register; PAIRS];
    type Sum = PerDigit<S::Register, PAIRS>;

    const TILE: (usize, usize) = (1, if LARGE { 2 } else { [6, 2, 1][PAIRS - 1] });
    const FOLDS: bool = true;
    const BULKY: bool = PAIRS > 1 || LARGE;

    one_register!(S, L, 16, splat16);

    inlined! {
        fn add(&self, a: S::Register, b: S::Register) -> S::Register {
            let (a, b) = (self.start(a), self.start(b));
            self.join(per_digit!(self, |i| self.reduce_sum(at(&a, i), at(&b, i))))
        }

        fn sub(&self, a: S::Register, b: S::Register) -> S::Register {
            let (a, b) = (self.start(a), self.start(b));
            self.join(per_digit!(self, |i| self.reduce_sum(at(&a, i), self.simd.sub16(self.ceiling, at(&b, i)))))
        }

        fn mul(&self, a: S::Register, b: S::Register) -> S::Register { self.mul_add(a, b, self.splat(0)) }

        /// Each lane has its own matrix, whose columns are the αʲb.
        fn mul_add(&self, a: S::Register, b: S::Register, y: S::Register) -> S::Register {
            let (mut entries, mut even) = ([[[b; PAIRS]; 2]; PAIRS], self.digits(b));
            for pair in 0..PAIRS {
                let odd = self.times_alpha(even);
                for (i, row) in entries.as_flattened_mut().iter_mut().enumerate() {
                    row[pair] = self.simd.join_bytes(at(&even, i), at(&odd, i));
                }
                even = self.times_alpha(odd);
            }
            self.add_scaled(y, entries, self.operand(a))
        }

        fn factor(&self, c: u32) -> Self::Factor {
            let mut factor = [[[self.ceiling; PAIRS]; 2]; PAIRS];
            let entries = self.matrices.get_lane::<L>(c).as_flattened().as_flattened();
            for (register, &pair) in factor.as_flattened_mut().as_flattened_mut().iter_mut().zip(entries) {
                *register = self.simd.splat32(pair);
            }
            factor
        }

        fn operand(&self, x: S::Register) -> Self::Operand {
            let mut pairs = [x; PAIRS];
            for (pair, [even, odd]) in pairs.iter_mut().zip(self.digits(x)) {
                *pair = self.simd.join_bytes(even, odd);
            }
            pairs
        }

        fn start(&self, y: S::Register) -> Self::Sum { if SMALL { self.quotients(y) } else { self.digits(y) } }

        fn accumulate(&self, sum: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum {
            per_digit!(self, |i| {
                let mut digit = at(&sum, i);
                for (entries, pair) in at(&c, i).into_iter().zip(x) {
                    digit = self.simd.add16(digit, self.dot(entries, pair));
                }
                digit
            })
        }

        fn most_terms(&self) -> usize { self.most_terms }
        fn fold(&self, sum: Self::Sum) -> Self::Sum { per_digit!(self, |i| self.radix.reduce(at(&sum, i))) }
        fn finish(&self, sum: Self::Sum) -> S::Register { self.join(self.fold(sum)) }
    }
}
