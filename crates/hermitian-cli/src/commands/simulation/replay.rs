//! `hermitian replay`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use decoders::CodeSpec;
use fec_sim::Experiment;

use crate::format::{Format, WordFormat};
use crate::message::{counted, note, print, printable};
use crate::results::{Counted, Record, channel_flags, merge_files};
use crate::values::{self, Sweep};

const EXAMPLES: &str = "\
Examples:
  hermitian replay rates.jsonl
  hermitian replay rates.jsonl --trial 17 --output message

Each word comes under a # comment that says where it is from, so the output can go to `decode`.
Words from --modulation bpsk are for `decode --soft bits`, and those from fsk for `--soft symbols`.";

/// Print again the words that failed in a simulation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Replay {
    /// Results of `simulate --out` or `--json` [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// These trials of each result, failed or not: a number, a range or a list
    #[arg(long, value_name = "INDEX", value_parser = values::counts)]
    trial: Option<Sweep<u64>>,
    /// What to print for each trial
    #[arg(long, value_enum, ignore_case = true, default_value = "received")]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Output {
    Received,
    Message,
    Codeword,
}

impl Replay {
    pub(super) fn run(self) -> Result<()> {
        let records = merge_files(&self.files)?;
        let runs = Vec::from_iter(records.iter().filter_map(|record| Some((record, record.counted()?))));
        ensure!(!runs.is_empty(), "a waterfall lists no words; `replay` needs results of `simulate`");
        runs.iter().try_for_each(|(record, run)| self.replay(record, run))?;
        let unlisted =
            |run: &Counted| run.tally.failures().saturating_sub(run.tally.failed_trials().len() as u64);
        let unlisted = runs.iter().map(|(_, run)| unlisted(run)).fold(0, u64::saturating_add);
        if unlisted > 0 && self.trial.is_none() {
            note(format_args!(
                "the results do not list {}; `simulate --keep` lists more",
                counted(unlisted, "later failure")
            ));
        }
        Ok(())
    }

    fn replay(&self, record: &Record, run: &Counted) -> Result<()> {
        let code = record.code.parse::<CodeSpec>()?.build()?;
        let words = WordFormat::of_words(&code, Format::Text);
        ensure!(
            words.symbols() as u64 == run.word_symbols,
            "{record} has words of another length than its code"
        );
        let experiment = Experiment::new(&code, record.channel, record.seed)?;
        let origin = format!(
            "{} {} --seed {}, for {}",
            record.code,
            channel_flags(record.channel),
            record.seed,
            record.decoder
        );
        let origin: String = printable(&origin).collect();
        for &index in self.trial.as_ref().map_or(run.tally.failed_trials(), |Sweep(indices)| indices) {
            let trial = experiment.trial(index);
            let mut out = format!("# trial {index} of {origin}\n").into_bytes();
            match self.output {
                Output::Received => match trial.soft_values() {
                    Some((kind, values)) => {
                        WordFormat::of_soft_words(&code, Format::Text, kind)?.write_soft(&mut out, values)
                    }
                    None => words.write(&mut out, trial.received(), trial.erasures()),
                },
                Output::Message => {
                    WordFormat::of_messages(&code, Format::Text).write(&mut out, trial.message(), &[])
                }
                Output::Codeword => words.write(&mut out, trial.codeword(), &[]),
            }
            print(out)?;
        }
        Ok(())
    }
}
