//! Both starts of unique decoding, on the words that are hardest for it.

use onepoint_hermitian::{AnyCore, HermitianCode};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::estimate::Estimate;

struct Bench {
    family: Hermitian<u8>,
    points: Vec<(u8, u8)>,
    work: Work<u8>,
}

impl Bench {
    fn new(q: u32, m: usize, points: &[(u32, u32)]) -> Self {
        let code = HermitianCode::builder(q, m).points(points).build().unwrap();
        let AnyCore::U8(core) = code.core() else { unreachable!("q is at most 16") };
        let points = points.iter().map(|&(x, y)| (x as u8, y as u8)).collect();
        Self { family: Hermitian::new(core, false, Options::new()), points, work: Work::default() }
    }

    fn random_codeword(&mut self, rng: &mut StdRng) -> Estimate<u8> {
        let (shape, field) = (self.family.shape(), self.family.field());
        let message: Vec<u8> = (0..shape.dimension).map(|_| field.random(rng)).collect();
        let mut sent = Estimate::new(&shape);
        self.family.encode(sent.as_mut(), &message, &mut self.work);
        sent
    }

    /// The message, on which the two starts must agree.
    fn decode(&mut self, word: &[u8], erasures: &[usize]) -> Option<Vec<u8>> {
        let [by_steps, at_once] = [Start::Syndromes(usize::MAX), Start::Interpolation].map(|start| {
            let mut found = Estimate::new(&self.family.shape());
            let finding = self.family.decode_uniquely(found.as_mut(), word, erasures, start, &mut self.work);
            finding.unwrap().is_success().then_some(found.message)
        });
        assert_eq!(by_steps, at_once);
        by_steps
    }

    /// A codeword of low weight: a product of lines X − a and Y − b, of pole order near m.
    fn light_codeword(&self, rng: &mut StdRng) -> Vec<u8> {
        let (curve, field, points) = (self.family.core.curve(), self.family.field(), &self.points);
        let top = self.family.core.m().saturating_sub(rng.random_range(0..2));
        let order = curve.semigroup().up_to(top).next_back().unwrap();
        let (vertical, horizontal) = curve.semigroup().exponents(order).unwrap();
        let mut values = vec![1; points.len()];
        for line in 0..horizontal + vertical {
            let coordinate = |&(x, y): &(u8, u8)| if line < horizontal { y } else { x };
            let mut new_zeros = vec![0; field.order() as usize];
            let alive = points.iter().zip(&values).filter(|&(_, &value)| value != 0);
            alive.for_each(|(point, _)| new_zeros[usize::from(coordinate(point))] += 1);
            let best = (0..new_zeros.len()).max_by_key(|&c| new_zeros[c]).unwrap() as u8;
            for (value, point) in values.iter_mut().zip(points) {
                *value = field.mul(*value, field.sub(coordinate(point), best));
            }
        }
        values
    }
}

fn all_points(q: u32) -> Vec<(u32, u32)> {
    HermitianCode::new(q, 0).unwrap().points()
}

#[test]
fn erasures_that_leave_a_pass_no_room_are_not_given_to_one() {
    for (q, is_too_long_for_steps) in [(32, false), (49, true)] {
        let code = HermitianCode::new(q, q.pow(3) as usize / 2).unwrap();
        let AnyCore::U16(core) = code.core() else { unreachable!("the field has more than 256 elements") };
        let family = Hermitian::new(core, false, Options::new());
        let all = Start::Syndromes(family.closure().steps);
        let whole = if is_too_long_for_steps { Start::Interpolation } else { all };
        assert_eq!(family.first_start(code.minimum_distance() - 1), whole);
        assert_eq!(family.first_start(0), Start::Syndromes(128 * q as usize));
    }
}

#[test]
fn every_pattern_within_half_the_distance_is_corrected_for_q_2() {
    let (all, mut rng) = (all_points(2), StdRng::seed_from_u64(1));
    let scattered = [7, 0, 5, 2, 3, 6].map(|index| all[index]);
    let lists = (1..=8).map(|n| &all[..n]).chain((3..=6).map(|n| &scattered[..n]));
    for (m, points) in lists.flat_map(|points| (0..points.len()).map(move |m| (m, points))) {
        let (mut bench, n) = (Bench::new(2, m, points), points.len() as u32);
        let distance = bench.family.shape().distance;
        // Digit 4 is an erasure, and the others are added to the symbol.
        for pattern in 0..5u32.pow(n) {
            let digits = (0..n).map(|position| (pattern / 5u32.pow(position) % 5) as u8);
            if digits.clone().map(|digit| [0, 2, 2, 2, 1][digit as usize]).sum::<usize>() >= distance {
                continue;
            }
            let sent = bench.random_codeword(&mut rng);
            let noise = |digit| if digit == 4 { 1 } else { digit };
            let word: Vec<u8> = sent.codeword.iter().zip(digits.clone()).map(|(c, e)| c ^ noise(e)).collect();
            let erasures: Vec<usize> =
                digits.enumerate().filter(|&(_, digit)| digit == 4).map(|(at, _)| at).collect();
            assert_eq!(
                bench.decode(&word, &erasures),
                Some(sent.message),
                "m={m}, {points:?}, pattern {pattern}"
            );
        }
    }
}

#[test]
fn words_moved_towards_a_near_codeword_are_corrected_and_none_beyond() {
    let mut rng = StdRng::seed_from_u64(2);
    let every = [3, 4].into_iter().flat_map(|q: u32| (0..q.pow(3) as usize).map(move |m| (q, m, 12)));
    for (q, m, trials) in
        every.chain([(5, 7, 24), (5, 52, 24), (5, 118, 24), (7, 70, 6), (8, 470, 6), (16, 3703, 3)])
    {
        for trial in 0..trials {
            let mut points = all_points(q);
            if trial % 3 == 2 {
                points.shuffle(&mut rng);
            }
            if trial % 3 > 0 {
                points.truncate(rng.random_range(m + 1..=points.len()));
            }
            let mut bench = Bench::new(q, m, &points);
            let (distance, field) = (bench.family.shape().distance, bench.family.field().clone());
            let (sent, direction) = (bench.random_codeword(&mut rng), bench.light_codeword(&mut rng));
            let mut support: Vec<usize> = (0..direction.len()).filter(|&at| direction[at] != 0).collect();
            support.shuffle(&mut rng);
            let erased = if trial % 2 == 0 { 0 } else { rng.random_range(0..distance) };
            let radius = (distance - 1 - erased) / 2;
            let mut erasures = support[..erased].to_vec();
            erasures.sort_unstable();

            let mut word = sent.codeword;
            let damage = |word: &mut [u8], at: usize| word[at] = field.add(word[at], direction[at]);
            support[..erased + radius].iter().for_each(|&at| damage(&mut word, at));
            assert_eq!(
                bench.decode(&word, &erasures).as_ref(),
                Some(&sent.message),
                "q={q}, m={m}, trial {trial}"
            );

            damage(&mut word, support[erased + radius]);
            assert_ne!(bench.decode(&word, &erasures), Some(sent.message));
        }
    }
}

/// Such errors have locators of low degree, and a constant value on them makes the first syndromes zero.
#[test]
fn errors_on_fibres_and_lines_are_corrected() {
    let mut rng = StdRng::seed_from_u64(3);
    for (q, m) in [(3, 6), (4, 15), (4, 40), (5, 20), (8, 300), (9, 600)] {
        let mut bench = Bench::new(q, m, &all_points(q));
        let (shape, field) = (bench.family.shape(), bench.family.field().clone());
        for trial in 0..60 {
            let slope = if trial % 3 == 1 { 0 } else { field.random(&mut rng) };
            let line = |(x, y): (u8, u8)| if trial % 3 == 0 { x } else { field.add(y, field.mul(slope, x)) };
            let mut positions: Vec<usize> = (0..shape.length).collect();
            positions.sort_by_key(|&position| line(bench.points[position]) ^ (trial as u8 / 8));

            let erased = if trial % 4 == 0 { rng.random_range(0..shape.distance) } else { 0 };
            let radius = (shape.distance - 1 - erased) / 2;
            let errors = if trial % 5 == 0 { radius } else { rng.random_range(0..=radius) };
            let sent = bench.random_codeword(&mut rng);
            let mut word = sent.codeword;
            for &at in &positions[..errors + erased] {
                word[at] = field.add(word[at], if trial < 30 { 1 } else { field.random(&mut rng) });
            }
            positions[..erased].sort_unstable();
            assert_eq!(
                bench.decode(&word, &positions[..erased]),
                Some(sent.message),
                "q={q}, m={m}, trial {trial}"
            );
        }
    }
}
