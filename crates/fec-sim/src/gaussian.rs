//! The bit error probability of hard-decision BPSK: p = Q(√(2·rate·Eb/N0)), with Q the normal distribution's tail.
//!
//! The probability decides which bits a seed flips. `f64::exp` differs between platforms in its last digits, so
//! everything here is built from the operations that IEEE 754 rounds exactly.

use std::f64::consts::{LN_10, TAU};

pub(crate) fn bit_error_probability(rate: f64, ebn0_db: f64) -> f64 {
    normal_tail((2.0 * rate * exp(ebn0_db / 10.0 * LN_10)).sqrt())
}

/// Q(x) for x ≥ 0, to about twelve digits.
fn normal_tail(x: f64) -> f64 {
    if x > 20.0 {
        return 0.0; // Below 1e-88.
    }
    let density = exp(-x * x / 2.0) / TAU.sqrt();
    if x < 2.0 {
        // 1/2 − Q = density · (x + x³/3 + x⁵/(3·5) + …)
        0.5 - density * x * (1..40).rev().fold(1.0, |sum, i| 1.0 + sum * x * x / f64::from(2 * i + 1))
    } else {
        // Q = density / (x + 1/(x + 2/(x + …)))
        density / (1..200).rev().fold(x, |rest, i| x + f64::from(i) / rest)
    }
}

/// e^x for |x| ≤ 200, as (e^(x/256))^256.
fn exp(x: f64) -> f64 {
    let root = (1..24).rev().fold(1.0, |sum, i| 1.0 + sum * x / f64::from(256 * i));
    (0..8).fold(root, |power, _| power * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tail_matches_reference_values() {
        let table = [
            (0.0, 0.5),
            (1.0, 0.158_655_253_931_457_05),
            (2.0, 0.022_750_131_948_179_21),
            (5.0, 2.866_515_718_791_939e-7),
            (10.0, 7.619_853_024_160_527e-24),
        ];
        for (x, tail) in table {
            assert!((normal_tail(x) / tail - 1.0).abs() < 1e-11, "Q({x}) = {}", normal_tail(x));
        }
    }

    #[test]
    fn uncoded_bpsk_needs_9_6_db_for_one_error_in_100_000() {
        assert!((bit_error_probability(1.0, 9.5879) / 1e-5 - 1.0).abs() < 1e-3);
    }
}
