//! Every threshold of the crate, and the model of the kernels' speed. None of them affects a result.

use gf2m::{Backend, Field, Word};

/// Bytes in a cache line.
pub(crate) const CACHE_LINE: usize = 64;
/// Bytes of coefficients and residues that evaluation keeps in cache at once.
pub(crate) const STRIP_BYTES: usize = 512 << 10;
/// The narrowest strip, in bytes, on which the dense product is efficient.
pub(crate) const MIN_STRIP_BYTES: usize = 512;
/// Bytes of the factors' residues that a Toom–Cook product holds at once.
pub(crate) const BATCH_BYTES: usize = 16 << 20;
/// The fewest cosets that repay a pass over the factors.
pub(crate) const MIN_BATCH_COSETS: usize = 16;
/// Bytes of idle scratch memory that a thread keeps for each word type.
pub(crate) const POOLED_BYTES: usize = 64 << 20;
/// Tables of each kind that a thread keeps.
pub(crate) const CACHED_TABLES: usize = 64;
/// Plans of products that a thread keeps.
pub(crate) const CACHED_PLANS: usize = 4096;
/// The work that repays starting a thread.
pub(crate) const NANOS_PER_THREAD: f32 = 200_000.0;
/// How often a thread that is done looks whether the others are. A processor that has slept starts its next job slowly.
pub(crate) const CLOSING_POLLS: usize = 5000;

/// A system may refuse to start many more threads than this.
pub(crate) const MOST_THREADS: usize = 1024;

/// Up to this many vector operations, a product is a loop of `axpy` and is not planned.
pub(crate) const AXPY_PRODUCT_VECTORS: usize = 24;
/// A schoolbook product this quick is taken without a look at other methods.
pub(crate) const UNCONTESTED_NANOS: f32 = 500.0;
/// The rows that a Hankel product should have to fill the dense kernel's registers.
pub(crate) const HANKEL_ROWS: usize = 4;
/// The least and the greatest length of the pieces that make those rows.
pub(crate) const HANKEL_PIECE: (usize, usize) = (16, 64);
/// The largest subgroup, and the most cosets of it, in a two-step evaluation.
pub(crate) const MAX_COSET_SIDE: usize = 256;
/// Newton division is not considered unless the divisor and the quotient are both longer than this.
pub(crate) const NEWTON_DIVISION_LEN: usize = 48;
/// Terms of a series inverse that come from the recurrence, before Newton iteration starts.
pub(crate) const NEWTON_INVERSE_LEN: usize = 32;
/// Quotients of Euclid's algorithm up to this total degree are always found one by one.
pub(crate) const MIN_EUCLID_LEAF: usize = 64;
/// Joining two halves of Euclid's algorithm takes about this many products as long as one half's cofactors.
pub(crate) const EUCLID_SPLIT_PRODUCTS: f32 = 24.0;
/// A long polynomial is reduced modulo X^this − c before Horner's rule gives its value at one point.
pub(crate) const HORNER_LEN: usize = 32;
/// Taylor expansions this short come from repeated use of Horner's rule.
pub(crate) const TAYLOR_HORNER_LEN: usize = 8;
/// Roots are found by trying every element in fields up to this many times the degree.
pub(crate) const ROOT_SEARCH_RATIO: usize = 512;

/// Points in a leaf of the subproduct tree.
pub(crate) const LEAF_POINTS: usize = 64;
/// Up to this many points, a few polynomials are always evaluated and interpolated by dense matrices.
pub(crate) const ALWAYS_DENSE_POINTS: usize = 256;
/// The side of the largest dense matrix that is kept as a table.
pub(crate) const MAX_DENSE_POINTS: usize = 1024;
/// A point set considers a transform of the whole field if that is at most this many times larger.
pub(crate) const WHOLE_FIELD_RATIO: usize = 64;
/// The fewest and the most polynomials that go through that transform side by side.
pub(crate) const SIDE_BY_SIDE: (usize, usize) = (9, 64);
/// The most values that they have together, so that they stay in cache.
pub(crate) const SIDE_BY_SIDE_WORDS: usize = 1 << 18;

/// Estimated nanoseconds for the kernels of one field. Only the ratios matter. `cargo xtask bench-costs` measures them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    lanes: usize,
    /// Whether the additive FFT divides by polynomials with few terms, all of them 1.
    has_cantor_basis: bool,
    /// One vector multiply-add inside a dense product.
    step: f32,
    /// Reducing and storing one vector of a dense product's result.
    finish: f32,
    /// Loading and preparing one vector of a dense product's right factor.
    load: f32,
    /// The sum of two vectors.
    add: f32,
    /// The product of two vectors.
    pointwise: f32,
    /// One word in one level of an NTT.
    ntt_level: f32,
}

impl Costs {
    const CALL: f32 = 5.0;
    const MATMUL_CALL: f32 = 30.0;
    /// Dispatching a product and borrowing its buffers.
    pub(crate) const PRODUCT_CALL: f32 = 60.0;
    /// Moving one word to an unrelated place.
    pub(crate) const MOVE: f32 = 0.5;
    /// Transposing one word of a matrix with no short side.
    pub(crate) const TRANSPOSE: f32 = 0.15;
    /// One scalar product.
    pub(crate) const SCALAR: f32 = 2.0;

    pub(crate) fn of<W: Word>(field: &Field<W>) -> Self {
        // A build that counts multiplications has one lane, and must plan alike on every processor.
        let backend = if field.lanes() == 1 { Backend::Scalar } else { field.backend() };
        let (p, degree) = (field.characteristic(), field.degree());
        let (is_byte, has_tables) = (field.order() <= 256, backend == Backend::Avx512);
        let pairs = degree.div_ceil(2) as f32;
        let [step, finish, load, add, pointwise] = match p {
            _ if backend == Backend::Scalar => [2.0, 1.5, 0.0, 2.0, 3.0],
            2 if has_tables && is_byte => [0.4, 1.5, 1.2, 0.8, 1.3],
            2 if has_tables => [0.85, 1.5, 1.5, 0.8, 20.0],
            2 if degree <= 4 => [0.2, 0.9, 0.8, 0.6, 0.9],
            2 if is_byte => [0.6, 0.8, 1.0, 0.5, 5.0],
            2 => [1.1, 10.0, 10.0, 0.9, 20.0],
            ..=7 if has_tables && degree <= 2 => [0.9, 1.8, 1.0, 1.3, 3.0],
            ..=7 if degree <= 2 => [1.0, 2.4, 1.7, 2.5, 4.7],
            ..=61 if has_tables && field.order() <= 128 => [1.2, 1.8, 1.0, 2.0, 3.0],
            _ if degree == 1 => [0.8, 7.5, 2.0, 1.0, 5.5],
            _ if degree == 2 => [0.6, 2.0, 1.5, 2.8, 7.0],
            3 if is_byte => [1.4, 5.5, 3.9, 4.9, 15.0],
            3 if degree == 6 => [2.3, 14.0, 15.0, 14.0, 42.0],
            3 => [3.0, 76.0, 77.0, 22.0, 146.0],
            _ => [0.4 * pairs, 4.2, 3.2, 2.2, 5.4 * pairs].map(|nanos| nanos * pairs),
        };
        let ntt_level = match backend {
            Backend::Scalar => 0.6,
            Backend::Avx512 => 0.07,
            _ => 0.15,
        };
        let (lanes, has_cantor_basis) = (field.lanes(), degree.is_power_of_two());
        Self { lanes, has_cantor_basis, step, finish, load, add, pointwise, ntt_level }
    }

    fn vectors(self, len: usize) -> f32 {
        len.div_ceil(self.lanes) as f32
    }

    /// A dense product of a `rows`×`inner` matrix and an `inner`×`cols` matrix.
    pub(crate) fn matmul(self, rows: usize, inner: usize, cols: usize) -> f32 {
        let (rows, inner) = (rows as f32, inner as f32);
        Self::MATMUL_CALL
            + self.vectors(cols) * (rows * (inner * self.step + self.finish) + inner * self.load)
    }

    /// A sum or a copy of `len` words.
    pub(crate) fn add(self, len: usize) -> f32 {
        Self::CALL + self.vectors(len) * self.add
    }

    /// Adding a multiple of `len` words, with a factor that the previous call gave.
    pub(crate) fn axpy(self, len: usize) -> f32 {
        3.0 * Self::CALL + self.vectors(len) * (self.step + self.add.max(self.finish / 4.0))
    }

    /// A pointwise product of `len` words.
    pub(crate) fn pointwise(self, len: usize) -> f32 {
        Self::CALL + self.vectors(len) * self.pointwise
    }

    /// An NTT of `size` rows of `width` words.
    pub(crate) fn ntt(self, size: usize, width: usize) -> f32 {
        Self::MATMUL_CALL + self.ntt_level * (size * width) as f32 * (size.ilog2() + 1) as f32
    }

    /// An additive FFT of `size` words.
    pub(crate) fn additive_fft(self, size: usize) -> f32 {
        let levels = size.ilog2() as f32;
        // Level i divides by a polynomial of up to i terms, and each term is a pass over half of the words.
        let (terms, pass) = match self.has_cantor_basis {
            true => (levels / 4.0 + 1.0, self.add(size)),
            false => (levels / 2.0 - 0.5, self.axpy(size)),
        };
        let shifts = levels * terms * (pass + size.isqrt() as f32 * Self::CALL) / 2.0;
        shifts + levels / 4.0 * self.pointwise(size) + size as f32 * Self::MOVE
    }
}
