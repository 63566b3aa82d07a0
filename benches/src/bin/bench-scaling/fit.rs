//! Power laws and crossings, as straight lines between logarithms.

use crate::sweep::Timings;

/// y = e^intercept · x^exponent, fitted to the values `from` … `to`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLaw {
    pub(crate) exponent: f64,
    intercept: f64,
    pub(crate) from: f64,
    pub(crate) to: f64,
}

impl PowerLaw {
    /// Least squares, given at least two points.
    fn fit(points: &[(f64, f64)]) -> Option<Self> {
        let &[(from, _), .., (to, _)] = points else { return None };
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|&(x, y)| term(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
        };
        let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
        let exponent = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
        Some(Self { exponent, intercept: mean_y - exponent * mean_x, from, to })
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

impl Timings {
    /// The law of one algorithm's largest cases that have symbols of one width.
    pub(crate) fn power_law(&self, algorithm: usize) -> Option<PowerLaw> {
        let curve = &self.curves[algorithm];
        (0..curve.len()).rev().find_map(|last| {
            let width = |index: usize| self.sweep.cases[index].1.symbol_bytes();
            let least = curve[last].0 * self.sweep.fitted_fraction;
            let first = (0..=last).find(|&index| width(index) == width(last) && curve[index].0 >= least)?;
            PowerLaw::fit(&curve[first..=last])
        })
    }

    pub(crate) fn crossover(&self) -> Crossover {
        Crossover::of(&self.curves[0], &self.curves[1])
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
    fn a_fit_does_not_span_two_symbol_widths() {
        let mut times = curve(3.0, 1.75);
        times[3].1 *= 10.0;
        let [sweep, ..] = sweeps(32);
        let timings = Timings { sweep, curves: [times, vec![(64.0, 1.0)]] };
        let law = timings.power_law(0).unwrap();
        assert_eq!((law.from, law.to), (512.0, 4096.0));
        assert!((law.exponent - 1.75).abs() < 1e-9 && (law.at(1.0) - 3.0).abs() < 1e-9);
        assert!(timings.power_law(1).is_none());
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
