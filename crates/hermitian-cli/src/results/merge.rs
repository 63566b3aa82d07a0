//! Adding up the shards of a run. Shards of one seed, count and size share no trial, and nothing else is added.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::read::read_file;
use super::record::Record;
use crate::input;
use crate::message::{counted, note, ranges};

/// The records of one point so far.
struct Sum<'a> {
    record: Record,
    first_file: &'a str,
    /// The file that each shard came from.
    files: BTreeMap<u32, &'a str>,
    unfinished: BTreeSet<u32>,
}

/// Reads and merges files, and tells the user what is lacking.
pub(crate) fn merge_files(paths: &[PathBuf]) -> Result<Vec<Record>> {
    let files = paths.iter().map(|path| Ok((input::name(path), read_file(path)?)));
    let files = files.collect::<Result<Vec<_>>>()?;
    let (records, notes) = merge(&files)?;
    ensure!(
        !records.is_empty(),
        "there is no result in {}",
        if let [(name, _)] = &files[..] { name } else { "these files" }
    );
    notes.iter().for_each(note);
    Ok(records)
}

/// One record for each point of the named files, in order of appearance, and notes on the shards that are lacking.
pub fn merge(files: &[(String, Vec<Record>)]) -> Result<(Vec<Record>, Vec<String>)> {
    let (mut sums, mut places) = (Vec::<Sum>::new(), HashMap::new());
    for (file, records) in files {
        for record in records {
            let place = *places.entry(record.point()).or_insert(sums.len());
            if place == sums.len() {
                let empty = Record { tally: Default::default(), ..record.clone() };
                sums.push(Sum {
                    record: empty,
                    first_file: file,
                    files: BTreeMap::new(),
                    unfinished: BTreeSet::new(),
                });
            }
            sums[place].add(record, file)?;
        }
    }
    check_one_run(&sums)?;

    let mut gaps = BTreeMap::<String, Vec<&Record>>::new();
    for sum in &sums {
        sum.gaps().for_each(|gap| gaps.entry(gap).or_default().push(&sum.record));
    }
    let notes = gaps.iter().map(|(gap, points)| match points.len() {
        count if count == sums.len() => gap.clone(),
        1 => format!("{gap}, for {}", points[0]),
        count => format!("{gap}, for {} and {}", points[0], counted(count - 1, "other point")),
    });
    let notes = notes.collect();
    Ok((sums.into_iter().map(Sum::finish).collect(), notes))
}

/// The shards of a run go through its points in one order, so any two points share a shard. Two that both lack
/// shards and share none come from different commands.
fn check_one_run(sums: &[Sum]) -> Result<()> {
    let mut first_partial = HashMap::new();
    for sum in sums.iter().filter(|sum| sum.files.len() < sum.record.shard_count as usize) {
        let first: &Sum = first_partial.entry(sum.record.shard_count).or_insert(sum);
        if !sum.files.keys().any(|shard| first.files.contains_key(shard)) {
            let (left, right) = (first.first_file, sum.first_file);
            bail!("mismatched shards: {left} has {}, but {right} has {}", first.record, sum.record);
        }
    }
    Ok(())
}

impl<'a> Sum<'a> {
    fn add(&mut self, part: &Record, file: &'a str) -> Result<()> {
        let settings = |record: &Record| {
            let planned =
                record.planned_trials.map_or("no --trials".to_owned(), |trials| format!("--trials {trials}"));
            [
                format!("--seed {}", record.seed),
                counted(record.shard_count, "shard"),
                planned,
                format!("words of {} symbols", record.word_symbols),
            ]
        };
        if let Some((ours, theirs)) =
            settings(&self.record).into_iter().zip(settings(part)).find(|(a, b)| a != b)
        {
            bail!("mismatched shards of {part}: {} has {ours}, but {file} has {theirs}", self.first_file);
        }
        for &shard in &part.shards {
            if let Some(other) = self.files.insert(shard, file) {
                bail!(
                    "overlapping shards of {part}: {other} and {file} both have shard {shard}/{}",
                    part.shard_count
                );
            }
        }
        if part.shard_count > 1 && part.share().is_some_and(|share| part.tally.trials() < share) {
            self.unfinished.extend(&part.shards);
        }
        self.record.keep = self.record.keep.min(part.keep);
        let tally = self.record.tally.merge(&part.tally)?;
        let kept = tally.failed_trials().iter().copied().take(self.record.keep).collect();
        self.record.tally = tally.with_failed_trials(kept);
        Ok(())
    }

    fn gaps(&self) -> impl Iterator<Item = String> {
        let count = self.record.shard_count;
        let missing = (0..count).filter(|shard| !self.files.contains_key(shard)).collect();
        let lists: [(&str, Vec<u32>); 2] =
            [("missing", missing), ("unfinished", self.unfinished.iter().copied().collect())];
        let lists = lists.into_iter().filter(|(_, shards)| !shards.is_empty());
        lists.map(move |(state, shards)| format!("{state} shards: {} of {count}", ranges(&shards)))
    }

    /// A complete set of shards becomes the record of a run in one piece.
    fn finish(self) -> Record {
        let record = Record { shards: self.files.into_keys().collect(), ..self.record };
        if record.planned_trials == Some(record.tally.trials()) && record.missing_shards().is_empty() {
            Record { shard_count: 1, shards: vec![0], ..record }
        } else {
            record
        }
    }
}
