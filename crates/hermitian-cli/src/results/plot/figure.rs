//! Drawing the axes, the curves and the legend.

use std::f64::consts::TAU;
use std::ops::Range;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axes::Axes;
use super::curves::{Curve, Dot};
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
/// The most markers on a waterfall, which often has many more points.
const WATERFALL_MARKERS: usize = 8;
const BAND_OPACITY: f64 = 0.22;

type Pixel = (i32, i32);

struct Figure<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    top: i32,
    axes: Axes,
    /// Where upper bounds have been drawn.
    bounds: Vec<Pixel>,
}

pub(super) fn draw(curves: &[Curve], axes: Axes, title: Option<&str>) -> Result<String> {
    let has_bounds = curves.iter().flat_map(Curve::dots).any(|dot| dot.rate == 0.0 && dot.high > 0.0);
    let has_both = curves.iter().any(|curve| !curve.simulated.is_empty())
        && curves.iter().any(|curve| !curve.waterfall.is_empty());
    let top = if title.is_some() { 60 } else { 24 };
    let legend_row = |row: usize| (AXES_X.start + 20, top + AXES_HEIGHT + 96 + LEGEND_PITCH * row as i32);
    let (_, height) = legend_row(curves.len() + usize::from(has_both) + usize::from(has_bounds));

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut figure = Figure { area, top, axes, bounds: Vec::new() };
    if let Some(title) = title {
        figure.text(title, (AXES_X.start.midpoint(AXES_X.end), 30), HPos::Center, 28)?;
    }
    figure.grid()?;
    for (index, curve) in curves.iter().enumerate() {
        figure.waterfall(&curve.waterfall, index)?;
    }
    for (index, curve) in curves.iter().enumerate() {
        figure.simulated(curve, index)?;
        figure.legend_entry(curve, index, legend_row(index))?;
    }
    if has_both {
        let (x, y) = legend_row(curves.len());
        figure.text(
            "open markers: summed by error weight; filled: simulated",
            (x + 32, y),
            HPos::Left,
            22,
        )?;
    }
    if has_bounds {
        let (x, y) = legend_row(curves.len() + usize::from(has_both));
        figure.bound((x, y), BLACK)?;
        figure.text("no failure seen: upper end of the 95% interval", (x + 32, y), HPos::Left, 22)?;
    }
    figure.area.present()?;
    drop(figure);
    Ok(svg)
}

fn colour(index: usize) -> RGBColor {
    COLOURS[index % COLOURS.len()]
}

fn polygon((x, y): Pixel, (corners, radius, turn): (u32, f64, f64)) -> Vec<Pixel> {
    let corner = |index: u32| {
        let (sin, cos) = (TAU * (turn + f64::from(index) / f64::from(corners))).sin_cos();
        (x + (radius * sin).round() as i32, y - (radius * cos).round() as i32)
    };
    (0..=corners + 1).map(corner).collect()
}

impl Figure<'_> {
    /// The pixel at these places on the axes, or the nearest on the frame. A rate of 1 lies a little below the frame,
    /// so that its marker stays inside.
    fn pixel(&self, across: f64, down: f64) -> Pixel {
        let scaled = |place: f64, length: i32| (place.clamp(0.0, 1.0) * f64::from(length)).round() as i32;
        (
            AXES_X.start + scaled(across, AXES_X.end - AXES_X.start),
            self.top + 14 + scaled(down, AXES_HEIGHT - 14),
        )
    }

    fn at(&self, dot: &Dot, rate: f64) -> Pixel {
        self.pixel(self.axes.across(dot.value), self.axes.down(rate))
    }

    fn shows(&self, rate: f64) -> bool {
        self.axes.down(rate) <= 1.0 + 1e-9
    }

    /// A path through one rate of each dot. It gets a corner where it meets the lower edge, and runs along that.
    fn path(&self, dots: &[Dot], rate: fn(&Dot) -> f64) -> Vec<Pixel> {
        let (mut path, mut last) = (Vec::new(), None);
        for dot in dots {
            let (across, down) = (self.axes.across(dot.value), self.axes.down(rate(dot)));
            if let Some((left, before)) = last.replace((across, down))
                && (before > 1.0) != (down > 1.0)
            {
                path.push(self.pixel(left + (across - left) * (1.0 - before) / (down - before), 1.0));
            }
            path.push(self.pixel(across, down));
        }
        path
    }

    fn line(&self, points: impl Into<Vec<Pixel>>, colour: RGBColor, width: u32) -> Result<()> {
        Ok(self.area.draw(&PathElement::new(points, colour.stroke_width(width)))?)
    }

    fn text(&self, text: &str, at: Pixel, align: HPos, size: u32) -> Result<()> {
        let style = TextStyle::from(("sans-serif", size)).pos(Pos::new(align, VPos::Center));
        Ok(self.area.draw_text(&printable(text).collect::<String>(), &style, at)?)
    }

    fn grid(&self) -> Result<()> {
        let (left, right, bottom) = (AXES_X.start, AXES_X.end, self.top + AXES_HEIGHT);
        let across = self.axes.x_ticks().into_iter().map(|(place, label)| {
            let (x, _) = self.pixel(place, 0.0);
            ([(x, self.top), (x, bottom)], label.map(|label| (label, (x, bottom + 20), HPos::Center)))
        });
        let down = self.axes.y_ticks().into_iter().map(|(place, label)| {
            let (_, y) = self.pixel(0.0, place);
            ([(left, y), (right, y)], label.map(|label| (label, (left - 10, y), HPos::Right)))
        });
        let mut lines = Vec::from_iter(across.chain(down));
        lines.sort_by_key(|(_, label)| label.is_some());
        for (line, label) in lines {
            let grey = if label.is_some() { 200 } else { 235 };
            self.line(line, RGBColor(grey, grey, grey), 1)?;
            if let Some((label, at, align)) = label {
                self.text(&label, at, align, 22)?;
            }
        }
        self.area.draw(&Rectangle::new([(left, self.top), (right, bottom)], BLACK))?;
        self.text(self.axes.x_name, (left.midpoint(right), bottom + 54), HPos::Center, 24)?;
        let upright = TextStyle::from(("sans-serif", 24).into_font().transform(FontTransform::Rotate270));
        let style = upright.pos(Pos::new(HPos::Center, VPos::Center));
        Ok(self.area.draw_text(self.axes.y_name, &style, (24, self.top.midpoint(bottom)))?)
    }

    /// A line in a band, with a few open markers.
    fn waterfall(&mut self, dots: &[Dot], index: usize) -> Result<()> {
        if let [dot] = dots {
            self.error_bar(dot, index)?;
        } else if dots.iter().any(|dot| dot.low < dot.high) {
            let mut band = self.path(dots, |dot| dot.high);
            band.extend(self.path(dots, |dot| dot.low).into_iter().rev());
            self.area.draw(&Polygon::new(band, colour(index).mix(BAND_OPACITY)))?;
        }
        self.join(dots, index)?;
        let shown = Vec::from_iter(dots.iter().filter(|dot| self.shows(dot.rate)));
        let step = shown.len().div_ceil(WATERFALL_MARKERS).max(1);
        // Curves take turns, so that one that lies on another does not hide it.
        for dot in shown.iter().skip(index % step).step_by(step) {
            self.marker(self.at(dot, dot.rate), index, false)?;
        }
        self.upper_bounds(dots, index)
    }

    /// Filled markers with error bars, joined unless the curve has a waterfall for its line.
    fn simulated(&mut self, curve: &Curve, index: usize) -> Result<()> {
        if curve.waterfall.len() < 2 {
            self.join(&curve.simulated, index)?;
        }
        for dot in curve.simulated.iter().filter(|dot| self.shows(dot.rate)) {
            self.error_bar(dot, index)?;
            self.marker(self.at(dot, dot.rate), index, true)?;
        }
        self.upper_bounds(&curve.simulated, index)
    }

    /// A dot without a rate breaks the line, and so does the lower edge.
    fn join(&self, dots: &[Dot], index: usize) -> Result<()> {
        let (_, edge) = self.pixel(0.0, 1.0);
        for stretch in dots.split(|dot| dot.rate == 0.0) {
            let path = self.path(stretch, |dot| dot.rate);
            for part in path.chunk_by(|a, b| a.1.min(b.1) < edge).filter(|part| part.len() > 1) {
                self.line(part, colour(index), 2)?;
            }
        }
        Ok(())
    }

    fn error_bar(&self, dot: &Dot, index: usize) -> Result<()> {
        if !self.shows(dot.rate) {
            return Ok(());
        }
        let ((x, high), (_, low)) = (self.at(dot, dot.high), self.at(dot, dot.low));
        self.line(
            [(x - 5, high), (x + 5, high), (x, high), (x, low), (x - 5, low), (x + 5, low)],
            colour(index),
            1,
        )
    }

    fn marker(&self, at: Pixel, index: usize, is_filled: bool) -> Result<()> {
        let inside = if is_filled { colour(index) } else { WHITE };
        match index % (MARKERS.len() + 1) {
            0 => {
                self.area.draw(&Circle::new(at, 5, inside.filled()))?;
                Ok(self.area.draw(&Circle::new(at, 5, colour(index)))?)
            }
            shape => {
                let corners = polygon(at, MARKERS[shape - 1]);
                self.area.draw(&Polygon::new(corners.clone(), inside.filled()))?;
                self.line(corners, colour(index), 1)
            }
        }
    }

    fn upper_bounds(&mut self, dots: &[Dot], index: usize) -> Result<()> {
        for dot in dots {
            if dot.rate == 0.0 && self.shows(dot.high) {
                self.bound(self.at(dot, dot.high), colour(index))?;
            }
        }
        Ok(())
    }

    /// Curves with equally many trials have the same bound, so their triangles nest.
    fn bound(&mut self, at: Pixel, colour: RGBColor) -> Result<()> {
        let inner = self.bounds.iter().filter(|&&other| other == at).count();
        self.bounds.push(at);
        self.line(polygon(at, (3, 8.0 + 6.0 * inner as f64, 0.5)), colour, 2)
    }

    fn legend_entry(&self, curve: &Curve, index: usize, (x, y): Pixel) -> Result<()> {
        self.line([(x - 20, y), (x + 20, y)], colour(index), 2)?;
        self.marker((x, y), index, curve.waterfall.is_empty())?;
        // A long name shrinks to fit.
        let size = (22 * LEGEND_CHARS / curve.name.chars().count().max(LEGEND_CHARS)).max(8);
        self.text(&curve.name, (x + 32, y), HPos::Left, size as u32)
    }
}
