//! The forward pass, which power decoding and list decoding share.
//!
//! It reduces the module of polynomials Q = Σ Qₜ·zᵗ over the ring, with |t| ≤ ℓ, that vanish to order s at each
//! (P, r_P). Over F\[X\] this has one coordinate for each Yʲ·zᵗ, which weighs the pole order of Yʲ plus |t|·m. The lightest row
//! of a reduced basis B is the Guruswami–Sudan polynomial. The columns of Gˢ·B⁻¹, where G vanishes on all the
//! fibres, are a reduced basis of the solutions (ψₜ) of the power decoder's key equations.

mod conditions;
mod exponents;
mod reencoding;

use std::ops::Range;
use std::sync::OnceLock;

use gf2m::{MatRef, Matrix, Word};
use pade_approx::{Factored, Interpolator, Weights, Workspace};

use crate::estimate::{EstimateMut, Received};
use crate::family::Family;
use crate::limits::OWN_PLAN_SAVING;
use crate::options::Options;
use crate::planning::{Shape, cost};
use crate::scratch::Slot;
use crate::strategy::Order;
use conditions::{Conditions, ConditionsWork};
pub(crate) use conditions::{expand_y, multiply_series};
pub(crate) use exponents::Exponents;
pub(crate) use reencoding::gather;
use reencoding::{FibreOrder, Reencoded, Reencoding};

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

/// A pass whose conditions have been written for one word.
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

    /// Re-encodes the word, and writes its conditions where the solver reads them.
    pub(crate) fn set_up<'a>(
        &'a self,
        family: &'a F,
        word: Received<'_, W>,
        work: &'a mut PassWork<W, F::Work>,
    ) -> Problem<'a, W, F> {
        let (shape, fibres, free) = (&self.shape, self.fibres(family), self.shape.free_fibres());
        let plan: &Plan<W, F> =
            if word.erasures.iter().all(|&position| fibres.place(position) >= free * shape.rank) {
                self.reencoding.get_or_init(|| self.prepare(family, fibres, free))
            } else {
                let is_worth = |free| cost::saving(shape, self.order, free) >= OWN_PLAN_SAVING;
                match is_worth(free).then(|| fibres.avoiding(word.erasures, shape)) {
                    Some((fibres, free)) if is_worth(free) => work
                        .own_plan
                        .get::<Option<Box<Plan<W, F>>>>()
                        .insert(self.prepare(family, &fibres, free)),
                    _ => self.plain_plan(family),
                }
            };
        self.write_conditions(plan, family, word, &mut work.family, &mut work.word)
    }

    /// As [`set_up`](Self::set_up), without re-encoding.
    pub(crate) fn set_up_plainly<'a>(
        &'a self,
        family: &'a F,
        word: Received<'_, W>,
        work: &'a mut PassWork<W, F::Work>,
    ) -> Problem<'a, W, F> {
        self.write_conditions(self.plain_plan(family), family, word, &mut work.family, &mut work.word)
    }

    fn fibres(&self, family: &F) -> &FibreOrder {
        self.fibres.get_or_init(|| FibreOrder::new(family, &self.shape))
    }

    fn plain_plan(&self, family: &F) -> &Plan<W, F> {
        self.plain.get_or_init(|| self.prepare(family, self.fibres(family), 0))
    }

    fn write_conditions<'a>(
        &'a self,
        plan: &'a Plan<W, F>,
        family: &'a F,
        word: Received<'_, W>,
        family_work: &'a mut F::Work,
        work: &'a mut WordWork<W>,
    ) -> Problem<'a, W, F> {
        plan.reencoding.apply(family, word, &mut work.reencoded, family_work);
        let matrix = plan.interpolator.conditions(&mut work.solver);
        plan.conditions.write(family.field(), matrix, &plan.exponents, &work.reencoded, &mut work.conditions);
        Problem { pass: self, plan, family, family_work, work }
    }

    /// The pole order within which some locator of that many errors exists.
    pub(crate) fn locator_bound(&self, errors: usize, erasures: usize) -> usize {
        self.shape.locator_bound(self.order.multiplicity, errors, erasures)
    }

    fn prepare(&self, family: &F, fibres: &FibreOrder, free: usize) -> Box<Plan<W, F>> {
        let (Shape { rank, pole_order, depth, .. }, s) = (self.shape, self.order.multiplicity);
        let exponents = Exponents::new(depth, self.order.degree);
        let reencoding = Reencoding::new(family, self.shape, fibres, free, s);
        let widths = cost::widths(&self.shape, s);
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
        Box::new(Plan { exponents, reencoding, conditions, interpolator, weights })
    }
}

impl<'a, W: Word, F: Family<W>> Problem<'a, W, F> {
    pub(crate) fn solve(self) -> Basis<'a, W, F> {
        let Self { pass, plan, family, family_work, work } = self;
        let factored = plan
            .interpolator
            .solve(&mut work.solver, &plan.weights)
            .expect("there is one weight for each row");
        Basis { family, family_work, pass, plan, reencoded: &work.reencoded, factored }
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

    /// Writes the solution with the least ψ₀, and returns the pole order of ψ₀. Each of the first `blocks` holds
    /// ψₜ / G₀^min(|t|, s), and the others are unfinished.
    pub(crate) fn least_solution(&self, vector: &mut Matrix<W>, blocks: usize) -> usize {
        let least = self.block(0).min_by_key(|&solution| self.solution_degree(solution)).unwrap_or(0);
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
        self.family.field().add_assign(coefficients, self.reencoded.subtracted.row(row));
        self.family.encode(out, coefficients, self.family_work);
    }
}
