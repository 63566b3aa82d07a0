//! One value to one symbol.

use decoders::notation::{Elements, Flaw, is_hexadecimal, whole_number};

use super::error::Fault;
use crate::format::{Format, WordFormat};
use crate::message::excerpt;

/// The symbol that a number stands for, or none for an erasure.
pub(super) fn number(value: &str, shape: &WordFormat) -> Result<Option<u32>, Flaw> {
    match whole_number(value, shape.format == Format::Hex) {
        Ok(number) if number < shape.order.into() => Ok(Some(number as u32)),
        Ok(_) => Err(Flaw::Outside),
        Err(_) if is_erasure(value, shape) && shape.erasures => Ok(None),
        Err(_) if is_erasure(value, shape) => Err(Flaw::Erasure),
        Err(flaw) => Err(flaw),
    }
}

fn is_erasure(value: &str, shape: &WordFormat) -> bool {
    let most = if shape.format == Format::Hex { shape.hex_digits().next_multiple_of(2) } else { 1 };
    (1..=most).contains(&value.len()) && value.bytes().all(|byte| byte == b'?')
}

pub(super) fn fault(value: &str, flaw: Flaw, shape: &WordFormat) -> Fault {
    let hint = match value {
        "FAIL" => " (this word could not be decoded)",
        _ if shape.erasures && (is_missing(value) || value == "-1") => ", or `?` for an erasure",
        _ if flaw == Flaw::Typo && is_hexadecimal(value) => " (hexadecimal needs 0x, or --format hex)",
        _ => shortened_hint(value),
    };
    Fault::Symbol { value: excerpt(value), flaw, largest: shape.order - 1, hint }
}

pub(super) fn shortened_hint(value: &str) -> &'static str {
    if value == "..." { " (NumPy shortened this array: write it with numpy.savetxt)" } else { "" }
}

fn is_missing(value: &str) -> bool {
    ["nan", "none", "null", "na", "#n/a"].iter().any(|name| name.eq_ignore_ascii_case(value))
}

/// Whether `value` was meant as a number, even if it is a bad one. Dates and times were not.
pub(super) fn resembles_number(value: &str, shape: &WordFormat) -> bool {
    let unsigned = value.trim_start_matches(['+', '-', '−', '.']);
    let is_date =
        value.contains(':') || value.matches(['-', '/', '.']).count() > 1 && !value.contains(['e', 'E']);
    unsigned.starts_with(char::is_numeric) && !is_date
        || value == "FAIL"
        || is_erasure(value, shape)
        || is_missing(value)
        || shape.format == Format::Hex && is_hexadecimal(value)
}

/// Reads the values of one input. Beside field elements an integer is one of the prime field, so an input has either
/// elements or larger integers. That keeps a stray letter from passing for the generator.
pub(super) struct Symbols {
    shape: WordFormat,
    characteristic: u32,
    elements: Elements,
    first_element: Option<String>,
    first_integer: Option<u32>,
}

impl Symbols {
    pub(super) fn new(shape: WordFormat) -> Self {
        let characteristic = gf2m::prime_power(shape.order).map_or(shape.order, |(prime, _)| prime);
        let elements = Elements::new(shape.order, shape.modulus);
        Self { shape, characteristic, elements, first_element: None, first_integer: None }
    }

    /// The symbol that `value` stands for, or none for an erasure.
    pub(super) fn read(&mut self, value: &str) -> Result<Option<u32>, Fault> {
        let symbol = match number(value, &self.shape) {
            Ok(symbol) => {
                self.first_integer =
                    self.first_integer.or(symbol.filter(|&symbol| symbol >= self.characteristic));
                Ok(symbol)
            }
            Err(Flaw::Typo) if self.shape.format == Format::Text && self.elements.resembles(value) => {
                self.first_element.get_or_insert_with(|| value.to_owned());
                self.elements.read(value).map(Some)
            }
            Err(flaw) => Err(flaw),
        };
        // A bare name that has gone wrong was more likely a typo or hexadecimal.
        let name = self.first_element.as_deref().filter(|first| is_name(first));
        match (symbol, self.first_element.as_deref().zip(self.first_integer), name) {
            (Ok(symbol), None, _) => Ok(symbol),
            (_, Some(_), Some(name)) => Err(fault(name, Flaw::Typo, &self.shape)),
            (Err(Flaw::OtherGenerator | Flaw::NoBasis), _, Some(name)) if is_name(value) => {
                Err(fault(name, Flaw::Typo, &self.shape))
            }
            (Ok(_), Some((element, integer)), None) => {
                Err(Fault::Mixed { element: excerpt(element), integer })
            }
            (Err(flaw), ..) => Err(fault(value, flaw, &self.shape)),
        }
    }

    /// Whether a plain row can be left for another thread to read. It takes note of a large integer in it.
    pub(super) fn lets_pass(&mut self, row: &[u8]) -> bool {
        if self.first_integer.is_none() && self.characteristic < self.shape.order {
            let values = row.split(|byte| !byte.is_ascii_digit());
            let mut numbers = values.filter_map(|digits| str::from_utf8(digits).ok()?.parse().ok());
            self.first_integer = numbers.find(|&number| number >= self.characteristic);
        }
        self.first_element.is_none()
    }

    /// The name that has been taken for the generator, if it came on its own.
    pub(super) fn bare_generator(&self) -> Option<&str> {
        self.first_element.as_deref().filter(|first| is_name(first))
    }

    /// Whether a line's values are field elements with one generator, or `None` if nothing tells.
    pub(super) fn are_elements<'a>(&self, values: impl Iterator<Item = &'a str>) -> Option<bool> {
        let (mut elements, mut verdict) = (Elements::new(self.shape.order, self.shape.modulus), None);
        for value in values {
            match number(value, &self.shape) {
                Ok(symbol) if symbol < Some(self.characteristic) => {}
                Err(Flaw::Typo)
                    if elements.resembles(value) && (!is_name(value) || elements.read(value).is_ok()) =>
                {
                    verdict = Some(true);
                }
                _ => return Some(false),
            }
        }
        verdict
    }

    /// Whether the value is a field element and could be nothing else, as a name could.
    pub(super) fn is_expression(&self, value: &str) -> bool {
        !is_name(value) && self.elements.resembles(value)
    }
}

fn is_name(value: &str) -> bool {
    value.chars().all(char::is_alphanumeric)
}
