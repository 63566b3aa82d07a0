//! The sweeps as four log-log panels.

use std::path::Path;

use anyhow::Result;
use benches::report;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::sweep::{ALGORITHMS, Timings};

/// Orange and blue, which stay apart with any colour vision.
const COLOURS: [RGBColor; 2] = [RGBColor(213, 94, 0), RGBColor(0, 114, 178)];
const FONT: &str = "sans-serif";

pub(crate) fn draw(path: &Path, all: &[Timings]) -> Result<()> {
    let page = SVGBackend::new(path, (1100, 820)).into_drawing_area();
    page.fill(&WHITE)?;
    for (panel, timings) in page.split_evenly((2, 2)).iter().zip(all) {
        draw_panel(panel, timings)?;
    }
    Ok(page.present()?)
}

fn draw_panel(panel: &DrawingArea<SVGBackend<'_>, Shift>, timings: &Timings) -> Result<()> {
    let Timings { sweep, curves } = timings;
    let extent = |coordinate: fn(&(f64, f64)) -> f64| {
        let all = || curves.iter().flatten().map(coordinate);
        (all().fold(f64::INFINITY, f64::min), all().fold(0.0, f64::max))
    };
    let ((left, right), (bottom, top)) = (extent(|point| point.0), extent(|point| point.1));
    let values: Vec<f64> =
        sweep.cases.iter().map(|&(value, _)| value as f64).filter(|&x| x <= right).collect();
    // The top fifth of the panel is kept for the legend.
    let lowest = bottom.log10().floor();
    let highest = lowest + 1.25 * (top.log10() - lowest).max(1.0);
    let decades: Vec<f64> =
        (lowest as i32..=highest.floor() as i32).map(|decade| 10f64.powi(decade)).collect();

    let mut chart = ChartBuilder::on(panel)
        .caption(sweep.title, (FONT, 19))
        .margin(16)
        .margin_right(28)
        .x_label_area_size(42)
        .y_label_area_size(72)
        .build_cartesian_2d(
            (left / 1.15..right * 1.15).log_scale().with_key_points(values),
            (0.999 * 10f64.powf(lowest)..10f64.powf(highest)).log_scale().with_key_points(decades),
        )?;
    chart
        .configure_mesh()
        .bold_line_style(BLACK.mix(0.12))
        .light_line_style(TRANSPARENT)
        .label_style((FONT, 14))
        .axis_desc_style((FONT, 17))
        .x_desc(sweep.variable)
        .y_desc("time for one word")
        .x_label_formatter(&|value| format!("{value:.0}"))
        .y_label_formatter(&|&seconds| report::time(seconds * 1.0001).replace(".00", "").replace(".0", ""))
        .draw()?;

    for (index, ((_, name), colour)) in ALGORITHMS.into_iter().zip(COLOURS).enumerate() {
        let mut label = name.to_owned();
        if let Some(law) = timings.power_law(index) {
            label += &format!(": exponent {:.2}, predicted {:.2}", law.exponent, sweep.predicted[index]);
            let fitted = [law.from, law.to].map(|x| (x, law.at(x)));
            chart.draw_series(LineSeries::new(fitted, colour.mix(0.25).stroke_width(9)))?;
        }
        chart
            .draw_series(
                LineSeries::new(curves[index].clone(), colour.filled().stroke_width(2)).point_size(3),
            )?
            .label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend
        .position(SeriesLabelPosition::UpperLeft)
        .label_font((FONT, 15))
        .background_style(WHITE)
        .draw()?)
}
