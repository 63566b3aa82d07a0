//! The objects of `decode --json`.

use decoders::{Attempt, DecodeError, Decoded, Outcome, Strategy};
use serde::{Serialize, Serializer};

#[derive(Serialize)]
pub(crate) struct Report<'a> {
    status: &'static str,
    message: Option<Rows<'a>>,
    codeword: Option<Rows<'a>>,
    error_positions: Option<&'a [usize]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<Vec<Rows<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    confidence: Option<Option<f64>>,
    #[serde(flatten)]
    explanation: Option<Explanation>,
}

/// The fields of the stage that decided, and then all the stages.
#[derive(Serialize)]
struct Explanation {
    reason: String,
    #[serde(flatten)]
    last: Stage,
    stages: Vec<Stage>,
}

#[derive(Default, Serialize)]
struct Stage {
    stage: Option<String>,
    outcome: &'static str,
    row: Option<usize>,
    locator_degree: Option<usize>,
    locator_bound: Option<usize>,
}

impl<'a> Report<'a> {
    /// A word has `depth` lines.
    pub(crate) fn new(
        result: &Result<&'a Decoded, DecodeError>,
        depth: usize,
        strategy: Strategy,
        explain: bool,
    ) -> Self {
        let (decoded, rows) = (result.as_ref().ok().copied(), |symbols| Rows { symbols, depth });
        let listed = decoded.map_or(&[][..], Decoded::list).iter().map(|candidate| rows(candidate.message()));
        let explanation = || {
            let (attempts, none) =
                (super::attempts(result), Stage { outcome: "too_many_erasures", ..Stage::default() });
            let decisive = attempts
                .iter()
                .rfind(|attempt| decoded.is_some_and(|decoded| decoded.stage() == attempt.stage()));
            let (last, stages) = (
                decisive.or(attempts.last()).map_or(none, Stage::new),
                attempts.iter().map(Stage::new).collect(),
            );
            Explanation { reason: super::reason(result), last, stages }
        };
        Self {
            status: if decoded.is_some() { "ok" } else { "failed" },
            message: decoded.map(Decoded::message).map(rows),
            codeword: decoded.map(Decoded::codeword).map(rows),
            error_positions: decoded.map(Decoded::error_positions),
            list: strategy.is_list().then(|| listed.collect()),
            confidence: strategy.is_soft().then(|| decoded?.confidence()),
            explanation: explain.then(explanation),
        }
    }
}

impl Stage {
    fn new(attempt: &Attempt) -> Self {
        let outcome = match attempt.outcome() {
            Outcome::Found => "found",
            Outcome::FoundBySearch => "found_by_search",
            Outcome::TooManyErrors => "too_many_errors",
            Outcome::DivisionFailed => "division_failed",
            Outcome::VerificationFailed => "verification_failed",
            Outcome::TooFewRoots => "too_few_roots",
            Outcome::TooManyErasures => "too_many_erasures",
            Outcome::NothingLikelier => "nothing_likelier",
            Outcome::Unsure => "unsure",
            _ => "failed",
        };
        let (locator_degree, locator_bound) = (attempt.locator_degree(), attempt.locator_bound());
        Self {
            stage: Some(attempt.stage().to_string()),
            outcome,
            row: attempt.row(),
            locator_degree,
            locator_bound,
        }
    }
}

/// An array of symbols or, for several lines, an array of such arrays.
struct Rows<'a> {
    symbols: &'a [u32],
    depth: usize,
}

impl Serialize for Rows<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.depth {
            1 => serializer.collect_seq(self.symbols),
            depth => serializer.collect_seq(self.symbols.chunks(self.symbols.len() / depth)),
        }
    }
}
