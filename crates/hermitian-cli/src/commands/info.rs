//! `hermitian info`.

use anyhow::Result;
use decoders::{Code, Decoder, Stage, Strategy};
use gf2m::Backend;
use serde_json::{Value, json};

use crate::args::{CODE_HELP, DECODER_HELP, MemoryArgs};
use crate::message::{bytes, counted, print, table};
use crate::spec::{CodeSpec, parse_decoder};

const EXAMPLES: &str = "\
Examples:
  hermitian info --code hermitian:q=4,m=15
  hermitian info --code ccsds:h=4 --decoder auto:errors=25 --json";

/// Show a code's parameters and conventions, and how far its decoders reach
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    /// The code, such as hermitian:q=4,m=15
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP)]
    code: CodeSpec,
    /// The decoder, such as power:s=2,l=4
    #[arg(long, value_name = "SPEC", long_help = DECODER_HELP, value_parser = parse_decoder, default_value = "auto")]
    decoder: Strategy,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    memory: MemoryArgs,
}

impl Info {
    pub(super) fn run(self) -> Result<()> {
        let code = self.code.build()?;
        let decoder = &self.memory.decoders(&code, &[self.decoder], 1, 1)?.0[0];
        print(if self.json { format!("{}\n", self.object(decoder)?) } else { self.page(decoder)? })
    }

    fn object(&self, decoder: &Decoder) -> Result<Value> {
        let code = decoder.code();
        let stages = |stages: &[Stage]| -> Value {
            let stage = |stage: &Stage| {
                json!({
                    "decoder": stage.to_string(),
                    "radius": stage.radius(),
                    "guaranteed_radius": stage.guaranteed_radius(),
                    "relative_cost": stage.relative_cost(),
                    "memory_bytes": stage.memory_estimate(),
                })
            };
            stages.iter().map(stage).collect()
        };
        let mut object = json!({
            "code": self.code.to_string(),
            "n": code.length(),
            "k": code.dimension(),
            "h": code.depth(),
            "field_order": code.field_order(),
            "genus": code.genus(),
            "designed_distance": code.designed_distance(),
            "minimum_distance": code.minimum_distance(),
            "decoder": self.decoder.to_string(),
            "radius": decoder.radius(),
            "guaranteed_radius": decoder.guaranteed_radius(),
            "memory_bytes": decoder.memory_estimate(),
            "stages": stages(decoder.stages()),
            "tradeoffs": stages(&decoder.tradeoffs()),
            "backend": Backend::active()?.to_string(),
        });
        if let Some(code) = code.as_hermitian() {
            (object["q"], object["m"]) = (code.q().into(), code.m().into());
            object["information_set"] = code.information_set().into();
        }
        if let Some(conventions) = code.as_grs().map(|code| code.conventions()) {
            (object["modulus"], object["symbol_basis"]) =
                (conventions.modulus().into(), conventions.symbol_basis().into());
            if let Some(roots) = conventions.roots() {
                (object["alpha"], object["first"], object["step"]) =
                    (roots.alpha().into(), roots.first().into(), roots.step().into());
            }
        }
        Ok(object)
    }

    fn page(&self, decoder: &Decoder) -> Result<String> {
        let code = decoder.code();
        let sections = [
            section(&format!("Code {}", self.code), parameters(code)),
            section("Conventions", conventions(code)),
            section(&format!("Decoder {}", self.decoder), reach(decoder, Backend::active()?)),
            format!("Radius against cost (estimated)\n{}", tradeoffs(decoder)),
        ];
        Ok(sections.join("\n"))
    }
}

type Facts = Vec<(&'static str, String)>;

fn section(title: &str, facts: Facts) -> String {
    facts.iter().fold(format!("{title}\n"), |page, (name, fact)| page + &format!("  {name:<18} {fact}\n"))
}

fn parameters(code: &Code) -> Facts {
    let (length, dimension) = (code.length(), code.dimension());
    let is_punctured = code.as_hermitian().is_some_and(|code| length < code.q().pow(3) as usize);
    let mut facts = vec![
        ("field", format!("GF({})", code.field_order())),
        ("length n", length.to_string()),
        ("dimension k", format!("{dimension} (rate {:.3})", dimension as f64 / length as f64)),
        (
            "minimum distance",
            format!("{}{}", if is_punctured { "at least " } else { "" }, code.minimum_distance()),
        ),
        ("designed distance", code.designed_distance().to_string()),
        ("genus", code.genus().to_string()),
    ];
    if code.depth() > 1 {
        facts.push(("interleaving", format!("{} rows, whose errors share their positions", code.depth())));
    }
    facts
}

fn conventions(code: &Code) -> Facts {
    let Some(code) = code.as_hermitian() else {
        return code.as_grs().map(|code| code.conventions().describe()).unwrap_or_default();
    };
    let (q, next) = (code.q(), code.q() + 1);
    vec![
        (
            "modulus",
            "the Conway polynomial; a symbol's digits are the coefficients of 1, x, x^2, ...".to_owned(),
        ),
        (
            "points",
            format!("the first {} of Y^{q} + Y = X^{next}, sorted by (x, y) as integers", code.length()),
        ),
        (
            "message",
            format!("the coefficients of X^i Y^j, by rising weight {q}i + {next}j up to {}", code.m()),
        ),
    ]
}

fn reach(decoder: &Decoder, backend: Backend) -> Facts {
    let stages: Vec<_> = decoder.stages().iter().map(Stage::to_string).collect();
    let verb = if decoder.strategy().is_list() { "listed" } else { "corrected" };
    let mut facts = vec![
        ("stages", stages.join(", then ")),
        (
            "guaranteed radius",
            format!("{}, {verb} in every word", counted(decoder.guaranteed_radius(), "error")),
        ),
    ];
    if decoder.radius() > decoder.guaranteed_radius() {
        facts.push((
            "probable radius",
            format!("{}, {verb} in most words", counted(decoder.radius(), "error")),
        ));
    }
    facts.push(("memory", format!("about {}", bytes(decoder.memory_estimate() as f64))));
    facts.push(("back end", backend.to_string()));
    facts
}

fn tradeoffs(decoder: &Decoder) -> String {
    let row = |stage: &Stage| {
        let cost = format!("{:.*}x", usize::from(stage.relative_cost() < 10.0), stage.relative_cost());
        vec![format!("  {stage}"), stage.radius().to_string(), cost, bytes(stage.memory_estimate() as f64)]
    };
    let heading = ["  decoder", "radius", "time", "memory"].map(String::from).to_vec();
    table(&[vec![heading], decoder.tradeoffs().iter().map(row).collect()].concat(), 1)
}
