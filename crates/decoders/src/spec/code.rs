//! The specs of codes.

use std::fmt;
use std::str::FromStr;

use gf2m::Field;
use grs_code::{CyclicBuilder, GrsCode, GrsError, SymbolOrder};
use onepoint_hermitian::{HermitianCode, HermitianError};

use super::error::{Reason, SpecError};
use super::grammar::{self, Form, Key, Others, Parameters, choice, number};
use crate::code::Code;
use crate::error::CodeError;

type Make = fn(&Parameters) -> Result<Code, CodeError>;

const FIELD: &[Key] = &[number("field"), number("modulus")];
const SIZE: &[Key] = &[number("n"), number("k")];
const ORDER: Key = choice("order", &["descending", "ascending"]);
const PUNCTURED: Key = Key { default: Some("0"), ..number("punctured") };
const LAYOUT: &[Key] = &[ORDER, choice("parity", &["last", "first"]), PUNCTURED];
const ROWS: &[Key] =
    &[Key { default: Some("1"), ..number("h") }, Key { default: Some("1"), ..number("depth") }];
const ENCODER: &[Key] = &[choice("encoder", &["plain", "systematic"])];

const fn list(name: &'static str, width: usize, words: &'static [&'static str]) -> Key {
    Key { name, words, others: Others::List(width), default: None }
}

pub(super) const FORMS: &[Form<Result<Code, CodeError>>] = &[
    Form {
        name: "hermitian",
        other_names: &["ag"],
        keys: &[
            &[
                number("q"),
                number("m"),
                number("k"),
                number("n"),
                number("modulus"),
                list("points", 2, &["powers"]),
            ],
            ENCODER,
            ROWS,
        ],
        needs: &[&["q"], &["m", "k"]],
        example: "hermitian:q=4,m=15",
        make: hermitian,
    },
    Form {
        name: "rs",
        other_names: &["reed-solomon", "grs", "sr"],
        keys: &[FIELD, SIZE, &[list("points", 1, &["powers"]), list("multipliers", 1, &[])], ENCODER, ROWS],
        needs: &[&["field"], &["k"]],
        example: "rs:field=256,n=255,k=63",
        make: evaluation,
    },
    Form {
        name: "rs-cyclic",
        other_names: &["cyclic"],
        keys: &[
            FIELD,
            SIZE,
            &[number("alpha"), number("first"), number("step")],
            &[Key { default: Some("conventional"), ..list("basis", 1, &["conventional", "dual"]) }],
            LAYOUT,
            ROWS,
        ],
        needs: &[&["field"], &["n"], &["k"]],
        example: "rs-cyclic:field=256,n=255,k=223",
        make: cyclic,
    },
    Form {
        keys: &[SIZE, &[choice("basis", &["dual", "conventional"])], LAYOUT, ROWS],
        ..fixed("ccsds", ccsds)
    },
    fixed("dvb", |given| preset(GrsCode::dvb(), given)),
    fixed("kp4", |given| preset(GrsCode::kp4(), given)),
    fixed("kr4", |given| preset(GrsCode::kr4(), given)),
    Form { keys: &[&[PUNCTURED], ROWS], ..fixed("jt65", |given| preset(GrsCode::jt65(), given)) },
    sized("qr", "qr:n=26,k=19", |given| preset(GrsCode::qr(given.size("n"), given.size("k")), given)),
    sized("datamatrix", "datamatrix:n=24,k=12", |given| {
        preset(GrsCode::data_matrix(given.size("n"), given.size("k")), given)
    }),
    sized("pdf417", "pdf417:n=30,k=22", |given| {
        preset(GrsCode::pdf417(given.size("n"), given.size("k")), given)
    }),
    Form {
        keys: &[&[number("field")], SIZE, LAYOUT, ROWS],
        needs: &[&["field"], &["n"], &["k"]],
        ..sized("aztec", "aztec:field=64,n=17,k=10", |given| {
            preset(GrsCode::aztec(given.number("field"), given.size("n"), given.size("k")), given)
        })
    },
    Form {
        other_names: &["rsenc", "octave"],
        keys: &[&[number("field")], SIZE, LAYOUT, ROWS],
        ..sized("matlab", "matlab:n=15,k=11", |given| {
            let order = given.get("field").unwrap_or_else(|| least_matlab_field(given.size("n")));
            preset(GrsCode::matlab(order, given.size("n"), given.size("k")), given)
        })
    },
    Form {
        keys: &[&[number("parity"), number("n"), ORDER, PUNCTURED], ROWS],
        needs: &[&["parity"]],
        ..sized("reedsolo", "reedsolo:parity=10", |given| {
            let length = given.get("n").unwrap_or(255) as usize;
            preset(GrsCode::reedsolo(length, length.saturating_sub(given.size("parity"))), given)
        })
    },
];

/// A preset of one size.
const fn fixed(name: &'static str, make: Make) -> Form<Result<Code, CodeError>> {
    Form { name, other_names: &[], keys: &[LAYOUT, ROWS], needs: &[], example: name, make }
}

/// A preset of any length and dimension.
const fn sized(name: &'static str, example: &'static str, make: Make) -> Form<Result<Code, CodeError>> {
    Form { name, other_names: &[], keys: &[SIZE, LAYOUT, ROWS], needs: &[&["n"], &["k"]], example, make }
}

pub(super) fn least_matlab_field(length: usize) -> u32 {
    (length.clamp(3, 0xFFFF) as u32 + 1).next_power_of_two()
}

/// 1, α, α², …, for the least primitive element α.
pub(super) fn powers(order: u32, modulus: Option<u32>, count: usize) -> Result<Vec<u32>, GrsError> {
    let field = modulus.map_or_else(|| Field::new(order), |modulus| Field::with_modulus(order, modulus))?;
    Ok(std::iter::successors(Some(1), |&power| Some(field.mul(power, field.generator())))
        .take(count)
        .collect())
}

fn hermitian(given: &Parameters) -> Result<Code, CodeError> {
    let q = given.number("q");
    let m = match given.get("m") {
        Some(m) => m as usize,
        None => HermitianCode::with_dimension(q, given.size("k"))?.m(),
    };
    let mut builder =
        given.get("modulus").into_iter().fold(HermitianCode::builder(q, m), |b, x| b.modulus(x));
    if given.is("points", "powers") {
        builder = builder.points_by_powers();
    } else if let Some(points) = given.list("points") {
        let (expected, found) = (given.get("n").map_or(points.len(), |n| n as usize), points.len());
        if found != expected {
            return Err(CodeError::ListLength { expected, found });
        }
        builder =
            builder.points(&points.symbols.chunks(2).map(|point| (point[0], point[1])).collect::<Vec<_>>());
    }
    let code = builder.build()?;
    Ok(if given.get("n").is_some() { code.punctured(given.size("n"))? } else { code }.into())
}

fn evaluation(given: &Parameters) -> Result<Code, CodeError> {
    let (order, modulus, dimension) = (given.number("field"), given.get("modulus"), given.size("k"));
    let length = implied_length(given).unwrap_or(0);
    let mut builder =
        modulus.into_iter().fold(GrsCode::evaluation(order, length, dimension), |b, x| b.modulus(x));
    if given.is("points", "powers") {
        // The powers repeat after one less than the order, as the points of a cyclic code do.
        modulus
            .into_iter()
            .fold(GrsCode::cyclic(order, length, dimension), CyclicBuilder::modulus)
            .build()?;
        builder = builder.points(&powers(order, modulus, length)?);
    } else if let Some(points) = given.list("points") {
        builder = builder.points(&points.symbols);
    }
    if let Some(multipliers) = given.list("multipliers") {
        builder = builder.multipliers(&multipliers.symbols);
    }
    Ok(builder.build()?.into())
}

/// The length of an `rs` code, which a list can give.
fn implied_length(given: &Parameters) -> Option<usize> {
    let listed = || given.list("points").or(given.list("multipliers")).map(|list| list.len());
    let all_powers = || given.is("points", "powers").then(|| given.size("field").saturating_sub(1));
    given.get("n").map(|n| n as usize).or_else(listed).or_else(all_powers)
}

fn cyclic(given: &Parameters) -> Result<Code, CodeError> {
    let mut builder = GrsCode::cyclic(given.number("field"), given.size("n"), given.size("k"));
    let setters =
        [CyclicBuilder::modulus, CyclicBuilder::alpha, CyclicBuilder::first_root, CyclicBuilder::root_step];
    for (key, set) in ["modulus", "alpha", "first", "step"].into_iter().zip(setters) {
        builder = given.get(key).into_iter().fold(builder, set);
    }
    if given.is("basis", "dual") {
        builder = builder.symbol_basis(&GrsCode::CCSDS_DUAL_BASIS);
    } else if let Some(images) = given.list("basis") {
        builder = builder.symbol_basis(&images.symbols);
    }
    laid_out(builder, given)
}

fn ccsds(given: &Parameters) -> Result<Code, CodeError> {
    let length = given.get("n").unwrap_or(255);
    let dimension = given.get("k").unwrap_or(length.saturating_sub(32));
    let builder = GrsCode::ccsds_conventional(length as usize, dimension as usize)?;
    let is_dual = !given.is("basis", "conventional");
    laid_out(if is_dual { builder.symbol_basis(&GrsCode::CCSDS_DUAL_BASIS) } else { builder }, given)
}

fn preset(code: Result<GrsCode, GrsError>, given: &Parameters) -> Result<Code, CodeError> {
    let code = code?;
    let is_changed =
        given.is("parity", "first") || ["order", "punctured"].iter().any(|key| given.value(key).is_some());
    match code.to_cyclic_builder().filter(|_| is_changed) {
        Some(builder) => laid_out(builder, given),
        None => Ok(code.into()),
    }
}

fn laid_out(mut builder: CyclicBuilder, given: &Parameters) -> Result<Code, CodeError> {
    if given.is("order", "ascending") {
        builder = builder.symbol_order(SymbolOrder::Ascending);
    } else if given.is("parity", "first") {
        builder = builder.symbol_order(SymbolOrder::ParityFirst);
    }
    Ok(builder.punctured(given.size("punctured")).build()?.into())
}

/// The spec of a code, as the `hermitian` tool's `--code` option takes it. It is well formed, but the code may still
/// not exist. Parse a [`Code`] itself unless you need the spelling.
///
/// A spec prints in its *standard spelling*: the parameters that were given, in one order and one letter case. A
/// list given as `@FILE` is read while parsing and printed in full; `{:#}` prints the file's name in its place.
///
/// ```
/// use decoders::{Code, CodeSpec};
///
/// let spec: CodeSpec = "Hermitian: k = 10, q = 4".parse()?;
/// assert_eq!(spec.to_string(), "hermitian:q=4,k=10");
/// assert_eq!(spec.build()?.to_string(), "hermitian:q=4,m=15");
/// assert_eq!("ccsds:depth=4".parse::<Code>()?.positions(), 1020);
/// # Ok::<(), decoders::SpecError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CodeSpec {
    make: Make,
    parameters: Parameters,
}

impl CodeSpec {
    /// The code.
    ///
    /// # Errors
    /// There is no such code.
    pub fn build(&self) -> Result<Code, SpecError> {
        let given = &self.parameters;
        let code = (self.make)(given).and_then(|code| match (given.get("h"), given.get("depth")) {
            (Some(depth), _) => code.interleaved(depth as usize),
            (_, Some(depth)) => code.framed(depth as usize),
            _ => Ok(code),
        });
        let code = code.map_err(|error| {
            let place = self.place(&error).map_or(String::new(), |place| format!(" ({place})"));
            Reason::Code { spec: format!("{self:#}"), error, place }
        })?;
        Ok(if given.is("encoder", "systematic") { code.systematic() } else { code })
    }

    /// The line of the file that an error is about.
    fn place(&self, error: &CodeError) -> Option<String> {
        let (key, entry) = match *error {
            CodeError::Hermitian(
                HermitianError::OffCurve { position, .. }
                | HermitianError::RepeatedPoint { second: position, .. },
            )
            | CodeError::Grs(GrsError::RepeatedPoint { second: position, .. }) => ("points", position),
            CodeError::Grs(GrsError::ZeroMultiplier { position, .. }) => ("multipliers", position),
            CodeError::Grs(GrsError::Symbol(outside)) => {
                let points = self.parameters.list("points");
                let is_point = points
                    .is_some_and(|list| list.symbols.get(outside.position()) == Some(&outside.symbol()));
                (if is_point { "points" } else { "multipliers" }, outside.position())
            }
            _ => return None,
        };
        Some(self.parameters.list(key)?.place(entry).unwrap_or_else(|| format!("in {key}=")))
    }
}

impl FromStr for CodeSpec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let (form, parameters) = grammar::parse(text, "code", FORMS)?;
        if form.name == "rs" && implied_length(&parameters).is_none() {
            return Err(form.missing(&["n"]).into());
        }
        if parameters.get("h").and(parameters.get("depth")).is_some() {
            return Err(Reason::Interleaving.into());
        }
        Ok(Self { make: form.make, parameters })
    }
}

impl fmt::Display for CodeSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parameters.fmt(f)
    }
}

/// Reads a [`CodeSpec`], and builds it.
impl FromStr for Code {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        text.parse::<CodeSpec>()?.build()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_is_a_code_and_prints_as_it_reads() {
        for form in FORMS {
            let spec: CodeSpec = form.example.to_uppercase().parse().unwrap();
            assert_eq!(spec.to_string(), form.example);
            assert_eq!(spec.build().unwrap().to_string(), form.example);
        }
    }
}
