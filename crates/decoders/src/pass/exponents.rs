//! The monomials zᵗ in h variables, numbered by rising total degree: 1, then z₁ … z_h, and so on.

/// The exponent vectors t with |t| ≤ ℓ.
#[derive(Debug)]
pub(crate) struct Exponents {
    variables: usize,
    monomials: Vec<Monomial>,
    /// The number of zᵗ·zᵢ, at t·h + i, for |t| < ℓ.
    raised: Vec<usize>,
}

/// A monomial, as an earlier one times its last variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Monomial {
    pub(crate) degree: usize,
    pub(crate) parent: usize,
    pub(crate) variable: usize,
}

impl Exponents {
    pub(crate) fn new(variables: usize, degree: usize) -> Self {
        let mut monomials = vec![Monomial { degree: 0, parent: 0, variable: 0 }];
        let mut raised = Vec::new();
        let mut t = 0;
        while monomials[t].degree < degree {
            let monomial = monomials[t];
            for variable in 0..variables {
                if variable < monomial.variable {
                    let sibling: usize = raised[monomial.parent * variables + variable];
                    raised.push(raised[sibling * variables + monomial.variable]);
                } else {
                    raised.push(monomials.len());
                    monomials.push(Monomial { degree: monomial.degree + 1, parent: t, variable });
                }
            }
            t += 1;
        }
        Self { variables, monomials, raised }
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    pub(crate) fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The number of monomials of total degree below `degree`. They come first.
    pub(crate) fn below(&self, degree: usize) -> usize {
        self.monomials.partition_point(|monomial| monomial.degree < degree)
    }

    /// The vector t of each monomial.
    pub(crate) fn vectors(&self) -> Vec<Vec<usize>> {
        let mut vectors = vec![vec![0; self.variables]];
        for monomial in &self.monomials[1..] {
            let mut vector = vectors[monomial.parent].clone();
            vector[monomial.variable] += 1;
            vectors.push(vector);
        }
        vectors
    }

    /// The number of zᵗ times a variable, for |t| < ℓ.
    pub(crate) fn raise(&self, t: usize, variable: usize) -> usize {
        self.raised[t * self.variables + variable]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::planning::shape::exponent_count;

    #[test]
    fn raising_adds_a_unit_vector() {
        for (variables, degree) in [(1, 5), (2, 4), (3, 3), (5, 3), (7, 1)] {
            let exponents = Exponents::new(variables, degree);
            let vectors = exponents.vectors();
            assert!(vectors.iter().enumerate().all(|(t, vector)| !vectors[..t].contains(vector)));
            assert_eq!(vectors.len() as u128, exponent_count(variables, degree));
            for t in 0..exponents.below(degree) {
                for variable in 0..variables {
                    let mut expected = vectors[t].clone();
                    expected[variable] += 1;
                    assert_eq!(vectors[exponents.raise(t, variable)], expected);
                }
            }
        }
    }
}
