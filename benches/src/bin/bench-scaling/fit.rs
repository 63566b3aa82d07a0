//! Power laws and crossings, as straight lines between logarithms.

use std::fmt;

use benches::figure::Quantity;

use crate::sweep::Measured;

/// Two points fit any law exactly.
const LEAST_POINTS: usize = 3;

/// y = e^intercept · x^exponent, fitted to the values `from` … `to`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLaw {
    exponent: f64,
    /// That of the exponent, from the points' scatter about the line.
    standard_error: f64,
    intercept: f64,
    pub(crate) from: f64,
    pub(crate) to: f64,
}

/// The exponent and its standard error.
impl fmt::Display for PowerLaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2} ± {:.2}", self.exponent, self.standard_error)
    }
}

impl PowerLaw {
    /// Least squares, given enough points.
    fn fit(points: &[(f64, f64)]) -> Option<Self> {
        let ((from, _), (to, _)) = (*points.first_chunk::<LEAST_POINTS>()?.first()?, *points.last()?);
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|&(x, y)| term(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
        };
        let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
        let spread = mean(&|x, _| (x - mean_x).powi(2));
        let exponent = mean(&|x, y| (x - mean_x) * (y - mean_y)) / spread;
        let intercept = mean_y - exponent * mean_x;
        let scatter = mean(&|x, y| (y - intercept - exponent * x).powi(2));
        let standard_error = (scatter / spread / (points.len() - 2) as f64).sqrt();
        Some(Self { exponent, standard_error, intercept, from, to })
    }

    pub(crate) fn at(self, x: f64) -> f64 {
        self.intercept.exp() * x.powf(self.exponent)
    }
}

/// Where divide and conquer is the faster algorithm, among the cases that both ran.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Crossover {
    Nowhere,
    Everywhere,
    From(f64),
    UpTo(f64),
}

impl Crossover {
    /// The last crossing of two curves over the same values.
    fn of(iterative: &[(f64, f64)], fast: &[(f64, f64)]) -> Self {
        let leads: Vec<_> =
            iterative.iter().zip(fast).map(|(slow, fast)| (slow.0, (slow.1 / fast.1).ln())).collect();
        match leads.windows(2).rfind(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0)) {
            Some(&[(left, before), (right, after)]) => {
                let crossing = left * (right / left).powf(before / (before - after));
                if after > 0.0 { Self::From(crossing) } else { Self::UpTo(crossing) }
            }
            _ if leads.iter().any(|&(_, lead)| lead > 0.0) => Self::Everywhere,
            _ => Self::Nowhere,
        }
    }
}

impl Measured {
    /// Counts are fitted at all sizes. Times are fitted at the largest, since a small word's is mostly overhead.
    pub(crate) fn power_law(&self, quantity: Quantity, algorithm: usize) -> Option<PowerLaw> {
        let curve = self.curve(quantity, algorithm);
        let least =
            if quantity == Quantity::Seconds { curve.last()?.0 * self.sweep.fitted_fraction } else { 0.0 };
        let first = curve.partition_point(|&(value, _)| value < least);
        PowerLaw::fit(&curve[first.min(curve.len().saturating_sub(LEAST_POINTS))..])
    }

    pub(crate) fn crossover(&self) -> Crossover {
        Crossover::of(&self.times[0], &self.times[1])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::sweeps;

    fn curve(factor: f64, exponent: f64) -> Vec<(f64, f64)> {
        [64.0, 512.0, 4096.0, 32768.0].map(|n: f64| (n, factor * n.powf(exponent))).into()
    }

    #[test]
    fn times_are_fitted_to_three_points_at_least_and_counts_to_all() {
        let (exact, [sweep, ..]) = (curve(3.0, 1.75), sweeps());
        let curves = [exact.clone(), exact[..2].to_vec()];
        let measured = Measured { sweep, times: curves.clone(), counts: curves };
        for (quantity, from) in [(Quantity::Seconds, 512.0), (Quantity::Multiplications, 64.0)] {
            let law = measured.power_law(quantity, 0).unwrap();
            assert_eq!((law.from, law.to, law.to_string().as_str()), (from, 32768.0, "1.75 ± 0.00"));
            assert!((law.at(1.0) - 3.0).abs() < 1e-9 && measured.power_law(quantity, 1).is_none());
        }
    }

    #[test]
    fn the_uncertainty_is_the_standard_error_of_the_slope() {
        // The residuals are 1/6, −1/3 and 1/6, so the slope's variance is (1/6)/2.
        let points = [(0.0, 0.0), (1.0, 1.0), (2.0, 3.0)].map(|(x, y): (f64, f64)| (x.exp(), y.exp()));
        assert_eq!(PowerLaw::fit(&points).unwrap().to_string(), "1.50 ± 0.29");
    }

    #[test]
    fn crossings_are_interpolated() {
        let (square, line) = (curve(1.0, 2.0), curve(1000.0, 1.0));
        assert!(matches!(Crossover::of(&square, &line), Crossover::From(n) if (n - 1000.0).abs() < 1e-6));
        assert!(matches!(Crossover::of(&line, &square), Crossover::UpTo(n) if (n - 1000.0).abs() < 1e-6));
        assert_eq!(Crossover::of(&square[..2], &line), Crossover::Nowhere);
        assert_eq!(Crossover::of(&square[2..], &line[2..]), Crossover::Everywhere);
    }
}
