//! The Padé solver. Polynomials come and go as lists of coefficients, lowest first.

use gf2m::{Field, Word};
use pade_approx::{Basis, Fraction, HermitePade, Options, Weights};
use polyx::{Poly, PolyMatrix};
use pyo3::prelude::*;

use crate::symbols::with_symbol;
use crate::{patience, refusal};

type Polynomial = Vec<u32>;
type Rows = Vec<Vec<Polynomial>>;

/// The solver over one field.
#[pyclass(frozen, module = "hermitian._native")]
pub(crate) struct Solver {
    order: u32,
    #[pyo3(get)]
    modulus: Option<u32>,
}

/// Evaluates an expression patiently, with the given name for the solver's field in its narrowest words.
macro_rules! solve {
    ($solver:ident, $py:ident, $size:expr, $field:ident => $body:expr) => {
        with_symbol!($solver.order, W => {
            let $field = $solver.field::<W>()?;
            patience::run($py, ($size as f64).powi(2), move |_| $body)
        })
    };
}

#[pymethods]
impl Solver {
    #[new]
    fn new(order: u32, modulus: Option<u32>) -> PyResult<Self> {
        Ok(Self { order, modulus: with_symbol!(order, W => Self { order, modulus }.field::<W>()?.modulus()) })
    }

    fn pade(
        &self,
        py: Python<'_>,
        series: Polynomial,
        degrees: (usize, usize),
    ) -> PyResult<Option<[Polynomial; 2]>> {
        solve!(self, py, degrees.0.saturating_add(degrees.1), field => {
            parts(pade_approx::pade(&poly(&field, &series)?, degrees.0, degrees.1))
        })
    }

    fn reconstruct(
        &self,
        py: Python<'_>,
        residue: Polynomial,
        modulus: Polynomial,
        degrees: (usize, usize),
    ) -> PyResult<Option<[Polynomial; 2]>> {
        solve!(self, py, residue.len() + modulus.len(), field => {
            parts(pade_approx::rational_reconstruction(&poly(&field, &residue)?, &poly(&field, &modulus)?, degrees.0, degrees.1))
        })
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        points: Vec<u32>,
        values: Vec<u32>,
        degrees: (usize, usize),
    ) -> PyResult<Option<[Polynomial; 2]>> {
        solve!(self, py, points.len(), field => {
            parts(pade_approx::rational_interpolation(&field, &words(&field, &points)?, &words(&field, &values)?, degrees.0, degrees.1))
        })
    }

    fn recurrence(&self, py: Python<'_>, sequences: Vec<Vec<u32>>) -> PyResult<Polynomial> {
        solve!(self, py, sequences.len() * sequences.iter().map(Vec::len).sum::<usize>(), field => {
            let sequences = sequences.iter().map(|terms| words(&field, terms)).collect::<PyResult<Vec<_>>>()?;
            Ok(symbols(&pade_approx::shortest_common_recurrence(&field, &sequences).map_err(refusal)?))
        })
    }

    /// With their weights.
    fn hermite_pade(
        &self,
        py: Python<'_>,
        residues: Rows,
        moduli: Vec<Polynomial>,
        bounds: Vec<usize>,
    ) -> PyResult<(Rows, Vec<i64>)> {
        solve!(self, py, f64::INFINITY, field => {
            let moduli = moduli.iter().map(|modulus| poly(&field, modulus)).collect::<PyResult<Vec<_>>>()?;
            let problem = HermitePade::new(&matrix(&field, &residues, moduli.len())?, &moduli).map_err(refusal)?;
            let solutions = problem.solutions(&bounds).map_err(refusal)?;
            Ok((rows(solutions.generators()), solutions.generators().row_weights()))
        })
    }

    fn approximant_basis(
        &self,
        py: Python<'_>,
        series: Rows,
        orders: Vec<usize>,
        shift: Vec<i64>,
        popov: bool,
    ) -> PyResult<Rows> {
        solve!(self, py, f64::INFINITY, field => {
            let solve = if popov { pade_approx::popov_approximant_basis } else { pade_approx::approximant_basis };
            let (series, weights) = (matrix(&field, &series, orders.len())?, Weights::shift(&shift).map_err(refusal)?);
            Ok(rows(&solve(&series, &orders, &weights, Options::default()).map_err(refusal)?))
        })
    }
}

impl Solver {
    fn field<W: Word>(&self) -> PyResult<Field<W>> {
        self.modulus
            .map_or_else(|| Field::new(self.order), |modulus| Field::with_modulus(self.order, modulus))
            .map_err(refusal)
    }
}

fn words<W: Word>(field: &Field<W>, symbols: &[u32]) -> PyResult<Vec<W>> {
    symbols.iter().map(|&symbol| field.element(symbol).map_err(refusal)).collect()
}

fn poly<W: Word>(field: &Field<W>, symbols: &[u32]) -> PyResult<Poly<W>> {
    Poly::new(field, words(field, symbols)?).map_err(refusal)
}

fn matrix<W: Word>(field: &Field<W>, rows: &Rows, columns: usize) -> PyResult<PolyMatrix<W>> {
    if let Some((index, row)) = rows.iter().enumerate().find(|(_, row)| row.len() != columns) {
        return Err(refusal(format!("row {index} has {} entries, expected {columns}", row.len())));
    }
    let entries = rows.iter().flatten().map(|entry| poly(field, entry)).collect::<PyResult<Vec<_>>>()?;
    PolyMatrix::from_entries(field, rows.len(), columns, &entries).map_err(refusal)
}

fn symbols<W: Word>(poly: &Poly<W>) -> Polynomial {
    poly.coefficients().iter().map(|coefficient| coefficient.symbol()).collect()
}

fn parts<W: Word>(
    fraction: Result<Option<Fraction<W>>, pade_approx::Error>,
) -> PyResult<Option<[Polynomial; 2]>> {
    Ok(fraction.map_err(refusal)?.map(|fraction| [fraction.numerator(), fraction.denominator()].map(symbols)))
}

fn rows<W: Word>(basis: &Basis<W>) -> Rows {
    (0..basis.rank()).map(|row| basis.row(row).iter().map(symbols).collect()).collect()
}
