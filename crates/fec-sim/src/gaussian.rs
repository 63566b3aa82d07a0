//! The functions behind Gaussian noise. Hard BPSK flips a bit with p = Q(√(2·rate·Eb/N0)), where Q is the normal tail.
//!
//! They decide what a seed gives. `f64::exp` differs between platforms in its last digits, so
//! everything here is built from the operations that IEEE 754 rounds exactly.

use std::f64::consts::{LN_2, LN_10, SQRT_2, TAU};

pub(crate) fn bit_error_probability(rate: f64, ebn0_db: f64) -> f64 {
    normal_tail((2.0 * rate * from_decibels(ebn0_db)).sqrt())
}

pub(crate) fn from_decibels(decibels: f64) -> f64 {
    exp(decibels / 10.0 * LN_10)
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
pub(crate) fn exp(x: f64) -> f64 {
    let root = (1..24).rev().fold(1.0, |sum, i| 1.0 + sum * x / f64::from(256 * i));
    (0..8).fold(root, |power, _| power * power)
}

/// ln x for a positive normal x, to about twelve digits.
pub(crate) fn ln(x: f64) -> f64 {
    let exponent = ((x * SQRT_2).to_bits() >> 52) as i64 - 1023;
    let rest = f64::from_bits(x.to_bits().wrapping_add_signed(-exponent << 52));
    let s = (rest - 1.0) / (rest + 1.0);
    let series = (0..7).rev().fold(0.0, |sum, i| 1.0 / f64::from(2 * i + 1) + sum * (s * s));
    exponent as f64 * LN_2 + 2.0 * s * series
}

/// ln I₀(x) for x ≥ 0, to within 10⁻⁶, where I₀ is the modified Bessel function.
pub(crate) fn ln_bessel(x: f64) -> f64 {
    if x > 20.0 {
        let y = 1.0 / (8.0 * x);
        return x + ln((1.0 + y * (1.0 + y * (4.5 + 37.5 * y))) / (TAU * x).sqrt());
    }
    let (mut sum, mut term, mut index) = (1.0, 1.0, 0.0);
    while term > 1e-8 * sum {
        index += 1.0;
        term *= x * x / (4.0 * index * index);
        sum += term;
    }
    ln(sum)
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
    fn logarithms_match_reference_values() {
        for x in (-400..400).map(|step| 1.13_f64.powi(step)) {
            assert!((ln(x) - x.ln()).abs() < 1e-11, "ln {x}");
        }
        for (x, bessel) in
            [(0.0, 1.0), (1.0, 1.266_065_877_752), (20.0, 4.355_828_255_955e7), (21.0, 1.155_139_619e8_f64)]
        {
            assert!((ln_bessel(x) - bessel.ln()).abs() < 1e-6, "I0({x})");
        }
    }

    #[test]
    fn uncoded_bpsk_needs_9_6_db_for_one_error_in_100_000() {
        assert!((bit_error_probability(1.0, 9.5879) / 1e-5 - 1.0).abs() < 1e-3);
    }
}
