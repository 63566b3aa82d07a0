//! What is known of a decoder without a trial.

use decoders::{Decoder, Stage, Strategy};

/// Promises about a word by its weight, the number of columns that hold an error. The first that applies holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guarantee {
    /// Every lighter word is decoded.
    pub(crate) safe_below: usize,
    /// No heavier word is decoded.
    pub(crate) limit: usize,
    /// A word is decoded if no row has more errors.
    pub(crate) row_radius: Option<usize>,
    /// No heavier word is decoded, but for those of `row_radius`.
    pub(crate) reach: usize,
    /// Few heavier words are decoded. This only guides the trials.
    pub(crate) radius: usize,
}

impl Guarantee {
    pub(crate) const NONE: Self =
        Self { safe_below: 0, limit: usize::MAX, row_radius: None, reach: usize::MAX, radius: usize::MAX };

    pub(crate) fn of(decoder: &Decoder) -> Self {
        let (guaranteed, radius) = (decoder.guaranteed_radius(), decoder.radius());
        let (strategy, is_framed) = (decoder.strategy(), decoder.code().is_framed());
        let basic = Self { safe_below: guaranteed + 1, radius, ..Self::NONE };
        match decoder.stages() {
            // `auto` accepts each pass only within its radius. In a frame its target holds for each row.
            [first, passes @ ..] if first.strategy() == Strategy::unique() => Self {
                limit: if strategy == Strategy::auto_for(radius) && !is_framed { radius } else { usize::MAX },
                row_radius: Some(guaranteed),
                reach: passes.iter().map(Stage::radius).fold(guaranteed, usize::max),
                ..basic
            },
            _ => basic,
        }
    }
}
