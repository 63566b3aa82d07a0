//! The specs of decoders. A [`Strategy`] prints as its spec.

use std::str::FromStr;

use super::SpecError;
use super::grammar::{self, Form, number};
use crate::strategy::Strategy;

const FORMS: &[Form<Strategy>] = &[
    Form {
        name: "auto",
        other_names: &["default"],
        keys: &[&[number("errors")]],
        needs: &[],
        example: "auto",
        make: |given| {
            given.get("errors").map_or(Strategy::auto(), |errors| Strategy::auto_for(errors as usize))
        },
    },
    Form {
        name: "unique",
        other_names: &["berlekamp-massey", "bm", "bounded", "gao"],
        keys: &[],
        needs: &[],
        example: "unique",
        make: |_| Strategy::unique(),
    },
    Form {
        name: "power",
        other_names: &[],
        keys: &[&[number("s"), number("l"), number("extra")]],
        needs: &[&["s"], &["l"]],
        example: "power:s=2,l=4",
        make: |given| Strategy::power_with_search(given.size("s"), given.size("l"), given.size("extra")),
    },
    Form {
        name: "gs",
        other_names: &["guruswami-sudan", "sudan", "list", "sg"],
        keys: &[&[number("s"), number("l")]],
        needs: &[&["s"], &["l"]],
        example: "gs:s=2,l=4",
        make: |given| Strategy::list(given.size("s"), given.size("l")),
    },
];

/// Reads the spec of the `hermitian` tool's `--decoder` option.
impl FromStr for Strategy {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        Ok(grammar::parse(text, "decoder", FORMS).map(|(form, parameters)| (form.make)(&parameters))?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_strategy_reads_back_from_its_own_spelling() {
        let (power, search) = (Strategy::power(2, 4), Strategy::power_with_search(1, 3, 2));
        for strategy in
            [Strategy::auto(), Strategy::auto_for(0), Strategy::unique(), Strategy::list(3, 5), power, search]
        {
            assert_eq!(strategy.to_string().to_uppercase().parse::<Strategy>().unwrap(), strategy);
        }
    }
}
