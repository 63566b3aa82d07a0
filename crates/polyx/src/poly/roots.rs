//! Roots in the field, after Cantor and Zassenhaus, with no randomness.
//!
//! gcd(f, X^|F| − X) is the product of the distinct linear factors. In odd characteristic the quadratic
//! character of a + c tells two roots a apart for about half of all c. In characteristic 2, the trace of
//! c·a does so for some c in any basis.

use gf2m::Word;

use super::Poly;
use crate::error::Error;
use crate::multipoint::Multipoint;
use crate::series::Divisor;
use crate::tuning::ROOT_SEARCH_RATIO;

impl<W: Word> Poly<W> {
    /// The distinct roots in the field, in rising order.
    ///
    /// A field not much larger than the degree is searched whole. Otherwise the cost is
    /// O(n² + M(n) log n log |F|).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn roots(&self) -> Result<Vec<W>, Error> {
        let (field, degree) = (&self.field, self.degree().ok_or(Error::ZeroPolynomial)?);
        if field.order() as usize <= ROOT_SEARCH_RATIO * degree {
            let mut elements: Vec<W> = (0..field.order()).map(W::truncate).collect();
            let mut values = elements.clone();
            Multipoint::for_batch(field, &elements, 1, degree + 1).evaluate(&mut values, &self.coefficients);
            let mut values = values.into_iter();
            elements.retain(|_| values.next() == Some(W::ZERO));
            return Ok(elements);
        }
        let x = self.sibling(vec![W::ZERO, W::ONE]);
        let mut pending = vec![(self.gcd(&(Residues::new(self).pow(&x, field.order()) - &x))?, 0)];
        let mut roots = Vec::new();
        while let Some((factor, attempt)) = pending.pop() {
            match factor.coefficients[..] {
                [_] => {}
                [constant, _] => roots.push(field.neg(constant)),
                _ => {
                    let part = factor.gcd(&factor.splitter(attempt))?;
                    pending.extend([(factor.div_rem(&part)?.0, attempt + 1), (part, attempt + 1)]);
                }
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }

    /// A residue that vanishes at about half of the field; another half for each attempt.
    fn splitter(&self, attempt: u64) -> Self {
        let (field, residues) = (&self.field, Residues::new(self));
        let c = field.pow(field.generator(), attempt);
        if field.characteristic() == 2 {
            let linear = self.sibling(vec![W::ZERO, c]);
            (1..field.degree()).fold(linear.clone(), |trace, _| residues.mul(&trace, &trace) + &linear)
        } else {
            residues.pow(&self.sibling(vec![c, W::ONE]), field.order() / 2) - Self::one(field)
        }
    }
}

/// Arithmetic modulo a polynomial that is not zero.
struct Residues<'a, W: Word> {
    divisor: Divisor<'a, W>,
    degree: usize,
}

impl<'a, W: Word> Residues<'a, W> {
    fn new(modulus: &'a Poly<W>) -> Self {
        let degree = modulus.coefficients.len() - 1;
        Self { divisor: Divisor::new(&modulus.field, &modulus.coefficients, degree), degree }
    }

    fn mul(&self, a: &Poly<W>, b: &Poly<W>) -> Poly<W> {
        let mut product = (a * b).coefficients;
        self.divisor.divide(&mut product);
        product.truncate(self.degree);
        a.sibling(product)
    }

    fn pow(&self, base: &Poly<W>, exponent: u32) -> Poly<W> {
        (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }
}
