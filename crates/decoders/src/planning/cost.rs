//! Estimates of time and memory. All the arithmetic saturates, so any parameters can be judged at once.

use pade_approx::Interpolator;

use super::shape::{Shape, exponent_count};
use crate::limits::{ABSURD_MEMORY, ENTRY_OVERHEAD, EQUATION_GROWTH, MAX_QUADRICS, SPARE_EQUATIONS};
use crate::strategy::Order;

fn product<const N: usize>(factors: [u128; N]) -> u128 {
    factors.into_iter().fold(1, u128::saturating_mul)
}

pub(crate) fn sum(terms: impl IntoIterator<Item = u128>) -> u128 {
    terms.into_iter().fold(0, u128::saturating_add)
}

/// The rank of the module.
fn rows(shape: &Shape, order: Order) -> u128 {
    product([shape.rank as u128, exponent_count(shape.depth, order.degree)])
}

/// The conditions on this many fibres.
fn columns(shape: &Shape, order: Order, fibres: usize) -> u128 {
    product([(shape.rank * fibres) as u128, exponent_count(shape.depth + 1, order.multiplicity - 1)])
}

/// For each order e in X − a, the number of conditions on one fibre: one for each point and |b| < s − e.
pub(crate) fn widths(shape: &Shape, multiplicity: usize) -> Vec<usize> {
    (0..multiplicity).rev().map(|degree| shape.rank * exponent_count(shape.depth, degree) as usize).collect()
}

/// The time of a pass, in units of one (1,1) pass on each row.
pub(crate) fn relative_time(shape: &Shape, order: Order) -> f64 {
    multiplications(shape, order) / (shape.depth as f64 * multiplications(&shape.row(), Order::BASIC))
}

/// The time of a pass, in multiplications inside a matrix product.
pub(crate) fn multiplications(shape: &Shape, order: Order) -> f64 {
    multiplications_with(shape, order, shape.free_fibres())
}

/// Those that re-encoding on this many fibres saves.
pub(crate) fn saving(shape: &Shape, order: Order, free: usize) -> f64 {
    multiplications_with(shape, order, 0) - multiplications_with(shape, order, free)
}

fn multiplications_with(shape: &Shape, order: Order, free: usize) -> f64 {
    let conditions = columns(shape, order, shape.fibres - free) as f64;
    rows(shape, order) as f64 * conditions * (conditions / 2.0 + ENTRY_OVERHEAD)
}

/// The bytes for the word, two estimates of it and the result.
pub(crate) fn word_memory(shape: &Shape) -> u128 {
    product([shape.depth as u128, shape.length as u128, 5 * shape.element_bytes() + 8])
}

/// The bytes for decoding one row to half the distance.
pub(crate) fn unique_memory(shape: &Shape) -> u128 {
    let vectors = product([16, shape.rank as u128, shape.length as u128, shape.element_bytes()]);
    if shape.genus == 0 { vectors } else { sum([vectors, pass_memory(&shape.row(), Order::BASIC)]) }
}

/// The bytes for a pass, with its tables, on a word whose erasures rule out re-encoding.
pub(crate) fn pass_memory(shape: &Shape, order: Order) -> u128 {
    let (rows, columns) = (rows(shape, order), columns(shape, order, shape.fibres));
    let basis = product([rows, sum([rows, columns]), shape.element_bytes()]);
    if basis > ABSURD_MEMORY {
        return basis;
    }
    let estimate = match shape.element_bytes() {
        1 => Interpolator::<u8>::memory_estimate,
        2 => Interpolator::<u16>::memory_estimate,
        _ => Interpolator::<u32>::memory_estimate,
    };
    let solver = estimate(rows as usize, shape.fibres, &widths(shape, order.multiplicity));
    let table_rows = (order.multiplicity as u128 + 2) * shape.rank as u128 + rows / shape.rank as u128;
    sum([solver.max(basis), product([columns, table_rows * shape.element_bytes() + 16])])
}

/// The most dimensions that the search admits. Each error adds s·N to the space of a generic word.
pub(crate) fn search_dimension(shape: &Shape, order: Order, extra: usize) -> u128 {
    let blocks = exponent_count(shape.depth, order.degree);
    sum([product([order.multiplicity as u128, blocks, extra as u128 + 1]), 1])
}

/// The most unknowns that the search admits: the coefficients of the products of two coordinates.
fn search_unknowns(shape: &Shape, order: Order, extra: usize) -> u128 {
    let dimension = search_dimension(shape, order, extra);
    let generators = dimension.div_ceil(2).min(rows(shape, order));
    product([dimension, sum([generators, 1])])
}

/// The bytes for the search: its linear system, and the power series that it comes from.
pub(crate) fn search_memory(shape: &Shape, order: Order, extra: usize) -> u128 {
    let (rows, dimension) = (rows(shape, order), search_dimension(shape, order, extra));
    let unknowns = search_unknowns(shape, order, extra);
    let terms = product([EQUATION_GROWTH as u128, sum([unknowns, SPARE_EQUATIONS as u128])]);
    let equations = sum([terms, product([MAX_QUADRICS as u128, dimension])]);
    let series = product([6, rows, dimension.min(rows), terms]);
    product([sum([series, product([unknowns, equations])]), shape.element_bytes()])
}
