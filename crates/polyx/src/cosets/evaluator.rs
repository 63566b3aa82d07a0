//! Two-step evaluation at any points, grouped by the coset that they fall in.

use gf2m::{Field, MatMut, MatRef, Word};

use super::order::subgroup_orders;
use super::two_step::{TwoStep, runs};
use crate::buffer::Buffer;
use crate::tuning::{CACHE_LINE, Costs, MIN_STRIP_BYTES, STRIP_BYTES};

/// A plan for evaluating `len` coefficients of `width` words. Neighbours in one coset share a dense
/// product, so it is fastest on points in `coset_order`.
pub(crate) struct Evaluator<'a, W: Word> {
    field: &'a Field<W>,
    points: &'a [W],
    len: usize,
    width: usize,
    /// The order r of the subgroup.
    order: usize,
    /// The estimated time.
    pub(crate) nanos: f32,
}

impl<'a, W: Word> Evaluator<'a, W> {
    /// Chooses the cheapest subgroup. There must be a point, a coefficient and a word.
    pub(crate) fn new(field: &'a Field<W>, points: &'a [W], len: usize, width: usize) -> Self {
        let (costs, n) = (Costs::of(field), points.len());
        let estimate = |order: usize, runs: usize| {
            let depth = len.div_ceil(order);
            let within = if order == 1 { 0.0 } else { runs as f32 * costs.matmul(0, order, width) };
            let values = if order == 1 { 0.0 } else { costs.matmul(n, order, width) };
            let tables = (runs * depth + n * order) as f32 * Costs::SCALAR;
            costs.matmul(runs, depth, order * width) + within + values + tables
        };
        let mut best = Self { field, points, len, width, order: 1, nanos: estimate(1, n) };

        let mut orders: Vec<(f32, usize)> = subgroup_orders(field, len.min(2 * n))
            .map(|order| (estimate(order, n.div_ceil(order)), order))
            .collect();
        orders.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (lower_bound, order) in orders {
            if lower_bound >= best.nanos {
                break;
            }
            let nanos = estimate(order, runs(field, points, order).len());
            if nanos < best.nanos {
                best = Self { order, nanos, ..best };
            }
        }
        best
    }

    /// Writes one block a point. Coefficient d is row d of `coefficients`, times `factors[d]` if given.
    pub(crate) fn evaluate(&self, out: &mut [W], coefficients: MatRef<'_, W>, factors: Option<&[W]>) {
        let Self { field, len, width, order, .. } = *self;
        let transform = TwoStep::new(field, self.points, order, len);
        let runs = transform.runs();

        let strip = self.strip_width(runs.len());
        let mut packed = Buffer::new(len * strip);
        let mut residues = Buffer::new(if order == 1 { 0 } else { runs.len() * order * strip });
        for start in (0..width).step_by(strip) {
            let strip = strip.min(width - start);
            let packed = &mut packed[..len * strip];
            for (d, row) in packed.chunks_exact_mut(strip).enumerate() {
                row.copy_from_slice(&coefficients.row(d)[start..start + strip]);
                if let Some(factors) = factors.filter(|factors| factors[d] != W::ONE) {
                    field.scale(row, factors[d]);
                }
            }
            let mut values = MatMut::strided(&mut out[start..], self.points.len(), strip, width);
            if order == 1 {
                transform.reduce(values, 0..runs.len(), packed);
                continue;
            }
            transform.reduce(MatMut::new(&mut residues, runs.len(), order * strip), 0..runs.len(), packed);
            for (run, (points, residue)) in runs.iter().zip(residues.chunks_exact(order * strip)).enumerate()
            {
                transform.evaluate(values.reborrow().block(points.clone(), 0..strip), run, residue);
            }
        }
    }

    /// How many words of each block to take at a time, so that both steps work in cache.
    fn strip_width(&self, runs: usize) -> usize {
        let rows = self.len + runs * self.order;
        let bytes = (STRIP_BYTES / rows).max(MIN_STRIP_BYTES) / (4 * CACHE_LINE) * (4 * CACHE_LINE);
        self.width.min(bytes / size_of::<W>())
    }
}
