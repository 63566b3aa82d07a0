//! From parameters to a code: every check is made here, so the core can trust what it is given.

use std::sync::Arc;

use gf2m::Word;
use hermitian_ring::{Curve, Semigroup};

use crate::code::HermitianCode;
use crate::core::{AnyCore, Core};
use crate::error::HermitianError;
use crate::points::PointList;

impl HermitianCode {
    /// The code of length q³ over GF(q²) whose messages have pole order at most m.
    ///
    /// # Errors
    /// q is not a prime power up to [`MAX_Q`](crate::MAX_Q), or m is not below q³.
    pub fn new(q: u32, m: usize) -> Result<Self, HermitianError> {
        Self::builder(q, m).build()
    }

    /// The code of this dimension, with the least m that gives it.
    ///
    /// # Errors
    /// q is not a prime power up to [`MAX_Q`](crate::MAX_Q), or the dimension is not from 1 to q³ − g.
    pub fn with_dimension(q: u32, dimension: usize) -> Result<Self, HermitianError> {
        let orders = Semigroup::new(q)?;
        let most = orders.q().pow(3) - orders.genus();
        let m = dimension.checked_sub(1).filter(|&index| index < most).and_then(|index| orders.nth(index));
        Self::new(q, m.ok_or(HermitianError::Dimension { dimension, most })?)
    }

    /// Starts a code with a choice of modulus and points.
    ///
    /// ```
    /// use onepoint_hermitian::HermitianCode;
    ///
    /// let code = HermitianCode::builder(2, 3).points(&[(3, 2), (0, 1), (1, 3), (2, 2)]).build()?;
    /// assert_eq!(code.encode(&[0, 0, 1])?, [2, 1, 3, 2]); // f = Y
    /// # Ok::<(), onepoint_hermitian::HermitianError>(())
    /// ```
    pub fn builder(q: u32, m: usize) -> HermitianBuilder {
        HermitianBuilder { q, m, modulus: None, points: Choice::Sorted }
    }
}

/// The parameters of a code; see [`HermitianCode::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct HermitianBuilder {
    q: u32,
    m: usize,
    modulus: Option<u32>,
    points: Choice,
}

#[derive(Clone, Debug)]
enum Choice {
    Sorted,
    ByPowers,
    Given(Vec<(u32, u32)>),
}

impl HermitianBuilder {
    /// The field's modulus as a symbol, with its leading term. The default is the Conway polynomial.
    pub fn modulus(self, modulus: u32) -> Self {
        Self { modulus: Some(modulus), ..self }
    }

    /// The point (x, y) of each position: any of the curve's, in any order. The default is all, sorted as integers.
    pub fn points(self, points: &[(u32, u32)]) -> Self {
        Self { points: Choice::Given(points.to_vec()), ..self }
    }

    /// All the points, with x and then y in the order 0, 1, α, α², …, for the least primitive element α.
    pub fn points_by_powers(self) -> Self {
        Self { points: Choice::ByPowers, ..self }
    }

    /// Builds the code.
    ///
    /// # Errors
    /// As for [`HermitianCode::new`]; or the modulus does not define the field, a point is off the curve or
    /// repeated, or there are not more than m points.
    pub fn build(&self) -> Result<HermitianCode, HermitianError> {
        let (m, length) = (self.m, Semigroup::new(self.q)?.q().pow(3));
        if m >= length {
            return Err(HermitianError::PoleOrder { m, length });
        }
        let is_narrow = self.q * self.q <= 1 << u8::BITS;
        Ok(HermitianCode {
            core: if is_narrow { AnyCore::U8(self.core()?) } else { AnyCore::U16(self.core()?) },
        })
    }

    fn core<W: Word>(&self) -> Result<Arc<Core<W>>, HermitianError> {
        let curve = self
            .modulus
            .map_or_else(|| Curve::new(self.q), |modulus| Curve::with_modulus(self.q, modulus))?;
        let indices = match &self.points {
            Choice::Sorted => (0..curve.point_count() as u32).collect(),
            Choice::ByPowers => by_powers(&curve),
            Choice::Given(points) => locate(&curve, points)?,
        };
        if indices.len() <= self.m {
            return Err(HermitianError::TooFewPoints { length: indices.len(), m: self.m });
        }
        Ok(Arc::new(Core::new(PointList::new(&curve, indices.iter().copied()), self.m)))
    }
}

fn by_powers<W: Word>(curve: &Curve<W>) -> Vec<u32> {
    let field = curve.field();
    let mut ranks = vec![0; field.order() as usize];
    for rank in 1..field.order() {
        ranks[field.pow(field.generator(), u64::from(rank - 1)).symbol() as usize] = rank;
    }
    let rank = |element: W| ranks[element.symbol() as usize];
    let mut ranked: Vec<_> = curve.points().map(|(x, y)| (rank(x), rank(y))).zip(0..).collect();
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| index).collect()
}

/// The index of each point among all those of the curve.
fn locate<W: Word>(curve: &Curve<W>, points: &[(u32, u32)]) -> Result<Vec<u32>, HermitianError> {
    let (q, element) = (curve.q() as u32, |symbol| curve.field().element(symbol).ok());
    let mut seen_at = vec![None; curve.point_count()];
    let index = |(position, &(x, y)): (usize, &(u32, u32))| {
        let index = element(x).zip(element(y)).and_then(|point| curve.position(point));
        let index = index.ok_or(HermitianError::OffCurve { x, y, position, q })?;
        match seen_at[index].replace(position) {
            Some(first) => Err(HermitianError::RepeatedPoint { x, y, first, second: position }),
            None => Ok(index as u32),
        }
    };
    points.iter().enumerate().map(index).collect()
}
