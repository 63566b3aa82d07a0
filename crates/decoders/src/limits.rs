//! Every limit and threshold of the crate.

/// The memory that a decoder may need, unless [`Options`](crate::Options) says otherwise: 4 GiB.
pub const DEFAULT_MEMORY_LIMIT: u64 = 4 << 30;

/// The most symbols in all the rows of an interleaved word.
pub const MAX_INTERLEAVED_SYMBOLS: usize = 1 << 26;

/// The largest file of points or multipliers.
pub(crate) const LIST_FILE_BYTES: u64 = 32 << 20;

/// Without a field, `identify` tries binary ones up to this order. A named one may have up to 65,536 elements.
pub(crate) const IDENTIFIED_ORDER: u32 = 1 << 12;

/// The greatest depth that `identify` tries.
pub(crate) const IDENTIFIED_DEPTH: usize = 8;

/// The most parity symbols that `identify` looks for in front of the data of a shortened code.
pub(crate) const IDENTIFIED_LEADING_PARITY: usize = 128;

/// The most words that `identify` reads, and the most rows among them in which it looks for roots.
pub(crate) const IDENTIFIED_WORDS: usize = 256;
pub(crate) const IDENTIFIED_ROWS: usize = 32;

/// The greatest chance that `identify` fits a code to uniform noise.
pub(crate) const FALSE_FIT: f64 = 1e-5;

/// The most characters of a user's text that a message repeats.
pub(crate) const EXCERPT_CHARS: usize = 48;

/// Unique decoding of a Hermitian code runs through all its syndromes if they are at most this many times q.
pub(crate) const ALL_SYNDROME_BLOCKS: usize = 384;

/// Otherwise it looks at this many times q before it leaves the word to a pass.
pub(crate) const FIRST_SYNDROME_BLOCKS: usize = 160;

/// A locator is tried once it has passed checks that noise passes one time in this many.
pub(crate) const CONFIRMATION_ODDS: u32 = 1 << 10;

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
