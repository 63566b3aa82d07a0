//! `--code SPEC`.

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Result};
use decoders::{Code, HermitianCode};
use grs_code::{CyclicBuilder, GrsCode};

use super::grammar::{self, Form, Parameters, SpecError};

const FORMS: &[Form<Result<Code>>] =
    &[
        Form {
            name: "hermitian",
            other_names: &["ag"],
            keys: &["q", "m", "k", "n", "h"],
            needs: &[&["q"], &["m", "k"]],
            example: "hermitian:q=4,m=15",
            make: hermitian,
        },
        Form {
            name: "rs",
            other_names: &["reed-solomon", "grs", "sr"],
            keys: &["field", "modulus", "n", "k", "h"],
            needs: &[&["field"], &["n"], &["k"]],
            example: "rs:field=256,n=255,k=63",
            make: evaluation,
        },
        Form {
            name: "rs-cyclic",
            other_names: &["cyclic"],
            keys: &["field", "modulus", "n", "k", "alpha", "first", "step", "h"],
            needs: &[&["field"], &["n"], &["k"]],
            example: "rs-cyclic:field=256,n=255,k=223",
            make: cyclic,
        },
        fixed("ccsds", |_| Ok(GrsCode::ccsds()?.into())),
        fixed("dvb", |_| Ok(GrsCode::dvb()?.into())),
        fixed("kp4", |_| Ok(GrsCode::kp4()?.into())),
        sized("qr", "qr:n=26,k=19", |given| Ok(GrsCode::qr(given.size("n"), given.size("k"))?.into())),
        sized("datamatrix", "datamatrix:n=24,k=12", |given| {
            Ok(GrsCode::data_matrix(given.size("n"), given.size("k"))?.into())
        }),
        sized("pdf417", "pdf417:n=30,k=22", |given| {
            Ok(GrsCode::pdf417(given.size("n"), given.size("k"))?.into())
        }),
        Form {
            name: "aztec",
            other_names: &[],
            keys: &["field", "n", "k", "h"],
            needs: &[&["field"], &["n"], &["k"]],
            example: "aztec:field=64,n=17,k=10",
            make: |given| Ok(GrsCode::aztec(given.number("field"), given.size("n"), given.size("k"))?.into()),
        },
    ];

type Make = fn(&Parameters) -> Result<Code>;

/// A preset of one size.
const fn fixed(name: &'static str, make: Make) -> Form<Result<Code>> {
    Form { name, other_names: &[], keys: &["h"], needs: &[], example: name, make }
}

/// A preset of any length and dimension.
const fn sized(name: &'static str, example: &'static str, make: Make) -> Form<Result<Code>> {
    Form { name, other_names: &[], keys: &["n", "k", "h"], needs: &[&["n"], &["k"]], example, make }
}

fn hermitian(given: &Parameters) -> Result<Code> {
    let code = match given.get("m") {
        Some(_) => HermitianCode::new(given.number("q"), given.size("m"))?,
        None => HermitianCode::with_dimension(given.number("q"), given.size("k"))?,
    };
    Ok(if given.get("n").is_some() { code.punctured(given.size("n"))? } else { code }.into())
}

fn evaluation(given: &Parameters) -> Result<Code> {
    let builder = GrsCode::evaluation(given.number("field"), given.size("n"), given.size("k"));
    Ok(given
        .get("modulus")
        .into_iter()
        .fold(builder, |builder, modulus| builder.modulus(modulus))
        .build()?
        .into())
}

fn cyclic(given: &Parameters) -> Result<Code> {
    let mut builder = GrsCode::cyclic(given.number("field"), given.size("n"), given.size("k"));
    let setters =
        [CyclicBuilder::modulus, CyclicBuilder::alpha, CyclicBuilder::first_root, CyclicBuilder::root_step];
    for (key, set) in ["modulus", "alpha", "first", "step"].into_iter().zip(setters) {
        if let Some(value) = given.get(key) {
            builder = set(builder, value);
        }
    }
    Ok(builder.build()?.into())
}

/// A well-formed description of a code, which may still not exist.
#[derive(Clone)]
pub struct CodeSpec {
    make: Make,
    parameters: Parameters,
}

impl CodeSpec {
    pub fn build(&self) -> Result<Code> {
        let code = (self.make)(&self.parameters).and_then(|code| match self.parameters.get("h") {
            Some(depth) => Ok(code.interleaved(depth as usize)?),
            None => Ok(code),
        });
        code.with_context(|| format!("--code {self}"))
    }
}

impl FromStr for CodeSpec {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        grammar::parse(text, "code", FORMS).map(|(form, parameters)| Self { make: form.make, parameters })
    }
}

impl fmt::Display for CodeSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parameters.fmt(f)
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
            assert_eq!(spec.build().unwrap().depth(), 1);
        }
    }

    #[test]
    fn one_code_has_one_spelling() {
        let spelling = |text: &str| text.parse::<CodeSpec>().unwrap().to_string();
        assert_eq!(spelling(" Hermitian: m = 0xF, q=4, h=1, "), "hermitian:q=4,m=15");
        assert_eq!(spelling("ccsds,h=4"), "ccsds:h=4");
        assert_eq!(spelling("rs:k=3,n=9,modulus=19,field=16"), "rs:field=16,modulus=0x13,n=9,k=3");
    }
}
