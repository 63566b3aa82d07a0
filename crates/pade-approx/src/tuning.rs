//! The sizes at which one algorithm hands over to another.

use crate::Algorithm;

/// The base case of a forced divide and conquer, in conditions or coefficients.
const FORCED_LEAF: usize = 8;

/// Whether an approximant basis with these many linear conditions is found without splitting its order.
pub(crate) fn approximant_is_leaf<W>(algorithm: Algorithm, conditions: usize, order: usize) -> bool {
    match algorithm {
        Algorithm::Auto => order <= 8 || conditions <= 2048 / size_of::<W>(),
        Algorithm::Iterative => true,
        Algorithm::DivideAndConquer => order <= 1 || conditions <= FORCED_LEAF,
    }
}

/// How many coefficients of a quotient by a `size` × `size` matrix of series are found one by one.
pub(crate) fn quotient_leaf(algorithm: Algorithm, size: usize) -> usize {
    match algorithm {
        Algorithm::Auto => (512 / size).max(32),
        Algorithm::Iterative => usize::MAX,
        Algorithm::DivideAndConquer => FORCED_LEAF,
    }
}

/// Whether the dual of a Hermite–Padé problem is the cheaper one, given the conditions that each has.
pub(crate) fn prefers_dual(conditions: usize, dual_conditions: usize) -> bool {
    dual_conditions.saturating_mul(2) <= conditions
}

/// Whether a matrix with `len` coefficients is reduced by cancelling one leading term after another.
pub(crate) fn reduces_iteratively(algorithm: Algorithm, len: usize) -> bool {
    match algorithm {
        Algorithm::Auto => len <= 4096,
        Algorithm::Iterative => true,
        Algorithm::DivideAndConquer => false,
    }
}
