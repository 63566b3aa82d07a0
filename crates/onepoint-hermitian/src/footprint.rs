//! Staircases of monomials, which are also sets of points.
//!
//! Pair the monomial X^i Y^j with point j of fibre i. If a set of monomials is closed under division,
//! its span interpolates every word on the paired points exactly once. The first n points, and the
//! monomials of a message, are two such sets.

use hermitian_ring::Semigroup;

/// The monomials X^i Y^j with j below the height of column i. The heights do not rise.
#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    orders: Semigroup,
    heights: Vec<usize>,
}

impl Footprint {
    /// The monomials that lead no function vanishing on the first `length` points.
    pub(crate) fn of_points(orders: Semigroup, length: usize) -> Self {
        let q = orders.q();
        Self { orders, heights: (0..length).step_by(q).map(|start| q.min(length - start)).collect() }
    }

    /// The monomials of pole order at most m.
    pub(crate) fn of_messages(orders: Semigroup, m: usize) -> Self {
        let q = orders.q();
        Self { orders, heights: (0..=m).step_by(q).map(|order| q.min((m - order) / (q + 1) + 1)).collect() }
    }

    pub(crate) fn heights(&self) -> &[usize] {
        &self.heights
    }

    /// The positions of the paired points, rising.
    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> + '_ {
        let q = self.orders.q();
        self.heights.iter().enumerate().flat_map(move |(i, &height)| q * i..q * i + height)
    }

    /// The exponents (i, j) of the monomials of pole order above `bound`, by rising pole order.
    pub(crate) fn monomials_above(&self, bound: usize) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
        let q = self.orders.q();
        (bound + 1..q * (self.heights.len() + q))
            .filter_map(|order| self.orders.exponents(order))
            .filter(|&(i, j)| self.heights.get(i).is_some_and(|&height| j < height))
    }

    /// The order bound on the weight of a non-zero function of pole order at most m on the points.
    ///
    /// The multiples of a function of pole order v lead in every monomial whose pole order less v is
    /// one too. Those within the footprint are independent words, and lie in the function's support.
    pub(crate) fn order_bound(&self, m: usize) -> usize {
        let q = self.orders.q();
        let multiples = |v: usize| -> usize {
            let in_row = |j: usize| {
                let end = (q + 1) * j + q * self.heights.partition_point(|&height| height > j);
                let least_multiple = v + (q + 1) * ((j + q - v % q) % q);
                end.saturating_sub(least_multiple) / q
            };
            (0..q).map(in_row).sum()
        };
        // Multiplying by X cannot raise the count, so the last q orders decide.
        let leading = (m.saturating_sub(q - 1)..=m).filter(|&v| self.orders.contains(v));
        leading.map(multiples).min().expect("one of q consecutive orders is a multiple of q")
    }
}
