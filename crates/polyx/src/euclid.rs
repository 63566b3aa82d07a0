//! Euclid's algorithm, by halves.
//!
//! The first quotients, up to a total degree k, depend only on the top 2k + 1 coefficients of the pair. So the first
//! half of them comes from a pair of half the length, and one matrix carries those steps to the whole pair.

use gf2m::{Field, Word};

use crate::poly::trim;
use crate::series::Divisor;
use crate::slices;
use crate::tuning::{Costs, EUCLID_SPLIT_PRODUCTS, MIN_EUCLID_LEAF};

/// Two polynomials without leading zeros.
type Pair<W> = [Vec<W>; 2];

/// The matrix of some division steps, as its two columns. Like the pair itself, each takes every step.
type Steps<W> = [Pair<W>; 2];

/// A greatest common divisor, which need not be monic.
#[inline(never)]
pub(crate) fn gcd<W: Word>(field: &Field<W>, a: &[W], b: &[W]) -> Vec<W> {
    Euclid::new(field, a.len().min(b.len())).gcd([a.to_vec(), b.to_vec()])
}

/// The s and t of least degrees for which s·a + t·b is a greatest common divisor.
#[inline(never)]
pub(crate) fn cofactors<W: Word>(field: &Field<W>, a: &[W], b: &[W]) -> Pair<W> {
    if a.len() < b.len() {
        let [t, s] = cofactors(field, b, a);
        return [s, t];
    }
    let steps = Euclid::new(field, b.len()).steps(&[a.to_vec(), b.to_vec()], a.len());
    steps.map(|[first_row, _]| first_row)
}

struct Euclid<'a, W: Word> {
    field: &'a Field<W>,
    /// Quotients up to this total degree are found one by one.
    leaf: usize,
}

impl<'a, W: Word> Euclid<'a, W> {
    /// Takes the shortest leaf whose double is worth splitting, for polynomials of about this length.
    fn new(field: &'a Field<W>, len: usize) -> Self {
        let splitting_pays = |leaf: usize| {
            let saved = 2.0 * leaf as f32 * Costs::of(field).axpy(5 * leaf);
            EUCLID_SPLIT_PRODUCTS * crate::product::nanos(field, leaf) < saved
        };
        let mut leaf = MIN_EUCLID_LEAF;
        while leaf < len && !splitting_pays(leaf) {
            leaf *= 2;
        }
        Self { field, leaf }
    }

    fn gcd(&self, mut pair: Pair<W>) -> Vec<W> {
        while !pair[1].is_empty() {
            self.divide(&mut pair, &mut []);
            if pair[1].len() > 4 * self.leaf {
                pair = self.apply(&self.steps(&pair, pair[0].len() / 2), &pair);
            }
        }
        std::mem::take(&mut pair[0])
    }

    /// The first steps whose quotients have a total degree of at most `budget`. The longer polynomial comes first.
    fn steps(&self, pair: &Pair<W>, budget: usize) -> Steps<W> {
        let dropped = pair[0].len().saturating_sub(2 * budget + 1);
        let mut pair = pair.each_ref().map(|poly| poly.get(dropped..).unwrap_or_default().to_vec());
        let shortest_divisor = pair[0].len().saturating_sub(budget).max(1);

        let mut steps = [[vec![W::ONE], Vec::new()], [Vec::new(), vec![W::ONE]]];
        if budget <= self.leaf || pair[1].len() < shortest_divisor {
            while pair[1].len() >= shortest_divisor {
                self.divide(&mut pair, &mut steps);
            }
            return steps;
        }
        steps = self.steps(&pair, budget / 2);
        pair = self.apply(&steps, &pair);
        if pair[1].len() < shortest_divisor {
            return steps;
        }
        self.divide(&mut pair, &mut steps);
        let later = self.steps(&pair, pair[0].len() - shortest_divisor);
        steps.map(|column| self.apply(&later, &column))
    }

    /// Turns (a, b) into (b, a − quotient·b), and each of the `followers` likewise with the same quotient.
    fn divide(&self, pair: &mut Pair<W>, followers: &mut [Pair<W>]) {
        let (field, [a, b]) = (self.field, pair);
        let degree = a.len().min(b.len() - 1);
        Divisor::new(field, b, a.len() - degree).divide(a);
        let quotient = &mut a[degree..];
        quotient.iter_mut().for_each(|term| *term = field.neg(*term));
        for [first, second] in followers {
            self.add_product(first, quotient, second);
            std::mem::swap(first, second);
        }
        a.truncate(degree);
        trim(a);
        std::mem::swap(a, b);
    }

    fn apply(&self, steps: &Steps<W>, pair: &Pair<W>) -> Pair<W> {
        [0, 1].map(|row| {
            let mut sum = Vec::new();
            steps.iter().zip(pair).for_each(|(column, poly)| self.add_product(&mut sum, &column[row], poly));
            sum
        })
    }

    fn add_product(&self, sum: &mut Vec<W>, a: &[W], b: &[W]) {
        let len = (a.len() + b.len()).saturating_sub(1);
        sum.resize(sum.len().max(len), W::ZERO);
        slices::mul_add(self.field, &mut sum[..len], a, b);
        trim(sum);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_words;

    /// Small fields give quotients of every degree.
    #[test]
    fn halving_takes_the_same_steps_as_plain_division() {
        for (order, seed) in [2, 3, 49].into_iter().flat_map(|order| (0..40).map(move |seed| (order, seed))) {
            let field = &Field::<u8>::new(order).unwrap();
            let common = [random_words(field, seed % 7 * 9, 0), vec![1]].concat();
            let pair = [90, 90 - seed % 5 * 20].map(|len| {
                let mut poly =
                    slices::product(field, &random_words(field, len, (seed + len) as u64), &common);
                trim(&mut poly);
                poly
            });
            let pair = if pair[0].len() < pair[1].len() { [pair[1].clone(), pair[0].clone()] } else { pair };
            let [halving, plain] = [1 + seed % 3, 1000].map(|leaf| Euclid { field, leaf });
            for budget in [0, 1, 13, 44, 200] {
                assert_eq!(halving.steps(&pair, budget), plain.steps(&pair, budget), "GF({order}), {seed}");
            }
            assert_eq!(halving.gcd(pair.clone()), plain.gcd(pair), "GF({order}), {seed}");
        }
    }
}
