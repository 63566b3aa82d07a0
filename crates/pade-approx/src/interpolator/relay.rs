//! One leaf of divide and conquer on several threads.
//!
//! The points are dealt out in turn. Each thread finds the layers of its own points, and applies every layer to its own
//! conditions. While it waits for the next, it multiplies the earlier ones into its strip of the basis.

use std::ops::Range;
use std::sync::OnceLock;

use gf2m::{Matrix, Word};
use polyx::Threads;

use super::flattened::Flattened;
use super::layers::Layers;
use super::layout::Layout;
use super::linear_factor::LinearFactor;
use super::partial::Partial;
use super::product::{join_strips, shares};
use super::progress::Progress;
use crate::tuning::RELAY_POLLS;

/// One level of the leaf.
struct Leg<W: Word> {
    point: usize,
    level: usize,
    /// Its layer as a list of one, or `None` if the seed stops the leaf here.
    layer: OnceLock<Option<Layers<W>>>,
}

/// What one thread holds.
#[derive(Default)]
struct Runner<W: Word> {
    points: Vec<usize>,
    layout: Layout<W>,
    conditions: Matrix<W>,
    columns: Range<usize>,
    strip: Matrix<W>,
}

impl<W: Word> Progress<'_, W> {
    /// As [`basis`](Self::basis), with no more threads than points.
    pub(super) fn relay(&mut self, end: usize, threads: Threads) -> Partial<W> {
        let (layout, rows, before) = (&self.solver.layout, self.work.layers.rows, self.work.layers.len());
        let legs_of = |point| {
            (0..layout.levels(point).len()).map(move |level| Leg { point, level, layer: OnceLock::new() })
        };
        let legs =
            Vec::from_iter((self.next..end).flat_map(legs_of).skip(before - layout.levels_before(self.next)));
        let runners = threads.together(|index, count| {
            let mut runner = Runner {
                points: (self.next + index..end).step_by(count).collect(),
                columns: shares(0..rows, Threads::new(count)).nth(index).unwrap_or_default(),
                ..Runner::default()
            };
            runner.run(self, &legs);
            runner
        });

        self.next = end;
        for leg in &legs {
            let Some(layer) = leg.layer.wait() else {
                self.next = leg.point;
                runners.iter().for_each(|runner| runner.hand_back(&mut self.work.conditions, layout));
                break;
            };
            self.work.layers.append(layer.get(0));
            self.work.order.raise(layer.get(0).pivots, layer.get(0).others);
        }
        let active = self.work.layers.active_rows(before..self.work.layers.len());
        let strips = runners.iter().map(|runner| (runner.columns.clone(), &runner.strip));
        Partial { active: join_strips(&self.solver.field, rows, active, strips) }
    }
}

impl<W: Word> Runner<W> {
    fn run(&mut self, progress: &Progress<'_, W>, legs: &[Leg<W>]) {
        let (field, rows) = (&progress.solver.field, progress.work.layers.rows);
        let linear_factor = self.take_conditions(progress);
        let Self { points, layout, conditions, columns, strip } = self;
        let mut strip = Flattened::units(field, strip, rows, columns.clone(), legs.len());
        let (mut order, mut spare, mut backlog) = (progress.work.order.clone(), Vec::new(), 0..0);
        let mut catch_up = |backlog: &mut Range<usize>| {
            let layer = backlog.next().and_then(|index| legs[index].layer.wait().as_ref());
            layer.map(|layer| strip.multiply(layer.get(0))).is_some()
        };
        for leg in legs {
            let mut start = layout.columns_from(points.partition_point(|&point| point < leg.point)).start;
            if let Ok(own) = points.binary_search(&leg.point) {
                let (mut list, level) =
                    (Layers::default(), layout.levels(own).nth(leg.level).unwrap_or_default());
                start = layout.open_after(own, &level);
                list.reset(field, (rows, rows), level.len());
                let layer = list.push(
                    field,
                    layout.points()[own],
                    conditions.view().block(0..rows, level),
                    order.sorted(),
                );
                let stops = order.reaches(layer.pivots, progress.seed);
                leg.layer.get_or_init(|| (!stops).then_some(list));
            }
            while leg.layer.get().is_none() && catch_up(&mut backlog) {}
            (0..RELAY_POLLS).take_while(|_| leg.layer.get().is_none()).for_each(|_| std::thread::yield_now());
            let Some(layer) = leg.layer.wait().as_ref().map(|list| list.get(0)) else { break };
            linear_factor.apply(field, layer, conditions, start..layout.padded_columns(), &mut spare);
            order.raise(layer.pivots, layer.others);
            backlog.end += usize::from(columns.start < columns.end);
        }
        while catch_up(&mut backlog) {}
        strip.finish();
    }

    /// Copies the conditions of its points, and returns what X − a is on them.
    fn take_conditions(&mut self, progress: &Progress<'_, W>) -> LinearFactor<W> {
        let (field, all, rows) =
            (&progress.solver.field, &progress.solver.layout, 0..progress.work.layers.rows);
        let widths = Vec::from_iter(
            self.points.iter().map(|&point| Vec::from_iter(all.levels(point).map(|level| level.len()))),
        );
        let abscissae = self.points.iter().map(|&point| all.points()[point]);
        self.layout.reset(field, abscissae.zip(widths.iter().map(Vec::as_slice)));
        self.conditions.reset(rows.end, self.layout.padded_columns());
        for (own, &point) in self.points.iter().enumerate() {
            let source = progress.work.conditions.view().block(rows.clone(), all.columns(point..point + 1));
            self.conditions
                .view_mut()
                .block(rows.clone(), self.layout.columns(own..own + 1))
                .copy_from(source);
        }
        let mut linear_factor = LinearFactor::default();
        linear_factor.reset(field, &self.layout);
        linear_factor.fuse();
        linear_factor
    }

    fn hand_back(&self, conditions: &mut Matrix<W>, all: &Layout<W>) {
        let rows = 0..self.conditions.rows();
        for (own, &point) in self.points.iter().enumerate() {
            let source = self.conditions.view().block(rows.clone(), self.layout.columns(own..own + 1));
            conditions.view_mut().block(rows.clone(), all.columns(point..point + 1)).copy_from(source);
        }
    }
}
