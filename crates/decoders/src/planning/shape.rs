//! The numbers of a code that radii and costs depend on.

/// A code on a curve whose points come in fibres of `rank` over the X-line. Its messages are the functions of
/// pole order at most m, where XⁱYʲ has pole order rank·i + (rank + 1)·j. Reed–Solomon codes have rank 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) distance: usize,
    /// m.
    pub(crate) pole_order: usize,
    pub(crate) rank: usize,
    /// The number h of interleaved rows.
    pub(crate) depth: usize,
    pub(crate) field_order: u32,
}

impl Shape {
    pub(crate) fn genus(&self) -> usize {
        self.rank * (self.rank - 1) / 2
    }

    /// The shape of one row.
    pub(crate) fn row(&self) -> Self {
        Self { depth: 1, ..*self }
    }

    /// The number of fibres that hold a position.
    pub(crate) fn fibres(&self) -> usize {
        self.length.div_ceil(self.rank)
    }

    /// The points of the last fibre that puncturing removed.
    pub(crate) fn padding(&self) -> usize {
        self.fibres() * self.rank - self.length
    }

    /// The most fibres on which any values interpolate to a message: rank·fibres + 2g − 1 ≤ m.
    /// At least one fibre is left over, and so is a punctured one.
    pub(crate) fn free_fibres(&self) -> usize {
        ((self.pole_order + 1).saturating_sub(2 * self.genus()) / self.rank).min(self.fibres() - 1)
    }

    /// The number of monomials of pole order below `bound`.
    pub(crate) fn monomials_below(&self, bound: u128) -> u128 {
        let rank = self.rank as u128;
        (0..rank).map(|j| bound.saturating_sub((rank + 1) * j).div_ceil(rank)).sum()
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
