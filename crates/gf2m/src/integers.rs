//! The little number theory that fields need.

/// The distinct primes that divide `n`, rising.
pub(crate) fn prime_factors(mut n: u32) -> Vec<u32> {
    let mut factors = Vec::new();
    let mut candidate = 2;
    while candidate <= n / candidate {
        if n.is_multiple_of(candidate) {
            factors.push(candidate);
            while n.is_multiple_of(candidate) {
                n /= candidate;
            }
        }
        candidate += 1;
    }
    if n > 1 {
        factors.push(n);
    }
    factors
}

/// Writes `n` as p^k with p prime and k ≥ 1, and returns (p, k).
///
/// ```
/// assert_eq!(gf2m::prime_power(49), Some((7, 2)));
/// assert_eq!(gf2m::prime_power(12), None);
/// ```
pub fn prime_power(n: u32) -> Option<(u32, u32)> {
    match prime_factors(n)[..] {
        [prime] => Some((prime, n.ilog(prime))),
        _ => None,
    }
}

/// `base` to the power `exponent` under the product `mul`, whose unit is 1.
pub(crate) fn power(mut base: u32, mut exponent: u64, mul: impl Fn(u32, u32) -> u32) -> u32 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = mul(result, base);
        }
        exponent >>= 1;
        base = mul(base, base);
    }
    result
}

/// The inverse modulo 2³². Each Newton step doubles the correct bits, from 3.
pub(crate) fn inverse_of_odd(odd: u32) -> u32 {
    (0..4).fold(odd, |x, _| x.wrapping_mul(2_u32.wrapping_sub(odd.wrapping_mul(x))))
}

/// The inverse of `a` modulo the prime `p`, for 0 < a < p.
pub(crate) fn inverse_modulo(a: u32, p: u32) -> u32 {
    let (mut remainder, mut next_remainder) = (p, a);
    let (mut cofactor, mut next_cofactor) = (0_i64, 1_i64);
    while next_remainder > 1 {
        let quotient = remainder / next_remainder;
        (remainder, next_remainder) = (next_remainder, remainder % next_remainder);
        (cofactor, next_cofactor) = (next_cofactor, cofactor - i64::from(quotient) * next_cofactor);
    }
    (next_cofactor + if next_cofactor < 0 { i64::from(p) } else { 0 }) as u32
}
