//! Every limit and threshold of the crate.

/// The memory that a decoder may need, unless [`Options`](crate::Options) says otherwise: 4 GiB.
pub const DEFAULT_MEMORY_LIMIT: u64 = 4 << 30;

/// The most symbols in all the rows of an interleaved word.
pub const MAX_INTERLEAVED_SYMBOLS: usize = 1 << 26;

/// The terms of a root that a Newton step must gain, to beat taking them one at a time.
pub(crate) const LEAST_NEWTON_GAIN: usize = 8;

/// The greatest s and ℓ that `auto` considers without a target.
pub(crate) const AUTO_RANGE: (usize, usize) = (2, 8);

/// The greatest s and ℓ that `auto` considers to reach a target.
pub(crate) const TARGET_RANGE: (usize, usize) = (16, 128);

/// The greatest s and ℓ in the table of radius against cost.
pub(crate) const TABLE_RANGE: (usize, usize) = (4, 16);

/// `auto` tries a weaker pass first if it is this many times cheaper than the next one.
pub(crate) const STAGE_COST_RATIO: f64 = 4.0;

/// The solver's work for each entry outside its matrix products, in multiplications inside them.
pub(crate) const ENTRY_OVERHEAD: f64 = 1000.0;

/// No machine has this many bytes, so a larger estimate is neither refined nor ever accepted.
pub(crate) const ABSURD_MEMORY: u128 = 1 << 48;

/// The most quadratic relations that the search uses.
pub(crate) const MAX_QUADRICS: usize = 64;

/// The search takes this many equations more than unknowns, to make a chance solution rare.
pub(crate) const SPARE_EQUATIONS: usize = 8;

/// The search takes this many times more equations when the first ones prove dependent.
pub(crate) const EQUATION_GROWTH: usize = 4;

/// The search tries this many solutions of its linear system, lightest first.
pub(crate) const MAX_SEARCH_SOLUTIONS: usize = 16;

/// The most entries in the table of powers on which a Reed–Solomon locator is evaluated.
pub(crate) const LOCATOR_TABLE_ENTRIES: usize = 1 << 22;
