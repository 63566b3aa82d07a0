//! The statements of Puchinger, Bouw and Rosenkilde's "Improved power decoding of one-point Hermitian codes",
//! in the paper's own terms, held against the decoder.
//!
//! The degree bounds are relative to deg λ₀: deg λᵢ ≤ deg λ₀ + i(2g−1) and deg ψₜ ≤ deg λ₀ + tm.

use decoders::{Code, Decoder, Strategy};
use gf2m::{Field, Matrix};
use hermitian_ring::{Curve, Function};
use pade_approx::{HermitePade, Weights};
use polyx::{Poly, PolyMatrix};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

#[derive(Clone, Copy, Debug)]
struct Parameters {
    q: usize,
    m: usize,
    s: usize,
    l: usize,
    errors: usize,
}

const fn at(q: usize, m: usize, (s, l): (usize, usize), errors: usize) -> Parameters {
    Parameters { q, m, s, l, errors }
}

/// The first code of the paper's table, at its decoding radius.
const TABLE_CODE: Parameters = at(4, 15, (2, 4), 29);

/// A random message f, and R, which interpolates its codeword with random errors.
struct Instance {
    parameters: Parameters,
    curve: Curve<u8>,
    message: Function<u8>,
    error_positions: Vec<usize>,
    received: Function<u8>,
    /// G = X^(q²) − X.
    vanishing: Function<u8>,
}

impl Instance {
    fn random(parameters: Parameters, seed: u64) -> Self {
        let Parameters { q, m, errors, .. } = parameters;
        let (curve, mut rng) = (Curve::<u8>::new(q as u32).unwrap(), StdRng::seed_from_u64(seed));
        let field = curve.field();
        let coefficients: Vec<u8> = curve.semigroup().up_to(m).map(|_| field.random(&mut rng)).collect();
        let message = Function::new(&curve, &coefficients).unwrap();
        let mut word = message.values();
        let error_positions = rand::seq::index::sample(&mut rng, word.len(), errors).into_vec();
        for &position in &error_positions {
            word[position] = field.add(word[position], rng.random_range(1..field.order()) as u8);
        }
        let received = Function::interpolate(&curve, &word).unwrap();
        let vanishing = &Function::monomial(&curve, q * q, 0).unwrap() - &Function::x(&curve);
        Self { parameters, curve, message, error_positions, received, vanishing }
    }

    /// The monomial with this pole order.
    fn monomial(&self, order: usize) -> Function<u8> {
        let (i, j) = self.curve.semigroup().exponents(order).unwrap();
        Function::monomial(&self.curve, i, j).unwrap()
    }

    /// The least function Λ that vanishes at the errors.
    fn error_locator(&self) -> Function<u8> {
        let (field, errors) = (self.curve.field(), self.error_positions.len());
        let orders = self.curve.semigroup().up_to(errors + self.curve.genus());
        let values: Vec<Vec<u8>> = orders.map(|order| self.monomial(order).values()).collect();
        let mut system = Matrix::from_fn(errors, values.len(), |i, j| values[j][self.error_positions[i]]);
        let free = dependent_columns(field, &mut system)[0];
        let coefficients: Vec<u8> = (0..free).map(|i| field.neg(system[(i, free)])).chain([1]).collect();
        Function::new(&self.curve, &coefficients).unwrap()
    }

    /// a^(t,i) = C(t,i)·R^(t−i)·Gⁱ.
    fn summand(&self, t: usize, i: usize) -> Function<u8> {
        let product = &power(&self.received, t.saturating_sub(i)) * &power(&self.vanishing, i);
        product.scaled(self.curve.field().binomial(t as u64, i as u64)).unwrap()
    }

    /// The greatest degree that the least λ₀ can have.
    fn locator_bound(&self) -> usize {
        self.parameters.s * self.parameters.errors + self.curve.genus()
    }

    /// Gₜ. Below s it is a power of X so high that the congruence is an equation.
    fn modulus(&self, t: usize) -> Poly<u8> {
        let Parameters { q, s, .. } = self.parameters;
        if t >= s {
            return power(&self.vanishing, s).vector_form().swap_remove(0);
        }
        let degree = t * (self.curve.point_count() + 2 * self.curve.genus() - 1) + self.locator_bound();
        Poly::monomial(self.curve.field(), 1, degree / q + 1).unwrap()
    }

    /// How far the degree of each of λ₀, …, λₛ₋₁, ψ₁, …, ψ_ℓ may exceed that of λ₀.
    fn allowances(&self) -> Vec<usize> {
        let Parameters { m, s, l, .. } = self.parameters;
        (0..s).map(|i| i * (2 * self.curve.genus() - 1)).chain((1..=l).map(|t| t * m)).collect()
    }

    /// The problem of Theorem 4: block (i, t) of S is μ(a^(t,i))·Ξ, and each ring element is its vector form ν.
    fn vector_problem(&self) -> HermitePade<u8> {
        let Parameters { q, s, l, .. } = self.parameters;
        let reduction = self.curve.reduction_matrix();
        let block = |t, i| self.summand(t, i).multiplication_matrix().mul(&reduction).unwrap();
        let blocks: Vec<Vec<_>> = (0..s).map(|i| (1..=l).map(|t| block(t, i)).collect()).collect();
        let entry = |row: usize, column: usize| blocks[row / q][column / q].entry(row % q, column % q);
        let residues = PolyMatrix::from_fn(self.curve.field(), s * q, l * q, entry).unwrap();
        let moduli: Vec<_> = (1..=l).flat_map(|t| vec![self.modulus(t); q]).collect();
        HermitePade::new(&residues, &moduli).unwrap()
    }

    /// For each column of the vector problem, the pole order of its Yʲ less its allowance.
    fn offsets(&self) -> Vec<i64> {
        let q = self.parameters.q;
        let block = |allowance: usize| (0..q).map(move |j| (j * (q + 1)) as i64 - allowance as i64);
        self.allowances().into_iter().flat_map(block).collect()
    }

    /// λ₀ and ψ₁ of a solution of the vector problem.
    fn locator_and_product(&self, solution: &[Poly<u8>]) -> [Function<u8>; 2] {
        let Parameters { q, s, .. } = self.parameters;
        [0, s].map(|block| Function::from_vector_form(&self.curve, &solution[block * q..][..q]).unwrap())
    }

    /// The least degree of λ₀ in Problem 1, from one linear system in the coefficients of all λᵢ and ψₜ.
    fn least_degree_by_linear_algebra(&self) -> usize {
        let Parameters { s, l, .. } = self.parameters;
        // A coefficient may be used from some degree of λ₀ on. Sort by that degree, with λ₀'s own last.
        let mut unknowns = Vec::new();
        for (block, allowance) in self.allowances().into_iter().enumerate() {
            let orders = self.curve.semigroup().up_to(self.locator_bound() + allowance);
            unknowns.extend(orders.map(|order| (order as i64 - allowance as i64, block == 0, block, order)));
        }
        unknowns.sort_unstable();

        let mut images = vec![Vec::new(); unknowns.len()];
        for t in 1..=l {
            let modulus = self.modulus(t);
            // ψₜ stands for its own negative, which has the same degree.
            let psi =
                |other| if other == t { Function::one(&self.curve) } else { Function::zero(&self.curve) };
            let factors: Vec<_> = (0..s).map(|i| self.summand(t, i)).chain((1..=l).map(psi)).collect();
            for (image, &(.., block, order)) in images.iter_mut().zip(&unknowns) {
                for entry in (&factors[block] * &self.monomial(order)).vector_form() {
                    let remainder = entry.div_rem(&modulus).unwrap().1;
                    image.extend((0..modulus.degree().unwrap()).map(|d| remainder.coefficient(d)));
                }
            }
        }
        let mut system = Matrix::from_fn(images[0].len(), images.len(), |i, j| images[j][i]);
        let dependent = dependent_columns(self.curve.field(), &mut system).into_iter().map(|j| unknowns[j]);
        dependent.filter(|&(_, is_locator, ..)| is_locator).map(|(.., order)| order).next().unwrap()
    }
}

fn power(base: &Function<u8>, exponent: usize) -> Function<u8> {
    base.pow(exponent as u32).unwrap()
}

/// Brings a matrix to echelon form, and lists the columns that are combinations of earlier ones.
fn dependent_columns(field: &Field<u8>, matrix: &mut Matrix<u8>) -> Vec<usize> {
    let mut pivots = Vec::new();
    field.echelonize(matrix.view_mut(), &mut pivots);
    (0..matrix.cols()).filter(|column| pivots.binary_search(column).is_err()).collect()
}

#[test]
fn the_key_equations_hold_for_random_errors() {
    let codes =
        [at(2, 2, (2, 3), 3), at(3, 8, (3, 5), 11), TABLE_CODE, at(4, 15, (1, 2), 0), at(5, 20, (3, 4), 90)];
    for (parameters @ Parameters { s, l, errors, .. }, seed) in codes.into_iter().cycle().zip(0..20) {
        let instance = Instance::random(parameters, seed);
        let Instance { curve, message, received, vanishing, .. } = &instance;
        let locator = instance.error_locator();
        let degree = locator.pole_order().unwrap();
        assert!((errors..=errors + curve.genus()).contains(&degree));
        let evaluator = (&locator * &(message - received)).div_exact(vanishing).unwrap();
        assert!(evaluator.pole_order() < Some(degree + 2 * curve.genus()));

        for t in 1..=l {
            let term = |i| &(&power(&locator, s - i) * &power(&evaluator, i)) * &instance.summand(t, i);
            let difference =
                (0..s).fold(&power(&locator, s) * &power(message, t), |rest, i| &rest - &term(i));
            let holds =
                if t < s { difference.is_zero() } else { difference.div_exact(&power(vanishing, s)).is_ok() };
            assert!(holds, "{parameters:?}, seed {seed}, t = {t}");
        }
    }
}

#[test]
fn the_general_solver_recovers_the_message_from_the_instance_of_theorem_4() {
    let codes = [TABLE_CODE, at(3, 6, (1, 2), 10), at(4, 15, (3, 5), 29), at(5, 20, (2, 5), 68)];
    for (parameters @ Parameters { q, .. }, seed) in codes.into_iter().cycle().zip(0..8) {
        let instance = Instance::random(parameters, seed);
        // Ties go to later columns, so λ₀ needs one more to lead when another degree is at its bound.
        let mut offsets = instance.offsets();
        offsets[..q].iter_mut().for_each(|offset| *offset += 1);
        let weights = Weights::new(q as u32, offsets).unwrap();
        let solution =
            instance.vector_problem().least_leading_in(&weights, &Vec::from_iter(0..q)).unwrap().unwrap();
        let [locator, product] = instance.locator_and_product(&solution);
        assert_eq!(product.div_exact(&locator).unwrap(), instance.message, "{parameters:?}, seed {seed}");
    }
}

#[test]
fn the_printed_bounds_admit_nothing_at_the_radius_and_the_corrected_ones_the_message() {
    let Parameters { q, s, errors, .. } = TABLE_CODE;
    for seed in 0..5 {
        let instance = Instance::random(TABLE_CODE, seed);
        let problem = instance.vector_problem();
        let up_to = |degree: usize| {
            let bound = |offset: &i64| (degree as i64 - offset) as usize / q + 1;
            problem.solutions(&Vec::from_iter(instance.offsets().iter().map(bound))).unwrap()
        };
        assert_eq!(up_to(s * errors).dimension(), 0);
        let solution = up_to(instance.locator_bound()).vectors().next().unwrap();
        let [locator, product] = instance.locator_and_product(&solution);
        assert_eq!(product, &locator * &instance.message);
    }
}

#[test]
fn linear_algebra_on_the_papers_problem_finds_the_decoders_least_degree() {
    for (q, m, s, l) in [(2, 1, 2, 3), (3, 6, 1, 2), (3, 5, 2, 4), (3, 8, 2, 2), (3, 5, 3, 5), (4, 15, 2, 4)]
    {
        let code = Code::hermitian(q as u32, m).unwrap();
        let decoder = Decoder::new(&code, Strategy::power(s, l)).unwrap();
        let (radius, mut compared) = (decoder.radius(), 0);
        for (errors, seed) in [1, radius / 2, radius - 1, radius, radius, radius].into_iter().zip(0..) {
            let instance = Instance::random(at(q, m, (s, l), errors), seed);
            let word: Vec<u32> = instance.received.values().into_iter().map(u32::from).collect();
            // The method is partial, and a failure names no degree.
            let Ok(decoded) = decoder.decode(&word) else { continue };
            let expected = instance.least_degree_by_linear_algebra();
            assert_eq!(decoded.locator_degree(), Some(expected), "{:?}, seed {seed}", instance.parameters);
            compared += 1;
        }
        assert!(compared >= 5, "q = {q}, m = {m}, ({s}, {l}): only {compared} words were decoded");
    }
}
