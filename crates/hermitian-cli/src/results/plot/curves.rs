//! From records to named curves.

use crate::results::channel::swept;
use crate::results::record::{Rate, Record};

/// A rate at one value of the channel's parameter, with its interval. A rate of 0 has only its upper bound to show.
#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub(super) value: f64,
    pub(super) rate: f64,
    pub(super) low: f64,
    pub(super) high: f64,
}

/// The dots of one code and decoder, from left to right.
pub(super) struct Curve {
    pub(super) name: String,
    pub(super) simulated: Vec<Dot>,
    pub(super) waterfall: Vec<Dot>,
}

impl Curve {
    pub(super) fn dots(&self) -> impl Iterator<Item = &Dot> {
        self.simulated.iter().chain(&self.waterfall)
    }
}

/// Only the frame rate has an interval. For the others it is scaled by the mean damage of a lost word.
fn dot(record: &Record, rate: Rate) -> Option<Dot> {
    let (frames, rate, (low, high)) = (record.rate(Rate::Frame)?, record.rate(rate)?, record.interval());
    let scale = if rate > 0.0 && frames > 0.0 { rate / frames } else { 1.0 };
    let capped = |rate: f64| rate.min(1.0);
    let value = swept(record.channel).value;
    Some(Dot { value, rate: capped(rate), low: capped(scale * low), high: capped(scale * high) })
}

/// One curve for each code and decoder. A label names its curve, with what tells it from others of that label.
pub(super) fn curves<'a>(records: &[&'a Record], rate: Rate) -> Vec<Curve> {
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
        let short_code = points[0].short_code();
        let namesakes = || records.iter().filter(|other| other.label == *label);
        let parts = [
            label.as_ref(),
            (label.is_none() || namesakes().any(|other| other.code != *code)).then_some(&short_code),
            (label.is_none() || namesakes().any(|other| other.decoder != *decoder)).then_some(decoder),
            fixed.as_ref(),
        ];
        let dots = |is_counted| {
            let points = points.iter().filter(|record| record.counted().is_some() == is_counted);
            points.filter_map(|record| dot(record, rate)).collect()
        };
        let name = parts.into_iter().flatten().cloned().collect::<Vec<_>>().join(", ");
        Curve { name, simulated: dots(true), waterfall: dots(false) }
    };
    groups.into_iter().map(curve).collect()
}
