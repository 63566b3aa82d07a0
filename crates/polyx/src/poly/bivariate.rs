//! The polynomial roots of Q(z) = Σ Qₜ(X)·zᵗ, one coefficient at a time, after Roth and Ruckenstein.
//!
//! If c·Xⁱ is the lowest term of a root, the lowest terms of Q(c·Xⁱ) cancel, so c is a root of the polynomial that
//! they form. The rest of the root is a root of Q(z + c·Xⁱ). There are never more branches than the degree in z.

use gf2m::{Field, Matrix, Word};

use super::Poly;
use crate::error::{Error, same_field};

/// The roots that start with `prefix`.
#[derive(Clone)]
struct Branch<W: Word> {
    prefix: Vec<W>,
    /// Q(z + prefix), with the coefficient of zᵗ in row t.
    shifted: Matrix<W>,
    /// No term of `shifted` weighs less, where z weighs as much as the next power of X.
    valuation: usize,
}

impl<W: Word> Poly<W> {
    /// The roots of degree below `bound` of Σ Qₜ(X)·zᵗ, given Q₀, Q₁, …: the last step of list decoding.
    ///
    /// ```
    /// use polyx::Poly;
    /// use polyx::gf2m::Field;
    ///
    /// let field = Field::<u8>::new(7)?;
    /// let (f, g) = (Poly::new(&field, vec![1, 2])?, Poly::new(&field, vec![0, 0, 3])?);
    /// let polynomial = [&f * &g, -(&f + &g), Poly::one(&field)]; // (z − f)(z − g)
    /// assert_eq!(Poly::roots_of(&polynomial, 2)?, [f]);
    /// assert_eq!(Poly::roots_of(&polynomial, usize::MAX)?.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If every coefficient is zero, or their fields differ.
    pub fn roots_of(polynomial: &[Self], bound: usize) -> Result<Vec<Self>, Error> {
        let first = polynomial.iter().find(|term| !term.is_zero()).ok_or(Error::ZeroPolynomial)?;
        polynomial.iter().try_for_each(|term| same_field(first.field(), term.field()))?;
        // A root that is not zero divides the first coefficient that is not.
        let roots = roots(first.field(), polynomial, bound.clamp(1, first.coefficients().len()));
        let roots = roots.into_iter().map(|root| Self::from_elements(first.field(), root));
        Ok(roots.filter(|root| root.coefficients().len() <= bound).collect())
    }
}

/// The coefficients of every root of degree below `dimension`.
fn roots<W: Word>(field: &Field<W>, polynomial: &[Poly<W>], dimension: usize) -> Vec<Vec<W>> {
    // Substitution keeps the greatest weight, where z weighs dimension − 1.
    let terms = || polynomial.iter().map(Poly::coefficients).enumerate();
    let width = terms().map(|(t, term)| term.len().max(1) + t * (dimension - 1)).max().unwrap_or(0);
    let mut shifted = Matrix::zeros(polynomial.len(), width);
    terms().for_each(|(t, term)| shifted.row_mut(t)[..term.len()].copy_from_slice(term));

    let mut branches = vec![Branch { prefix: Vec::with_capacity(dimension), shifted, valuation: 0 }];
    let (mut roots, mut terms) = (Vec::new(), Vec::new());
    while let Some(mut branch) = branches.pop() {
        if branch.prefix.len() == dimension {
            if branch.shifted.row(0).iter().all(|&c| c == W::ZERO) {
                roots.push(branch.prefix);
            }
            continue;
        }
        branch.next_coefficients(field, &mut terms);
        if let Some((&last, others)) = terms.split_last() {
            branches.extend(others.iter().map(|&coefficient| branch.clone().extended(field, coefficient)));
            branches.push(branch.extended(field, last));
        }
    }
    roots
}

impl<W: Word> Branch<W> {
    /// Replaces `terms` by the values that the next coefficient can take.
    fn next_coefficients(&mut self, field: &Field<W>, terms: &mut Vec<W>) {
        terms.clear();
        while self.valuation < self.shifted.cols() {
            let degrees =
                (0..self.shifted.rows()).map_while(|t| self.valuation.checked_sub(t * self.prefix.len()));
            terms.extend(degrees.enumerate().map(|(t, degree)| self.shifted[(t, degree)]));
            while terms.pop_if(|term| *term == W::ZERO).is_some() {}
            if !terms.is_empty() {
                break;
            }
            self.valuation += 1;
        }
        match terms[..] {
            [] | [_] => terms.clear(),
            [constant, slope] => {
                terms.clear();
                terms.extend(field.div(field.neg(constant), slope));
            }
            _ => *terms = Poly::from_elements(field, std::mem::take(terms)).roots().expect("it is not zero"),
        }
    }

    /// Substitutes z + coefficient·Xⁱ for z, by Horner's rule.
    fn extended(mut self, field: &Field<W>, coefficient: W) -> Self {
        let (power, degree, width) = (self.prefix.len(), self.shifted.rows() - 1, self.shifted.cols());
        for t in (0..degree).flat_map(|done| (done..degree).rev()) {
            let (lower, upper) = self.shifted.two_rows_mut(t, t + 1);
            let terms = self.valuation.saturating_sub((t + 1) * power)..width - (t + 1) * power;
            field.axpy(&mut lower[terms.start + power..terms.end + power], coefficient, &upper[terms]);
        }
        self.prefix.push(coefficient);
        self
    }
}
