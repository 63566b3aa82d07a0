//! Everything that two implementations must share to read each other's codewords.

use std::fmt;

/// The roots α^(step·(first+i)), 0 ≤ i < n − k, of a cyclic code's generator polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GeneratorRoots {
    pub(crate) alpha: u32,
    pub(crate) first: u32,
    pub(crate) step: u32,
    pub(crate) period: u32,
}

impl GeneratorRoots {
    /// α, as a symbol in the polynomial basis.
    pub fn alpha(&self) -> u32 {
        self.alpha
    }

    /// The first root, as an exponent of α^step.
    pub fn first(&self) -> u32 {
        self.first
    }

    /// The ratio of consecutive roots, as an exponent of α.
    pub fn step(&self) -> u32 {
        self.step
    }

    /// The length before shortening: the order of α^step.
    pub fn full_length(&self) -> usize {
        self.period as usize
    }
}

/// The conventions in force for one code. [`Display`](fmt::Display) prints one a line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conventions {
    pub(crate) preset: Option<&'static str>,
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) field_order: u32,
    pub(crate) modulus: Option<u32>,
    pub(crate) roots: Option<GeneratorRoots>,
    pub(crate) symbol_basis: Option<Vec<u32>>,
    pub(crate) points: Option<Vec<u32>>,
    pub(crate) multipliers: Option<Vec<u32>>,
}

impl Conventions {
    /// The name of the standard, for a preset.
    pub fn preset(&self) -> Option<&'static str> {
        self.preset
    }

    /// The field's modulus as a symbol, with its leading term, or `None` for a prime field.
    pub fn modulus(&self) -> Option<u32> {
        self.modulus
    }

    /// The roots of the generator polynomial, or `None` for a code that is defined by evaluation.
    pub fn roots(&self) -> Option<GeneratorRoots> {
        self.roots
    }

    /// The symbols that stand for 1, x, x², …, or `None` if symbols are in that basis already.
    pub fn symbol_basis(&self) -> Option<&[u32]> {
        self.symbol_basis.as_deref()
    }

    /// The points that were given to the builder, unless they are the default 0 … n−1.
    pub fn custom_points(&self) -> Option<&[u32]> {
        self.points.as_deref()
    }

    /// The column multipliers that were given to the builder, unless they are all 1.
    pub fn custom_multipliers(&self) -> Option<&[u32]> {
        self.multipliers.as_deref()
    }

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
                let name = if self.preset.is_some() { "dual" } else { "custom" };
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
        let GeneratorRoots { alpha, first, step, period } = roots;
        let (length, dimension) = (self.length, self.dimension);
        let redundancy = length - dimension;
        let shortening = match roots.full_length() - length {
            0 => "none".to_owned(),
            omitted => format!("{omitted} leading zeros of {period} symbols are left out"),
        };
        vec![
            ("alpha", alpha.to_string()),
            ("first root", first.to_string()),
            ("root step", step.to_string()),
            ("generator roots", format!("alpha^({step}*({first}+i)) for 0 <= i < {redundancy}")),
            ("symbol order", format!("{dimension} data, then {redundancy} parity, highest degree first")),
            ("shortening", shortening),
            ("message", "the data symbols (systematic)".to_owned()),
        ]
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
