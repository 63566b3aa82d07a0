//! `hermitian info`.

use anyhow::Result;
use decoders::{Code, CodeSpec, Decoder, Soft, Stage, Strategy};
use gf2m::Backend;
use grs_code::SymbolOrder;
use serde_json::{Value, json};

use crate::args::{self, CODE_HELP, DECODER_HELP, MemoryArgs};
use crate::message::{bytes, counted, print, table};

const EXAMPLES: &str = "\
Examples:
  hermitian info --code hermitian:q=4,m=15
  hermitian info --code ccsds:depth=4 --decoder auto:errors=25 --json";

/// Show a code's parameters and conventions, and how far its decoders reach
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Info {
    /// The code, such as hermitian:q=4,m=15
    #[arg(long, value_name = "SPEC", long_help = CODE_HELP)]
    code: CodeSpec,
    /// The decoder, such as power:s=2,l=4
    #[arg(long, value_name = "SPEC", long_help = DECODER_HELP, default_value = "auto")]
    decoder: Strategy,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    memory: MemoryArgs,
}

impl Info {
    pub(super) fn run(self) -> Result<()> {
        let code = args::build(&self.code)?;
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
        let (mut object, acceptance) = (parameters_object(code), decoder.log10_acceptance());
        let of_decoder = json!({
            "code": self.code.to_string(),
            "decoder": self.decoder.to_string(),
            "radius": decoder.radius(),
            "guaranteed_radius": decoder.guaranteed_radius(),
            "random_word_acceptance": 10_f64.powf(acceptance),
            "random_word_acceptance_log10": acceptance,
            "memory_bytes": decoder.memory_estimate(),
            "stages": stages(&decoder.stages_for(Soft::Symbols)),
            "stages_for_bits": stages(&decoder.stages_for(Soft::Bits)),
            "tradeoffs": stages(&decoder.tradeoffs()),
            "backend": Backend::active()?.to_string(),
        });
        for (key, value) in of_decoder.as_object().into_iter().flatten() {
            object[key] = value.clone();
        }
        Ok(object)
    }

    fn page(&self, decoder: &Decoder) -> Result<String> {
        let code = decoder.code();
        let sections = [
            section(&format!("Code {:#}", self.code), parameters(code)),
            section("Conventions", conventions(code)),
            section(&format!("Decoder {}", self.decoder), decoder_facts(decoder, Backend::active()?)),
            if self.decoder.is_soft() {
                format!(
                    "Cost of a word that no stage is sure of (estimated)\n{}",
                    costs(&decoder.stages_for(Soft::Symbols), false)
                )
            } else {
                format!("Radius against cost (estimated)\n{}", costs(&decoder.tradeoffs(), true))
            },
        ];
        Ok(sections.join("\n"))
    }
}

/// The fields of `--json` that describe the code.
pub(super) fn parameters_object(code: &Code) -> Value {
    let mut object = json!({
        "n": code.length(),
        "k": code.dimension(),
        "h": code.depth(),
        "depth": if code.is_framed() { code.depth() } else { 1 },
        "field_order": code.field_order(),
        "modulus": code.modulus(),
        "genus": code.genus(),
        "designed_distance": code.designed_distance(),
        "minimum_distance": code.minimum_distance(),
    });
    if let Some(code) = code.as_hermitian() {
        (object["q"], object["m"]) = (code.q().into(), code.m().into());
        object["information_set"] = code.information_set().into();
    }
    if let Some(conventions) = code.as_grs().map(|code| code.conventions()) {
        object["symbol_basis"] = conventions.symbol_basis().into();
        if let Some(roots) = conventions.roots() {
            (object["alpha"], object["first"], object["step"]) =
                (roots.alpha().into(), roots.first().into(), roots.step().into());
            let order = match conventions.symbol_order() {
                SymbolOrder::Ascending => "ascending",
                SymbolOrder::ParityFirst => "parity_first",
                _ => "descending",
            };
            (object["order"], object["punctured"]) = (order.into(), conventions.punctured().into());
        }
    }
    object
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
    let depth = code.depth();
    if code.is_framed() {
        facts.push((
            "interleaving",
            format!("frames of {} symbols, with symbol i in row i mod {depth}", code.positions()),
        ));
    } else if depth > 1 {
        facts.push((
            "interleaving",
            format!("{depth} rows one after another, whose errors share their positions"),
        ));
    }
    facts
}

fn conventions(code: &Code) -> Facts {
    let Some(code) = code.as_hermitian() else {
        return code.as_grs().map(|code| code.conventions().describe()).unwrap_or_default();
    };
    let (q, next, points) = (code.q(), code.q() + 1, code.points());
    let first_points: Vec<_> = points.iter().take(6).map(|(x, y)| format!("({x}, {y})")).collect();
    let order = if points.is_sorted() { ", sorted by (x, y) as integers" } else { "" };
    vec![
        (
            "modulus",
            format!("{0} ({0:#x}); a symbol's digits are the coefficients of 1, x, x^2, ...", code.modulus()),
        ),
        (
            "points",
            format!("{} of Y^{q} + Y = X^{next}{order}, from {}", code.length(), first_points.join(" ")),
        ),
        (
            "message",
            format!("the coefficients of X^i Y^j, by rising weight {q}i + {next}j up to {}", code.m()),
        ),
    ]
}

fn decoder_facts(decoder: &Decoder, backend: Backend) -> Facts {
    let names = |stages: &[Stage]| Vec::from_iter(stages.iter().map(Stage::to_string)).join(", then ");
    let [stages, for_bits] = [Soft::Symbols, Soft::Bits].map(|kind| decoder.stages_for(kind));
    let mut facts = vec![("stages", names(&stages))];
    if for_bits != stages {
        facts.push(("with --soft bits", names(&for_bits)));
    }
    let remedy = if decoder.strategy().is_soft() {
        "confidence=C"
    } else {
        facts.extend(reach(decoder));
        "auto:errors=T"
    };
    facts.push((
        "accepts noise",
        format!("{} random words ({remedy} lowers this)", chance(decoder.log10_acceptance())),
    ));
    facts.push(("memory", format!("about {}", bytes(decoder.memory_estimate() as f64))));
    facts.push(("back end", backend.to_string()));
    facts
}

fn reach(decoder: &Decoder) -> Facts {
    let verb = if decoder.strategy().is_list() { "listed" } else { "corrected" };
    let mut facts = vec![(
        "guaranteed radius",
        format!("{}, {verb} in every word", counted(decoder.guaranteed_radius(), "error")),
    )];
    if decoder.radius() > decoder.guaranteed_radius() {
        facts.push((
            "probable radius",
            format!("{}, {verb} in most words", counted(decoder.radius(), "error")),
        ));
    }
    if decoder.code().is_framed() {
        // A burst that starts inside a column touches one column more.
        let depth = decoder.code().depth();
        let (sure, likely) =
            (depth * decoder.guaranteed_radius(), (depth * decoder.radius() + 1).saturating_sub(depth));
        let (sure, likely) = match decoder.stages()[0].strategy() {
            first if first == Strategy::unique() || first.is_list() => (sure, likely.max(sure)),
            _ => ((sure + 1).saturating_sub(depth), likely),
        };
        let most = if likely > sure { format!(", and {likely} in most") } else { String::new() };
        facts
            .push(("longest burst", format!("{sure} symbols in every frame{most}; the radii count columns")));
    }
    facts
}

/// A chance, from its decimal logarithm.
fn chance(log10: f64) -> String {
    match -log10 {
        ..0.3 => "most".to_owned(),
        ..6.0 => {
            let unit = 10_f64.powf((-log10 - 1.0).floor().max(0.0));
            format!("about 1 in {}", (10_f64.powf(-log10) / unit).round() * unit)
        }
        exponent => format!("about 1 in 10^{exponent:.0}"),
    }
}

fn costs(stages: &[Stage], has_radius: bool) -> String {
    let row = |stage: &Stage| {
        let cost = format!("{:.*}x", usize::from(stage.relative_cost() < 10.0), stage.relative_cost());
        vec![format!("  {stage}"), stage.radius().to_string(), cost, bytes(stage.memory_estimate() as f64)]
    };
    let heading = ["  decoder", "radius", "time", "memory"].map(String::from).to_vec();
    let mut rows = [vec![heading], stages.iter().map(row).collect()].concat();
    if !has_radius {
        rows.iter_mut().for_each(|row| drop(row.remove(1)));
    }
    table(&rows, 1)
}
