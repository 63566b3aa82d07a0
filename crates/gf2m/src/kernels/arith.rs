//! What the algorithms need from a field: arithmetic on one vector of elements.

use crate::word::Word;

/// One kind of field on one instruction set.
///
/// A sum of products Σ c·x is `finish(accumulate(… start(y), factor(c), operand(x)))`. Factors and operands are
/// prepared forms that a kernel reuses, and a sum is left unreduced. Every method must be inlined into
/// [`Arith::vectorize`], and must be memory-safe on symbols outside the field.
pub(super) trait Arith: Send + Sync + Sized + 'static {
    /// An element in memory.
    type Lane: Word;
    type Vector: Copy;
    type Factor: Copy;
    type Operand: Copy;
    type Sum: Copy;

    /// The memory that a vector's elements take.
    const BYTES: usize;
    /// The block of sums that fits in registers: 1, 2 or 4 rows, by 1 to 4 vectors or 6.
    const TILE: (usize, usize);
    /// Whether the methods on pairs of terms save work.
    const PAIRS_TERMS: bool = false;
    /// Whether [`Arith::fold`] exists. If not, a full sum is finished and started again.
    const FOLDS: bool = false;
    /// Whether the methods are so long that a kernel should hold one copy of them, and no second for a ragged end.
    const BULKY: bool = false;
    /// Whether the characteristic is 2, and an operand is several nibbles of each element.
    const SPLITS_NIBBLES: bool = false;
    /// Whether the characteristic is 2 and a symbol is a nibble. One look-up then gives two products: with the factor of
    /// a + 16·b, the [nibbles](Arith::nibbles) of a sum are those for a and for b.
    const ONE_LOOK_UP: bool = false;

    /// Runs `work` with the instruction set enabled.
    fn vectorize<R>(&self, work: impl FnOnce(&Self) -> R) -> R;

    /// Reads `bytes` ≤ `BYTES` bytes, and zeroes the other lanes.
    ///
    /// # Safety
    /// They must be readable, and aligned for `Lane`.
    unsafe fn load(&self, from: *const u8, bytes: usize) -> Self::Vector;

    /// Writes `bytes` ≤ `BYTES` bytes.
    ///
    /// # Safety
    /// They must be writable, and aligned for `Lane`.
    unsafe fn store(&self, to: *mut u8, bytes: usize, vector: Self::Vector);

    fn splat(&self, c: u32) -> Self::Vector;
    /// The bitwise and.
    fn mask(&self, a: Self::Vector, mask: Self::Vector) -> Self::Vector;
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Most of the work depends on `b` alone, so keep that the same across a loop.
    fn mul(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn factor(&self, c: u32) -> Self::Factor;
    fn operand(&self, x: Self::Vector) -> Self::Operand;
    fn start(&self, y: Self::Vector) -> Self::Sum;
    fn accumulate(&self, sum: Self::Sum, c: Self::Factor, x: Self::Operand) -> Self::Sum;
    fn finish(&self, sum: Self::Sum) -> Self::Vector;

    /// How many products a sum takes after `start` or `fold`.
    #[inline(always)]
    fn most_terms(&self) -> usize {
        usize::MAX
    }

    /// Makes room in a sum.
    #[inline(always)]
    fn fold(&self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    /// The form of two operands that [`Arith::accumulate_pair`] takes.
    #[inline(always)]
    fn pair(&self, x: [Self::Operand; 2]) -> [Self::Operand; 2] {
        x
    }

    #[inline(always)]
    fn accumulate_pair(&self, sum: Self::Sum, c: [u32; 2], x: [Self::Operand; 2]) -> Self::Sum {
        self.accumulate(self.accumulate(sum, self.factor(c[0]), x[0]), self.factor(c[1]), x[1])
    }

    /// The low and the high nibble of each byte. It exists only with [`Arith::ONE_LOOK_UP`].
    #[inline(always)]
    fn nibbles(&self, _: Self::Sum) -> [Self::Vector; 2] {
        unreachable!()
    }

    /// a·b + y.
    #[inline(always)]
    fn mul_add(&self, a: Self::Vector, b: Self::Vector, y: Self::Vector) -> Self::Vector {
        self.add(y, self.mul(a, b))
    }

    /// The form of `c` that [`Arith::add_scaled`] takes.
    #[inline(always)]
    fn scaler(&self, c: u32) -> Self::Factor {
        self.factor(c)
    }

    /// One scaler for all the differences node − `root`, if the nodes of a vector allow one and it saves time.
    #[inline(always)]
    fn common_scaler(&self, _nodes: &[u8], _root: u32) -> Option<Self::Factor> {
        None
    }

    /// y + c·x.
    #[inline(always)]
    fn add_scaled(&self, y: Self::Vector, scaler: Self::Factor, x: Self::Operand) -> Self::Vector {
        self.finish(self.accumulate(self.start(y), scaler, x))
    }

    #[inline(always)]
    fn scaled(&self, scaler: Self::Factor, x: Self::Vector) -> Self::Vector {
        self.add_scaled(self.splat(0), scaler, self.operand(x))
    }

    #[inline(always)]
    fn neg(&self, a: Self::Vector) -> Self::Vector {
        self.sub(self.splat(0), a)
    }

    /// Reads one element.
    ///
    /// # Safety
    /// As for [`Arith::load`].
    #[inline(always)]
    unsafe fn element(from: *const u8) -> u32 {
        // SAFETY: one aligned lane is read, and every bit pattern is a word.
        unsafe { from.cast::<Self::Lane>().read() }.symbol()
    }
}
