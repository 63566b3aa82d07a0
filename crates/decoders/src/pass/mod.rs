//! The forward pass, which power decoding and list decoding share.
//!
//! It reduces the module of polynomials Q = Σ Qₜ·zᵗ over the ring, with |t| ≤ ℓ, that vanish to order s at each
//! (P, r_P). Over F\[X\] this has one coordinate for each Yʲ·zᵗ, which weighs the pole order of Yʲ plus |t|·m. The lightest row
//! of a reduced basis B is the Guruswami–Sudan polynomial. The columns of Gˢ·B⁻¹, where G vanishes on all the
//! fibres, are a reduced basis of the solutions (ψₜ) of the power decoder's key equations.

mod conditions;
mod exponents;
mod multiples;
mod reencoding;

use std::ops::Range;
use std::sync::OnceLock;

use gf2m::{MatMut, MatRef, Matrix, Word};
use pade_approx::{Factored, Interpolator, Weights, Workspace};

use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::limits::{OWN_PLAN_SAVING, SEEDED_PASS};
use crate::options::Options;
use crate::planning::{Shape, cost};
use crate::scratch::Slot;
use crate::strategy::Order;
use conditions::{Conditions, ConditionsWork};
pub(crate) use conditions::{expand_y, multiply_series};
pub(crate) use exponents::Exponents;
use multiples::Multiples;
pub(crate) use reencoding::gather;
use reencoding::{FibreOrder, Reencoded, Reencoding};

const ONE_WEIGHT_A_ROW: &str = "there is one weight for each row";

/// A pass with given s and ℓ. It prepares nothing until a word arrives.
pub(crate) struct Pass<W: Word, F: Family<W>> {
    pub(crate) shape: Shape,
    pub(crate) order: Order,
    options: Options,
    fibres: OnceLock<FibreOrder>,
    reencoding: OnceLock<Box<Plan<W, F>>>,
    /// For short words with an erasure in the fibres that re-encoding would use.
    plain: OnceLock<Box<Plan<W, F>>>,
}

/// What a pass prepares for one choice of re-encoded fibres.
struct Plan<W: Word, F: Family<W>> {
    exponents: Exponents,
    reencoding: Reencoding<W, F>,
    conditions: Conditions<W>,
    interpolator: Interpolator<W>,
    weights: Weights,
    /// There if the last blocks can be left out at first.
    multiples: Option<Multiples<W>>,
}

/// Scratch memory for a pass, with the family's own.
#[derive(Default)]
pub(crate) struct PassWork<W: Word, T> {
    pub(crate) family: T,
    /// The plan that the last word had to itself.
    own_plan: Slot,
    word: WordWork<W>,
}

#[derive(Default)]
struct WordWork<W: Word> {
    reencoded: Reencoded<W>,
    conditions: ConditionsWork<W>,
    solver: Workspace<W>,
}

/// A pass with one word, re-encoded.
pub(crate) struct Problem<'a, W: Word, F: Family<W>> {
    pass: &'a Pass<W, F>,
    plan: &'a Plan<W, F>,
    family: &'a F,
    family_work: &'a mut F::Work,
    work: &'a mut WordWork<W>,
}

/// The reduced basis for one word, less the codeword that re-encoding subtracted.
pub(crate) struct Basis<'a, W: Word, F: Family<W>> {
    pub(crate) family: &'a F,
    pub(crate) family_work: &'a mut F::Work,
    pass: &'a Pass<W, F>,
    plan: &'a Plan<W, F>,
    reencoded: &'a Reencoded<W>,
    factored: Factored<'a, W>,
}

impl<W: Word, F: Family<W>> Pass<W, F> {
    pub(crate) fn new(shape: Shape, order: Order, options: Options) -> Self {
        let (fibres, reencoding, plain) = Default::default();
        Self { shape, order, options, fibres, reencoding, plain }
    }

    /// Chooses the fibres, and re-encodes the word on them.
    pub(crate) fn set_up<'a>(
        &'a self,
        family: &'a F,
        word: Received<'_, W>,
        work: &'a mut PassWork<W, F::Work>,
    ) -> Problem<'a, W, F> {
        let (shape, fibres, free) = (&self.shape, self.fibres(family), self.shape.free_fibres());
        let shared = || self.reencoding.get_or_init(|| self.split(family, free));
        let plan: &Plan<W, F> =
            if word.erasures.iter().all(|&position| fibres.place(position) >= free * shape.rank) {
                shared()
            } else {
                let is_worth = |free| cost::saving(shape, self.order, free) >= OWN_PLAN_SAVING;
                match is_worth(free).then(|| fibres.spoilt(word.erasures, shape.rank, free)) {
                    Some(spoilt) if is_worth(free - spoilt.len()) => {
                        let own =
                            self.prepare(family, shared().reencoding.releasing(family, fibres, &spoilt));
                        work.own_plan.get::<Option<Box<Plan<W, F>>>>().insert(own)
                    }
                    _ => self.plain_plan(family),
                }
            };
        self.reencode(plan, family, word, &mut work.family, &mut work.word)
    }

    /// As [`set_up`](Self::set_up), without re-encoding.
    pub(crate) fn set_up_plainly<'a>(
        &'a self,
        family: &'a F,
        word: Received<'_, W>,
        work: &'a mut PassWork<W, F::Work>,
    ) -> Problem<'a, W, F> {
        self.reencode(self.plain_plan(family), family, word, &mut work.family, &mut work.word)
    }

    fn fibres(&self, family: &F) -> &FibreOrder {
        self.fibres.get_or_init(|| FibreOrder::new(family, &self.shape))
    }

    fn plain_plan(&self, family: &F) -> &Plan<W, F> {
        self.plain.get_or_init(|| self.split(family, 0))
    }

    fn reencode<'a>(
        &'a self,
        plan: &'a Plan<W, F>,
        family: &'a F,
        word: Received<'_, W>,
        family_work: &'a mut F::Work,
        work: &'a mut WordWork<W>,
    ) -> Problem<'a, W, F> {
        plan.reencoding.apply(family, word, &mut work.reencoded, family_work);
        Problem { pass: self, plan, family, family_work, work }
    }

    /// The pole order within which some locator of that many errors exists.
    pub(crate) fn locator_bound(&self, errors: usize, erasures: usize) -> usize {
        self.shape.locator_bound(self.order.multiplicity, errors, erasures)
    }

    fn split(&self, family: &F, free: usize) -> Box<Plan<W, F>> {
        self.prepare(
            family,
            Reencoding::new(family, self.shape, self.fibres(family), free, self.order.multiplicity),
        )
    }

    fn prepare(&self, family: &F, reencoding: Reencoding<W, F>) -> Box<Plan<W, F>> {
        let (Shape { rank, pole_order, depth, .. }, s) = (self.shape, self.order.multiplicity);
        let exponents = Exponents::new(depth, self.order.degree);
        let (free, widths) = (reencoding.free_fibres(), cost::widths(&self.shape, s));
        let conditions = Conditions::new(family, &reencoding, rank, &widths);

        let offsets: Vec<i64> = (exponents.monomials().iter())
            .map(|monomial| monomial.degree * pole_order + rank * free * s.saturating_sub(monomial.degree))
            .flat_map(|block| self.shape.y_power_orders().map(move |order| (block + order) as i64))
            .collect();
        let interpolator = Interpolator::new(family.field(), offsets.len(), reencoding.abscissae(), &widths)
            .expect("the fibres are distinct, and the planner has checked the size")
            .with_algorithm(self.options.algorithm())
            .with_threads(self.options.threads);
        let weights = Weights::new(rank as u32, offsets).expect("the planner has checked the size");
        let is_seeded = rank > 1
            && depth == 1
            && s.max(2) <= self.order.degree
            && cost::multiplications(&self.shape, self.order) >= SEEDED_PASS;
        let multiples = is_seeded
            .then(|| Multiples::new(&reencoding, (rank, &widths), weights.offsets(), interpolator.splits()));
        Box::new(Plan { exponents, reencoding, conditions, interpolator, weights, multiples })
    }
}

impl<'a, W: Word, F: Family<W>> Problem<'a, W, F> {
    pub(crate) fn solve(mut self) -> Basis<'a, W, F> {
        self.write_conditions(self.plan.weights.offsets().len());
        let Self { pass, plan, family, family_work, work } = self;
        let factored = plan.interpolator.solve(&mut work.solver, &plan.weights).expect(ONE_WEIGHT_A_ROW);
        Basis { family, family_work, pass, plan, reencoded: &work.reencoded, factored }
    }

    pub(crate) fn has_seeds(&self) -> bool {
        self.plan.multiples.is_some()
    }

    /// With less work, a basis that serves only for ψ₀ and ψ₁ of the least solution. `None` unless those are unique,
    /// since then they are what [`solve`](Self::solve) gives.
    pub(crate) fn solve_if_unique(&mut self) -> Option<Basis<'_, W, F>> {
        let Self { pass, plan, family, .. } = *self;
        let multiples = plan.multiples.as_ref()?;
        self.write_conditions(plan.weights.offsets().len() - multiples.waiting.len());
        let WordWork { reencoded, solver, .. } = self.work;
        let mut grow = |row, conditions: MatMut<'_, W>| {
            multiples.grow(family.field(), conditions, row, reencoded.residuals.row(0));
        };
        plan.interpolator
            .solve_from_seeds(solver, &plan.weights, &multiples.waiting, &mut grow)
            .expect(ONE_WEIGHT_A_ROW);
        let (family_work, factored) = (&mut *self.family_work, plan.interpolator.factored(solver));
        Some(Basis { family, family_work, pass, plan, reencoded, factored }).filter(Basis::is_least_unique)
    }

    fn write_conditions(&mut self, rows: usize) {
        let (plan, WordWork { reencoded, conditions, solver }) = (self.plan, &mut *self.work);
        let matrix = plan.interpolator.conditions(solver);
        let columns = 0..matrix.cols();
        plan.conditions.write(
            self.family.field(),
            matrix.block(0..rows, columns),
            &plan.exponents,
            reencoded,
            conditions,
        );
    }
}

impl<'a, W: Word, F: Family<W>> Basis<'a, W, F> {
    pub(crate) fn pass(&self) -> &'a Pass<W, F> {
        self.pass
    }

    pub(crate) fn exponents(&self) -> &'a Exponents {
        &self.plan.exponents
    }

    /// The number of rows of the basis, and of solutions.
    pub(crate) fn size(&self) -> usize {
        self.factored.weights().len()
    }

    /// The weight of each row of the basis.
    pub(crate) fn weights(&self) -> &'a [i64] {
        self.factored.weights()
    }

    /// The coordinates that belong to zᵗ.
    pub(crate) fn block(&self, t: usize) -> Range<usize> {
        t * self.pass.shape.rank..(t + 1) * self.pass.shape.rank
    }

    /// The function in block t of a vector, without the zeros that pad it.
    pub(crate) fn function<'v>(&self, vector: &'v Matrix<W>, t: usize) -> MatRef<'v, W> {
        let longest = |len: usize, j| {
            vector.row(j)[len..].iter().rposition(|&c| c != W::ZERO).map_or(len, |last| len + last + 1)
        };
        vector.view().block(self.block(t), 0..self.block(t).fold(1, longest))
    }

    /// A power, at most s, of the polynomial G₀ that vanishes on the re-encoded fibres.
    pub(crate) fn vanishing_power(&self, exponent: usize) -> &'a [W] {
        self.plan.reencoding.vanishing_power(exponent)
    }

    /// Writes G₀^exponent times the function in block t of a vector.
    pub(crate) fn restore(&self, product: &mut Matrix<W>, vector: &Matrix<W>, t: usize, exponent: usize) {
        let (function, factor) = (self.function(vector, t), self.vanishing_power(exponent));
        product.reset(function.rows(), function.cols() + factor.len() - 1);
        for j in 0..function.rows() {
            polyx::slices::mul(self.family.field(), product.row_mut(j), function.row(j), factor);
        }
    }

    /// Writes the least interpolation polynomial. Block t holds Qₜ / G₀^max(s − |t|, 0).
    pub(crate) fn least_polynomial(&self, vector: &mut Matrix<W>) {
        let lightest = (0..self.size()).min_by_key(|&row| self.factored.weights()[row]);
        self.factored.row(lightest.unwrap_or(0), vector);
    }

    /// The greatest pole order of ψₜ, less |t|·m, in a solution of the basis. The first `rank` solutions take
    /// it in ψ₀.
    pub(crate) fn solution_degree(&self, solution: usize) -> i64 {
        let Shape { rank, fibres, y_order, .. } = self.pass.shape;
        (self.pass.order.multiplicity * rank * fibres + (rank - 1) * y_order) as i64
            - self.weights()[solution]
    }

    fn least(&self) -> usize {
        self.block(0).min_by_key(|&solution| self.solution_degree(solution)).unwrap_or(0)
    }

    /// Whether no solution that is as light as the least one could be added to its ψ₀ and ψ₁.
    pub(crate) fn is_least_unique(&self) -> bool {
        let least = self.solution_degree(self.least());
        let is_harmless = |other| other >= self.block(2).start && self.is_trivial(other);
        (self.block(1).start..self.size())
            .all(|other| self.solution_degree(other) > least || is_harmless(other))
    }

    /// Writes the solution with the least ψ₀, and returns the pole order of ψ₀. Each of the first `blocks` holds
    /// ψₜ / G₀^min(|t|, s), and the others are unfinished.
    pub(crate) fn least_solution(&self, vector: &mut Matrix<W>, blocks: usize) -> usize {
        let least = self.least();
        self.factored.dual_column(least, self.block(blocks).start, vector);
        self.family.undo_dual_basis(vector);
        self.solution_degree(least) as usize
    }

    /// Writes `count` combinations of the solutions, modulo X^precision. Row i of `factors` has those of solution i.
    /// Both matrices list their coefficients by degree, and then by combination.
    pub(crate) fn combine_solutions(
        &self,
        factors: MatRef<'_, W>,
        count: usize,
        precision: usize,
        vectors: &mut Matrix<W>,
    ) {
        self.factored.dual_product(factors, count, precision, vectors);
        self.family.undo_dual_basis(vectors);
    }

    /// Whether a solution is Gˢ in one coordinate and zero elsewhere, because its row never was a pivot.
    pub(crate) fn is_trivial(&self, solution: usize) -> bool {
        self.factored.weights()[solution] == self.plan.weights.offsets()[solution]
    }

    /// Adds back the function that re-encoding took from a row, and encodes the sum.
    pub(crate) fn encode(&mut self, out: EstimateMut<'_, W>, coefficients: &mut [W], row: usize) {
        self.plan.reencoding.subtracted(self.family, out.message, self.reencoded, row, self.family_work);
        self.family.field().add_assign(coefficients, out.message);
        self.family.encode(out, coefficients, self.family_work);
    }
}
