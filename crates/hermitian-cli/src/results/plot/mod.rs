//! Error rates as an SVG figure.
//!
//! Curves differ in both colour and marker, so the figure survives printing in grey. The legend lies below the axes,
//! where it hides nothing.

mod axes;
mod curves;
mod figure;

use anyhow::{Result, bail};

use super::channel::swept;
use super::record::{Rate, Record};
use axes::Axes;

/// The choices about a figure.
#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    /// A heading above the axes.
    pub title: Option<&'a str>,
    /// The rate to draw. Records that lack it are left out.
    pub rate: Rate,
    /// The least rate to show. Without it, every point is shown.
    pub floor: Option<f64>,
}

/// Draws a curve for each code and decoder.
pub fn svg(records: &[Record], options: Options) -> Result<String> {
    let records: Vec<_> = records.iter().filter(|record| record.rate(options.rate).is_some()).collect();
    let Some(first) = records.first() else { bail!("there is no trial to plot") };
    let swept_first = swept(first.channel);
    if let Some(other) = records.iter().find(|record| swept(record.channel).axis != swept_first.axis) {
        bail!("one plot has one kind of channel, but the files have {first} and {other}");
    }
    let curves = curves::curves(&records, options.rate);
    figure::draw(&curves, Axes::new(&curves, &swept_first, options), options.title)
}
