//! A code's conventions in words.

use std::fmt;

use crate::code::GrsCode;
use crate::conventions::{Conventions, GeneratorRoots, SymbolOrder};

impl Conventions {
    /// Each convention as a label and a description, for people to read. The wording may change.
    pub fn describe(&self) -> Vec<(&'static str, String)> {
        let mut lines = Vec::from_iter(self.preset.map(|name| ("standard", name.to_owned())));
        lines.push(("modulus", self.describe_modulus()));
        lines.push(("symbol basis", self.describe_basis()));
        match self.roots {
            Some(roots) => lines.extend(self.describe_cyclic(roots)),
            None => lines.extend(self.describe_evaluation()),
        }
        lines
    }

    fn describe_modulus(&self) -> String {
        let (Some(modulus), Some((base, degree))) = (self.modulus, gf2m::prime_power(self.field_order))
        else {
            return format!("none: the integers modulo {}", self.field_order);
        };
        let term = |exponent: u32| {
            let digit = modulus / base.pow(exponent) % base;
            let coefficient = if digit == 1 { String::new() } else { digit.to_string() };
            (digit != 0).then(|| match exponent {
                0 => digit.to_string(),
                1 => format!("{coefficient}x"),
                _ => format!("{coefficient}x^{exponent}"),
            })
        };
        let polynomial = (0..=degree).rev().filter_map(term).collect::<Vec<_>>().join(" + ");
        if base == 2 { format!("{modulus:#X} = {polynomial}") } else { format!("{modulus} = {polynomial}") }
    }

    fn describe_basis(&self) -> String {
        match (&self.symbol_basis, self.modulus) {
            (Some(images), _) => {
                let name = if images[..] == GrsCode::CCSDS_DUAL_BASIS { "dual" } else { "custom" };
                let images: Vec<_> = images.iter().map(|image| format!("{image:02X}")).collect();
                format!("{name}: 1, x, x^2, ... are written {}", images.join(" "))
            }
            (None, Some(_)) => {
                "polynomial: a symbol's digits are the coefficients of 1, x, x^2, ...".to_owned()
            }
            (None, None) => "a symbol is its residue".to_owned(),
        }
    }

    fn describe_cyclic(&self, roots: GeneratorRoots) -> Vec<(&'static str, String)> {
        let GeneratorRoots { alpha, first, step, period, .. } = roots;
        let (length, dimension) = (self.length + self.punctured, self.dimension);
        let (redundancy, sent) = (length - dimension, self.length - dimension);
        let order = match self.symbol_order {
            SymbolOrder::Descending => format!("{dimension} data, then {sent} parity, highest degree first"),
            SymbolOrder::Ascending => format!("{sent} parity, then {dimension} data, lowest degree first"),
            SymbolOrder::ParityFirst => {
                format!("{sent} parity, then {dimension} data, each highest degree first")
            }
        };
        let shortening = match roots.full_length() - length {
            0 => "none".to_owned(),
            omitted => format!("{omitted} leading zeros of {period} symbols are left out"),
        };
        let mut lines = vec![
            ("alpha", alpha.to_string()),
            ("first root", first.to_string()),
            ("root step", step.to_string()),
            ("generator roots", format!("alpha^({step}*({first}+i)) for 0 <= i < {redundancy}")),
            ("symbol order", order),
            ("shortening", shortening),
            ("message", "the data symbols (systematic)".to_owned()),
        ];
        if self.punctured > 0 {
            lines.push((
                "puncturing",
                format!("the last {} of {redundancy} parity symbols are not sent", self.punctured),
            ));
        }
        lines
    }

    fn describe_evaluation(&self) -> Vec<(&'static str, String)> {
        let default_points = || format!("the symbols 0 to {}, in order", self.length - 1);
        vec![
            ("points", self.custom_points().map_or_else(default_points, abridged)),
            ("multipliers", self.custom_multipliers().map_or_else(|| "all 1".to_owned(), abridged)),
            ("message", "the coefficients, lowest first; if systematic, the first k symbols".to_owned()),
        ]
    }
}

fn abridged(symbols: &[u32]) -> String {
    const SHOWN: usize = 12;
    let shown: Vec<_> = symbols.iter().take(SHOWN).map(u32::to_string).collect();
    shown.join(" ") + if symbols.len() > SHOWN { " ..." } else { "" }
}

impl fmt::Display for Conventions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> =
            self.describe().iter().map(|(label, text)| format!("{label:<16} {text}")).collect();
        f.write_str(&lines.join("\n"))
    }
}
