//! Adding up the shards of a run. Shards of one seed, count and size share no trial, and nothing else is added.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use super::counted::Counted;
use super::read::{read_file, records};
use super::record::{Finding, Record};
use crate::input;
use crate::message::{counted, note, ranges};

/// The counts of one point so far.
struct Sum<'a> {
    /// The place of the point among all, and its first record.
    place: usize,
    record: &'a Record,
    first_file: &'a str,
    total: Counted,
    /// The file that each shard came from.
    files: BTreeMap<u32, &'a str>,
    unfinished: BTreeSet<u32>,
}

/// Reads and merges files, and tells the user what is lacking.
pub(crate) fn merge_files(paths: &[PathBuf]) -> Result<Vec<Record>> {
    let files = paths.iter().map(|path| Ok((input::name(path), records(read_file(path)?))));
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
    let (mut merged, mut sums) = (Vec::new(), Vec::<Sum>::new());
    let (mut places, mut waterfalls) = (HashMap::new(), HashMap::new());
    for (file, records) in files {
        for record in records {
            let Some(part) = record.counted() else {
                if let Some(other) = waterfalls.insert(record.point(), file) {
                    bail!(
                        "{other} and {file} both have the waterfall of {record}, and waterfalls do not add up"
                    );
                }
                merged.push(record.clone());
                continue;
            };
            let index = *places.entry(record.point()).or_insert_with(|| {
                sums.push(Sum::new(merged.len(), record, part, file));
                merged.push(record.clone());
                sums.len() - 1
            });
            sums[index].add(record.seed, part, file)?;
        }
    }
    check_one_run(&sums)?;

    let mut gaps = BTreeMap::<String, Vec<&Record>>::new();
    for sum in &sums {
        sum.gaps().for_each(|gap| gaps.entry(gap).or_default().push(sum.record));
    }
    let notes = gaps.iter().map(|(gap, points)| match points.len() {
        count if count == sums.len() => gap.clone(),
        1 => format!("{gap}, for {}", points[0]),
        count => format!("{gap}, for {} and {}", points[0], counted(count - 1, "other point")),
    });
    let notes = notes.collect();
    for sum in sums {
        let place = sum.place;
        merged[place].finding = Finding::Counted(sum.finish());
    }
    Ok((merged, notes))
}

/// The shards of a run go through its points in one order, so any two points share a shard. Two that both lack
/// shards and share none come from different commands.
fn check_one_run(sums: &[Sum]) -> Result<()> {
    let mut first_partial = HashMap::new();
    for sum in sums.iter().filter(|sum| sum.files.len() < sum.total.shard_count as usize) {
        let first: &Sum = first_partial.entry(sum.total.shard_count).or_insert(sum);
        if !sum.files.keys().any(|shard| first.files.contains_key(shard)) {
            let (left, right) = (first.first_file, sum.first_file);
            bail!("mismatched shards: {left} has {}, but {right} has {}", first.record, sum.record);
        }
    }
    Ok(())
}

impl<'a> Sum<'a> {
    fn new(place: usize, record: &'a Record, first: &Counted, first_file: &'a str) -> Self {
        let total = Counted { tally: Default::default(), ..first.clone() };
        Self { place, record, first_file, total, files: BTreeMap::new(), unfinished: BTreeSet::new() }
    }

    fn add(&mut self, seed: u64, part: &Counted, file: &'a str) -> Result<()> {
        let settings = |seed: u64, run: &Counted| {
            let planned =
                run.planned_trials.map_or("no --trials".to_owned(), |trials| format!("--trials {trials}"));
            [
                format!("--seed {seed}"),
                counted(run.shard_count, "shard"),
                planned,
                format!("words of {} symbols", run.word_symbols),
            ]
        };
        let (point, total) = (self.record, &mut self.total);
        if let Some((ours, theirs)) =
            settings(point.seed, total).into_iter().zip(settings(seed, part)).find(|(a, b)| a != b)
        {
            bail!("mismatched shards of {point}: {} has {ours}, but {file} has {theirs}", self.first_file);
        }
        for &shard in &part.shards {
            if let Some(other) = self.files.insert(shard, file) {
                bail!(
                    "overlapping shards of {point}: {other} and {file} both have shard {shard}/{}",
                    part.shard_count
                );
            }
        }
        if part.shard_count > 1 && part.share().is_some_and(|share| part.tally.trials() < share) {
            self.unfinished.extend(&part.shards);
        }
        total.message_bits = total.message_bits.or(part.message_bits);
        total.keep = total.keep.min(part.keep);
        let tally = total.tally.merge(&part.tally)?;
        let kept = tally.failed_trials().iter().copied().take(total.keep).collect();
        total.tally = tally.with_failed_trials(kept);
        Ok(())
    }

    fn gaps(&self) -> impl Iterator<Item = String> {
        let count = self.total.shard_count;
        let missing = (0..count).filter(|shard| !self.files.contains_key(shard)).collect();
        let lists: [(&str, Vec<u32>); 2] =
            [("missing", missing), ("unfinished", self.unfinished.iter().copied().collect())];
        let lists = lists.into_iter().filter(|(_, shards)| !shards.is_empty());
        lists.map(move |(state, shards)| format!("{state} shards: {} of {count}", ranges(&shards)))
    }

    /// A complete set of shards becomes the record of a run in one piece.
    fn finish(self) -> Counted {
        let total = Counted { shards: self.files.into_keys().collect(), ..self.total };
        if total.planned_trials == Some(total.tally.trials())
            && total.shards.len() == total.shard_count as usize
        {
            Counted { shard_count: 1, shards: vec![0], ..total }
        } else {
            total
        }
    }
}
