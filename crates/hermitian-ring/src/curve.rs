//! The curve Y^q + Y = X^(q+1) over GF(q²).

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use gf2m::{Field, Word};

use crate::error::RingError;
use crate::fibres::Fibres;
use crate::points::Points;
use crate::semigroup::Semigroup;

/// The Hermitian curve Y^q + Y = X^(q+1) over GF(q²).
///
/// Clones share their tables, which are built on first use.
#[derive(Clone)]
pub struct Curve<W: Word>(Arc<Shared<W>>);

struct Shared<W: Word> {
    field: Field<W>,
    semigroup: Semigroup,
    points: Points<W>,
    all_fibres: OnceLock<Arc<Fibres<W>>>,
}

impl<W: Word> Curve<W> {
    /// Builds the curve over GF(q²) with its Conway modulus, in O(q²) field operations.
    ///
    /// # Errors
    /// [`RingError::InvalidQ`] unless q is a prime power up to 64, and [`RingError::Field`] if q²
    /// symbols do not fit `W`.
    pub fn new(q: u32) -> Result<Self, RingError> {
        Ok(Self::over(Semigroup::new(q)?, Field::new(q * q)?))
    }

    /// The curve over GF(q²) with another modulus, written as for [`Field::with_modulus`].
    ///
    /// # Errors
    /// As for [`Curve::new`], and [`RingError::Field`] if the modulus does not define the field.
    pub fn with_modulus(q: u32, modulus: u32) -> Result<Self, RingError> {
        Ok(Self::over(Semigroup::new(q)?, Field::with_modulus(q * q, modulus)?))
    }

    fn over(semigroup: Semigroup, field: Field<W>) -> Self {
        let points = Points::new(&field, semigroup.q());
        Self(Arc::new(Shared { field, semigroup, points, all_fibres: OnceLock::new() }))
    }

    /// The number of points in a fibre.
    pub fn q(&self) -> usize {
        self.0.semigroup.q()
    }

    /// GF(q²).
    pub fn field(&self) -> &Field<W> {
        &self.0.field
    }

    /// q(q−1)/2.
    pub fn genus(&self) -> usize {
        self.0.semigroup.genus()
    }

    /// The pole orders at infinity.
    pub fn semigroup(&self) -> Semigroup {
        self.0.semigroup
    }

    /// The number of affine points, q³.
    pub fn point_count(&self) -> usize {
        self.q().pow(3)
    }

    /// The point (x, y) at a position. Its x is the symbol ⌊position / q⌋.
    ///
    /// # Errors
    /// [`RingError::Position`] from q³ on.
    pub fn point(&self, position: usize) -> Result<(W, W), RingError> {
        let point = self.0.points.get(self.field(), position);
        point.ok_or(RingError::Position { position, points: self.point_count() })
    }

    /// The position of the point (x, y), or `None` if it is not on the curve.
    pub fn position(&self, (x, y): (W, W)) -> Option<usize> {
        self.field().check(&[x, y]).ok().and_then(|()| self.0.points.position(self.field(), (x, y)))
    }

    /// The affine points, sorted by (x, y) as integers.
    pub fn points(&self) -> impl Iterator<Item = (W, W)> + Clone + '_ {
        (0..).map_while(|position| self.0.points.get(self.field(), position))
    }

    /// Prepares evaluation and interpolation on the fibres above `abscissae`, in that order.
    ///
    /// # Errors
    /// [`RingError::Symbol`] or [`RingError::RepeatedFibre`].
    #[doc(hidden)]
    pub fn fibres(&self, abscissae: &[W]) -> Result<Arc<Fibres<W>>, RingError> {
        self.field().check(abscissae)?;
        let mut seen = vec![false; self.q() * self.q()];
        for abscissa in abscissae.iter().map(|x| x.symbol()) {
            if std::mem::replace(&mut seen[abscissa as usize], true) {
                return Err(RingError::RepeatedFibre { abscissa });
            }
        }
        Ok(if abscissae.len() == seen.len() && abscissae.is_sorted() {
            Arc::clone(self.all_fibres())
        } else {
            Arc::new(Fibres::new(self.field(), &self.0.points, abscissae))
        })
    }

    /// All q² fibres, in order.
    pub(crate) fn all_fibres(&self) -> &Arc<Fibres<W>> {
        self.0.all_fibres.get_or_init(|| {
            let abscissae: Vec<W> = (0..self.field().order()).map(W::truncate).collect();
            Arc::new(Fibres::new(self.field(), &self.0.points, &abscissae))
        })
    }
}

impl<W: Word> PartialEq for Curve<W> {
    fn eq(&self, other: &Self) -> bool {
        self.field() == other.field()
    }
}

impl<W: Word> Eq for Curve<W> {}

impl<W: Word> Hash for Curve<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.field().hash(state);
    }
}

impl<W: Word> fmt::Debug for Curve<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve").field("q", &self.q()).finish_non_exhaustive()
    }
}
