//! How far each decoder reaches, by counting unknowns against conditions.
//!
//! The orders must have passed the memory check, which keeps the sums here small.

use super::shape::{Shape, exponent_count};
use crate::strategy::{Method, Order};

/// The probable and the guaranteed radius of a stage.
pub(crate) fn of(shape: &Shape, method: Method, erasures: usize) -> (usize, usize) {
    match method {
        Method::Power { order, .. } => {
            let radius = power(shape, order, erasures);
            (radius, power_guaranteed(shape, order, erasures).min(radius))
        }
        Method::List { order } => (list(shape, order, erasures), list(shape, order, erasures)),
        Method::Unique | Method::Auto { .. } | Method::Soft { .. } => {
            (unique(shape, erasures), unique(shape, erasures))
        }
    }
}

/// The most errors e with 2e + erasures < d.
pub(crate) fn unique(shape: &Shape, erasures: usize) -> usize {
    shape.distance.saturating_sub(erasures + 1) / 2
}

/// The most errors at which the true solution of a power pass is expected to be the only least one.
pub(crate) fn power(shape: &Shape, order: Order, erasures: usize) -> usize {
    let (_, radius) = best_degree(shape, order, erasures);
    radius.min(shape.length.saturating_sub(erasures + shape.pole_order + shape.genus + 1))
}

/// The degree ℓ′ in s ≤ ℓ′ ≤ ℓ with the largest count
/// (Σ_{|t| ≤ ℓ′} ((n − ρ)·min(|t|, s) − |t|·m) − (N − 1)) / (s·N), and that count.
pub(crate) fn best_degree(shape: &Shape, order: Order, erasures: usize) -> (usize, usize) {
    let (known, m) = ((shape.length - erasures) as i128, shape.pole_order as i128);
    let s = order.multiplicity as i128;
    let (mut surplus, mut blocks) = (0, 1);
    let mut best = (order.multiplicity, 0);
    for degree in 1..=order.degree {
        let t = degree as i128;
        let gain = known * t.min(s) - t * m - 1;
        // Past s the gains fall, so once one is below the mean, all later ones lower it.
        if t > s && gain * blocks < surplus {
            break;
        }
        let new_blocks = exponent_count(shape.depth - 1, degree) as i128;
        surplus += new_blocks * gain;
        blocks += new_blocks;
        if t >= s {
            best = (degree, (surplus / (s * blocks)).max(0) as usize);
        }
    }
    best
}

/// The most errors e at which a power pass cannot fail: ψ₁ − ψ₀·f has n − e − ρ zeros, s more at each
/// erasure, and a pole of order at most s·(e + ρ) + g + m, so it is zero when that is less.
fn power_guaranteed(shape: &Shape, order: Order, erasures: usize) -> usize {
    shape.length.saturating_sub(erasures + shape.pole_order + shape.genus + 1) / (order.multiplicity + 1)
}

/// The most errors τ for which an interpolation polynomial of weight below s·(n − ρ − τ) must exist.
pub(crate) fn list(shape: &Shape, order: Order, erasures: usize) -> usize {
    let (n, s, m) = (shape.length - erasures, order.multiplicity as u128, shape.pole_order as u128);
    let exists = |errors: usize| {
        let weight = s * (n - errors) as u128;
        let unknowns =
            (0..=order.degree as u128).map(|t| shape.monomials_below(weight.saturating_sub(t * m)));
        unknowns.sum::<u128>() > n as u128 * s * (s + 1) / 2
    };
    let (mut reached, mut beyond) = (0, n);
    while beyond - reached > 1 {
        let middle = reached.midpoint(beyond);
        *(if exists(middle) { &mut reached } else { &mut beyond }) = middle;
    }
    reached
}
