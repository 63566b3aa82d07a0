//! Random problems that are often degenerate: small fields, sparse entries, dependent rows, far-apart weights.

use gf2m::Field;
use pade_approx::{Algorithm, Options, Weights};
use polyx::{Poly, PolyMatrix};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

pub(crate) struct Sampler {
    pub(crate) field: Field<u32>,
    rng: StdRng,
}

/// Runs a check on this many seeded samplers, over fields of each kind.
pub(crate) fn for_samples(cases: u32, check: impl Fn(&mut Sampler)) {
    let fields = [2, 3, 4, 7, 25, 256, 65537].map(|order| Field::new(order).unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&(0..fields.len(), 0..u64::MAX), |(field, seed)| {
        check(&mut Sampler { field: fields[field].clone(), rng: StdRng::seed_from_u64(seed) });
        Ok(())
    });
    outcome.unwrap();
}

pub(crate) fn every_algorithm() -> [Options; 3] {
    [Algorithm::Auto, Algorithm::Iterative, Algorithm::DivideAndConquer]
        .map(|a| Options::default().with_algorithm(a))
}

impl Sampler {
    pub(crate) fn over(order: u32) -> Self {
        Self { field: Field::new(order).unwrap(), rng: StdRng::seed_from_u64(order.into()) }
    }

    pub(crate) fn up_to(&mut self, most: usize) -> usize {
        self.rng.random_range(0..=most)
    }

    pub(crate) fn sizes(&mut self, count: usize, most: usize) -> Vec<usize> {
        (0..count).map(|_| self.up_to(most)).collect()
    }

    pub(crate) fn symbols(&mut self, count: usize) -> Vec<u32> {
        (0..count).map(|_| self.field.random(&mut self.rng)).collect()
    }

    /// At most `most` distinct elements.
    pub(crate) fn points(&mut self, most: usize) -> Vec<u32> {
        let count = self.up_to(most.min(self.field.order() as usize));
        rand::seq::index::sample(&mut self.rng, self.field.order() as usize, count)
            .iter()
            .map(|i| i as u32)
            .collect()
    }

    pub(crate) fn dense(&mut self, len: usize) -> Poly<u32> {
        let coefficients = self.symbols(len);
        Poly::new(&self.field, coefficients).unwrap()
    }

    pub(crate) fn poly(&mut self, len: usize) -> Poly<u32> {
        let (kind, part) = (self.up_to(7), self.up_to(len));
        match kind {
            0 => Poly::zero(&self.field),
            1 => self.dense(part),
            2 => &self.dense(part) * &Poly::monomial(&self.field, 1, len - part).unwrap(),
            _ => self.dense(len),
        }
    }

    /// Not zero, not always monic, and often divisible by X.
    pub(crate) fn modulus(&mut self, most_degree: usize) -> Poly<u32> {
        let (degree, leading) = (self.up_to(most_degree), self.symbols(1)[0].max(1));
        &self.poly(degree) + &Poly::monomial(&self.field, leading, degree).unwrap()
    }

    pub(crate) fn filled(
        &mut self,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(&mut Self) -> Poly<u32>,
    ) -> PolyMatrix<u32> {
        let entries: Vec<_> = (0..rows * cols).map(|_| entry(self)).collect();
        PolyMatrix::from_entries(&self.field, rows, cols, &entries).unwrap()
    }

    /// One in three is a product through a smaller dimension, which may be 0.
    pub(crate) fn matrix(&mut self, rows: usize, cols: usize, len: usize) -> PolyMatrix<u32> {
        if self.up_to(2) > 0 {
            return self.filled(rows, cols, |sampler| sampler.poly(len));
        }
        let inner = self.up_to(rows.min(cols));
        let left = self.filled(rows, inner, |sampler| sampler.poly(2));
        left.mul(&self.filled(inner, cols, |sampler| sampler.poly(len))).unwrap()
    }

    pub(crate) fn weights(&mut self, count: usize) -> Weights {
        let scale = [1, 1, 2, 5, Weights::MAX_SCALE][self.up_to(4)];
        let reach = [0, 1, 3 * i64::from(scale), 40 * i64::from(scale), Weights::MAX_OFFSET][self.up_to(4)];
        let mut offset = || match self.up_to(5) {
            0 => reach,
            1 => -reach,
            _ => self.rng.random_range(-reach..=reach),
        };
        Weights::new(scale, (0..count).map(|_| offset()).collect()).unwrap()
    }
}
