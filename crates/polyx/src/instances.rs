//! The generic algorithms, compiled here for all three word types.
//!
//! A dependent crate compiles the generic functions that it uses afresh, except those that are `#[inline(never)]` and
//! that this crate has compiled already. So the heavy functions have that attribute, and this list reaches them all.

use gf2m::Word;

use crate::{PointSet, Poly, PolyMatrix, coset_order, slices};

#[allow(dead_code, reason = "naming the functions is what compiles them")]
static INSTANCES: [fn() -> Vec<*const ()>; 3] = [entries::<u8>, entries::<u16>, entries::<u32>];

fn entries<W: Word>() -> Vec<*const ()> {
    vec![
        coset_order::<W> as _,
        slices::mul_add::<W> as _,
        Poly::<W>::evaluate as _,
        Poly::<W>::extended_gcd as _,
        Poly::<W>::from_roots as _,
        Poly::<W>::is_irreducible as _,
        Poly::<W>::roots as _,
        Poly::<W>::taylor_coefficients as _,
        PointSet::<W>::new as _,
        PointSet::<W>::interpolate as _,
        PolyMatrix::<W>::evaluate_into as _,
        PolyMatrix::<W>::from_entries as _,
        PolyMatrix::<W>::middle_product_with as _,
        PolyMatrix::<W>::mul_with as _,
        PolyMatrix::<W>::transpose as _,
    ]
}
