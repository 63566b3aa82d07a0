//! Logarithms and square roots. A prime field has no table of logarithms, so it finds them one prime at a time.

use std::collections::HashMap;
use std::iter::successors;

use super::Arithmetic;
use crate::integers::prime_factors;

impl Arithmetic {
    /// `a` must not be 0.
    pub(crate) fn logarithm(&self, a: u32) -> u32 {
        if self.degree > 1 { self.tabulated_log(a) } else { self.log_modulo(a, self.order - 1) }
    }

    /// The lesser root.
    pub(crate) fn square_root(&self, a: u32) -> Option<u32> {
        if a == 0 {
            return Some(0);
        }
        // With order − 1 = 2ˢ·t and a = g^e, a^(t+1) = a·g^(et), and e matters there only modulo 2ˢ.
        let units = self.order - 1;
        let odd_part = units >> units.trailing_zeros();
        let exponent = self.log_modulo(a, units / odd_part);
        exponent.is_multiple_of(2).then(|| {
            let excess = self.pow(self.generator, (exponent / 2 * odd_part).into());
            let root = self.mul(self.pow(a, odd_part.div_ceil(2).into()), self.inv(excess));
            root.min(self.neg(root))
        })
    }

    /// The logarithm modulo a divisor of order − 1, digit by digit in mixed radix (Pohlig and Hellman).
    fn log_modulo(&self, a: u32, divisor: u32) -> u32 {
        let units = self.order - 1;
        let (mut exponent, mut place) = (0, 1);
        for prime in prime_factors(divisor) {
            let root_of_unity = self.pow(self.generator, (units / prime).into());
            while (divisor / place).is_multiple_of(prime) {
                let rest = self.mul(a, self.pow(self.generator, (units - exponent).into()));
                let projected = self.pow(rest, (units / place / prime).into());
                exponent += place * self.log_in_subgroup(projected, root_of_unity, prime);
                place *= prime;
            }
        }
        exponent
    }

    /// The logarithm to a base of this order, by baby steps and giant steps.
    fn log_in_subgroup(&self, a: u32, base: u32, order: u32) -> u32 {
        let steps = order.isqrt();
        let walk = |from, step| successors(Some(from), move |&x| Some(self.mul(x, step)));
        let small: HashMap<u32, u32> = walk(1, base).zip(0..steps).collect();
        walk(a, self.pow(base, (order - steps).into()))
            .zip(0..=order / steps)
            .find_map(|(x, giant)| Some(giant * steps + small.get(&x)?))
            .expect("the element lies in the subgroup")
    }
}
