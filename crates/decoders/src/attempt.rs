//! What each stage of a decoder made of a word.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::strategy::Strategy;

/// How a stage ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It found a codeword.
    Found,
    /// The division failed, and then the search past the radius found a codeword.
    FoundBySearch,
    /// Unique decoding saw more errors than half the distance before it had a locator for them.
    TooManyErrors,
    /// The locator does not divide ψ₁, or the quotient is no message.
    DivisionFailed,
    /// The division gave a codeword, but one farther from the word than the stage accepts.
    VerificationFailed,
    /// A Reed–Solomon locator has fewer roots than its degree, or a Guruswami–Sudan polynomial has none.
    TooFewRoots,
    /// The stage takes the rows of a frame together, and too many columns hold an erasure.
    TooManyErasures,
    /// A soft stage found no codeword, or none likelier than an earlier stage's.
    NothingLikelier,
    /// The likeliest codeword found has less confidence than was asked for.
    Unsure,
}

impl Outcome {
    /// Whether the stage found a codeword that it accepts.
    pub fn is_success(self) -> bool {
        matches!(self, Self::Found | Self::FoundBySearch)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Found => "found a codeword",
            Self::FoundBySearch => "found a codeword by the search",
            Self::TooManyErrors => "too many errors",
            Self::DivisionFailed => "the division failed",
            Self::VerificationFailed => "the verification failed",
            Self::TooFewRoots => "too few roots",
            Self::TooManyErasures => "too many erased columns",
            Self::NothingLikelier => "no likelier codeword",
            Self::Unsure => "too little confidence",
        })
    }
}

/// What a method has learned about a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Finding {
    pub(crate) outcome: Outcome,
    /// The pole order of the least locator.
    pub(crate) locator_degree: Option<usize>,
    /// Whether a pass has seen that no other solution is as light.
    pub(crate) is_alone: bool,
}

impl Finding {
    /// That of a word which is a codeword already.
    pub(crate) const CLEAN: Self = Self::new(Outcome::Found, 0);

    pub(crate) const fn new(outcome: Outcome, locator_degree: usize) -> Self {
        Self { outcome, locator_degree: Some(locator_degree), is_alone: false }
    }

    pub(crate) const fn without_locator(outcome: Outcome) -> Self {
        Self { outcome, locator_degree: None, is_alone: false }
    }

    pub(crate) fn is_success(self) -> bool {
        self.outcome.is_success()
    }

    /// Turns a success into a failure unless the codeword passes a test.
    pub(crate) fn verified(self, accepts: impl FnOnce() -> bool) -> Self {
        if self.is_success() && !accepts() {
            Self { outcome: Outcome::VerificationFailed, ..self }
        } else {
            self
        }
    }
}

/// One stage's work on one word. It prints as one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Attempt {
    pub(crate) stage: Strategy,
    pub(crate) row: Option<usize>,
    pub(crate) finding: Finding,
    pub(crate) locator_bound: Option<usize>,
}

impl Attempt {
    /// The record of a stage that has no locator.
    pub(crate) fn bare(stage: Strategy, outcome: Outcome) -> Self {
        Self { stage, row: None, finding: Finding::without_locator(outcome), locator_bound: None }
    }

    /// The strategy that runs this stage alone.
    pub fn stage(&self) -> Strategy {
        self.stage
    }

    /// How it ended.
    pub fn outcome(&self) -> Outcome {
        self.finding.outcome
    }

    /// Where several rows are taken one by one: the row that failed, or else the most damaged or least sure.
    pub fn row(&self) -> Option<usize> {
        self.row
    }

    /// The pole order of the least locator, if the stage got as far as one.
    pub fn locator_degree(&self) -> Option<usize> {
        self.finding.locator_degree
    }

    /// s·(radius + erasures) + g, which no locator of a word within the stage's radius passes. List decoding has none.
    pub fn locator_bound(&self) -> Option<usize> {
        self.locator_bound
    }
}

impl fmt::Display for Attempt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.stage)?;
        self.row.map_or(Ok(()), |row| write!(f, ", row {row}"))?;
        write!(f, ": {}", self.outcome())?;
        match (self.locator_degree(), self.locator_bound) {
            (Some(degree), Some(bound)) => write!(f, " (locator of degree {degree}, bound {bound})"),
            (None, Some(bound)) => write!(f, " (no locator within the bound {bound})"),
            _ => Ok(()),
        }
    }
}

/// The stages that failed on a word, in turn.
///
/// They explain a failure and do not distinguish it, so any two values are equal.
#[derive(Clone, Debug, Default)]
pub struct Attempts(Arc<Vec<Attempt>>);

impl Attempts {
    /// Overwrites these attempts and shares them. It allocates only if the last share is still held.
    pub(crate) fn refill(&mut self, attempts: &[Attempt]) -> Self {
        attempts.clone_into(Arc::make_mut(&mut self.0));
        self.clone()
    }
}

impl Deref for Attempts {
    type Target = [Attempt];

    fn deref(&self) -> &[Attempt] {
        &self.0
    }
}

impl PartialEq for Attempts {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Attempts {}

impl fmt::Display for Attempts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Attempt::to_string).collect::<Vec<_>>().join("; "))
    }
}
