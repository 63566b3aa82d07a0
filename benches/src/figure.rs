//! Figures of log-log panels.

use std::path::Path;

use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::report;

/// Okabe and Ito's colours, which stay apart with any colour vision.
const COLOURS: [RGBColor; 7] = [
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const FONT: &str = "sans-serif";
const PANEL_SIZE: (u32, u32) = (550, 410);

/// What the vertical axis shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// The time for one word.
    Seconds,
    /// Those in the field, for one word.
    Multiplications,
}

/// Points joined by lines.
#[derive(Debug)]
pub struct Curve {
    /// Its line in the legend.
    pub label: String,
    /// From left to right.
    pub points: Vec<(f64, f64)>,
    /// The ends of a shaded line behind them.
    pub fit: Option<[(f64, f64); 2]>,
}

/// Curves on one pair of axes.
#[derive(Debug)]
pub struct Panel {
    /// Its caption.
    pub title: String,
    /// The name of the horizontal axis.
    pub variable: &'static str,
    /// The vertical axis.
    pub quantity: Quantity,
    /// Each takes the next of seven colours.
    pub curves: Vec<Curve>,
}

/// Writes the panels as SVG, two in a row.
///
/// # Errors
/// The file cannot be written.
pub fn draw(path: &Path, panels: &[Panel]) -> Result<()> {
    let rows = panels.len().div_ceil(2);
    let page = SVGBackend::new(path, (2 * PANEL_SIZE.0, rows as u32 * PANEL_SIZE.1)).into_drawing_area();
    page.fill(&WHITE)?;
    page.split_evenly((rows, 2)).iter().zip(panels).try_for_each(|(area, panel)| panel.draw(area))?;
    page.present().with_context(|| format!("cannot write {}", path.display()))
}

impl Panel {
    fn draw(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Result<()> {
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let extent = |coordinate: fn(&(f64, f64)) -> f64| {
            (
                points().map(coordinate).fold(f64::INFINITY, f64::min),
                points().map(coordinate).fold(0.0, f64::max),
            )
        };
        let ((left, right), (bottom, top)) = (extent(|point| point.0), extent(|point| point.1));
        let mut ticks = Vec::from_iter(points().map(|point| point.0));
        ticks.sort_by(f64::total_cmp);
        ticks.dedup_by(|later, earlier| *later < *earlier * (right / left).powf(0.1));
        // The top fifth of the panel is kept for the legend.
        let lowest = bottom.log10().floor();
        let highest = lowest + 1.25 * (top.log10() - lowest).max(1.0);
        let decades =
            Vec::from_iter((lowest as i32..=highest.floor() as i32).map(|decade| 10f64.powi(decade)));
        let (name, label): (_, fn(&f64) -> String) = match self.quantity {
            Quantity::Seconds => {
                ("time for one word", |time| report::time(time * 1.0001).replace(".00", "").replace(".0", ""))
            }
            Quantity::Multiplications => ("multiplications for one word", |count| format!("{count:.0e}")),
        };

        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, (FONT, 19))
            .margin(16)
            .margin_right(28)
            .x_label_area_size(42)
            .y_label_area_size(72)
            .build_cartesian_2d(
                (left / 1.15..right * 1.15).log_scale().with_key_points(ticks),
                (0.999 * 10f64.powf(lowest)..10f64.powf(highest)).log_scale().with_key_points(decades),
            )?;
        chart
            .configure_mesh()
            .bold_line_style(BLACK.mix(0.12))
            .light_line_style(TRANSPARENT)
            .label_style((FONT, 14))
            .axis_desc_style((FONT, 17))
            .x_desc(self.variable)
            .y_desc(name)
            .x_label_formatter(&|value| format!("{value:.0}"))
            .y_label_formatter(&label)
            .draw()?;

        for (curve, colour) in self.curves.iter().zip(COLOURS).filter(|(curve, _)| !curve.points.is_empty()) {
            if let Some(ends) = curve.fit {
                chart.draw_series(LineSeries::new(ends, colour.mix(0.25).stroke_width(9)))?;
            }
            chart
                .draw_series(
                    LineSeries::new(curve.points.clone(), colour.filled().stroke_width(2)).point_size(3),
                )?
                .label(&curve.label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
        }
        let mut legend = chart.configure_series_labels();
        Ok(legend
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 14))
            .background_style(WHITE)
            .draw()?)
    }
}
