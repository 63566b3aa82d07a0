//! The roots in the Hermitian ring of a polynomial Q(z) = Σ Qₜ·zᵗ, from their highest term down.
//!
//! If f = c·φ + (lower terms), with φ the monomial of pole order s, the heaviest terms of Q(f) must
//! cancel: c is a root of Σ lc(Qₜ)·cᵗ, over the t that make deg Qₜ + ts greatest. Then Q(z + c·φ) has
//! the rest of f as a root. The degree of that *leading polynomial* counts the roots of pole order at
//! most s. Once it is 1, the root is −Q₀/Q₁ up to the higher powers of z, and Newton's method doubles
//! the known terms with each step.
//!
//! Q is shifted exactly, so its constant term is Q(f) and a root is only reported when that is zero.

use gf2m::Word;
use polyx::Poly;

use crate::curve::Curve;
use crate::error::{RingError, check_order};
use crate::function::Function;
use crate::limits::LEAST_NEWTON_GAIN;
use crate::product::Multiplier;
use crate::quotient::Divider;

impl<W: Word> Function<W> {
    /// Every function f of pole order at most `bound` with Σ polynomial\[t\]·fᵗ = 0, once each.
    ///
    /// ```
    /// use hermitian_ring::{Curve, Function};
    ///
    /// let curve = Curve::<u8>::new(4)?;
    /// let (x, y) = (Function::x(&curve), Function::y(&curve));
    /// let polynomial = [&x * &y, -(&x + &y), Function::one(&curve)]; // (z − X)(z − Y)
    /// assert_eq!(Function::roots_of(&polynomial, 4)?, [x]);
    /// # Ok::<(), hermitian_ring::RingError>(())
    /// ```
    ///
    /// # Errors
    /// [`RingError::ZeroPolynomial`], [`RingError::FieldMismatch`], or [`RingError::TooLarge`] for a bound above
    /// [`MAX_POLE_ORDER`](crate::MAX_POLE_ORDER).
    pub fn roots_of(polynomial: &[Self], bound: usize) -> Result<Vec<Self>, RingError> {
        let first = polynomial.iter().find(|term| !term.is_zero()).ok_or(RingError::ZeroPolynomial)?;
        polynomial.iter().try_for_each(|term| first.check_curve(term))?;
        let graded = polynomial.iter().map(|term| term.graded().to_vec()).collect();
        let roots = graded_roots(first.curve(), check_order(bound as u128)?, graded);
        Ok(roots.into_iter().map(|root| Self::from_graded(first.curve(), root)).collect())
    }
}

/// Every root of pole order at most m. All functions are graded; the Qₜ are trimmed, and not all zero.
pub fn graded_roots<W: Word>(curve: &Curve<W>, m: usize, shifted: Vec<Vec<W>>) -> Vec<Vec<W>> {
    let mut search = RootSearch {
        curve,
        multiplier: Multiplier::default(),
        divider: Divider::default(),
        pending: vec![Branch { shifted, known: vec![W::ZERO; m + 1], below: m + 1 }],
    };
    let mut roots = Vec::new();
    while let Some(branch) = search.pending.pop() {
        roots.extend(search.follow(branch));
    }
    roots
}

/// The roots that share their top terms. Functions are graded, and the coefficients of Q trimmed.
#[derive(Clone)]
struct Branch<W> {
    /// Q(z + known).
    shifted: Vec<Vec<W>>,
    known: Vec<W>,
    /// The terms from this pole order up are settled.
    below: usize,
}

impl<W: Word> Branch<W> {
    /// For each non-zero Qₜ: t, and the pole order of Qₜ·fᵗ when f has this one.
    fn weights(&self, order: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        let weight = move |(t, term): (usize, &Vec<W>)| Some((t, term.len().checked_sub(1)? + t * order));
        self.shifted.iter().enumerate().filter_map(weight)
    }

    /// Replaces Q(z) by Q(z + step), given how to add the step times a function to another.
    fn shift(&mut self, mut add_multiple: impl FnMut(&mut Vec<W>, &[W])) {
        for lowest in 1..self.shifted.len() {
            for t in (lowest..self.shifted.len()).rev() {
                let (lower, higher) = self.shifted.split_at_mut(t);
                add_multiple(&mut lower[t - 1], &higher[0]);
            }
        }
    }
}

struct RootSearch<'a, W: Word> {
    curve: &'a Curve<W>,
    multiplier: Multiplier<W>,
    divider: Divider<W>,
    pending: Vec<Branch<W>>,
}

impl<W: Word> RootSearch<'_, W> {
    /// Follows one path to its end, and leaves the others pending.
    fn follow(&mut self, mut branch: Branch<W>) -> Option<Vec<W>> {
        while let Some(order) =
            self.curve.semigroup().up_to(branch.below).rfind(|&order| order < branch.below)
        {
            let (degree, heaviest) = branch.weights(order).max_by_key(|&(_, weight)| weight)?;
            if degree <= 1 {
                return self.refine(branch);
            }
            let mut leading = vec![W::ZERO; degree + 1];
            for (t, _) in branch.weights(order).filter(|&(_, weight)| weight == heaviest) {
                leading[t] = *branch.shifted[t].last()?;
            }
            let mut candidates = self.field_roots(leading);
            let last = candidates.pop()?;
            for c in candidates {
                let mut other = branch.clone();
                self.take_term(&mut other, c, order);
                self.pending.push(other);
            }
            self.take_term(&mut branch, last, order);
        }
        branch.shifted.first()?.is_empty().then_some(branch.known)
    }

    fn field_roots(&self, leading: Vec<W>) -> Vec<W> {
        if leading.iter().filter(|&&c| c != W::ZERO).count() == 1 {
            return vec![W::ZERO];
        }
        let leading = Poly::from_elements(self.curve.field(), leading);
        leading.roots().expect("the leading polynomial is not zero")
    }

    /// Finishes a branch that has at most one root left.
    fn refine(&mut self, mut branch: Branch<W>) -> Option<Vec<W>> {
        let field = self.curve.field();
        while let Some(&constant) = branch.shifted[0].last() {
            let linear = branch.shifted.get(1)?;
            let c = field.neg(field.div(constant, *linear.last()?)?);
            let order = branch.shifted[0].len().checked_sub(linear.len())?;
            // The higher powers of z disturb the quotient below this pole order.
            let reach = branch.weights(order).filter(|&(t, _)| t > 1).map(|(_, weight)| weight + 2).max();
            let reliable = reach.unwrap_or(0).saturating_sub(linear.len());
            if order >= branch.below || order < reliable || !self.curve.semigroup().contains(order) {
                return None;
            }
            if order < reliable + LEAST_NEWTON_GAIN {
                self.take_term(&mut branch, c, order);
            } else {
                self.take_quotient(&mut branch, reliable)?;
            }
        }
        Some(branch.known)
    }

    fn take_term(&mut self, branch: &mut Branch<W>, c: W, order: usize) {
        if c != W::ZERO {
            branch.shift(|sum, term| self.multiplier.add_term_product(self.curve, sum, (c, order), term));
        }
        branch.known[order] = c;
        branch.below = order;
    }

    /// Takes the terms of −Q₀/Q₁ from pole order `lowest` up.
    fn take_quotient(&mut self, branch: &mut Branch<W>, lowest: usize) -> Option<()> {
        let quotient = self.divider.truncated_graded(self.curve, &branch.shifted[0], &branch.shifted[1])?;
        let mut step = vec![W::ZERO; quotient.len()];
        self.curve.field().sub_assign(&mut step[lowest..], &quotient[lowest..]);
        branch.shift(|sum, term| self.multiplier.add_product(self.curve, sum, &step, term));
        branch.known[lowest..step.len()].copy_from_slice(&step[lowest..]);
        branch.below = lowest;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn random(curve: &Curve<u16>, order: usize, rng: &mut StdRng) -> Function<u16> {
        let coefficients: Vec<u16> =
            curve.semigroup().up_to(order).map(|_| curve.field().random(rng)).collect();
        Function::new(curve, &coefficients).unwrap()
    }

    /// polynomial · (a·z − b).
    fn times_linear(
        polynomial: &[Function<u16>],
        a: &Function<u16>,
        b: &Function<u16>,
    ) -> Vec<Function<u16>> {
        let zero = [Function::zero(a.curve())];
        zero.iter()
            .chain(polynomial)
            .zip(polynomial.iter().chain(&zero))
            .map(|(low, high)| low * a - high * b)
            .collect()
    }

    fn assert_roots(m: usize, polynomial: &[Function<u16>], expected: &[Function<u16>]) {
        let curve = polynomial[0].curve();
        let mut found: Vec<_> =
            Function::roots_of(polynomial, m).unwrap().iter().map(Function::coefficients).collect();
        let mut expected: Vec<_> = expected.iter().map(Function::coefficients).collect();
        found.sort();
        expected.sort();
        expected.dedup();
        assert!(found == expected, "q={}, m={m}: {} roots, not {}", curve.q(), found.len(), expected.len());
    }

    #[test]
    fn planted_roots_are_found_even_when_close_or_repeated() {
        let mut rng = StdRng::seed_from_u64(1);
        let cases =
            [(2, 7, 100), (3, 20, 100), (4, 15, 100), (5, 55, 60), (9, 300, 6), (16, 819, 3), (32, 1500, 1)];
        for (q, m, trials) in cases {
            let curve = Curve::new(q).unwrap();
            let (one, x) = (Function::one(&curve), Function::x(&curve));
            for _ in 0..trials {
                let mut planted = vec![random(&curve, m, &mut rng)];
                for _ in 0..rng.random_range(0..3) {
                    let difference = random(&curve, rng.random_range(0..=m), &mut rng);
                    planted.push(if rng.random_ratio(1, 5) {
                        planted[0].clone()
                    } else {
                        &planted[0] + difference
                    });
                }
                // One more root has a pole at an affine point, and one too high a pole at infinity.
                let mut polynomial = times_linear(&[&x + &one], &x, &(&x * &planted[0] + &one));
                polynomial = times_linear(
                    &polynomial,
                    &one,
                    &Function::monomial(&curve, m / curve.q() + 1, 0).unwrap(),
                );
                for root in &planted {
                    polynomial = times_linear(&polynomial, &one, root);
                }
                assert_roots(m, &polynomial, &planted);
            }
        }
    }

    #[test]
    fn roots_match_a_search_of_all_messages() {
        let (curve, m, mut rng) = (Curve::new(2).unwrap(), 3, StdRng::seed_from_u64(2));
        let messages: Vec<_> =
            (0..64).map(|i| Function::new(&curve, &[i % 4, i / 4 % 4, i / 16]).unwrap()).collect();
        for _ in 0..600 {
            let polynomial: Vec<_> = (0..rng.random_range(1..6))
                .map(|_| random(&curve, rng.random_range(0..7), &mut rng))
                .collect();
            if polynomial.iter().all(Function::is_zero) {
                continue;
            }
            let value = |f: &Function<u16>| {
                polynomial.iter().rfold(Function::zero(&curve), |sum, term| sum * f + term)
            };
            let expected: Vec<_> = messages.iter().filter(|f| value(f).is_zero()).cloned().collect();
            assert_roots(m, &polynomial, &expected);
        }
    }
}
