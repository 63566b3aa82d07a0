//! Interpolation with a multiplicity for each point and symbol, and the roots of its least polynomial.
//!
//! With u = X − a at a point, and the symbol's value r, the coefficient of uᵉ·(z − r)ᵇ must vanish for b + e below the
//! multiplicity. Re-encoding makes the best symbols zero on some *free* fibres. Where those all have a multiplicity of
//! μ or more, (X − a)^(μ − t) divides Qₜ. The solver gets Qₜ over the product Gₜ of these factors, and only the conditions
//! that are left.

use gf2m::{Matrix, Word};
use pade_approx::{Interpolator, Weights, Workspace};
use polyx::Poly;

use super::{Multiplicity, SoftDecoder};
use crate::estimate::Estimate;
use crate::family::Family;
use crate::limits::ORDERED_FIBRES;
use crate::pass::{gather, multiply_series};

pub(super) struct Target<'a, W: Word, F: Family<W>> {
    pub(super) decoder: &'a SoftDecoder<W, F>,
    pub(super) family: &'a F,
    /// ℓ.
    pub(super) degree: usize,
}

/// A symbol that still has conditions.
#[derive(Clone, Copy)]
struct Mark<W> {
    slot: usize,
    /// After re-encoding.
    value: W,
    order: usize,
}

/// The conditions on one power (z − r)ᵇ of a mark: its coefficients of uᵉ for `first` ≤ e < `first` + `count`.
#[derive(Clone, Copy)]
struct Run {
    mark: usize,
    power: usize,
    first: usize,
    count: usize,
}

#[derive(Default)]
pub(super) struct InterpolationWork<W: Word> {
    solver: Option<Interpolator<W>>,
    workspace: Workspace<W>,
    /// The multiplicity μ that each fibre is relieved of.
    floors: Vec<usize>,
    marks: Vec<Mark<W>>,
    layout: Layout<W>,
    least: Matrix<W>,
}

/// The solver's points and columns.
#[derive(Default)]
struct Layout<W> {
    abscissae: Vec<W>,
    /// The widths of all points, and where those of each end.
    widths: Vec<usize>,
    ends: Vec<usize>,
    /// The point of each mark.
    points: Vec<usize>,
    /// For each column, b·marks + mark, and e·marks + mark.
    by_power: Vec<usize>,
    by_level: Vec<usize>,
    runs: Vec<Run>,
}

impl<W: Word, F: Family<W>> Target<'_, W, F> {
    /// The codewords among the roots. The multiplicities are positive and distinct.
    pub(super) fn codewords(
        &self,
        given: &[Multiplicity],
        work: &mut InterpolationWork<W>,
        family_work: &mut F::Work,
    ) -> Vec<Vec<W>> {
        let (family, field, shape) = (self.family, self.family.field(), &self.decoder.shape);
        let subtracted = self.reencode(given, work, family_work);
        self.lay_out(work);
        let factors = self.factors(&work.floors);
        self.solve(&factors, work);

        let restore = |(t, factor): (usize, &Poly<W>)| {
            let (rows, factor) = (t * shape.rank..(t + 1) * shape.rank, factor.coefficients());
            let length =
                |row| work.least.row(row).iter().rposition(|&c| c != W::ZERO).map_or(1, |last| last + 1);
            let length = rows.clone().map(length).max().unwrap_or(1);
            let mut product = Matrix::zeros(shape.rank, length + factor.len() - 1);
            rows.enumerate().for_each(|(j, row)| {
                polyx::slices::mul(field, product.row_mut(j), &work.least.row(row)[..length], factor)
            });
            product
        };
        let polynomial: Vec<_> = factors.iter().enumerate().map(restore).collect();
        let roots = family.roots(&Vec::from_iter(polynomial.iter().map(Matrix::view)), family_work);
        let encode = |root: &Vec<W>| {
            let mut estimate = Estimate::new(shape);
            family.encode(estimate.as_mut(), root, family_work);
            field.add_assign(&mut estimate.codeword, &subtracted);
            estimate.codeword
        };
        roots.iter().map(encode).collect()
    }

    /// Chooses the free fibres, writes the floors and the marks, and returns the codeword that is subtracted.
    fn reencode(
        &self,
        given: &[Multiplicity],
        work: &mut InterpolationWork<W>,
        family_work: &mut F::Work,
    ) -> Vec<W> {
        let (family, field, shape) = (self.family, self.family.field(), &self.decoder.shape);
        let (mut elements, mut word, mut best) =
            (Vec::new(), vec![W::ZERO; shape.length], vec![0; shape.rank * shape.fibres]);
        super::import(family, &mut elements, &Vec::from_iter(given.iter().map(|given| given.symbol)));
        for (given, &element) in given.iter().zip(&elements) {
            let best = &mut best[family.slot(given.position)];
            if given.order > *best {
                (*best, word[given.position]) = (given.order, element);
            }
        }
        work.floors.clear();
        work.floors.extend(best.chunks(shape.rank).map(|fibre| fibre.iter().copied().min().unwrap_or(0)));
        let mut fibres: Vec<usize> = (0..shape.whole_fibres).collect();
        fibres.sort_by_key(|&fibre| std::cmp::Reverse(work.floors[fibre]));
        fibres.drain(shape.free_fibres()..).for_each(|fibre| work.floors[fibre] = 0);
        fibres.sort_unstable();
        let mut subtracted = Estimate::new(shape);
        if !fibres.is_empty() {
            family.reencode(subtracted.as_mut(), &word, &fibres, family_work);
        }

        let scales = &mut word;
        scales.fill(W::ONE);
        family.to_values(scales);
        let mark = |(&Multiplicity { position, order, .. }, &element)| {
            let value = field.mul(field.sub(element, subtracted.codeword[position]), scales[position]);
            Mark { slot: family.slot(position), value, order }
        };
        let is_left =
            |mark: &Mark<W>| mark.value != W::ZERO || mark.order > work.floors[mark.slot / shape.rank];
        work.marks.clear();
        work.marks.extend(given.iter().zip(&elements).map(mark).filter(is_left));
        subtracted.codeword
    }

    /// Groups the marks by fibre, and each fibre's conditions by level.
    fn lay_out(&self, InterpolationWork { marks, floors, layout, .. }: &mut InterpolationWork<W>) {
        let (rank, abscissae) = (self.decoder.shape.rank, self.family.abscissae());
        marks.sort_by_key(|mark| mark.slot);
        if marks.chunk_by(|a, b| a.slot / rank == b.slot / rank).count() >= ORDERED_FIBRES {
            let mut places = vec![0; abscissae.len()];
            polyx::coset_order(self.family.field(), abscissae)
                .into_iter()
                .zip(0..)
                .for_each(|(fibre, place)| places[fibre] = place);
            marks.sort_by_key(|mark| places[mark.slot / rank]);
        }
        let Layout { abscissae: xs, widths, ends, points, by_power, by_level, runs } = layout;
        xs.clear();
        [&mut *widths, ends, points, by_power, by_level].into_iter().for_each(Vec::clear);
        for group in marks.chunk_by(|a, b| a.slot / rank == b.slot / rank) {
            let fibre = group[0].slot / rank;
            runs.clear();
            for (mark, &Mark { value, order, .. }) in (points.len()..).zip(group) {
                runs.extend((0..order.min(self.degree + 1)).map(|power| {
                    let first = if value == W::ZERO { floors[fibre].saturating_sub(power) } else { 0 };
                    Run { mark, power, first, count: order - power - first }
                }));
            }
            runs.sort_by_key(|run| std::cmp::Reverse(run.count));
            for level in 0..runs[0].count {
                let open = &runs[..runs.partition_point(|run| run.count > level)];
                widths.push(open.len());
                by_power.extend(open.iter().map(|run| run.power * marks.len() + run.mark));
                by_level.extend(open.iter().map(|run| (run.first + level) * marks.len() + run.mark));
            }
            points.resize(points.len() + group.len(), xs.len());
            xs.push(abscissae[fibre]);
            ends.push(widths.len());
        }
    }

    /// G₀, …, G_ℓ.
    fn factors(&self, floors: &[usize]) -> Vec<Poly<W>> {
        let field = self.family.field();
        let (mut vanishing, mut product, mut factors) = (Poly::one(field), Poly::one(field), Vec::new());
        for t in (0..floors.iter().copied().fold(self.degree + 1, usize::max)).rev() {
            let roots = Vec::from_iter(self.joining(floors, t));
            if !roots.is_empty() {
                vanishing =
                    &vanishing * &Poly::from_roots(field, &roots).expect("the abscissae are field elements");
            }
            product = &product * &vanishing;
            factors.extend((t <= self.degree).then(|| product.clone()));
        }
        factors.reverse();
        factors
    }

    /// The abscissae at which Gₜ vanishes and Gₜ₊₁ does not.
    fn joining<'f>(&'f self, floors: &'f [usize], t: usize) -> impl Iterator<Item = W> + 'f {
        floors
            .iter()
            .zip(self.family.abscissae())
            .filter(move |&(&floor, _)| floor == t + 1)
            .map(|(_, &abscissa)| abscissa)
    }

    /// The power series of G₀, …, G_ℓ at the solver's points, each level by level.
    fn expand_factors(&self, floors: &[usize], abscissae: &[W], levels: usize) -> Vec<Vec<W>> {
        let (field, points) = (self.family.field(), abscissae.len());
        let (mut product, xs) = (vec![W::ZERO; levels * points], abscissae.repeat(levels));
        product[..points].fill(W::ONE);
        let (mut vanishing, mut before, mut all) = (product.clone(), product.clone(), Vec::new());
        for t in (0..floors.iter().copied().fold(self.degree + 1, usize::max)).rev() {
            for root in self.joining(floors, t) {
                // X − root is (a − root) + u.
                std::mem::swap(&mut vanishing, &mut before);
                field.mul_into(&mut vanishing, &before, &xs);
                field.axpy(&mut vanishing, field.neg(root), &before);
                field.add_assign(&mut vanishing[points..], &before[..(levels - 1) * points]);
            }
            multiply_series(field, &mut product, gf2m::MatRef::new(&vanishing, levels, points));
            all.extend((t <= self.degree).then(|| product.clone()));
        }
        all.reverse();
        all
    }

    /// Writes the least polynomial, with Qₜ/Gₜ in block t.
    fn solve(&self, factors: &[Poly<W>], work: &mut InterpolationWork<W>) {
        let (field, shape, options) = (self.family.field(), &self.decoder.shape, self.decoder.options);
        let (rows, InterpolationWork { solver, workspace, floors, marks, layout, least }) =
            (shape.rank * factors.len(), work);
        let kept = Interpolator::reusing(solver.take(), field, rows);
        let solver = solver.insert(kept.with_algorithm(options.algorithm()).with_threads(options.threads));
        let widths = |point: usize| {
            &layout.widths[point.checked_sub(1).map_or(0, |before| layout.ends[before])..layout.ends[point]]
        };
        solver.set_points(&layout.abscissae, widths).expect("the size has been checked");

        let mut conditions = solver.conditions(workspace);
        if let Some(levels) = marks.iter().map(|mark| mark.order).max() {
            let (count, columns, y) = (marks.len(), layout.by_power.len(), self.expand_y(marks, levels));
            let values = Vec::from_iter(marks.iter().map(|mark| mark.value)).repeat(levels);
            // The coefficients of zᵗ in powers of z − r, and the series of Gₜ·Yʲ.
            let [mut powers, mut before, mut series] = [(); 3].map(|()| vec![W::ZERO; levels * count]);
            let mut by_column = vec![W::ZERO; columns];
            powers[..count].fill(W::ONE);
            for (t, factor) in self.expand_factors(floors, &layout.abscissae, levels).iter().enumerate() {
                for (series, factor) in series.chunks_mut(count).zip(factor.chunks(layout.abscissae.len())) {
                    gather(series, factor, &layout.points);
                }
                gather(&mut by_column, &powers, &layout.by_power);
                for j in 0..shape.rank {
                    if j > 0 {
                        multiply_series(field, &mut series, y.view());
                    }
                    let row = conditions.row_mut(t * shape.rank + j);
                    gather(row, &series, &layout.by_level);
                    field.mul_assign(row, &by_column);
                }
                std::mem::swap(&mut powers, &mut before);
                field.mul_into(&mut powers, &before, &values);
                field.add_assign(&mut powers[count..], &before[..(levels - 1) * count]);
            }
        }

        let block =
            |(t, factor): (usize, &Poly<W>)| t * shape.pole_order + shape.rank * factor.degree().unwrap_or(0);
        let offsets = factors
            .iter()
            .enumerate()
            .map(block)
            .flat_map(|block| shape.y_power_orders().map(move |y| (block + y) as i64));
        let weights = Weights::new(shape.rank as u32, offsets.collect()).expect("the size has been checked");
        let basis = solver.solve(workspace, &weights).expect("there is one weight for each row");
        basis.row((0..rows).min_by_key(|&row| basis.weights()[row]).unwrap_or(0), least);
    }

    /// The coefficient of uᵉ in Y, in row e, with a column for each mark.
    fn expand_y(&self, marks: &[Mark<W>], levels: usize) -> Matrix<W> {
        let rank = self.decoder.shape.rank;
        let points = marks.iter().map(|mark| (self.family.abscissae()[mark.slot / rank], mark.slot % rank));
        crate::pass::expand_y(self.family, points, levels)
    }
}
