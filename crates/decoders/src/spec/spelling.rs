//! From a code to a spec that gives it back.

use std::fmt;

use gf2m::Field;
use grs_code::{GrsCode, SymbolOrder};
use onepoint_hermitian::HermitianCode;

use super::code::{CodeSpec, FORMS, least_matlab_field, powers};
use super::list::List;
use crate::code::{Code, RowCode};

/// The code's spec, under its preset's name if it has one. The alternate form `{:#}` shortens lists.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut spec = match &self.row {
            RowCode::Hermitian(code) => hermitian(code),
            RowCode::Grs(code) if self.is_cyclic() => preset(code).unwrap_or_else(|| cyclic(code)),
            RowCode::Grs(code) => evaluation(code),
        };
        if self.is_systematic() && !self.is_cyclic() {
            spec += ",encoder=systematic";
        }
        spec += &format!(",{}={}", if self.is_framed() { "depth" } else { "h" }, self.depth());
        // Parsing puts the keys in order, and drops the defaults.
        spec.parse::<CodeSpec>().expect("the spec is well formed").fmt(f)
    }
}

/// `,key=value`, unless there is no value.
fn pair(key: &str, value: Option<impl fmt::Display>) -> String {
    value.map_or(String::new(), |value| format!(",{key}={value}"))
}

fn unless<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}

/// The modulus, unless it is the Conway polynomial.
fn unusual(order: u32, modulus: Option<u32>) -> Option<u32> {
    modulus.filter(|&modulus| Field::<u32>::new(order).is_ok_and(|field| field.modulus() != Some(modulus)))
}

fn hermitian(code: &HermitianCode) -> String {
    let (q, length, points) = (code.q(), code.length(), code.points());
    let builder = HermitianCode::builder(q, 0).modulus(code.modulus());
    let starts = |all: Result<HermitianCode, _>| all.is_ok_and(|all| all.points().starts_with(&points));
    let prefix = pair("n", unless(length, q.pow(3) as usize));
    let points = if starts(builder.build()) {
        prefix
    } else if starts(builder.points_by_powers().build()) {
        prefix + ",points=powers"
    } else {
        pair("points", Some(List::new(points.iter().flat_map(|&(x, y)| [x, y]).collect(), 2)))
    };
    format!("hermitian:q={q},m={}{}{points}", code.m(), pair("modulus", unusual(q * q, Some(code.modulus()))))
}

fn field_and_size(code: &GrsCode) -> String {
    let (order, conventions) = (code.field_order(), code.conventions());
    let (length, modulus) = (code.length() + conventions.punctured(), unusual(order, conventions.modulus()));
    format!("field={order},n={length},k={}{}", code.dimension(), pair("modulus", modulus))
}

fn evaluation(code: &GrsCode) -> String {
    let (conventions, list) =
        (code.conventions(), |symbols: &[u32]| List::new(symbols.to_vec(), 1).to_string());
    let points = conventions.custom_points().map(|points| {
        let are_powers =
            powers(code.field_order(), conventions.modulus(), points.len()).is_ok_and(|all| all == points);
        if are_powers { "powers".to_owned() } else { list(points) }
    });
    let multipliers = conventions.custom_multipliers().map(list);
    format!("rs:{}{}{}", field_and_size(code), pair("points", points), pair("multipliers", multipliers))
}

fn cyclic(code: &GrsCode) -> String {
    let (conventions, mut spec) = (code.conventions(), format!("rs-cyclic:{}", field_and_size(code)));
    if let Some(roots) = conventions.roots() {
        let generator = powers(code.field_order(), conventions.modulus(), 2).map_or(0, |powers| powers[1]);
        spec += &pair("alpha", unless(roots.alpha(), generator));
        spec += &(pair("first", unless(roots.first(), 1)) + &pair("step", unless(roots.step(), 1)));
    }
    let basis = conventions.symbol_basis().map(|images| match images == GrsCode::CCSDS_DUAL_BASIS {
        true => "dual".to_owned(),
        false => List::new(images.to_vec(), 1).to_string(),
    });
    spec + &pair("basis", basis) + &layout(code)
}

fn layout(code: &GrsCode) -> String {
    let order = match code.conventions().symbol_order() {
        SymbolOrder::Ascending => ",order=ascending",
        SymbolOrder::ParityFirst => ",parity=first",
        _ => "",
    };
    format!("{order},punctured={}", code.conventions().punctured())
}

/// The spec under the preset's name, unless the code has been changed in a way that this cannot say.
fn preset(code: &GrsCode) -> Option<String> {
    let (conventions, order, dimension) = (code.conventions(), code.field_order(), code.dimension());
    let (title, length) =
        (conventions.preset()?.to_lowercase().replace(' ', ""), code.length() + conventions.punctured());
    let name = FORMS.iter().map(|form| form.name).find(|name| title.starts_with(name))?;
    let size = format!("n={length},k={dimension}");
    let parameters = match name {
        "dvb" | "kp4" | "kr4" => layout(code),
        "jt65" => format!("punctured={}", conventions.punctured()),
        "ccsds" => {
            let basis = conventions.symbol_basis().is_none().then_some("conventional");
            pair("n", unless(length, 255))
                + &pair("k", unless(dimension, 223))
                + &pair("basis", basis)
                + &layout(code)
        }
        "aztec" => format!("field={order},{size}{}", layout(code)),
        "matlab" => size + &pair("field", unless(order, least_matlab_field(length))) + &layout(code),
        "reedsolo" => {
            format!("parity={}{}{}", length - dimension, pair("n", unless(length, 255)), layout(code))
        }
        _ => size + &layout(code),
    };
    Some(format!("{name}:{parameters}"))
        .filter(|spec| spec.parse::<Code>().is_ok_and(|named| named.as_grs() == Some(code)))
}
