//! Table-free arithmetic in `GF(p)[X]` modulo a monic polynomial, and the search for Conway polynomials.
//!
//! The Conway polynomial of GF(p^k) is the first primitive one, in a fixed order, whose root's norm to each
//! subfield is a root of that subfield's Conway polynomial.

use crate::integers::{power, prime_factors};

const MOST_DIGITS: usize = 16;
type Digits = [u32; MOST_DIGITS];

/// `GF(p)[X]` modulo a monic polynomial. Polynomials are symbols: their values at X = p.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Residues {
    p: u32,
    degree: usize,
    modulus: u32,
    /// X^degree as a combination of lower powers.
    overflow: Digits,
}

impl Residues {
    pub(crate) fn new(p: u32, degree: u32, modulus: u32) -> Self {
        let mut ring = Self { p, degree: degree as usize, modulus, overflow: [0; MOST_DIGITS] };
        ring.overflow = ring.digits(modulus).map(|digit| (p - digit) % p);
        ring
    }

    /// The integers modulo `p`.
    pub(crate) fn prime(p: u32) -> Self {
        Self::new(p, 1, p)
    }

    pub(crate) fn conway(p: u32, degree: u32) -> Self {
        let primitive_root = Self::prime(p).generator().expect("a prime has a primitive root");
        let subfields: Vec<Self> =
            (2..degree).filter(|&d| degree.is_multiple_of(d)).map(|d| Self::conway(p, d)).collect();
        // Candidates are X^k − a₁X^(k−1) + a₂X^(k−2) − …, by (a₁, a₂, …). The last a is the norm to GF(p).
        let candidate = |index: u32| {
            let signed = |i: u32| {
                let digit = (index * p + primitive_root) / p.pow(i) % p;
                p.pow(i) * if (degree - i).is_multiple_of(2) { digit } else { (p - digit) % p }
            };
            Self::new(p, degree, p.pow(degree) + (0..degree).map(signed).sum::<u32>())
        };
        (0..p.pow(degree - 1))
            .map(candidate)
            .find(|ring| {
                subfields.iter().all(|subfield| ring.extends(subfield))
                    && ring.pow(p, ring.order() - 1) == 1
                    && ring.generates(p, &prime_factors(ring.order() - 1))
            })
            .expect("every finite field has a Conway polynomial")
    }

    pub(crate) fn characteristic(&self) -> u32 {
        self.p
    }

    pub(crate) fn degree(&self) -> u32 {
        self.degree as u32
    }

    pub(crate) fn order(&self) -> u32 {
        self.p.pow(self.degree())
    }

    pub(crate) fn modulus(&self) -> u32 {
        self.modulus
    }

    /// The least primitive element, or `None` if the modulus is reducible.
    pub(crate) fn generator(&self) -> Option<u32> {
        let units = self.order() - 1;
        let primes = prime_factors(units);
        // A factor of the modulus is a small symbol that fails Fermat's test, so the search ends early.
        (1..=units).take_while(|&a| self.pow(a, units) == 1).find(|&a| self.generates(a, &primes))
    }

    /// Costs one pass over `a` for each digit of `b`.
    pub(crate) fn mul(&self, a: u32, mut b: u32) -> u32 {
        let Self { p, degree, .. } = *self;
        if degree == 1 {
            return (u64::from(a) * u64::from(b) % u64::from(p)) as u32;
        }
        if p == 2 {
            return self.binary_mul(a, b);
        }
        let (mut shifted, mut sum) = (self.digits(a), [0; MOST_DIGITS]);
        loop {
            (0..degree).for_each(|i| sum[i] += b % p * shifted[i]);
            b /= p;
            if b == 0 {
                return sum[..degree].iter().rev().fold(0, |symbol, digit| symbol * p + digit % p);
            }
            let top = shifted[degree - 1];
            let mut carry = 0;
            for (digit, overflow) in shifted[..degree].iter_mut().zip(self.overflow) {
                carry = std::mem::replace(digit, (carry + top * overflow) % p);
            }
        }
    }

    /// Adds a constant, which touches the lowest digit only.
    pub(crate) fn add_constant(&self, a: u32, constant: u32) -> u32 {
        a - a % self.p + (a + constant) % self.p
    }

    fn binary_mul(&self, mut a: u32, mut b: u32) -> u32 {
        let mut product = 0;
        while b != 0 {
            product ^= a * (b & 1);
            a = (a << 1) ^ (self.modulus * (a >> (self.degree - 1)));
            b >>= 1;
        }
        product
    }

    fn digits(&self, mut symbol: u32) -> Digits {
        let mut digits = [0; MOST_DIGITS];
        for digit in &mut digits[..self.degree] {
            (*digit, symbol) = (symbol % self.p, symbol / self.p);
        }
        digits
    }

    fn pow(&self, base: u32, exponent: u32) -> u32 {
        power(base, exponent.into(), |a, b| self.mul(a, b))
    }

    fn generates(&self, unit: u32, primes: &[u32]) -> bool {
        primes.iter().all(|prime| self.pow(unit, (self.order() - 1) / prime) != 1)
    }

    fn extends(&self, subfield: &Self) -> bool {
        let norm = self.pow(self.p, (self.order() - 1) / (subfield.order() - 1));
        let coefficients = subfield.digits(subfield.modulus);
        let horner = |value, &coefficient| self.add_constant(self.mul(value, norm), coefficient);
        coefficients[..subfield.degree].iter().rev().fold(1, horner) == 0
    }
}
