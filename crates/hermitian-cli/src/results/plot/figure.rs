//! Failure rates as an SVG figure.
//!
//! Curves differ in both colour and marker, so the figure survives printing in grey. The legend lies below the axes,
//! where it hides nothing.

use std::f64::consts::TAU;
use std::ops::Range;

use anyhow::{Result, bail, ensure};
use plotters::coord::Shift;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::record::{Record, swept};
use crate::message::printable;

const WIDTH: i32 = 960;
const AXES_X: Range<i32> = 100..935;
const AXES_HEIGHT: i32 = 480;
const LEGEND_PITCH: i32 = 28;
const LEGEND_CHARS: usize = 80;
/// The palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// The markers after the circle, as corners, radius and rotation in turns: square, diamond, triangle, pentagon.
const MARKERS: [(u32, f64, f64); 4] = [(4, 7.0, 0.125), (4, 7.0, 0.0), (3, 7.5, 0.0), (5, 6.6, 0.0)];

type Pixel = (i32, i32);

struct Curve<'a> {
    name: String,
    points: Vec<&'a Record>,
}

struct Figure<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    top: i32,
    x: Range<f64>,
    /// The vertical axis runs from 10^-decades to 1.
    decades: i32,
    /// Where upper bounds have been drawn.
    bounds: Vec<Pixel>,
}

pub(crate) fn svg(records: &[Record], title: Option<&str>) -> Result<String> {
    let records: Vec<_> = records.iter().filter(|record| record.tally.trials() > 0).collect();
    ensure!(!records.is_empty(), "there is no trial to plot");
    let axis = swept(records[0].channel);
    if let Some(other) = records.iter().find(|record| swept(record.channel).axis != axis.axis) {
        bail!("one plot has one kind of channel, but the files have {} and {other}", records[0]);
    }
    let curves = curves(&records);
    let has_bounds = records.iter().any(|record| record.tally.failures() == 0);
    let top = if title.is_some() { 60 } else { 24 };
    let legend_top = top + AXES_HEIGHT + 96;
    let height = legend_top + LEGEND_PITCH * (curves.len() as i32 + i32::from(has_bounds));

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut figure = Figure { area, top, x: span(&records), decades: decades(&records), bounds: Vec::new() };
    if let Some(title) = title {
        figure.text(title, (AXES_X.start.midpoint(AXES_X.end), 30), HPos::Center, 28)?;
    }
    figure.axes(axis.axis, axis.is_whole)?;
    let legend_row = |row: usize| (AXES_X.start + 20, legend_top + LEGEND_PITCH * row as i32);
    for (index, curve) in curves.iter().enumerate() {
        figure.curve(curve, index)?;
        figure.legend_entry(&curve.name, index, legend_row(index))?;
    }
    if has_bounds {
        let (x, y) = legend_row(curves.len());
        figure.bound((x, y), BLACK)?;
        figure.text("no failure seen: upper end of the 95% interval", (x + 32, y), HPos::Left, 22)?;
    }
    figure.area.present()?;
    drop(figure);
    Ok(svg)
}

/// One curve for each code and decoder. A label names its curve, with what tells it from others of that label.
fn curves<'a>(records: &[&'a Record]) -> Vec<Curve<'a>> {
    let key =
        |record: &'a Record| (&record.label, &record.code, &record.decoder, swept(record.channel).fixed);
    let mut groups: Vec<Vec<&Record>> = Vec::new();
    for &record in records {
        match groups.iter_mut().find(|group| key(group[0]) == key(record)) {
            Some(group) => group.push(record),
            None => groups.push(vec![record]),
        }
    }
    let curve = |mut points: Vec<&'a Record>| {
        points.sort_by(|a, b| swept(a.channel).value.total_cmp(&swept(b.channel).value));
        let (label, code, decoder, fixed) = key(points[0]);
        let namesakes = || records.iter().filter(|other| other.label == *label);
        let parts = [
            label.as_ref(),
            (label.is_none() || namesakes().any(|other| other.code != *code)).then_some(code),
            (label.is_none() || namesakes().any(|other| other.decoder != *decoder)).then_some(decoder),
            fixed.as_ref(),
        ];
        Curve { name: parts.into_iter().flatten().cloned().collect::<Vec<_>>().join(", "), points }
    };
    groups.into_iter().map(curve).collect()
}

/// The swept values with a margin.
fn span(records: &[&Record]) -> Range<f64> {
    let values = || records.iter().map(|record| swept(record.channel).value);
    let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
    let margin = match most - least {
        width if width > 1e-9 * most.abs().max(1e-20) => 0.04 * width,
        _ if swept(records[0].channel).is_whole => 1.5_f64.max(1e-9 * most),
        _ => (0.1 * most.abs()).max(1e-9),
    };
    least - margin..most + margin
}

/// Enough powers of ten for every interval.
fn decades(records: &[&Record]) -> i32 {
    let lowest = |record: &&Record| match record.tally.interval() {
        interval if record.tally.failures() == 0 => 0.7 * interval.high(),
        interval => interval.low(),
    };
    (-records.iter().map(lowest).fold(0.1, f64::min).log10()).ceil() as i32
}

fn power_of_ten(decades: i32) -> String {
    let raised = |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
    match decades {
        0 => "1".to_owned(),
        _ => "10⁻".chars().chain(decades.to_string().bytes().map(raised)).collect(),
    }
}

fn polygon((x, y): Pixel, (corners, radius, turn): (u32, f64, f64)) -> Vec<Pixel> {
    let corner = |index: u32| {
        let (sin, cos) = (TAU * (turn + f64::from(index) / f64::from(corners))).sin_cos();
        (x + (radius * sin).round() as i32, y - (radius * cos).round() as i32)
    };
    (0..=corners + 1).map(corner).collect()
}

impl Figure<'_> {
    fn column(&self, value: f64) -> i32 {
        let part = (value - self.x.start) / (self.x.end - self.x.start);
        AXES_X.start + (part * f64::from(AXES_X.end - AXES_X.start)).round() as i32
    }

    /// A rate of 1 lies a little below the frame, so that its marker stays inside.
    fn row(&self, rate: f64) -> i32 {
        self.top + 14 + (-rate.log10() / f64::from(self.decades) * f64::from(AXES_HEIGHT - 14)).round() as i32
    }

    fn line(&self, points: impl Into<Vec<Pixel>>, colour: RGBColor, width: u32) -> Result<()> {
        Ok(self.area.draw(&PathElement::new(points, colour.stroke_width(width)))?)
    }

    fn text(&self, text: &str, at: Pixel, align: HPos, size: u32) -> Result<()> {
        let style = TextStyle::from(("sans-serif", size)).pos(Pos::new(align, VPos::Center));
        Ok(self.area.draw_text(&printable(text).collect::<String>(), &style, at)?)
    }

    fn axes(&self, name: &str, is_whole: bool) -> Result<()> {
        let (major, minor) = (RGBColor(200, 200, 200), RGBColor(235, 235, 235));
        let (left, right, bottom) = (AXES_X.start, AXES_X.end, self.top + AXES_HEIGHT);
        for decade in 0..=self.decades {
            let rate = 0.1_f64.powi(decade);
            for multiple in (2..10).filter(|_| decade > 0 && self.decades <= 10) {
                let y = self.row(f64::from(multiple) * rate);
                self.line([(left, y), (right, y)], minor, 1)?;
            }
            self.line([(left, self.row(rate)), (right, self.row(rate))], major, 1)?;
            self.text(&power_of_ten(decade), (left - 10, self.row(rate)), HPos::Right, 22)?;
        }
        let scale = RangedCoordf64::from(self.x.clone());
        for value in scale.key_points(11) {
            // Nine digits hide the rounding of the steps.
            let is_zero = value.abs() < 1e-9 * (self.x.end - self.x.start);
            let value: f64 = if is_zero { 0.0 } else { format!("{value:.8e}").parse()? };
            if !is_whole || value.fract() == 0.0 && value >= 0.0 {
                self.line([(self.column(value), self.top), (self.column(value), bottom)], major, 1)?;
                let label =
                    if is_zero || value.abs() >= 1e-4 { value.to_string() } else { format!("{value:e}") };
                self.text(&label, (self.column(value), bottom + 20), HPos::Center, 22)?;
            }
        }
        self.area.draw(&Rectangle::new([(left, self.top), (right, bottom)], BLACK))?;
        self.text(name, (left.midpoint(right), bottom + 54), HPos::Center, 24)?;
        let upright = TextStyle::from(("sans-serif", 24).into_font().transform(FontTransform::Rotate270));
        let style = upright.pos(Pos::new(HPos::Center, VPos::Center));
        Ok(self.area.draw_text("Failure rate, with 95% interval", &style, (24, self.top.midpoint(bottom)))?)
    }

    fn curve(&mut self, curve: &Curve, index: usize) -> Result<()> {
        let colour = COLOURS[index % COLOURS.len()];
        let pixel = |record: &&Record| {
            let rate = record.tally.failure_rate().filter(|&rate| rate > 0.0)?;
            Some((self.column(swept(record.channel).value), self.row(rate)))
        };
        let pixels: Vec<_> = curve.points.iter().map(pixel).collect();
        // A point with no failure has no rate to draw, and breaks the line.
        for stretch in pixels.split(Option::is_none).filter(|stretch| stretch.len() > 1) {
            self.line(stretch.iter().flatten().copied().collect::<Vec<_>>(), colour, 2)?;
        }
        for (record, pixel) in curve.points.iter().zip(pixels) {
            let (x, interval) = (self.column(swept(record.channel).value), record.tally.interval());
            let high = self.row(interval.high());
            match pixel {
                None => self.bound((x, high), colour)?,
                Some(at) => {
                    let low = self.row(interval.low());
                    let bar = [(x - 5, high), (x + 5, high), (x, high), (x, low), (x - 5, low), (x + 5, low)];
                    self.line(bar, colour, 1)?;
                    self.marker(at, index)?;
                }
            }
        }
        Ok(())
    }

    fn marker(&self, at: Pixel, index: usize) -> Result<()> {
        let style = COLOURS[index % COLOURS.len()].filled();
        match index % (MARKERS.len() + 1) {
            0 => self.area.draw(&Circle::new(at, 5, style))?,
            shape => self.area.draw(&Polygon::new(polygon(at, MARKERS[shape - 1]), style))?,
        }
        Ok(())
    }

    /// Curves with equally many trials have the same bound, so their triangles nest.
    fn bound(&mut self, at: Pixel, colour: RGBColor) -> Result<()> {
        let inner = self.bounds.iter().filter(|&&other| other == at).count();
        self.bounds.push(at);
        self.line(polygon(at, (3, 8.0 + 6.0 * inner as f64, 0.5)), colour, 2)
    }

    fn legend_entry(&self, name: &str, index: usize, (x, y): Pixel) -> Result<()> {
        self.line([(x - 20, y), (x + 20, y)], COLOURS[index % COLOURS.len()], 2)?;
        self.marker((x, y), index)?;
        // A long name shrinks to fit.
        let size = (22 * LEGEND_CHARS / name.chars().count().max(LEGEND_CHARS)).max(8);
        self.text(name, (x + 32, y), HPos::Left, size as u32)
    }
}
