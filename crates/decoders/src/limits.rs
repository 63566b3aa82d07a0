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

/// A Hermitian pass with s = ℓ = 1 takes as long as a run through this many times q syndromes, on as long a distance.
/// Erasures spoil its re-encoding: a few do on a small code, and about two in each fibre on a large one.
pub(crate) fn pass_blocks(q: usize, erasures: usize) -> usize {
    (44 + 2 * erasures).min(80).max((3 * erasures / q).min(6 * q))
}

/// In such a run, this many erasures cost as much as one unit of the distance that they leave.
pub(crate) const ERASURES_FOR_A_SYNDROME: usize = 8;

/// Where the pass is faster, unique decoding looks at one syndrome in this many before it.
pub(crate) const FIRST_SYNDROME_SHARE: usize = 4;

/// It never looks at more than these times q: in a whole run, and before a pass.
pub(crate) const MOST_SYNDROME_BLOCKS: (usize, usize) = (1024, 128);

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

/// Up to this many errors and erasures, their values cost less one by one than in vectors.
pub(crate) const FEW_ROOTS: usize = 3;

/// The most test words, sets of erasures or flip patterns that a soft decoder may have to try on one row.
pub const MAX_SOFT_PATTERNS: u64 = 1 << 30;

/// The most soft values in a word: 1 GiB of them.
pub const MAX_SOFT_VALUES: usize = 1 << 28;

pub(crate) const DEFAULT_EFFORT: usize = 3;
pub(crate) const MAX_EFFORT: usize = 5;

/// The elementary steps that `soft` allows each stage for a hard word at the default effort: some 20 ms.
pub(crate) const SOFT_STEPS: f64 = 3.2e7;

/// Each level of effort multiplies them by this.
pub(crate) const EFFORT_RATIO: f64 = 16.0;

/// A soft decoder stops once the odds against its codeword are below this.
pub(crate) const SURE_ODDS: f64 = 1e-6;

/// Ordered statistics report a rival of the best codeword, for the confidence, up to this log-likelihood below it.
pub(crate) const RIVAL_MARGIN: f32 = 3.0;

/// Kötter–Vardy multiplicities go only to the likeliest symbols, and to others with this probability or more.
pub(crate) const LEAST_PROBABILITY: f32 = 1.0 / 256.0;

/// From this many fibres with conditions on, Kötter–Vardy decoding puts them in the order that suits the solver.
pub(crate) const ORDERED_FIBRES: usize = 96;

/// From this many parity symbols on, a Reed–Solomon code is decoded by polynomial arithmetic.
pub(crate) const LONG_REDUNDANCY: usize = 1536;

/// Its error locator is first sought in at least this many syndromes.
pub(crate) const FIRST_RECURRENCE_TERMS: usize = 32;

/// An erasure locator comes from a transform of the whole field if that has at most this many elements for each erasure.
pub(crate) const ELEMENTS_FOR_AN_ERASURE: usize = 16;

/// A word with erasures in the re-encoded fibres gets tables of its own, if the other fibres save so many multiplications.
pub(crate) const OWN_PLAN_SAVING: f64 = 3e7;

/// A power pass grows its heavy rows from seeds if it takes at least so many multiplications.
pub(crate) const SEEDED_PASS: f64 = 3e6;

/// After a word that it then had to take again, it does not try on so many more.
pub(crate) const SEEDING_PAUSE: usize = 16;

/// The most entries in a table that takes a Reed–Solomon word from its re-encoded points to the others.
pub(crate) const EXTRAPOLATION_ENTRIES: usize = 1 << 15;
