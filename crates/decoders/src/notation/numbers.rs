//! Whole numbers. Digits are read exactly, never through floating point.

use super::Flaw;

/// Whether the value is hexadecimal digits and nothing else.
pub fn is_hexadecimal(value: &str) -> bool {
    !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Reads `12`, `0xC`, `12.` or `1.2e+01`.
///
/// # Errors
/// It is no number, a fraction, negative, or 2⁶⁴ or more.
pub fn whole_number(value: &str, hexadecimal: bool) -> Result<u64, Flaw> {
    if let Some(digits) =
        value.strip_prefix("0x").or(value.strip_prefix("0X")).or(hexadecimal.then_some(value))
    {
        return match is_hexadecimal(digits) {
            true => u64::from_str_radix(digits, 16).map_err(|_| Flaw::Outside),
            false => Err(Flaw::Typo),
        };
    }
    if let Ok(number) = value.parse() {
        return Ok(number);
    }
    let unsigned = value.strip_prefix(['+', '-', '−']).unwrap_or(value);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        // Programs write 1e+03 or 1.0e3, and people 1e3.
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().map_err(|_| Flaw::Typo)?),
        None => (unsigned, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
        return Err(Flaw::Typo);
    }
    let before_point = (whole.len() as i64 + i64::from(exponent)).max(0) as usize;
    if digits().skip(before_point).any(|digit| digit != b'0') {
        return Err(Flaw::Fraction);
    }
    // Twenty more zeros overflow any number but 0.
    let padded = digits().chain(std::iter::repeat_n(b'0', 20));
    let number = padded
        .take(before_point)
        .try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()));
    number.filter(|&number| number == 0 || !value.starts_with(['-', '−'])).ok_or(Flaw::Outside)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_are_read_in_every_notation() {
        for value in
            ["12", "+12", "012", "0xC", "0X0c", "12.", "12.000", "1.2e+01", "1.2E1", "120e-1", ".12e2"]
        {
            assert_eq!(whole_number(value, false), Ok(12), "{value}");
        }
        for value in ["-0.0", "0e999999999", "0.000000000000000000e+00"] {
            assert_eq!(whole_number(value, false), Ok(0), "{value}");
        }
        assert_eq!(whole_number("1e1", true), Ok(0x1E1));
    }

    #[test]
    fn nothing_is_rounded_or_wrapped() {
        let flaws = [
            (Flaw::Fraction, &["1.5", "1.25e1", "1e-1", "12.000000000000000000001", "1e-999999999"][..]),
            (Flaw::Outside, &["-1", "−3", "18446744073709551616", "1e999999999", "0x10000000000000000"]),
            (Flaw::Typo, &["", ".", "e1", "1e", "1O", "0x", "0x+1", "1.2.3", "--1", "1_0", "nan", "１"]),
        ];
        for (flaw, values) in flaws {
            values.iter().for_each(|value| assert_eq!(whole_number(value, false), Err(flaw), "{value}"));
        }
    }
}
