//! Work shared between words that differ in a few positions.
//!
//! The A·z + B that vanish wherever z is the word's symbol are a module, which gains one condition with each position.
//! A *tableau* is a reduced basis of it, kept as the values of A and B at the points, so a position costs one step of
//! elimination. If a codeword f is within t errors, the module has Λ·(z − f) for each locator Λ of degree up to t + g.
//! The weights and the zeros of A rule that out for nearly every word that has no such codeword, and the others
//! go to the unique decoder.

use gf2m::{Field, MatRef, Matrix, Word};

use super::Points;
use crate::pass::gather;
use crate::planning::{Shape, radius};

/// A row holds B at each position, in the order in which they are met, and then A.
#[derive(Default)]
struct Tableau<W: Word> {
    values: Matrix<W>,
    weights: Vec<usize>,
}

/// Tableaux for one order of the positions.
#[derive(Default)]
pub(super) struct TableauWork<W: Word> {
    stack: Vec<Tableau<W>>,
    /// X in each column.
    abscissae: Vec<W>,
    factors: Vec<W>,
    pivot: Vec<W>,
    /// For the methods: the order of the positions, and the value of z for up to two symbols at each.
    pub(super) positions: Vec<usize>,
    pub(super) symbols: [Vec<W>; 2],
}

impl<W: Word> TableauWork<W> {
    /// Makes room for `depth` more tableaux, and starts the first with no condition.
    pub(super) fn start(&mut self, field: &Field<W>, shape: &Shape, points: &Points<W>, depth: usize) {
        let (rank, count) = (shape.rank, self.positions.len());
        self.stack.resize_with(self.stack.len().max(depth + 1), Tableau::default);
        let (Tableau { values, weights }, width) =
            (&mut self.stack[0], (2 * count).next_multiple_of(field.lanes()));
        values.reset(2 * rank, width);
        self.abscissae.resize(width, W::ZERO);
        for (half, start) in [0, count].into_iter().enumerate() {
            gather(&mut self.abscissae[start..], &points.abscissae, &self.positions);
            for j in 0..rank {
                gather(
                    &mut values.row_mut(half * rank + j)[start..],
                    points.y_powers.row(j),
                    &self.positions,
                );
            }
        }
        weights.clear();
        weights.extend(
            [0, shape.pole_order].into_iter().flat_map(|z| shape.y_power_orders().map(move |y| z + y)),
        );
    }

    /// Copies a tableau to the next place of the stack.
    pub(super) fn push(&mut self, level: usize) {
        let [from, to] = self.stack.get_disjoint_mut([level, level + 1]).expect("the stack is deep enough");
        if (to.values.rows(), to.values.cols()) != (from.values.rows(), from.values.cols()) {
            to.values.reset(from.values.rows(), from.values.cols());
        }
        to.values.view_mut().copy_from(from.values.view());
        to.weights.clone_from(&from.weights);
    }

    /// Adds the condition of the position at this index, with one of its two symbols. The earlier ones must be met.
    pub(super) fn meet(&mut self, field: &Field<W>, level: usize, index: usize, choice: usize) {
        let (Tableau { values, weights }, factors) = (&mut self.stack[level], &mut self.factors);
        let (z, count, rows) =
            (self.symbols[choice][self.positions[index]], self.positions.len(), weights.len());
        factors.clear();
        factors.extend(
            (0..rows)
                .map(|row| values.row(row))
                .map(|row| field.add(field.mul(row[count + index], z), row[index])),
        );
        let Some(pivot) = (0..rows).filter(|&row| factors[row] != W::ZERO).min_by_key(|&row| weights[row])
        else {
            return;
        };
        let scale = field.neg(field.inv(factors[pivot]).expect("the pivot does not vanish"));
        factors.iter_mut().for_each(|factor| *factor = field.mul(*factor, scale));
        factors[pivot] = field.neg(self.abscissae[index]);

        // The pivot clears the others and is multiplied by X − x. B is needed only at later positions.
        let open = (index + 1) & !(field.lanes() - 1)..values.cols();
        values.row(pivot)[open.clone()].clone_into(&mut self.pivot);
        field.mul_assign(&mut values.row_mut(pivot)[open.clone()], &self.abscissae[open.clone()]);
        let pivot_row = MatRef::new(&self.pivot, 1, open.len());
        field.matmul_add(values.view_mut().block(0..rows, open), MatRef::new(factors, rows, 1), pivot_row);
        weights[pivot] += rows / 2;
    }

    /// Whether a codeword can be within half the distance of the word on the first `met` positions.
    pub(super) fn may_hold_codeword(&self, shape: &Shape, level: usize, met: usize) -> bool {
        let (Tableau { values, weights }, radius) =
            (&self.stack[level], radius::unique(shape, shape.length - met));
        let bound = radius + shape.genus + shape.pole_order;
        let mut light = (0..weights.len()).filter(|&row| weights[row] <= bound);
        match (light.next(), light.next()) {
            (None, _) => false,
            // With fewer errors than the radius there would be two locators, so this one must have that many zeros.
            (Some(row), None) if weights[row] + shape.rank > bound => {
                let locator = &values.row(row)[self.positions.len()..][..met];
                locator.iter().map(|&value| u32::from(value == W::ZERO)).sum::<u32>() as usize >= radius
            }
            _ => true,
        }
    }
}
