//! Slow, plain checks of the solvers' answers, which the fuzz target uses too. They share no code with the solvers.
//!
//! Dividing a solution by a square weak Popov matrix of solutions leaves a solution whose degrees are below the
//! leading ones. If linear algebra finds none there but zero, the rows generate every solution.

use gf2m::{Field, Matrix, Word};
use pade_approx::{Basis, Condition};
use polyx::{Poly, PolyMatrix};

/// What is wrong with an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The rows are not in weak Popov form, or lead elsewhere than the basis says.
    NotReduced(usize),
    /// A leading entry is not monic, or not alone at the top of its column.
    NotPopov(usize),
    /// A row is outside the module.
    NotASolution(usize),
    /// The rows generate another module.
    WrongModule,
}

/// The module of the rows p with p·column ≡ 0 mod modulus, for each of some pairs (column, modulus).
#[derive(Clone, Debug)]
pub(crate) struct Congruences<W: Word> {
    field: Field<W>,
    size: usize,
    pairs: Vec<(Vec<Poly<W>>, Poly<W>)>,
}

impl<W: Word> Congruences<W> {
    /// The module of `approximant_basis`.
    pub(crate) fn approximants(series: &PolyMatrix<W>, orders: &[usize]) -> Self {
        let field = series.field();
        let pair = |(j, &order)| (column(series, j), monomial(field, W::ONE, order));
        Self {
            field: field.clone(),
            size: series.rows(),
            pairs: orders.iter().enumerate().map(pair).collect(),
        }
    }

    /// The module of `interpolant_basis`, for rows of `size` entries.
    pub(crate) fn interpolants(field: &Field<W>, size: usize, conditions: &[Condition<W>]) -> Self {
        let constant = |c: W| monomial(field, c, 0);
        let mut pairs = Vec::new();
        for condition in conditions {
            let u = &monomial(field, W::ONE, 1) - &constant(condition.point());
            let in_x = |entry: &Poly<W>| {
                entry.coefficients().iter().rfold(Poly::zero(field), |sum, &c| &(&sum * &u) + &constant(c))
            };
            for (j, &order) in condition.orders().iter().enumerate() {
                let modulus = (0..order).fold(Poly::one(field), |power, _| &power * &u);
                pairs.push((column(condition.series(), j).iter().map(in_x).collect(), modulus));
            }
        }
        Self { field: field.clone(), size, pairs }
    }

    /// The module of `HermitePade`. No modulus is zero.
    pub(crate) fn hermite_pade(residues: &PolyMatrix<W>, moduli: &[Poly<W>]) -> Self {
        let (field, size) = (residues.field(), residues.rows() + residues.cols());
        let pair = |(j, modulus): (usize, &Poly<W>)| {
            let mut entries = column(residues, j);
            entries.resize(size, Poly::zero(field));
            entries[residues.rows() + j] = monomial(field, field.neg(W::ONE), 0);
            (entries, modulus.clone())
        };
        Self { field: field.clone(), size, pairs: moduli.iter().enumerate().map(pair).collect() }
    }

    /// Whether a vector lies in the module.
    pub(crate) fn contains(&self, row: &[Poly<W>]) -> bool {
        let product = |column: &[Poly<W>]| {
            row.iter().zip(column).fold(Poly::zero(&self.field), |sum, (a, b)| &sum + &(a * b))
        };
        row.len() == self.size
            && self.pairs.iter().all(|(column, modulus)| divide(&product(column), modulus).1.is_zero())
    }

    /// The dimension of the space of solutions whose degrees are below the bounds, by linear algebra.
    pub(crate) fn dimension(&self, bounds: &[usize]) -> usize {
        let (terms, x) = (bounds.iter().sum(), monomial(&self.field, W::ONE, 1));
        let mut images = Matrix::zeros(terms, self.total_degree());
        let mut start = 0;
        for (column, modulus) in &self.pairs {
            let mut term = 0;
            for (entry, &bound) in column.iter().zip(bounds) {
                let mut image = divide(entry, modulus).1;
                for _ in 0..bound {
                    images.row_mut(term)[start..][..image.coefficients().len()]
                        .copy_from_slice(image.coefficients());
                    image = divide(&(&image * &x), modulus).1;
                    term += 1;
                }
            }
            start += modulus.coefficients().len() - 1;
        }
        let mut pivots = Vec::new();
        self.field.echelonize(images.view_mut(), &mut pivots);
        terms - pivots.len()
    }

    /// Checks that a basis is reduced and generates the whole module.
    pub(crate) fn check(&self, basis: &Basis<W>) -> Result<(), Flaw> {
        reduced(basis)?;
        if let Some(row) = (0..basis.rank()).find(|&i| !self.contains(&basis.row(i))) {
            return Err(Flaw::NotASolution(row));
        }
        let complete = basis.rank() == self.size && self.dimension(&basis.leading_degrees()) == 0;
        if complete { Ok(()) } else { Err(Flaw::WrongModule) }
    }

    fn total_degree(&self) -> usize {
        self.pairs.iter().map(|(_, modulus)| modulus.coefficients().len() - 1).sum()
    }
}

/// Checks that a basis is in weak Popov form, and describes its leading terms truly.
pub(crate) fn reduced<W: Word>(basis: &Basis<W>) -> Result<(), Flaw> {
    let (scale, offsets) = (i64::from(basis.weights().scale()), basis.weights().offsets());
    let (weights, columns, degrees) = (basis.row_weights(), basis.leading_columns(), basis.leading_degrees());
    for i in 0..basis.matrix().rows().max(basis.rank()) {
        let term =
            |(j, entry): (usize, &Poly<W>)| entry.degree().map(|d| (scale * d as i64 + offsets[j], j, d));
        let leading = basis.row(i).iter().enumerate().filter_map(term).max();
        if i >= basis.rank()
            || leading != Some((weights[i], columns[i], degrees[i]))
            || !columns[..i].iter().all(|&c| c < columns[i])
        {
            return Err(Flaw::NotReduced(i));
        }
    }
    Ok(())
}

/// Checks that a basis is in Popov form.
pub(crate) fn popov<W: Word>(basis: &Basis<W>) -> Result<(), Flaw> {
    reduced(basis)?;
    for (leader, (j, degree)) in basis.leading_columns().into_iter().zip(basis.leading_degrees()).enumerate()
    {
        let fits = |(i, entry): (usize, &Poly<W>)| match entry.coefficients().get(degree..) {
            top if i == leader => top == Some(&[W::ONE]),
            top => top.is_none_or(<[W]>::is_empty),
        };
        if !column(basis.matrix(), j).iter().enumerate().all(fits) {
            return Err(Flaw::NotPopov(j));
        }
    }
    Ok(())
}

/// Checks that a basis is reduced and generates the same module as the rows of `matrix`.
pub(crate) fn row_space<W: Word>(matrix: &PolyMatrix<W>, basis: &Basis<W>) -> Result<(), Flaw> {
    reduced(basis)?;
    if hermite_form(matrix) == hermite_form(basis.matrix()) { Ok(()) } else { Err(Flaw::WrongModule) }
}

/// Checks that a basis is reduced and generates the rows p with p·`matrix` = 0.
pub(crate) fn kernel<W: Word>(matrix: &PolyMatrix<W>, basis: &Basis<W>) -> Result<(), Flaw> {
    reduced(basis)?;
    // The rows of the Hermite form of [matrix | identity] that start with zeros end with that of the kernel.
    let (field, rows, cols) = (matrix.field(), matrix.rows(), matrix.cols());
    let identity = PolyMatrix::identity(field, rows);
    let entry = |i, j| if j < cols { matrix.entry(i, j) } else { identity.entry(i, j - cols) };
    let joined = PolyMatrix::from_fn(field, rows, cols + rows, entry).expect("a checked problem is small");
    let relations = hermite_form(&joined).into_iter().filter(|row| row[..cols].iter().all(Poly::is_zero));
    let is_kernel = relations.map(|row| row[cols..].to_vec()).eq(hermite_form(basis.matrix()));
    if is_kernel { Ok(()) } else { Err(Flaw::WrongModule) }
}

/// The columns' Euclidean algorithm, which leaves a triangular form that only depends on the module.
fn hermite_form<W: Word>(matrix: &PolyMatrix<W>) -> Vec<Vec<Poly<W>>> {
    let reduce = |row: &mut Vec<Poly<W>>, by: &[Poly<W>], j: usize| {
        let quotient = divide(&row[j], &by[j]).0;
        row.iter_mut().zip(by).for_each(|(a, b)| *a = &*a - &(&quotient * b));
    };
    let transposed = matrix.transpose();
    let mut rows: Vec<_> = (0..matrix.rows()).map(|i| column(&transposed, i)).collect();
    let mut form = Vec::new();
    for j in 0..matrix.cols() {
        let Some(first) = rows.iter().position(|row| row[j].degree().is_some()) else { continue };
        let mut pivot = rows.swap_remove(first);
        for row in &mut rows {
            while row[j].degree().is_some() {
                reduce(&mut pivot, row, j);
                std::mem::swap(&mut pivot, row);
            }
        }
        let unit = monomial(matrix.field(), pivot[j].leading_coefficient().unwrap_or(W::ONE), 0);
        let pivot: Vec<_> = pivot.iter().map(|entry| divide(entry, &unit).0).collect();
        form.iter_mut().for_each(|row| reduce(row, &pivot, j));
        form.push(pivot);
    }
    form
}

fn column<W: Word>(matrix: &PolyMatrix<W>, j: usize) -> Vec<Poly<W>> {
    (0..matrix.rows()).map(|i| matrix.entry(i, j)).collect()
}

fn monomial<W: Word>(field: &Field<W>, coefficient: W, degree: usize) -> Poly<W> {
    Poly::monomial(field, coefficient, degree).expect("a checked problem is small")
}

fn divide<W: Word>(dividend: &Poly<W>, divisor: &Poly<W>) -> (Poly<W>, Poly<W>) {
    dividend.div_rem(divisor).expect("the divisor is not zero")
}
