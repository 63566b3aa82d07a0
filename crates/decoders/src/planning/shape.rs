//! The numbers of a code that radii and costs depend on.

/// A code on a curve whose points come in fibres of `rank` over the X-line. Its messages are the functions of
/// pole order at most m. Each [`Family`](crate::family::Family) states its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) distance: usize,
    /// m.
    pub(crate) pole_order: usize,
    /// The points in a whole fibre, which is also the pole order of X.
    pub(crate) rank: usize,
    /// The pole order of Y.
    pub(crate) y_order: usize,
    pub(crate) genus: usize,
    /// The fibres that hold a position, and how many of them lack no point.
    pub(crate) fibres: usize,
    pub(crate) whole_fibres: usize,
    /// The number h of interleaved rows.
    pub(crate) depth: usize,
    pub(crate) field_order: u32,
}

impl Shape {
    /// The shape of one row.
    pub(crate) fn row(&self) -> Self {
        Self { depth: 1, ..*self }
    }

    /// The points that the fibres lack.
    pub(crate) fn padding(&self) -> usize {
        self.fibres * self.rank - self.length
    }

    /// The most fibres on which any values interpolate to a message: rank·fibres + 2g − 1 ≤ m.
    /// At least one fibre is left over, and so is every partial one.
    pub(crate) fn free_fibres(&self) -> usize {
        ((self.pole_order + 1).saturating_sub(2 * self.genus) / self.rank)
            .min(self.fibres - 1)
            .min(self.whole_fibres)
    }

    /// The number of monomials of pole order below `bound`.
    pub(crate) fn monomials_below(&self, bound: u128) -> u128 {
        self.y_power_orders()
            .map(|order| bound.saturating_sub(order as u128).div_ceil(self.rank as u128))
            .sum()
    }

    /// The pole orders of 1, Y, …, Y^(rank−1).
    pub(crate) fn y_power_orders(&self) -> impl Iterator<Item = usize> + use<> {
        let y_order = self.y_order;
        (0..self.rank).map(move |j| y_order * j)
    }

    /// The pole order s·(errors + erasures) + g, within which some function vanishes to order s at them all.
    pub(crate) fn locator_bound(&self, multiplicity: usize, errors: usize, erasures: usize) -> usize {
        multiplicity * (errors + erasures + self.padding()) + self.genus
    }

    /// The size of a stored field element.
    pub(crate) fn element_bytes(&self) -> u128 {
        match self.field_order {
            0..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        }
    }
}

/// C(variables + degree, degree), the number of exponent vectors t with |t| ≤ degree. Saturates.
pub(crate) fn exponent_count(variables: usize, degree: usize) -> u128 {
    let larger = variables.max(degree) as u128;
    (1..=variables.min(degree) as u128)
        .try_fold(1u128, |count, i| Some(count.checked_mul(larger + i)? / i))
        .unwrap_or(u128::MAX)
}
