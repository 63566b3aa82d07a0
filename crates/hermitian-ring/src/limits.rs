//! Limits on the input, and the sizes at which the algorithms change.

/// The largest q. The curve then has 262,144 affine points.
pub const MAX_Q: u32 = 64;

/// The largest pole order of a monomial or a power, and the most terms of a local expansion.
pub const MAX_POLE_ORDER: usize = 1 << 24;

/// The terms of a root that a Newton step must gain, to beat taking them one at a time.
pub(crate) const LEAST_NEWTON_GAIN: usize = 8;

/// Products and quotients are classical while one operand has at most this many coefficients.
/// The large binary fields have points enough for an additive transform, which pays sooner.
pub(crate) fn classical_length(q: usize) -> usize {
    if q > 16 && q.is_power_of_two() { 1024 } else { 4096 }
}

/// How many blocks of one operand share a matrix product with the other, which has `len` coefficients. With short
/// blocks, or few in the other, that saves less than adding up the products costs.
pub(crate) fn blocks_at_once(q: usize, len: usize) -> usize {
    if q < 8 || len < 24 * q { 1 } else { (2 * (len / q).isqrt()).min(32) }
}

/// Rows of at least this many bytes get a spare vector, so that they do not share cache sets.
pub(crate) const PADDED_ROW_BYTES: usize = 1024;
