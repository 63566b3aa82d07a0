//! The values of options: counts, sizes, times, shards, and lists with ranges.

use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail, ensure};
use decoders::notation::whole_number;
use fec_sim::Shard;

use crate::limits::{SHARDS, SWEEP_POINTS};
use crate::message::excerpt;

/// Distinct values, in the order given.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep<T>(pub Vec<T>);

/// A whole number, which may be written `1e9` or `1_000_000`.
pub fn count(text: &str) -> Result<u64> {
    whole_number(&text.trim().replace('_', ""), false)
        .map_err(|_| anyhow!("found `{}`, expected a whole number from 0 to 2^64 - 1", excerpt(text)))
}

pub fn positive_count(text: &str) -> Result<u64> {
    count(text).and_then(|count| if count > 0 { Ok(count) } else { bail!("expected at least 1") })
}

/// Bytes, with an optional unit such as `G` or `GiB`; units are powers of 1024.
pub fn size(text: &str) -> Result<u64> {
    let text = text.trim().to_ascii_uppercase();
    let number = text.trim_end_matches(['B', 'I']);
    let (number, power) = match "KMGT".chars().position(|unit| number.ends_with(unit)) {
        Some(unit) => (&number[..number.len() - 1], unit as i32 + 1),
        None => (number, 0),
    };
    let number =
        real(number).ok().filter(|&number| number >= 0.0).context("expected a size such as 512M or 16G")?;
    Ok((number * 1024_f64.powi(power)) as u64)
}

/// Seconds, or a time with units such as `10m` or `1h 30m`.
pub fn time(text: &str) -> Result<Duration> {
    let seconds = real(text).ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let time = seconds.or_else(|| humantime::parse_duration(&text.to_lowercase()).ok());
    time.filter(|time| !time.is_zero()).context("expected a positive time such as 30, 90s, 10m or 2h")
}

/// A number between 0 and 1, which may be written `2%`.
pub fn share(text: &str) -> Result<f64> {
    let (number, whole) = text.trim().strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    let share = real(number)? / whole;
    ensure!(0.0 < share && share < 1.0, "found `{}`, expected a number above 0 and below 1", excerpt(text));
    Ok(share)
}

pub fn shard(text: &str) -> Result<Shard> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    let (index, count) = parts.context("expected I/N, such as 0/4")?;
    ensure!(count <= SHARDS, "{count} shards are more than the limit of {SHARDS}");
    Ok(Shard::new(index, count)?)
}

/// A list of whole numbers and ranges: `24,28..30` or `10..50:10`.
pub fn counts(text: &str) -> Result<Sweep<u64>> {
    sweep(text, count, |first, last, step| {
        let step = step.unwrap_or(1);
        let values = std::iter::successors(Some(first), move |value| value.checked_add(step));
        Ok(values.take_while(move |&value| value <= last))
    })
}

/// A list of real numbers and ranges: `0.1,0.2` or `3..6:0.5`.
pub fn reals(text: &str) -> Result<Sweep<f64>> {
    sweep(text, real, |first, last, step| {
        ensure!(
            step.is_some() || (last - first).fract() == 0.0,
            "this range needs a step, as in 0.1..0.3:0.05"
        );
        let step = step.unwrap_or(1.0);
        // Rounding to the decimals given makes 0.1 + 2·0.1 the same point as 0.3.
        let decimals =
            |value: f64| value.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let places = decimals(first).max(decimals(step));
        let values =
            (0..).map_while(move |index| real(&format!("{:.places$}", first + f64::from(index) * step)).ok());
        Ok(values.take_while(move |&value| value <= last))
    })
}

fn real(text: &str) -> Result<f64> {
    let value = text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    // Adding 0 turns -0 into 0.
    Ok(value.with_context(|| format!("found `{}`, expected a number", excerpt(text)))? + 0.0)
}

fn sweep<T: Copy + Default + PartialOrd, Values: Iterator<Item = T>>(
    text: &str,
    number: fn(&str) -> Result<T>,
    range: fn(T, T, Option<T>) -> Result<Values>,
) -> Result<Sweep<T>> {
    let mut values = Vec::new();
    for item in text.split(',') {
        if let Some((first, rest)) = item.split_once("..") {
            let (last, step) = rest.split_once(':').map_or((rest, None), |(last, step)| (last, Some(step)));
            // `1...5` must not pass for 1 to 0.5.
            ensure!(!last.starts_with('.'), "found `{}`, expected a range such as 28..30", excerpt(item));
            let (first, last) = (number(first)?, number(last.trim_start_matches('='))?);
            let step = step.map(number).transpose()?;
            ensure!(
                first <= last && step.is_none_or(|step| step > T::default()),
                "the range `{}` does not rise",
                excerpt(item)
            );
            values.extend(range(first, last, step)?.take(SWEEP_POINTS + 1));
        } else {
            values.push(
                number(item)
                    .map_err(|error| anyhow!("{error}, a range such as 28..30, or a list with commas"))?,
            );
        }
        ensure!(values.len() <= SWEEP_POINTS, "there are more values than the limit of {SWEEP_POINTS}");
    }
    let first_occurrences = (0..values.len()).filter(|&index| !values[..index].contains(&values[index]));
    Ok(Sweep(first_occurrences.map(|index| values[index]).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_include_their_ends() {
        assert_eq!(counts("24, 28..30,29,40..=50:5").unwrap().0, [24, 28, 29, 30, 40, 45, 50]);
        assert_eq!(counts("18446744073709551615..18446744073709551615").unwrap().0, [u64::MAX]);
        assert_eq!(reals("0.1..0.3:0.1,1e-3").unwrap().0, [0.1, 0.2, 0.3, 0.001]);
        assert_eq!(reals("-1..1").unwrap().0, [-1.0, 0.0, 1.0]);
    }

    #[test]
    fn empty_endless_and_ambiguous_ranges_are_refused() {
        for text in ["", "30..28", "28-30", "1..5:0", "0..1e18", "1.5", "1,,2"] {
            assert!(counts(text).is_err(), "{text}");
        }
        for text in ["nan", "0.1..0.3", "0...5:0.1", "0..1:1e-300", "1e300..1e301"] {
            assert!(reals(text).is_err(), "{text}");
        }
    }

    #[test]
    fn quantities_take_units() {
        assert_eq!([size("100"), size("1.5k"), size("16 GiB")].map(Result::unwrap), [100, 1536, 16 << 30]);
        assert_eq!(
            [time("0.5"), time("1m 30s"), time("2H")].map(|time| time.unwrap().as_millis()),
            [500, 90_000, 7_200_000]
        );
        assert_eq!([count("1e9"), count("1_000")].map(Result::unwrap), [1_000_000_000, 1000]);
        assert_eq!(
            ["2%", "1e-15", "2", "0"].map(|text| share(text).ok()),
            [Some(0.02), Some(1e-15), None, None]
        );
    }
}
