//! Rational functions from a series, a residue or values.
//!
//! Each is the congruence q·S ≡ p mod g. If the degrees allowed for p and q add up to less than deg g, two
//! solutions have p₁q₂ = p₂q₁, so all are multiples of the least. It means p/q ≡ S only if q is prime to g.

use gf2m::{Field, Word};
use polyx::{PointSet, Poly, PolyMatrix};

use crate::{Error, HermitePade, Options};

/// A rational function in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<W: Word> {
    numerator: Poly<W>,
    denominator: Poly<W>,
}

impl<W: Word> Fraction<W> {
    /// The numerator.
    pub fn numerator(&self) -> &Poly<W> {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &Poly<W> {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Poly<W>, Poly<W>) {
        (self.numerator, self.denominator)
    }

    /// Divides both parts by a constant, unless it is zero.
    fn divided_by(self, constant: W) -> Option<Self> {
        let factor = self.numerator.field().inv(constant)?;
        Some(Self { numerator: self.numerator.scaled(factor), denominator: self.denominator.scaled(factor) })
    }

    fn with_monic_denominator(self) -> Option<Self> {
        let leading = self.denominator.leading_coefficient()?;
        self.divided_by(leading)
    }
}

/// The Padé approximant p/q ≡ `series` mod X^(m+n+1) with deg p ≤ m, deg q ≤ n and q(0) = 1, if there is one.
///
/// Here m is `numerator_degree` and n is `denominator_degree`. It takes O(d·log² d) field operations, for d = m + n.
///
/// ```
/// use pade_approx::gf2m::Field;
/// use pade_approx::polyx::Poly;
///
/// // The Fibonacci numbers are the coefficients of X / (1 − X − X²).
/// let field = Field::<u8>::new(101)?;
/// let fraction = pade_approx::pade(&Poly::new(&field, vec![0, 1, 1, 2])?, 1, 2)?.unwrap();
/// assert_eq!(fraction.numerator().coefficients(), [0, 1]);
/// assert_eq!(fraction.denominator().coefficients(), [1, 100, 100]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`] past the default memory limit of [`Options`].
#[inline(never)]
pub fn pade<W: Word>(
    series: &Poly<W>,
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<Fraction<W>>, Error> {
    let order = numerator_degree.saturating_add(denominator_degree).saturating_add(1);
    Options::default().admit_matrix::<W>(2, 2, order)?;
    let modulus = Poly::monomial(series.field(), W::ONE, order)?;
    let least = least_fraction(series, &modulus, numerator_degree, denominator_degree)?;
    Ok(least.and_then(|fraction| {
        let constant = fraction.denominator.coefficient(0);
        fraction.divided_by(constant)
    }))
}

/// The fraction p/q ≡ `residue` mod `modulus` within the given degrees, if there is one. Its denominator is monic
/// and prime to the modulus.
///
/// It takes O(d·log² d) field operations, for a modulus of degree d.
///
/// # Errors
/// [`Error::Underdetermined`] unless the two degrees add up to less than d, [`Error::ZeroModulus`],
/// [`Error::FieldMismatch`], and [`Error::TooLarge`] past the default memory limit of [`Options`].
#[inline(never)]
pub fn rational_reconstruction<W: Word>(
    residue: &Poly<W>,
    modulus: &Poly<W>,
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<Fraction<W>>, Error> {
    let Some(fraction) = least_fraction(residue, modulus, numerator_degree, denominator_degree)? else {
        return Ok(None);
    };
    // A factor of q and g divides p too, and one of p and q that is prime to g would have been cancelled.
    // So ask whether p is a zero divisor modulo q, which is the smaller question.
    let degree = fraction.denominator.coefficients().len() - 1;
    let annihilators = congruence(&fraction.numerator, &fraction.denominator)?.solutions(&[degree, 0])?;
    Ok(fraction.with_monic_denominator().filter(|_| annihilators.dimension() == 0))
}

/// The fraction within the given degrees that takes `values[i]` at `points[i]`, if there is one. Its denominator
/// is monic, and not zero at any of the points.
///
/// It takes O(d·log² d) field operations, for d points.
///
/// ```
/// use pade_approx::gf2m::Field;
///
/// // 1/X at 1, 2 and 3.
/// let field = Field::<u8>::new(7)?;
/// let fraction = pade_approx::rational_interpolation(&field, &[1, 2, 3], &[1, 4, 5], 1, 1)?.unwrap();
/// assert_eq!((fraction.numerator().coefficients(), fraction.denominator().coefficients()), (&[1][..], &[0, 1][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Underdetermined`] unless the two degrees add up to less than d, [`Error::ShapeMismatch`] unless there is
/// a value for each point, [`Error::RepeatedPoint`], [`Error::Symbol`], and [`Error::TooLarge`] past the
/// default memory limit of [`Options`].
#[inline(never)]
pub fn rational_interpolation<W: Word>(
    field: &Field<W>,
    points: &[W],
    values: &[W],
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<Fraction<W>>, Error> {
    Error::check_count("values", points.len(), values.len())?;
    Error::check_points(field, points)?;
    field.check(values)?;
    let points = PointSet::new(field, points)?;
    let least = least_fraction(
        &points.interpolate(values)?,
        points.vanishing(),
        numerator_degree,
        denominator_degree,
    )?;
    let Some(fraction) = least else { return Ok(None) };
    let has_pole = points.evaluate(&fraction.denominator)?.contains(&W::ZERO);
    Ok(fraction.with_monic_denominator().filter(|_| !has_pole))
}

fn congruence<W: Word>(residue: &Poly<W>, modulus: &Poly<W>) -> Result<HermitePade<W>, Error> {
    let residues = PolyMatrix::from_entries(residue.field(), 1, 1, std::slice::from_ref(residue))?;
    HermitePade::new(&residues, std::slice::from_ref(modulus))
}

/// The least solution of q·residue ≡ p within the degrees. Its q is not zero, since deg p < deg modulus.
fn least_fraction<W: Word>(
    residue: &Poly<W>,
    modulus: &Poly<W>,
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<Fraction<W>>, Error> {
    let problem = congruence(residue, modulus)?;
    let conditions = modulus.coefficients().len() - 1;
    if numerator_degree.saturating_add(denominator_degree) >= conditions {
        return Err(Error::Underdetermined { numerator_degree, denominator_degree, conditions });
    }
    let solutions = problem.solutions(&[denominator_degree + 1, numerator_degree + 1])?;
    let least = solutions.generators().least().and_then(|row| <[_; 2]>::try_from(row).ok());
    Ok(least.map(|[denominator, numerator]| Fraction { numerator, denominator }))
}
