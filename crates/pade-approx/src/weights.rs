//! Weighted degrees: X^d in column j weighs `scale·d + offsets[j]`.
//!
//! Dividing by the scale shows this to be the shifted degree for the fractional shift `offsets[j] / scale`.

use crate::Error;

/// The measure by which one vector of polynomials is smaller than another.
///
/// The term X^d in column `j` weighs `scale·d + offsets[j]`. Of two terms of equal weight, the one in the
/// later column counts as heavier. A vector weighs as much as its heaviest term, and *leads* in that term's column.
///
/// ```
/// use pade_approx::Weights;
///
/// // The shift (0, 3/2): a constant in column 1 lies between X and X² in column 0.
/// let weights = Weights::new(2, vec![0, 3])?;
/// assert_eq!((weights.scale(), weights.offsets()), (2, &[0, 3][..]));
/// # Ok::<(), pade_approx::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weights {
    scale: u32,
    offsets: Vec<i64>,
}

impl Weights {
    /// The greatest scale.
    pub const MAX_SCALE: u32 = 1 << 20;
    /// The greatest absolute value of an offset. With this margin no weight overflows.
    pub const MAX_OFFSET: i64 = 1 << 56;

    /// The fractional shift `offsets[j] / scale`.
    ///
    /// # Errors
    /// [`Error::WeightOutOfRange`] if the scale is 0 or above [`Self::MAX_SCALE`], or an offset is
    /// beyond ±[`Self::MAX_OFFSET`].
    pub fn new(scale: u32, offsets: Vec<i64>) -> Result<Self, Error> {
        check_range("scale", scale.into(), 1, Self::MAX_SCALE.into())?;
        for &offset in &offsets {
            check_range("offset", offset, -Self::MAX_OFFSET, Self::MAX_OFFSET)?;
        }
        Ok(Self { scale, offsets })
    }

    /// The whole-number shift: X^d in column `j` weighs `d + shift[j]`.
    ///
    /// # Errors
    /// [`Error::WeightOutOfRange`] if an entry is beyond ±[`Self::MAX_OFFSET`].
    pub fn shift(shift: &[i64]) -> Result<Self, Error> {
        Self::new(1, shift.to_vec())
    }

    /// The plain degree, on vectors with this many columns.
    pub fn uniform(columns: usize) -> Self {
        Self { scale: 1, offsets: vec![0; columns] }
    }

    /// The shift under which a vector has negative weight exactly when its degrees are below the bounds.
    pub(crate) fn below(bounds: &[usize]) -> Result<Self, Error> {
        let offset = |&bound: &usize| {
            let bound = i64::try_from(bound).unwrap_or(i64::MAX);
            check_range("bound", bound, 0, Self::MAX_OFFSET).map(|()| -bound)
        };
        Ok(Self { scale: 1, offsets: bounds.iter().map(offset).collect::<Result<_, _>>()? })
    }

    /// Weights derived from checked ones, whose offsets may use the margin beyond [`Self::MAX_OFFSET`].
    pub(crate) fn from_parts(scale: u32, offsets: Vec<i64>) -> Self {
        Self { scale, offsets }
    }

    /// The weight of a factor X.
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// The weight of a constant in each column.
    pub fn offsets(&self) -> &[i64] {
        &self.offsets
    }
}

fn check_range(what: &'static str, value: i64, least: i64, most: i64) -> Result<(), Error> {
    if (least..=most).contains(&value) {
        Ok(())
    } else {
        Err(Error::WeightOutOfRange { what, value, least, most })
    }
}
