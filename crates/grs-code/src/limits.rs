//! Limits and thresholds.

/// The greatest length of a code. Only prime fields have room for more.
pub const MAX_LENGTH: usize = 1 << 20;

/// The most entries of a generator or parity-check matrix that is written out.
pub const MAX_MATRIX_ENTRIES: usize = 1 << 28;

/// A linear map with at most this many entries is kept as a matrix; a larger one is polynomial arithmetic.
pub(crate) const MAX_TABLE_ENTRIES: usize = 1 << 22;

/// On most of a field, a transform costs as much as a table with this many entries for each point.
pub(crate) const TRANSFORM_ROWS: usize = 256;

/// Whether a map of this shape is kept as a matrix. Rows are padded, so narrow ones count as wider.
pub(crate) fn fits_table(rows: usize, cols: usize) -> bool {
    rows.saturating_mul(cols.max(32)) <= MAX_TABLE_ENTRIES
}
