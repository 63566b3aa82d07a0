//! The sizes at which one algorithm hands over to another.

use polyx::Threads;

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

/// How many conditions an interpolant basis takes without splitting their points, given the width of each level.
pub(crate) fn interpolant_leaf(
    algorithm: Algorithm,
    rows: usize,
    widths: impl Iterator<Item = usize>,
) -> usize {
    // A split costs about rows² for each condition. Clearing a column costs pivots × others for each level before it.
    let (conditions, clearing) = widths.fold((0, 1.0), |(conditions, clearing), width| {
        let pivots = width.min(rows / 2) as f64;
        (conditions + width, clearing + pivots * (rows as f64 - pivots))
    });
    let leaf = ((6.0 * (rows as f64).powi(2) * conditions as f64 / clearing) as usize).max(512);
    match algorithm {
        // The first splits save least, because an unsplit basis is never multiplied out.
        Algorithm::Auto if conditions / 4 <= leaf => conditions,
        Algorithm::Auto => leaf,
        Algorithm::Iterative => conditions,
        Algorithm::DivideAndConquer => leaf.min(conditions.div_ceil(4)),
    }
}

/// The most carries that `gf2m`'s row kernel takes without allocating.
pub(crate) const FUSED_SHIFTS: usize = 3;

/// The fewest layers that the threads multiply their pieces of a vector by, before the pieces are added up.
pub(crate) const ROUND_LAYERS: usize = 16;

/// As many for a vector of this length. Each layer lengthens each piece, and each round starts threads.
pub(crate) fn round_layers(len: usize, threads: Threads) -> usize {
    ROUND_LAYERS.max(len / (4 * threads.get()))
}

/// A seed grows once it is this near the lightest rows. One of those is often dependent, and a late stop wastes a layer.
pub(crate) const SEED_MARGIN: usize = 2;

/// Layers at a leaf of their product tree.
pub(crate) const PRODUCT_TREE_LEAF: usize = 256;

/// Whether one vector of a factored basis with this many conditions is cheaper by a product tree than layer by layer.
pub(crate) fn prefers_product_tree(rows: usize, conditions: usize) -> bool {
    conditions / rows.max(1) > 24 * rows + 1200
}

/// At how many of `points` a thread evaluates a basis at once. Fewer save memory, and more share the work.
pub(crate) fn evaluation_batch<W>(rows: usize, points: usize, threads: Threads) -> usize {
    const BYTES: usize = 16 << 20;
    let most = (BYTES / (rows * rows * size_of::<W>()).max(1)).max(128);
    points.div_ceil(points.div_ceil(most) * threads.get()).max(1)
}

/// No more threads than this many products in the field repay. A wider word has fewer lanes, and dearer ones.
pub(crate) fn threads_for<W>(threads: Threads, products: usize) -> Threads {
    const BYTE_PRODUCTS_PER_THREAD: usize = 4_000_000;
    threads.min(Threads::new(products / (BYTE_PRODUCTS_PER_THREAD / size_of::<W>().pow(2))))
}

/// How often a thread looks for the next layer before it sleeps. Waking it takes longer than most waits.
pub(crate) const RELAY_POLLS: usize = 5000;

/// The threads for a leaf of this shape. They meet at each level, which costs a few times less than starting them.
pub(crate) fn relay_threads<W>(threads: Threads, (rows, columns): (usize, usize), levels: usize) -> Threads {
    threads_for::<W>(threads, (4 * rows).saturating_mul(columns).saturating_mul(columns / levels.max(1)))
}
