//! The generic solvers, compiled here for all three word types.
//!
//! A dependent crate reuses these copies of the functions that are `#[inline(never)]`, and compiles only the rest.

use gf2m::Word;

use crate::{Basis, Condition, Factored, HermitePade, Interpolator};

#[allow(dead_code, reason = "naming the functions is what compiles them")]
static INSTANCES: [fn() -> Vec<*const ()>; 3] = [entries::<u8>, entries::<u16>, entries::<u32>];

fn entries<W: Word>() -> Vec<*const ()> {
    vec![
        crate::kernel_basis::<W> as _,
        crate::pade::<W> as _,
        crate::popov_approximant_basis::<W> as _,
        crate::popov_form::<W> as _,
        crate::popov_interpolant_basis::<W> as _,
        crate::rational_interpolation::<W> as _,
        crate::rational_reconstruction::<W> as _,
        crate::shortest_recurrence::<W> as _,
        Basis::<W>::least_leading_in as _,
        Condition::<W>::simple as _,
        Factored::<W>::dual_column as _,
        Factored::<W>::dual_product as _,
        Factored::<W>::row as _,
        Factored::<W>::rows as _,
        HermitePade::<W>::least as _,
        HermitePade::<W>::popov_basis as _,
        Interpolator::<W>::solve_from_seeds as _,
    ]
}
