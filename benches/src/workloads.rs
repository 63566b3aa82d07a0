//! One piece of work for each layer, on seeded random input.
//!
//! Each function prepares its input and returns the work to time. It fails if the library refuses the
//! parameters, or gives a wrong answer on the first run.

#![allow(clippy::missing_errors_doc)]

use std::hint::black_box;

use anyhow::{Result, ensure};
use decoders::{Code, Decoder, Scratch, Strategy};
use fec_sim::{Channel, Experiment, Trial};
use gf2m::{Field, Matrix, Word};
use grs_code::GrsCode;
use pade_approx::{Algorithm, Options, Weights, approximant_basis};
use polyx::{Poly, PolyMatrix};
use rand::SeedableRng;
use rand::rngs::StdRng;

/// Does the work once.
pub type Work = Box<dyn FnMut()>;

/// An endless supply of random elements, the same on every run.
pub fn elements<W: Word>(field: &Field<W>) -> impl Iterator<Item = W> {
    let mut rng = StdRng::seed_from_u64(1);
    std::iter::repeat_with(move || field.random(&mut rng))
}

/// `N` random matrices of one shape.
fn matrices<W: Word, const N: usize>(field: &Field<W>, rows: usize, cols: usize) -> [Matrix<W>; N] {
    let mut supply = elements(field);
    [(); N].map(|()| Matrix::from_fn(rows, cols, |_, _| supply.next().unwrap_or_default()))
}

/// y += c·x.
pub fn axpy<W: Word>(order: u32, length: usize) -> Result<Work> {
    let field = Field::<W>::new(order)?;
    let [mut y, x] = matrices(&field, 1, length);
    let c = field.generator();
    Ok(Box::new(move || field.axpy(y.row_mut(0), black_box(c), x.row(0))))
}

/// A product of square matrices.
pub fn matrix_product<W: Word>(order: u32, size: usize) -> Result<Work> {
    let field = Field::<W>::new(order)?;
    let [mut c, a, b] = matrices(&field, size, size);
    Ok(Box::new(move || field.matmul(c.view_mut(), a.view(), b.view())))
}

/// A product of two polynomials with `length` coefficients.
pub fn polynomial_product<W: Word>(order: u32, length: usize) -> Result<Work> {
    let field = Field::<W>::new(order)?;
    let [a, b] = matrices(&field, 1, length).map(|row| Poly::new(&field, row.row(0).to_vec()));
    let (a, b) = (a?, b?);
    let at = field.generator();
    ensure!((&a * &b).evaluate(at) == field.mul(a.evaluate(at), b.evaluate(at)), "a wrong product");
    Ok(Box::new(move || drop(black_box(&a * &b))))
}

/// A minimal approximant basis over GF(65537), with no shift.
pub fn approximants(rows: usize, cols: usize, order: usize) -> Result<Work> {
    let field = Field::<u32>::new(65_537)?;
    let mut series = PolyMatrix::zeros(&field, rows, cols, order);
    series.as_mut_slice().iter_mut().zip(elements(&field)).for_each(|(entry, random)| *entry = random);
    let (orders, weights) = (vec![order; cols], Weights::uniform(rows));

    let basis = approximant_basis(&series, &orders, &weights, Options::default())?;
    let residual = basis.matrix().middle_product(&series, 0..order)?;
    ensure!(residual.degree().is_none(), "the rows are not approximants");
    ensure!(
        basis.leading_degrees().iter().sum::<usize>() == cols * order,
        "the degrees are not the generic ones"
    );
    Ok(Box::new(move || drop(black_box(approximant_basis(&series, &orders, &weights, Options::default())))))
}

/// RS(255,223) as CCSDS has it, in the conventional basis.
pub fn reed_solomon_255_223() -> Result<Code> {
    Ok(GrsCode::cyclic(256, 255, 223).modulus(0x187).first_root(112).root_step(11).build()?.into())
}

/// Random messages, with their codewords damaged in exactly `errors` positions.
pub fn damaged_words(code: &Code, errors: usize, count: usize) -> Result<Vec<Trial>> {
    trials(code, (errors, 0), count)
}

fn trials(code: &Code, (errors, erasures): (usize, usize), count: usize) -> Result<Vec<Trial>> {
    let experiment = Experiment::new(code, Channel::Exact { errors, erasures }, 1)?;
    Ok((0..count as u64).map(|index| experiment.trial(index)).collect())
}

/// Encodes one message.
pub fn encode(code: &Code) -> Result<Work> {
    let (code, trial) = (code.clone(), damaged_words(code, 0, 1)?.remove(0));
    let mut codeword = trial.codeword().to_vec();
    Ok(Box::new(move || drop(black_box(code.encode_into(&mut codeword, trial.message())))))
}

/// Decodes words with this many errors.
pub fn decode(code: &Code, decoder: Decoder, errors: usize) -> Result<Work> {
    attempt(code, decoder, (errors, 0), true)
}

/// Takes the next of several words with these errors and erasures, so that branch prediction cannot learn one of them.
/// Most must come back as they were sent if they `are_repairable`, and otherwise not.
pub fn attempt(code: &Code, decoder: Decoder, damage: (usize, usize), are_repairable: bool) -> Result<Work> {
    const SYMBOLS: usize = 1 << 15;
    let trials = trials(code, damage, SYMBOLS.div_ceil(code.length() * code.depth()))?;
    let mut scratch = Scratch::default();
    let mut is_repaired = move |trial: &Trial| {
        let decoded = decoder.decode_reusing(trial.received(), trial.erasures(), &mut scratch);
        decoded.is_ok_and(|decoded| decoded.message() == trial.message())
    };
    // At its radius a power decoder fails now and then.
    let (repaired, all) = (trials.iter().filter(|trial| is_repaired(trial)).count(), trials.len());
    ensure!(
        (2 * repaired > all) == are_repairable,
        "{repaired} of {all} words with the damage {damage:?} decode"
    );

    let mut next = 0;
    Ok(Box::new(move || {
        next = (next + 1) % all;
        black_box(is_repaired(&trials[next]));
    }))
}

/// Power decoding of a Hermitian code by one of the solver's algorithms, with one error less than the radius.
pub fn power_pass((q, m): (u32, usize), (s, ell): (usize, usize), algorithm: Algorithm) -> Result<Work> {
    let code = Code::hermitian(q, m)?;
    let options = decoders::Options::new().with_algorithm(algorithm).with_memory_limit(16 << 30);
    let decoder = Decoder::with_options(&code, Strategy::power(s, ell), options)?;
    let errors = decoder.radius() - 1;
    decode(&code, decoder, errors)
}
