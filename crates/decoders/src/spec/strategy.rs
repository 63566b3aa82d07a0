//! The specs of decoders. A [`Strategy`] prints as its spec.

use std::str::FromStr;

use super::SpecError;
use super::grammar::{self, Form, Key, Others, Value, number};
use crate::limits::DEFAULT_EFFORT;
use crate::strategy::Strategy;

const CONFIDENCE: Key = Key { others: Others::Probability, ..number("confidence") };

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
    Form {
        name: "soft",
        other_names: &[],
        keys: &[&[number("effort"), CONFIDENCE]],
        needs: &[],
        example: "soft",
        make: |given| Strategy::soft(given.get("effort").map_or(DEFAULT_EFFORT, |effort| effort as usize)),
    },
    Form {
        name: "gmd",
        other_names: &["forney", "franke-taylor"],
        keys: &[&[number("trials"), CONFIDENCE]],
        needs: &[],
        example: "gmd",
        make: |given| Strategy::gmd(given.size("trials")),
    },
    Form {
        name: "chase",
        other_names: &["lcc"],
        keys: &[&[number("positions"), CONFIDENCE]],
        needs: &[&["positions"]],
        example: "chase:positions=8",
        make: |given| Strategy::chase(given.size("positions")),
    },
    Form {
        name: "kv",
        other_names: &["koetter-vardy", "kotter-vardy", "asd"],
        keys: &[&[number("l"), CONFIDENCE]],
        needs: &[&["l"]],
        example: "kv:l=4",
        make: |given| Strategy::koetter_vardy(given.size("l")),
    },
    Form {
        name: "osd",
        other_names: &["ordered-statistics"],
        keys: &[&[number("order"), CONFIDENCE]],
        needs: &[&["order"]],
        example: "osd:order=2",
        make: |given| Strategy::ordered_statistics(given.size("order")),
    },
];

/// Reads the spec of the `hermitian` tool's `--decoder` option.
impl FromStr for Strategy {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let (form, given) = grammar::parse(text, "decoder", FORMS)?;
        let strategy = (form.make)(&given);
        Ok(match given.value("confidence") {
            Some(&Value::Probability(least)) => strategy.with_confidence(least).unwrap_or(strategy),
            _ => strategy,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_strategy_reads_back_from_its_own_spelling() {
        let (power, search) = (Strategy::power(2, 4), Strategy::power_with_search(1, 3, 2));
        let hard = [
            Strategy::auto(),
            Strategy::auto_for(0),
            Strategy::unique(),
            Strategy::list(3, 5),
            power,
            search,
        ];
        let soft = [
            Strategy::soft,
            Strategy::gmd,
            Strategy::chase,
            Strategy::koetter_vardy,
            Strategy::ordered_statistics,
        ];
        let soft = soft.into_iter().flat_map(|make| [make(0), make(3)]);
        for strategy in soft.flat_map(|soft| [soft, soft.with_confidence(0.999).unwrap()]).chain(hard) {
            assert_eq!(strategy.to_string().to_uppercase().parse::<Strategy>().unwrap(), strategy);
        }
    }
}
