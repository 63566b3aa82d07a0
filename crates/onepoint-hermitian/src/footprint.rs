//! Staircases of monomials.
//!
//! The *footprint* of a set of points is the monomials that lead no function vanishing on it. There are as
//! many as points, and their span interpolates every word exactly once, with the least pole order.

use hermitian_ring::Semigroup;

/// The monomials X^i Y^j with j below the height of column i. The heights do not rise.
#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    orders: Semigroup,
    heights: Vec<usize>,
}

impl Footprint {
    pub(crate) fn new(orders: Semigroup, heights: Vec<usize>) -> Self {
        Self { orders, heights }
    }

    /// The monomials below the least pole order that an ideal has in each class modulo q.
    pub(crate) fn below(orders: Semigroup, leading: &[usize]) -> Self {
        let q = orders.q();
        let height = |order: usize| (0..q).filter(|&j| order + (q + 1) * j < leading[j]).count();
        Self { orders, heights: (0..leading[0]).step_by(q).map(height).collect() }
    }

    /// The monomials of pole order at most m.
    pub(crate) fn of_messages(orders: Semigroup, m: usize) -> Self {
        let q = orders.q();
        Self { orders, heights: (0..=m).step_by(q).map(|order| q.min((m - order) / (q + 1) + 1)).collect() }
    }

    pub(crate) fn heights(&self) -> &[usize] {
        &self.heights
    }

    /// Whether every monomial of `other` is one of these.
    pub(crate) fn contains(&self, other: &Self) -> bool {
        other.heights.len() <= self.heights.len()
            && other.heights.iter().zip(&self.heights).all(|(a, b)| a <= b)
    }

    /// Whether no monomial outside is lighter than one inside.
    pub(crate) fn is_lightest(&self) -> bool {
        let heaviest = self.orders.nth(self.heights.iter().sum::<usize>() - 1);
        heaviest.is_some_and(|order| Self::of_messages(self.orders, order).heights == self.heights)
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
