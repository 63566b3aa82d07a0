//! Helpers for the unit tests.

use gf2m::{Field, Word};
use rand::SeedableRng;
use rand::rngs::StdRng;

pub(crate) fn random_words<W: Word>(field: &Field<W>, len: usize, seed: u64) -> Vec<W> {
    let mut rng = StdRng::seed_from_u64(seed);
    (0..len).map(|_| field.random(&mut rng)).collect()
}
