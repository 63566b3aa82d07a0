//! The simultaneous Hermite–Padé problem: Σᵢ λᵢ·Sᵢⱼ ≡ ψⱼ mod gⱼ for each j.
//!
//! The solutions (λ, ψ) are a module with the basis [I S; 0 diag g]. So the leading degrees of any reduced basis
//! add up to σ = Σ deg gⱼ, and any σ + 1 terms have a combination that is a solution.

mod dual;
mod quotient;
mod reversal;
mod solutions;

use gf2m::Word;
use polyx::{Poly, PolyMatrix};

pub use self::solutions::Solutions;

use self::reversal::Reversal;
use crate::term::{Term, close_gaps};
use crate::{Basis, Error, Options, Weights, reduction};

/// The congruences Σᵢ λᵢ·Sᵢⱼ ≡ ψⱼ mod gⱼ, for a k × n matrix S and any n non-zero moduli.
///
/// A solution is one vector (λ₀, …, λₖ₋₁, ψ₀, …, ψₙ₋₁). Weights, bounds and column numbers follow that order.
///
/// ```
/// use pade_approx::gf2m::Field;
/// use pade_approx::{HermitePade, Weights};
/// use pade_approx::polyx::{Poly, PolyMatrix};
///
/// // Two fractions with one denominator, known modulo X³ and modulo X³ + 1.
/// let field = Field::<u8>::new(101)?;
/// let poly = |coefficients: &[u8]| Poly::new(&field, coefficients.to_vec());
/// let residues = PolyMatrix::from_entries(&field, 1, 2, &[poly(&[1, 1, 1])?, poly(&[1, 1, 1])?])?;
/// let problem = HermitePade::new(&residues, &[poly(&[0, 0, 0, 1])?, poly(&[1, 0, 0, 1])?])?;
///
/// // They are 1 / (1 − X) and 2 / (1 − X).
/// let least = problem.least(&Weights::uniform(3))?.unwrap();
/// assert_eq!(least, [poly(&[100, 1])?, poly(&[100])?, poly(&[99])?]);
///
/// // With deg λ < 3 and deg ψ < 2, the solutions are that one times 1 and X.
/// assert_eq!(problem.solutions(&[3, 2, 2])?.dimension(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Cost
/// Let m = k + n, and let d be the greatest degree of a modulus plus the spread of the weights or bounds, in
/// powers of X. A gap between weights counts for at most Σ deg gⱼ. Each method computes one
/// [approximant basis](crate::approximant_basis) of order d with m rows. It has n columns, or only k when the λ
/// are few, for the dual problem is then solved. With rows of similar degrees that is O(m²·min(k, n)·d·log² d)
/// field operations. Each row that is then worked out costs at most O(m²·d·log² d) more.
#[derive(Clone, Debug)]
pub struct HermitePade<W: Word> {
    /// S, reduced by the moduli.
    residues: PolyMatrix<W>,
    moduli: Vec<Poly<W>>,
    options: Options,
}

impl<W: Word> HermitePade<W> {
    /// The problem with S = `residues`, which need not be reduced, and a modulus for each of its columns.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there is a modulus for each column, [`Error::ZeroModulus`], [`Error::Symbol`],
    /// [`Error::FieldMismatch`], and [`Error::TooLarge`] if S has too many entries for the default memory limit.
    #[inline(never)]
    pub fn new(residues: &PolyMatrix<W>, moduli: &[Poly<W>]) -> Result<Self, Error> {
        let (field, rows, cols) = (residues.field(), residues.rows(), residues.cols());
        Error::check_count("moduli", cols, moduli.len())?;
        Error::check_entries(residues)?;
        for (position, modulus) in moduli.iter().enumerate() {
            Error::check_field(field, modulus.field())?;
            modulus.degree().ok_or(Error::ZeroModulus { position })?;
        }
        Options::default()
            .admit_bytes((rows as u128 * cols as u128).saturating_mul(size_of::<Poly<W>>() as u128))?;
        let reduce = |at: usize| Ok(residues.entry(at / cols, at % cols).div_rem(&moduli[at % cols])?.1);
        let entries = (0..rows * cols).map(reduce).collect::<Result<Vec<_>, Error>>()?;
        let residues = PolyMatrix::from_entries(field, rows, cols, &entries)?;
        Ok(Self { residues, moduli: moduli.to_vec(), options: Options::default() })
    }

    /// Chooses the algorithm, the threads and the memory limit.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// All solutions whose entry in each column c has degree below `bounds[c]`. A bound of 0 forces a zero.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there are k + n bounds, [`Error::WeightOutOfRange`] for a bound above
    /// [`Weights::MAX_OFFSET`], and [`Error::TooLarge`] past the memory limit.
    #[inline(never)]
    pub fn solutions(&self, bounds: &[usize]) -> Result<Solutions<W>, Error> {
        Error::check_count("bounds", self.size(), bounds.len())?;
        // A vector is within the bounds when it is lighter than a constant in one more column, of offset 0.
        let weights = Weights::below(bounds)?;
        let mut offsets = close_gaps(1, &[weights.offsets(), &[0]].concat(), self.total_degree());
        let threshold = offsets.pop().unwrap_or(0);
        let closed = Weights::from_parts(1, offsets);
        let reversal = self.solve_up_to(&closed, Term { weight: threshold - 1, column: self.size() })?;
        Ok(Solutions::new(self.reduce(&reversal, 0, &closed)?.reweigh(&weights)))
    }

    /// The lightest non-zero solution, with a monic leading entry. `None` only if k = n = 0.
    ///
    /// If the weights allow it, this can be the trivial solution λ = 0, ψⱼ = gⱼ. To rule that out, ask for the
    /// [least that leads](Self::least_leading_in) in a λ.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there are k + n weights, and [`Error::TooLarge`] past the memory limit.
    #[inline(never)]
    pub fn least(&self, weights: &Weights) -> Result<Option<Vec<Poly<W>>>, Error> {
        let closed = self.close(weights)?;
        let reversal = self.solve_up_to(&closed, self.generic_least(&closed))?;
        let Some(&slack) = reversal.slacks().iter().max() else { return Ok(None) };
        Ok(self.reduce(&reversal, slack, &closed)?.least())
    }

    /// The lightest solution among those that lead in one of `columns`, with a monic leading entry. `None` only if
    /// no column is named.
    ///
    /// With `columns = [0]` this is the least λ₀ that outweighs every other entry: the form of a key equation.
    ///
    /// # Errors
    /// As [`least`](Self::least), and [`Error::NoSuchColumn`].
    #[inline(never)]
    pub fn least_leading_in(
        &self,
        weights: &Weights,
        columns: &[usize],
    ) -> Result<Option<Vec<Poly<W>>>, Error> {
        let closed = self.close(weights)?;
        if let Some(&column) = columns.iter().find(|&&column| column >= self.size()) {
            return Err(Error::NoSuchColumn { column, columns: self.size() });
        }
        // Rows are worked out in classes, one for each power of X. End a class where the answer is expected.
        let generic = self.generic_least(&closed);
        let expected = columns.iter().map(|&column| generic.next_in(&closed, column)).min();
        let Some(expected) = expected else { return Ok(None) };
        let reversal = self.solve_up_to(&closed, expected.raised(&closed, self.total_degree()))?;
        let mut slacks = reversal.slacks().to_vec();
        slacks.retain(|&slack| slack >= 0);
        slacks.sort_unstable_by(|a, b| b.cmp(a));
        let mut wanted = 1;
        loop {
            let basis = self.reduce(&reversal, slacks[wanted - 1], &closed)?;
            let least = basis.least_leading_in(columns);
            if least.is_some() || basis.rank() == slacks.len() {
                return Ok(least);
            }
            wanted = slacks.len().min(2 * basis.rank());
        }
    }

    /// A reduced basis of all solutions. It is square, and row i leads in column i.
    ///
    /// # Errors
    /// As [`least`](Self::least).
    #[inline(never)]
    pub fn basis(&self, weights: &Weights) -> Result<Basis<W>, Error> {
        let closed = self.close(weights)?;
        let reversal = self.solve_up_to(&closed, self.heaviest(&closed))?;
        Ok(self.reduce(&reversal, 0, &closed)?.reweigh(weights))
    }

    /// The one basis of all solutions that is in [Popov form](crate::popov_form), at twice the cost.
    ///
    /// # Errors
    /// As [`least`](Self::least).
    #[inline(never)]
    pub fn popov_basis(&self, weights: &Weights) -> Result<Basis<W>, Error> {
        self.basis(weights)?.into_popov(|weights| self.basis(weights))
    }

    fn size(&self) -> usize {
        self.residues.rows() + self.residues.cols()
    }

    fn modulus_degree(&self, j: usize) -> usize {
        self.moduli[j].coefficients().len() - 1
    }

    /// σ, which bounds every leading degree.
    fn total_degree(&self) -> usize {
        (0..self.moduli.len()).map(|j| self.modulus_degree(j)).sum()
    }

    /// Weights with the same reduced bases and no needless gaps.
    fn close(&self, weights: &Weights) -> Result<Weights, Error> {
        Error::check_count("weights", self.size(), weights.offsets().len())?;
        Ok(Weights::from_parts(
            weights.scale(),
            close_gaps(weights.scale(), weights.offsets(), self.total_degree()),
        ))
    }

    /// A term that no row of a reduced basis outweighs.
    fn heaviest(&self, closed: &Weights) -> Term {
        let terms = (0..self.size()).map(|column| Term::new(closed, column, self.total_degree()));
        terms.max().unwrap_or(Term { weight: 0, column: 0 })
    }

    /// The (σ + 1)-th term, leaving out those of ψⱼ past its modulus. Some solution is no heavier, and for a
    /// random problem the least one with λ ≠ 0 leads there.
    fn generic_least(&self, closed: &Weights) -> Term {
        let (lambdas, size, total) = (self.residues.rows(), self.size(), self.total_degree());
        let is_enough = |limit: Term| {
            let terms = |column: usize| {
                let most = column.checked_sub(lambdas).map_or(total + 1, |j| self.modulus_degree(j));
                (limit.degree_bound(closed, column) + 1).clamp(0, most as i64) as usize
            };
            (0..size).map(terms).sum::<usize>() > total
        };
        let weight = bisect(self.heaviest(closed).weight, |weight| is_enough(Term { weight, column: size }));
        let column = bisect(size as i64, |column| is_enough(Term { weight, column: column as usize }));
        Term { weight, column: column as usize }
    }

    /// Solves for the solutions that are no heavier than `limit`.
    fn solve_up_to(&self, closed: &Weights, limit: Term) -> Result<Reversal<'_, W>, Error> {
        let bounds = (0..self.size()).map(|column| limit.degree_bound(closed, column).max(-1)).collect();
        Reversal::new(&self.residues, &self.moduli, bounds, self.options)
    }

    /// The rows with at least this slack, in weak Popov form. They are reduced already but for ties within one
    /// power of X, so few steps remain.
    fn reduce(&self, reversal: &Reversal<'_, W>, slack: i64, closed: &Weights) -> Result<Basis<W>, Error> {
        reduction::iterative::reduce(&reversal.rows(slack)?, closed, self.options)
    }
}

/// The least number from 0 to `most` that passes a monotone test, or else `most`.
fn bisect(most: i64, passes: impl Fn(i64) -> bool) -> i64 {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = low + (high - low) / 2;
        (low, high) = if passes(middle) { (low, middle) } else { (middle + 1, high) };
    }
    low
}
