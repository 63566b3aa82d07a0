//! The boundary between plain symbols and one family in one word type. A word crosses it once each way.

mod soft;

use std::sync::Arc;

use gf2m::Word;

use crate::attempt::{Attempt, Finding, Outcome};
use crate::code::Code;
use crate::decoded::{Candidate, Decoded};
use crate::error::DecodeError;
use crate::estimate::{Estimate, Received};
use crate::family::Family;
use crate::inspection::Inspection;
use crate::intake::{Intake, IntakeWork};
use crate::methods::{Ladder, List, Power, PowerWork};
use crate::options::Options;
use crate::pass::Pass;
use crate::planning::{Shape, Stage};
use crate::scratch::Scratch;
use crate::soft::{Costs, Multiplicity, SoftDecoder, SoftWord, SoftWork};
use crate::strategy::{Method, Order, Strategy};

/// A decoder with its family and word type hidden.
pub(crate) trait Engine: Send + Sync {
    fn decode<'a>(
        &self,
        word: &[u32],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError>;

    fn decode_soft<'a>(
        &self,
        word: SoftWord<'_>,
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError>;

    fn decode_with_multiplicities(&self, multiplicities: &[Multiplicity]) -> Result<Decoded, DecodeError>;

    fn inspect(&self, word: &[u32], erasures: &[usize]) -> Result<Inspection, DecodeError>;
}

pub(crate) fn build<W: Word, F: Family<W>>(
    family: F,
    (code, shape): (&Code, Shape),
    strategy: Strategy,
    stages: &[Stage],
    options: Options,
) -> Arc<dyn Engine> {
    let intake = Intake { shape, framed: code.is_framed() };
    let route = match strategy.0 {
        Method::Unique => Route::Ladder(Ladder::new(shape, stages, None, options)),
        Method::Auto { errors } => Route::Ladder(Ladder::new(shape, stages, errors, options)),
        Method::Power { order, extra } => {
            Route::Power(Power::new(shape, order, (extra > 0).then_some(1..=extra), options))
        }
        Method::List { order } => Route::List(List::new(shape, order, options)),
        Method::Soft { least_confidence, .. } => Route::Soft(
            Box::new(SoftDecoder::new(code, shape, stages, options)),
            f64::from_bits(least_confidence),
        ),
    };
    Arc::new(Typed {
        family,
        intake,
        route,
        strategy,
        last_stage: stages[stages.len() - 1].strategy(),
        options,
    })
}

struct Typed<W: Word, F: Family<W>> {
    family: F,
    intake: Intake,
    route: Route<W, F>,
    strategy: Strategy,
    last_stage: Strategy,
    options: Options,
}

enum Route<W: Word, F: Family<W>> {
    Ladder(Ladder<W, F>),
    Power(Power<W, F>),
    List(List<W, F>),
    /// With the least confidence that it accepts.
    Soft(Box<SoftDecoder<W, F>>, f64),
}

#[derive(Default)]
struct EngineWork<W: Word, T> {
    intake: IntakeWork<W>,
    spare: Vec<W>,
    /// The best so far, and room for another.
    estimates: [Estimate<W>; 2],
    power: PowerWork<W, T>,
    soft: SoftWork<W>,
    /// Those of a whole word, and the attempts on one row.
    costs: Costs,
    row_attempts: Vec<Attempt>,
}

impl<W: Word, F: Family<W>> Engine for Typed<W, F> {
    fn decode<'a>(
        &self,
        word: &[u32],
        erasures: &[usize],
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        let EngineWork::<W, F::Work> { intake, spare, estimates, power, .. } = scratch.decoder.get();
        let (family, stage, attempts) = (&self.family, self.last_stage, &mut scratch.decoded.attempts);
        let word = self.intake.read(family, (word, erasures), intake, spare)?;
        estimates[0].resize(&self.intake.shape);
        attempts.clear();

        let mut listed = Vec::new();
        match &self.route {
            Route::Ladder(ladder) => ladder.decode(family, word, estimates, attempts, power),
            Route::Power(_) if self.is_hidden_codeword(word, &mut estimates[0], &mut power.pass.family) => {
                attempts.push(Attempt::bare(stage, Outcome::Found));
            }
            Route::Power(pass) => {
                let finding = pass.decode(family, word, estimates[0].as_mut(), power);
                attempts.push(pass.record(stage, finding, word.erasures.len()));
            }
            Route::List(pass) => {
                listed = pass.decode(family, word, &mut power.pass);
                attempts.push(Attempt::bare(
                    stage,
                    if listed.is_empty() { Outcome::TooFewRoots } else { Outcome::Found },
                ));
            }
            Route::Soft(..) => return Err(DecodeError::NeedsSoftValues { strategy: self.strategy }),
        }
        if !attempts.last().is_some_and(|last| last.finding.is_success()) {
            return Err(scratch.failure());
        }
        let found = if listed.is_empty() { &mut estimates[..1] } else { &mut listed };
        self.write(&mut scratch.decoded, found, word, spare);
        Ok(&scratch.decoded)
    }

    fn decode_soft<'a>(
        &self,
        word: SoftWord<'_>,
        scratch: &'a mut Scratch,
    ) -> Result<&'a Decoded, DecodeError> {
        match &self.route {
            Route::Soft(decoder, least_confidence) => {
                self.decode_rows(decoder, *least_confidence, word, scratch)
            }
            _ => self.decode_likeliest_symbols(word, scratch),
        }?;
        Ok(&scratch.decoded)
    }

    fn decode_with_multiplicities(&self, multiplicities: &[Multiplicity]) -> Result<Decoded, DecodeError> {
        self.list_roots(multiplicities)
    }

    fn inspect(&self, word: &[u32], erasures: &[usize]) -> Result<Inspection, DecodeError> {
        let (mut work, shape) = (IntakeWork::default(), self.intake.shape);
        let word = self.intake.read(&self.family, (word, erasures), &mut work, &mut Vec::new())?;
        let (shape, word) = match self.last_stage.0 {
            Method::Power { .. } => (shape, word),
            _ => (shape.row(), word.row(0)),
        };
        let pass = Pass::new(shape, self.last_stage.order().unwrap_or(Order::BASIC), self.options);
        Ok(Inspection::of(&pass.set_up_plainly(&self.family, word, &mut Default::default()).solve()))
    }
}

impl<W: Word, F: Family<W>> Typed<W, F> {
    fn write(
        &self,
        decoded: &mut Decoded,
        found: &mut [Estimate<W>],
        word: Received<'_, W>,
        spare: &mut Vec<W>,
    ) {
        decoded.confidence = None;
        decoded.list.resize_with(found.len(), || Candidate::EMPTY);
        for (candidate, estimate) in decoded.list.iter_mut().zip(found) {
            self.intake.write(&self.family, candidate, estimate, word, spare);
        }
    }

    /// Whether the word is a codeword that a power pass could miss. The locator has to vanish at the points that
    /// the fibres lack, and with n ≤ m + g a false solution can then be smaller.
    fn is_hidden_codeword(&self, word: Received<'_, W>, out: &mut Estimate<W>, work: &mut F::Work) -> bool {
        let (shape, mut out) = (&self.intake.shape, out.as_mut());
        let is_clean = |row| {
            self.family.screen(out.row(shape, row), word.row(row).symbols, &[], work) == Some(Finding::CLEAN)
        };
        shape.padding() > 0
            && shape.length <= shape.pole_order + shape.genus
            && word.erasures.is_empty()
            && (0..shape.depth).all(is_clean)
    }
}
