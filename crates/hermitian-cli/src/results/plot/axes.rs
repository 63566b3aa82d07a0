//! What the two axes span, and where their ticks are. A place on an axis is a part of its length.

use std::ops::Range;

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::Options;
use super::curves::{Curve, Dot};
use crate::message::decimal;
use crate::results::channel::{Scale, Swept};
use crate::results::record::Rate;

/// Probabilities that differ by this factor get a logarithmic axis.
const LOGARITHMIC_FROM: f64 = 30.0;
const MOST_DECADES: f64 = 300.0;

pub(super) struct Axes {
    pub(super) x_name: &'static str,
    pub(super) y_name: &'static str,
    is_whole: bool,
    is_logarithmic: bool,
    /// The swept values, or their logarithms, with a margin.
    x: Range<f64>,
    /// The vertical axis runs from 1 down to 10^-decades.
    decades: u32,
}

/// A grid line's place, and its label unless it is a faint one.
pub(super) type Tick = (f64, Option<String>);

impl Axes {
    pub(super) fn new(curves: &[Curve], swept: &Swept, options: Options) -> Self {
        let values = || curves.iter().flat_map(Curve::dots).map(|dot| dot.value);
        let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        let is_whole = swept.scale == Scale::Count;
        let is_logarithmic =
            swept.scale == Scale::Probability && least > 0.0 && most >= LOGARITHMIC_FROM * least;
        let (least, most) = if is_logarithmic { (least.log10(), most.log10()) } else { (least, most) };
        let margin = match most - least {
            width if width > 1e-9 * most.abs().max(1e-20) => 0.04 * width,
            _ if is_whole => 1.5_f64.max(1e-9 * most),
            _ => (0.1 * most.abs()).max(1e-9),
        };
        let floor = options.floor.unwrap_or_else(|| lowest_rate(curves));
        Self {
            x_name: swept.axis,
            y_name: match options.rate {
                Rate::Frame => "Failure rate, with 95% interval",
                Rate::Symbol => "Symbol error rate",
                Rate::Bit => "Bit error rate",
            },
            is_whole,
            is_logarithmic,
            x: least - margin..most + margin,
            decades: (-floor.log10() - 1e-9).ceil().clamp(1.0, MOST_DECADES) as u32,
        }
    }

    pub(super) fn across(&self, value: f64) -> f64 {
        let value = if self.is_logarithmic { value.log10() } else { value };
        (value - self.x.start) / (self.x.end - self.x.start)
    }

    /// Above 1 for a rate below the axis.
    pub(super) fn down(&self, rate: f64) -> f64 {
        -rate.max(f64::MIN_POSITIVE).log10() / f64::from(self.decades)
    }

    pub(super) fn x_ticks(&self) -> Vec<Tick> {
        let width = self.x.end - self.x.start;
        let mut ticks = Vec::new();
        if self.is_logarithmic {
            ticks.extend(logarithmic((-self.x.start).ceil() as u32, width).map(|(value, label)| {
                let is_short = width < 4.0;
                let is_named = label.is_some() || is_short && format!("{value:.0e}").starts_with(['2', '5']);
                (value, if is_short && is_named { Some(decimal(rounded(value))) } else { label })
            }));
        } else {
            let values = RangedCoordf64::from(self.x.clone()).key_points(11).into_iter();
            let values = values.map(|value| if value.abs() < 1e-9 * width { 0.0 } else { rounded(value) });
            let values = values.filter(|&value| !self.is_whole || value.fract() == 0.0 && value >= 0.0);
            ticks.extend(values.map(|value| (value, Some(decimal(value)))));
        }
        let placed = ticks.into_iter().map(|(value, label)| (self.across(value), label));
        placed.filter(|(place, _)| (0.0..=1.0).contains(place)).collect()
    }

    pub(super) fn y_ticks(&self) -> Vec<Tick> {
        logarithmic(self.decades, self.decades.into()).map(|(rate, label)| (self.down(rate), label)).collect()
    }
}

/// Leaves room for every error bar and upper bound. A band may run off the axis.
fn lowest_rate(curves: &[Curve]) -> f64 {
    let lowest = |dot: &Dot, low: f64| if dot.rate > 0.0 { low } else { 0.7 * dot.high };
    let rates = curves.iter().flat_map(|curve| {
        let simulated = curve.simulated.iter().map(|dot| lowest(dot, dot.low));
        simulated.chain(curve.waterfall.iter().map(|dot| lowest(dot, dot.rate)))
    });
    rates.filter(|&rate| rate > 0.0).fold(0.1, f64::min)
}

/// The ticks from 10^-`decades` to 1, as many as fit an axis that shows `shown` decades.
fn logarithmic(decades: u32, shown: f64) -> impl Iterator<Item = (f64, Option<String>)> {
    let step = [1, 2, 5, 10].into_iter().find(|&step| shown <= 16.0 * f64::from(step)).unwrap_or(25);
    (0..=decades).step_by(step as usize).flat_map(move |decade| {
        let power = 0.1_f64.powi(decade as i32);
        let multiples = (2..10).filter(move |_| decade > 0 && shown <= 10.0);
        multiples
            .map(move |multiple| (f64::from(multiple) * power, None))
            .chain([(power, Some(power_of_ten(decade)))])
    })
}

/// Nine digits hide the rounding of the steps between ticks.
fn rounded(value: f64) -> f64 {
    format!("{value:.8e}").parse().unwrap_or(value)
}

fn power_of_ten(decades: u32) -> String {
    let raised = |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
    match decades {
        0 => "1".to_owned(),
        _ => "10⁻".chars().chain(decades.to_string().bytes().map(raised)).collect(),
    }
}
