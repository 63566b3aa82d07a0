//! Re-encoding: subtracting the codeword that agrees with the word on the first fibres.
//!
//! What is left is zero on those *free* fibres, where the conditions then say only that G₀^max(s − |t|, 0)
//! divides Qₜ, for the polynomial G₀ that vanishes there. The solver gets the quotients and the *kept* fibres.
//!
//! A free fibre with an erasure has fewer conditions than that. It is *released*: it leaves G₀ and joins the kept ones.

use std::sync::Arc;

use gf2m::rows::whole_vectors;
use gf2m::{MatMut, Matrix, Word};
use polyx::{PointSet, Poly};

use crate::estimate::Received;
use crate::family::Family;
use crate::limits::EXTRAPOLATION_ENTRIES;
use crate::planning::Shape;

/// The fibres in the order that the solver is fastest with, but with the partial ones last.
#[derive(Debug)]
pub(super) struct FibreOrder {
    fibres: Vec<usize>,
    /// The place of each position among the points of these fibres.
    places: Vec<usize>,
}

impl FibreOrder {
    pub(super) fn new<W: Word>(family: &impl Family<W>, shape: &Shape) -> Self {
        let mut fibres = polyx::coset_order(family.field(), &family.abscissae()[..shape.whole_fibres]);
        fibres.extend(shape.whole_fibres..shape.fibres);
        let mut first_places = vec![0; fibres.len()];
        for (place, &fibre) in fibres.iter().enumerate() {
            first_places[fibre] = shape.rank * place;
        }
        let slots = (0..shape.length).map(|position| family.slot(position));
        Self {
            fibres,
            places: slots.map(|slot| first_places[slot / shape.rank] + slot % shape.rank).collect(),
        }
    }

    /// The places of those among the first `free` fibres that hold an erasure, rising.
    pub(super) fn spoilt(&self, erasures: &[usize], rank: usize, free: usize) -> Vec<usize> {
        let mut is_spoilt = vec![false; self.fibres.len()];
        erasures.iter().for_each(|&position| is_spoilt[self.places[position] / rank] = true);
        (0..free).filter(|&place| is_spoilt[place]).collect()
    }

    pub(super) fn place(&self, position: usize) -> usize {
        self.places[position]
    }
}

/// A split of the fibres into free and kept ones.
pub(super) struct Reencoding<W: Word, F: Family<W>> {
    shape: Shape,
    /// The position of each point of the free fibres, then of the kept and the released ones. A missing point has the
    /// position n.
    points: Vec<usize>,
    free_points: usize,
    /// The free and the kept fibres, unless none is free.
    split: Option<Arc<(F::Fibres, F::Fibres)>>,
    /// The kept and the released fibres.
    kept: PointSet<W>,
    /// On the line, with few points kept: the map from the free values to the kept ones, in whole vectors.
    extrapolation: Option<Arc<Matrix<W>>>,
    /// The coefficient of (X − a)ᵉ in Y, in row e, with a column for each kept point. Empty on the line.
    pub(super) y: Matrix<W>,
    /// G₀⁰ … G₀ˢ.
    vanishing_powers: Vec<Poly<W>>,
}

/// A re-encoded word.
#[derive(Default)]
pub(super) struct Reencoded<W: Word> {
    /// For each row, the function that was subtracted: its coefficients, or after an extrapolation its free values.
    subtracted: Matrix<W>,
    /// For each row, what is left at the kept points.
    pub(super) residuals: Matrix<W>,
    /// 1 at each kept point, or 0 if it is erased or punctured.
    pub(super) present: Vec<W>,
    by_position: Vec<W>,
    values: Vec<W>,
}

impl<W: Word, F: Family<W>> Reencoding<W, F> {
    pub(super) fn new(
        family: &F,
        shape: Shape,
        order: &FibreOrder,
        free: usize,
        multiplicity: usize,
    ) -> Self {
        let (field, rank) = (family.field(), shape.rank);
        let (free, kept) = order.fibres.split_at(free);
        let abscissae = |fibres: &[usize]| fibres.iter().map(|&i| family.abscissae()[i]).collect::<Vec<_>>();
        let vanishing = Poly::from_roots(field, &abscissae(free)).expect("the abscissae are field elements");
        let mut points = vec![shape.length; rank * shape.fibres];
        order.places.iter().enumerate().for_each(|(position, &place)| points[place] = position);
        let distinct = |fibres| PointSet::new(field, &abscissae(fibres)).expect("the abscissae are distinct");
        let is_narrow =
            rank == 1 && 2 * kept.len() < free.len() && free.len() * kept.len() <= EXTRAPOLATION_ENTRIES;
        Self {
            shape,
            points,
            extrapolation: is_narrow
                .then(|| extrapolation(&distinct(free), &abscissae(kept), &vanishing).into()),
            free_points: free.len() * rank,
            split: (!free.is_empty()).then(|| (family.prepare(free), family.prepare(kept)).into()),
            kept: distinct(kept),
            y: expand_on_fibres(family, &abscissae(kept), rank, multiplicity),
            vanishing_powers: powers(&vanishing, multiplicity),
        }
    }

    /// The same split, but with the free fibres at these places released.
    pub(super) fn releasing(&self, family: &F, order: &FibreOrder, places: &[usize]) -> Self {
        let (field, rank, mut points) = (family.field(), self.shape.rank, self.points.clone());
        places.iter().for_each(|place| points.extend_from_within(rank * place..rank * (place + 1)));
        let released = Vec::from_iter(places.iter().map(|&place| family.abscissae()[order.fibres[place]]));
        let factor = Poly::from_roots(field, &released).expect("the abscissae are field elements");
        let more = expand_on_fibres(family, &released, rank, self.y.rows());
        let (levels, cols) = (0..more.rows(), self.y.cols()..self.y.cols() + more.cols());
        let mut y = Matrix::zeros(levels.end, cols.end);
        y.view_mut().block(levels.clone(), 0..cols.start).copy_from(self.y.view());
        y.view_mut().block(levels, cols).copy_from(more.view());
        Self {
            points,
            y,
            split: self.split.clone(),
            kept: PointSet::new(field, &[self.abscissae(), &released].concat())
                .expect("the abscissae are distinct"),
            extrapolation: self.extrapolation.clone(),
            vanishing_powers: powers(&(&self.vanishing_powers[1] / &factor), self.vanishing_powers.len() - 1),
            ..*self
        }
    }

    /// The degree of G₀.
    pub(super) fn free_fibres(&self) -> usize {
        self.vanishing_power(1).len() - 1
    }

    /// The value of X on each kept fibre.
    pub(super) fn abscissae(&self) -> &[W] {
        self.kept.points()
    }

    /// The number of points on the kept fibres.
    pub(super) fn kept_points(&self) -> usize {
        self.points.len() - self.free_points
    }

    pub(super) fn vanishing_power(&self, exponent: usize) -> &[W] {
        self.vanishing_powers[exponent].coefficients()
    }

    /// The coefficient of (X − a)ᵉ in G₀, in row e, with a column for each kept point. `None` if G₀ = 1.
    pub(super) fn expand_vanishing(&self, levels: usize) -> Option<Matrix<W>> {
        self.split.as_ref()?;
        let derivative = |level| self.kept.evaluate(&self.vanishing_powers[1].hasse_derivative(level));
        let by_fibre: Vec<_> =
            (0..levels).map(|level| derivative(level).expect("the field is the same")).collect();
        Some(Matrix::from_fn(levels, self.kept_points(), |level, point| {
            by_fibre[level][point / self.shape.rank]
        }))
    }

    pub(super) fn apply(
        &self,
        family: &F,
        word: Received<'_, W>,
        out: &mut Reencoded<W>,
        work: &mut F::Work,
    ) {
        let Shape { length, dimension, depth, rank, fibres, .. } = self.shape;
        let Reencoded { subtracted, residuals, present, by_position, values } = out;
        let (free_points, kept_points) = self.points.split_at(self.free_points);
        subtracted.reset(depth, dimension);
        residuals.reset(depth, kept_points.len());

        by_position.clear();
        by_position.resize(length, W::ONE);
        by_position.push(W::ZERO);
        word.erasures.iter().for_each(|&position| by_position[position] = W::ZERO);
        present.resize(kept_points.len(), W::ZERO);
        gather(present, by_position, kept_points);

        // Nothing is left at the released points.
        let kept_points = &kept_points[..rank * fibres - self.free_points];
        let mut residuals = residuals.view_mut().block(0..depth, 0..kept_points.len());
        for row in 0..depth {
            by_position[..length].copy_from_slice(word.row(row).symbols);
            family.to_values(&mut by_position[..length]);
            gather(residuals.row_mut(row), by_position, kept_points);
            if self.extrapolation.is_some() {
                gather(subtracted.row_mut(row), by_position, free_points);
            } else if let Some((free, kept)) = self.split.as_deref() {
                values.resize(rank * fibres, W::ZERO);
                let (on_free, on_kept) = values.split_at_mut(self.free_points);
                gather(on_free, by_position, free_points);
                family.interpolate(subtracted.row_mut(row), on_free, free, work);
                family.evaluate(on_kept, subtracted.row(row), kept, work);
                family.field().sub_assign(residuals.row_mut(row), on_kept);
            }
        }
        if let Some(table) = &self.extrapolation {
            values.resize(depth * table.cols(), W::ZERO);
            let on_free = subtracted.view().block(0..depth, 0..self.free_points);
            family.field().matmul(MatMut::new(values, depth, table.cols()), on_free, table.view());
            for (row, on_kept) in values.chunks(table.cols()).enumerate() {
                family.field().sub_assign(residuals.row_mut(row), &on_kept[..kept_points.len()]);
            }
        }
    }

    /// Writes the coefficients of the function that was subtracted from a row.
    pub(super) fn subtracted(
        &self,
        family: &F,
        out: &mut [W],
        word: &Reencoded<W>,
        row: usize,
        work: &mut F::Work,
    ) {
        let kept = word.subtracted.row(row);
        match (&self.extrapolation, self.split.as_deref()) {
            (Some(_), Some((free, _))) => family.interpolate(out, &kept[..self.free_points], free, work),
            _ => out.copy_from_slice(kept),
        }
    }
}

fn expand_on_fibres<W: Word>(
    family: &impl Family<W>,
    abscissae: &[W],
    rank: usize,
    levels: usize,
) -> Matrix<W> {
    super::expand_y(
        family,
        (0..rank * abscissae.len()).map(|point| (abscissae[point / rank], point % rank)),
        levels,
    )
}

fn powers<W: Word>(base: &Poly<W>, highest: usize) -> Vec<Poly<W>> {
    let mut powers = vec![Poly::one(base.field())];
    (0..highest).for_each(|exponent| powers.push(&powers[exponent] * base));
    powers
}

/// Lagrange's polynomial G₀/((X − a)·G₀′(a)) of each free point a, at each kept point.
fn extrapolation<W: Word>(free: &PointSet<W>, kept: &[W], vanishing: &Poly<W>) -> Matrix<W> {
    let (field, at_kept) = (free.field(), Vec::from_iter(kept.iter().map(|&b| vanishing.evaluate(b))));
    let mut table = Matrix::zeros(free.len(), whole_vectors(field, 0..kept.len()).end);
    for (i, (&a, &weight)) in free.points().iter().zip(free.barycentric_weights()).enumerate() {
        let row = &mut table.row_mut(i)[..kept.len()];
        row.iter_mut().zip(kept).for_each(|(entry, &b)| *entry = field.sub(b, a));
        field.invert_all(row);
        field.mul_assign(row, &at_kept);
        field.scale(row, weight);
    }
    table
}

/// out\[i\] = source\[indices\[i\]\].
pub(crate) fn gather<T: Copy>(out: &mut [T], source: &[T], indices: &[usize]) {
    let len = out.len().min(indices.len());
    // The compiler does not unroll a loop with a bounds check in it.
    let ((chunks, rest), (sources, last)) =
        (out[..len].as_chunks_mut::<4>(), indices[..len].as_chunks::<4>());
    for (chunk, indices) in chunks.iter_mut().zip(sources) {
        (0..4).for_each(|i| chunk[i] = source[indices[i]]);
    }
    rest.iter_mut().zip(last).for_each(|(out, &index)| *out = source[index]);
}
