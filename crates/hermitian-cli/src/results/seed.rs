//! Seeds in JSON. Many programs read every number as a double, which rounds a seed above 2^53, so such a seed is
//! also written as a string.

use serde_json::Number;

use crate::message::excerpt;

const EXACT_UP_TO: u64 = 1 << f64::MANTISSA_DIGITS;

/// The field `seed_text`.
pub(super) fn text(seed: u64) -> Option<String> {
    (seed >= EXACT_UP_TO).then(|| seed.to_string())
}

/// The seed, from the fields `seed` and `seed_text`.
pub(super) fn read(number: &Number, text: Option<&str>) -> Result<u64, String> {
    let Some(text) = text else {
        return number
            .as_u64()
            .ok_or_else(|| format!("`seed` is {number}, expected every digit of a whole number"));
    };
    let seed = text.parse().ok().filter(|&seed: &u64| number.as_f64() == Some(seed as f64));
    seed.ok_or_else(|| format!("`seed` is {number}, but `seed_text` is `{}`", excerpt(text)))
}

/// Whether a double could have been printed as this seed, in full or in its shortest digits, and stood for another.
pub(super) fn looks_rounded(seed: u64) -> bool {
    let double = seed as f64;
    seed >= EXACT_UP_TO && [format!("{double:.0}"), double.to_string()].contains(&seed.to_string())
}
