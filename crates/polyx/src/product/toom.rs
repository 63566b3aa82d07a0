//! Toom–Cook products, evaluated on a grid of cosets.
//!
//! Cut both factors into pieces of m coefficients, as polynomials in Y = Xᵐ. Their product is interpolated
//! from products of pieces at enough values of Y. With m = 1 this is the usual product of polynomial
//! matrices by evaluation; longer pieces serve thin matrices, and fields with too few points.

use gf2m::{MatMut, MatRef, Word};

use super::job::{Dimensions, Job, Multiply};
use crate::Threads;
use crate::buffer::Buffer;
use crate::cosets::Grid;
use crate::tuning::{BATCH_BYTES, Costs, MIN_BATCH_COSETS};

#[derive(Clone, Copy, Debug)]
pub(super) struct Toom {
    /// The coefficients in a piece.
    pub(super) piece: usize,
    /// The points in a coset.
    pub(super) order: usize,
    pub(super) cosets: usize,
}

impl Toom {
    /// Sets `out` to the product. If the grid is the whole multiplicative group and `piece` is 1,
    /// the product may be longer than the grid, and is taken modulo X^(|F| − 1) − 1.
    pub(super) fn run<W: Word>(
        self,
        job: Job<'_, W>,
        out: &mut [W],
        a: &[W],
        b: &[W],
        multiply: Multiply<W>,
    ) {
        let grid = Grid::get(job.field, self.order, self.cosets);
        let span = self.order * self.piece_widths(job.shape)[2];
        let mut residues = Buffer::new(self.cosets * span);
        let [left, right, _] = self.piece_widths(job.shape);
        let batch = (BATCH_BYTES / (self.order * (left + right) * size_of::<W>())).max(MIN_BATCH_COSETS);
        // Equal batches, and as many for each thread.
        let batch = self.cosets.div_ceil(self.cosets.div_ceil(batch).next_multiple_of(job.threads.get()));
        job.threads.for_each(residues.chunks_mut(batch * span).enumerate(), |(index, residues)| {
            let job = Job { threads: Threads::ONE, ..job };
            self.multiply_residues(job, &grid, index * batch, residues, [a, b], multiply);
        });

        let residues = MatRef::new(&residues, self.cosets, span);
        let interpolate = |out: &mut [W]| {
            job.threads.for_each_chunk(out, span, |first, out| {
                let inverse = grid.to_coefficients.view();
                let (whole, rest) = (out.len() / span, out.len() % span);
                for (rows, cols) in [(0..whole, span), (whole..whole + 1, rest)] {
                    if rows.len() * cols > 0 {
                        let out = MatMut::strided(&mut out[rows.start * span..], rows.len(), cols, span);
                        let inverse = inverse.block(first + rows.start..first + rows.end, 0..self.cosets);
                        job.field.matmul(out, inverse, residues.block(0..self.cosets, 0..cols));
                    }
                }
            });
        };
        if self.piece == 1 {
            return interpolate(out);
        }
        let (a_len, b_len) = job.lens(a, b);
        let (step, width) = (self.piece * job.shape.widths()[2], span / self.order);
        let mut pieces = Buffer::new(self.points_needed(a_len, b_len) * width);
        interpolate(&mut pieces);
        out.fill(W::ZERO);
        for (index, piece) in pieces.chunks_exact(width).enumerate() {
            let out = &mut out[index * step..];
            let len = out.len().min(width);
            job.field.add_assign(&mut out[..len], &piece[..len]);
        }
    }

    /// Computes the product's residues modulo Yʳ − c, for the cosets from `first` on.
    fn multiply_residues<W: Word>(
        self,
        job: Job<'_, W>,
        grid: &Grid<W>,
        first: usize,
        out: &mut [W],
        factors: [&[W]; 2],
        multiply: Multiply<W>,
    ) {
        let (field, order, widths) = (job.field, self.order, self.piece_widths(job.shape));
        let spans = widths.map(|width| order * width);
        let cosets = first..first + out.len() / spans[2];
        let mut a = Buffer::new(cosets.len() * spans[0]);
        let mut b = Buffer::new(cosets.len() * spans[1]);
        for (residues, factor) in [&mut a, &mut b].into_iter().zip(factors) {
            let span = residues.len() / cosets.len();
            grid.forward.reduce(MatMut::new(residues, cosets.len(), span), cosets.clone(), factor);
        }

        let pointwise = |out: &mut [W], a: &[W], b: &[W]| {
            let pairs = a.chunks_exact(widths[0]).zip(b.chunks_exact(widths[1]));
            out.chunks_exact_mut(widths[2]).zip(pairs).for_each(|(out, (a, b))| multiply(job, out, a, b));
        };
        if order == 1 {
            return pointwise(out, &a, &b);
        }
        let mut a_values = Buffer::new(spans[0]);
        let mut b_values = Buffer::new(spans[1]);
        let mut products = Buffer::new(spans[2]);
        let factors = a.chunks_exact(spans[0]).zip(b.chunks_exact(spans[1]));
        for ((coset, (a, b)), residue) in cosets.zip(factors).zip(out.chunks_exact_mut(spans[2])) {
            grid.forward.evaluate(MatMut::new(&mut a_values, order, widths[0]), coset, a);
            grid.forward.evaluate(MatMut::new(&mut b_values, order, widths[1]), coset, b);
            pointwise(&mut products, &a_values, &b_values);
            let values = MatRef::new(&products, order, widths[2]);
            field.matmul(MatMut::new(residue, order, widths[2]), grid.to_residue[coset].view(), values);
        }
    }

    /// The words in a piece of each factor and in their product.
    fn piece_widths(self, shape: Dimensions) -> [usize; 3] {
        let [left, right, width] = shape.widths();
        [self.piece * left, self.piece * right, (2 * self.piece - 1) * width]
    }

    /// The length of the product as a polynomial in Y.
    pub(super) fn points_needed(self, a_len: usize, b_len: usize) -> usize {
        a_len.div_ceil(self.piece) + b_len.div_ceil(self.piece) - 1
    }

    /// The cost of everything but the products of pieces.
    pub(super) fn overhead(self, costs: Costs, shape: Dimensions, a_len: usize, b_len: usize) -> f32 {
        let Self { piece, order, cosets } = self;
        let widths = self.piece_widths(shape);
        let depths = [a_len.div_ceil(piece * order), b_len.div_ceil(piece * order), cosets];
        let transform = |(width, depth): (usize, usize)| {
            let within = if order == 1 { 0.0 } else { cosets as f32 * costs.matmul(order, order, width) };
            within + costs.matmul(cosets, depth, order * width)
        };
        let overlaps = if piece == 1 { 0.0 } else { (order * cosets) as f32 * costs.add(widths[2]) };
        widths.into_iter().zip(depths).map(transform).sum::<f32>() + overlaps + 3.0 * Costs::PRODUCT_CALL
    }
}
