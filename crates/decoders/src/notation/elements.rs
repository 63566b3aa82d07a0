//! Field elements as SageMath, Magma, GAP and `galois` print them: `2*a^3 + a + 1`, `w^12`, `Z(2^4)^7`, `0*Z(2)`.
//!
//! A name stands for the root of the modulus. GAP's Z(r) is the root of the Conway polynomial of GF(r), and so the
//! power (|F| − 1)/(r − 1) of the field's own.

use std::cell::OnceCell;

use gf2m::Field;

use super::Flaw;

#[derive(Clone, Copy, PartialEq)]
enum Base<'a> {
    One,
    Named(&'a str),
    /// Z(r).
    Gap(u64),
}

#[derive(Clone, Copy)]
struct Term<'a> {
    coefficient: u64,
    base: Base<'a>,
    exponent: u64,
}

fn number(text: &mut &str) -> Option<u64> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    digits.parse().ok().inspect(|_| *text = rest)
}

fn literal(text: &mut &str, prefix: &str) -> bool {
    text.strip_prefix(prefix).inspect(|rest| *text = rest).is_some()
}

fn exponent(text: &mut &str) -> Option<u64> {
    if literal(text, "^") { number(text) } else { Some(1) }
}

fn base<'a>(text: &mut &'a str) -> Option<Base<'a>> {
    if literal(text, "Z(") {
        let order = number(text)?.checked_pow(exponent(text)?.try_into().ok()?)?;
        return literal(text, ")").then_some(Base::Gap(order));
    }
    let start = *text;
    let rest = start.strip_prefix(|c: char| c.is_alphabetic() || c == '$')?;
    *text = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    literal(text, ".1"); // Magma's F.1 and $.1.
    Some(Base::Named(&start[..start.len() - text.len()]))
}

fn term<'a>(text: &mut &'a str) -> Option<Term<'a>> {
    let coefficient = number(text);
    // Only `galois` leaves out the star, and elsewhere `1O` is a typo.
    if coefficient.is_some() && !literal(text, "*") && !text.starts_with('α') {
        return Some(Term { coefficient: coefficient?, base: Base::One, exponent: 0 });
    }
    Some(Term { coefficient: coefficient.unwrap_or(1), base: base(text)?, exponent: exponent(text)? })
}

/// Visits the terms of the sum that starts the text, and returns what follows it.
fn sum<'a>(mut text: &'a str, mut visit: impl FnMut(Term<'a>)) -> Option<&'a str> {
    loop {
        visit(term(&mut text)?);
        if !literal(&mut text, " + ") && !literal(&mut text, "+") {
            return Some(text);
        }
    }
}

/// Whether a name alone is taken for a generator: `a`, `w`, `z4`, `alpha` or `F.1`, but not `symbol`.
fn is_usual_generator(name: &str) -> bool {
    let is_numbered = name.strip_prefix('z').is_some_and(|degree| degree.parse::<u8>().is_ok());
    name.chars().count() == 1
        || is_numbered
        || name.ends_with(".1")
        || ["alpha", "omega", "zeta"].contains(&name)
}

/// The bytes of the element or the name that starts the text. `None` for a plain number.
pub fn element_length(text: &str) -> Option<usize> {
    let mut is_symbolic = false;
    let rest = sum(text, |term| is_symbolic |= term.base != Base::One)?;
    is_symbolic.then_some(text.len() - rest.len())
}

/// Reads the elements of one field, which must all name the same generator.
#[derive(Debug)]
pub struct Elements {
    order: u32,
    modulus: Option<u32>,
    /// The field, and whether it has the Conway polynomial.
    field: OnceCell<Option<(Field<u32>, bool)>>,
    generator: Option<String>,
}

impl Elements {
    /// The modulus of a prime field is its order. With none, no element can be read.
    pub fn new(order: u32, modulus: Option<u32>) -> Self {
        Self { order, modulus, field: OnceCell::new(), generator: None }
    }

    /// Whether the value has the form of an element, in any field.
    pub fn resembles(&self, value: &str) -> bool {
        let is_name = |c: char| !matches!(c, '^' | '+' | '*' | '(' | 'α');
        element_length(value) == Some(value.len())
            && (!value.chars().all(is_name)
                || is_usual_generator(value)
                || self.generator.as_deref() == Some(value))
    }

    /// The symbol of an element.
    ///
    /// # Errors
    /// The value is no element, or none of this field.
    pub fn read(&mut self, value: &str) -> Result<u32, Flaw> {
        if !self.resembles(value) {
            return Err(Flaw::Typo);
        }
        let build = || {
            let field = Field::with_modulus(self.order, self.modulus?).ok()?;
            let is_conway = field == Field::new(self.order).ok()?;
            Some((field, is_conway))
        };
        let (field, is_conway) = self.field.get_or_init(build).as_ref().ok_or(Flaw::NoBasis)?;
        let units = u64::from(self.order - 1);
        let mut evaluate = |Term { coefficient, base, exponent }| {
            let base = match base {
                Base::One => 1,
                Base::Named(_) if field.degree() == 1 => return Err(Flaw::Typo),
                Base::Named(name) if *self.generator.get_or_insert_with(|| name.to_owned()) != name => {
                    return Err(Flaw::OtherGenerator);
                }
                Base::Named(_) => field.characteristic(),
                Base::Gap(order) if !is_subfield(order, field) => return Err(Flaw::Outside),
                Base::Gap(order) if order > 2 && !is_conway => return Err(Flaw::NotConway),
                Base::Gap(order) => field.pow(field.generator(), units / (order - 1)),
            };
            let coefficient = u32::try_from(coefficient).ok().filter(|&digit| digit < field.characteristic());
            Ok(field.mul(coefficient.ok_or(Flaw::Outside)?, field.pow(base, exponent)))
        };
        let mut total = Ok(0);
        sum(value, |term| total = total.and_then(|total| Ok(field.add(total, evaluate(term)?))));
        total
    }
}

fn is_subfield(order: u64, field: &Field<u32>) -> bool {
    let factors = u32::try_from(order).ok().and_then(gf2m::prime_power);
    factors.is_some_and(|(p, degree)| p == field.characteristic() && field.degree().is_multiple_of(degree))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_system_is_read_with_its_own_meaning() {
        let cases = [
            (16, 19, &[("a^3 + a + 1", 11), ("w^12", 15), ("z4^2+1", 5), ("$.1^4", 3), ("α^15", 1)][..]),
            (16, 19, &[("Z(2^4)^7", 11), ("Z(16)", 2), ("Z(2^2)^2", 7), ("Z(2)^0", 1), ("0*Z(2)", 0)]),
            (9, 17, &[("2*a + 1", 7), ("2α + 2", 8), ("Z(3)", 2), ("Z(3^2)^2", 4)]),
            (7, 7, &[("Z(7)^2", 2)]),
            (256, 0x11B, &[("x^8", 0x1B)]),
        ];
        for (order, modulus, elements) in cases {
            for &(value, symbol) in elements {
                assert_eq!(Elements::new(order, Some(modulus)).read(value), Ok(symbol), "{value}");
            }
        }
    }

    #[test]
    fn nothing_is_read_in_the_wrong_field() {
        let flaw = |order, modulus, value| Elements::new(order, modulus).read(value).unwrap_err();
        for value in ["Z(2^3)", "Z(3)", "Z(1)", "Z(0)", "2*a", "a + 2"] {
            assert_eq!(flaw(16, Some(19), value), Flaw::Outside, "{value}");
        }
        for value in ["symbol", "a^", "a +", "1O", "Z(2", "12", "a^99999999999999999999"] {
            assert_eq!(flaw(16, Some(19), value), Flaw::Typo, "{value}");
        }
        assert_eq!(flaw(16, Some(19), "a^2 + b"), Flaw::OtherGenerator);
        assert_eq!(flaw(16, Some(25), "Z(2^4)"), Flaw::NotConway);
        assert_eq!((flaw(7, Some(7), "a"), flaw(16, None, "a")), (Flaw::Typo, Flaw::NoBasis));
    }
}
