//! The sizes at which one algorithm hands over to another.

use crate::Algorithm;

/// The base case of a forced divide and conquer, in conditions or coefficients.
const FORCED_LEAF: usize = 8;

/// Whether an approximant basis with these many linear conditions is found without splitting its order.
pub(crate) fn approximant_is_leaf<W>(algorithm: Algorithm, conditions: usize, order: usize) -> bool {
    match algorithm {
        Algorithm::Auto => order <= 4 || conditions <= 1024 / size_of::<W>(),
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

/// Each pass of a fast row reduction looks this many times deeper into the rows than the last.
pub(crate) const REDUCTION_GROWTH: usize = 32;

/// Whether a matrix with `len` coefficients is reduced by cancelling one leading term after another.
pub(crate) fn reduces_iteratively<W>(algorithm: Algorithm, cols: usize, len: usize) -> bool {
    match algorithm {
        Algorithm::Auto => (len * cols * size_of::<W>()).saturating_mul(cols) <= 48 << 10,
        Algorithm::Iterative => true,
        Algorithm::DivideAndConquer => false,
    }
}

/// How many points an interpolant basis takes without splitting them.
pub(crate) fn interpolant_leaf(algorithm: Algorithm, rows: usize, widths: &[usize], points: usize) -> usize {
    let per_point = widths.iter().sum::<usize>().max(1);
    // A split costs about rows² for each condition. Clearing a column costs this much for each point before it.
    let clearing =
        widths.iter().map(|&width| width.min(rows / 2) * (rows - width.min(rows / 2))).sum::<usize>();
    let balanced = (6 * rows * rows / clearing.max(1)).max(512 / per_point);
    match algorithm {
        // The first splits save least, because an unsplit basis is never multiplied out.
        Algorithm::Auto if points <= 4 * balanced => points,
        Algorithm::Auto => balanced,
        Algorithm::Iterative => points,
        Algorithm::DivideAndConquer => balanced.min(points.div_ceil(4)),
    }
}

/// Layers at a leaf of their product tree.
pub(crate) const PRODUCT_TREE_LEAF: usize = 256;

/// Whether one vector of a factored basis with this many conditions is cheaper by a product tree than layer by layer.
pub(crate) fn prefers_product_tree(rows: usize, conditions: usize) -> bool {
    conditions / rows.max(1) > 24 * rows + 1200
}

/// At how many of `points` a basis is evaluated at once. Fewer save memory, and more share the work.
pub(crate) fn evaluation_batch<W>(rows: usize, points: usize) -> usize {
    const BYTES: usize = 16 << 20;
    let most = (BYTES / (rows * rows * size_of::<W>()).max(1)).max(128);
    points.div_ceil(points.div_ceil(most))
}

/// Whether this many products in the field repay starting threads.
pub(crate) fn repays_threads(products: usize) -> bool {
    products > 50_000_000
}
