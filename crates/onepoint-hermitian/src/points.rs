//! Any of the curve's points, in any order, and the interpolation on them.
//!
//! The arithmetic works on whole fibres, so each point has a *slot*: q times the place of its fibre in the
//! list of fibres, plus its own place in the fibre. Fuller fibres come first.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use gf2m::{MatRef, Matrix, Word};
use hermitian_ring::Curve;
use hermitian_ring::raw::{FibreScratch, Fibres, Transposer};

use crate::footprint::Footprint;
use crate::ideal::Ideal;
use crate::staircase::Staircase;

/// Distinct points of the curve, at least one.
#[derive(Debug)]
pub struct PointList<W: Word> {
    curve: Curve<W>,
    abscissae: Vec<W>,
    /// The number of points on each fibre.
    pub(crate) columns: Footprint,
    slots: Vec<u32>,
    /// Whether each point's slot is its position.
    in_slot_order: bool,
    fibres: OnceLock<Arc<Fibres<W>>>,
    completion: OnceLock<Completion<W>>,
}

/// How the least interpolant is found when fibres lack points.
#[derive(Debug)]
pub(crate) enum Completion<W: Word> {
    /// The footprint has the shape of the points.
    Staircase(Staircase<W>),
    /// Any interpolant is reduced.
    Reduction(Ideal<W>, Footprint),
}

/// Reusable memory for a [`PointList`].
#[derive(Clone, Debug, Default)]
pub(crate) struct PointsWork<W: Word> {
    by_slot: Vec<W>,
    fibres: FibreScratch<W>,
    rows: Matrix<W>,
    transposer: Transposer<W>,
}

impl<W: Word> PointList<W> {
    /// The points with these indices among all those of the curve.
    pub(crate) fn new(curve: &Curve<W>, indices: impl Iterator<Item = u32> + Clone) -> Self {
        let q = curve.q() as u32;
        let mut heights = vec![0; (q * q) as usize];
        indices.clone().for_each(|index| heights[(index / q) as usize] += 1);
        let mut abscissae: Vec<u32> = (0..q * q).filter(|&x| heights[x as usize] > 0).collect();
        abscissae.sort_by_key(|&x| Reverse(heights[x as usize]));

        let mut first_slots = vec![0; heights.len()];
        (0..).zip(&abscissae).for_each(|(place, &x)| first_slots[x as usize] = q * place);
        let slots: Vec<u32> = indices.map(|index| first_slots[(index / q) as usize] + index % q).collect();
        Self {
            curve: curve.clone(),
            columns: Footprint::new(
                curve.semigroup(),
                abscissae.iter().map(|&x| heights[x as usize]).collect(),
            ),
            abscissae: abscissae.into_iter().map(W::truncate).collect(),
            in_slot_order: slots.iter().copied().eq(0..slots.len() as u32),
            slots,
            fibres: OnceLock::new(),
            completion: OnceLock::new(),
        }
    }

    /// The curve.
    pub(crate) fn curve(&self) -> &Curve<W> {
        &self.curve
    }

    /// The value of X on each fibre that holds a point.
    pub fn abscissae(&self) -> &[W] {
        &self.abscissae
    }

    /// The number of fibres that lack no point.
    pub fn whole_fibres(&self) -> usize {
        self.columns.heights().partition_point(|&height| height == self.curve.q())
    }

    /// The slot of each point.
    pub fn slots(&self) -> &[u32] {
        &self.slots
    }

    /// The index of each point among all those of the curve.
    pub(crate) fn indices(&self) -> impl Iterator<Item = u32> + Clone + '_ {
        let q = self.curve.q() as u32;
        self.slots.iter().map(move |&slot| q * self.abscissae[(slot / q) as usize].symbol() + slot % q)
    }

    /// The points (x, y).
    pub(crate) fn coordinates(&self) -> impl Iterator<Item = (W, W)> + '_ {
        self.indices().map(|index| self.curve.point(index as usize).expect("the index is a point's"))
    }

    /// The value of Y in each slot that holds a point.
    pub(crate) fn ordinates_by_slot(&self) -> Vec<Option<W>> {
        let mut ordinates = vec![None; self.curve.q() * self.abscissae.len()];
        self.slots
            .iter()
            .zip(self.coordinates())
            .for_each(|(&slot, (_, y))| ordinates[slot as usize] = Some(y));
        ordinates
    }

    /// The fibres, prepared for evaluation and interpolation.
    pub fn fibres(&self) -> &Fibres<W> {
        self.fibres.get_or_init(|| self.curve.fibres(&self.abscissae).expect("the abscissae are distinct"))
    }

    /// Whether the footprint is known to have the shape of the points.
    fn is_staircase(&self) -> bool {
        self.abscissae.len() - self.whole_fibres() <= 1 || self.columns.is_lightest()
    }

    pub(crate) fn completion(&self) -> &Completion<W> {
        self.completion.get_or_init(|| {
            if self.is_staircase() {
                return Completion::Staircase(Staircase::new(self));
            }
            let ideal = Ideal::of(self);
            let footprint = Footprint::below(self.curve.semigroup(), &ideal.leading_orders());
            Completion::Reduction(ideal, footprint)
        })
    }

    pub(crate) fn footprint(&self) -> &Footprint {
        match (!self.is_staircase()).then(|| self.completion()) {
            Some(Completion::Reduction(_, footprint)) => footprint,
            _ => &self.columns,
        }
    }

    /// Writes the values of a function given as rows.
    pub(crate) fn evaluate(&self, values: &mut [W], rows: MatRef<'_, W>, work: &mut PointsWork<W>) {
        let slots = self.curve.q() * self.abscissae.len();
        if self.in_slot_order && values.len() == slots {
            return self.fibres().evaluate(values, rows, &mut work.fibres);
        }
        work.by_slot.resize(slots, W::ZERO);
        self.fibres().evaluate(&mut work.by_slot, rows, &mut work.fibres);
        if self.in_slot_order {
            values.copy_from_slice(&work.by_slot[..values.len()]);
        } else {
            values
                .iter_mut()
                .zip(&self.slots)
                .for_each(|(value, &slot)| *value = work.by_slot[slot as usize]);
        }
    }

    /// Puts each point's value in its slot, and zero in the other slots.
    pub fn spread(&self, by_slot: &mut Vec<W>, values: &[W]) {
        by_slot.clear();
        by_slot.resize(self.curve.q() * self.abscissae.len(), W::ZERO);
        if self.in_slot_order {
            by_slot[..values.len()].copy_from_slice(values);
        } else {
            values.iter().zip(&self.slots).for_each(|(&value, &slot)| by_slot[slot as usize] = value);
        }
    }

    /// Writes the function of least pole order that takes these values, graded. It may end in zeros.
    pub(crate) fn interpolate(&self, graded: &mut Vec<W>, values: &[W], work: &mut PointsWork<W>) {
        let PointsWork { by_slot, fibres, rows, transposer } = work;
        let (q, count) = (self.curve.q(), self.abscissae.len());
        self.spread(by_slot, values);
        rows.reset(q, count);
        let (field, completion) = (self.curve.field(), self.completion());
        self.fibres().interpolate_with(rows.view_mut(), by_slot, fibres, |columns| {
            if let Completion::Staircase(staircase) = completion {
                staircase.complete(field, columns);
            }
        });
        transposer.rows_to_graded(self.curve.semigroup(), rows.view()).clone_into(graded);
        if let Completion::Reduction(ideal, _) = completion {
            ideal.reduce(field, graded);
        }
    }
}
