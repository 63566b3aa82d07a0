//! Row reduction by simple transformations (Mulders and Storjohann).
//!
//! When two rows lead in one column, a multiple c·X^e of the lighter cancels the leading term of the heavier.

use gf2m::Word;
use polyx::PolyMatrix;

use crate::blocks::unflatten;
use crate::term::Term;
use crate::{Basis, Error, Options, Weights};

/// A non-zero row, flattened so that a factor X is an offset into it.
struct Row<W> {
    entries: Vec<W>,
    /// The number of coefficients in each column.
    lens: Vec<usize>,
    leading: Term,
}

impl<W: Word> Row<W> {
    /// Tightens `lens`, which are upper bounds, and finds the leading term.
    fn new(mut entries: Vec<W>, mut lens: Vec<usize>, weights: &Weights) -> Option<Self> {
        let cols = lens.len();
        for (column, len) in lens.iter_mut().enumerate() {
            while *len > 0 && entries[(*len - 1) * cols + column] == W::ZERO {
                *len -= 1;
            }
        }
        let leading = (0..cols).filter_map(|j| Some(Term::new(weights, j, lens[j].checked_sub(1)?))).max()?;
        entries.truncate(lens.iter().max()? * cols);
        Some(Self { entries, lens, leading })
    }

    fn leading_coefficient(&self) -> W {
        let column = self.leading.column;
        self.entries[(self.lens[column] - 1) * self.lens.len() + column]
    }
}

pub(crate) fn reduce<W: Word>(
    matrix: &PolyMatrix<W>,
    weights: &Weights,
    options: Options,
) -> Result<Basis<W>, Error> {
    let (field, cols) = (matrix.field(), matrix.cols());
    // For each column, the row that leads there and the inverse of its leading coefficient.
    let mut leaders: Vec<Option<(Row<W>, W)>> = (0..cols).map(|_| None).collect();
    let enthrone = |row: Row<W>| {
        let inverse = field.inv(row.leading_coefficient()).expect("a leading coefficient is not zero");
        (row, inverse)
    };
    for i in 0..matrix.rows() {
        let mut entries = Vec::with_capacity(matrix.len() * cols);
        (0..matrix.len()).for_each(|d| entries.extend_from_slice(matrix.coefficient(d).row(i)));
        let mut pending = Row::new(entries, vec![matrix.len(); cols], weights);
        while let Some(mut row) = pending.take() {
            let column = row.leading.column;
            let Some(leader) = &mut leaders[column] else {
                leaders[column] = Some(enthrone(row));
                break;
            };
            if row.leading < leader.0.leading {
                row = std::mem::replace(leader, enthrone(row)).0;
            }
            let (leader, inverse) = (&leader.0, leader.1);
            let power = row.lens[column] - leader.lens[column];
            let multiplier = field.neg(field.mul(row.leading_coefficient(), inverse));
            let end = power * cols + leader.entries.len();
            if end > row.entries.len() {
                options.admit_matrix::<W>(matrix.rows().min(cols), end, 1)?;
                row.entries.resize(end, W::ZERO);
            }
            field.axpy(&mut row.entries[power * cols..end], multiplier, &leader.entries);
            for (len, &added) in row.lens.iter_mut().zip(&leader.lens).filter(|(_, added)| **added > 0) {
                *len = (*len).max(added + power);
            }
            pending = Row::new(row.entries, row.lens, weights);
        }
    }
    let (runs, leading): (Vec<&[W]>, Vec<Term>) =
        leaders.iter().flatten().map(|(row, _)| (&row.entries[..], row.leading)).unzip();
    Ok(Basis::new(unflatten(field, &runs, cols), weights, leading))
}
