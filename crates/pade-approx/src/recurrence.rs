//! Shortest linear recurrences.
//!
//! Write a sequence of n terms as S = Σ sᵢ·X^(n−1−i). The coefficients of λ·S from X^(deg λ) to X^(n−1) are the
//! sums Σₜ λₜ·sᵢ₊ₜ, so λ is a recurrence exactly when λ·S mod Xⁿ has a lower degree than λ.

use gf2m::{Field, Word};
use polyx::{Poly, PolyMatrix};

use crate::{Error, HermitePade, Options, Weights};

/// The monic c of least degree L with c₀·sᵢ + c₁·sᵢ₊₁ + … + c_L·sᵢ₊L = 0 all along the sequence.
///
/// L is the linear complexity, and c reversed is the connection polynomial of Berlekamp–Massey. It is unique if
/// the sequence has at least 2L terms. It takes O(n·log² n) field operations, for n terms.
///
/// ```
/// use pade_approx::gf2m::Field;
///
/// let field = Field::<u8>::new(101)?;
/// let recurrence = pade_approx::shortest_recurrence(&field, &[1, 1, 2, 3, 5, 8])?;
/// assert_eq!(recurrence.coefficients(), [100, 100, 1]); // X² − X − 1
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Symbol`], and [`Error::TooLarge`] past the default memory limit of [`Options`].
pub fn shortest_recurrence<W: Word>(field: &Field<W>, sequence: &[W]) -> Result<Poly<W>, Error> {
    shortest_common_recurrence(field, &[sequence])
}

/// As [`shortest_recurrence`], for one recurrence that all the sequences obey. Their lengths may differ.
///
/// This is a [`HermitePade`] problem with one λ and a modulus for each sequence, and costs as much.
///
/// # Errors
/// As [`shortest_recurrence`].
pub fn shortest_common_recurrence<W: Word>(
    field: &Field<W>,
    sequences: &[impl AsRef<[W]>],
) -> Result<Poly<W>, Error> {
    common_recurrence(field, &Vec::from_iter(sequences.iter().map(AsRef::as_ref)))
}

#[inline(never)]
fn common_recurrence<W: Word>(field: &Field<W>, sequences: &[&[W]]) -> Result<Poly<W>, Error> {
    let longest = sequences.iter().map(|sequence| sequence.len()).max().unwrap_or(0);
    Options::default().admit_matrix::<W>(1, sequences.len(), longest)?;
    let (mut series, mut moduli) = (Vec::new(), Vec::new());
    for sequence in sequences {
        field.check(sequence)?;
        series.push(Poly::new(field, sequence.iter().rev().copied().collect())?);
        moduli.push(Poly::monomial(field, W::ONE, sequence.len())?);
    }
    let problem = HermitePade::new(&PolyMatrix::from_entries(field, 1, series.len(), &series)?, &moduli)?;
    // Ties go to the later column, so to lead λ must have a higher degree than every remainder.
    let least = problem.least_leading_in(&Weights::uniform(1 + series.len()), &[0])?;
    Ok(least.expect("some solution leads in each column").swap_remove(0))
}
