//! Arithmetic on single symbols: Barrett reduction in prime fields, logarithms in extension fields.
//!
//! In odd extension fields a + b = a·(1 + b/a), and a table gives the logarithm of 1 + g^i (Zech's logarithm).

mod logarithm;

use crate::error::outside_field;
use crate::integers::{inverse_modulo, power, prime_factors};
use crate::modulus::Residues;

#[derive(Debug)]
pub(crate) struct Arithmetic {
    pub(crate) characteristic: u32,
    pub(crate) degree: u32,
    pub(crate) order: u32,
    pub(crate) modulus: u32,
    pub(crate) generator: u32,
    /// ⌊2⁶⁴ / p⌋, nearly.
    reciprocal: u64,
    /// The logarithm of 0 is 2·(order − 1), so any sum with it lands in the zeros that end `exp`.
    log: Vec<u32>,
    exp: Vec<u16>,
    /// Each step of an elimination waits for one, so it takes a single look-up.
    negated_inverses: Vec<u16>,
    zech: Vec<u32>,
}

impl Arithmetic {
    /// `None` if the modulus is reducible.
    pub(crate) fn new(ring: Residues) -> Option<Self> {
        let mut field = Self {
            characteristic: ring.characteristic(),
            degree: ring.degree(),
            order: ring.order(),
            modulus: ring.modulus(),
            generator: ring.generator()?,
            reciprocal: u64::MAX / u64::from(ring.characteristic()),
            log: Vec::new(),
            exp: Vec::new(),
            negated_inverses: Vec::new(),
            zech: Vec::new(),
        };
        if field.degree > 1 {
            field.tabulate(ring);
        }
        Some(field)
    }

    fn tabulate(&mut self, ring: Residues) {
        let units = self.order as usize - 1;
        self.log = vec![2 * units as u32; units + 1];
        self.exp = vec![0; 4 * units + 1];
        let mut element = 1;
        for exponent in 0..units {
            self.log[element as usize] = exponent as u32;
            self.exp[exponent] = element as u16;
            element = ring.mul(element, self.generator);
        }
        self.exp.copy_within(..units, units);
        let of_units = (1..self.order).map(|a| self.neg(self.inv(a)) as u16);
        self.negated_inverses = [0].into_iter().chain(of_units).collect();
        if self.characteristic != 2 {
            let successor = |&element: &u16| self.log[ring.add_constant(element.into(), 1) as usize];
            self.zech = self.exp[..2 * units].iter().map(successor).collect();
        }
    }

    /// Here and in `mul`, the short case is apart so that it is always inlined.
    #[inline(always)]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        if self.characteristic == 2 { a ^ b } else { self.add_in_odd_field(a, b) }
    }

    #[inline]
    fn add_in_odd_field(&self, a: u32, b: u32) -> u32 {
        if self.degree == 1 {
            self.subtract_prime_once(a.wrapping_add(b))
        } else if a == 0 || b == 0 {
            a | b
        } else {
            let log_a = self.log[a as usize];
            self.antilog(log_a + self.zech[(self.log[b as usize] + self.order - 1 - log_a) as usize])
        }
    }

    #[inline]
    pub(crate) fn neg(&self, a: u32) -> u32 {
        if self.characteristic == 2 {
            a
        } else if self.degree == 1 {
            self.subtract_prime_once(self.order.wrapping_sub(a))
        } else {
            self.antilog(self.log[a as usize] + self.order / 2)
        }
    }

    #[inline]
    pub(crate) fn sub(&self, a: u32, b: u32) -> u32 {
        self.add(a, self.neg(b))
    }

    /// Panics on a symbol outside the field.
    #[inline(always)]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        if self.degree > 1 {
            self.antilog(self.tabulated_log(a) + self.tabulated_log(b))
        } else {
            self.mul_residues(a, b)
        }
    }

    #[inline]
    fn mul_residues(&self, a: u32, b: u32) -> u32 {
        let product = u64::from(self.checked(a)) * u64::from(self.checked(b));
        let quotient = ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64;
        self.subtract_prime_once((product - quotient * u64::from(self.order)) as u32)
    }

    /// `a` must not be 0.
    #[inline]
    pub(crate) fn inv(&self, a: u32) -> u32 {
        if self.degree > 1 {
            self.antilog(self.order - 1 - self.log[a as usize])
        } else {
            inverse_modulo(a, self.order)
        }
    }

    /// −1/a. `a` must not be 0.
    #[inline]
    pub(crate) fn negated_inverse(&self, a: u32) -> u32 {
        if self.degree == 1 {
            return self.neg(self.inv(a));
        }
        self.negated_inverses[a as usize].into()
    }

    pub(crate) fn pow(&self, a: u32, exponent: u64) -> u32 {
        if self.degree == 1 || a == 0 {
            return power(a, exponent, |a, b| self.mul(a, b));
        }
        let units = self.order - 1;
        self.antilog(self.log[a as usize] * (exponent % u64::from(units)) as u32 % units)
    }

    /// `a` must not be 0.
    pub(crate) fn multiplicative_order(&self, a: u32) -> u32 {
        let mut order = self.order - 1;
        for prime in prime_factors(order) {
            while order.is_multiple_of(prime) && self.pow(a, (order / prime).into()) == 1 {
                order /= prime;
            }
        }
        order
    }

    pub(crate) fn binomial(&self, mut n: u64, mut k: u64) -> u32 {
        let p = u64::from(self.characteristic);
        let (mut numerator, mut denominator) = (1, 1);
        while k > 0 {
            let (top, bottom) = ((n % p) as u32, (k % p) as u32);
            if bottom > top {
                return 0;
            }
            for i in 0..bottom.min(top - bottom) {
                numerator = self.mul(numerator, top - i);
                denominator = self.mul(denominator, i + 1);
            }
            (n, k) = (n / p, k / p);
        }
        self.mul(numerator, self.inv(denominator))
    }

    #[inline]
    pub(crate) fn checked(&self, a: u32) -> u32 {
        if a < self.order { a } else { outside_field(a, self.order) }
    }

    /// The table has one entry for each symbol, so its bounds check is the symbol's too.
    #[inline]
    fn tabulated_log(&self, a: u32) -> u32 {
        self.log.get(a as usize).copied().unwrap_or_else(|| outside_field(a, self.order))
    }

    #[inline]
    fn antilog(&self, exponent: u32) -> u32 {
        self.exp[exponent as usize].into()
    }

    #[inline]
    fn subtract_prime_once(&self, a: u32) -> u32 {
        a.min(a.wrapping_sub(self.order))
    }
}
