//! Sakata's algorithm with majority voting, on the series S = R/G, where R interpolates the word and G vanishes
//! on its fibres.
//!
//! Number the terms of a series from the top: term v has the pole order 2g − 1 − v. It has a negative power of X
//! exactly when v is a pole order itself, and only those terms count. A *locator* A, which vanishes at the errors
//! and the erasures, makes all of them zero in A·S. Step u makes term u − deg A zero for each of q *voters*, one in
//! each class of deg A modulo q. It uses a *partner*: an earlier voter that failed at a term of the same class.
//!
//! The word gives the terms of S above the message. Each further one is put to a vote: a voter proposes the value
//! that suits it, and counts for as many errors as overruling it would reveal. Within half the order bound the
//! right value wins (Feng and Rao; in this form Lee, Bras-Amorós and O'Sullivan).

use gf2m::{Field, Matrix, Word};
use hermitian_ring::Curve;

/// A function A and the terms of A·S that are still to come share one row, so that one operation serves both.
///
/// The row starts with A, graded. Term v of A·S is at the index `steps` − v, so X moves both parts q places up.
/// With r steps left, the r entries after A are kept, and the last of them is the next to be made zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Voter<W> {
    pub(super) row: Vec<W>,
    pub(super) degree: usize,
    /// The checks that it has passed since it last changed.
    pub(super) passed: usize,
}

/// A voter's row as it was when it failed. With r steps left, only the r entries up to `lead` are kept.
#[derive(Clone, Debug, Default)]
pub(super) struct Partner<W> {
    pub(super) row: Vec<W>,
    /// The index of the term that was not zero, and minus its inverse.
    pub(super) lead: usize,
    pub(super) factor: W,
}

/// The state before one step.
#[derive(Debug, Default)]
pub(super) struct Relations<W: Word> {
    /// Voter j leads at a power of X times Yʲ.
    pub(super) voters: Vec<Voter<W>>,
    /// Partner j failed at a term of class j.
    pub(super) partners: Vec<Partner<W>>,
    pub(super) step: usize,
    pub(super) steps: usize,
    spare: Vec<W>,
    /// The values of each voter at the erasures, and a spare row.
    residuals: Matrix<W>,
    ballots: Vec<(W, usize)>,
}

impl<W: Word> Relations<W> {
    /// Zeroes every row, for a run with this many steps and erasures.
    pub(super) fn reset(&mut self, curve: &Curve<W>, steps: usize, erasures: usize) {
        let q = curve.q();
        // A voter passes the last step, or the erasures and g, by less than q². Votes reach 2g above it.
        let length = steps.max(erasures + q * q) + 2 * q * q + curve.field().lanes();
        (self.step, self.steps) = (0, steps);
        self.voters.resize_with(q, Voter::default);
        self.partners.resize_with(q, Partner::default);
        self.voters.iter_mut().for_each(|voter| voter.passed = 0);
        let rows = self.voters.iter_mut().map(|voter| &mut voter.row);
        for row in
            rows.chain(self.partners.iter_mut().map(|partner| &mut partner.row)).chain([&mut self.spare])
        {
            row.clear();
            row.resize(length, W::ZERO);
        }
    }

    /// Starts from the least functions that vanish at the erased points (x, y). The last entry of `series` is term 0.
    pub(super) fn start(&mut self, curve: &Curve<W>, series: &[W], (xs, ys): (&[W], &[W])) {
        let (q, field, steps) = (curve.q(), curve.field(), series.len());
        self.reset(curve, steps, xs.len());
        let first = &mut self.voters[0];
        (first.row[0], first.degree) = (W::ONE, 0);
        first.row[1..=steps].copy_from_slice(series);
        for j in 1..q {
            let [lower, voter] = self.voters.get_disjoint_mut([j - 1, j]).expect("they are two voters");
            voter.degree = (q + 1) * j;
            voter.row[q + 1..=steps].copy_from_slice(&lower.row[..steps - q]);
            // Y^q = X^(q+1) − Y, so each term of class 0 appears again q² − 1 places lower.
            let drop = q * q - 1 - (q + 1);
            for source in (voter.degree + drop + 1..=steps).rev().step_by(q) {
                voter.row[source - drop] = field.sub(voter.row[source - drop], lower.row[source]);
            }
        }
        // The first partners are the monomials with no negative power of X, which A·S may hold freely.
        for (j, partner) in self.partners.iter_mut().enumerate() {
            (partner.lead, partner.factor) = (steps + q - (q + 1) * j, field.neg(W::ONE));
            partner.row[partner.lead] = W::ONE;
        }
        if !xs.is_empty() {
            self.erase(field, xs, ys);
        }
    }

    /// At each point in turn, the least voter that does not vanish clears the others and is multiplied by X − x.
    fn erase(&mut self, field: &Field<W>, xs: &[W], ys: &[W]) {
        let Self { voters, residuals, spare, steps, .. } = self;
        let (q, steps) = (voters.len(), *steps);
        residuals.reset(q + 1, xs.len());
        residuals.row_mut(0).fill(W::ONE);
        for j in 1..q {
            let (lower, row) = residuals.two_rows_mut(j - 1, j);
            field.mul_into(row, lower, ys);
        }
        for (at, &x) in xs.iter().enumerate() {
            let pivot = (0..q).filter(|&j| residuals[(j, at)] != W::ZERO).min_by_key(|&j| voters[j].degree);
            let pivot = pivot.expect("some function vanishes at the other points and not at this one");
            let (values, old_values) = residuals.two_rows_mut(pivot, q);
            let factor = field.neg(field.inv(values[at]).expect("the pivot does not vanish"));
            old_values[at..].copy_from_slice(&values[at..]);
            field.mul_assign(&mut values[at..], &xs[at..]);

            let degree = voters[pivot].degree;
            voters[pivot].shift(q, steps.max(degree + q), spare);
            for (j, voter) in voters.iter_mut().enumerate() {
                let (values, old_values) = residuals.two_rows_mut(j, q);
                let c = if j == pivot { field.neg(x) } else { field.mul(values[at], factor) };
                if c != W::ZERO {
                    let terms = voter.degree.min(steps) + 1..steps + 1;
                    field.axpy(&mut values[at..], c, &old_values[at..]);
                    field.axpy(&mut voter.row[..=degree], c, &spare[..=degree]);
                    field.axpy(&mut voter.row[terms.clone()], c, &spare[terms]);
                }
            }
        }
    }

    pub(super) fn least(&self) -> &Voter<W> {
        self.voters.iter().min_by_key(|voter| voter.degree).expect("there are q voters")
    }

    /// The number of monomials that no voter leads. There are at least as many errors and erasures.
    pub(super) fn footprint(&self) -> usize {
        let q = self.voters.len();
        (self.voters.iter().map(|voter| voter.degree).sum::<usize>() - (q + 1) * q * (q - 1) / 2) / q
    }

    /// Each voter that has a term to check in this step, with the class and the index of that term.
    fn checks(voters: &[Voter<W>], step: usize, steps: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        let (q, first_class) = (voters.len(), step % voters.len());
        voters.iter().enumerate().filter_map(move |(j, voter)| {
            let class = if j <= first_class { first_class - j } else { first_class + q - j };
            (step >= voter.degree + (q + 1) * class).then(|| (j, class, voter.degree + steps - step))
        })
    }

    /// What the voters would add to the term of S for this step.
    pub(super) fn vote(&mut self, field: &Field<W>) -> W {
        self.ballots.clear();
        for (j, class, lead) in Self::checks(&self.voters, self.step, self.steps) {
            let Voter { row, degree, .. } = &self.voters[j];
            let proposal = field.neg(field.div(row[lead], row[*degree]).expect("a voter has its degree"));
            self.ballots.push((proposal, self.partners[class].lead.saturating_sub(lead)));
        }
        self.ballots.sort_unstable();
        let support = |same: &&[(W, usize)]| same.iter().map(|&(_, count)| count).sum::<usize>();
        self.ballots.chunk_by(|x, y| x.0 == y.0).max_by_key(support).map_or(W::ZERO, |winners| winners[0].0)
    }

    /// Adds c to the term of S for this step. With at most 2g + 1 steps left, the curve's equation does not act.
    pub(super) fn add_term(&mut self, field: &Field<W>, c: W) {
        let left = self.steps - self.step;
        let voters = self.voters.iter_mut().map(|voter| voter.row.split_at_mut(voter.degree + 1));
        let partners =
            self.partners.iter_mut().map(|partner| partner.row.split_at_mut(partner.lead + 1 - left));
        for (function, terms) in voters.chain(partners) {
            let count = left.min(function.len());
            field.axpy(&mut terms[left - count..left], c, &function[function.len() - count..]);
        }
    }

    /// Takes one step. A check counts as passed only if at least `quorum` voters pass theirs.
    pub(super) fn advance(&mut self, field: &Field<W>, quorum: usize) {
        let Self { voters, partners, spare, step, steps, .. } = self;
        let (mut checks, mut count) = ([(0, 0, 0); hermitian_ring::MAX_Q as usize], 0);
        for check in Self::checks(voters, *step, *steps) {
            (checks[count], count) = (check, count + 1);
        }
        let passes = checks[..count].iter().filter(|&&(j, _, lead)| voters[j].row[lead] == W::ZERO).count();
        for &(j, class, lead) in &checks[..count] {
            let (voter, partner) = (&mut voters[j], &mut partners[class]);
            let term = voter.row[lead];
            if term == W::ZERO {
                voter.passed += usize::from(passes >= quorum);
                continue;
            }
            voter.passed = 0;
            // Whatever lies past a lead is spent, so whole vectors may run over it.
            let (c, length) =
                (field.mul(term, partner.factor), (partner.lead + 1).next_multiple_of(field.lanes()));
            if let Some(shift) = lead.checked_sub(partner.lead) {
                field.axpy(&mut voter.row[shift..][..length], c, &partner.row[..length]);
            } else {
                voter.shift(partner.lead - lead, partner.lead, spare);
                field.axpy(&mut voter.row[..length], c, &partner.row[..length]);
                std::mem::swap(&mut partner.row, spare);
                (partner.lead, partner.factor) =
                    (lead, field.neg(field.inv(term).expect("the term is not zero")));
            }
        }
        for partner in partners {
            if let Some(lowest) = (partner.lead + 1).checked_sub(*steps - *step) {
                partner.row[lowest] = W::ZERO;
            }
        }
        *step += 1;
    }
}

impl<W: Word> Voter<W> {
    /// Multiplies the row, up to the new index `last`, by the power of X of this pole order. `old` gets the old row.
    fn shift(&mut self, order: usize, last: usize, old: &mut Vec<W>) {
        std::mem::swap(&mut self.row, old);
        self.row[..order].fill(W::ZERO);
        self.row[order..=last].copy_from_slice(&old[..=last - order]);
        self.degree += order;
    }
}
