//! Roots in the field, after Cantor and Zassenhaus, with no randomness.
//!
//! gcd(f, X^|F| − X) is the product of the distinct linear factors. In odd characteristic the quadratic
//! character of a + c tells two roots a apart for about half of all c. In characteristic 2, the trace of
//! c·a does so for some c in any basis.

use gf2m::Word;

use super::Poly;
use super::modular::Residues;
use crate::error::Error;
use crate::multipoint::Multipoint;
use crate::tuning::ROOT_SEARCH_RATIO;

impl<W: Word> Poly<W> {
    /// The distinct roots in the field, in rising order.
    ///
    /// A field not much larger than the degree is searched whole. Otherwise the cost is
    /// O(M(n) log n log(n·|F|)).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    #[inline(never)]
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
        let mut pending = vec![(self.gcd(&(Residues::new(self).pow(&x, field.order().into()) - &x))?, 0)];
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
            residues.pow(&self.sibling(vec![c, W::ONE]), u64::from(field.order() / 2)) - Self::one(field)
        }
    }
}
