//! Decoding to half the minimum distance on every word, by majority voting in the interpolation form
//! of Lee, Bras-Amorós and O'Sullivan.
//!
//! The relations A·z + B that hold with z the received symbol, at every point not erased, are an
//! F\[X\]-module of rank 2q. Give z the weight s, which bounds the pole order of the message f. In a
//! reduced basis, q relations lead in A·z. Each proposes the term of f of order s that cancels its
//! leading term, and those that are right outvote the others while twice the errors stay below the
//! order bound. Subtracting that term from the word lowers s, and one row operation for each outvoted
//! relation makes the basis reduced again.
//!
//! A·f + B vanishes at every correct position, so f = −B/A as soon as deg A + s is below their
//! number. That takes about g votes at most.

use gf2m::{MatRef, Matrix, Word};
use hermitian_ring::Curve;
use hermitian_ring::raw::{Divider, Multiplier, Transposer, graded_to_message};
use onepoint_hermitian::{Core, Scratch};
use pade_approx::{Interpolator, Weights, Workspace};

use crate::options::Options;

/// Corrects every pattern with 2·errors + erasures below the order bound.
#[derive(Debug)]
pub(crate) struct Voting<W: Word> {
    code: Core<W>,
    distance: usize,
    /// The fibres, in the interpolator's order.
    fibres: Vec<usize>,
    interpolator: Interpolator<W>,
    weights: Weights,
}

impl<W: Word> Voting<W> {
    /// For the code on the first n points, with m < n ≤ q³.
    pub(crate) fn new(curve: &Curve<W>, m: usize, n: usize) -> Self {
        let (q, field) = (curve.q(), curve.field());
        let abscissa = |fibre: usize| W::truncate(fibre as u32);
        let fibres = polyx::coset_order(field, &(0..n.div_ceil(q)).map(abscissa).collect::<Vec<_>>());
        let points: Vec<W> = fibres.iter().copied().map(abscissa).collect();
        let offsets = [0, m].into_iter().flat_map(|z| (0..q).map(move |j| (z + (q + 1) * j) as i64));
        let code = Core::new(curve.clone(), m, n);
        Self {
            distance: code.minimum_distance(),
            code,
            fibres,
            interpolator: Interpolator::new(field, 2 * q, &points, &[q]).expect("the abscissae are distinct"),
            weights: Weights::new(q as u32, offsets.collect()).expect("pole orders are small weights"),
        }
    }

    /// Takes the caller's choice of solver and threads.
    pub(crate) fn with_options(self, options: Options) -> Self {
        Self {
            interpolator: self.interpolator.with_algorithm(options.algorithm()).with_threads(options.threads),
            ..self
        }
    }

    /// The message coefficients of the codeword within half the distance, if there is one. The
    /// erasures are distinct positions, rising.
    pub(crate) fn decode(&self, word: &[W], erasures: &[usize]) -> Option<Vec<W>> {
        let (curve, m) = (self.code.curve(), self.code.m());
        let radius = (self.distance - 1).checked_sub(erasures.len())? / 2;
        let correct = word.len() - erasures.len() - radius;

        let mut basis = self.interpolate(word, erasures);
        let mut function = vec![W::ZERO; m + 1];
        for order in (0..=m).rev() {
            if basis.errors_seen() > radius {
                return None;
            }
            let least = basis.voters.iter().min_by_key(|relation| relation.a.len())?;
            if least.a.len() + order <= correct {
                let mut divider = Divider::default();
                let rest = divider.exact_graded(curve, &least.b, &least.a)?;
                curve.field().sub_assign(&mut function[..rest.len()], rest);
                break;
            }
            function[order] = basis.vote(order);
            basis.subtract_term(function[order], order);
            basis.reduce(order);
        }

        let mut message = vec![W::ZERO; self.code.dimension()];
        graded_to_message(curve.semigroup(), &mut message, &function);
        (self.errors(&message, word, erasures) <= radius).then_some(message)
    }

    /// A basis of the relations that is reduced when z weighs m.
    fn interpolate(&self, word: &[W], erasures: &[usize]) -> Basis<'_, W> {
        let (curve, field, q) = (self.code.curve(), self.code.field(), self.code.curve().q());
        let columns = q * self.fibres.len();
        let (mut ordinates, mut symbols) = (vec![W::ZERO; columns], vec![W::ZERO; columns]);
        let mut y_power = vec![W::ZERO; columns];
        for (column, position) in self.fibres.iter().flat_map(|fibre| q * fibre..q * fibre + q).enumerate() {
            if position < word.len() && erasures.binary_search(&position).is_err() {
                ordinates[column] = curve.point(position).expect("a position of the code is a point").1;
                (symbols[column], y_power[column]) = (word[position], W::ONE);
            }
        }
        let mut workspace = Workspace::default();
        let mut conditions = self.interpolator.conditions(&mut workspace);
        for j in 0..q {
            conditions.row_mut(j).copy_from_slice(&y_power);
            field.mul_into(conditions.row_mut(q + j), &y_power, &symbols);
            field.mul_assign(&mut y_power, &ordinates);
        }
        let matrix = self.interpolator.basis(&mut workspace, &self.weights).expect("there is a weight a row");

        let (mut transposer, mut by_degree) = (Transposer::default(), Vec::new());
        let mut rows = Matrix::zeros(2 * q, matrix.len());
        let mut relation = |row: usize| {
            by_degree.clear();
            (0..matrix.len())
                .for_each(|degree| by_degree.extend_from_slice(matrix.coefficient(degree).row(row)));
            rows.view_mut().transpose_from(MatRef::new(&by_degree, matrix.len(), 2 * q));
            let mut graded = |first: usize| {
                transposer
                    .rows_to_graded(curve.semigroup(), rows.view().block(first..first + q, 0..matrix.len()))
                    .to_vec()
            };
            Relation { b: graded(0), a: graded(q) }
        };
        let partners = (0..q).map(&mut relation).collect();
        Basis {
            curve,
            partners,
            voters: (q..2 * q).map(relation).collect(),
            multiplier: Multiplier::default(),
        }
    }

    fn errors(&self, message: &[W], word: &[W], erasures: &[usize]) -> usize {
        let mut codeword = vec![W::ZERO; word.len()];
        self.code.encode(&mut codeword, message, &mut Scratch::default());
        let differs = |&position: &usize| codeword[position] != word[position];
        (0..word.len()).filter(differs).count() - erasures.iter().copied().filter(differs).count()
    }
}

/// A·z + B, with both functions graded and trimmed.
struct Relation<W> {
    a: Vec<W>,
    b: Vec<W>,
}

impl<W: Word> Relation<W> {
    /// The pole order of A·z when z has this one. A must not be zero.
    fn weight(&self, order: usize) -> usize {
        self.a.len() - 1 + order
    }
}

/// A reduced basis of the relations.
struct Basis<'a, W: Word> {
    curve: &'a Curve<W>,
    /// Relation j leads in A·z, at a power of X times Yʲ.
    voters: Vec<Relation<W>>,
    /// Relation j leads in B, at a power of X times Yʲ.
    partners: Vec<Relation<W>>,
    multiplier: Multiplier<W>,
}

impl<W: Word> Basis<'_, W> {
    /// The monomials that lead no A. Every error locator is an A, so there are at least as many errors.
    fn errors_seen(&self) -> usize {
        let exponents = |voter: &Relation<W>| self.curve.semigroup().exponents(voter.weight(0));
        self.voters.iter().filter_map(exponents).map(|(power_of_x, _)| power_of_x).sum()
    }

    /// The message's coefficient at this order. A voter counts for as many errors as overruling it
    /// would add to [`Self::errors_seen`].
    fn vote(&self, order: usize) -> W {
        let (q, field) = (self.curve.q(), self.curve.field());
        if !self.curve.semigroup().contains(order) {
            return W::ZERO;
        }
        let ballot = |voter: &Relation<W>| {
            let weight = voter.weight(order);
            let rival = voter.b.get(weight).copied().unwrap_or(W::ZERO);
            let proposal = field.neg(field.div(rival, *voter.a.last()?)?);
            Some((proposal, self.partners[weight % q].b.len().saturating_sub(weight + 1) / q))
        };
        let mut ballots: Vec<(W, usize)> = self.voters.iter().filter_map(ballot).collect();
        ballots.sort_unstable();
        let support = |same: &&[(W, usize)]| same.iter().map(|&(_, count)| count).sum::<usize>();
        ballots.chunk_by(|x, y| x.0 == y.0).max_by_key(support).map_or(W::ZERO, |winners| winners[0].0)
    }

    /// Substitutes z + c·φ for z, where φ has this pole order.
    fn subtract_term(&mut self, c: W, order: usize) {
        if c != W::ZERO {
            for Relation { a, b } in self.voters.iter_mut().chain(&mut self.partners) {
                self.multiplier.add_term_product(self.curve, b, (c, order), a);
            }
        }
    }

    /// Makes the basis reduced for the weight of z below `order`, where a voter whose B is as heavy as
    /// its A·z would lead in the same place as a partner.
    fn reduce(&mut self, order: usize) {
        let (q, field) = (self.curve.q(), self.curve.field());
        for voter in self.voters.iter_mut().filter(|voter| voter.b.len() > voter.weight(order)) {
            let partner = &mut self.partners[voter.weight(order) % q];
            if voter.b.len() < partner.b.len() {
                std::mem::swap(voter, partner);
            }
            let ratio = field.div(voter.b[voter.b.len() - 1], partner.b[partner.b.len() - 1]);
            let term = (field.neg(ratio.expect("B is trimmed")), voter.b.len() - partner.b.len());
            self.multiplier.add_term_product(self.curve, &mut voter.a, term, &partner.a);
            self.multiplier.add_term_product(self.curve, &mut voter.b, term, &partner.b);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::seq::SliceRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn encode(voting: &Voting<u8>, message: &[u8]) -> Vec<u8> {
        let mut codeword = vec![0; voting.code.length()];
        voting.code.encode(&mut codeword, message, &mut Scratch::default());
        codeword
    }

    fn random_message(voting: &Voting<u8>, rng: &mut StdRng) -> Vec<u8> {
        (0..voting.code.dimension()).map(|_| voting.code.field().random(rng)).collect()
    }

    #[test]
    fn every_pattern_within_half_the_distance_is_corrected_for_q_2() {
        let (curve, mut rng) = (Curve::<u8>::new(2).unwrap(), StdRng::seed_from_u64(1));
        for (m, n) in (1..=8).flat_map(|n| (0..n).map(move |m| (m, n))) {
            let voting = Voting::new(&curve, m, n);
            // Digit 4 is an erasure, and the others are added to the symbol.
            for pattern in 0..5u32.pow(n as u32) {
                let digits = (0..n as u32).map(|position| (pattern / 5u32.pow(position) % 5) as u8);
                if digits.clone().map(|digit| [0, 2, 2, 2, 1][digit as usize]).sum::<usize>()
                    >= voting.distance
                {
                    continue;
                }
                let message = random_message(&voting, &mut rng);
                let noise = |digit| if digit == 4 { 1 } else { digit };
                let word: Vec<u8> =
                    encode(&voting, &message).iter().zip(digits.clone()).map(|(c, e)| c ^ noise(e)).collect();
                let erasures: Vec<usize> =
                    digits.enumerate().filter(|&(_, digit)| digit == 4).map(|(at, _)| at).collect();
                assert_eq!(voting.decode(&word, &erasures), Some(message), "m={m}, n={n}, pattern {pattern}");
            }
        }
    }

    /// A codeword of low weight: a product of lines X − a and Y − b, of pole order near m.
    fn light_codeword(voting: &Voting<u8>, rng: &mut StdRng) -> Vec<u8> {
        let (curve, field, q) = (voting.code.curve(), voting.code.field(), voting.code.curve().q());
        let points: Vec<(u8, u8)> = curve.points().take(voting.code.length()).collect();
        let top = voting.code.m().saturating_sub(rng.random_range(0..2));
        let order = curve.semigroup().up_to(top).next_back().unwrap();
        let (vertical, horizontal) = curve.semigroup().exponents(order).unwrap();
        let mut values = vec![1; points.len()];
        for line in 0..horizontal + vertical {
            let coordinate = |&(x, y): &(u8, u8)| if line < horizontal { y } else { x };
            let new_zeros =
                |&c: &u8| points.iter().zip(&values).filter(|&(p, &v)| v != 0 && coordinate(p) == c).count();
            let best = (0..q * q).map(|c| c as u8).max_by_key(new_zeros).unwrap();
            for (value, point) in values.iter_mut().zip(&points) {
                *value = field.mul(*value, field.sub(coordinate(point), best));
            }
        }
        values
    }

    #[test]
    fn words_moved_towards_a_near_codeword_are_corrected_and_none_beyond() {
        let mut rng = StdRng::seed_from_u64(2);
        let every = [3, 4].into_iter().flat_map(|q: u32| (0..q.pow(3) as usize).map(move |m| (q, m, 12)));
        for (q, m, trials) in
            every.chain([(5, 7, 20), (5, 52, 20), (5, 118, 20), (7, 70, 6), (8, 470, 6), (16, 3703, 2)])
        {
            let curve = Curve::<u8>::new(q).unwrap();
            for trial in 0..trials {
                let full = curve.point_count();
                let voting = Voting::new(
                    &curve,
                    m,
                    if trial % 3 == 2 { rng.random_range(m + 1..=full) } else { full },
                );
                let (message, direction) =
                    (random_message(&voting, &mut rng), light_codeword(&voting, &mut rng));
                let mut support: Vec<usize> = (0..direction.len()).filter(|&at| direction[at] != 0).collect();
                support.shuffle(&mut rng);
                let erased = if trial % 2 == 0 { 0 } else { rng.random_range(0..voting.distance) };
                let radius = (voting.distance - 1 - erased) / 2;
                let mut erasures = support[..erased].to_vec();
                erasures.sort_unstable();

                let mut word = encode(&voting, &message);
                let damage =
                    |word: &mut [u8], at: usize| word[at] = curve.field().add(word[at], direction[at]);
                support[..erased + radius].iter().for_each(|&at| damage(&mut word, at));
                assert_eq!(
                    voting.decode(&word, &erasures).as_ref(),
                    Some(&message),
                    "q={q}, m={m}, trial {trial}"
                );

                damage(&mut word, support[erased + radius]);
                assert_ne!(voting.decode(&word, &erasures), Some(message));
            }
        }
    }
}
