//! The caller's choice between the two ways of computing a basis.

/// How a basis is computed. Every choice gives a reduced basis of the same module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever is faster at the size of the problem.
    #[default]
    Auto,
    /// One condition after another: quadratic in their number.
    Iterative,
    /// Half of the conditions at a time, joined by polynomial matrix products: sub-quadratic.
    DivideAndConquer,
}
