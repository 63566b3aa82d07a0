//! The engine's ways in for soft values and multiplicities.

use gf2m::Word;

use super::{Engine, EngineWork, Route, Typed};
use crate::attempt::{Attempt, Outcome};
use crate::decoded::Decoded;
use crate::error::DecodeError;
use crate::estimate::Received;
use crate::family::Family;
use crate::planning::Shape;
use crate::scratch::Scratch;
use crate::soft::{Costs, Multiplicity, SoftDecoder, SoftWord};

impl<W: Word, F: Family<W>> Typed<W, F> {
    /// A hard-decision decoder takes the likeliest symbols. It erases ties or, if they are too many, blank positions.
    pub(super) fn decode_likeliest_symbols(
        &self,
        word: SoftWord<'_>,
        scratch: &mut Scratch,
    ) -> Result<(), DecodeError> {
        let Shape { length, depth, .. } = self.intake.shape;
        let mut costs = std::mem::take(&mut scratch.decoder.get::<EngineWork<W, F::Work>>().costs);
        costs.load(word, 0..depth * length);
        let positions = if self.intake.framed { depth * length } else { length };
        let mut decode = |is_erased: fn(&Costs, usize) -> bool| {
            let erasures = (0..depth * length).filter(|&at| is_erased(&costs, at)).map(|at| at % positions);
            self.decode(&costs.hard, &Vec::from_iter(erasures), scratch).map(drop)
        };
        let result = match decode(Costs::is_tied) {
            Err(DecodeError::TooManyErasures { .. }) => decode(Costs::is_blank),
            result => result,
        };
        scratch.decoder.get::<EngineWork<W, F::Work>>().costs = costs;
        result
    }

    /// The attempts that are kept are those on the row that failed, or else on the least sure one.
    pub(super) fn decode_rows(
        &self,
        decoder: &SoftDecoder<W, F>,
        least_confidence: f64,
        word: SoftWord<'_>,
        scratch: &mut Scratch,
    ) -> Result<(), DecodeError> {
        let EngineWork::<W, F::Work> { intake, spare, estimates, power, soft, row_attempts, .. } =
            scratch.decoder.get();
        let (shape, attempts, hard) = (&self.intake.shape, &mut scratch.decoded.attempts, &mut scratch.input);
        estimates[0].resize(shape);
        hard.resize(shape.depth * shape.length, 0);
        let (mut confidence, mut least, mut blanks) = (1.0, f64::INFINITY, Vec::new());
        for row in 0..shape.depth {
            let (first, step) = if self.intake.framed { (row, shape.depth) } else { (row * shape.length, 1) };
            let (positions, mut rows) = ((first..).step_by(step).take(shape.length), estimates[0].as_mut());
            row_attempts.clear();
            let found = decoder.decode(
                &self.family,
                (word, positions.clone()),
                rows.row(shape, row),
                row_attempts,
                (soft, power),
            );
            if found.is_none_or(|found| found < least) {
                attempts.clear();
                attempts.extend(
                    row_attempts
                        .iter()
                        .map(|attempt| Attempt { row: (shape.depth > 1).then_some(row), ..*attempt }),
                );
            }
            let Some(found) = found else { return Err(scratch.failure()) };
            (confidence, least) = (confidence * found, least.min(found));
            for (position, at) in positions.enumerate() {
                hard[at] = soft.costs().hard[position];
                blanks.extend(soft.costs().is_blank(position).then_some(if self.intake.framed {
                    at
                } else {
                    position
                }));
            }
        }
        if confidence < least_confidence {
            attempts.push(Attempt::bare(self.strategy, Outcome::Unsure));
            return Err(scratch.failure());
        }
        let word = self.intake.read(&self.family, (hard, &[]), intake, spare)?;
        self.write(&mut scratch.decoded, &mut estimates[..1], word, spare);
        // There may be more erasures than a word of symbols could have.
        blanks.sort_unstable();
        scratch.decoded.list[0].error_positions.retain(|position| blanks.binary_search(position).is_err());
        scratch.decoded.confidence = Some(confidence);
        Ok(())
    }

    pub(super) fn list_roots(&self, multiplicities: &[Multiplicity]) -> Result<Decoded, DecodeError> {
        let (Shape { length, depth, .. }, strategy) = (self.intake.shape, self.strategy);
        let (Route::Soft(decoder, _), Some(degree), 1) = (&self.route, strategy.degree(), depth) else {
            return Err(DecodeError::Multiplicities {
                reason: format!("they need kv and one row, not {strategy} and {depth}"),
            });
        };
        let mut list = decoder.list(
            &self.family,
            degree,
            multiplicities,
            (&mut Default::default(), &mut Default::default()),
        )?;
        let (mut scratch, outcome) =
            (Scratch::new(), if list.is_empty() { Outcome::TooFewRoots } else { Outcome::Found });
        scratch.decoded.attempts.push(Attempt::bare(strategy, outcome));
        if list.is_empty() {
            return Err(scratch.failure());
        }
        // The word is the symbols with the highest multiplicities.
        let (mut symbols, mut orders, mut word) = (vec![0; length], vec![0; length], vec![W::ZERO; length]);
        for &Multiplicity { position, symbol, order } in multiplicities {
            if order > orders[position] {
                (symbols[position], orders[position]) = (symbol, order);
            }
        }
        self.family.import(&mut word, &symbols).expect("the symbols have been checked");
        let erasures = Vec::from_iter((0..length).filter(|&position| orders[position] == 0));
        self.write(&mut scratch.decoded, &mut list, Received::one_row(&word, &erasures), &mut Vec::new());
        Ok(scratch.decoded)
    }
}
