//! Chase decoding: unique decoding of every choice between two symbols at the least reliable positions.
//!
//! The choices are the leaves of a binary tree, in which each edge is one step on a [tableau](super::tableau). A branch
//! is cut when its second choices alone cost more than the best codeword: a likelier one differs from one of them,
//! and so is at least as near to the word without it.

use gf2m::Word;

use super::tableau::TableauWork;
use super::{Row, import};
use crate::family::Family;
use crate::planning::soft::shares_work;

struct Tree<'a, 'r, W: Word, F: Family<W>> {
    row: &'a mut Row<'r, W, F>,
    tableaux: &'a mut TableauWork<W>,
    is_shared: bool,
}

pub(super) fn run<W: Word, F: Family<W>>(
    row: &mut Row<'_, W, F>,
    count: usize,
    tableaux: &mut TableauWork<W>,
) {
    let (shape, family, work) = (row.decoder.shape, row.family, &mut *row.work);
    // Blank positions stay erased, and a tie is a choice like any other.
    work.erasures.retain(|&position| work.costs.is_blank(position));
    work.costs.by_reliability(&mut work.by_reliability);
    tableaux.positions.clear();
    tableaux.positions.extend(
        work.by_reliability.iter().rev().filter(|position| work.erasures.binary_search(position).is_err()),
    );
    let count = count.min(tableaux.positions.len());
    let (fixed, is_shared) = (tableaux.positions.len() - count, shares_work(&shape, 1 << count));
    work.symbols.clone_from(&work.costs.hard);
    tableaux.positions[fixed..]
        .iter()
        .for_each(|&position| work.symbols[position] = work.costs.second(position));
    import(family, &mut work.seconds, &work.symbols);
    if is_shared {
        for (values, word) in tableaux.symbols.iter_mut().zip([&work.word, &work.seconds]) {
            values.clone_from(word);
            family.to_values(values);
        }
        tableaux.start(family.field(), &shape, row.decoder.points(family), count);
        (0..fixed).for_each(|index| tableaux.meet(family.field(), 0, index, 0));
    }
    Tree { row, tableaux, is_shared }.walk(0, fixed, 0.0);
}

impl<W: Word, F: Family<W>> Tree<'_, '_, W, F> {
    /// Tries every choice from the position at this index on. It spoils the tableau at this level.
    fn walk(&mut self, level: usize, index: usize, cost: f32) {
        let (family, shape) = (self.row.family, &self.row.decoder.shape);
        let Some(&position) = self.tableaux.positions.get(index) else {
            if !self.is_shared || self.tableaux.may_hold_codeword(shape, level, index) {
                self.row.try_word();
            }
            return;
        };
        if self.is_shared {
            self.tableaux.push(level);
            self.tableaux.meet(family.field(), level + 1, index, 0);
        }
        self.walk(level + 1, index + 1, cost);

        let cost = cost + self.row.work.costs.gaps[position];
        if cost < self.row.work.contest.cost && !self.row.is_over() {
            if self.is_shared {
                self.tableaux.meet(family.field(), level, index, 1);
            }
            self.swap(position);
            self.walk(level, index + 1, cost);
            self.swap(position);
        }
    }

    fn swap(&mut self, position: usize) {
        std::mem::swap(&mut self.row.work.word[position], &mut self.row.work.seconds[position]);
    }
}
