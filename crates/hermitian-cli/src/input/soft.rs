//! One value to one soft value. A plain row of these is the bytes of a raw block.

use decoders::Soft;

use super::error::Fault;
use crate::message::excerpt;

/// `position` is the symbol of the row that the value is for.
pub(super) fn read(value: &str, kind: Soft, position: usize) -> Result<f32, Fault> {
    match number(value) {
        Some(number) if number.is_infinite() => Ok(number as f32),
        Some(number) if !number.is_nan() => Ok(number.clamp(f32::MIN.into(), f32::MAX.into()) as f32),
        None if value == "?" && kind == Soft::Bits => Ok(0.0),
        _ => Err(Fault::SoftValue {
            value: excerpt(value),
            position,
            hint: super::symbol::shortened_hint(value),
        }),
    }
}

/// Takes a typeset minus, Fortran's exponents and the suffix of C too.
pub(super) fn number(value: &str) -> Option<f64> {
    let plain = || {
        let digits = value
            .strip_suffix(['f', 'F'])
            .filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit() || c == '.'));
        digits.unwrap_or(value).replace('−', "-").replace(['d', 'D'], "e").replace('∞', "inf")
    };
    value.parse().or_else(|_| plain().parse()).ok()
}
