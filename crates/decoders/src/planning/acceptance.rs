//! How often a decoder takes noise for a codeword: the share of all words that lie within its reach of one.
//!
//! Every value is a natural logarithm, as the chances pass the range of floating point.

use super::{Shape, radius};
use crate::strategy::Method;

/// The chance that a stage returns a codeword for a uniform word, when nothing past `target` errors is accepted.
pub(crate) fn of(shape: &Shape, method: Method, target: usize) -> f64 {
    let row_by_row = |radius: usize| shape.depth as f64 * within(&shape.row(), radius.min(target));
    match method {
        Method::Power { order, extra } => within(shape, (radius::power(shape, order, 0) + extra).min(target)),
        // The least polynomial reaches about as far as the power decoder.
        Method::List { order } => {
            row_by_row(radius::list(shape, order, 0).max(radius::power(&shape.row(), order, 0)))
        }
        Method::Unique | Method::Auto { .. } => row_by_row(radius::unique(shape, 0)),
        // Any codeword may be the likeliest found. With a threshold, Markov's inequality bounds the odds that noise gets.
        Method::Soft { least_confidence, .. } => {
            let least = f64::from_bits(least_confidence);
            ((1.0 - least).max(f64::EPSILON) / least).ln().min(0.0)
        }
    }
}

/// The volume of a ball of this many columns, times the number of codewords, over the number of words.
fn within(shape: &Shape, radius: usize) -> f64 {
    let columns = shape.depth as f64 * f64::from(shape.field_order).ln();
    let wrong_columns = columns + (-(-columns).exp()).ln_1p();
    let (mut sphere, mut ball) = (0.0, 0.0);
    for errors in 1..=radius.min(shape.length) {
        sphere += wrong_columns + ((shape.length + 1 - errors) as f64 / errors as f64).ln();
        ball = sum(ball, sphere);
    }
    (ball - columns * (shape.length - shape.dimension) as f64).min(0.0)
}

fn sum(a: f64, b: f64) -> f64 {
    a.max(b) + (-(a - b).abs()).exp().ln_1p()
}
